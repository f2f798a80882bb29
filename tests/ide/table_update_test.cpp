// Updating a table from a spreadsheet's cells.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/spreadsheet/text/words.hpp"
#include "analysis/spreadsheet/update.hpp"
#include "tests/ide/pasting.hpp"

namespace graphcal::ide {
namespace {

const std::string parts_model = R"($0param draw: Power[Part],
param unit_mass: Mass(min: -1.0 kg)[Part],
param on: Bool[Part, Mode]
    = table[Part, (_, _, Mode)] {
        :           _,      _,       Busy,  Idle;
        SolarPanel: 12.0 W, 1.5 kg,  true,  false;
        Radio:      8.0 W,  -40.0 g, true,  true; // a credit
        Camera:     @spare, 350.0 g, false, false;
    };
pub index Part = { SolarPanel, Radio, Camera };
pub index Mode = { Idle, Busy };
param spare: Power = 20.0 W;
node load: Power = sum(@draw);
)";

struct UpdatedModel {
    /// The cells have `|` for a tab.
    explicit UpdatedModel(std::string cells, const std::string& model = parts_model,
                          const spreadsheet::UpdateOptions& options = {}, Edition edition = Edition::Latest) {
        std::replace(cells.begin(), cells.end(), '|', '\t');
        testing::Fixture fixture(model, edition);
        before = text = fixture.text();
        try {
            const auto update = spreadsheet::update_table(fixture.file(), fixture.cursor, cells, options,
                                                          Sources(std::vector{fixture.path}));
            if (!update) throw Refusal("no table");
            if (!update->edits.empty()) text = edited(text, update->edits.at(fixture.path));
            for (const auto& change : update->changes) changes += change.cell + "=" + change.after + ";";
            for (const std::string& note : update->notes) notes += note + "\n";
        } catch (const Refusal& refusal) {
            changes = notes = std::string("refused: ") + refusal.what();
        }
    }

