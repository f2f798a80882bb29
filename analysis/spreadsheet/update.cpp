#include "analysis/spreadsheet/update.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "analysis/edit/checks/edit_check.hpp"
#include "analysis/ide/tables/cell_texts.hpp"
#include "analysis/ide/tables/filling.hpp"
#include "analysis/ide/tables/labels.hpp"
#include "analysis/spreadsheet/columns/decimal_mark.hpp"
#include "parser/text/count_of.hpp"

namespace graphcal::spreadsheet {
namespace {

using ide::tables::Overflow;

struct Comparison {
    std::set<size_t> slots;
    MatchedRows rows;
    Differences differences;
    std::vector<std::string> notes;
    /// Set unless the text itself shows it.
    std::optional<char> decimal_mark;
};

/// The numbers can be read with either decimal mark.
struct DoubtfulMark : Refusal {
    using Refusal::Refusal;
};

// Any column may show what the mark is, but only those that are used can leave it in doubt.
char decimal_mark_of(MatchedColumns& columns, std::vector<std::string>& notes) {
    std::vector<std::string> assumed;
    try {
        const char mark = infer_decimal_mark(columns.pasted, assumed);
        if (assumed.empty()) return mark;
    } catch (const Refusal&) {
        assumed.clear();
    }
    for (Column& column : columns.pasted.columns) column.kind = Field::Kind::Text;
    for (const MatchedColumns::Values& values : columns.values) {
        Column& column = columns.pasted.columns[values.column];
        column.kind = commonest_kind(column.fields);
    }
    try {
        return infer_decimal_mark(columns.pasted, notes);
    } catch (const Refusal& doubt) {
        throw DoubtfulMark(doubt.what());
    }
}

Comparison compare_with_table(const Target& target, std::string_view text, std::optional<char> decimal_mark) {
    UnitCatalog units(target.module());
    Additions additions(target.module(), ExistingIndexes::Reuse);
    MatchedColumns columns = match_columns(target, text, units, additions.notes);
    Comparison result{.rows = match_rows(target, columns, additions.notes), .decimal_mark = decimal_mark};
    LiteralWriter writer(columns.pasted,
                         decimal_mark ? *decimal_mark : decimal_mark_of(columns, additions.notes), units,
                         additions);
    result.differences =
        find_differences(target, columns, result.rows, {columns.pasted, writer, units, additions});
    for (const MatchedColumns::Values& values : columns.values) result.slots.insert(values.address.slot);
    result.notes = additions.distinct_notes();
    return result;
}

// `1,200` is no longer in doubt where the table has 1200, or 1.2, in that cell.
Comparison compare_with_evident_mark(const Target& target, std::string_view text) {
    try {
        return compare_with_table(target, text, std::nullopt);
    } catch (const DoubtfulMark& doubt) {
        std::vector<Comparison> readings;
        for (const char mark : {'.', ','}) {
            try {
                readings.push_back(compare_with_table(target, text, mark));
            } catch (const Refusal&) {
                continue;
            }
        }
        const auto changes = [](const Comparison& each) { return each.differences.cells.size(); };
        if (readings.empty() || (readings.size() == 2 && changes(readings[0]) == changes(readings[1])))
            throw Refusal(doubt.what());
        Comparison& best =
            changes(readings.front()) < changes(readings.back()) ? readings.front() : readings.back();
        best.notes.push_back(
            fmt::format("The decimal mark is read as a {}, since that agrees with the table.",
                        best.decimal_mark == '.' ? "point" : "comma"));
        return std::move(best);
    }
}

FileEdits edits_for(const Target& target, const std::vector<CellDifference>& cells, Overflow overflow) {
    if (cells.empty()) return {};
    std::vector<TextEdit> edits;
    edits.reserve(cells.size());
    for (const CellDifference& cell : cells) edits.push_back({cell.span, cell.after});
    return {{target.file->path(),
             ide::tables::keeping_alignment(*target.file, target.piece, std::move(edits), overflow)}};
}

/// Makes edits one after another on a copy, and gives them as one.
class EditedCopy {
public:
    EditedCopy(const Target& original, const FileEdits& edits)
        : original_(original), scratch_(original.file->database(), {}) {
        apply(edits);
    }

