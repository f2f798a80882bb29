#include "analysis/semantics/resolve/rewrites.hpp"

#include <fmt/format.h>

namespace graphcal {
namespace {

using EditKind = ExprDiagnostic::Edit::Kind;

ExprId last_of(const Side& side) {
    return side.through != no_expr ? side.through : side.at;
}

bool is_parenthesised(const LoweredDecl& lowered, const Side& side) {
    return side.through == no_expr && lowered[side.at].form == Form::Parentheses;
}

// As a real, with its sign; empty if the side is no whole-number literal.
std::optional<std::string> literal_as_real(const LoweredDecl& lowered, const Side& side) {
    const bool negated = lowered[side.at].form == Form::Negate;
    const Expr& number = lowered[negated ? lowered.operand(side.at, 0) : side.at];
    if (side.through != no_expr || number.form != Form::Int) return std::nullopt;
    return fmt::format("{}{}.0", negated ? "-" : "", number.integer());
}

ExprDiagnostic::Fix rounded_quotient(const LoweredDecl& lowered, const Side& left, const Side& right,
                                     std::string_view function, std::string_view direction) {
    ExprDiagnostic::Fix fix{fmt::format("Round {} with `{}`", direction, function)};
    fix.edits = {{EditKind::Before, left.at, fmt::format("{}(", function)},
                 {EditKind::Comma, last_of(left), "", right.at},
                 {EditKind::After, right.at, ")"}};
    for (const Side& side : {left, right}) {
        if (is_parenthesised(lowered, side)) fix.edits.push_back({EditKind::Unwrap, side.at});
    }
    return fix;
}

}  // namespace

void wrap_in_call(ExprDiagnostic::Fix& fix, const LoweredDecl& lowered, const Side& side,
                  std::string_view function) {
    const bool enclosed = is_parenthesised(lowered, side);
    fix.edits.push_back({EditKind::Before, side.at, fmt::format("{}{}", function, enclosed ? "" : "(")});
    if (!enclosed) fix.edits.push_back({EditKind::After, last_of(side), ")"});
}

void make_real(ExprDiagnostic::Fix& fix, const LoweredDecl& lowered, const Side& side) {
    const std::optional<std::string> literal = literal_as_real(lowered, side);
    if (!literal) return wrap_in_call(fix, lowered, side, "to_float");
    fix.edits.push_back({EditKind::Replace, side.at, *literal});
}

void offer_real(ExprDiagnostic& diagnostic, const LoweredDecl& lowered, const Side& side) {
    const std::optional<std::string> literal = literal_as_real(lowered, side);
    diagnostic.message += literal ? fmt::format("; a real number is written `{}`", *literal)
                                  : "; convert the `Int` with `to_float`";
    diagnostic.fixes.push_back({literal ? fmt::format("Write `{}`", *literal) : "Convert with `to_float`"});
    make_real(diagnostic.fixes.back(), lowered, side);
}

void report_int_quotient(Resolver& resolver, const Side& left, const Side& right, Type likelier) {
    const LoweredDecl& lowered = resolver.lowered;
    ExprDiagnostic& diagnostic =
        resolver.report(Code::D043, left.at,
                        "`/` does not say how to round the quotient of two `Int`s; use `div_trunc`, "
                        "`div_floor` or `div_ceil`, or divide reals");
    diagnostic.through = right.at;
    diagnostic.fixes = {rounded_quotient(lowered, left, right, "div_trunc", "toward zero"),
                        rounded_quotient(lowered, left, right, "div_floor", "down"),
                        rounded_quotient(lowered, left, right, "div_ceil", "up")};
    ExprDiagnostic::Fix real{"Divide as reals"};
    make_real(real, lowered, left);
    if (!resolver.rules.int_scaling || literal_as_real(lowered, right)) make_real(real, lowered, right);
    diagnostic.fixes.insert(likelier.is(TypeKind::Int) ? diagnostic.fixes.end() : diagnostic.fixes.begin(),
                            std::move(real));
}

void report_utc_arithmetic(Resolver& resolver, const Side& run, std::span<const Side> instants) {
    ExprDiagnostic& diagnostic =
        resolver.report(Code::D044, run.at,
                        "the UTC clock has leap seconds, so `+` and `-` do not take its instants; "
                        "convert them with `to_tai` first");
    diagnostic.through = run.through;
    ExprDiagnostic::Fix fix{"Compute on the TAI clock"};
    const bool gives_instant = run.type.is(TypeKind::Datetime);
    if (gives_instant) fix.edits.push_back({EditKind::Before, run.at, "to_utc("});
    for (const Side& instant : instants) wrap_in_call(fix, resolver.lowered, instant, "to_tai");
    if (gives_instant) fix.edits.push_back({EditKind::After, run.through, ")"});
    diagnostic.fixes.push_back(std::move(fix));
}

}  // namespace graphcal
