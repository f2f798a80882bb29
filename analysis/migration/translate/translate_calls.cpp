// Translates calls of the built-in functions whose name, type or meaning has changed.

#include <fmt/format.h>

#include <cmath>

#include "analysis/migration/translate/translator.hpp"
#include "analysis/runtime/builtins/calendar.hpp"
#include "analysis/semantics/text/value_text.hpp"

namespace graphcal::migration {

const PreludeFunction* Translator::function_of(ExprId id) const {
    const ExprId callee = lowered().operand(id, 0);
    if (lowered()[id].form != Form::Call || lowered()[callee].form != Form::Name ||
        symbol(callee).decl != nullptr)
        return nullptr;
    return prelude_function(lowered()[callee].name(), rules_);
}

void Translator::call(ExprId id) {
    const PreludeFunction* function = function_of(id);
    if (function == nullptr) return;
    const Span callee = span(lowered().operand(id, 0));
    const auto arguments = lowered().operands(id).subspan(2);
    const auto calls = [&](ExprId other, Builtin builtin) {
        return function_of(other) != nullptr && function_of(other)->builtin == builtin;
    };
    if (function->shape == Shape::Rounding) rounding(id);
    if (function->shape == Shape::FromDays || function->shape == Shape::ToDays)
        day_count(id, function->builtin);
    if (function->shape == Shape::Calendar && rules_.calendar_in_utc &&
        types_[arguments[0]]->scale != TimeScale::UTC)
        patch_.wrap(span(arguments[0]), "to_utc(", ")");

    switch (function->builtin) {
        case Builtin::Min: patch_.replace(callee, arguments.size() == 1 ? "minimum" : "least"); break;
        case Builtin::Max: patch_.replace(callee, arguments.size() == 1 ? "maximum" : "greatest"); break;
        case Builtin::Count:
            if (rules_.real_count && !calls(parents_[id], Builtin::ToInt))
                patch_.wrap(span(id), "to_float(", ")");
            break;
        case Builtin::ToInt: {
            const PreludeFunction* inner = function_of(without_parentheses(arguments[0]));
            const Expr& literal = lowered()[arguments[0]];
            const bool is_whole =
                (inner != nullptr && inner->shape == Shape::Rounding) ||
                (literal.form == Form::Real && literal.real() == std::trunc(literal.real()));
            if (rules_.real_count && calls(arguments[0], Builtin::Count)) {
                patch_.replace(span(id), text(arguments[0]));
            } else if (rules_.to_int_truncates && !is_whole) {
                patch_.wrap(span(arguments[0]), "trunc(", ")");
            }
            break;
        }
        case Builtin::Sign:
            if (rules_.signed_zero_has_a_sign)
                note(callee, "`sign` of zero is now 0, where it was 1",
                     "if zero can occur here, write the choice with `if`");
            break;
        case Builtin::Weekday:
            if (rules_.monday_is_zero)
                patch_.wrap(span(id), is_operand(id) ? "(" : "", is_operand(id) ? " - 1)" : " - 1");
            break;
        case Builtin::Unfold: unfold(id); break;
        case Builtin::Datetime:
        case Builtin::Epoch: datetime(id); break;
        default: break;
    }
}

// A quantity was rounded in SI units.
void Translator::rounding(ExprId id) {
    const Dimension dimension = types_[id]->dimension;
    if (dimension.dimensionless()) return;
    const std::string one = fmt::format("(1.0 {})", ValuePrinter(decl_->module()).si_unit(dimension));
    const ExprId argument = lowered().operand(id, 2);
    const Form form = lowered()[argument].form;
    if (form != Form::Reference && form != Form::Parentheses && form != Form::Subscript && form != Form::Name)
        patch_.wrap(span(argument), "(", ")");
    patch_.suffix(span(argument), " / " + one);
    patch_.suffix(span(id), " * " + one);
    if (is_operand(id)) patch_.wrap(span(id), "(", ")");
}

void Translator::datetime(ExprId id) {
    if (!rules_.scale_as_argument) return;
    const Span callee = span(lowered().operand(id, 0));
    const ExprId literal = lowered().operand(id, 2);
    const ExprId second = lowered().operand(id, 3);
    const std::string_view written = lowered()[literal].name().text();
    const std::optional<WrittenTime> time = parse_time(written, TimeSyntax::Loose);
    const std::optional<WrittenTime> strict = parse_time(written, TimeSyntax::Strict);
    const auto write = [&](Instant clock, std::string_view offset) {
        if (const std::optional<std::string> civil = civil_text(clock))
            patch_.replace(span(literal), fmt::format("\"{}{}\"", *civil, offset));
    };
    const auto drop_second = [&] { patch_.replace({span(literal).end, span(second).end}, ""); };
    const bool is_epoch = function_of(id)->builtin == Builtin::Epoch;
    if (is_epoch) {
        patch_.suffix(callee, fmt::format("<{}>", text(second)));
        drop_second();
    }
    if (!time) return;

    if (second != no_expr) {
        const std::string zone = lowered()[second].name().str();
        const LocalTime local =
            !is_epoch && time_zone_named(zone) ? from_local_time(time->clock, zone) : LocalTime{};
        if (time->offset || time->scale) return;
        if (local.kind != LocalTime::Kind::Unique) {
            drop_second();
            write(local.instant, "Z");
        } else if (!strict) {
            write(time->clock, "");
        }
    } else if (!strict || !strict->offset) {
        const Instant clock{time->clock.seconds - time->offset.value_or(0), time->clock.nanoseconds};
        const TimeScale scale = time->scale.value_or(TimeScale::UTC);
        write(clock, scale == TimeScale::UTC ? "Z" : "");
        if (scale == TimeScale::UTC) return;
        patch_.replace(callee, fmt::format("epoch<{}>", time_scale_names[static_cast<size_t>(scale)]));
        patch_.wrap(span(id), "to_utc(", ")");
    }
}

}  // namespace graphcal::migration
