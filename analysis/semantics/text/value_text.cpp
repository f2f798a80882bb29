#include "analysis/semantics/text/value_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/runtime/builtins/calendar.hpp"
#include "analysis/runtime/values/outcome.hpp"
#include "analysis/semantics/database/database.hpp"
#include "analysis/semantics/text/dimension_text.hpp"
#include "analysis/semantics/text/unit_choice.hpp"
#include "analysis/types/prelude.hpp"
#include "parser/text/number_text.hpp"

namespace graphcal {
namespace {

std::optional<Name> base_unit_in(Module& module, Dimension dimension) {
    for (const Module::Entry& unit : module.units()) {
        if (unit.decl->head().base && unit.decl->signature().type == Type::quantity(dimension))
            return unit.decl->head().name;
    }
    return std::nullopt;
}

std::string_view base_symbol(Dimension::Base base, Module& seen_from) {
    if (base.decl == nullptr) return prelude_dimension(base.name)->unit;
    const std::optional<Name> own = base_unit_in(base.decl->module(), Dimension(base));
    return (own ? *own : base_unit_in(seen_from, Dimension(base)).value_or(base.name)).text();
}

// Whether two neighbours look the same in so many significant digits.
bool coordinates_collide(const AxisData& axis, int digits) {
    const double scale = axis.display != nullptr ? axis.display->scale : 1;
    const double step = std::abs(axis.step / scale);
    // That takes a last digit that is worth more than a step, and the largest numbers are at the ends.
    const auto collide_from = [&](std::uint32_t position, int direction) {
        for (std::uint32_t seen = 1; seen < axis.size; ++seen, position += direction) {
            const double number = axis.coordinate(position) / scale;
            const double last_digit = std::pow(10.0, std::floor(std::log10(std::abs(number))) + 1 - digits);
            if (last_digit < step * (1 + 1e-9)) break;
            if (significant_text(number, digits) ==
                significant_text(axis.coordinate(position + direction) / scale, digits))
                return true;
        }
        return false;
    };
    return collide_from(0, 1) || collide_from(axis.size - 1, -1);
}

const char* gap_word(Outcome::State state) {
    switch (state) {
        case Outcome::State::Unfinished: return "TODO";
        case Outcome::State::Blocked: return "BLOCKED";
        case Outcome::State::Failed:
        case Outcome::State::FailedDependency: return "ERROR";
        default: return "?";
    }
}

}  // namespace

const DisplayUnit* usable_display(const Value& value) {
    const DisplayUnit* display = value.display();
    if (display == nullptr || display->scale == 0) return display;
    const auto fits = [&](double number) {
        const double shown = number / display->scale;
        return std::isfinite(shown) && (shown != 0 || number == 0);
    };
    return fits(value.complex().real()) && fits(value.complex().imag()) ? display : nullptr;
}

std::string ValuePrinter::si_unit(Dimension dimension) const {
    return product_text(dimension, ProductStyle::Unit,
                        [&](Dimension::Base base) { return std::string(base_symbol(base, *module_)); });
}

ValuePrinter::ValuePrinter(Module& module, std::shared_ptr<const UnitChoice> units)
    : module_(&module),
      digits_(module.file().database().preferences().significant_digits),
      units_(std::move(units)) {}

ValuePrinter ValuePrinter::with_digits(int significant_digits) const {
    ValuePrinter printer = *this;
    printer.digits_ = significant_digits;
    printer.crowded_axes_.clear();
    return printer;
}

ValuePrinter ValuePrinter::for_field(const Record& record, size_t field) const {
    ValuePrinter printer = *this;
    if (units_) printer.units_ = units_->for_field(*record.constructor, field);
    return printer;
}

const DisplayUnit* ValuePrinter::display(const Value& value, Type type) const {
    if (!units_ || !takes_unit(type)) return usable_display(value);
    const DisplayUnit* chosen = units_->unit(value, type->dimension);
    return value.kind() == Value::Kind::Array || value.missing() ? chosen
                                                                 : usable_display(value.shown_in(chosen));
}

std::string ValuePrinter::unit(const Value& value, Type type) const {
    if (value.missing() || !takes_unit(type)) return {};
    const DisplayUnit* shown = display(value, type);
    return shown != nullptr ? shown->label : si_unit(type->dimension);
}

double ValuePrinter::scale(const Value& value, Type type) const {
    const DisplayUnit* shown = display(value, type.scalar());
    return shown != nullptr && shown->scale != 0 ? shown->scale : 1;
}

std::string ValuePrinter::number(double number) const {
    return number_style_ == NumberStyle::Significant ? significant_text(number, digits_)
                                                     : number_text(number, number_style_);
}

std::string ValuePrinter::bare(const Value& value, Type type) const {
    switch (value.kind()) {
        case Value::Kind::Real: return number(value.real() / scale(value, type));
        case Value::Kind::Complex: {
            const std::complex<double> shown = value.complex() / scale(value, type);
            return fmt::format("{} {} {}i", number(shown.real()), shown.imag() < 0 ? '-' : '+',
                               number(std::abs(shown.imag())));
        }
        case Value::Kind::Instant: return instant_text(value.instant(), type->scale, value.display());
        case Value::Kind::Record: return value.record().constructor->name.str();
        case Value::Kind::Array: return {};
        case Value::Kind::Missing: return gap_word(value.gap()->state);
        default:
            if (type.is(TypeKind::Bool)) return value.integer() != 0 ? "true" : "false";
            return type.is(TypeKind::Key) ? key(type->axis, value.integer())
                                          : std::to_string(value.integer());
    }
}

std::string ValuePrinter::entry(Axis axis, const AxisData& data, std::uint32_t position) const {
    if (data.kind == AxisData::Kind::Labels && position < data.labels.size())
        return data.labels[position].str();
    if (data.kind != AxisData::Kind::Coordinates) return fmt::format("#{}", position);
    const auto [known, fresh] = crowded_axes_.try_emplace(axis);
    if (fresh)
        known->second = number_style_ == NumberStyle::Significant && coordinates_collide(data, digits_);
    const double coordinate = data.coordinate(position) / (data.display != nullptr ? data.display->scale : 1);
    const std::string text =
        known->second ? number_text(coordinate, NumberStyle::ShortestFixed) : number(coordinate);
    return data.display != nullptr ? text + " " + data.display->label : text;
}

std::string ValuePrinter::key(Axis axis, std::uint32_t position) const {
    const std::shared_ptr<const AxisData> data = axis_data(axis);
    if (!data || data->kind == AxisData::Kind::Positions) return std::to_string(position);
    if (data->kind == AxisData::Kind::Coordinates && units_ && data->display != nullptr)
        return entry(axis, *data, position);
    if (data->kind == AxisData::Kind::Coordinates)
        return line(Value(data->coordinate(position), data->display), axis.decl->signature().type);
    return fmt::format("{}{}{}", axis.name.text(), module_->rules().dotted_labels ? '.' : '#',
                       entry(axis, *data, position));
}

std::string ValuePrinter::axis_name(Axis axis) const {
    return axis.size == nullptr
               ? axis.name.str()
               : fmt::format("{}({})", module_->rules().bare_sizes ? "range" : "Fin", axis.size->text());
}

std::string ValuePrinter::line(const Value& value, Type type, size_t width) const {
    std::string text;
    append(text, value, type, width);
    return text;
}

void ValuePrinter::append(std::string& text, const Value& value, Type type, size_t width) const {
    // Parts are added while they fit; the first always is, so that there is something to see.
    const auto append_parts = [&](size_t count, const auto& append_part) {
        for (size_t each = 0; each < count; ++each) {
            if (each > 0) text += ", ";
            const size_t before = text.size();
            if (before < width || each == 0) append_part(each);
            if (each == 0 || (text.size() > before && text.size() <= width)) continue;
            text.resize(before);
            text += "…";
            return;
        }
    };
    if (value.kind() == Value::Kind::Array) {
        const std::shared_ptr<const AxisData> data = axis_data(type->axis);
        const bool keyed = data && data->kind != AxisData::Kind::Positions;
        text += keyed ? "{ " : "[";
        append_parts(value.array().shape.front(), [&](size_t each) {
            if (keyed) text.append(entry(type->axis, *data, each)).append(": ");
            append(text, value.array().slice(1, each), type->element, width);
        });
        text += keyed ? " }" : "]";
        return;
    }
    text += bare(value, type);
    if (const std::string label = unit(value, type); !label.empty()) text.append(" ").append(label);
    if (value.kind() != Value::Kind::Record || value.record().fields.empty()) return;
    const Record& record = value.record();
    text += '(';
    append_parts(record.fields.size(), [&](size_t each) {
        text.append(record.constructor->fields[each].text()).append(": ");
        for_field(record, each)
            .append(text, record.fields[each], field_type(type, *record.constructor, each), width);
    });
    text += ')';
}

}  // namespace graphcal