    std::string before;
    std::string text;
    std::string changes;
    std::string notes;
};

std::string with_swapped(std::string text, std::string_view old_text, std::string_view new_text) {
    REQUIRE_MESSAGE(holds(text, old_text), text);
    spreadsheet::replace_each(text, old_text, new_text);
    return text;
}

std::string pair_table(std::string_view type, std::string_view first, std::string_view second,
                       std::string_view declarations = "") {
    return fmt::format("$0param x: {}[P] = table[P] {{ A: {}; B: {}; }};\npub index P = {{ A, B }};\n{}",
                       type, first, second, declarations);
}

const std::string seasons_model = R"(pub index Season = { Summer, Winter };
pub index P = { A, B };
param heat: Power[Season, P], param n: Int[Season, P] = table[Season, P, (_, _)] {
    [Season#Summer] : _, _; A: 1.0 W, 1; B: 2.0 W, 2;
    [Season#Winter] : _, _; A: 3.0 W, 3; $0B: 4.0 W, 4;
};
)";

TEST_CASE("update: a copy that comes back with one other number changes that number alone") {
    const std::string copy = copy_at_cursor(parts_model);
    CHECK_HOLDS(copy, "Radio\t8\t-40\tTRUE\tTRUE\nCamera\t20\t350\t");
    const UpdatedModel same(copy);
    CHECK(same.text == same.before);
    CHECK(same.notes == "");
    const UpdatedModel one(with_swapped(copy, "350", "410"));
    CHECK(one.text == with_swapped(one.before, "350.0 g", "410.0 g"));
    CHECK(one.notes == "");
}

TEST_CASE("a copy converts without litter") {
    const std::string model =
        "$0param m: Mass[Fin(5)] = table[Fin(5)] { 1.5 kg; 2.5 kg; 3.5 kg; 350.0 g; -350.0 g; };";
    CHECK(copy_at_cursor(model) == "m (kg)\n1.5\n2.5\n3.5\n0.35\n-0.35\n");
}

TEST_CASE("update: every table of the examples comes back from a copy as it was") {
    size_t tables = 0;
    for (const auto& [name, project] : example_projects()) {
        testing::Fixture fixture(project);
        for (const Piece& piece : fixture.file().source().pieces()) {
            if (!spreadsheet::Target::at(fixture.file(), piece.span.start)) continue;
            const auto values = spreadsheet::values_declared_at(fixture.file(), piece.span.start);
            const std::string copy = spreadsheet::copied_text(values, fixture.file().module(), '\t');
            const auto update = spreadsheet::update_table(fixture.file(), piece.span.start, copy, {}, {});
            CHECK_MESSAGE((update->edits.empty() && update->formulas.empty() && update->new_rows.empty() &&
                           update->missing_rows.empty() && update->slots.size() == values.size()),
                          copy);
            ++tables;
        }
    }
    CHECK(tables >= 2);
}

TEST_CASE(
    "update: rows and columns match in any order and spelling, and what is missing or unknown is named") {
    const UpdatedModel update(
        "load (W)|Unit Mass [kg]|Item|DRAW (mW)\n1|0.35|camera|20000\n2|1.25|solar panel|700\n");
    CHECK(update.changes == "draw[SolarPanel]=0.7 W;unit_mass[SolarPanel]=1.25 kg;");
    CHECK_HOLDS(update.notes, "Not in the text, and so left as before: `Radio`.");
    CHECK_HOLDS(update.notes, "no column of this table: `load (W)`");
    for (const char* header : {"Part|on: Idle", "Part|on[Idle]", "Part|Idle", "Part|on (Idle)", "|idle on"})
        CHECK_MESSAGE(
            UpdatedModel(std::string(header) + "\nRadio|no\nCamera|0\n").changes == "on[Radio, Idle]=false;",
            header);
    CHECK(UpdatedModel("Part|on|\n|Idle|Busy\nRadio|TRUE|FALSE\nCamera|no|no\n").changes ==
          "on[Radio, Busy]=false;");
    CHECK(UpdatedModel("Mode|Part|on\nBusy|Part#Radio|FALSE\n").changes == "on[Radio, Busy]=false;");
    CHECK_HOLDS(UpdatedModel("Part|draw (W)\nRadio*|9\n").notes, "`Radio*` is read as `Radio`");
}

TEST_CASE("update: a result that is named like a label is no column of the table") {
    const UpdatedModel update("Part|draw (W)|busy\nRadio|8|FALSE\n", parts_model + "node busy: Bool = true;");
    CHECK(update.changes == "");
    CHECK_HOLDS(update.notes, "no column of this table: `busy`");
}

TEST_CASE("update: the table settles a doubtful decimal mark, if it can") {
    const std::string model = pair_table("Power", "1200.0 W", "2400.0 W");
    CHECK(UpdatedModel("P|x (W)\nA|1,200\nB|2,500\n", model).changes == "x[B]=2500.0 W;");
    CHECK(UpdatedModel("P|x (kW)\nA|1,200\nB|2,500\n", model).changes == "x[B]=2500.0 W;");
    CHECK_HOLDS(UpdatedModel("P|x (W)\nB|2,500\n", model).changes, "could be 2500 or 2.500");
}

TEST_CASE("update: comments and columns stay") {
    CHECK_HOLDS(UpdatedModel("Part|draw (W)\nRadio|10.5\n").text,
                "Radio:      10.5 W, -40.0 g, true,  true; // a credit\n");
    CHECK_HOLDS(UpdatedModel("Part|draw (W)\nSolarPanel|9\n").text, "SolarPanel: 9.0 W,  1.5 kg,  true,");
    const UpdatedModel wide("Part|draw (W)\nRadio|1000.5\n");
    CHECK(wide.text == with_swapped(wide.before, "8.0 W,  -40", "1000.5 W, -40"));
    CHECK_HOLDS(UpdatedModel("Part|draw (W)\nRadio|1000.5\nSolarPanel|1\n").text,
                "Camera:     @spare,   350.0 g,");
}

TEST_CASE("update: a number is converted into its cell's unit without litter") {
    for (int grams = 1; grams < 2000; grams += 37) {
        const UpdatedModel update(fmt::format("P|x (kg)\nA|{}e-3\nB|{} g\n", grams, grams),
                                  pair_table("Mass", "0.5 g", "9.0 kg"));
        CHECK(update.changes == fmt::format("x[A]={}.0 g;x[B]={} kg;", grams,
                                            grams == 1000 ? "1.0" : fmt::format("{}", grams / 1000.0)));
    }
    CHECK(UpdatedModel("P|x (min)\nA|90\nB|(3)\n", pair_table("Time", "-(1.0 h)", "1.0 s")).changes ==
          "x[A]=1.5 h;x[B]=-180.0 s;");
    CHECK(UpdatedModel("P|x (kWh)\nA|1\n", pair_table("Energy", "1.0 kJ", "1.0 J")).changes ==
          "x[A]=3600.0 kJ;");
    CHECK(UpdatedModel("P|x\nA|7%\nB|0.5\n", pair_table("Dimensionless", "0.1", "0.5")).changes ==
          "x[A]=0.07;");
    CHECK(UpdatedModel("P;x (kg)\nA;1,25\n", pair_table("Mass", "1.0 kg", "1.0 kg")).changes ==
          "x[A]=1.25 kg;");
    const std::string money =
        "pub base dim Money; base unit MXN: Money; param rate: Dimensionless = 20.0; unit EUR: Money = "
        "(@rate) MXN;";
    CHECK(UpdatedModel("P|x\nA|$12.50\n", pair_table("Money", "1.0 MXN", "2.0 MXN", money)).changes ==
          "x[A]=12.5 MXN;");
    CHECK(UpdatedModel("P|x (EUR)\nA|3\nB|3\n", pair_table("Money", "1.0 EUR", "2.0 MXN", money)).changes ==
          "x[A]=3.0 EUR;x[B]=60.0 MXN;");
}

TEST_CASE("update: a heading without a unit takes the table's, if that has just one") {
    const UpdatedModel bare("Part|draw\nRadio|9\n");
    CHECK(bare.changes == "draw[Radio]=9.0 W;");
    CHECK_HOLDS(bare.notes, "is read in `W`");
    CHECK_HOLDS(UpdatedModel("Part|unit_mass\nRadio|9\n").changes,
                "refused: the column `unit_mass` has no unit, and the table has both");
    CHECK_HOLDS(UpdatedModel("P|x\nA|9\n", pair_table("Mass", "5.0 g -> kg", "5.0 g -> kg")).changes,
                "refused");
}

TEST_CASE("update: what a spreadsheet does to digits changes no cell in silence") {
    const std::string model = pair_table("Dimensionless", "0.1234567890123456", "1.0");
    for (const char* kept : {"0.123456789012346", "0.123456789012345"}) {
        const UpdatedModel update(fmt::format("P|x\nA|{}\nB|1\n", kept), model);
        CHECK(update.changes + update.notes == "");
    }
    CHECK(UpdatedModel("P|x\nB|1.00000000000001\n", model).changes == "x[B]=1.00000000000001;");
    const UpdatedModel general("P|x\nA|0.123456789\n", model);
    CHECK(general.changes == "");
    CHECK_HOLDS(general.notes, "fewer digits");
    const UpdatedModel rounded("P|x\nA|0.12\n", model);
    CHECK(rounded.changes == "x[A]=0.12;");
    CHECK_HOLDS(rounded.notes, "rounded it for display");
    CHECK(UpdatedModel("P|x\nA|1234567890123450000\nB|2.0\n", pair_table("Int", "1234567890123456789", "1"))
              .changes == "x[B]=2;");
}

TEST_CASE("update: a formula is overwritten only on request, and a placeholder always") {
    CHECK_FALSE(holds(UpdatedModel("Part|draw (kW)\nCamera|0.02\n").notes, "formula"));
    const UpdatedModel kept("Part|draw (W)\nCamera|21\n");
    CHECK(kept.text == kept.before);
    CHECK_HOLDS(kept.notes, "Kept 1 formula: `draw[Camera]` is `@spare`, but the text has 21.0 W.");
    CHECK(UpdatedModel("Part|draw (kW)\nCamera|0.021\n", parts_model, {.overwrite_formulas = true}).changes ==
          "draw[Camera]=21.0 W;");
    CHECK(UpdatedModel("P|x (kg)\nA|1\nB|0.002\n", pair_table("Mass", "TODO", "2.0 g")).changes ==
          "x[A]=1000.0 g;");
    const std::string holes = with_swapped(pair_table("Mass", "todo<Mass> {}", "2.0 g"), "param", "node");
    CHECK(copy_at_cursor(holes) == "P\tx (g)\nA\t#N/A\nB\t2\n");
    CHECK(UpdatedModel("P|x (g)\nA|5\nB|2\n", holes).changes == "x[A]=5.0 g;");
}

TEST_CASE("update: blanks and totals are left out with a word, and doubts are refused") {
    const UpdatedModel update("Part|draw (W)\nSolarPanel|\nRadio|9\nCamera|#DIV/0!\nTotal|41\n|41\n");
    CHECK(update.changes == "draw[Radio]=9.0 W;");
    CHECK_HOLDS(update.notes,
                "Blank in the text, and so left as before: `draw[SolarPanel]` and `draw[Camera]`");
    CHECK_HOLDS(update.notes, "as a total: `Total`");
    CHECK_FALSE(holds(update.notes, "not added"));
    CHECK(UpdatedModel("Part|draw (W)\nRadio|9\nradio|9\n").changes == "draw[Radio]=9.0 W;");
    for (const auto& [cells, reason] : std::initializer_list<std::pair<const char*, const char*>>{
             {"Part|draw (W)\nRadio|9\nradio|10\n", "are both for `draw[Radio]`"},
             {"Part|draw (kg)\nRadio|9\n", "the table needs `Power`"},
             {"Part|draw (W)\nRadio|high\n", "`high` on line 2"},
             {"Part|draw (furlongs)\nRadio|9\n", "not a known unit"},
             {"Part|unit_mass (kg)\nRadio|-2\n", "`unit_mass` cannot take"},
             {"Part|on: Idle\nRadio|2\n", "not true or false"},
             {"Part|on\nRadio|TRUE\n", "no labels of `Mode`"},
             {"Part|load (W)\nRadio|9\n", "no heading names a column"},
             {"draw (W)\n1\n2\n3\n", "no labels of `Part`"},
             {"Radio|9\n", "copy the header too"}})
        CHECK_HOLDS(UpdatedModel(cells).changes, reason);
    CHECK_HOLDS(
        UpdatedModel("P|x\nab|1\n", "pub index P = { AB, Ab }; $0param x: Int[P] = { P#AB: 1, P#Ab: 2 };")
            .changes,
        "could be `AB` or `Ab`");
    CHECK_HOLDS(UpdatedModel("P|x\nA|1\n", pair_table("Int", "1 +", "2")).changes, "syntax error");
    CHECK(UpdatedModel("P|x\nA|1\n", "$0param x: Int = 1;").changes == "refused: no table");
}

TEST_CASE("update: new rows are offered, and added with their labels on request") {
    const std::string cells =
        "Part|draw (W)|unit_mass (g)|Idle|Busy\nRadio|9|-40|1|1\nspare fan|2|250|0|1\nTotal|11|210||\n";
    CHECK_HOLDS(UpdatedModel(cells).notes, "not added: `SpareFan`.");
    const UpdatedModel added(
        cells, parts_model + "param n: Int[Part] = { Part#SolarPanel: 1, Part#Radio: 2, Part#Camera: 3 };",
        {.add_rows = true});
    CHECK_HOLDS(added.text, "{ SolarPanel, Radio, Camera, SpareFan }");
    CHECK_HOLDS(added.text, "Radio:      9.0 W,");
    CHECK_HOLDS(added.text,
                "@spare, 350.0 g, false, false;\n        SpareFan:   2.0 W,  0.25 kg, true,  false;\n");
    CHECK_HOLDS(added.text, "Part#SpareFan: TODO");
    CHECK_HOLDS(added.notes, "`TODO`s to fill in");
    const std::string node = "pub index P = { A };\n$0node x: Mass[P] = table[P] {\n    A: 10.0 g;\n};";
    CHECK_HOLDS(UpdatedModel("P|x (g)\nB|2\n", node, {.add_rows = true}).text,
                "    A: 10.0 g;\n    B:  2.0 g;\n");
    const std::string lacking = "pub index P = { A, B }; $0param x: Int[P] = table[P] { A: 1; };";
    CHECK_HOLDS(UpdatedModel("P|x\nB|2\n", lacking).notes, "not added: `x[B]`");
    CHECK_HOLDS(UpdatedModel("P|x\nB|2\n", lacking, {.add_rows = true}).text, "{ A: 1; B: 2; }");
}

TEST_CASE("update: sections are columns, merged cells, rows of their own, or the cursor's") {
    for (const char* cells :
         {"Season|P|n\nSummer|B|7\nWinter|A|8\n", "P|n|When\nB|7|summer\nA|8|winter\n",
          "Season|P|n\nSummer|A|1\n|B|7\nWinter|A|8\n|B|4\n", "P|n\nSummer|\nB|7\nWinter|\nA|8\n",
          "Summer|\nP|n\nB|7\n|\nWinter|\nP|n\nA|8\n", "P|n\nSummer|\nB|7\nSpring|\nA|9\nWinter|\nA|8\n",
          "P|n: Winter|n: Summer\nA|8|1\nB|4|7\n"})
        CHECK_MESSAGE(UpdatedModel(cells, seasons_model).changes == "n[Summer, B]=7;n[Winter, A]=8;", cells);
    const UpdatedModel here("P|n\nA|8\n", seasons_model);
    CHECK(here.changes == "n[Winter, A]=8;");
    CHECK_HOLDS(here.notes, "the section at the cursor, `Winter`");
    CHECK_HOLDS(UpdatedModel("Summer||\nP|n|heat (W)\nA|1|1\nB|2|2\nWinter||\nP|heat (W)|n\nA|5|3\nB|6|4\n",
                             seasons_model)
                    .changes,
                "another header");
}

TEST_CASE("update: a table may come turned") {
    CHECK(UpdatedModel("Part|Radio|SolarPanel\ndraw (W)|9|12\non: Busy|TRUE|FALSE\n").changes ==
          "on[SolarPanel, Busy]=false;draw[Radio]=9.0 W;");
    const std::string model =
        "pub index R = { A, B }; pub index C = { X, Y };\n$0param m: Mass[R, C] = table[R, C] { : X, Y; A: "
        "1.0 g, 2.0 g; B: 3.0 g, 4.0 g; };";
    for (const char* cells :
         {"m (g)|X|Y\nA|1|9\nB|3|4\n", "C \\ R|A (g)|B (g)\nX|1|3\nY|9|4\n", "|A|B\nY|9|4\n"})
        CHECK_MESSAGE(UpdatedModel(cells, model).changes == "m[A, Y]=9.0 g;", cells);
    const std::string square =
        "pub index R = { A, B };\n$0param d: Int[R, R] = table[R, R] { : A, B; A: 1, 2; B: 3, 4; };";
    CHECK(UpdatedModel("|A|B\nA|1|9\nB|3|4\n", square).changes == "d[A, B]=9;");
    CHECK(UpdatedModel(with_swapped(copy_at_cursor(square), "2", "9"), square).changes == "d[A, B]=9;");
    CHECK(UpdatedModel("B|A\n5|1\n", pair_table("Int", "1", "2")).changes == "x[B]=5;");
    CHECK_HOLDS(UpdatedModel("P|B|A\nother|5|1\n", pair_table("Int", "1", "2")).changes, "refused");
}

TEST_CASE("update: positional rows match by number, or by order if all are there") {
    const std::string model = "$0param v: Int[Fin(3)] = table[Fin(3)] { 1; 2; 3; };";
    for (const char* cells :
         {"v\n1\n9\n3\n", "1\n9\n3\n", "#|v\n#1|9\n", "#|v\n3|3\n2|9\n1|1\n", "|v\n|1\n|9\n|3\nTotal|13\n"})
        CHECK_MESSAGE(UpdatedModel(cells, model).changes == "v[#1]=9;", cells);
    CHECK_HOLDS(UpdatedModel("v\n1\n9\n", model).changes, "has 3 numbered rows, but the text has 2");
    CHECK_HOLDS(UpdatedModel("#|v\n1|9\n", model).changes, "from 0 or from 1");
    const std::string matrix = "$0param m: Int[Fin(2), Fin(2)] = table[Fin(2), Fin(2)] { 1, 2; 3, 4; };";
    CHECK(UpdatedModel("1|2\n9|4\n", matrix).changes == "m[#1, #0]=9;");
    CHECK(UpdatedModel(with_swapped(copy_at_cursor(matrix), "3", "9"), matrix).changes == "m[#1, #0]=9;");
}

TEST_CASE("update: maps, labels, dates, records and complex numbers come back with one change") {
    const std::string types =
        "pub index Z = { NA, EU, NO }; pub type Tank { Tank(volume: Volume, full: Bool) }\n"
        "pub type Valve { Shut, Open(gap: Length) }\nconst node usual: Tank = Tank(volume: 2.0 m^3, full: "
        "true);";
    struct Case {
        std::string model;
        const char* copied;
        const char* typed;
        const char* changes;
    };
    for (const Case& each :
         std::vector<Case>{{"pub index P = { A, B }; $0param x: Mass[P] = { P#B: 2.0 g, P#A: 1.0 g };", "2",
                            "3", "x[B]=3.0 g;"},
                           {pair_table("Key<Z>", "Z#NA", "Z#EU", types), "EU", "no", "x[B]=Z#NO;"},
                           {pair_table("Datetime", R"(datetime("2024-03-15T00:00:00Z"))",
                                       R"(datetime("2024-04-02T09:00:00+09:00"))"),
                            "03-15", "03-16", R"(x[A]=datetime("2024-03-16T00:00:00Z");)"},
                           {pair_table("Tank", "Tank(full: false, volume: 1.5 m^3)", "@usual", types), "1.5",
                            "1.75", "x[A].volume=1.75 m^3;"},
                           {pair_table("Valve", "Shut", "Open(gap: 2.00 mm)", types), "Shut",
                            "Open(gap: 1.0 mm)", "x[A]=Open(gap: 1.0 mm);"},
                           {pair_table("Complex<Power>", "complex(1.0 W, 2.0 kW)", "complex(3.0 W, 4.0 kW)"),
                            "0.003", "0.005", "x[B].re=5.0 W;"}}) {
        const UpdatedModel update(with_swapped(copy_at_cursor(each.model), each.copied, each.typed),
                                  each.model);
        CHECK(update.changes == each.changes);
        CHECK_FALSE(holds(update.notes, "formula"));
    }
    const std::string tanks = pair_table("Tank", "@usual", "@usual", types);
    CHECK(UpdatedModel("P|x.volume (m^3)\nB|3\n", tanks, {.overwrite_formulas = true}).changes ==
          "x[B]=Tank(volume: 3.0 m^3, full: true);");
    CHECK_HOLDS(UpdatedModel("P|x\nA|Open(gap: 1.0 mm); B: Open(gap: 1.0 mm)\n",
                             pair_table("Valve", "Shut", "Shut", types))
                    .changes,
                "refused");
}

TEST_CASE("update: a label is written as the file's edition spells it") {
    const std::string model = "pub index P = { A, B }; $0param x: P[P] = table[P] { A: P.A; B: P.B; };";
    CHECK(UpdatedModel("P|x\nA|B\n", model, {}, Edition::Classic).changes == "x[A]=P.B;");
}

TEST_CASE("update: a long table gets an edit for each changed cell, and no other") {
    constexpr size_t rows = 2000;
    std::string labels;
    std::string body;
    std::string cells = "P\tx (kg)\n";
    for (size_t row = 0; row < rows; ++row) {
        labels += fmt::format("R{}, ", row);
        body += fmt::format("    R{}: 1.0 g;\n", row);
        cells += fmt::format("r{}\t{}\n", rows - 1 - row, row % 2 == 0 ? "0.001" : "0.002");
    }
    testing::Fixture fixture(
        fmt::format("pub index P = {{ {} }};\n$0param x: Mass[P] = table[P] {{\n{}}};", labels, body));
    const auto update = spreadsheet::update_table(fixture.file(), fixture.cursor, cells, {}, {});
    CHECK(update->edits.at(fixture.path).size() == rows / 2);
    CHECK(update->summary.size() < 300);
}

}  // namespace
}  // namespace graphcal::ide
