// Lowers numbers, units and types.

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

#include "analysis/model/lowering/lowerer.hpp"

namespace graphcal {
namespace {

bool is_whole(SyntaxNode number) {
    const std::string_view text = number.text();
    return std::none_of(text.begin(), text.end(), [](char c) { return c == '.' || c == 'e' || c == 'E'; });
}

template <typename Number>
std::errc read_number(std::string_view text, Number& number) {
    std::string digits;
    if (text.find('_') != std::string_view::npos) {
        digits = text;
        std::erase(digits, '_');
        text = digits;
    }
    return std::from_chars(text.data(), text.data() + text.size(), number).ec;
}

std::string bare_digits(std::string_view text) {
    std::string digits(text);
    std::erase(digits, '_');
    return digits.erase(0, digits.find_first_not_of('0'));
}

bool is_rounded_whole(SyntaxNode number, double value) {
    return value >= 0x1p53 && is_whole(number) && fmt::format("{:.0f}", value) != bare_digits(number.text());
}

// For a number that is out of range, which says nothing of the side on which it is.
bool is_below_one(std::string_view text) {
    const size_t mark = text.find_first_of("eE");
    const std::string digits = bare_digits(text.substr(0, mark));
    const size_t point = std::min(digits.find('.'), digits.size());
    const double size =
        point > 0 ? static_cast<double>(point) : -static_cast<double>(digits.find_first_not_of(".0"));
    if (mark == std::string_view::npos) return size < 0;
    const std::string_view exponent = text.substr(mark + (text[mark + 1] == '+' ? 2 : 1));
    double power = 0;
    return read_number(exponent, power) == std::errc() ? size + power < 0 : exponent.starts_with('-');
}

}  // namespace

std::optional<double> Lowerer::real(SyntaxNode number) {
    const std::string_view text = number.text();
    if (number.missing()) return std::nullopt;
    if (rules_.unseparated_exponents && text.find('_', text.find_first_of("eE")) != std::string_view::npos) {
        not_in_edition(number.span(), "`_` in an exponent");
    }
    double value = 0;
    if (read_number(text, value) == std::errc()) {
        if (rules_.rounded_whole_scales || !is_rounded_whole(number, value)) return value;
        const std::string rounded = fmt::format("{}.0", text);
        fault(Code::P003, number.span(), "no real number equals this whole number")
            .fixes.push_back(
                {fmt::format("Write `{}`, which is rounded", rounded), {{number.span(), rounded}}});
    } else if (!is_below_one(text)) {
        fault(Code::P003, number.span(), "this number is too large");
    } else if (rules_.literals_can_underflow) {
        return 0;
    } else {
        fault(Code::P003, number.span(), "this number is too small to tell from zero")
            .fixes.push_back({"Write `0.0`", {{number.span(), "0.0"}}});
    }
    return std::nullopt;
}

std::optional<std::uint64_t> Lowerer::whole(SyntaxNode number, std::uint64_t largest) {
    if (number.missing()) return std::nullopt;
    std::uint64_t value = 0;
    if (!is_whole(number)) {
        fault(Code::P003, number.span(), "expected a whole number");
    } else if (read_number(number.text(), value) != std::errc() || value > largest) {
        fault(Code::P003, number.span(), fmt::format("this whole number is larger than {}", largest));
    } else {
        return value;
    }
    return std::nullopt;
}

ExprId Lowerer::whole_number(SyntaxNode node, Form form) {
    const std::optional<std::uint64_t> value = whole(node);
    return add(value ? form : Form::Invalid, node.span(), {}, value.value_or(0));
}

ExprId Lowerer::number(SyntaxNode node) {
    if (is_whole(node)) return whole_number(node, Form::Int);
    const std::optional<double> value = real(node);
    return add(value ? Form::Real : Form::Invalid, node.span(), {},
               std::bit_cast<std::uint64_t>(value.value_or(0)));
}

ExprId Lowerer::quantity(SyntaxNode node) {
    auto parts = node.parts();
    const SyntaxNode number = *parts;
    const SyntaxNode measure = *++parts;
    const std::optional<double> value = real(number);
    if (is_whole(number)) {
        const std::string mended = fmt::format("{}.0", number.text());
        fault(Code::P003, number.span(),
              fmt::format("a number with a unit needs a decimal point: `{}`", mended))
            .fixes.push_back({fmt::format("Write `{}`", mended), {{number.span(), mended}}});
    }
    const Span gap{number.span().end, measure.span().start};
    if (!rules_.quantities_span_lines && gap.of(tree_.text).find_first_of("\r\n") != std::string_view::npos) {
        fault(Code::P001, measure.span(), "a unit must stand on the same line as its number");
    }
    if (rules_.units_start_with_a_name && measure.text().starts_with('('))
        not_in_edition(measure.span(), "unit that starts with `(`");
    const size_t mark = pending_.size();
    unit_factors(measure, 1, 1);
    const ExprId result =
        finish(Form::Quantity, node.span(), mark, std::bit_cast<std::uint64_t>(value.value_or(0)));
    return value ? result : damaged(result);
}

ExprId Lowerer::unit(SyntaxNode node) {
    const size_t mark = pending_.size();
    unit_factors(node, 1, 1);
    return finish(Form::List, node.span(), mark);
}

void Lowerer::unit_factors(SyntaxNode node, std::int64_t numerator, std::int64_t denominator) {
    switch (node.kind()) {
        case Syntax::CompoundUnit: {
            Operator op = Operator::None;
            for (const SyntaxNode part : node.children()) {
                if (part.is(Syntax::Token)) {
                    op = part.is("/") ? Operator::Divide : Operator::Multiply;
                    continue;
                }
                const size_t first = pending_.size();
                unit_factors(part, op == Operator::Divide ? -numerator : numerator, denominator);
                // The operator marks a factor before which the unit could end.
                if (pending_.size() > first && !part.text().starts_with('('))
                    out().exprs[pending_[first]].op = op;
            }
            return;
        }
        case Syntax::Number:
            if (node.text() != "1") {
                fault(Code::P003, node.span(), "only `1` can stand over a unit");
            } else if (rules_.units_start_with_a_name) {
                not_in_edition(node.span(), "`1/` in a unit; write a power of -1");
            }
            return;
        case Syntax::ParenthesizedUnit: {
            const size_t first = pending_.size();
            unit_factors(node.part(0), numerator, denominator);
            for (size_t each = first; each < pending_.size(); ++each)
                out().exprs[pending_[each]].op = Operator::None;
            return;
        }
        case Syntax::UnitPower: {
            const auto power = exponent(node.part(1));
            // Exponents fit 32 bits, so one product fits; anything larger is refused by `factor`.
            const bool fits = std::abs(numerator) <= INT32_MAX && denominator <= INT32_MAX;
            if (power && fits)
                return unit_factors(node.part(0), numerator * power->first, denominator * power->second);
            if (!power) push(add(Form::Invalid, node.span()));
            return unit_factors(node.part(0), numerator, denominator);
        }
        default: push(factor(member_name(node), numerator, denominator, node.span()));
    }
}

std::optional<std::pair<std::int64_t, std::int64_t>> Lowerer::exponent(SyntaxNode node) {
    if (rules_.whole_unit_exponents && node.child("("))
        not_in_edition(node.span(), "exponent in parentheses here");
    const std::optional<std::uint64_t> top = whole(node.part(0), INT32_MAX);
    const std::optional<std::uint64_t> bottom = node.part(1) ? whole(node.part(1), INT32_MAX) : 1;
    if (!top || !bottom) return std::nullopt;
    if (*bottom == 0 || (*top == 0 && !rules_.zero_unit_exponents)) {
        fault(*bottom == 0 ? Code::P003 : Code::P016, node.span(),
              "an exponent here cannot be zero, or divide by it");
        return std::nullopt;
    }
    std::int64_t sign = 1;
    for (const SyntaxNode token : node.children()) sign = token.is("-") ? -sign : sign;
    return std::pair(sign * static_cast<std::int64_t>(*top), static_cast<std::int64_t>(*bottom));
}

ExprId Lowerer::factor(ExprId base, std::int64_t numerator, std::int64_t denominator, Span span) {
    if (numerator == denominator) return base;
    const std::int64_t common = std::gcd(numerator, denominator);
    numerator /= common;
    denominator /= common;
    if (std::abs(numerator) > INT32_MAX || denominator > INT32_MAX) {
        fault(Code::D010, span, "this exponent is too large");
        return damaged(base);
    }
    return add(Form::Factor, span, {base},
               static_cast<std::uint64_t>(numerator) << 32U | static_cast<std::uint64_t>(denominator));
}

ExprId Lowerer::type(SyntaxNode node) {
    const auto each_type = [&](SyntaxNode part) { return type(part); };
    switch (node.kind()) {
        case Syntax::None: return no_expr;
        case Syntax::Number: return whole_number(node, Form::Int);
        case Syntax::Label: return label(node);
        case Syntax::ParenthesizedType: return type(node.part(0));
        case Syntax::PositionalAxis: return positional_axis(node, AxisPlace::Brackets);
        case Syntax::BoundedType: return bounded_type(node);
        case Syntax::IndexedType:
            if (rules_.no_comma_after_axes &&
                node.text().find(',', node.last_part().span().end - node.span().start) !=
                    std::string_view::npos) {
                not_in_edition(node.child("]").span(), "comma after the last axis");
            }
            return list(node.span(), node.parts(), each_type, Form::Indexed);
        case Syntax::GenericType:
            return list(
                node.span(), node.parts(), [&](SyntaxNode part) { return type_argument(part); },
                Form::Generic);
        case Syntax::TypePower: {
            const ExprId base = type(node.part(0));
            const auto power = exponent(node.part(1));
            if (!power) return damaged(base);
            // A power of 1 stays a Factor, which no time scale or index can be.
            if (power->first == power->second)
                return add(Form::Factor, node.span(), {base}, std::uint64_t{1} << 32U | 1U);
            return factor(base, power->first, power->second, node.span());
        }
        case Syntax::TypeOperation: {
            const ExprId result = list(node.span(), node.parts(), each_type, Form::Chain);
            const SyntaxNode sign = *node.children().after_first();
            out().exprs[out().operand(result, 1)].op = operator_named(sign.spelling());
            if (!sign.is("-")) return result;
            fault(rules_.bare_sizes ? Code::P001 : Code::P022, sign.span(),
                  "sizes cannot be subtracted; add to the larger side instead, as in `N + 1`");
            return damaged(result);
        }
        default: return member_name(node);
    }
}

ExprId Lowerer::type_argument(SyntaxNode node) {
    if (!rules_.no_sizes_as_type_arguments || !node.is(Syntax::Number)) return type(node);
    not_in_edition(node.span(), "number as a type argument");
    return add(Form::Invalid, node.span());
}

ExprId Lowerer::bounded_type(SyntaxNode node) {
    auto parts = node.parts();
    const size_t mark = pending_.size();
    push(type(*parts));
    std::vector<std::string_view> seen;
    for (const SyntaxNode bound : ++parts) {
        const std::string_view which = bound.part(0).text();
        const ExprId lowered = named(bound.part(0), expression(bound.part(1)), bound.span());
        if (which != "min" && which != "max") {
            fault(Code::P005, bound.part(0).span(),
                  fmt::format("expected `min` or `max`, found `{}`", which));
            continue;
        }
        if (!rules_.repeated_bounds && std::find(seen.begin(), seen.end(), which) != seen.end()) {
            fault(Code::P021, bound.part(0).span(), fmt::format("`{}` is given twice", which));
        }
        seen.push_back(which);
        push(lowered);
    }
    return finish(Form::Bounded, node.span(), mark);
}

ExprId Lowerer::positional_axis(SyntaxNode node, AxisPlace place) {
    const SyntaxNode word = node.part(0);
    if (!rules_.bare_sizes) {
        if (word.text() == "range") respell(word.span(), "Fin", "for a positional axis", Code::P024);
    } else if (place != AxisPlace::Loop) {
        respell(node.span(), node.part(1).text(), "for a positional axis");
    } else if (word.text() == "Fin") {
        respell(word.span(), "range", "to loop over positions");
    }
    return add(Form::Positional, node.span(), {type(node.part(1))});
}

ExprId Lowerer::axis(SyntaxNode node, AxisPlace place) {
    if (node.is(Syntax::PositionalAxis)) return positional_axis(node, place);
    if (node.is(Syntax::Path) && rules_.unqualified_table_axes && place != AxisPlace::Loop)
        not_in_edition(node.span(), "qualified index in a table's brackets");
    if (!node.is(Syntax::Number)) return member_name(node);
    if (!rules_.bare_sizes) {
        respell(node.span(), fmt::format("Fin({})", node.text()), "for a positional axis", Code::P023);
    } else if (place == AxisPlace::Loop) {
        respell(node.span(), fmt::format("range({})", node.text()), "to loop over positions");
    }
    return add(Form::Positional, node.span(), {type(node)});
}

}  // namespace graphcal
