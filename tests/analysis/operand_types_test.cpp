// Tries every operator on every pair of types. The values are tested in programs/latest/operators.txt.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <array>
#include <set>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "tests/support/fixture.hpp"

namespace graphcal::testing {
namespace {

using Operands = std::set<std::string>;

constexpr std::string_view one_of_each_type = R"(pub index Part = { Pump, Fan };
pub index Tick = range(0.0 s, 1.0 s, step: 1.0 s);
pub type Valve { Shut, Open }
param plain: Dimensionless;
param span: Length;
param pause: Time;
param whole: Int;
param flag: Bool;
param wave: Complex<Length>;
param instant: Datetime<TT>;
param part: Key<Part>;
param place: Key<Fin(2)>;
param tick: Key<Tick>;
param valve: Valve;
param list: Length[Part];
)";

constexpr std::array operand_names{"plain",   "span", "pause", "whole", "flag",  "wave",
                                   "instant", "part", "place", "tick",  "valve", "list"};

/// Of the formulas, each with a name for its operands, those that the latest release accepts.
Operands accepted(const std::map<std::string, std::string>& formulas) {
    std::string text(one_of_each_type);
    std::map<size_t, std::string> operands_at;
    for (const auto& [operands, formula] : formulas) {
        operands_at[text.size()] = operands;
        // `count` takes elements of any type, so only the operator can be at fault.
        text += fmt::format("node n{}: Int = count(for i: Fin(1) {{ {} }});\n", text.size(), formula);
    }
    Operands found;
    for (const auto& each : formulas) found.insert(each.first);
    Fixture project(text, Edition::Latest);
    for (const Diagnostic& each : diagnostics_of(project.file())) {
        REQUIRE(each.span.start >= one_of_each_type.size());
        found.erase(std::prev(operands_at.upper_bound(each.span.start))->second);
    }
    return found;
}

Operands accepted_pairs(std::string_view sign) {
    std::map<std::string, std::string> formulas;
    for (const char* left : operand_names) {
        for (const char* right : operand_names)
            formulas[fmt::format("{} {}", left, right)] = fmt::format("@{} {} @{}", left, sign, right);
    }
    return accepted(formulas);
}

Operands accepted_after(std::string_view sign) {
    std::map<std::string, std::string> formulas;
    for (const char* name : operand_names) formulas[name] = fmt::format("{}@{}", sign, name);
    return accepted(formulas);
}

/// Each type with itself, and the other pairs.
Operands alike(const Operands& names, Operands others = {}) {
    for (const std::string& name : names) others.insert(fmt::format("{0} {0}", name));
    return others;
}

TEST_CASE("sums and differences take numbers of one type, and shift instants") {
    const Operands numbers{"plain", "span", "pause", "whole", "wave"};
    CHECK(accepted_pairs("+") == alike(numbers, {"instant pause", "pause instant"}));
    CHECK(accepted_pairs("-") == alike(numbers, {"instant pause", "instant instant"}));
    CHECK(accepted_after("-") == numbers);
}

TEST_CASE("products and quotients take any two numbers, but two Ints have no quotient") {
    const Operands numbers{"plain", "span", "pause", "whole", "wave"};
    Operands pairs;
    for (const std::string& left : numbers) {
        for (const std::string& right : numbers) pairs.insert(fmt::format("{} {}", left, right));
    }
    CHECK(accepted_pairs("*") == pairs);
    pairs.erase("whole whole");
    CHECK(accepted_pairs("/") == pairs);
    CHECK(accepted_pairs("%") == alike({"whole"}));
}

TEST_CASE("only a plain number takes a computed exponent") {
    CHECK(accepted_pairs("^") == alike({"plain"}, {"plain whole"}));
}

TEST_CASE("equality takes one type that is not indexed, and order one that has an order") {
    Operands single(operand_names.begin(), operand_names.end());
    single.erase("list");
    for (const char* sign : {"==", "!="}) CHECK(accepted_pairs(sign) == alike(single));
    for (const char* sign : {"<", "<=", ">", ">="})
        CHECK(accepted_pairs(sign) == alike({"plain", "span", "pause", "whole", "instant"}));
}

TEST_CASE("logic takes flags") {
    for (const char* sign : {"&&", "||"}) CHECK(accepted_pairs(sign) == alike({"flag"}));
    CHECK(accepted_after("!") == Operands{"flag"});
}

}  // namespace
}  // namespace graphcal::testing
