#include <fmt/format.h>

#include "tests/ide/action_bench.hpp"

namespace graphcal::ide {
namespace {

std::string column_of_four(std::string_view rows) {
    return fmt::format("param v: Length[Fin(4)] = table[Fin(4)] {{\n{}}};\n", rows);
}

std::string after_fixing_all(const std::string& text) {
    testing::Fixture fixture(text);
    const std::vector<Action> actions =
        actions_at(fixture.file(), {}, Sources(), [](ActionKind kind) { return kind == ActionKind::FixAll; });
    return actions.empty() ? "none" : edited(text, edits_of(actions.front()).at(fixture.path));
}

TEST_CASE("a missing `;` has its fix from the last character of the line too") {
    ActionBench bench("param supply: Power = 24.0 W\n");
    const auto at = [&](Offset offset) { return bench.offered({offset, offset}, ActionKind::QuickFix); };
    CHECK(at(26).empty());
    CHECK(at(27).at(0).title == "Insert `;`");
}

TEST_CASE("the fix for a missing `;` leaves no subtraction") {
    const std::string right = column_of_four("  1.0 m;\n  -2.0 m; // low\n  -3.0 m;\n  4.0 m;\n");
    for (const char* rows : {"  1.0 m\n  -2.0 m; // low\n  -3.0 m;\n  4.0 m;\n",
                             "  1.0 m;\n  -2.0 m // low\n  -3.0 m;\n  4.0 m;\n",
                             "  1.0 m\n  -2.0 m // low\n  -3.0 m;\n  4.0 m;\n",
                             "  1.0 m;\n  -2.0 m // low\n  -3.0 m\n  4.0 m;\n",
                             "  1.0 m\n  -2.0 m; // low\n  -3.0 m;\n  4.0 m\n"}) {
        ActionBench bench(column_of_four(rows));
        INFO(bench.text());
        CHECK(bench.fixes().starts_with("Insert `;`"));
        CHECK(!holds(bench.fixes(), "missing"));
        const std::string fixed = bench.fix();
        CHECK_HOLDS(fixed, "1.0 m;\n  -2.0 m; // low\n  -3.0 m");
        CHECK((fixed == right || after_fixing_all(fixed) == right));
    }
    ActionBench wide("param v: Int[Fin(2), Fin(2)] = table[Fin(2), Fin(2)] {\n  1, 2\n  -3, 4;\n};");
    CHECK_HOLDS(wide.fix(), "1, 2;\n  -3, 4;");
    CHECK(wide.problems().empty());
}

TEST_CASE("the fix for a `;` that is a syntax error also ends the row before a negative cell") {
    ActionBench bench(column_of_four("  1.0 m\n  2.0 m\n  -3.0 m;\n  4.0 m;\n"));
    CHECK(bench.fix() == column_of_four("  1.0 m;\n  2.0 m;\n  -3.0 m;\n  4.0 m;\n"));
}

TEST_CASE("the fix for a missing `,` leaves no subtraction") {
    ActionBench bench("param v: Int[Fin(1), Fin(2)] = table[Fin(1), Fin(2)] {\n  1 -2;\n};");
    CHECK(bench.fixes() == "Insert `,`");
    CHECK_HOLDS(bench.fix(), "1, -2;");
}

TEST_CASE("a formula that goes on in the next line stays one cell") {
    CHECK(
        ActionBench(column_of_four("  1.0 m\n  -2.0 m;\n  1.0 m;\n  1.0 m;\n  1.0 m;\n")).problems().empty());
    CHECK(
        !holds(ActionBench(column_of_four("  1.0 m\n    - 2.0 m;\n  1.0 m;\n  1.0 m;\n")).fixes(), "Insert"));
}

TEST_CASE("all mistakes of one mechanical kind are fixed at once") {
    ActionBench points("param a: Mass = 1 kg;\nparam b: Mass = 2 kg;\nnode c: Mass = a + 3 kg;\n");
    CHECK(points.fixes() == "Write `1.0` | Fix all 3 of these");
    CHECK(points.fix(1) == "param a: Mass = 1.0 kg;\nparam b: Mass = 2.0 kg;\nnode c: Mass = a + 3.0 kg;\n");

    ActionBench units("param a: Length = 1.0 ft;\nparam b: Length = 2.0 ft;\nparam c: Energy = 1.0 Wh;\n");
    CHECK(units.fixes() == "Declare the unit `ft` as `0.3048 m` | Fix all 3 of these");
    units.fix(1);
    CHECK(units.problems().empty());

    CHECK(ActionBench("param mass: Mass;\nnode a: Mass = @mas;\nnode b: Mass = @mas;").fixes() ==
          "Change to `mass`");
}

TEST_CASE("fixing all mends what is mechanical, however it is hidden, and nothing else") {
    CHECK(after_fixing_all("pub index P = { A };\nparam a: Length = 5 ft\nparam k: Key<P> = P.A;\n"
                           "node b: Length = −2.0 × a;\n") ==
          "pub index P = { A };\nconst unit ft: Length = 0.3048 m;\nparam a: Length = 5.0 ft;\n"
          "param k: Key<P> = P#A;\nnode b: Length = -2.0 * @a;\n");
    for (const char* text :
         {"param mass: Mass;\nnode a: Mass = @mas;", "node a: Mass = 1.0 s;", "node a: Int = 7 / 2;",
          "node a: Mass = 2.0 kgg;", "node a: Temperature = 2.0 degC;", "node a: Dimensionless = 10.0–20.0;"})
        CHECK(after_fixing_all(text) == "none");
}

}  // namespace
}  // namespace graphcal::ide
