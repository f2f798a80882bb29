#include "analysis/spreadsheet/plan/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include "analysis/edit/edits.hpp"
#include "analysis/spreadsheet/columns/decimal_mark.hpp"
#include "analysis/spreadsheet/columns/labels.hpp"
#include "analysis/spreadsheet/columns/totals.hpp"
#include "analysis/spreadsheet/plan/choices.hpp"
#include "analysis/spreadsheet/plan/compounds.hpp"
#include "analysis/spreadsheet/plan/row_keys.hpp"
#include "analysis/spreadsheet/text/words.hpp"

namespace graphcal::spreadsheet {
namespace {

std::vector<std::string> texts_of(const Column& column) {
    std::vector<std::string> texts;
    texts.reserve(column.fields.size());
    for (const Field& field : column.fields) texts.push_back(field.text);
    return texts;
}

class Planner {
public:
    Planner(PastedColumns pasted, char decimal_mark, UnitCatalog& units, Additions& additions)
        : pasted_(std::move(pasted)),
          decimal_mark_(decimal_mark),
          units_(units),
          additions_(additions),
          writer_(pasted_, decimal_mark, units, additions) {}

    Plan run(const std::string& name) && {
        read_coordinates(columns(), writer_, additions_.module());
        if (!rows_are_known(columns(), additions_)) {
            remove_total_rows(pasted_, decimal_mark_, additions_.notes);
        }
        tell_names_from_figures(pasted_, additions_.notes);
        fill_sections_down(pasted_, additions_.notes);
        gather_compounds(columns(), writer_, units_, additions_);
        RowKeys keys = take_row_keys(pasted_, additions_);
        keys_ = std::move(keys.columns);
        plan_.order = std::move(keys.order);
        plan_.remarks.resize(pasted_.lines.size());
        read_corner();
        if (lists_single_values()) {
            add_single_values();
        } else {
            add_slots(name);
        }
        if (plan_.slots.empty()) {
            throw Refusal(
                "the text has no column of values; separate its columns with tabs, commas or semicolons");
        }
        return std::move(plan_);
    }

private:
    std::vector<Column>& columns() { return pasted_.columns; }

    // The cell above the rows' labels may name the columns' index, or the whole table and its unit.
    void read_corner() {
        if (keys_.empty()) return;
        Column& corner = keys_.back();
        const Unit* unit = corner.unit.empty() ? nullptr : units_.find(corner.unit);
        std::tie(corner.name, across_name_) = split_at(corner.name, "\\");
        if (unit == nullptr || unit->text.empty() ||
            std::any_of(columns().begin(), columns().end(),
                        [](const Column& each) { return !each.unit.empty(); }))
            return;
        for (Column& column : columns()) column.unit = corner.unit;
        matrix_name_ = across_name_.empty() ? std::exchange(corner.name, {}) : "value";
    }

    // Each row is a quantity of its own kind, as in a list of parameters.
    bool lists_single_values() {
        if (keys_.size() != 1 || columns().empty() || !columns().front().unit.empty()) return false;
        const auto dimension = [](const Field& field) {
            return field.unit != nullptr ? field.unit->dimension : Dimension();
        };
        std::vector<Dimension> dimensions;
        for (const Field& field : columns().front().fields) {
            if (field.kind == Field::Kind::Number) dimensions.push_back(dimension(field));
        }
        return is_among(normalized_key(columns().front().name), {"", "value", "values"}) &&
               std::adjacent_find(dimensions.begin(), dimensions.end(), std::not_equal_to<>()) !=
                   dimensions.end() &&
               std::none_of(columns().begin() + 1, columns().end(),
                            [](const Column& column) { return column.kind == Field::Kind::Number; });
    }

