// Checks the built-in functions on instants. Their texts are literals, and are read here.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/runtime/builtins/calendar.hpp"
#include "analysis/semantics/check/checker.hpp"
#include "analysis/semantics/resolve/rewrites.hpp"

namespace graphcal {
namespace {

std::optional<WrittenTime> read_time(std::string_view text, const EditionRules& rules) {
    const std::optional<WrittenTime> time =
        parse_time(text, rules.free_datetime_spellings ? TimeSyntax::Loose : TimeSyntax::Strict);
    return time || !rules.any_iso_civil_time ? time : parse_iso_civil_time(text);
}

void offer_text(ExprDiagnostic& diagnostic, ExprId literal, std::string_view text) {
    diagnostic.fixes.push_back({fmt::format("Write `{}`", text), literal, fmt::format("\"{}\"", text)});
}

// Reports a civil time in a form that other editions take. Returns false if the text is no such time.
bool report_other_form(Resolver& resolver, ExprId literal) {
    const std::optional<WrittenTime> time = parse_iso_civil_time(resolver.lowered[literal].name().text());
    if (!time || resolver.rules.datetimes_read_when_run) return false;
    ExprDiagnostic& diagnostic = resolver.report(
        Code::D028, literal, "this edition writes a date and time in full, as in \"2024-11-05T12:00:00\"");
    if (const std::optional<std::string> text = civil_text(time->clock))
        offer_text(diagnostic, literal, *text);
    return true;
}

// `utc` is the second before it, if the time is on a clock that has leap seconds.
Typed refuse_sixtieth_second(Resolver& resolver, ExprId literal, const WrittenTime& time,
                             std::optional<Instant> utc) {
    ExprDiagnostic& diagnostic = resolver.report(Code::D028, literal, "a time cannot have the second `:60`");
    if (const std::optional<Instant> atomic = utc ? leap_second_after(*utc) : std::nullopt)
        diagnostic.message +=
            fmt::format("; this leap second is `epoch<TAI>(\"{}\")`", civil_text(*atomic).value_or(""));
    const std::string_view written = resolver.lowered[literal].name().text();
    if (const std::optional<std::string> text = civil_text(time.clock))
        offer_text(diagnostic, literal,
                   *text + std::string(time.offset ? written.substr(written.find_last_of("Zz+-")) : ""));
    return {};
}

}  // namespace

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
    const auto instant_at = [&](Instant utc) {
        constexpr std::int64_t last_second = 253'402'207'200;
        return utc.seconds > last_second && rules.last_datetime_literal
                   ? refuse(Code::D028, arguments[0],
                            "the last instant that can be written is \"9999-12-30T22:00:00Z\"")
                   : emitter_.constant(type, Value(utc));
    };
    const std::optional<WrittenTime> time = read_time(*text, rules);
    if (arguments.size() == 1) {
        if (!time || (!time->offset && !rules.free_datetime_spellings)) {
            return refuse(Code::D028, arguments[0],
                          "expected a real date and time with its offset, such as \"2024-11-05T12:00:00Z\"");
        }
        const Instant written{time->clock.seconds - time->offset.value_or(0), time->clock.nanoseconds};
        if (time->sixtieth_second && !rules.sixtieth_second)
            return refuse_sixtieth_second(*this, arguments[0], *time, written);
        return instant_at(rescale(written, time->scale.value_or(TimeScale::UTC), TimeScale::UTC));
    }
    if (!time_zone_named(*zone))
        return refuse(Code::D007, arguments[1],
                      "unknown time zone; expected a name such as \"Europe/Paris\"");
    if (!time && report_other_form(*this, arguments[0])) return {};
    if (!time || time->offset || time->scale) {
        return refuse(Code::D028, arguments[0],
                      "expected a real local date and time, such as \"2024-11-05T12:00:00\"");
    }
    const LocalTime local = from_local_time(time->clock, *zone);
    if (time->sixtieth_second && !rules.sixtieth_second)
        return refuse_sixtieth_second(*this, arguments[0], *time, local.instant);
    if (local.kind != LocalTime::Kind::Unique && !rules.ambiguous_local_times) {
        return local.kind == LocalTime::Kind::Skipped
                   ? refuse(Code::D024, arguments[0],
                            "the clocks skip this time; write the instant with an offset")
                   : refuse(Code::D025, arguments[0],
                            "the clocks show this time twice; write the instant with an offset");
    }
    return instant_at(local.instant);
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
    const std::optional<WrittenTime> time = read_time(*text, rules);
    if (!time && report_other_form(*this, arguments[0])) return {};
    if (time && !time->offset && !time->scale) {
        if (!time->sixtieth_second || rules.sixtieth_second)
            return emitter_.constant(Type::datetime(*scale), Value(time->clock));
        return refuse_sixtieth_second(*this, arguments[0], *time,
                                      *scale == TimeScale::UTC ? std::optional(time->clock) : std::nullopt);
    }
    const char* problem = "expected a real date and time without an offset, such as \"2024-11-05T12:00:00\"";
    if (rules.datetimes_read_when_run) return emitter_.fail(Type::datetime(*scale), problem);
    report(Code::D028, arguments[0], problem);
    return {};
}

