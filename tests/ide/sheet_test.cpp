#include "analysis/ide/cells/sheet.hpp"

#include <fmt/format.h>

#include "tests/ide/support.hpp"

namespace graphcal::ide {
namespace {

// The cell at the cursor, as `«text» section/row/column declaration`.
std::string cell_under_cursor(const std::string& text) {
    testing::Fixture fixture(text);
    const std::optional<Sheet> sheet = Sheet::at(fixture.file(), fixture.cursor);
    if (!sheet) return "no table";
    const std::optional<Sheet::Cell> cell = sheet->cell_at(fixture.cursor);
    if (!cell) return "no cell";
    Decl* decl = sheet->declaration(*cell);
    return fmt::format("«{}» {}/{}/{} {}", sheet->span(cell->node).of(fixture.text()), cell->section,
                       cell->row, cell->column, decl != nullptr ? decl->head().name.text() : "-");
}

TEST_CASE("a cell knows its section, row, column and slot") {
    CHECK(cell_under_cursor(budget("0.022")) == "«0.022 kW» 0/1/0 draw");
    CHECK(cell_under_cursor(budget(" 2, false")) == "«2» 0/1/1 fitted");
    CHECK(cell_under_cursor(budget(", 2, false")) == "«0.022 kW» 0/1/0 draw");
    CHECK(cell_under_cursor(budget("Busy;")) == "«Busy» 0/-1/3 active");
    CHECK(cell_under_cursor(budget("Camera: 4")) == "«Camera» 1/1/-1 -");
    CHECK(cell_under_cursor(budget("false, false")) == "«false» 1/0/1 heated");
    CHECK(cell_under_cursor(budget("Phase#Cruise")) == "no cell");
    CHECK(cell_under_cursor(budget("fitted:")) == "no table");
}

TEST_CASE("the innermost table is found, and is no declaration's own") {
    CHECK(cell_under_cursor("node a: Int[Fin(2)] = table[Fin(2)] { 1; sum(table[Fin(2)] { 5; $06; }); };") ==
          "«6» 0/1/0 -");
    CHECK(cell_under_cursor("dag d { node a: Int[Fin(2)] = table[Fin(2)] { 1; $02; }; }") == "«2» 0/1/0 a");
}

TEST_CASE("a half-typed table has its cells") {
    const std::string head =
        "param a: Int[P], param b: Bool[P, M], param c: Int[P] = table[P, (_, M, _)] {\n";
    const std::string header = head + ": _, On, Off, _;\n";
    CHECK(cell_under_cursor(header + "A: 1, $0, true, 2;\n};") == "«» 0/0/1 b");
    CHECK(cell_under_cursor(header + "A: 1, true, true, $0\n};") == "«» 0/0/3 c");
    CHECK(cell_under_cursor(header + "A: 1, true, true, 2, $03;\n};") == "«3» 0/0/4 -");
    CHECK(cell_under_cursor(header + "A: 1, tr$0") == "«tr» 0/0/1 b");
    CHECK(cell_under_cursor(head + ": _, On, O$0ff;\n};") == "«Off» 0/-1/2 b");
}

}  // namespace
}  // namespace graphcal::ide
