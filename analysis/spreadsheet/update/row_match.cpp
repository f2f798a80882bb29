#include "analysis/spreadsheet/update/row_match.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "analysis/edit/edits.hpp"
#include "analysis/spreadsheet/columns/totals.hpp"
#include "analysis/spreadsheet/text/words.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::spreadsheet {
namespace {

// Turns bare numbers into positions. A whole run shows whether it counts from 0 or from 1.
void read_row_numbers(Column& column, size_t size, std::vector<std::string>& notes) {
    std::set<size_t> numbers;
    for (const Field& field : column.fields) {
        if (const std::optional<size_t> number = parsed_as<size_t>(field.text)) numbers.insert(*number);
    }
    if (numbers.empty()) return;
    const size_t first = numbers.contains(0) ? 0 : 1;
    if (first == 1 && (numbers.size() != size || *numbers.rbegin() != size))
        throw Refusal(
            fmt::format("the numbers under `{}` could count from 0 or from 1; write the first row as `#0`",
                        column.heading));
    if (first == 1)
        notes.push_back(fmt::format("The numbers under `{}` are read as counting from 1.", column.heading));
    for (Field& field : column.fields) {
        if (const std::optional<size_t> number = parsed_as<size_t>(field.text))
            field.text = fmt::format("#{}", *number - first);
    }
}

// Empty if the text makes none.
std::string label_for(const std::string& text, const std::string& index) {
    if (is_identifier(text) && !is_keyword(text)) return text;
    const std::string stem = pascal_case(text);
    return stem.empty() || is_identifier(stem) ? stem : index + stem;
}

constexpr size_t most_noted = 5;

class RowMatcher {
public:
    RowMatcher(const Target& target, MatchedColumns& columns, std::vector<std::string>& notes)
        : target_(target),
          columns_(columns),
          pasted_(columns.pasted),
          notes_(notes),
          current_(target.axes.size()) {
        result_.new_labels.resize(target.axes.size());
    }

    MatchedRows run() && {
        for (size_t axis = 0; axis < target_.axes.size(); ++axis) choose_source(axis);
        std::vector<bool> unwanted(pasted_.lines.size());
        for (size_t row = 0; row < unwanted.size(); ++row) {
            std::optional<Positions> positions =
                is_header_again(row) || starts_section(row) ? std::nullopt : place(row);
            unwanted[row] = !positions;
            if (positions) result_.positions.push_back(std::move(*positions));
        }
        if (counted_) number_rows(*counted_);
        pasted_.remove_rows(unwanted);
        find_missing();
        if (loose_matches_ > most_noted)
            notes_.push_back(
                fmt::format("The signs in {} more labels are ignored too.", loose_matches_ - most_noted));
        for (const auto& [reason, rows] : left_out_)
            notes_.push_back(fmt::format("Left out, {}: {}.", reason, quoted_list(rows)));
        return std::move(result_);
    }

private:
    const std::string& text(size_t column, size_t row) const {
        return pasted_.columns[column].fields[row].text;
    }

    bool has_first_cell_only(size_t row) const {
        return pasted_.columns.size() > 1 && !text(0, row).empty() &&
               std::all_of(pasted_.columns.begin() + 1, pasted_.columns.end(),
                           [&](const Column& column) { return column.fields[row].text.empty(); });
    }

    // Whether the axis has its labels in titles and in rows of their own.
    bool find_section_rows(size_t axis) {
        const NameList& entries = target_.axes[axis].entries;
        for (const std::string& title : pasted_.titles) {
            if (const std::optional<size_t> position = entries.find(title)) current_[axis] = position;
        }
        bool found = current_[axis].has_value();
        for (size_t row = 0; row < pasted_.lines.size() && !found; ++row)
            found = has_first_cell_only(row) && entries.find(text(0, row));
        return found;
    }