    void add_single_values() {
        Column one = columns().front();
        for (size_t row = 0; row < pasted_.lines.size(); ++row) {
            one.fields = {columns().front().fields[row]};
            one.first_row = row;
            one.kind = one.fields[0].is_value() ? one.fields[0].kind : Field::Kind::Number;
            Literals value = writer_.of(one).value_or(Literals());
            const std::string& label = keys_.front().fields[row].text;
            const std::string name = additions_.value_name(label, "");
            additions_.explain(name, label);
            for (const Column& other : std::span(columns()).subspan(1)) {
                if (!other.fields[row].text.empty())
                    additions_.comments.push_back(name + ": " + other.fields[row].text);
            }
            plan_.slots.push_back({name, {std::move(value)}});
        }
        plan_.order = {0};
    }

    void leave_out(const Column& column) {
        additions_.notes.push_back(fmt::format("The column `{}` is left out.", column.heading));
    }

    void remark(size_t row, const std::string& text) {
        if (!text.empty()) plan_.remarks[row].append(plan_.remarks[row].empty() ? "" : "; ").append(text);
    }

    void add_axes(const std::string& rows_name) {
        for (const Column& key : keys_) {
            const bool last = &key == &keys_.back();
            const std::vector<std::string> texts = keys_.size() == 1 ? texts_of(key) : distinct_texts(key);
            plan_.axes.push_back(
                additions_.index_for(last && !rows_name.empty() ? rows_name : key.name, texts));
            plan_.axes.back().coordinates = key.coordinates;
            for (size_t entry = 0; !plan_.axes.back().positional && entry < texts.size(); ++entry) {
                if (keys_.size() > 1) {
                    additions_.explain(additions_.key(plan_.axes.back(), entry), texts[entry]);
                } else if (loses_meaning(texts[entry])) {
                    remark(entry, texts[entry]);
                }
            }
        }
        if (keys_.empty() && pasted_.lines.size() > 1)
            plan_.axes.push_back(additions_.positions(pasted_.lines.size()));
    }

    // Whether these columns are one value's, rather than one each.
    bool is_matrix(std::span<const Column> group) const {
        if (group.size() < 2 || (keys_.empty() && pasted_.lines.size() == 1)) return false;
        std::vector<std::string> names;
        for (const Column& column : group) names.push_back(column.name);
        const auto all = [&](auto test) { return std::all_of(names.begin(), names.end(), test); };
        if (keys_.empty() && all([](const std::string& name) { return name.empty(); })) return true;
        if (!all(
                [](const std::string& name) { return !name.empty() && name.find(':') == std::string::npos; }))
            return false;
        return !matrix_name_.empty() || !across_name_.empty() || all(is_year) ||
               additions_.existing_index("", names, LabelMatch::Exact);
    }

    bool is_of_declared_type(const Column& column) const {
        return column.kind == Field::Kind::Source || !column.keys_of.empty() ||
               type_of_constructors(distinct_texts(column), additions_.module());
    }

    void drop_total_column() {
        const std::span<const Column> all = columns();
        if (!ends_in_total_column(all, decimal_mark_) || !is_matrix(all.first(all.size() - 1))) return;
        std::vector<std::string> names;
        for (const Column& column : all) names.push_back(column.name);
        if (additions_.existing_index(across_name_, names, LabelMatch::Exact)) return;
        additions_.notes.push_back(fmt::format(
            "The column `{}` is left out, since it is the sum of the others.", all.back().heading));
        columns().pop_back();
    }

    // Nothing unless the columns have one type.
    std::optional<Plan::Slot> wide_slot(std::span<const Column> group,
                                        const std::vector<std::string>& labels) {
        const auto differs = [&](const Column& column) {
            return column.kind != Field::Kind::Missing && group.front().kind != Field::Kind::Missing &&
                   column.kind != group.front().kind && !is_of_declared_type(column);
        };
        if (std::any_of(group.begin(), group.end(), differs)) return std::nullopt;
        for (const WholeNumbers whole_numbers : {WholeNumbers::AsInts, WholeNumbers::AsReals}) {
            Plan::Slot slot;
            for (const Column& column : group) {
                std::optional<Literals> literals = writer_.of(column, whole_numbers);
                if (!literals || (!slot.columns.empty() && literals->type != slot.columns[0].type)) break;
                slot.columns.push_back(std::move(*literals));
            }
            if (slot.columns.size() < group.size()) continue;
            const std::string name = !across_name_.empty() ? across_name_
                                     : is_year(labels[0])  ? "Year"
                                                           : "Column";
            slot.across =
                labels[0].empty() ? additions_.positions(group.size()) : additions_.index_for(name, labels);
            for (size_t each = 0; each < labels.size() && !slot.across->positional; ++each)
                additions_.explain(additions_.key(*slot.across, each), labels[each]);
            return slot;
        }
        return std::nullopt;
    }

