#include "analysis/spreadsheet/update/column_match.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/edit/edits.hpp"
#include "analysis/semantics/names/scope.hpp"
#include "analysis/spreadsheet/columns/headings.hpp"
#include "analysis/spreadsheet/text/words.hpp"

namespace graphcal::spreadsheet {
namespace {

// Whether the slots' names stand down the side, and not in the first rows.
bool lists_slots_down(const Delimited& text, const Target& target) {
    const AddressReader reader(target);
    const auto names_slot = [&](const std::string& field) {
        const auto has_label = [&](const Target::TableAxis& axis) {
            return axis.entries.find(field).has_value();
        };
        if (field.empty() || std::any_of(target.axes.begin(), target.axes.end(), has_label)) return false;
        const std::optional<Address> address = reader.read(name_and_unit(field).first);
        return address && address->names_slot;
    };
    constexpr size_t most_header_rows = 3;
    for (const Delimited::Row& row :
         std::span(text.rows).first(std::min(text.rows.size(), most_header_rows))) {
        if (std::any_of(row.fields.begin() + 1, row.fields.end(), names_slot)) return false;
    }
    return text.rows.size() > 1 &&
           std::any_of(text.rows.begin() + 1, text.rows.end(),
                       [&](const Delimited::Row& row) { return names_slot(row.fields[0]); });
}

PastedColumns upright_columns(const Target& target, std::string_view text, UnitCatalog& units) {
    Delimited whole = read_delimited(text);
    Delimited untitled = whole;
    const auto is_title = [](const Delimited::Row& row) {
        return std::all_of(row.fields.begin() + 1, row.fields.end(),
                           [](const std::string& field) { return field.empty(); });
    };
    std::erase_if(untitled.rows, is_title);
    return read_columns(
        lists_slots_down(untitled, target) ? transpose(std::move(untitled)) : std::move(whole), units);
}

class ColumnMatcher {
public:
    ColumnMatcher(const Target& target, PastedColumns pasted, UnitCatalog& units,
                  std::vector<std::string>& notes)
        : target_(target),
          reader_(target),
          units_(units),
          notes_(notes),
          result_{std::move(pasted),
                  {},
                  std::vector<std::optional<size_t>>(target.axes.size()),
                  std::vector<bool>(target.axes.size())},
          taken_(result_.pasted.columns.size()) {}

    MatchedColumns run() && {
        const bool headed = std::any_of(columns().begin(), columns().end(),
                                        [](const Column& column) { return !column.heading.empty(); });
        take_keys_by_heading();
        if (headed) take_values_by_heading();
        for (size_t axis = target_.axes.size(); axis-- > 0;) {
            if (!result_.keys[axis] && (!headed || is_left_to_rows(axis))) take_keys_by_labels(axis);
        }
        if (!headed) take_values_in_order();
        if (result_.values.empty()) refuse_headings();
        for (size_t axis = 0; axis < target_.axes.size(); ++axis)
            result_.left_to_rows[axis] = is_left_to_rows(axis);
        // Where the headings have all the labels, words beside the values would have to name the slots.
        const bool rows_say_nothing =
            std::count(result_.left_to_rows.begin(), result_.left_to_rows.end(), true) == 0;
        if (rows_say_nothing && result_.values.front().column > 0 &&
            !result_.values.front().address.names_slot)
            refuse_headings();
        spread_corner_unit();
        note_the_rest();
        return std::move(result_);
    }

private:
    std::vector<Column>& columns() { return result_.pasted.columns; }

    void take_keys(size_t axis, size_t column) {
        result_.keys[axis] = column;
        taken_[column] = true;
        reader_.runs_down[axis] = true;
    }

    void take_keys_by_heading() {
        const std::vector<std::string> slots = target_.slot_names();
        for (size_t axis = 0; axis < target_.axes.size(); ++axis) {
            const Target::TableAxis& own = target_.axes[axis];
            for (size_t each = 0; each < columns().size() && !result_.keys[axis]; ++each) {
                const std::string name = split_at(columns()[each].name, "\\").first;
                const bool names_axis =
                    normalized_key(name) == normalized_key(own.name) || (own.positional && name == "#");
                if (names_axis && !taken_[each] && std::find(slots.begin(), slots.end(), name) == slots.end())
                    take_keys(axis, each);
            }
        }
    }

    bool unit_fits(const std::string& spelt, Type type) {
        const Unit* unit = spelt.empty() ? nullptr : units_.find(spelt);
        return unit != nullptr && type.is(TypeKind::Quantity) && unit->dimension == type->dimension;
    }

    // A result that was copied out too may be called `busy` beside a label `Busy`.
    bool names_other_value(const std::string& name) const {
        const auto is_slot = [&](const Target::Slot& slot) { return slot.name == name; };
        return !name.empty() && std::none_of(target_.slots.begin(), target_.slots.end(), is_slot) &&
               lookup(target_.module(), {}, Space::Value, Name(name)).found();
    }

    // What looks like a unit may be part of a slot's name, as in `flow_min`, or a label, as in `on (Idle)`.
    std::optional<Address> address_of(Column& column) {
        if (names_other_value(name_and_unit(column.heading).first)) return std::nullopt;
        std::optional<Address> misfit;
        for (const std::string& name : {name_and_unit(column.heading).first, column.name, column.heading}) {
            std::optional<Address> address = reader_.read(name);
            if (!address) continue;
            if (column.unit.empty() || unit_fits(column.unit, address->type)) return address;
            const bool holds_unit = name != column.name && name.find(column.unit) != std::string::npos;
            if (holds_unit) {
                column.unit.clear();
                forget_notes_on(column);
                return address;
            }
            if (!misfit) misfit = std::move(address);
        }
        return misfit;
    }