    void choose_source(size_t axis) {
        const Target::TableAxis& own = target_.axes[axis];
        if (!columns_.left_to_rows[axis]) return;
        if (const std::optional<size_t> column = columns_.keys[axis]) {
            if (own.positional) read_row_numbers(pasted_.columns[*column], own.entries.size(), notes_);
            keyed_.emplace_back(*column, axis);
            std::sort(keyed_.begin(), keyed_.end());
            return;
        }
        if (find_section_rows(axis)) {
            sectioned_.push_back(axis);
        } else if (const std::optional<size_t> section = target_.section[axis]) {
            current_[axis] = section;
            notes_.push_back(
                fmt::format("The text names no `{}`, so it goes into the section at the cursor, `{}`.",
                            own.name, own.entries[*section]));
        } else if (own.positional && !counted_) {
            counted_ = axis;
        } else {
            throw Refusal(fmt::format(
                "the text has no labels of `{}`, such as `{}`, to tell its cells apart; copy them too",
                own.name, own.entries[0]));
        }
    }

    // Each section may repeat the header, but other headings would put its values in the wrong columns.
    bool is_header_again(size_t row) const {
        if (keyed_.empty() ||
            text(keyed_.front().first, row) != pasted_.columns[keyed_.front().first].heading)
            return false;
        const auto repeats = [&](const Column& column) { return column.fields[row].text == column.heading; };
        if (std::all_of(pasted_.columns.begin(), pasted_.columns.end(), repeats)) return true;
        const auto is_word = [&](const MatchedColumns::Values& values) {
            const Column& column = pasted_.columns[values.column];
            return column.fields[row].kind == Field::Kind::Text && column.kind != Field::Kind::Text;
        };
        if (std::any_of(columns_.values.begin(), columns_.values.end(), is_word))
            throw Refusal(
                fmt::format("there is another header {}; paste each block by itself", pasted_.where(row)));
        return false;
    }

    bool starts_section(size_t row) {
        if (sectioned_.empty() || !has_first_cell_only(row)) return false;
        for (const size_t axis : sectioned_) {
            const std::optional<size_t> position = target_.axes[axis].entries.find(text(0, row));
            if (!position) continue;
            current_[axis] = position;
            return true;
        }
        if (!keyed_.empty() && target_.axes[keyed_.front().second].entries.find(text(0, row))) return false;
        // What follows an unknown section does not belong to the one before.
        for (const size_t axis : sectioned_) current_[axis].reset();
        left_out_["as no section of this table"].push_back(text(0, row));
        return true;
    }

    std::nullopt_t leave_out(const std::string& reason, const std::string& label, size_t row) {
        left_out_[reason].push_back(label.empty() ? "the row " + pasted_.where(row) : label);
        return std::nullopt;
    }

    // A blank before another label is a merged cell.
    std::vector<std::string> labels_of(size_t row) {
        above_.resize(keyed_.size());
        bool labelled_later = false;
        for (size_t each = keyed_.size(); each-- > 0;) {
            const std::string& own = text(keyed_[each].first, row);
            if (!labelled_later || !is_among(own, {"", "\"", "〃"})) above_[each] = own;
            labelled_later = labelled_later || !own.empty();
        }
        return above_;
    }

    std::optional<Positions> place(size_t row) {
        const std::vector<std::string> labels = labels_of(row);
        Positions positions = current_;
        std::vector<size_t> unknown;
        for (size_t each = 0; each < keyed_.size(); ++each) {
            const NameList& entries = target_.axes[keyed_[each].second].entries;
            const std::optional<size_t> position = positions[keyed_[each].second] =
                entries.find(labels[each]);
            if (!position) unknown.push_back(each);
            if (position && says_more_than(labels[each], entries[*position]) &&
                ++loose_matches_ <= most_noted)
                notes_.push_back(fmt::format("`{}` is read as `{}`.", labels[each], entries[*position]));
        }
        if (keyed_.empty() || !unknown.empty()) {
            for (size_t column = 0; column < pasted_.columns.size(); ++column) {
                const bool could_label =
                    keyed_.empty() ? column == 0 && columns_.values.front().column != 0
                                   : std::any_of(unknown.begin(), unknown.end(),
                                                 [&](size_t each) { return keyed_[each].first == column; });
                if (could_label && names_total_or_mean(text(column, row)))
                    return leave_out("as a total", text(column, row), row);
            }
        }
        if (std::any_of(sectioned_.begin(), sectioned_.end(), [&](size_t axis) { return !current_[axis]; }))
            return leave_out("for want of a section", "", row);
        if (unknown.empty()) return positions;
        return propose_labels(labels, unknown, row);
    }

