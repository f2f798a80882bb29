// Loops that run in blocks give the results and the failures of loops that run entry by entry.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <random>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/eval/instance.hpp"
#include "analysis/runtime/machine/machine.hpp"
#include "analysis/runtime/values/gaps.hpp"
#include "tests/support/fixture.hpp"

namespace graphcal::testing {
namespace {

class FormulaMaker {
public:
    std::string real(int depth) {
        if (depth == 0) {
            return pick({"coord(t)", "coord(t)", "@x[t]", "@k", "2.5", "0.0", "1.0e-170", "1.0e170",
                         "sum(@x)", "(coord(t) - 280.0)", "(1.0 / (@k - 3.0))"});
        }
        const std::string a = real(depth - 1);
        switch (random_() % 7) {
            case 0:
                return fmt::format("(if {} {{ {} }} else {{ {} }})", truth(depth - 1), a, real(depth - 1));
            case 1: return fmt::format("({} ^ {})", a, pick({"2", "3", "-1", "(1/3)", "@k"}));
            case 2: return fmt::format("{}({})", pick({"sqrt", "abs", "ln", "floor", "-"}), a);
            default: return fmt::format("({} {} {})", a, pick({"+", "-", "*", "/"}), real(random_() % depth));
        }
    }

    std::string truth(int depth) {
        const std::string test =
            fmt::format("({} {} {})", real(depth), pick({"<", ">=", "==", "!="}), real(0));
        return random_() % 3 != 0
                   ? test
                   : fmt::format("(!{} {} @n[t] % 7 > div_trunc(600, @n[t]))", test, pick({"&&", "||"}));
    }

    std::string pick(std::initializer_list<const char*> choices) {
        return choices.begin()[random_() % choices.size()];
    }

private:
    std::mt19937 random_{3};
};

constexpr std::string_view kernel_inputs = R"(index T = range(1.0, 600.0, step: 1.0);
param k: Dimensionless = 3.0;
node x: Dimensionless[T] = for t: T { sin(coord(t) * 1.0 rad) };
node n: Int[T] = for t: T { to_int(coord(t)) };
dag same { param v: Dimensionless; pub node w: Dimensionless = @v; }
)";

const Outcome& outcome_named(Fixture& fixture, std::string_view name) {
    Module& module = fixture.file().module();
    return standalone(module).computation(*module.named(Name(name)).front().decl).outcome();
}

// Apart from whose formula it is.
Value without_origin(const Outcome& outcome) {
    return with_reasons_changed(value_with_gaps(outcome), [](Outcome& reason) { reason.origin = nullptr; });
}

}  // namespace

TEST_CASE("blocks give the same bits and the same failures as single entries") {
    FormulaMaker maker;
    size_t known = 0;
    for (int round = 0; round < 150; ++round) {
        const std::string body = maker.real(3);
        const std::string function = maker.pick({"sum", "mean", "minimum", "maximum", "product", "rss"});
        // A call cannot be made in blocks, and a stored array cannot be fused with what reduces it.
        Fixture fixture(fmt::format("{0}node blocks: Dimensionless[T] = for t: T {{ {1} }};\n"
                                    "node singles: Dimensionless[T] = for t: T {{ @same(v: {1})::w }};\n"
                                    "node fused: Dimensionless = {2}(for t: T {{ {1} }});\n"
                                    "node stored: Dimensionless = {2}(@singles);\n",
                                    kernel_inputs, body, function),
                        Edition::Latest);
        INFO(body);
        REQUIRE(!has_errors(fixture.file()));
        const Outcome& singles = outcome_named(fixture, "singles");
        const Outcome& fused = outcome_named(fixture, "fused");
        CHECK(without_origin(outcome_named(fixture, "blocks")) == without_origin(singles));
        CHECK(without_origin(fused) == (singles.known() ? without_origin(outcome_named(fixture, "stored"))
                                                        : Value(without_origin(singles).gap())));
        known += singles.known() ? 1 : 0;
    }
    CHECK(known > 30);
    CHECK(known < 120);
}

TEST_CASE("only a block that might fail is computed entry by entry") {
    const auto singles_for = [](std::string_view formula) {
        Fixture fixture(fmt::format("{}node y: Dimensionless = {};", kernel_inputs, formula),
                        Edition::Latest);
        outcome_named(fixture, "x");
        const size_t before = entries_computed_singly();
        CHECK(outcome_named(fixture, "y").known());
        return entries_computed_singly() - before;
    };
    CHECK(singles_for("sum(for t: T { if @x[t] > 0.0 { @x[t] ^ 2 / sum(@x) } else { coord(t) } })") == 0);
    CHECK(singles_for("sum(for t: T { mean(for u: T { @k * coord(u) / coord(t) }) })") == 600);
    CHECK(singles_for("sum(for t: T { if coord(t) == 1.0 { 0.0 } else { 1.0 / (coord(t) - 1.0) } })") == 256);
}

}  // namespace graphcal::testing
