#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>

#include "analysis/edit/placeholders.hpp"
#include "analysis/semantics/database/module.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/spreadsheet/plan/plan.hpp"
#include "analysis/spreadsheet/plan/source_text.hpp"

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
        const bool looked_up = std::any_of(plan_.axes.begin(), plan_.axes.end(), [](const Index& axis) {
            return axis.coordinates.decl != nullptr;
        });
        const bool together = !plan_.axes.empty() && !looked_up && !(numbered && rules_.labelled_slot_rows) &&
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

    std::vector<NamedAxis> declared_axes(const Plan::Slot& slot) const {
        std::vector<NamedAxis> axes;
        for (const Index& axis : plan_.axes)
            axes.push_back({axis.coordinates ? axis_text(axis.coordinates, additions_.module()) : axis.name,
                            axis.coordinates});
        if (slot.across) axes.push_back({slot.across->name, {}});
        return axes;
    }

    // Only a node can hold a `todo`, or have a private type.
    std::string heading(const Plan::Slot& slot) {
        std::string type = slot.columns.front().type;
        if (!plan_.axes.empty()) {
            std::vector<std::string> names;
            for (NamedAxis& axis : declared_axes(slot)) names.push_back(std::move(axis.name));
            const bool compound =
                type.find('<') == std::string::npos && type.find_first_of(" ^") != std::string::npos;
            type = fmt::format("{}{}{}[{}]", compound ? "(" : "", type, compound ? ")" : "",
                               fmt::join(names, ", "));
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
    void end_line(size_t first_place, size_t places, const Plan::Slot& first) {
        const bool with_remarks = &first == &plan_.slots.front();
        std::vector<std::string> remarks;
        for (size_t place = first_place; with_remarks && place < first_place + places; ++place) {
            const std::string& remark = plan_.remarks[plan_.order[place]];
            if (remark.empty()) continue;
            remarks.push_back(places == 1 ? remark
                                          : plan_.axes.back().labels[place - first_place] + ": " + remark);
        }
        text_ += remarks.empty() ? ";\n" : fmt::format("; // {}\n", fmt::join(remarks, "; "));
    }

    void declaration(std::span<const Plan::Slot> slots) {
        for (const Plan::Slot& slot : slots) text_ += (&slot == &slots.front() ? "" : ",\n") + heading(slot);
        if (plan_.axes.empty()) {
            text_ += " = " + cell(slots.front().columns.front(), 0);
            return end_line(0, 1, slots.front());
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
        // A table of one value has sections only from three axes on, so its last axis runs across.
        const bool folded = !multiple && !slots.front().across && plan_.axes.size() > 1;
        if (folded && !plan_.axes.back().positional) header = plan_.axes.back().labels;
        const size_t down = plan_.axes.size() - (folded ? 2 : 1);
        const size_t places = folded ? plan_.axes.back().labels.size() : 1;
        const auto [before, after] =
            lookup_by_position(declared_axes(slots.front()), "at", additions_.module());
        text_ += fmt::format(" = {}table[{}{}] {{\n", before,
                             fmt::join(axis_names(multiple ? nullptr : &slots.front()), ", "),
                             multiple ? fmt::format(", ({})", fmt::join(tuple, ", ")) : "");
        const Index& rows = plan_.axes[down];
        for (size_t line = 0; line < plan_.order.size() / places; ++line) {
            const size_t entry = line % rows.labels.size();
            if (entry == 0) start_section(line / rows.labels.size(), down, header);
            std::vector<std::string> cells;
            for (size_t place = line * places; place < (line + 1) * places; ++place) {
                for (const Plan::Slot& slot : slots) {
                    for (const Literals& column : slot.columns)
                        cells.push_back(cell(column, plan_.order[place]));
                }
            }
            text_ +=
                fmt::format("{}{}", rows.positional ? "" : rows.labels[entry] + ": ", fmt::join(cells, ", "));
            end_line(line * places, places, slots.front());
        }
        text_ += "}" + after + ";\n";
    }

    void start_section(size_t number, size_t axes, const std::vector<std::string>& header) {
        std::vector<std::string> keys(axes);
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
