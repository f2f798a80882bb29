#include "parser/incremental/row_parser.hpp"

#include <algorithm>
#include <span>

#include "parser/incremental/tree_builder.hpp"
#include "parser/incremental/unchanged_rows.hpp"
#include "parser/recovery/cell_repair.hpp"
#include "parser/recovery/habits/foreign_comments.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal {
namespace {

using Row = SyntaxTree::Row;

/// Rows are put between these two, so that they can be parsed as a declaration.
constexpr std::string_view rows_opening = "node x:X=table[X]{";
constexpr std::string_view rows_closing = "};";

// The body cut after each `;`. Empty where that might not be the end of a row.
std::vector<Span> cut_rows(std::string_view text, const UnchangedRows& unchanged) {
    Token token = next_token(text, 0);
    for (const std::string_view landmark : {"=", "table", "{"}) {
        while (!token.is(landmark) && token.kind != TokenKind::End) token = next_code_token(text, token);
    }
    std::vector<Span> rows;
    Offset start = token.span.end;
    for (Token previous = token; token.kind != TokenKind::End; previous = token) {
        token = next_token(text, token.span.end);
        while (const std::optional<Offset> end = foreign_comment_end(text, token, previous)) {
            // A later edit could close it many rows on.
            if (opens_block_comment(text, token)) return {};
            token = next_token(text, *end);
        }
        if (token.is("table") || token.is("\"")) break;
        if (!token.is(";")) continue;
        const bool last = token.span.end == text.size();
        if (last && !previous.is("}")) break;
        rows.push_back({start, last ? previous.span.start : token.span.end});
        if (last) return rows;
        const UnchangedRows::Run run = unchanged.after(token.span.end);
        for (const Row& row : run.rows) rows.push_back(row.span.shifted(run.shift));
        start = token.span.end = rows.back().end;
    }
    return {};
}

SyntaxNode body_of(const SyntaxTree& tree) {
    return tree.root().child(Syntax::Table).child(Syntax::TableBody);
}

// It has all the errors of the tree.
Row found_row(const SyntaxTree& tree, Span span, Span entries) {
    Row row{span, entries, {0, static_cast<Offset>(tree.errors.size())}};
    if (entries.empty()) return row;
    const SyntaxTree::Entry& first = tree.entries[entries.start];
    row.is_data_row = first.kind == Syntax::DataRow && first.size == entries.size() &&
                      first.span.end == span.end && !tree.entries[entries.end - 1].missing;
    return row;
}

class RowParser {
public:
    RowParser(std::string_view text, std::vector<Span> rows) : text_(text), rows_(std::move(rows)) {}

    SyntaxTree run(const SyntaxTree* previous) {
        const Span inside{rows_.front().start, rows_.back().end};
        const SyntaxTree frame =
            parse_exactly(std::string(text_.substr(0, inside.start)).append(text_.substr(inside.end)));
        const SyntaxNode body = body_of(frame);
        if (!frame.errors.empty() || body.span() != Span{inside.start - 1, inside.start + 1}) return {};
        columns_ = count_cells(rows_.front().of(text_));

        const Offset closing_brace = body.index() + 2;
        tree_.rows.reserve(rows_.size());
        if (previous != nullptr) tree_.entries.reserve(previous->entries.size() + spare_entries);
        append_entries(frame, {0, closing_brace}, 0);
        previous != nullptr && !previous->rows.empty() ? add_reusing(*previous) : add(rows_);
        const size_t added = tree_.entries.size() - closing_brace;
        append_entries(frame, {closing_brace, static_cast<Offset>(frame.entries.size())}, inside.size());
        for (const SyntaxNode outer : {frame.root(), frame.root().child(Syntax::Table), body}) {
            tree_.entries[outer.index()].span.end += inside.size();
            tree_.entries[outer.index()].size += added;
        }
        return std::move(tree_);
    }

    SyntaxTree run_alone(size_t columns) {
        columns_ = columns;
        add(rows_);
        tree_.text = text_;
        return std::move(tree_);
    }

private:
    static constexpr size_t spare_entries = 64;

    void add_reusing(const SyntaxTree& previous) {
        const Difference change = difference(previous.text, text_);
        const std::vector<Row>& old = previous.rows;
        const bool same_columns = count_cells(old.front().span.of(previous.text)) == columns_;
        const auto holds = [&](const Row& row, Span now, Offset shift) {
            return row.span.shifted(shift) == now && (same_columns || row.errors.empty());
        };
        const Offset shift = change.new_end - change.old_end;
        const size_t most = std::min(old.size(), rows_.size());
        size_t first = 0;
        while (first < most && old[first].span.end <= change.start && holds(old[first], rows_[first], 0))
            ++first;
        size_t last = 0;
        for (; first + last < most; ++last) {
            const Row& row = old[old.size() - 1 - last];
            if (row.span.start < change.old_end || !holds(row, rows_.rbegin()[last], shift)) break;
        }
        for (const Row& row : std::span(old).first(first)) append(previous, row, 0);
        add(std::span(rows_).subspan(first, rows_.size() - first - last));
        for (const Row& row : std::span(old).last(last)) append(previous, row, shift);
    }

