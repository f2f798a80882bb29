// A paste reads what has one meaning, and says so wherever there could be another.

#include <algorithm>

#include "tests/ide/pasting.hpp"

namespace graphcal::ide {
namespace {

// With `|` for a tab.
std::string pasted_sheet(std::string cells, std::string_view file = "$0", Edition edition = Edition::Latest) {
    std::replace(cells.begin(), cells.end(), '|', '\t');
    std::string result = after_paste(cells, file, edition);
    CHECK_MESSAGE(!holds(result, "problem: "), result);
    return result;
}

std::string pasted_cells(const std::string& first, const std::string& second) {
    return pasted_sheet("Item|Figure\nA|" + first + "\nB|" + second + "\n");
}

std::string pasted_under(const std::string& heading) {
    return pasted_sheet("Item|" + heading + "\nA|2\nB|7\n");
}

void check_lacks(const std::string& text, std::string_view part) {
    CHECK_MESSAGE(!(holds(text, part) || holds(text, "refused: ")), text);
}

TEST_CASE("a column that looks numeric never becomes labels") {
    for (const std::string cell :
         {"20 °C",       "5 stone",  "12kgs.",       "1:30:00", "1 h 30 min", "PT1H30M",    "10-20",
          "<5",          "≈ 5 kg",   "about 5",      "5 ± 1",   "1/2",        "3 1/2\"",    "5'6\"",
          "$1.2M",       "30.00 CR", "Mar 2024",     "15-Mar",  "Q1 2024",    "31/02/2024", "2 x 3 m",
          "5 kg (est.)", "1,2,3",    "5 US gallons", "Ø12"})
        CHECK_HOLDS(pasted_cells(cell, cell), "refused: `" + cell + "` on line 2, under `Figure`,");
    CHECK_HOLDS(pasted_cells("20 °C", "35 °C"), "convert the column to `K`");
    CHECK_HOLDS(pasted_cells("1:30", "2:15"), "a duration or a time of day");
    CHECK_HOLDS(pasted_cells("4", "#####"), "One value is to be filled in");
    CHECK_HOLDS(pasted_sheet("Water|Density (kg/m3)\n20 °C|998\n40 °C|992\n"), "refused: `20 °C` on line 2");
    CHECK_HOLDS(pasted_sheet("P|Size\nA|big\nB|5\nC|small\n"),
                "note: `5` on line 3, under `Size`, is read as text");
}

TEST_CASE("a heading's unit and those of its cells do not disagree in silence") {
    CHECK_HOLDS(pasted_sheet("P|Cost (k$)\nA|$12\nB|$30\n"), "12.0 kUSD");
    CHECK_HOLDS(pasted_sheet("P|Rate ($/h)\nA|$85.00\nB|$120.00\n"), "85.00 USD/h");
    CHECK_HOLDS(pasted_sheet("P|Mass (kg)|Unit\nA|12|g\nB|15|g\n"), "keep their own");
    CHECK_HOLDS(pasted_cells("5%", "7"), "are not read as percentages");
}

TEST_CASE("a sign that several currencies share is the heading's, or else comes with a note") {
    CHECK(pasted_sheet("P|Cost (MXN)\nA|$12\nB|$30\n").ends_with("B: 30.0 MXN;\n};\n"));
    CHECK(pasted_sheet("P|Cost (CNY)\nA|¥12\nB|¥30\n").ends_with("B: 30.0 CNY;\n};\n"));
    CHECK_HOLDS(pasted_sheet("P|Rate (MXN/h)\nA|$12\nB|$30\n"), "12.0 MXN/h");
    CHECK_HOLDS(pasted_sheet("P|Cost (MXN)\nA|US$12\nB|US$30\n"), "refused: ");
    CHECK_HOLDS(pasted_sheet("P|Cost (EUR)\nA|$12\nB|$30\n"), "refused: ");
    CHECK_HOLDS(pasted_cells("¥12", "¥30"), "`¥` is read as `JPY`");
    CHECK_HOLDS(pasted_under("Cost (¥)"), "`¥` is read as `JPY`");
    CHECK_FALSE(holds(pasted_sheet("P|Cost (JPY)\nA|¥12\nB|¥30\n"), "note: "));
}

TEST_CASE("NA and NO are labels among other labels") {
    CHECK_HOLDS(pasted_sheet("Region|Sales\nNA|1\nEU|5\nNO|3\n"), "index Region = { NA, EU, NO }");
    CHECK_HOLDS(pasted_sheet("Site|Region\nA|NA\nB|EU\nC|NO\n"), "C: Region#NO");
    CHECK_HOLDS(pasted_sheet("Site|Open\nA|YES\nB|NO\n"), "B: false");
}

TEST_CASE("a unit that may be a plural, a symbol or a word comes with a note") {
    for (const char* heading : {"Bolt(s)", "Mass (min)", "Cost (K)", "Width W"})
        CHECK_HOLDS(pasted_under(heading), "` is read in `");
    for (const char* heading : {"Time(s)", "Burn time (min)", "Temperature (K)"})
        check_lacks(pasted_under(heading), "note: ");
    CHECK_HOLDS(pasted_under("Hour(s)"), "refused: in the column `Hour(s)`");
}

TEST_CASE("a sum above its parts, and a statistic below them, are pointed out") {
    CHECK_HOLDS(pasted_sheet("P|Mass (kg)\nHull|255.7\nFrame|120.3\nSkin|135.4\nCell|45.2\n"),
                "`Hull` on line 2 is the sum of those below");
    CHECK_HOLDS(pasted_sheet("P|Mass (kg)\nA|120\nB|135\nMax|135\n"), "`Max` on line 4 is kept");
}

TEST_CASE("what is nearly a number, or nearly an Int, comes with a note") {
    CHECK_HOLDS(pasted_cells("R 100,50", "R 20,00"), "note: `R 100,50` on line 2");
    CHECK_HOLDS(pasted_cells("2.0", "7.0"), "`Dimensionless`, not `Int`");
    CHECK_HOLDS(pasted_sheet("P|n|m\n|-|kg\nA|2|1\n"), "under `n` are whole");
    CHECK_HOLDS(pasted_cells("١٢", "٣٩"), "A: 12;\nB: 39;");
    CHECK_HOLDS(pasted_sheet("Part|Each|\n|Qty|Mass (kg)\nA|2|1\n"), "each_mass: Mass[Part]");
}

TEST_CASE("names that start with a digit are still labels") {
    CHECK_HOLDS(pasted_cells("6061-T6", "7075-T6"), "Key<Figure>");
    CHECK_HOLDS(pasted_cells("1st", "2nd"), "Key<Figure>");
    CHECK_HOLDS(pasted_sheet("Part|n\n12 V pump|1\n24 V pump|5\n"), "Part12VPump: 1;");
    CHECK_HOLDS(pasted_sheet("Part no|n\n100-200-01|1\n100-200-02|5\n"),
                "the rest of its column are read as names");
    CHECK_HOLDS(pasted_sheet("Month|n\nJan-24|1\nFeb-24|5\n"), "pub index Month = { Jan24, Feb24 };");
    CHECK_HOLDS(pasted_sheet("P|n|Notes\nA|1|< 5\nB|5|10-20\n"), "A: 1; // < 5");
}

TEST_CASE("accounting formats and currencies are read") {
    for (const auto& [cell, literal] : std::initializer_list<std::pair<const char*, const char*>>{
             {" $(30.00)", "-30.00 USD"},    {"($30.00)", "-30.00 USD"},
             {"-$30.5", "-30.5 USD"},        {"$ -30", "-30.0 USD"},
             {" $-   ", "0.0 USD"},          {"-   €", "0.0 EUR"},
             {"(30,00) €", "-30.00 EUR"},    {"(30,00 €)", "-30.00 EUR"},
             {"30,00- €", "-30.00 EUR"},     {"12,- €", "12.0 EUR"},
             {"CHF 1'200.-", "1200.0 CHF"},  {"₹1,20,000.50", "120000.50 INR"},
             {"R$ 1.200,50", "1200.50 BRL"}, {"12,50 zł", "12.50 PLN"},
             {"1 200 kr", "1200.0 kr"},      {"SEK 40", "40.0 SEK"},
             {"₩500", "500.0 KRW"},          {"500円", "500.0 JPY"},
             {"$1,200", "1200.0 USD"},       {"$12/kg", "12.0 USD/kg"},
             {"$12 CAD", "12.0 CAD"},        {"(5%)", "-0.05"}})
        CHECK_HOLDS(pasted_cells(cell, cell), std::string("A: ") + literal + ";");
    CHECK_HOLDS(pasted_cells("$5.00", "7.00"),
                "B: 7.00 USD;\n};\nnote: All the numbers under `Figure` are read in `USD`");
    CHECK_HOLDS(pasted_sheet("P|Cost (AUD)\nA|$5\n"), "A: 5.0 AUD;");
    CHECK_HOLDS(pasted_cells("$5", "5 €"), "another dimension");
}

TEST_CASE("dates are read if there is only one way") {
    for (const char* cell :
         {"15 Mar 2024", "15-Mar-2024", "March 15, 2024", "Friday, March 15th, 2024", "15. März 2024",
          "15 de marzo de 2024", "2024年3月15日", "2024.3.15", "15/3/2024", "3-15-2024", "15-Mar-24"})
        CHECK_HOLDS(pasted_cells(cell, cell), "A: datetime(\"2024-03-15T00:00:00Z\");");
    CHECK_HOLDS(pasted_cells("02.04.2024", "15.03.2024"), "A: datetime(\"2024-04-02T00");
    CHECK_HOLDS(pasted_cells("2/4/2024 12:05 AM", "3/15/2024 2:30:10 PM"),
                "A: datetime(\"2024-02-04T00:05:00Z\");\nB: datetime(\"2024-03-15T14:30:10Z\");");
    CHECK_HOLDS(pasted_cells("3/15/98", "3/16/98"),
                "`3/15/98` on line 2, under `Figure`, is read as 1998-03-15");
    CHECK_HOLDS(pasted_cells("1/1/2024", "2/3/2024"), "refused: `2/3/2024` on line 3");
    CHECK_HOLDS(pasted_cells("15/3/2024", "3/15/2024"), "has the day first, but `3/15/2024` on line 3");
    CHECK_HOLDS(pasted_sheet("P|1 Jan 2024|1 Feb 2024\nA|1|2\n"), "note: Line 1 is read as the header.");
}

TEST_CASE("an exponent belongs to the unit before it") {
    CHECK_HOLDS(pasted_under("x (kNm²)"), "2.0 kN*m^2;");
    CHECK_HOLDS(pasted_under("x (Nm2)"), "2.0 N*m^2;");
    CHECK_HOLDS(pasted_under("x (Nm⁻²)"), "x: Pressure[Item]");
    CHECK_HOLDS(pasted_under("x (W/kNm²)"), "2.0 W/kN/m^2;");
    CHECK_HOLDS(pasted_under("x ((kNm)^2)"), "2.0 kN^2*m^2;");
}

TEST_CASE("a unit is found wherever it stands in a heading") {
    for (const char* heading :
         {"Power (W) idle", "Power [W] (idle)", "Power (idle, W)", "Power (idle) in W", "(W) Power idle",
          "Power W idle", "power_W_idle", "Power in W idle", "Power (in W) idle", "Power in W (idle)"}) {
        CHECK_HOLDS(pasted_under(heading), "param power_idle: Power[Item] = table[Item] {\nA: 2.0 W;");
    }
    CHECK_HOLDS(pasted_under("Speed m per s"), "2.0 m/s;");
    CHECK_HOLDS(pasted_under("Margin % max"), "A: 0.02;");
    CHECK_HOLDS(pasted_under("Price ($) per kg"), "2.0 USD/kg;");
    CHECK_HOLDS(pasted_under("Power (W) at 20 (V)"), "2.0 W;");
    CHECK_HOLDS(pasted_under("Load (stone) max"), "is read without a unit");
    for (const char* heading : {"Temp °C", "Temp (°F) max", "Temp degC"})
        CHECK_HOLDS(pasted_under(heading), "convert the column to `K`");
    for (const char* heading : {"Parts per kg", "Cycles at 5 V", "Heat pump COP", "N bolts"})
        CHECK_HOLDS(pasted_under(heading), "A: 2;");
}

TEST_CASE("units and numbers with two readings are reported") {
    for (const std::string unit : {"ms-1", "ms⁻²", "kg/ms", "ft-lb", "lb·in", "lb/in2", "kg/cm²", "Nm3/h"})
        CHECK_HOLDS(pasted_under("x (" + unit + ")"), "is doubtful");
    CHECK_HOLDS(pasted_cells("5 ft-lb", "6 ft-lb"),
                "on line 2, under `Figure`, cannot be read: `ft-lb` is doubtful");
    for (const std::string unit : {"m s-1", "1/ms", "ft-lbf", "lb/ft3"})
        check_lacks(pasted_under("x (" + unit + ")"), "note: ");
    CHECK_HOLDS(pasted_cells("1.200 €", "950 €"),
                "refused: `1.200 €` on line 2, under `Figure`, could be 1.200 or 1200");
    CHECK_HOLDS(pasted_cells("1.234 €", "950 €"), "is read as 1.234, not as 1234");
    CHECK_HOLDS(pasted_cells("1.200 €", "950,50 €"), "A: 1200.0 EUR;");
    check_lacks(pasted_cells("1.200", "0.950"), "note: ");
}

TEST_CASE("totals are known by their arithmetic, and left out with a note") {
    for (const char* rows : {
             "A|1.5\nB|2.5\nSubtotal|4.0\nC|1.0\nTotal|5.0\n",
             "A|1.3\nB|1.3\nC|1.3\nTotal|4.0\n",
             "A|1.5\nB|2.5\n合計|4.0\n",
             "A|1.5\nB|2.5\n|4.0\n",
             "A|1.25\nB|2.75\nCyfanswm|4.0\n",
             "A|1.5\nB|2.5\nIs|4.0\nC|1.0\nD|2.0\nIs|3.0\nCyfan|7.0\n",
             "Total|4.0\nA|1.5\nB|2.5\n",
             "A|3.0\nB|5.0\nAverage|4.0\n",
         }) {
        const std::string result = pasted_sheet(std::string("Part|Mass (kg)\n") + rows);
        check_lacks(result, "4.0 kg");
        CHECK_HOLDS(result, "is left out, since it is the");
        CHECK_HOLDS(result, "\nB: ");
    }
    CHECK_HOLDS(
        pasted_sheet(
            "Season|Part|P (W)\nSummer|Pump|1\n|Fan|2\nSummer total||3\nWinter|Pump|4\n|Fan|5\n|Sum|9\n"),
        "Summer: 1.0 W, 2.0 W;\nWinter: 4.0 W, 5.0 W;");
    CHECK_HOLDS(pasted_sheet("P|m\nA|500 g\nB|1.5 kg\nTotal|2 kg\n"), "`Total` on line 4 is left out");
    CHECK_HOLDS(pasted_sheet("P|each|cost\nA|7|21\nB|3|30\nCyfanswm||51\n"),
                "`Cyfanswm` on line 4 is left out");
    CHECK_HOLDS(pasted_sheet("Energy (kJ)|2024|2025|Total\nA|1|2|3\nB|5|1|6\n"),
                "The column `Total` is left out");
}

TEST_CASE("a row that may be a total by chance stays") {
    CHECK_HOLDS(pasted_sheet("P|n\nA|1\nB|2\nC|3\n"), "C: 3;\n};\nnote: The row `C` on line 4 is the sum");
    CHECK_HOLDS(pasted_sheet("P|n\nA|1.3\nB|1.3\nC|1.3\nD|4.0\n"), "note: The row `D` on line 5 is the sum");
    check_lacks(pasted_sheet("P|n\nA|1\nB|1\nC|2\nD|1\nE|7\n"), "note: ");
    CHECK_HOLDS(pasted_sheet("P|n\nA|10\nB|20\nTotal|70\n"),
                "Total: 70;\n};\nnote: The row `Total` on line 4 is kept");
    check_lacks(pasted_sheet("P|n\nA|1\nB|2\nTotal|3\n", "pub index P = { A, B, Total };$0"), "note: ");
}

TEST_CASE("sections need one column of values, and may be merged cells or rows of their own") {
    for (const Edition edition : all_editions) {
        for (const char* cells :
             {"Section|Part|P (W)\nSummer|Pump|1\nSummer|Fan|2\nWinter|Pump|5\nWinter|Fan|4\n",
              "Section|Part|P (W)\nSummer|Pump|1\n|Fan|2\nWinter|Pump|5\n|Fan|4\n",
              "Section|Part|P (W)\nSummer|Pump|1\n\"|Fan|2\nWinter|Pump|5\n\"|Fan|4\n",
              "Part|P (W)\nSummer|\nPump|1\nFan|2\nWinter|\nPump|5\nFan|4\n"}) {
            CHECK_HOLDS(pasted_sheet(cells, "$0", edition),
                        "p: Power[Section, Part] = table[Section, Part] {\n: Pump, Fan;\nSummer: 1.0 W, 2.0 "
                        "W;\nWinter: 5.0 W, 4.0 W;\n};");
        }
    }
    CHECK_HOLDS(pasted_sheet("Group|Part|n\nFore|A|1\n|B|5\nAft|C|2\n"), "B: Group#Fore, 5;");
    check_lacks(pasted_sheet("Part|Maker|Kind|n\nA|Acme|x|1\nB||y|5\n"), "merged");
}

TEST_CASE("a stray quote never swallows a row") {
    for (const char* cells :
         {"Part|n\n\"Pump|1\nFan|5\nPipe 3\"|2\n", "Part,n\n\"Pump,1\nFan,5\nPipe 3\",2\n"}) {
        CHECK_HOLDS(pasted_sheet(cells), "Fan: 5;");
        CHECK_HOLDS(pasted_sheet(cells), "note: The quote on line 2 is read as text");
    }
    CHECK_HOLDS(pasted_sheet("Part,n,Notes\nA,1,\"one\ntwo, three, four\"\n"),
                "A: 1; // one two, three, four");
}

TEST_CASE("words that cannot be names survive as comments") {
    CHECK_HOLDS(pasted_sheet("部品|乾燥質量 (kg)|状態\nA|1.5|運転\nB|2.5|停止\n"),
                "// Row: 部品\n// RowIndex: 状態\n// RowIndex#Row1: 運転\n// RowIndex#Row2: 停止\n// value: "
                "乾燥質量\n");
    CHECK_HOLDS(pasted_sheet("S|P|n\n夏|A|1\n夏|B|5\n冬|A|2\n冬|B|7\n"), "// S#S1: 夏\n// S#S2: 冬\n");
    CHECK_HOLDS(pasted_sheet("P (W)|夏|冬\nA|1|2\n"), "// Column#Column1: 夏\n// Column#Column2: 冬\n");
    CHECK_HOLDS(pasted_sheet("Name|Value|Source\nΔp|2 kPa|test 4\nSpan|3 m|\n"), "// p: Δp\n// p: test 4\n");
}

}  // namespace
}  // namespace graphcal::ide
