// The units, digits and summaries that people read.

#include <doctest/doctest.h>

#include <stdexcept>

#include "analysis/eval/printer.hpp"
#include "analysis/eval/results.hpp"
#include "parser/text/display_width.hpp"
#include "tests/support/fixture.hpp"

namespace graphcal {
namespace {

struct Shown : testing::Fixture {
    explicit Shown(std::string_view project, Edition edition = Edition::Latest) : Fixture(project, edition) {}

    Computation& named(std::string_view name) {
        for (const Results::Entry& entry : Results(file(), Results::Included::All).values) {
            if (entry.name == name) return *entry.computation;
        }
        throw std::runtime_error("no such value");
    }
    std::string operator()(std::string_view name) {
        Computation& computation = named(name);
        if (!computation.outcome().shown()) return "no value";
        return printer_for(computation).line(*computation.outcome().shown(), computation.type());
    }
    std::string summary(std::string_view name, size_t cells) {
        Computation& computation = named(name);
        return printer_for(computation).summary(*computation.outcome().shown(), computation.type(), cells);
    }
    void set_digits(int digits) { workspace.set_preferences({.significant_digits = digits}); }
};

/// The value of `node x: TYPE = FORMULA;`, whose unit must also be one that the file can write.
std::string shown_as(const std::string& declarations, const std::string& type, const std::string& formula,
                     Edition edition = Edition::Latest) {
    const std::string source = declarations + "\npub node x: " + type + " = " + formula + ";\n";
    std::string text = Shown(source, edition)("x");
    const size_t space = text.find(' ');
    if (space == std::string::npos) return text;
    Shown typed(source + "node again: " + type + " = 1.0" + text.substr(space) + ";\n", edition);
    CHECK_MESSAGE(typed("again") == "1" + text.substr(space), text);
    return text;
}

const std::string parts_table = R"(
pub index P = { A, B, C };
param w: Mass[P] = table[P] { A: 350.0 g; B: -40.0 g; C: 0.9 kg; };
param low: Length = -25.0 cm;
)";

TEST_CASE("shown units: a value keeps the unit of its inputs") {
    CHECK(Shown(parts_table)("w") == "{ A: 350 g, B: -40 g, C: 900 g }");
    CHECK(shown_as(parts_table, "Length", "@low") == "-25 cm");
    CHECK(shown_as(parts_table, "Length", "abs(@low) * 1000.0 + 1.0 m") == "25100 cm");
    CHECK(shown_as(parts_table, "Mass", "sum(@w)") == "1210 g");
    CHECK(shown_as(parts_table, "Mass",
                   "mean(for p: P { if @w[p] > 0.0 kg { @w[p] * 3.0 } else { 0.0 kg } })") == "1250 g");
    CHECK(shown_as(parts_table, "Mass", "@w[P#B] / 2.0") == "-20 g");
    CHECK(shown_as(parts_table + "param big: Mass = 5.0 kg;", "Mass", "@w[P#A] + @big") == "5.35 kg");
    CHECK(shown_as(parts_table, "Length", "hypot(@low * 3.0, @low * 4.0)") == "125 cm");
    CHECK(shown_as(parts_table, "Length", "sqrt(@low * @low)") == "25 cm");
    CHECK(shown_as(parts_table, "Length", "@low * 2.0 -> km") == "-0.0005 km");
    CHECK(shown_as("index T = range(0.0 h, 2.0 h, step: 1.0 h);", "Time", "sum(for t: T { coord(t) })") ==
          "3 h");
}

TEST_CASE("shown units: they pass through calls, includes and records") {
    const std::string twice = "dag twice { param a: Length; pub node b: Length = 2.0 * @a; }\n";
    CHECK(shown_as(twice, "Length", "@twice(a: 3.0 mm)::b") == "6 mm");
    CHECK(shown_as(twice + "node y: Length = @twice(a: 3.0 mm)::b;", "Length", "@twice(a: 3.0 km)::b") ==
          "6 km");
    CHECK(shown_as(twice + "include twice(a: 4.0 cm) as t;", "Length", "@t::b") == "8 cm");
    const std::string pipe =
        "pub type Pipe { Pipe(run: Length, wall: Length) }\n"
        "param p: Pipe = Pipe(run: 2.0 km, wall: -4.0 mm);\n";
    CHECK(shown_as(pipe, "Length", "@p.wall * 2.0") == "-8 mm");
    CHECK(Shown(pipe + "node q: Pipe = Pipe(run: @p.run / 4.0, wall: @p.wall / 2.0);")("q") ==
          "Pipe(run: 0.5 km, wall: -2 mm)");
}

const std::string electrical = R"(
pub dim Voltage = Power / ElectricCurrent;
pub dim Resistance = Voltage / ElectricCurrent;
pub dim LineResistance = Resistance / Length;
const unit V: Voltage = 1.0 W/A;
const unit ohm: Resistance = 1.0 V/A;
const unit kWh: Energy = 3600.0 kJ;
)";