    // Parses the rows in one go, and looks for the broken ones by halves.
    void add(std::span<const Span> rows) {
        if (rows.empty()) return;
        const Span all{rows.front().start, rows.back().end};
        const std::string wrapped = std::string(rows_opening).append(all.of(text_)).append(rows_closing);
        const SyntaxTree parsed = parse_exactly(wrapped);
        if (body_of(parsed) && parsed.errors.empty()) return add_well_formed(parsed, rows);
        if (rows.size() == 1) return add_broken(wrapped, all);
        add(rows.first(rows.size() / 2));
        add(rows.subspan(rows.size() / 2));
    }

    void add_well_formed(const SyntaxTree& parsed, std::span<const Span> rows) {
        const Offset shift = rows.front().start - rows_opening.size();
        if (rows.size() == rows_.size())
            tree_.entries.reserve(tree_.entries.size() + parsed.entries.size() + spare_entries);
        SyntaxNode::Children line = body_of(parsed).children();
        ++line;
        for (const Span row : rows) {
            const Offset first = (*line).index();
            while ((*line).span().end + shift <= row.end) ++line;
            append(parsed, found_row(parsed, row.shifted(-shift), {first, (*line).index()}), shift);
        }
    }

    void add_broken(const std::string& wrapped, Span row) {
        const Span inside = Span{0, row.size()}.shifted(rows_opening.size());
        SyntaxTree parsed;
        if (const auto by_cell = repair_cells(wrapped, inside, columns_)) parsed = parse_repaired(*by_cell);
        if (!body_of(parsed) || parsed.errors.empty()) parsed = parse_broken(wrapped);
        const auto keep_inside = [&](Span& span) {
            span = {std::clamp(span.start, inside.start, inside.end),
                    std::clamp(span.end, inside.start, inside.end)};
        };
        for (SyntaxTree::Entry& entry : parsed.entries) {
            keep_inside(entry.span);
            entry.missing = entry.missing || entry.span.empty();
        }
        for (SyntaxError& error : parsed.errors) {
            keep_inside(error.span);
            keep_inside(error.damage);
        }
        const SyntaxNode body = body_of(parsed);
        const Span entries =
            body ? Span{body.index() + 2, body.index() + parsed.entries[body.index()].size - 1} : Span{};
        append(parsed, found_row(parsed, inside, entries), row.start - inside.start);
    }

    void append(const SyntaxTree& from, const Row& row, Offset shift) {
        tree_.rows.push_back({row.span.shifted(shift),
                              Span{0, row.entries.size()}.shifted(tree_.entries.size()),
                              Span{0, row.errors.size()}.shifted(tree_.errors.size()), row.is_data_row});
        append_entries(from, row.entries, shift);
        for (SyntaxError error : std::span(from.errors).subspan(row.errors.start, row.errors.size())) {
            error.span = error.span.shifted(shift);
            error.damage = error.damage.shifted(shift);
            tree_.errors.push_back(std::move(error));
        }
    }

    void append_entries(const SyntaxTree& from, Span which, Offset shift) {
        auto entry = tree_.entries.insert(tree_.entries.end(), from.entries.begin() + which.start,
                                          from.entries.begin() + which.end);
        for (; shift != 0 && entry != tree_.entries.end(); ++entry) entry->span = entry->span.shifted(shift);
    }

    std::string_view text_;
    std::vector<Span> rows_;
    size_t columns_ = 0;
    SyntaxTree tree_;
};

}  // namespace

SyntaxTree parse_row(std::string_view text, size_t columns) {
    return RowParser(text, {{0, static_cast<Offset>(text.size())}}).run_alone(columns);
}

SyntaxTree parse_by_rows(std::string_view text, const SyntaxTree* previous) {
    if (text.find("table") == std::string_view::npos) return {};
    std::vector<Span> rows =
        cut_rows(text, previous != nullptr ? UnchangedRows(*previous, 0, difference(previous->text, text))
                                           : UnchangedRows());
    return rows.empty() ? SyntaxTree() : RowParser(text, std::move(rows)).run(previous);
}

}  // namespace graphcal
