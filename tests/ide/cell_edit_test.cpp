#include "analysis/ide/grid/cell_edit.hpp"

#include "analysis/ide/grid/value_grid.hpp"
#include "tests/ide/support.hpp"

namespace graphcal::ide {
namespace {

// The new text of a cell of `a`, or the reason for refusing.
std::string typed_into(const std::string& text, const std::vector<size_t>& at, std::string_view typed,
                       Edition edition = Edition::Latest) {
    testing::Fixture fixture(text, edition);
    try {
        const NamedValue value = value_named(fixture.file(), "a").value();
        return edit_cell(fixture.file(), value, at, typed).at(fixture.path).at(0).text;
    } catch (const Refusal& refusal) {
        return std::string("refused: ") + refusal.what();
    }
}

TEST_CASE("a bare number keeps the unit of the literal, whatever the signs") {
    for (const Edition edition : all_editions) {
        for (const std::string literal : {"40.0 mm", "-40.0 mm", "-(40.0 mm)", "(-40.0 mm)"}) {
            const std::string text = "param a: Length = " + literal + ";";
            INFO(edition_name(edition), ": ", text);
            for (const char* typed : {"-45", "- 45", "−45"})
                CHECK(typed_into(text, {}, typed, edition) == "-45.0 mm");
            for (const char* typed : {"45", "+45"}) CHECK(typed_into(text, {}, typed, edition) == "45.0 mm");
        }
    }
    CHECK(typed_into("param a: Velocity = -3.0 km / h;", {}, "4") == "4.0 km / h");
    CHECK(typed_into("param a: Int = -3;", {}, "+4") == "4");
    CHECK(typed_into("param a: Length = -3.0 mm;", {}, "-4 km") == "-4.0 km");
}

TEST_CASE("a bare number over a formula is in the unit that is shown") {
    CHECK(typed_into("param a: Length = 2.0 * 6.0 mm;", {}, "15") == "15.0 mm");
    CHECK(typed_into("param a: Length = 2.0 * 6.0 mm;", {}, "15 mm") == "15.0 mm");
    CHECK(typed_into("param a: Length = 2.0 * 6.0 m;", {}, "15") == "15.0 m");
}

TEST_CASE("a number typed over a converted cell is in the unit shown, and is written in the literal's") {
    CHECK(typed_into("param a: Mass = 500.0 g -> kg;", {}, "0.7") == "700.0 g");
    CHECK(typed_into("param a: Mass = -500.0 g -> g;", {}, "-7") == "-7.0 g");
}

TEST_CASE("a negative input is shown in the unit that it keeps") {
    testing::Fixture fixture(
        "param a: Length[Fin(2)] = table[Fin(2)] { 1.0 m; -40.0 mm; };\nparam b: Mass = -2.0 g;");
    GridView view;
    view.rows = view.columns = 2;
    CHECK(value_grid(fixture.file(), value_named(fixture.file(), "a").value(), view).cells.at(1).at(0).text ==
          "-40 mm");
    CHECK(summary_of(fixture.file(), value_named(fixture.file(), "b").value()).text == "-2 g");
}

TEST_CASE("a value outside the param's bounds is refused") {
    for (const Edition edition : all_editions) {
        INFO(edition_name(edition));
        const std::string text =
            "const node most: Mass = 1.0 kg;\nparam a: Mass(min: 0.0 kg, max: @most) = 5.0 g;";
        CHECK(typed_into(text, {}, "1000", edition) == "1000.0 g");
        CHECK_HOLDS(typed_into(text, {}, "1001", edition), "refused: `a` cannot take `1001.0 g`");
        CHECK_HOLDS(typed_into(text, {}, "-1", edition), "refused");
        CHECK_HOLDS(typed_into("param a: Int(min: 1) = 1;", {}, "0", edition), "refused");
    }
    CHECK_HOLDS(
        typed_into("pub type T { T(m: Mass(min: 0.0 kg)) }\nparam a: T = T(m: 1.0 kg);", {}, "T(m: -1.0 kg)"),
        "refused");
}

TEST_CASE("a cell is held to its bounds alone, whatever is wrong with the others") {
    const std::string text =
        "pub index P = { A, B, C };\nparam n: Int[P], param a: Mass(min: 0.0 kg)[P] = table[P, (_, _)] {\n"
        "    : _, _;\n    A: 1, -1.0 g;\n    B: 2, -2.0 g;\n    C: 3, 3.0 s;\n};";
    CHECK(typed_into(text, {1}, "2") == "2.0 g");
    CHECK_HOLDS(typed_into(text, {1}, "-3"), "refused");
}

}  // namespace
}  // namespace graphcal::ide