TEST_CASE("shown units: products are named as an author would name them") {
    CHECK(shown_as("", "Pressure", "(12.0 kN) / (250.0 mm^2)") == "48 MPa");
    CHECK(shown_as("", "Velocity", "(90.0 km) / (1.5 h)") == "60 km/h");
    CHECK(shown_as("", "Length", "(60.0 km/h) * (30.0 min)") == "30 km");
    CHECK(shown_as("", "Area", "(20.0 mm) * (30.0 mm)") == "600 mm^2");
    CHECK(shown_as("", "Force", "(2000.0 kg) * (10.0 m/s^2)") == "20 kN");
    CHECK(shown_as("", "Energy", "(50.0 W) * (2.0 h)") == "360 kJ");
    CHECK(shown_as("", "Energy", "(15.0 kW) * (100.0 h)") == "1500 kW*h");
    CHECK(shown_as("", "Power / Temperature", "(0.5 W/m^2/K) * (8.0 m^2)") == "4 W/K");
    CHECK(shown_as("", "Force / Length", "(200.0 MPa) * (5.0 cm^2) / (2.0 m)") == "50 kN/m");
    CHECK(shown_as(electrical, "Power", "(13.0 V) * (0.5 A)") == "6.5 W");
    CHECK(shown_as(electrical, "Resistance", "(12.0 V) / (0.5 A)") == "24 ohm");
    CHECK(shown_as(electrical, "Energy", "(20.0 W) * (2.0 h)") == "0.04 kWh");
    CHECK(shown_as(electrical + "const unit Wh: Energy = 3600.0 J;", "Energy", "(20.0 W) * (2.0 h)") ==
          "40 Wh");
    CHECK(shown_as(electrical, "Time", "(6.0 kWh) / (2.0 kW)") == "3 h");
    CHECK(shown_as(electrical + "param r: LineResistance = 0.2 ohm/km;", "LineResistance",
                   "(3.0 V) / (100.0 A) / (60.0 m)") == "0.5 ohm/km");
}

TEST_CASE("shown units: money keeps its currency") {
    const std::string money =
        electrical +
        "pub base dim Money; pub base unit EUR: Money;\n"
        "const unit JPY: Money = 0.006 EUR; param tariff: Money / Energy = 0.25 EUR/kWh;";
    CHECK(shown_as(money, "Money", "@tariff * (0.2 kWh)") == "0.05 EUR");
    CHECK(shown_as(money, "Money", "@tariff * (100.0 W) * (6.0 min)") == "0.0025 EUR");
    CHECK(shown_as(money, "Money / Energy", "(3.0 EUR) / (2.0 kW) / (5.0 h)") == "0.3 EUR/kWh");
}

