#include "analysis/spreadsheet/plan/source_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/edit/numbers.hpp"
#include "analysis/edit/placeholders.hpp"
#include "analysis/eval/units/si_units.hpp"
#include "analysis/runtime/builtins/calendar.hpp"
#include "analysis/semantics/database/module.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/semantics/text/value_text.hpp"
#include "analysis/spreadsheet/text/words.hpp"
#include "parser/text/characters.hpp"
#include "parser/text/number_text.hpp"

namespace graphcal::spreadsheet {
namespace {

std::string quantity_literal(double si, const DisplayUnit& unit, UnitCatalog& units) {
    const Unit* known = unit.label.empty() ? nullptr : units.find(unit.label);
    return number_text(in_unit(si, unit.scale), NumberStyle::Literal) + (unit.label.empty() ? "" : " ") +
           (known != nullptr ? known->text : unit.label);
}

std::string coordinate_literal(double si, Axis axis, Module& module) {
    UnitCatalog units(module);
    return value_literal(Value(si, axis_data(axis)->display), axis.decl->signature().type, module, units);
}

std::string positions_text(size_t size, Module& module) {
    return fmt::format(fmt::runtime(module.rules().bare_sizes ? "{}" : "Fin({})"), size);
}

}  // namespace

std::optional<DisplayUnit> readable_unit(DisplayUnit unit, Type type, UnitCatalog& units) {
    std::erase(unit.label, ' ');
    const Unit* read = unit.label.empty() ? nullptr : units.find(unit.label);
    if (read == nullptr || read->dimension != type->dimension || !read->declarations.empty())
        return std::nullopt;
    return unit;
}

DisplayUnit copied_unit(const Value& value, Type type, Module& module, UnitCatalog& units) {
    if (const DisplayUnit* own = usable_display(value)) {
        if (std::optional<DisplayUnit> unit = readable_unit(*own, type, units)) return *unit;
    }
    if (const DisplayUnit* si = spelled_unit(coherent_unit(type->dimension, nullptr, module), module)) {
        if (std::optional<DisplayUnit> unit = readable_unit(*si, type, units)) return *unit;
    }
    return {ValuePrinter(module).si_unit(type->dimension), 1};
}

std::string time_literal(Instant instant, TimeScale scale, Module& module) {
    const std::string text = instant_text(instant, scale, nullptr);
    const std::string clock = text.substr(0, text.find(' '));
    const std::string_view scale_name = time_scale_names.at(static_cast<size_t>(scale));
    if (scale == TimeScale::UTC) return fmt::format("datetime(\"{}Z\")", clock);
    if (module.rules().scale_as_argument) return fmt::format("epoch(\"{}\", {})", clock, scale_name);
    return fmt::format("epoch<{}>(\"{}\")", scale_name, clock);
}

std::string key_literal(Axis axis, std::uint32_t position, Module& module) {
    const std::shared_ptr<const AxisData> data = axis_data(axis);
    if (data->kind == AxisData::Kind::Labels) return label_text(axis, data->labels[position], module);
    if (data->kind == AxisData::Kind::Positions)
        return fmt::format("key({}, {})", axis_text(axis, module), position);
    return fmt::format("nearest_key({}, {})", axis_text(axis, module),
                       coordinate_literal(data->coordinate(position), axis, module));
}

std::string constructor_text(Type type, Name constructor, Module& module) {
    const std::string whole = type_text(type, module);
    return written_name(Space::Constructor, *type->decl, constructor, module).value_or(constructor.str()) +
           whole.substr(std::min(whole.find('<'), whole.size()));
}

std::pair<std::string, std::string> lookup_by_position(std::span<const NamedAxis> axes, std::string_view stem,
                                                       Module& module) {
    if (std::all_of(axes.begin(), axes.end(), [](const NamedAxis& axis) { return !axis.coordinates; }))
        return {};
    const EditionRules& rules = module.rules();
    std::vector<std::string> loops;
    std::vector<std::string> subscripts;
    for (const auto& [name, axis] : axes) {
        const std::string variable = unused_name(fmt::format("{}{}", stem, loops.size() + 1), module);
        loops.push_back(variable + ": " + (is_digit(name.front()) ? "range(" + name + ")" : name));
        std::string& subscript = subscripts.emplace_back(variable);
        if (!axis) continue;
        const std::shared_ptr<const AxisData> data = axis_data(axis);
        if (!rules.loop_variables_are_numbers) subscript = fmt::format("coord({})", subscript);
        subscript = data->size == 1
                        ? "0"
                        : fmt::format("to_int(round(({} - ({})) / ({})))", subscript,
                                      coordinate_literal(data->start, axis, module),
                                      coordinate_literal(data->coordinate(1) - data->start, axis, module));
        if (!rules.any_int_subscripts) subscript = fmt::format("fin_key(Fin({}), {})", data->size, subscript);
    }
    return {fmt::format("for {} {{ ", fmt::join(loops, ", ")),
            fmt::format("[{}] }}", fmt::join(subscripts, ", "))};
}

std::string array_literal(Type type, const std::vector<std::string>& cells, Module& module) {
    const std::vector<Axis> axes = type.axes();
    std::vector<std::string> names;
    std::vector<NamedAxis> declared;
    std::vector<std::shared_ptr<const AxisData>> data;
    for (const Axis& axis : axes) {
        const AxisData& own = *data.emplace_back(axis_data(axis));
        declared.push_back(
            {axis_text(axis, module), own.kind == AxisData::Kind::Coordinates ? axis : Axis()});
        names.push_back(own.kind == AxisData::Kind::Labels ? axis_text(axis, module)
                                                           : positions_text(own.size, module));
    }
    const auto has_labels = [&](size_t along) { return data[along]->kind == AxisData::Kind::Labels; };
    const size_t down = axes.size() == 1 ? 0 : axes.size() - 2;
    const size_t width = axes.size() == 1 ? 1 : data.back()->size;
    // A table within a cell has another type of element, and so other variables.
    const auto [before, after] =
        lookup_by_position(declared, snake_case(type_text(type.scalar(), module)) + "_at", module);
    std::string text = fmt::format("{}table[{}] {{", before, fmt::join(names, ", "));
    for (size_t row = 0; row < cells.size() / width; ++row) {
        const size_t entry = row % data[down]->size;
        std::vector<std::string> section(entry == 0 ? down : 0);
        for (size_t along = section.size(), rest = row / data[down]->size; along-- > 0;
             rest /= data[along]->size) {
            const size_t position = rest % data[along]->size;
            section[along] =
                has_labels(along) ? key_literal(axes[along], position, module) : fmt::format("#{}", position);
        }
        if (!section.empty()) text += fmt::format(" [{}]", fmt::join(section, ", "));
        if (entry == 0 && axes.size() > 1 && has_labels(down + 1)) {
            for (const Name& label : data.back()->labels)
                text.append(&label == &data.back()->labels.front() ? " : " : ", ").append(label.text());
            text += ';';
        }
        text += fmt::format(" {}{};", has_labels(down) ? data[down]->labels[entry].str() + ": " : "",
                            fmt::join(std::span(cells).subspan(row * width, width), ", "));
    }
    return text + " }" + after;
}

std::string value_literal(const Value& value, Type type, Module& module, UnitCatalog& units) {
    std::vector<std::string> parts;
    switch (type->kind) {
        case TypeKind::Quantity:
            return quantity_literal(value.real(), copied_unit(value, type, module, units), units);
        case TypeKind::Complex: {
            const DisplayUnit unit = copied_unit(value, type, module, units);
            return fmt::format("complex({}, {})", quantity_literal(value.complex().real(), unit, units),
                               quantity_literal(value.complex().imag(), unit, units));
        }
        case TypeKind::Datetime: return time_literal(value.instant(), type->scale, module);
        case TypeKind::Key: return key_literal(type->axis, value.integer(), module);
        case TypeKind::Indexed:
            for (size_t each = 0; each < value.array().size(); ++each)
                parts.push_back(value_literal(value.array().at(each), type.scalar(), module, units));
            return array_literal(type, parts, module);
        case TypeKind::Record: {
            const Record& record = value.record();
            for (size_t each = 0; each < record.fields.size(); ++each) {
                parts.push_back(record.constructor->fields[each].str() + ": " +
                                value_literal(record.fields[each],
                                              field_type(type, *record.constructor, each), module, units));
            }
            const std::string name = constructor_text(type, record.constructor->name, module);
            return parts.empty() && !name.ends_with('>')
                       ? name
                       : fmt::format("{}({})", name, fmt::join(parts, ", "));
        }
        default: return ValuePrinter(module).line(value, type);
    }
}

}  // namespace graphcal::spreadsheet