    std::nullopt_t propose_labels(const std::vector<std::string>& labels, const std::vector<size_t>& unknown,
                                  size_t row) {
        if (has_first_cell_only(row)) return leave_out("for want of values", text(0, row), row);
        for (const size_t each : unknown) {
            const Target::TableAxis& axis = target_.axes[keyed_[each].second];
            if (labels[each].empty()) return leave_out("for want of a label", "", row);
            if (axis.positional)
                return leave_out(fmt::format("as no position of `{}`", axis.name), labels[each], row);
            if (label_for(labels[each], axis.name).empty())
                return leave_out("since a label needs Latin letters or digits", labels[each], row);
        }
        for (const size_t each : unknown) {
            const size_t axis = keyed_[each].second;
            std::string label = label_for(labels[each], target_.axes[axis].name);
            if (proposed_.emplace(axis, normalized_key(label)).second)
                result_.new_labels[axis].push_back(std::move(label));
        }
        return std::nullopt;
    }

    // Rows without numbers are known only by their order, so all of them must be there.
    void number_rows(size_t axis) {
        std::map<Positions, size_t> counts;
        for (Positions& positions : result_.positions) {
            const size_t number = counts[positions]++;
            positions[axis] = number;
        }
        const size_t size = target_.axes[axis].entries.size();
        for (const auto& [section, count] : counts) {
            if (count == size) continue;
            throw Refusal(
                fmt::format("the table has {} numbered rows, but the text has {}; to update only some, add a "
                            "column `#` with `#0`, `#1` and so on",
                            size, count));
        }
    }

    void find_missing() {
        std::vector<size_t> axes = sectioned_;
        for (const auto& [column, axis] : keyed_) axes.push_back(axis);
        std::sort(axes.begin(), axes.end());
        if (axes.empty()) return;
        size_t count = 1;
        for (const size_t axis : axes) count *= target_.axes[axis].entries.size();
        std::vector<bool> seen(count);
        for (const Positions& positions : result_.positions) {
            size_t number = 0;
            for (const size_t axis : axes)
                number = number * target_.axes[axis].entries.size() + positions[axis].value_or(0);
            seen[number] = true;
        }
        for (size_t number = 0; number < count; ++number) {
            if (seen[number]) continue;
            std::vector<std::string_view> labels(axes.size());
            for (size_t each = axes.size(), rest = number; each-- > 0;) {
                const NameList& entries = target_.axes[axes[each]].entries;
                labels[each] = entries[rest % entries.size()];
                rest /= entries.size();
            }
            result_.missing.push_back(fmt::format("{}", fmt::join(labels, ", ")));
        }
    }

    const Target& target_;
    const MatchedColumns& columns_;
    PastedColumns& pasted_;
    std::vector<std::string>& notes_;
    /// Each column of labels with its axis, from left to right.
    std::vector<std::pair<size_t, size_t>> keyed_;
    /// The axes whose labels have rows of their own, and the one that the order of the rows gives.
    std::vector<size_t> sectioned_;
    std::optional<size_t> counted_;
    /// The section that is being read, and the labels of the row above.
    Positions current_;
    std::vector<std::string> above_;
    std::set<std::pair<size_t, std::string>> proposed_;
    std::map<std::string, std::vector<std::string>> left_out_;
    size_t loose_matches_ = 0;
    MatchedRows result_;
};

}  // namespace

MatchedRows match_rows(const Target& target, MatchedColumns& columns, std::vector<std::string>& notes) {
    return RowMatcher(target, columns, notes).run();
}

}  // namespace graphcal::spreadsheet