TEST_CASE("shown units: the declared dimension decides between look-alikes") {
    const std::string names =
        "pub dim Torque = Force * Length; pub dim Work = Force * Length;\n"
        "pub dim Stress = Force / Area; pub dim EnergyDensity = Energy / Volume;\n"
        "pub dim DecayRate = Time^-1; pub dim Apparent = Power;\n"
        "const unit VA: Apparent = 1.0 W;\n"
        "param e: Energy = 80.0 J; param t: Torque = 30.0 N*m; param s: Apparent = 50.0 VA;";
    CHECK(shown_as(names, "Torque", "(40.0 N) * (0.5 m)") == "20 N*m");
    CHECK(shown_as(names, "Torque", "(4.0 kW) * (5.0 s)") == "20 kN*m");
    CHECK(shown_as(names, "Torque", "@e") == "80 N*m");
    CHECK(shown_as(names, "Energy", "@t * 2.0") == "60 J");
    CHECK(shown_as(names, "Work", "(40.0 N) * (0.5 m)") == "20 J");
    CHECK(shown_as(names, "Stress", "(4.0 kN) / (2.0 m^2)") == "2 kPa");
    CHECK(shown_as(names, "EnergyDensity", "@e / (2.0 m^3)") == "40 J/m^3");
    CHECK(shown_as(names, "DecayRate", "1.0 / (2.0 s)") == "0.5 s^-1");
    CHECK(shown_as(names, "Frequency", "1.0 / (0.25 s)") == "4 Hz");
    CHECK(shown_as("param f: Frequency = 5.0 Hz; node omega: Frequency = 6.0 * @f;", "Frequency", "@omega") ==
          "30 s^-1");
    CHECK(shown_as(names, "Power", "@s * 0.8") == "40 W");
    CHECK(shown_as(names, "Apparent", "@e / (2.0 s)") == "40 VA");
    CHECK(shown_as(names, "Torque", "5.0 J") == "5 J");
}

TEST_CASE("shown units: only what the file can write is shown") {
    CHECK(shown_as("", "Length^(1/2)", "sqrt(4.0 m)") == "2 m^(1/2)");
    CHECK(shown_as("", "Time", "(120.0 km) / (60.0 km/hour)", Edition::Classic) == "2 hour");
    const std::string library =
        "//- /src/app/lib.gcl\npub const unit ft: Length = 0.3048 m;\n"
        "pub const node span: Length = 100.0 ft;\n//- /src/app/main.gcl\n";
    CHECK(shown_as(library + "import app.lib::{ span };", "Length", "@span") == "30.48 m");
    CHECK(shown_as(library + "import app.lib::{ span, unit ft as foot };", "Length", "@span") == "100 foot");
    CHECK(shown_as(library + "import app.lib;", "Length", "@lib::span") == "100 lib::ft");
    CHECK(shown_as(library + "import app.lib::{ span }; const unit ft: Length = 0.5 m;", "Length", "@span") ==
          "60.96 ft");
}

TEST_CASE("shown units: they follow edits, and hold through a what-if") {
    Shown model("param a: Mass = 900.0 g; node b: Mass = @a * 2.0; node c: Mass = @b + @b;");
    CHECK(model("c") == "3600 g");
    model.replace("900.0 g", "90000.0 g");
    CHECK(model("c") == "360000 g");
    model.named("a").override_with(Value(2.0));
    CHECK(model("c") == "8000 g");
    model.named("a").clear_override();
    model.replace("90000.0 g", "9.0 kg");
    CHECK(model("c") == "36 kg");
}

TEST_CASE("shown units: a long chain needs no deep stack, and an edit checks nothing twice") {
    std::string chain = "param v0: Length = 1.0 mm;\n";
    constexpr int length = 5000;
    for (int each = 1; each <= length; ++each)
        chain +=
            "node v" + std::to_string(each) + ": Length = @v" + std::to_string(each - 1) + " + 1.0 mm;\n";
    Shown model(chain);
    CHECK(model("v5000") == "5001 mm");
    const size_t checked = model.file().database().work().checked;
    model.replace("1.0 mm", "1.0 cm");
    CHECK(model("v5000") == "501 cm");
    CHECK(model.file().database().work().checked == checked + 1);
}

TEST_CASE("shown units: significant digits are a preference") {
    Shown model(
        "param a: Length = 12345.678 mm; node third: Dimensionless = 1.0 / 3.0; param n: Int = 123456;");
    CHECK(model("a") == "12345.68 mm");
    model.set_digits(3);
    CHECK(model("a") == "12300 mm");
    CHECK(model("third") == "0.333");
    CHECK(model("n") == "123456");
    model.set_digits(15);
    CHECK(model("a") == "12345.678 mm");
    CHECK(significant_text(9.996e-5, 3) == "0.0001");
    CHECK(significant_text(-1.26e20, 2) == "-1.3e20");
}

