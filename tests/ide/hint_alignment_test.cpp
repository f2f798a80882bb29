#include <fmt/format.h>

#include <sstream>

#include "analysis/ide/hints/hints.hpp"
#include "analysis/ide/hints/value_hint.hpp"
#include "parser/text/display_width.hpp"
#include "tests/ide/support.hpp"

namespace graphcal::ide {
namespace {

std::string with_gap(const Hint& hint) {
    return fmt::format("{}{}{}", hint.gap == Hint::Gap::Before ? " " : "", hint.label,
                       hint.gap == Hint::Gap::After ? " " : "");
}

// The text as a terminal editor shows it.
std::string drawn_text(const std::string& text, const HintSettings& settings = {}) {
    testing::Fixture fixture(text);
    std::string shown = text;
    const std::vector<Hint> all = hints(fixture.file(), {0, UINT32_MAX}, settings);
    for (auto hint = all.rbegin(); hint != all.rend(); ++hint) shown.insert(hint->offset, with_gap(*hint));
    return shown;
}

size_t screen_column(const std::string& text, std::string_view word, size_t tab_size) {
    const size_t at = text.rfind(word);
    REQUIRE_MESSAGE(at != std::string::npos, word, " is not in ", text);
    const size_t start = text.rfind('\n', at) + 1;
    std::istringstream before(text.substr(start, at - start) + "\t");
    size_t column = 0;
    for (std::string part; std::getline(before, part, '\t');) {
        column += display_width(part);
        if (before.peek() != EOF) column += tab_size - column % tab_size;
    }
    return column;
}

// The last place of each word lines up in the source, and must on the screen.
void check_in_line(const std::string& text, std::initializer_list<std::string_view> words,
                   const HintSettings& settings = {}, size_t tab_size = 4) {
    const std::string shown = drawn_text(text, settings);
    INFO(shown);
    CHECK(shown != text);
    for (const std::string_view word : words) {
        REQUIRE(screen_column(text, word, tab_size) == screen_column(text, *words.begin(), tab_size));
        CHECK(screen_column(shown, word, tab_size) == screen_column(shown, *words.begin(), tab_size));
    }
}

const std::string mixed_table = R"(index P = { Arm, Radio };
index M = { Idle, Busy };
param k: Power = 2.0 W;
param      draw:   Power[P],
const node weight: Mass[P],
param      on:     Bool[P, M]
  = table[P, (_, _, M)] {
      :       _,         _,        Idle,   Busy; // head
      Arm:    3.0 * @k,  350.5 g,  1 > 2,  true; // 腕
      Radio:  8.0 W,      40.25 g, false,  1<2;  // last
  };
)";

TEST_CASE("cells, comments and slots' types stay in their columns") {
    check_in_line(mixed_table, {"Idle", "1 > 2", "false,"});
    check_in_line(mixed_table, {"Busy", "1<2"});
    check_in_line(mixed_table, {".5 g,", ".25 g,"});
    check_in_line(mixed_table, {"// head", "// 腕", "// last"});
    check_in_line(mixed_table, {"Power[P]", "Mass[P]", "Bool[P"});
    CHECK_HOLDS(drawn_text(mixed_table), "_ draw,");
    CHECK_HOLDS(drawn_text(mixed_table), "@k = 6 W,");
}

TEST_CASE("row numbers of any length move the header and all rows alike") {
    std::string text =
        "param a: Int[Fin(12)], param b: Int[Fin(12)] = table[Fin(12), (_, _)] {\n  : _,   _;\n";
    for (int row = 0; row < 12; ++row) text += fmt::format("    {}, {};\n", 100 + row, 200 + row);
    text += "};\n";
    check_in_line(text, {"100,", "109,", "111,"});
    const std::string shown = drawn_text(text);
    CHECK(screen_column(shown, "_ a,", 4) == screen_column(shown, "111,", 4));
    CHECK(screen_column(shown, "_ b;", 4) == screen_column(shown, "200;", 4));
}

TEST_CASE("columns of tabs hold for each usual size of a tab") {
    const std::string text =
        "index P = { A, B };\nparam first: Int[P], param z: Int[P] = table[P, (_, _)] {\n"
        "\t :\t_  ,\t_;\t// x\n\tA:\t1+1,\t77;\t// y\n\tB:\t333,\t88;\t// z\n};\n";
    for (const size_t tab_size : {4, 8}) {
        check_in_line(text, {"77", "88"}, {}, tab_size);
        check_in_line(text, {"// x", "// y", "// z"}, {}, tab_size);
    }
}

TEST_CASE("declarations are padded if they are laid out, and not if they line up by chance") {
    const std::string text =
        "param r:    Length = 2.0 m;   // one\n// A note.\nnode rim:   Length = 6 * @r;  // two\n"
        "node other: Area   = @r * @r; // three\n";
    check_in_line(text, {"Length = 2", "Length = 6", "Area"});
    check_in_line(text, {"= 2.0", "= 6 *", "= @r"});
    check_in_line(text, {"// one", "// two", "// three"});
    CHECK(drawn_text("node a: Int = 1 + 1;\nnode b: Int = 50 * 2;\n") ==
          "node a = 2: Int = 1 + 1;\nnode b = 100: Int = 50 * 2;\n");
}

TEST_CASE("at the ends of lines, values move nothing and say whose they are") {
    const std::string shown = drawn_text(mixed_table + "node a: Int = 1 + 1; node b: Int = 2 + 2;\n",
                                         {.slot_names = false, .place = HintPlace::LineEnd});
    CHECK_HOLDS(shown, "3.0 * @k,  350.5 g,  1 > 2,  true; // 腕 draw = 6 W Idle = false\n");
    CHECK_HOLDS(shown, "param      draw:   Power[P], = ");
    CHECK_HOLDS(shown, "2 + 2; a = 2 b = 4\n");
}

TEST_CASE("a table that its hints would push out of the window has them at the ends of its rows") {
    const std::string shown = drawn_text(mixed_table, {.window_width = 56});
    CHECK_HOLDS(shown, "      :       _,         _,        Idle,   Busy; // head draw, weight\n");
    CHECK_HOLDS(shown, "false,  1<2;  // last Busy = true\n");
    CHECK(drawn_text(mixed_table, {.window_width = 120}) == drawn_text(mixed_table));
}

std::string long_table(int rows) {
    std::string text = fmt::format(
        "param a: Int[Fin({0})], param b: Int[Fin({0})] = table[Fin({0}), (_, _)] {{\n  : _,          _;\n",
        rows);
    for (int row = 0; row < rows; ++row) text += fmt::format("    {:<5} * 9,  {};\n", row, 70000 + row);
    return text + "};\n";
}

std::string laid_out_run(int count) {
    std::string text;
    for (int each = 0; each < count; ++each)
        text += fmt::format("node {:<6} Int = {} * 7;\n", fmt::format("n{}:", each), each);
    return text;
}

TEST_CASE("a long table or run of declarations stays in line too") {
    check_in_line(long_table(300), {"70000;", "70011;", "70299;"});
    CHECK_HOLDS(drawn_text(long_table(300)), "70299; a = 2691\n");
    check_in_line(laid_out_run(250), {"Int = 0 ", "Int = 100 ", "Int = 249 "});
}

TEST_CASE("each line gets the same hints alone as with the whole file") {
    for (const std::string& text :
         {mixed_table, long_table(30), long_table(210), laid_out_run(20), laid_out_run(120)}) {
        testing::Fixture fixture(text);
        const SourceFile& source = fixture.file().source();
        const auto listed = [&](Span range) {
            std::string found;
            for (const Hint& hint : hints(fixture.file(), range))
                found += fmt::format("{}:{}\n", hint.offset, with_gap(hint));
            return found;
        };
        std::string by_line;
        for (std::uint32_t line = 0; line < source.lines().count(); ++line)
            by_line += listed(source.line(line));
        CHECK(by_line == listed({0, UINT32_MAX}));
    }
}

TEST_CASE("a row of a long table makes no hint for the rows between it and its aligned slots") {
    std::string text =
        "node a:    Int[Fin(300)],\nnode long: Int[Fin(300)] = table[Fin(300), (_, _)] {\n: _, _;\n";
    for (int row = 0; row < 300; ++row) text += row == 5 ? "1 + 1, 2;\n" : "1, 2;\n";
    testing::Fixture fixture(text + "};");
    File& file = fixture.file();
    const std::string slot = lasting_name(*file.decls(0).front());
    LastValues made;
    CHECK(hints(file, file.source().line(250), {}, made).at(0).label == "#247");
    CHECK(!made.has_cells(slot));
    hints(file, file.source().line(8), {}, made);
    CHECK(made.has_cells(slot));
}

TEST_CASE("a line of a long run evaluates no other") {
    testing::Fixture fixture(laid_out_run(1000));
    File& file = fixture.file();
    fixture.workspace.work() = {};
    CHECK(hints(file, file.source().line(500)).at(0).label == "= 3500");
    CHECK(fixture.workspace.work().evaluated <= 1);
}

}  // namespace
}  // namespace graphcal::ide