void Checker::report_julian_date(ExprId id, const Expect& expect) {
    using enum ExprDiagnostic::Edit::Kind;
    const ExprId name = lowered.operand(id, 0);
    const std::string_view function = lowered[name].name().text();
    const auto arguments = arguments_of(id);
    Type given;
    for (const ExprId each : arguments) given = check(each).type;
    ExprDiagnostic& diagnostic =
        report(Code::N038, name,
               fmt::format("this edition has no `{}`; count days as the difference of two instants on "
                           "the time scale that you need",
                           function));
    if (arguments.size() != 1) return;
    const ExprId written = arguments[0];
    const std::string_view days_to_1970 = function.ends_with("mjd") ? "40587.0" : "2440587.5";
    ExprDiagnostic::Fix fix{"Count the days of UTC from the Unix time"};
    if (function.starts_with("to") && given.is(TypeKind::Datetime)) {
        fix.edits.push_back({Replace, name, expect.outermost ? "to_unix" : "(to_unix"});
        if (given->scale != TimeScale::UTC) wrap_in_call(fix, lowered, {written}, "to_utc");
        fix.edits.push_back(
            {After, id, fmt::format(" / 86400.0 + {}{}", days_to_1970, expect.outermost ? "" : ")")});
    } else if (function.starts_with("from") && (given.is(TypeKind::Int) || given == Type::quantity())) {
        const bool loose = lowered[written].form == Form::If || lowered[written].form == Form::Match;
        fix.edits = {{Replace, name, "from_unix"}, {Before, written, loose ? "((" : "("}};
        if (given.is(TypeKind::Int)) make_real(fix, lowered, {written});
        fix.edits.push_back(
            {After, written, fmt::format("{} - {}) * 86400.0", loose ? ")" : "", days_to_1970)});
    }
    if (!fix.edits.empty()) diagnostic.fixes.push_back(std::move(fix));
}

Typed Checker::datetime_function(ExprId id, const PreludeFunction& function) {
    if (!has_arity(id, 1)) return {};
    const ExprId written = arguments_of(id)[0];
    if (function.shape == Shape::FromDays) {
        Typed number = check(written);
        if (number.type.is(TypeKind::Int) && !rules.from_unix_of_int) {
            offer_real(
                report(Code::D001, written,
                       fmt::format("expected a plain number for `{}`, found `Int`", function.name.text())),
                lowered, {written});
            return {};
        }
        number = as_real(number);
        if (number.type != Type::quantity()) return mismatch(written, "a plain number", number.type);
        return apply(Type::datetime(TimeScale::UTC), function.builtin, {number});
    }
    const Typed instant =
        argument(written, TypeKind::Datetime, fmt::format("a `Datetime` for `{}`", function.name.text()));
    if (function.builtin == Builtin::ToUnix && instant && instant.type->scale != TimeScale::UTC &&
        !rules.to_unix_of_any_scale) {
        ExprDiagnostic& diagnostic = report(
            Code::D001, written,
            fmt::format("a Unix time counts on the UTC clock, but this is {}; convert it with `to_utc`",
                        quoted(instant.type)));
        wrap_in_call(diagnostic.fixes.emplace_back(ExprDiagnostic::Fix{"Convert with `to_utc`"}), lowered,
                     {written}, "to_utc");
        return {};
    }
    const Type result = function.shape == Shape::Rescale  ? Type::datetime(target_scale(function.builtin))
                        : function.shape == Shape::ToDays ? Type::quantity()
                                                          : Type::integer();
    return apply(result, function.builtin, {instant}, static_cast<std::uint32_t>(instant.type->scale));
}

}  // namespace graphcal