TEST_CASE("shown units: a summary fits its cells") {
    Shown model(parts_table + R"(
        node on: Bool[P, P] = for p: P, q: P { @w[p] < @w[q] };
        node thirds: Mass[P] = for p: P { @w[p] / 3.0 };
        node place: Key<Fin(4)>[Fin(20)] = for i: Fin(20) { fin_key(Fin(4), to_int(i) % 4) };
        node flat: Length[P] = for p: P { @low };
        node holed: Mass[P] = for p: P { if p == P#C { @w[p] / 0.0 } else { @w[p] } };
        pub type Pipe { Pipe(run: Length, wall: Length) }
        param pipe: Pipe = Pipe(run: 2.0 km, wall: 4.0 mm);)");
    CHECK(model.summary("w", 40) == "{ A: 350 g, B: -40 g, C: 900 g }");
    CHECK(model.summary("w", 29) == "-40 to 900 g [3]");
    CHECK(model.summary("thirds", 18) == "-13.3 to 300 g [3]");
    CHECK(model.summary("place", 29) == "0 to 3 [20]");
    CHECK(model.summary("flat", 29) == "all -25 cm [3]");
    CHECK(model.summary("on", 29) == "3 of 9 true [3×3]");
    CHECK(model.summary("holed", 29) == "-40 to 350 g [3], 1 missing");
    CHECK(model.summary("pipe", 20) == "Pipe(run: 2 km, …)");
    for (const char* name : {"w", "on", "holed", "pipe", "low"}) {
        for (size_t cells = 1; cells < 40; ++cells) CHECK(display_width(model.summary(name, cells)) <= cells);
    }
}

TEST_CASE("shown units: compared numbers differ visibly") {
    Shown model(parts_table + R"(
        assert sum = 0.1 + 0.2 <= 0.3;
        assert close = 1.00000002 km < 1000.00001 m;
        assert same = @low < -25.0 cm;
        assert barely = 1.100000001 m ~= 1.0 m +/- 0.1 m;
        assert light = for p: P { @w[p] < 0.3 kg };
        assert near = @w ~= 350.0 g +/- 10.0 g;
        assert pairs = for p: P, q: P { @w[p] - @w[q] < 500.0 g };
        #[expected_fail(P#A)]
        assert known = for p: P { @w[p] < 0.3 kg };
        assert listed = { P#C: 3 < 2, P#A: 1 < 2, P#B: 5 < 4 };)");
    CHECK(model.value("sum") == "the left side is 0.30000000000000004, the right 0.3");
    CHECK(model.value("close") == "the left side is 1000.00002 m, the right 1000.00001 m");
    CHECK(model.value("same") == "both sides are -25 cm");
    CHECK(model.value("barely") == "1.1 m is not within 0.1 m of 1 m, but off by 0.100000001 m");
    CHECK(model.value("light") == "false at P#A (0.35 kg against 0.3 kg), P#C (0.9 kg against 0.3 kg)");
    CHECK(model.value("near") ==
          "false at P#B (-40 g is not within 10 g of 350 g), P#C (900 g is not within 10 g of 350 g)");
    CHECK(model.value("pairs") ==
          "false at (P#C, P#A) (550 g against 500 g), (P#C, P#B) (940 g against 500 g)");
    CHECK(model.value("known") == "false at P#C: the left side is 0.9 kg, the right 0.3 kg");
    CHECK(model.value("listed") == "false at P#B (5 against 4), P#C (3 against 2)");
}

TEST_CASE("shown units: each channel of a plot has its own") {
    Shown model(R"(
        index T = range(0.0 h, 2.0 h, step: 1.0 h);
        pub dim Torque = Force * Length;
        node m: Torque[T] = for t: T { (3.0 kW) * (coord(t) / 360.0) };
        plot p = { mark: line, encode: { x: for t: T { coord(t) }, y: @m } };)");
    Module& module = model.file().module();
    Computation& plot = standalone(module).computation(*module.named(Name("p")).front().decl);
    const Record& parts = plot.outcome().value.record();
    const auto channel = [&](size_t each) {
        return printer_for(plot)
            .for_field(parts, each)
            .line(parts.fields[each].array().at(2), plot.decl().body().plot_parts[each].type.scalar());
    };
    CHECK(channel(0) == "2 h");
    CHECK(channel(1) == "60 kN*m");
}

}  // namespace
}  // namespace graphcal
