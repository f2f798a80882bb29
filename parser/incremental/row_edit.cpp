#include "parser/incremental/row_edit.hpp"

#include <algorithm>

#include "parser/checks/shape_checks.hpp"
#include "parser/incremental/row_parser.hpp"
#include "parser/recovery/cell_repair.hpp"
#include "parser/recovery/habits/foreign_comments.hpp"
#include "parser/text/splice.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal {
namespace {

using Row = SyntaxTree::Row;

/// So few entries cannot be nested too deeply.
constexpr size_t most_entries_in_a_row = 120;

// The same stretch would be cut out of the whole table, and its errors cannot touch the next row.
bool ends_a_row(std::string_view text, Span row) {
    // Another language's comment may hide a `;`, here or from an earlier line on.
    if (std::string code(row.of(text)); has_comment_closer(code) || !mend_foreign_comments(code).empty())
        return false;
    Token token = next_token(text, row.start);
    while (token.kind != TokenKind::End && !token.is(";") && !token.is("table") && !token.is("\""))
        token = next_token(text, token.span.end);
    return token.is(";") && token.span.end == row.end && text.find_first_of(" \t\r\n}", row.end) == row.end;
}

// All that the rest of the table depends on.
std::pair<std::string_view, size_t> label_and_width(SyntaxNode row) {
    return {row.part(0).is(Syntax::RowLabel) ? row.part(0).text() : "", row.part_count()};
}

void replace_row(SyntaxTree& tree, size_t position, const SyntaxTree& parsed, Offset shift) {
    const Row old = tree.rows[position];
    const Offset more_entries = parsed.entries.size() - old.entries.size();
    const Offset more_errors = parsed.errors.size() - old.errors.size();
    const SyntaxNode table = tree.root().child(Syntax::Table);
    for (const SyntaxNode outer : {tree.root(), table, table.child(Syntax::TableBody)}) {
        tree.entries[outer.index()].span.end += shift;
        tree.entries[outer.index()].size += more_entries;
    }
    const auto moved = [&](Span& span) { span = span.shifted(old.span.start); };
    for (SyntaxTree::Entry& entry : splice(tree.entries, old.entries, parsed.entries)) moved(entry.span);
    for (SyntaxError& error : splice(tree.errors, old.errors, parsed.errors)) {
        moved(error.span);
        moved(error.damage);
    }
    Row& row = tree.rows[position];
    row.span.end += shift;
    row.entries.end += more_entries;
    row.errors.end += more_errors;
    if (shift == 0 && more_entries == 0 && more_errors == 0) return;

    for (SyntaxTree::Entry& entry : std::span(tree.entries).subspan(row.entries.end))
        entry.span = entry.span.shifted(shift);
    for (SyntaxError& error : std::span(tree.errors).subspan(row.errors.end)) {
        error.span = error.span.shifted(shift);
        error.damage = error.damage.shifted(shift);
    }
    for (Row& later : std::span(tree.rows).subspan(position + 1)) {
        later.span = later.span.shifted(shift);
        later.entries = later.entries.shifted(more_entries);
        later.errors = later.errors.shifted(more_errors);
    }
}

}  // namespace

TreePointer edit_row(const TreePointer& earlier, std::string_view text, Difference change) {
    const std::vector<Row>& rows = earlier->rows;
    const auto row =
        std::ranges::upper_bound(rows, change.old_end, {}, [](const Row& each) { return each.span.end; });
    // Errors that no row has are those of the table's shape.
    if (row == rows.end() || row->span.start > change.start || !row->is_data_row ||
        rows.back().errors.end != earlier->errors.size())
        return nullptr;
    const Offset shift = change.new_end - change.old_end;
    const Span span{row->span.start, row->span.end + shift};
    const size_t columns = count_cells(rows.front().span.of(earlier->text));
    if (!ends_a_row(text, span) || (row == rows.begin() && count_cells(span.of(text)) != columns))
        return nullptr;
    const SyntaxTree parsed = parse_row(span.of(text), columns);
    if (!parsed.rows.front().is_data_row || parsed.entries.size() > most_entries_in_a_row ||
        label_and_width(parsed.root()) != label_and_width({earlier.get(), row->entries.start}) ||
        (parsed.errors.empty() && !check_shapes(parsed).empty()))
        return nullptr;
    // While a row is broken, the shapes of the others are not checked.
    if (!earlier->has_sound_shapes && parsed.errors.empty() && earlier->errors.size() == row->errors.size())
        return nullptr;

    const auto position = static_cast<std::uint32_t>(row - rows.begin());
    SyntaxTree& emptied = *std::const_pointer_cast<SyntaxTree>(earlier);
    if (!emptied.row_edits) emptied.row_edits = std::make_shared<RowEdits>();
    const auto tree = std::make_shared<SyntaxTree>(std::move(emptied));
    emptied = {.row_edits = tree->row_edits, .row_edit_count = tree->row_edit_count};
    tree->row_edit_count = tree->row_edits->add(position);
    tree->text.replace(change.start, change.old_end - change.start,
                       Span{change.start, change.new_end}.of(text));
    replace_row(*tree, position, parsed, shift);
    return tree;
}

}  // namespace graphcal
