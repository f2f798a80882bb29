#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "analysis/edit/placeholders.hpp"
#include "analysis/semantics/database/module.hpp"
#include "analysis/spreadsheet/plan/plan.hpp"

namespace graphcal::spreadsheet {
namespace {

class PlanWriter {
public:
    PlanWriter(const Plan& plan, Additions& additions)
        : plan_(plan), additions_(additions), rules_(additions.module().rules()) {}

    std::string run() {
        const auto wide = [](const Plan::Slot& slot) { return slot.across.has_value(); };
        const auto numbered_across = [](const Plan::Slot& slot) {
            return slot.across && slot.across->positional;
        };
        const bool numbered = std::any_of(plan_.axes.begin(), plan_.axes.end(),
                                          [](const Index& axis) { return axis.positional; });
        const bool together = !plan_.axes.empty() && !(numbered && rules_.labelled_slot_rows) &&
                              std::count_if(plan_.slots.begin(), plan_.slots.end(), wide) < 2 &&
                              std::none_of(plan_.slots.begin(), plan_.slots.end(), numbered_across);
        const size_t step = together ? plan_.slots.size() : 1;
        for (size_t first = 0; first < plan_.slots.size(); first += step) {
            if (first > 0 && !plan_.axes.empty()) text_ += '\n';
            declaration(std::span(plan_.slots).subspan(first, step));
        }
        if (blanks_ > 0) {
            additions_.notes.push_back(
                fmt::format("{} to be filled in, marked `{}`.",
                            blanks_ == 1 ? "One value is" : fmt::format("{} values are", blanks_),
                            has_holes() ? "todo" : unknown_name(additions_.module())));
        }
        return std::move(text_);
    }

private:
    bool has_holes() const { return rules_.holes; }

    std::vector<std::string> axis_names(const Plan::Slot* slot) const {
        std::vector<std::string> names;
        names.reserve(plan_.axes.size() + 1);
        for (const Index& axis : plan_.axes) names.push_back(axis.name);
        if (slot != nullptr && slot->across) names.push_back(slot->across->name);
        return names;
    }

    // Only a node can hold a `todo`, or have a private type.
    std::string heading(const Plan::Slot& slot) {
        std::string type = slot.columns.front().type;
        if (!plan_.axes.empty()) {
            const bool compound = type.find_first_of(" ^") != std::string::npos;
            type = fmt::format("{}{}{}[{}]", compound ? "(" : "", type, compound ? ")" : "",
                               fmt::join(axis_names(&slot), ", "));
        }
        const bool unfinished =
            has_holes() && std::any_of(slot.columns.begin(), slot.columns.end(), [](const Literals& column) {
                return std::find(column.cells.begin(), column.cells.end(), "") != column.cells.end();
            });
        const std::string hidden = additions_.private_name_in(type);
        if (!hidden.empty())
            additions_.notes.push_back(
                fmt::format("Nodes stand in place of params, since `{}` is not `pub`.", hidden));
        return fmt::format("{} {}: {}", unfinished || !hidden.empty() ? "node" : "param", slot.name, type);
    }

    std::string cell(const Literals& column, size_t row) {
        if (!column.cells[row].empty()) return column.cells[row];
        ++blanks_;
        return has_holes() ? hole_text(column.type) : unknown_name(additions_.module());
    }

    // The remarks are written once, beside the rows of the first declaration.
    void end_line(size_t row, const Plan::Slot& first) {
        const bool with_remark = &first == &plan_.slots.front();
        text_ += with_remark && !plan_.remarks[row].empty() ? "; // " + plan_.remarks[row] + "\n" : ";\n";
    }

    void declaration(std::span<const Plan::Slot> slots) {
        for (const Plan::Slot& slot : slots) text_ += (&slot == &slots.front() ? "" : ",\n") + heading(slot);
        if (plan_.axes.empty()) {
            text_ += " = " + cell(slots.front().columns.front(), 0);
            return end_line(0, slots.front());
        }
        const bool multiple = slots.size() > 1;
        std::vector<std::string> tuple;
        std::vector<std::string> header;
        for (const Plan::Slot& slot : slots) {
            tuple.push_back(slot.across ? slot.across->name : "_");
            if (slot.across && !slot.across->positional)
                header.insert(header.end(), slot.across->labels.begin(), slot.across->labels.end());
            if (!slot.across && multiple) header.emplace_back("_");
        }
        text_ += fmt::format(" = table[{}{}] {{\n",
                             fmt::join(axis_names(multiple ? nullptr : &slots.front()), ", "),
                             multiple ? fmt::format(", ({})", fmt::join(tuple, ", ")) : "");
        const Index& rows = plan_.axes.back();
        for (size_t place = 0; place < plan_.order.size(); ++place) {
            const size_t entry = place % rows.labels.size();
            if (entry == 0) start_section(place / rows.labels.size(), header);
            std::vector<std::string> cells;
            for (const Plan::Slot& slot : slots) {
                for (const Literals& column : slot.columns) cells.push_back(cell(column, plan_.order[place]));
            }
            text_ +=
                fmt::format("{}{}", rows.positional ? "" : rows.labels[entry] + ": ", fmt::join(cells, ", "));
            end_line(plan_.order[place], slots.front());
        }
        text_ += "};\n";
    }

    void start_section(size_t number, const std::vector<std::string>& header) {
        std::vector<std::string> keys(plan_.axes.size() - 1);
        for (size_t along = keys.size(); along-- > 0; number /= plan_.axes[along].labels.size())
            keys[along] = additions_.key(plan_.axes[along], number % plan_.axes[along].labels.size());
        if (!keys.empty()) text_ += fmt::format("[{}]\n", fmt::join(keys, ", "));
        if (!header.empty()) text_ += fmt::format(": {};\n", fmt::join(header, ", "));
    }

    const Plan& plan_;
    Additions& additions_;
    const EditionRules& rules_;
    std::string text_;
    size_t blanks_ = 0;
};

}  // namespace

std::string declarations_of(const Plan& plan, Additions& additions) {
    return PlanWriter(plan, additions).run();
}

}  // namespace graphcal::spreadsheet
