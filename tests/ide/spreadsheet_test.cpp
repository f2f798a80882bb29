#include "analysis/spreadsheet/text/delimited.hpp"
#include "tests/ide/pasting.hpp"

namespace graphcal::ide {
namespace {

TEST_CASE("a paste becomes an index and a multi-declaration, however the text was saved") {
    const std::string expected =
        "pub index Part = { SolarPanel, Radio };\n\n"
        "param mass: Mass[Part],\nparam fitted: Int[Part],\nparam on: Bool[Part],\n"
        "param margin: Dimensionless[Part] = table[Part, (_, _, _, _)] {\n: _, _, _, _;\n"
        "SolarPanel: 1200.5 kg, 2, true, 0.07;\nRadio: -3.0 kg, 1, false, 0.125;\n};\n";
    for (const std::string_view cells : {
             "Part\tMass (kg)\tFitted\tOn\tMargin\nSolar "
             "panel\t1200.5\t2\tTRUE\t7%\nRadio\t-3\t1\tFALSE\t12.5%\n",
             "\xEF\xBB\xBFPart,mass [kg],Fitted,On,Margin "
             "(%)\r\n\"Solar\npanel\",\"1,200.5\",2,yes,7\r\nRadio,(3),1,no,12.5",
             "Part;Mass;Fitted;On;Margin\r;kg;;;%\rSolar panel;1.200,5;2;true;7\rRadio;−3;1;false;12,5\r\r",
             "sep=;\n;Part;mass_kg;Fitted;On;Margin %;\n;Solar panel;1 "
             "200,5;2;True;7;\n;;;;;;\n;Radio;3-;1;False;12,5;\n",
             "Part, Mass, Fitted, On, Margin\nSolar panel, 1200.5 kg, 2, Yes, 7 %\nRadio, -3kg, 1, No, 12.5 "
             "%\n",
         }) {
        for (const Edition edition : all_editions) CHECK(clean_paste(cells, "$0", edition) == expected);
    }
}

TEST_CASE("units are read as people spell them, and declared if they are lacking") {
    const auto column = [](const std::string& unit, Edition edition) {
        return clean_paste("P\tx (" + unit + ")\nA\t2\n", "$0", edition);
    };
    for (const Edition edition : all_editions) {
        CHECK_HOLDS(column("W/m²·K", edition), "2.0 W/m^2/K;");
        CHECK_HOLDS(column("kg m-3", edition), "2.0 kg/m^3;");
        CHECK_HOLDS(column("1/s", edition), "x: Frequency[P]");
        CHECK_HOLDS(column("µA", edition), "const unit uA: ElectricCurrent = 1.0e-6 A;");
        CHECK_HOLDS(column("k€/kWh", edition), "base unit EUR: Money;\nconst unit kEUR: Money = 1000.0 EUR;");
        CHECK_HOLDS(column("hrs", edition), edition == Edition::Classic ? "2.0 hour;" : "2.0 h;");
    }
    CHECK_HOLDS(
        clean_paste("P\tx (u)\nA\t2\n", "pub dim Flow = Volume / Time;\nunit u: Flow = 2.0 m^3/s;\n$0"),
        "param x: Flow[P] = table[P] {\nA: 2.0 u;");
    CHECK_HOLDS(clean_paste("Name,Value,Unit\nDry mass,12,kg\nTop speed,3,km/s\n"),
                "param dry_mass: Mass = 12.0 kg;\nparam top_speed: Velocity = 3.0 km/s;\n");
}

TEST_CASE("labels and names become valid, free and unique, and lost words stay as comments") {
    const std::string result = clean_paste(
        "Time\tcount\ttype\tx\tNotes\n2nd "
        "stage\t1\t1\t1\t\nGerät\t2\t2\t2\t\"two\nlines\"\n電池\t3\t3\t3\t\nif\t4\t4\t4\t\nif\t5\t5\t5\t\n",
        "node x: Int = 1;\n$0");
    CHECK_HOLDS(result, "pub index TimeIndex = { Time2ndStage, Gerat, Time3, If, If_2 };");
    CHECK_HOLDS(
        result,
        "param time_index_count: Int[TimeIndex],\nparam time_index_type: Int[TimeIndex],\nparam x_2:");
    CHECK_HOLDS(result, "Gerat: 2, 2, 2; // two lines\nTime3: 3, 3, 3; // 電池\n");
}

TEST_CASE("an index that has the labels is used again") {
    const std::string cells = "Item\tMass (kg)\nsolar panel\t1\nRADIO\t2\n";
    CHECK(clean_paste(cells, "pub index Part = { Radio, SolarPanel };$0") ==
          "pub index Part = { Radio, SolarPanel };\n\n"
          "param mass: Mass[Part] = table[Part] {\nSolarPanel: 1.0 kg;\nRadio: 2.0 kg;\n};\n");
    CHECK_HOLDS(clean_paste(cells, "index Part = { Radio, SolarPanel };$0"), "node mass: Mass[Part]");
    CHECK_HOLDS(clean_paste(cells, "pub index Item = { Radio, SolarPanel, Tank };$0"),
                "param mass: Mass[ItemIndex]");
    CHECK_HOLDS(clean_paste("P\tSafe (W)\tBusy (W)\nA\t1\t2\n", "pub index Mode = { Safe, Busy };$0"),
                "param value: Power[P, Mode] = table[P, Mode] {\n: Safe, Busy;\nA: 1.0 W, 2.0 W;");
}

TEST_CASE("titles, totals, matrices and tables without labels") {
    CHECK_HOLDS(clean_paste("Budget\n\nPart,Mass (kg)\nA,1\nB,2\nTotal,3\n"),
                "// Budget\nparam mass: Mass[Part] = table[Part] {\nA: 1.0 kg;\nB: 2.0 kg;\n};\nnote: The "
                "row `Total`");
    CHECK_HOLDS(clean_paste("Energy (kJ),2024,2025\nA,1,2\n"), "param energy: Energy[Row, Year]");
    CHECK_HOLDS(clean_paste("1\t2.5\n3\t4\n"), "table[Fin(2), Fin(2)] {\n1.0, 2.5;\n3.0, 4.0;\n};");
    CHECK_HOLDS(clean_paste("t (s)\tx (m)\n0\t1\n1\t2\n"), "table[Fin(2), (_, _)]");
    CHECK_HOLDS(clean_paste("t (s)\tx (m)\n0\t1\n1\t2\n", "$0", Edition::Classic),
                "param x: Length[2] = table[2]");
    CHECK_HOLDS(clean_paste("P,due\nA,2024/03/15\n"), "A: datetime(\"2024-03-15T00:00:00Z\");");
    CHECK_HOLDS(clean_paste("x (m)\n1,5\n2,25\n"), "1.5 m;\n2.25 m;");
    CHECK_HOLDS(clean_paste("Part\tMass (kg)\t\n\tDry\tWet\nA\t1\t2\n"), "param mass_wet: Mass[Part]");
}

TEST_CASE("a blank cell cannot pass for data") {
    const std::string cells = "P\ta (kg)\tb\nA\t\t1\nB\tn/a\t2\n";
    CHECK_HOLDS(after_paste(cells), "node a: Mass[P],\nparam b: Int[P]");
    CHECK_HOLDS(after_paste(cells), "A: todo<Mass> {}, 1;\nB: todo<Mass> {}, 2;\n};\nnote: 2 values");
    const std::string classic = after_paste(cells, "$0", Edition::Classic);
    CHECK_HOLDS(classic, "A: TODO, 1;");
    CHECK_HOLDS(classic, "problem: ");
}

TEST_CASE("what would have to be guessed is refused, with its place") {
    CHECK(after_paste("P,a,b\nA,1,2\nB,1\n") == "refused: line 3 has 2 cells, but line 1 has 3");
    CHECK(after_paste("P,a\nA,1\nB,1,2\n") == "refused: line 3 has 3 cells, but line 1 has 2");
    CHECK_HOLDS(after_paste("P,a\nA,1\nB,about 2\n"),
                "refused: `about 2` on line 3, under `a`, is not a number");
    CHECK_HOLDS(after_paste("P\ta\nA\t1,200\n"), "could be 1200 or 1.200");
    CHECK_HOLDS(after_paste("P\ta\nA\t1,200\n", "$0", Edition::Latest, {.decimal_mark = '.'}), "A: 1200;");
    CHECK_HOLDS(after_paste("P\ta\nA\t1.5\nB\t2,5\n"),
                "`2,5` on line 3, under `a`, does not have the decimal point");
    CHECK_HOLDS(after_paste("P,a\nA,1 kg\nB,2\n"), "has another dimension");
    CHECK_HOLDS(after_paste("P,a (kg)\n,g\nA,1\n"), "has another unit, `g`, below it");
    CHECK_HOLDS(after_paste("P,a (cubit)\nA,1\n"), "`cubit` is not a known unit");
    CHECK_HOLDS(after_paste("P,a (°C)\nA,1\n"), "convert the column to `K`");
    CHECK_HOLDS(after_paste("P,a\nA,01/02/2024\n"), "is not a date in the form 2024-12-31");
    CHECK_HOLDS(after_paste("P,a\nA,1e999\n"), "out of range");
    CHECK_HOLDS(after_paste("P,a\n"), "no rows of data");
    CHECK_HOLDS(after_paste(" \n"), "refused: there is no table");
    CHECK_HOLDS(after_paste("Dear Ann\nsee you soon\n"), "no column of values");
    CHECK_HOLDS(after_paste("P,a\nA,1\n", "$0", Edition::Latest, {.name = "sum"}), "the name `sum` is taken");
}

TEST_CASE("a paste goes between declarations, with the file's line ends and indentation") {
    const std::string cells = "x (m)\n2\n";
    CHECK(clean_paste(cells, "node a: Int =$0\r\n  1; // one\r\nnode b: Int = 2;\r\n") ==
          "node a: Int =\r\n  1; // one\r\n\r\nparam x: Length = 2.0 m;\r\n\r\nnode b: Int = 2;\r\n");
    CHECK(clean_paste(cells, "// Of a.\n$0node a: Int = 1;\n") ==
          "param x: Length = 2.0 m;\n\n// Of a.\nnode a: Int = 1;\n");
    CHECK(clean_paste(cells, "dag d {\n\tparam x: Int;\n\t$0\n}\n") ==
          "dag d {\n\tparam x: Int;\n\n\tparam x_2: Length = 2.0 m;\n}\n");
}

TEST_CASE("a copy has a column for each slot, or the one value under the cursor") {
    CHECK(copy_at_cursor(budget("8.0 W")) ==
          "Part \\ Mode\tdraw (W)\tfitted\tactive: Safe\tactive: "
          "Busy\nRadio\t8\t1\tTRUE\tTRUE\nCamera\t22\t2\tFALSE\tTRUE\n");
    CHECK(copy_at_cursor(budget("fitted[p]"), Edition::Latest, ',') == "Part,fitted\nRadio,1\nCamera,2\n");
    CHECK(copy_at_cursor(budget("total:")) == "total (W)\n52\n");
    CHECK(copy_at_cursor(fleet("tank:")) == "tank.volume (m^3)\n2\n");
    CHECK(copy_at_cursor(budget("enough")) == "refused: there is no value here to copy");
    CHECK_HOLDS(copy_at_cursor("param $0a: Int;"), "refused: `a` has no value to copy");
}

TEST_CASE("a copy pastes back as the same values") {
    const auto round_trip = [](const std::string& model, Edition edition) {
        for (const char separator : {'\t', ','}) {
            const std::string copied = copy_at_cursor(model, edition, separator);
            std::string pasted = clean_paste(copied, "$0", edition);
            pasted.insert(pasted.rfind(';'), "$0");
            CHECK_MESSAGE(copy_at_cursor(pasted, edition, separator) == copied, pasted);
        }
    };
    for (const char* place : {"8.0 W", "3.0 W", "heated:", "total:", "load:"})
        round_trip(budget(place), Edition::Latest);
    for (const char* formula : {
             "Length[Fin(3)] = for i: Fin(3) { to_float(to_int(i)) * 1.0 km / 3.0 -> km }",
             "Int[Fin(2), Fin(2), Fin(2)] = for i: Fin(2), j: Fin(2), k: Fin(2) { to_int(i) - to_int(k) }",
             "Dimensionless[Q] = { Q#Yes: 1.0, Q#No: 1.0e30 }",
             "Datetime<TT>[P] = for p: P { epoch<TT>(\"2024-02-29T01:02:03.5\") }",
             "(Power / Area / Temperature)[P] = for p: P { 1.5 kW/(m^2*K) }",
         }) {
        round_trip(std::string("index P = { low, NA };\nindex Q = { Yes, No };\nnode $0a: ") + formula + ";",
                   Edition::Latest);
    }
}

TEST_CASE("a string is written so that it reads as neither a number nor a blank") {
    std::string text;
    spreadsheet::append_row(
        text, {{.text = "-1", .is_string = true}, {"-1"}, {.text = "", .is_string = true}, {""}}, ',');
    CHECK(text == "\"'-1\",-1,\"\",\n");
}

TEST_CASE("text that a spreadsheet would run stays text") {
    std::string text;
    spreadsheet::append_row(text, {{"=1+1"}, {"-2.5e-9"}, {"@a"}, {"-x"}, {"a,\"b\""}}, ',');
    CHECK(text == "'=1+1,-2.5e-9,'@a,'-x,\"a,\"\"b\"\"\"\n");
    CHECK(spreadsheet::read_delimited(text).rows.at(0).fields ==
          std::vector<std::string>{"=1+1", "-2.5e-9", "@a", "-x", "a,\"b\""});
}

}  // namespace
}  // namespace graphcal::ide
