#include "analysis/ide/hints/hints.hpp"
#include "analysis/ide/hover/hover_at.hpp"
#include "tests/ide/support.hpp"

namespace graphcal::ide {
namespace {

// The text with the hints inside its tables written in, in `«»`.
std::string with_table_hints(const std::string& text, Edition edition = Edition::Latest) {
    testing::Fixture fixture(text, edition);
    std::vector<TextEdit> edits;
    for (const Hint& hint : hints(fixture.file(), {0, UINT32_MAX}, {.values = false, .types = false})) {
        if (hint.kind == Hint::Kind::Padding) continue;
        edits.push_back(
            {{hint.offset, hint.offset}, "«" + hint.label.substr(hint.label.find_first_not_of(' ')) + "»"});
    }
    return edited(fixture.text(), edits);
}

std::string cell_card(const std::string& text, Edition edition = Edition::Latest) {
    testing::Fixture fixture(text, edition);
    const std::optional<Hovered> hovered = hover_at(fixture.file(), fixture.cursor);
    return hovered ? plain_text(hovered->card) : "nothing";
}

TEST_CASE("each placeholder in a header has its slot's name, in every section") {
    const std::string shown = with_table_hints(budget());
    CHECK_HOLDS(shown,
                "(_, _, Mode)] {\n      : _«draw», _«fitted», Safe, Busy;\n      Radio: 8.0 W, 1, true");
    CHECK_HOLDS(shown, "[Phase#Launch]\n      : _«heat», Safe, Busy;");
    CHECK_HOLDS(shown, "[Phase#Cruise]\n      : _«heat», Safe, Busy;");
    CHECK_HOLDS(
        with_table_hints("param a: Int[P, M], param b: Int[P] = table[P, (M, _)] { : X, Y, Z, _; A: 1,"),
        "Z, _«b»;");
}

TEST_CASE("positional rows are numbered within their section") {
    CHECK_HOLDS(with_table_hints("node a: Int[Fin(2), Fin(2), Fin(1)] = table[Fin(2), Fin(2), Fin(1)] { [#0] "
                                 "1; 2; [#1] 3; 2 + 2; };"),
                "{ [#0] «#0»1; «#1»2; [#1] «#0»3; «#1»2 + 2«= 4»; }");
    for (const Edition edition : {Edition::Transitional, Edition::Latest}) {
        CHECK_HOLDS(with_table_hints("node a: Int[Fin(2)], node b: Bool[Fin(2)] = table[Fin(2), (_, _)] "
                                     "{ : _, _; 1, true; 2, 1 < 0; };",
                                     edition),
                    "{ : _«a», _«b»; «#0»1, true; «#1»2, 1 < 0«= false»; }");
    }
}

TEST_CASE("a formula has its own value, whatever the order of rows and columns") {
    CHECK_HOLDS(
        with_table_hints(
            "index P = { A, B };\nindex M = { X, Y };\nparam k: Mass = 2.0 kg;\n"
            "node m: Mass[P, M] = table[P, M] { : Y, X; B: @k, -1.0 g; A: (3.0 kg), @k * 2.0 -> g; };"),
        "B: @k«= 2000 g», -1.0 g; A: (3.0 kg), @k * 2.0 -> g«= 4000 g»;");
    CHECK_HOLDS(
        with_table_hints("node a: Length[Fin(1)] = table[Fin(1)] { 2.0 * 1.0 km; } -> m;", Edition::Latest),
        "km«= 2000 m»;");
}

TEST_CASE("labels, constructors and dates are no formulas, but constants and calls are") {
    CHECK_HOLDS(with_table_hints(
                    "index P = { A };\ntype V { Shut, Open(gap: Length) }\n"
                    "node k: Key<P>[P], node v: V[P], node w: V[P], node d: Datetime[P],\n"
                    "node x: Dimensionless[P], node y: Dimensionless[P] = table[P, (_, _, _, _, _, _)] {\n"
                    ": _, _, _, _, _, _;\n"
                    "A: P#A, Shut, Open(gap: 1.0 m), datetime(\"2024-01-01T00:00:00Z\"), PI, sqrt(4.0); };",
                    Edition::Latest),
                "A: P#A, Shut, Open(gap: 1.0 m), datetime(\"2024-01-01T00:00:00Z\"), PI«= 3.141593», "
                "sqrt(4.0)«= 2»;");
}

TEST_CASE("a broken cell leaves the other slots' formulas their values") {
    CHECK_HOLDS(with_table_hints("index P = { A, B };\nnode a: Int[P], node b: Int[P] = table[P, (_, _)] {\n"
                                 ": _, _;\nA: 1 + 1, 2 * ;\nB: 3 + 3, 4;\n};"),
                "A: 1 + 1«= 2», 2 * ;\nB: 3 + 3«= 6», 4;");
}

TEST_CASE("a range of a long table has only its own hints, also after an edit") {
    std::string text = "node a: Int[Fin(2000)] = table[Fin(2000)] {\n";
    for (int row = 0; row < 2000; ++row) text += std::to_string(row) + " + 1;\n";
    testing::Fixture fixture(text + "};");
    const auto around = [&](std::string_view row) {
        const auto start = static_cast<Offset>(fixture.text().find(row));
        std::string found;
        for (const Hint& hint : hints(fixture.file(), {start, start + static_cast<Offset>(row.size())}))
            found += hint.label + ";";
        return found;
    };
    CHECK(around("1500 + 1;") == "#1500;= 1501;");
    fixture.replace("\n7 + 1;", "");
    fixture.replace("1500 + 1;", "1500 + 1;\n8 * 8;");
    CHECK(around("1500 + 1;\n8 * 8;") == "#1499;= 1501;#1500;= 64;");
}

TEST_CASE("hover on a cell names its slot, section, row and column") {
    CHECK(cell_card(budget("0.022")) == "draw[Part#Camera]: Power\n\nSlot: draw\nRow: Camera\nValue: 22 W");
    CHECK(cell_card(budget("false, false")) ==
          "heated[Phase#Cruise, Part#Radio, Mode#Safe]: Bool\n\n"
          "Slot: heated\nSection: Cruise\nRow: Radio\nColumn: Safe\nValue: false");
    CHECK(cell_card("node a: Int[Fin(2), Fin(2)] = table[Fin(2), Fin(2)] { 1, 2; $03, 4; };",
                    Edition::Latest) == "a[1, 0]: Int\n\nRow: #1\nColumn: #0\nValue: 3");
    CHECK(cell_card("node a: Dimensionless = sum(table[Fin(2)] { 1.0; $02.0; });") == "2.0\n\nRow: #1");
    CHECK_HOLDS(cell_card("index P = { A, B };\nnode a: Int[P] = table[P] { A: $01; B: 2 + ; };"),
                "a[P#A]: Int\n\nRow: A\nNo value");
    CHECK(cell_card(budget(" 2, false")) == "nothing");
}

TEST_CASE("a name in a cell keeps its card, and a placeholder has its slot's") {
    const std::string unit = cell_card(budget("kW"));
    CHECK(unit.starts_with("unit kW: Power"));
    CHECK_HOLDS(unit, "Cell: draw[Part#Camera]: Power = 22 W");
    CHECK(cell_card(budget("_, Safe, Busy;")).starts_with("const node fitted: Int[Part]"));
    CHECK(cell_card(budget("_, _, Mode)")).starts_with("param draw: Power[Part]"));
    CHECK_HOLDS(cell_card(budget("Busy;")), "Slot: active");
}

TEST_CASE("hover on a map's entry") {
    CHECK(cell_card("index P = { A, B };\nindex M = { X };\n"
                    "node a: Int[P, M] = { (P#B, M#X): $01 + 1, (P#A, M#X): 5 };",
                    Edition::Latest) == "a[P#B, M#X]: Int\n\nKey: B, X\nValue: 2");
}

}  // namespace
}  // namespace graphcal::ide
