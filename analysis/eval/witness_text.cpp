#include "analysis/eval/witness_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analysis/eval/printer.hpp"
#include "analysis/eval/units/value_units.hpp"
#include "analysis/semantics/database/database.hpp"

namespace graphcal {
namespace {

using Witness = Outcome::Witness;

ValuePrinter comparison_printer(Computation& assertion, std::uint32_t comparison, Type type,
                                std::span<const Witness* const> witnesses) {
    std::vector<Value> sides;
    for (const Witness* witness : witnesses) {
        if (witness == nullptr || witness->comparison != comparison) continue;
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

}  // namespace

std::vector<std::string> witness_texts(Computation& assertion, std::span<const std::uint32_t> offsets,
                                       WitnessWording wording) {
    const std::vector<Witness>& all = assertion.outcome().witness;
    std::vector<const Witness*> witnesses;
    for (const std::uint32_t offset : offsets) {
        const auto found =
            std::find_if(all.begin(), all.end(), [&](const Witness& each) { return each.offset == offset; });
        witnesses.push_back(found != all.end() ? &*found : nullptr);
    }
    const Body& body = assertion.decl().body(assertion.instance().env());
    const int digits = assertion.decl().file().database().preferences().significant_digits;
    std::vector<std::string> texts(witnesses.size());
    for (size_t each = 0; each < witnesses.size(); ++each) {
        const Witness* witness = witnesses[each];
        if (witness == nullptr) continue;
        const Type type = body.compared[witness->comparison];
        const ValuePrinter printer = comparison_printer(assertion, witness->comparison, type, witnesses);
        texts[each] = witness->margin ? tolerance_text(*witness, *witness->margin, type, printer, digits)
                                      : comparison_text(*witness, type, printer, wording);
    }
    return texts;
}

}  // namespace graphcal
