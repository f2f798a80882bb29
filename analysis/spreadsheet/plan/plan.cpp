#include "analysis/spreadsheet/plan/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "analysis/edit/edits.hpp"
#include "analysis/spreadsheet/text/words.hpp"

namespace graphcal::spreadsheet {
namespace {

std::vector<std::string> texts_of(const Column& column) {
    std::vector<std::string> texts;
    texts.reserve(column.fields.size());
    for (const Field& field : column.fields) texts.push_back(field.text);
    return texts;
}

// The rows in the order of these columns' labels; empty unless each combination is there once.
std::vector<size_t> crossed_order(std::span<const Column> keys) {
    const size_t rows = keys.front().fields.size();
    std::vector<size_t> places(rows);
    size_t combinations = 1;
    for (const Column& key : keys) {
        std::unordered_map<std::string_view, size_t> entries;
        for (const Field& field : key.fields) entries.emplace(field.text, entries.size());
        if ((combinations *= entries.size()) > rows) return {};
        for (size_t row = 0; row < rows; ++row)
            places[row] = places[row] * entries.size() + entries[key.fields[row].text];
    }
    std::vector<size_t> order(rows, SIZE_MAX);
    for (size_t row = 0; row < rows; ++row) order[places[row]] = row;
    return std::count(order.begin(), order.end(), SIZE_MAX) == 0 ? order : std::vector<size_t>();
}

// The two sides of `Part \ Mode` or `active: Safe`; the second is empty without the mark.
std::pair<std::string, std::string> split_at(const std::string& text, std::string_view mark) {
    const size_t at = text.find(mark);
    if (at == std::string::npos) return {text, ""};
    return {normalized_text(text.substr(0, at)), normalized_text(text.substr(at + mark.size()))};
}

class Planner {
public:
    Planner(PastedColumns pasted, std::optional<char> decimal_mark, UnitCatalog& units, Additions& additions)
        : pasted_(std::move(pasted)),
          units_(units),
          additions_(additions),
          writer_(pasted_, decimal_mark, units, additions) {}

    Plan run(const std::string& name) && {
        drop_total();
        plan_.remarks.resize(pasted_.lines.size());
        take_keys();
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

    bool can_be_key(const Column& column) const {
        if (column.kind == Field::Kind::Text) return true;
        if (column.kind == Field::Kind::Number) return false;
        const std::vector<std::string> texts = distinct_texts(column);
        const bool yes_and_no = column.kind == Field::Kind::Flag && column.fields.size() == 2 &&
                                texts.size() == 2 && is_among(normalized_key(texts[0]), {"yes", "no"});
        return yes_and_no || additions_.existing_index(column.name, texts, LabelMatch::Exact);
    }

    // As a row of the table, a total would be counted twice.
    void drop_total() {
        const Column& first = columns().front();
        const std::string label = first.fields.back().text;
        const auto sums_up = [&](const Column& column) {
            double sum = 0;
            for (const Field& field : column.fields) sum += writer_.number(field);
            const double last = writer_.number(column.fields.back());
            constexpr double rounding = 0.01;
            return last != 0 && std::abs(sum - 2 * last) <= rounding * std::abs(last);
        };
        if (!is_among(normalized_key(label), {"total", "totals", "sum", "grandtotal"}) ||
            std::none_of(columns().begin(), columns().end(), sums_up) ||
            additions_.existing_index(first.name, texts_of(first), LabelMatch::Exact))
            return;
        additions_.notes.push_back(
            fmt::format("The row `{}` is left out, since it is the sum of the others.", label));
        for (Column& column : columns()) column.fields.pop_back();
        pasted_.lines.pop_back();
    }

    // The keys are the first columns if they cross fully, or else the likeliest single one.
    void take_keys() {
        const auto begin = columns().begin();
        const auto leading =
            std::find_if(begin, columns().end(), [&](const Column& each) { return !can_be_key(each); });
        auto first = begin;
        auto end = begin;
        while (end != leading && plan_.order.empty()) plan_.order = crossed_order({begin, ++end});
        if (plan_.order.empty()) {
            first = std::find_if(begin, columns().end(), [](const Column& column) {
                return column.kind == Field::Kind::Text && holds_labels(column) &&
                       !crossed_order({&column, 1}).empty();
            });
            if (first == columns().end() && leading != begin) first = begin;
            end = first == columns().end() ? first : first + 1;
            plan_.order.resize(pasted_.lines.size());
            std::iota(plan_.order.begin(), plan_.order.end(), 0);
        }
        keys_.assign(std::make_move_iterator(first), std::make_move_iterator(end));
        columns().erase(first, end);
    }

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

            plan_.slots.push_back(
                {additions_.value_name(keys_.front().fields[row].text, ""), {std::move(value)}});
        }
        for (const Column& other : std::span(columns()).subspan(1)) leave_out(other);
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
            for (size_t row = 0; !plan_.axes.back().positional && row < key.fields.size(); ++row) {
                if (loses_meaning(key.fields[row].text)) remark(row, key.fields[row].text);
            }
        }
        if (keys_.empty() && pasted_.lines.size() > 1)
            plan_.axes.push_back(additions_.positions(pasted_.lines.size()));
    }

    // Whether all the columns are one value's, rather than one each.
    bool is_matrix() {
        if (columns().size() < 2 || (keys_.empty() && pasted_.lines.size() == 1)) return false;
        std::vector<std::string> names;
        for (const Column& column : columns()) names.push_back(column.name);
        const auto all = [&](auto test) { return std::all_of(names.begin(), names.end(), test); };
        if (keys_.empty() && all([](const std::string& name) { return name.empty(); })) return true;
        if (!all(
                [](const std::string& name) { return !name.empty() && name.find(':') == std::string::npos; }))
            return false;
        return !matrix_name_.empty() || !across_name_.empty() || all(is_year) ||
               additions_.existing_index("", names, LabelMatch::Exact);
    }

    // Nothing unless the columns have one type.
    std::optional<Plan::Slot> wide_slot(std::span<const Column> group,
                                        const std::vector<std::string>& labels) {
        const auto differs = [&](const Column& column) {
            return column.kind != Field::Kind::Missing && group.front().kind != Field::Kind::Missing &&
                   column.kind != group.front().kind;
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
        const bool wide = !plan_.axes.empty() && count > (across_name_.empty() ? 1 : 0);
        if (std::optional<Plan::Slot> slot = wide ? wide_slot(rest.first(count), labels) : std::nullopt) {
            slot->name = owner;
            plan_.slots.push_back(std::move(*slot));
            rest = rest.subspan(count);
            return;
        }
        const Column& column = rest.front();
        rest = rest.subspan(1);
        if (column.kind == Field::Kind::Missing && column.unit.empty()) return leave_out(column);
        if (std::optional<Literals> literals = writer_.of(column)) {
            plan_.slots.push_back({column.name, {std::move(*literals)}});
            return;
        }
        for (size_t row = 0; row < column.fields.size(); ++row) remark(row, column.fields[row].text);
    }

    void add_slots(const std::string& name) {
        const bool matrix = is_matrix();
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
            slot.name = plan_.slots.size() == 1 && !name.empty() ? additions_.claim(name)
                                                                 : additions_.value_name(slot.name, owner);
        }
    }

    PastedColumns pasted_;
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
    return Planner(std::move(pasted), decimal_mark, units, additions).run(name);
}

}  // namespace graphcal::spreadsheet
