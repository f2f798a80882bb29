#include "analysis/eval/witness_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "analysis/eval/printer.hpp"
#include "analysis/eval/units/value_units.hpp"
#include "analysis/semantics/database/database.hpp"
#include "analysis/semantics/database/file.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal {
namespace {

using Witness = Outcome::Witness;

ValuePrinter comparison_printer(Computation& assertion, std::uint32_t comparison, Type type,
                                std::span<const Witness* const> witnesses) {
    std::vector<Value> sides;
    for (const Witness* witness : witnesses) {
        if (witness->comparison != comparison) continue;
        const DisplayUnit* limit = witness->expected.display();
        sides.push_back(witness->expected);
        sides.push_back(limit != nullptr ? witness->actual.shown_in(limit) : witness->actual);
    }
    Module& reader = reader_of(assertion);
    ValueUnits::Subject subject{
        .type = type,
        .values = [sides] { return sides; },
        .trace = [&assertion, comparison] { return trace_of(assertion).field(traced_name(comparison)); }};
    return {reader, std::make_shared<const ValueUnits>(std::move(subject), reader)};
}

std::string tolerance_text(const Witness& witness, const Value& margin, Type type,
                           const ValuePrinter& printer, int digits) {
    const auto [actual, expected] = printer.apart(witness.actual, witness.expected, type);
    const double distance = std::abs(witness.actual.real() - witness.expected.real());
    const auto [off, allowed] = printer.apart(Value(distance), margin, type);
    // Rounded, the numbers may seem to be within the margin.
    const double rounding = std::max(std::abs(witness.actual.real()), std::abs(witness.expected.real())) *
                            std::pow(10.0, 1 - digits);
    return fmt::format("{} is not within {} of {}{}", actual, allowed, expected,
                       distance - margin.real() < 2 * rounding ? ", but off by " + off : "");
}

std::string comparison_text(const Witness& witness, Type type, const ValuePrinter& printer,
                            WitnessWording wording) {
    const auto [left, right] = printer.apart(witness.actual, witness.expected, type);
    if (witness.actual.equals(witness.expected)) return "both sides are " + left;
    return wording == WitnessWording::Brief ? fmt::format("{} against {}", left, right)
                                            : fmt::format("the left side is {}, the right {}", left, right);
}

// On one line, without its comments, and cut short if it is long.
std::string formula_excerpt(std::string_view formula) {
    constexpr size_t longest = 72;
    std::string text;
    Offset end = 0;
    for (Token token = next_token(formula, 0); token.kind != TokenKind::End;
         token = next_token(formula, end)) {
        if (token.span.start > end) text += ' ';
        if (text.size() + token.text.size() > longest) return text + "…";
        text += token.text;
        end = token.span.end;
    }
    return text;
}

// The comparison whose right side is at that place, with any `!` before it. Empty if it is all that is
// asserted of an entry.
std::string quoted_comparison(Decl& assertion, std::uint32_t place) {
    const LoweredDecl& lowered = assertion.lowered();
    std::optional<Span> span;
    bool is_part = false;
    ExprId inner = no_expr;
    for (const ExprId id : lowered.ids()) {
        const auto operands = lowered.operands(id);
        const auto found = std::find_if(operands.begin(), operands.end(), [&](ExprId operand) {
            return span ? operand == inner : place != 0 && operand.index() == place;
        });
        if (found == operands.end()) continue;
        const Form form = lowered[id].form;
        inner = id;
        if (!span) {
            if (form != Form::Chain) return {};
            span = Span{assertion.span(operands.front()).start, assertion.span(*found).end};
            is_part = *found != operands.back();
            continue;
        }
        if (form == Form::Not) span = assertion.span(id);
        is_part =
            is_part || form == Form::Not || form == Form::Chain || form == Form::If || form == Form::Match;
    }
    return span && is_part ? formula_excerpt(span->of(assertion.file().source().text())) : std::string();
}

}  // namespace

std::vector<std::string> witness_texts(Computation& assertion, std::span<const std::uint32_t> offsets,
                                       WitnessWording wording) {
    constexpr size_t most_for_an_entry = 3;
    std::vector<const Witness*> witnesses;
    for (const Witness& witness : assertion.outcome().witness) {
        if (std::count(offsets.begin(), offsets.end(), witness.offset) > 0) witnesses.push_back(&witness);
    }
    const Body& body = assertion.decl().body(assertion.instance().env());
    const int digits = assertion.decl().file().database().preferences().significant_digits;
    const auto text_of = [&](const Witness& witness) {
        const Type type = body.compared[witness.comparison];
        const ValuePrinter printer = comparison_printer(assertion, witness.comparison, type, witnesses);
        if (witness.margin) return tolerance_text(witness, *witness.margin, type, printer, digits);
        const std::string quoted = quoted_comparison(assertion.decl(), witness.comparison);
        return (quoted.empty() ? "" : fmt::format("in `{}`, ", quoted)) +
               comparison_text(witness, type, printer, wording);
    };
    std::vector<std::string> texts;
    for (const std::uint32_t offset : offsets) {
        std::vector<std::string> parts;
        size_t count = 0;
        for (const Witness* witness : witnesses) {
            if (witness->offset == offset && ++count <= most_for_an_entry) parts.push_back(text_of(*witness));
        }
        if (count > parts.size()) parts.push_back(fmt::format("and {} more", count - parts.size()));
        texts.push_back(fmt::format("{}", fmt::join(parts, "; ")));
    }
    return texts;
}

}  // namespace graphcal
