// Checks the built-in functions on instants. Their texts are literals, and are read here.

#include <fmt/format.h>

#include "analysis/runtime/builtins/calendar.hpp"
#include "analysis/semantics/check/checker.hpp"

namespace graphcal {

std::optional<std::string> Checker::string_literal(ExprId id) {
    if (lowered[id].form == Form::String) return lowered[id].name().str();
    mismatch(id, "text in quotes", check(id).type);
    return std::nullopt;
}

Typed Checker::datetime_literal(ExprId id) {
    const auto arguments = arguments_of(id);
    if (arguments.empty() || arguments.size() > 2) {
        report(rules.datetimes_read_when_run ? Code::N006 : Code::N036, lowered.operand(id, 0),
               "`datetime` takes a text, and perhaps a time zone");
        return {};
    }
    const std::optional<std::string> text = string_literal(arguments[0]);
    const std::optional<std::string> zone =
        arguments.size() == 2 ? string_literal(arguments[1]) : std::string();
    if (!text || !zone) return {};
    const Type type = Type::datetime(TimeScale::UTC);
    const auto refuse = [&](Code code, ExprId at, std::string message) {
        if (rules.datetimes_read_when_run) return emitter_.fail(type, message);
        report(code, at, std::move(message));
        return Typed{};
    };
    const std::optional<WrittenTime> time = parse_time(*text, rules.free_datetime_spellings);
    if (arguments.size() == 1) {
        if (!time || (!time->offset && !rules.free_datetime_spellings)) {
            return refuse(Code::D028, arguments[0],
                          "expected a real date and time with its offset, such as \"2024-11-05T12:00:00Z\"");
        }
        const Instant written{time->clock.seconds - time->offset.value_or(0), time->clock.nanoseconds};
        return emitter_.constant(
            type, Value(rescale(written, time->scale.value_or(TimeScale::UTC), TimeScale::UTC)));
    }
    if (!time_zone_named(*zone))
        return refuse(Code::D007, arguments[1],
                      "unknown time zone; expected a name such as \"Europe/Paris\"");
    if (!time || time->offset || time->scale) {
        return refuse(Code::D028, arguments[0],
                      "expected a real local date and time, such as \"2024-11-05T12:00:00\"");
    }
    const LocalTime local = from_local_time(time->clock, *zone);
    if (local.kind != LocalTime::Kind::Unique && !rules.ambiguous_local_times) {
        return local.kind == LocalTime::Kind::Skipped
                   ? refuse(Code::D024, arguments[0],
                            "the clocks skip this time; write the instant with an offset")
                   : refuse(Code::D025, arguments[0],
                            "the clocks show this time twice; write the instant with an offset");
    }
    return emitter_.constant(type, Value(local.instant));
}

Typed Checker::epoch_literal(ExprId id) {
    const auto arguments = arguments_of(id);
    const auto generics = lowered.operands(lowered.operand(id, 1));
    if (!rules.scale_as_argument && generics.size() != 1) {
        report(Code::D023, lowered.operand(id, 0),
               "this edition writes the time scale as a type argument: `epoch<TT>(\"...\")`");
        return {};
    }
    if (arguments.size() != (rules.scale_as_argument ? 2U : 1U)) {
        report(Code::N006, lowered.operand(id, 0),
               rules.scale_as_argument ? "`epoch` takes a text and a time scale" : "`epoch` takes one text");
        return {};
    }
    const ExprId written = rules.scale_as_argument ? arguments[1] : generics[0];
    const std::optional<TimeScale> scale =
        lowered[written].form == Form::Name ? time_scale_named(lowered[written].name().text()) : std::nullopt;
    if (!scale && rules.scale_as_argument) return mismatch(written, "a time scale", check(written).type);
    if (!scale) {
        const Name name = lowered.name_of(written);
        report(
            lowered[written].form == Form::Name && name != "Int" && name != "Bool" && name != "Dimensionless"
                ? Code::D030
                : Code::D029,
            written, fmt::format("expected a time scale: {}", fmt::join(time_scale_names, ", ")));
        return {};
    }
    mention(written, {.kind = SymbolKind::BuiltinType, .name = lowered[written].name()});
    const std::optional<std::string> text = string_literal(arguments[0]);
    if (!text) return {};
    const std::optional<WrittenTime> time = parse_time(*text, rules.free_datetime_spellings);
    if (time && !time->offset && !time->scale)
        return emitter_.constant(Type::datetime(*scale), Value(time->clock));
    const char* problem = "expected a real date and time without an offset, such as \"2024-11-05T12:00:00\"";
    if (rules.datetimes_read_when_run) return emitter_.fail(Type::datetime(*scale), problem);
    report(Code::D028, arguments[0], problem);
    return {};
}

Typed Checker::datetime_function(ExprId id, const PreludeFunction& function) {
    if (!has_arity(id, 1)) return {};
    const ExprId written = arguments_of(id)[0];
    if (function.shape == Shape::FromDays) {
        Typed number = check(written);
        if (number.type.is(TypeKind::Int)) number = emitter_.emit(Type::quantity(), Op::ToReal, number.code);
        if (number.type != Type::quantity()) return mismatch(written, "a plain number", number.type);
        return apply(Type::datetime(TimeScale::UTC), function.builtin, {number});
    }
    const Typed instant =
        argument(written, TypeKind::Datetime, fmt::format("a `Datetime` for `{}`", function.name.text()));
    const Type result = function.shape == Shape::Rescale  ? Type::datetime(target_scale(function.builtin))
                        : function.shape == Shape::ToDays ? Type::quantity()
                                                          : Type::integer();
    return apply(result, function.builtin, {instant}, static_cast<std::uint32_t>(instant.type->scale));
}

}  // namespace graphcal