    // Takes the columns of one slot from the front, and gives it its heading as a name.
    void add_slot(std::span<const Column>& rest, bool matrix) {
        const std::string owner = matrix ? matrix_name_ : split_at(rest.front().name, ":").first;
        std::vector<std::string> labels;
        for (const Column& column : rest) {
            const auto [prefix, label] = split_at(column.name, ":");
            if (!matrix && (prefix != owner || label.empty())) break;
            labels.push_back(matrix ? column.name : label);
        }
        const size_t count = labels.size();
        const bool wide =
            !plan_.axes.empty() && count > 0 && (count > 1 || !across_name_.empty() || labels[0] == "#0");
        if (std::optional<Plan::Slot> slot = wide ? wide_slot(rest.first(count), labels) : std::nullopt) {
            slot->name = owner;
            plan_.slots.push_back(std::move(*slot));
            rest = rest.subspan(count);
            return;
        }
        const Column& column = rest.front();
        rest = rest.subspan(1);
        if (column.kind == Field::Kind::Missing && column.unit.empty() && !is_of_declared_type(column))
            return leave_out(column);
        if (std::optional<Literals> literals = writer_.of(column)) {
            plan_.slots.push_back({column.name, {std::move(*literals)}});
            return;
        }
        additions_.explain("Remarks", column.heading);
        for (size_t row = 0; row < column.fields.size(); ++row) remark(row, column.fields[row].text);
    }

    void add_slots(const std::string& name) {
        drop_total_column();
        const bool matrix = is_matrix(columns());
        const auto is_remarks = [](const Column& column) {
            return column.kind == Field::Kind::Text && !holds_labels(column);
        };
        const auto values = columns().size() - std::count_if(columns().begin(), columns().end(), is_remarks);
        const bool names_value =
            matrix || values == 1 ||
            (!columns().empty() &&
             split_at(columns().front().name, ":").first == split_at(columns().back().name, ":").first &&
             columns().front().name.find(':') != std::string::npos);
        add_axes(names_value ? "" : name);
        for (std::span<const Column> rest = columns(); !rest.empty();)
            add_slot(rest, matrix && rest.size() == columns().size());
        const std::string owner =
            plan_.axes.empty() || plan_.axes.back().positional ? "" : plan_.axes.back().name;
        for (Plan::Slot& slot : plan_.slots) {
            const std::string heading = slot.name;
            slot.name = plan_.slots.size() == 1 && !name.empty() ? additions_.claim(name)
                                                                 : additions_.value_name(slot.name, owner);
            additions_.explain(slot.name, heading);
        }
    }

    PastedColumns pasted_;
    char decimal_mark_;
    UnitCatalog& units_;
    Additions& additions_;
    LiteralWriter writer_;
    std::vector<Column> keys_;
    std::string across_name_;
    std::string matrix_name_;
    Plan plan_;
};

}  // namespace

Plan plan_for(PastedColumns pasted, const std::string& name, std::optional<char> decimal_mark,
              UnitCatalog& units, Additions& additions) {
    additions.notes = std::move(pasted.notes);
    const char mark = decimal_mark ? *decimal_mark : infer_decimal_mark(pasted, additions.notes);
    return Planner(std::move(pasted), mark, units, additions).run(name);
}

}  // namespace graphcal::spreadsheet