    void forget_notes_on(const Column& column) {
        std::erase_if(result_.pasted.notes, [&](const std::string& note) {
            return note.find("`" + column.heading + "`") != std::string::npos;
        });
    }

    void take_values_by_heading() {
        for (size_t each = 0; each < columns().size(); ++each) {
            Column& column = columns()[each];
            std::optional<Address> address = taken_[each] ? std::nullopt : address_of(column);
            if (!address) continue;
            // The cell above the rows' labels may name the whole table.
            const bool holds_words = address->type.is(TypeKind::Key) || address->type.is(TypeKind::Record);
            if (each == 0 && columns().size() > 1 && address->names_slot &&
                column.kind == Field::Kind::Text && !holds_words) {
                reader_.default_slot = address->slot;
                continue;
            }
            const std::string& slot = target_.slots[address->slot].name;
            if (normalized_key(column.name) == normalized_key(slot) && says_more_than(column.name, slot))
                notes_.push_back(fmt::format("The column `{}` is read as `{}`.", column.heading, slot));
            taken_[each] = true;
            result_.values.push_back({each, std::move(*address)});
        }
    }

    bool is_left_to_rows(size_t axis) const {
        return std::any_of(result_.values.begin(), result_.values.end(),
                           [&](const MatchedColumns::Values& values) {
                               const std::vector<size_t>& own = target_.slots[values.address.slot].axes;
                               return !values.address.positions[axis] &&
                                      std::find(own.begin(), own.end(), axis) != own.end();
                           });
    }

    size_t labels_of(size_t axis, const Column& column) const {
        return std::count_if(column.fields.begin(), column.fields.end(), [&](const Field& field) {
            return target_.axes[axis].entries.find(field.text).has_value();
        });
    }

    // Where two axes have the same labels, the earlier column is the earlier axis.
    void take_keys_by_labels(size_t axis) {
        std::vector<size_t> best;
        size_t most = 1;
        for (size_t each = 0; each < columns().size(); ++each) {
            const size_t count = taken_[each] ? 0 : labels_of(axis, columns()[each]);
            if (count > most) best.clear();
            if (count >= most) best.push_back(each);
            most = std::max(most, count);
        }
        if (best.empty()) return;
        bool rival = false;
        bool earlier_rival = false;
        for (size_t other = 0; other < target_.axes.size(); ++other) {
            if (other == axis || labels_of(other, columns()[best.front()]) < most) continue;
            rival = true;
            earlier_rival = earlier_rival || (other < axis && !result_.keys[other]);
        }
        take_keys(axis, earlier_rival ? best.back() : best.front());
        if (rival || best.size() > 1) {
            notes_.push_back(fmt::format("The labels in column {} are read as those of axis {}, `{}`.",
                                         *result_.keys[axis] + 1, axis + 1, target_.axes[axis].name));
        }
    }

    // Without a header, only a single value leaves no doubt which column is which.
    void take_values_in_order() {
        const Target::Slot& slot = target_.slots.front();
        const size_t last = slot.axes.back();
        const auto count = static_cast<size_t>(std::count(taken_.begin(), taken_.end(), false));
        const bool across = slot.axes.size() > 1 && target_.axes[last].positional && !result_.keys[last] &&
                            target_.axes[last].entries.size() == count;
        if (target_.slots.size() > 1 || (count != 1 && !across) ||
            slot.indexing.element.is(TypeKind::Complex))
            throw Refusal("the text has no header that says which column is which; copy the header too");
        for (size_t each = 0; each < columns().size(); ++each) {
            if (taken_[each]) continue;
            Address address{.positions = Positions(target_.axes.size()), .type = slot.indexing.element};
            if (across) address.positions[last] = result_.values.size();
            columns()[each].heading = slot.name;
            taken_[each] = true;
            result_.values.push_back({each, std::move(address)});
        }
        notes_.push_back(fmt::format("The text has no header, so its values are read as `{}`.", slot.name));
    }

    [[noreturn]] void refuse_headings() const {
        throw Refusal(
            fmt::format("no heading names a column of this table, which has {}; correct the headings, "
                        "or paste outside the table to make a new one",
                        quoted_list(target_.slot_names())));
    }

    void spread_corner_unit() {
        const bool is_key = std::find(result_.keys.begin(), result_.keys.end(), std::optional<size_t>(0)) !=
                            result_.keys.end();
        const std::string corner = is_key ? columns().front().unit : "";
        for (const auto& [column, address] : result_.values) {
            if (columns()[column].unit.empty() && unit_fits(corner, address.type))
                columns()[column].unit = corner;
        }
    }

    void note_the_rest() {
        std::vector<std::string> headings;
        for (size_t each = 0; each < columns().size(); ++each) {
            const Column& column = columns()[each];
            if (taken_[each] || (each == 0 && reader_.default_slot)) continue;
            headings.push_back(column.heading.empty() ? fmt::format("column {}", each + 1) : column.heading);
            forget_notes_on(column);
        }
        notes_.insert(notes_.end(), result_.pasted.notes.begin(), result_.pasted.notes.end());
        if (!headings.empty())
            notes_.push_back(fmt::format("Left out, as no column of this table: {}.", quoted_list(headings)));
    }

    const Target& target_;
    AddressReader reader_;
    UnitCatalog& units_;
    std::vector<std::string>& notes_;
    MatchedColumns result_;
    std::vector<bool> taken_;
};

}  // namespace

MatchedColumns match_columns(const Target& target, std::string_view text, UnitCatalog& units,
                             std::vector<std::string>& notes) {
    return ColumnMatcher(target, upright_columns(target, text, units), units, notes).run();
}

}  // namespace graphcal::spreadsheet