    void apply(const FileEdits& edits) {
        scratch_.apply(edits);
        for (const auto& [path, unused] : edits) paths_.insert(path);
    }

    Target target() {
        const File& file = *original_.file;
        const Offset start = scratch_.moved(file.path(), file.source().pieces()[original_.piece].span.start);
        std::optional<Target> found = Target::at(scratch_.analyse(file.path()), start);
        if (!found) throw Refusal("the table would no longer be one");
        found->section = original_.section;
        return std::move(*found);
    }

    FileEdits edits() {
        FileEdits all;
        for (const std::string& path : paths_) all[path] = scratch_.changes(path);
        return all;
    }

    ScratchWorkspace& scratch() { return scratch_; }

private:
    const Target& original_;
    ScratchWorkspace scratch_;
    std::set<std::string> paths_;
};

// The table actions make room with placeholders, which the pasted cells then replace.
void add_pasted_rows(EditedCopy& copy, const Comparison& first, std::string_view text,
                     const ide::Sources& sources) {
    for (size_t number = 0; number < first.rows.new_labels.size(); ++number) {
        std::vector<std::string> labels = first.rows.new_labels[number];
        if (labels.empty()) continue;
        const Target target = copy.target();
        const Target::TableAxis& axis = target.axes[number];
        // Two axes can have one index.
        std::erase_if(labels, [&](const std::string& label) { return axis.entries.find(label).has_value(); });
        if (!ide::tables::label_list_of(axis.axis.decl))
            throw Refusal(fmt::format("`{}` is not declared in this package as a list of labels", axis.name));
        if (!labels.empty())
            copy.apply(ide::tables::add_labels(*axis.axis.decl, labels, axis.entries.size(), sources));
    }
    if (!first.differences.unwritten_rows.empty()) {
        const Target target = copy.target();
        const auto collection = ide::tables::Collection::declared(*target.file, target.piece);
        if (!collection) throw Refusal("add the missing rows with the table's quick fix first");
        ide::tables::Editor editor(*target.file);
        ide::tables::fill(editor, *collection, ide::tables::everything);
        copy.apply(editor.edits());
    }
    const Target target = copy.target();
    std::vector<CellDifference> cells =
        compare_with_table(target, text, first.decimal_mark).differences.cells;
    std::erase_if(cells, [](const CellDifference& cell) { return cell.written != Written::Placeholder; });
    copy.apply(edits_for(target, cells, Overflow::FitColumns));
}

void refuse_failures(EditedCopy& copy, const Target& before) {
    copy.scratch().start_evaluating();
    const Target after = copy.target();
    for (size_t each = 0; each < after.slots.size(); ++each) {
        const Outcome& outcome = after.slots[each].computation->outcome();
        if (outcome.state == Outcome::State::Failed &&
            before.slots[each].computation->outcome().state != outcome.state)
            throw Refusal(
                fmt::format("`{}` cannot take these values: {}", after.slots[each].name, outcome.message));
    }
}

bool leaves_placeholders(Documents& documents, const FileEdits& edits) {
    const auto count = [](std::string_view text) {
        size_t found = 0;
        for (const std::string_view word : {"TODO", "todo<"}) {
            for (size_t at = 0; (at = text.find(word, at)) != std::string_view::npos; ++at) ++found;
        }
        return found;
    };
    return std::any_of(edits.begin(), edits.end(), [&](const auto& entry) {
        const std::string_view text = documents.document(entry.first).text();
        return count(edited(text, entry.second)) > count(text);
    });
}

std::string listed_cells(const std::vector<CellDifference>& cells, std::string_view form) {
    constexpr size_t most_listed = 4;
    std::vector<std::string> parts;
    for (const CellDifference& cell : std::span(cells).first(std::min(cells.size(), most_listed)))
        parts.push_back(fmt::format(fmt::runtime(form), cell.cell, cell.before, cell.after));
    if (cells.size() > parts.size()) parts.push_back(fmt::format("and {} more", cells.size() - parts.size()));
    return fmt::format("{}", fmt::join(parts, "; "));
}

void describe(Updated& update) {
    std::vector<std::string> done;
    if (!update.changes.empty())
        done.push_back(fmt::format("Updated {}: {}.", count_of(update.changes.size(), "cell"),
                                   listed_cells(update.changes, "`{}` from {} to {}")));
    if (!update.added_rows.empty()) done.push_back(fmt::format("Added {}.", quoted_list(update.added_rows)));
    update.summary = done.empty() ? fmt::format("Nothing changed in {}.", quoted_list(update.slots))
                                  : fmt::format("{}", fmt::join(done, " "));
    std::vector<std::string> first;
    if (!update.formulas.empty())
        first.push_back(fmt::format("Kept {}: {}.", count_of(update.formulas.size(), "formula"),
                                    listed_cells(update.formulas, "`{}` is `{}`, but the text has {}")));
    if (!update.new_rows.empty())
        first.push_back(fmt::format("Not in the table, and not added: {}.", quoted_list(update.new_rows)));
    if (!update.missing_rows.empty())
        first.push_back(
            fmt::format("Not in the text, and so left as before: {}.", quoted_list(update.missing_rows)));
    update.notes.insert(update.notes.begin(), first.begin(), first.end());
}

}  // namespace

std::optional<Updated> update_table(File& file, Offset cursor, std::string_view text,
                                    const UpdateOptions& options, const ide::Sources& sources) {
    const std::optional<Target> target = Target::at(file, cursor);
    if (!target) return std::nullopt;
    const Comparison comparison = options.decimal_mark
                                      ? compare_with_table(*target, text, options.decimal_mark)
                                      : compare_with_evident_mark(*target, text);
    Updated update{.missing_rows = comparison.rows.missing, .notes = comparison.notes};
    for (const size_t slot : comparison.slots) update.slots.push_back(target->slots[slot].name);
    for (const CellDifference& cell : comparison.differences.cells)
        (cell.written == Written::Formula && !options.overwrite_formulas ? update.formulas : update.changes)
            .push_back(cell);
    std::vector<std::string>& rows = options.add_rows ? update.added_rows : update.new_rows;
    rows = comparison.differences.unwritten_rows;
    for (const std::vector<std::string>& labels : comparison.rows.new_labels)
        rows.insert(rows.end(), labels.begin(), labels.end());

    // One changed number is a diff of one line, even if it outgrows its column.
    update.edits = edits_for(*target, update.changes,
                             update.changes.size() == 1 ? Overflow::KeepOtherLines : Overflow::WidenColumn);
    if (!update.edits.empty() || !update.added_rows.empty()) {
        Documents& documents = file.database().documents();
        EditedCopy copy(*target, update.edits);
        if (update.added_rows.empty()) {
            require_comments_kept(documents, update.edits);
            if (const std::optional<Diagnostic> error = copy.scratch().new_error(file))
                throw Refusal("this would cause an error: " + error->message);
        } else {
            add_pasted_rows(copy, comparison, text, sources);
            update.edits = copy.edits();
            require_harmless(file.database(), update.edits,
                             file.package().member ? sources.paths() : std::vector<std::string>(),
                             ide::tables::growing_index);
            if (leaves_placeholders(documents, update.edits))
                update.notes.emplace_back(
                    "The new cells that the text has no value for are `TODO`s to fill in.");
        }
        refuse_failures(copy, *target);
    }
    describe(update);
    return update;
}

}  // namespace graphcal::spreadsheet
