// The quick fixes for numbers, units and datetimes.

#include <fmt/format.h>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "tests/ide/action_bench.hpp"

namespace graphcal::ide {
namespace {

constexpr std::string_view number_inputs = R"(const node n: Int = 7;
param t: Datetime = datetime("2030-05-01T08:00:00Z");
param v: Time[Fin(2)] = for i: Fin(2) { 1.0 s };
)";

// The declaration after one of the fixes, which must leave no problem.
std::string mended(std::string_view declaration, size_t fix = 0, Edition edition = Edition::Latest) {
    ActionBench bench(fmt::format("{}{}", number_inputs, declaration), edition);
    const std::string text = bench.fix(fix);
    CHECK(bench.problems().empty());
    return text.substr(number_inputs.size());
}

std::string first_message(std::string_view text, Edition edition = Edition::Latest) {
    return diagnostics_of(testing::Fixture(text, edition).file()).at(0).message;
}

// The formula stands in a step whose variable `s` is a time.
std::string in_a_step(std::string_view formula) {
    return fmt::format("node a: Int = count(scan(@v, true, |sofar, s| {0} == {0}));", formula);
}

}  // namespace

TEST_CASE("a quotient of Ints is offered each rounding, and first the one that keeps its value") {
    CHECK(mended("node a: Int = @n / 2;") == "node a: Int = div_trunc(@n, 2);");
    CHECK(mended("node a: Int = 1 + 3 * @n / (@n - 2) % 4;", 1) ==
          "node a: Int = 1 + div_floor(3 * @n, @n - 2) % 4;");
    CHECK(mended("node a: Int = (@n + 1)/-2;", 2) == "node a: Int = div_ceil(@n + 1, -2);");
    CHECK(mended("node a: Int = @n // a / b\n    / 2;") == "node a: Int = div_trunc(@n, // a / b\n    2);");
}

TEST_CASE("the real quotient comes first where a real is wanted") {
    CHECK(mended("node a: Dimensionless = @n / @n;") == "node a: Dimensionless = to_float(@n) / @n;");
    CHECK(mended("node a: Dimensionless = @n / (@n + 1);", 0, Edition::Alpha44) ==
          "node a: Dimensionless = to_float(@n) / to_float(@n + 1);");
    CHECK(mended("const unit q: Length = (1 / 4) m;") == "const unit q: Length = (1.0 / 4.0) m;");
}

TEST_CASE("an Int is made a real where only a real can stand") {
    CHECK(mended("param a: Dimensionless(min: -1) = 0.5;") == "param a: Dimensionless(min: -1.0) = 0.5;");
    CHECK(mended("param a: Dimensionless(max: @n + 1) = 0.5;") ==
          "param a: Dimensionless(max: to_float(@n + 1)) = 0.5;");
    CHECK(mended("index I = range(0, 4.0, step: 2.0);") == "index I = range(0.0, 4.0, step: 2.0);");
    CHECK(mended("node a: Dimensionless = 2 * @n + 0.5;") ==
          "node a: Dimensionless = to_float(2 * @n) + 0.5;");
    CHECK(mended("node a: Datetime = from_unix(@n);") == "node a: Datetime = from_unix(to_float(@n));");
    CHECK(mended("node a: Dimensionless = 1e-400;") == "node a: Dimensionless = 0.0;");
}

TEST_CASE("arithmetic on the UTC clock moves to TAI") {
    CHECK(mended("node a: Time = @t - @t;") == "node a: Time = to_tai(@t) - to_tai(@t);");
    CHECK(mended("node a: Datetime = @t + 1.0 h - 2.0 s;") ==
          "node a: Datetime = to_utc(to_tai(@t) + 1.0 h - 2.0 s);");
    CHECK(mended("node a: Bool = 2.0 * 1.0 h + @t < @t;") ==
          "node a: Bool = to_utc(2.0 * 1.0 h + to_tai(@t)) < @t;");
    CHECK(mended("node a: Time = @t + 1.0 h - @t + 1.0 s;") ==
          "node a: Time = to_tai(@t) + 1.0 h - to_tai(@t) + 1.0 s;");
    CHECK(mended("node a: Dimensionless = to_unix(to_tt(@t));") ==
          "node a: Dimensionless = to_unix(to_utc(to_tt(@t)));");
}

TEST_CASE("Julian dates are counted from the Unix time") {
    CHECK(mended("node a: Dimensionless = to_jd(@t);") ==
          "node a: Dimensionless = to_unix(@t) / 86400.0 + 2440587.5;");
    CHECK(mended("node a: Dimensionless = 2.0 * to_mjd(to_tt(@t));") ==
          "node a: Dimensionless = 2.0 * (to_unix(to_utc(to_tt(@t))) / 86400.0 + 40587.0);");
    CHECK(mended("node a: Datetime = from_mjd(@n);") ==
          "node a: Datetime = from_unix((to_float(@n) - 40587.0) * 86400.0);");
}

TEST_CASE("a time is written in full, and without a sixtieth second") {
    CHECK_HOLDS(mended(R"(node a: Datetime = datetime("2030-05-01 12:30", "Europe/Oslo");)"),
                R"("2030-05-01T12:30:00")");
    CHECK_HOLDS(mended(R"(node a: Datetime<TT> = epoch<TT>("20300501T123001,25[u-ca=iso8601]");)"),
                R"(("2030-05-01T12:30:01.25"))");
    const std::string_view leap = R"(node a: Datetime = datetime("2017-01-01T08:59:60+09:00");)";
    CHECK_HOLDS(mended(leap), R"("2017-01-01T08:59:59+09:00")");
    CHECK_HOLDS(first_message(leap), R"(epoch<TAI>("2017-01-01T00:00:36"))");
}

TEST_CASE("a quantity is closed before a variable, where its unit can end there") {
    const auto closed = [](std::string_view formula) {
        const std::string text = fmt::format(
            "node a: Int = count(scan(@v, true, |sofar, s| abs({}) > abs(0.0 m) / abs(s)));", formula);
        return mended(text);
    };
    CHECK_HOLDS(closed("2.0 m / s"), "abs((2.0 m) / s)");
    CHECK_HOLDS(closed("2.0 (m^2/km)*s^-1"), "abs((2.0 (m^2/km))*s^-1)");
    for (const std::string_view formula :
         {"2.0 s", "2.0 s * m", "2.0 1/s", "2.0 m / (kg * s)", "2.0 m / (s)", "(s -> min * m / s)"}) {
        INFO(std::string(formula));
        testing::Fixture fixture(fmt::format("{}{}", number_inputs, in_a_step(formula)), Edition::Latest);
        const std::vector<Diagnostic> all = diagnostics_of(fixture.file());
        REQUIRE(!all.empty());
        CHECK(all.back().code == Code::N037);
        CHECK(all.back().fixes.empty());
    }
}

TEST_CASE("a base unit with a definition becomes a constant unit") {
    CHECK(mended("pub base unit rod: Length = 5.0 m;") == "pub const unit rod: Length = 5.0 m;");
}

TEST_CASE("a function of a later release names it") {
    CHECK_HOLDS(first_message("node a: Int = div_ceil(7, 2);", Edition::Alpha43), "`alpha.44`");
}

}  // namespace graphcal::ide
