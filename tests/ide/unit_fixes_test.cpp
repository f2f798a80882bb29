// A fix for an unknown unit or dimension never changes what a quantity means.

#include <fmt/format.h>

#include "tests/ide/action_bench.hpp"

namespace graphcal::ide {
namespace {

// The SI value of `a` after the first fix, which must leave no problem.
double si_after_fix(const std::string& text, Edition edition = Edition::Latest) {
    ActionBench bench(text, edition);
    const std::string fixed = bench.fix();
    REQUIRE_MESSAGE(bench.problems().empty(), fixed);
    Module& module = bench.file().module();
    return standalone(module).computation(*module.named(Name("a")).at(0).decl).outcome().value.real();
}

std::string unit_message(const std::string& text) {
    ActionBench bench(text);
    return diagnostics_of(bench.file()).at(0).message;
}

TEST_CASE("an everyday unit is declared with its true size, in every release") {
    struct Case {
        const char* type;
        const char* unit;
        double si;
    };
    for (const Edition edition : all_editions) {
        for (const auto& [type, unit, si] :
             std::initializer_list<Case>{{"Length", "mi", 5280 * 0.3048},
                                         {"Length", "in", 0.0254},
                                         {"Length", "um", 1e-6},
                                         {"Energy", "kWh", 3.6e6},
                                         {"Energy", "kNm", 1e3},
                                         {"Power", "mW", 1e-3},
                                         {"Pressure", "psi", 0.45359237 * 9.80665 / (0.0254 * 0.0254)},
                                         {"Mass", "lbs", 0.45359237},
                                         {"Time", "hrs", 3600},
                                         {"Time", "days", 86400},
                                         {"Mass", "Kg", 1},
                                         {"Velocity", "ft/s", 0.3048},
                                         {"Density", "lb/ft^3", 0.45359237 / (0.3048 * 0.3048 * 0.3048)},
                                         {"Voltage", "kV", 1e3},
                                         {"Power / ElectricCurrent", "V", 1},
                                         {"Charge", "mAh", 3.6},
                                         {"Capacitance", "uF", 1e-6},
                                         {"Money", "kEUR", 1e3},
                                         {"DataRate", "Mbps", 1e6},
                                         {"Information", "kB", 8e3}}) {
            const std::string text = fmt::format("param a: {} = 5.0 {};", type, unit);
            INFO(edition_name(edition), ": ", text);
            CHECK(si_after_fix(text, edition) / si == doctest::Approx(5).epsilon(1e-12));
        }
    }
}

TEST_CASE("an everyday unit is declared wherever it stands") {
    CHECK(si_after_fix("param a: Length(max: 1.0 mi) = 2.0 m;") == 2);
    CHECK(si_after_fix("node a: Length = 2.0 m -> ft;") == 2);
    CHECK(si_after_fix("node a: Energy = 2.0 psi * 3.0 m^3 / (1.0 psi) * 1.0 Pa;") == doctest::Approx(6));
    CHECK(si_after_fix("dag d {\n    pub node y: Length = 1.0 ft;\n}\nnode a: Length = @d()::y;") == 0.3048);
    CHECK(si_after_fix("const unit yard: Length = 3.0 ft;\nnode a: Length = 1.0 yard;") ==
          doctest::Approx(0.9144));
}

TEST_CASE("a declaration builds on what the module has") {
    CHECK_HOLDS(ActionBench("pub base dim Data;\nbase unit B: Data;\nparam a: Data = 2.0 MB;").fix(),
                "const unit MB: Data = 1.0e6 B;");
    CHECK_HOLDS(ActionBench("pub base dim Cost;\nparam a: Cost = 2.0 USD;").fix(), "base unit USD: Cost;");
    CHECK(
        ActionBench("pub base dim Money;\nbase unit EUR: Money;\nparam a: Money = 2.0 USD;").fixes().empty());
    CHECK(ActionBench("param a: Voltage = 2.0 V;").fixes() ==
          "Declare the dimension `Voltage` as `Power / ElectricCurrent`, and also `V` | Fix all 2 of these");
}

TEST_CASE("no unit is respelt as one of another size") {
    const std::string declared =
        "const unit MW: Power = 1.0e6 W;\nconst unit mile: Length = 1609.344 m;\n"
        "const unit ton_us: Mass = 907.18474 kg;\nconst unit tonne: Mass = 1000.0 kg;\n";
    for (const char* rest : {"Length = 5.0 mi", "Power = 5.0 mW", "Power = 5.0 mw", "Force = 5.0 daN",
                             "Force = 5.0 cN", "Length = 5.0 mil", "Length = 5.0 MM", "Length = 5.0 kmm",
                             "Pressure = 5.0 mpa", "Mass = 5.0 gr", "Mass = 5.0 dram", "Mass = 5.0 ton_uk",
                             "Mass = 5.0 ktonne", "Angle = 5.0 grad", "Mass = 5.0 kgf"}) {
        const std::string text = fmt::format("{}param a: {};", declared, rest);
        INFO(rest);
        CHECK(!holds(ActionBench(text).fixes(), "Change"));
        CHECK(!holds(unit_message(text), "did you mean"));
    }
}

TEST_CASE("a unit is respelt only as one of the expected dimension") {
    CHECK(ActionBench("param a: Time = 5.0 mi;").fixes() == "Change to `min`");
    CHECK(ActionBench("param a: Force = 5.0 kn;").fixes() == "Change to `kN`");
    CHECK(ActionBench("param a: Mass / Volume = 5.0 kg/m3;").fixes() == "Change to `m^3`");
    CHECK(ActionBench("param a: Velocity = 5.0 meters/s;").fixes() == "Change to `m`");
    CHECK(ActionBench("param a: Time[Fin(2)] = table[Fin(2)] { 1.0 s; -5.0 mn; };").fixes() ==
          "Change to `min`");
    for (const char* text : {"param a: Velocity = 5.0 kn;", "param a: Time = 5.0 meters;",
                             "param a: Velocity = 5.0 kmh;", "param a: Force = 5.0 lb;"}) {
        INFO(text);
        CHECK(ActionBench(text).fixes().empty());
        CHECK(!holds(unit_message(text), "did you mean"));
    }
    CHECK(ActionBench("assert a = 1.0 s < 5.0 meters;").fixes().empty());
    CHECK_HOLDS(unit_message("param a: Force = 5.0 lb;"), "measures `Mass`, but `Force` is expected");
}

TEST_CASE("a name that more likely means something else is not declared as a unit") {
    CHECK(ActionBench("param L: Length = 1.0 m;\nnode a: Energy = 2.0 * (3.0 N * L);").fixes() ==
          "Write `@L`");
    CHECK(ActionBench("node a: Dimensionless = 1.0 kNm^2 / (1.0 N * m^2);").fixes().empty());
}

TEST_CASE("a temperature scale with an offset gets an explanation and no fix") {
    for (const char* unit : {"degC", "degF", "deg_C", "Celsius", "fahrenheit", "C", "F", "degreesC"}) {
        const std::string text = fmt::format("param a: Temperature = 20.0 {};", unit);
        INFO(unit);
        CHECK(ActionBench(text).fixes().empty());
        CHECK_HOLDS(unit_message(text), "293.15 K");
    }
    CHECK(ActionBench("param a: Temperature = 20.0 degK;").fixes() == "Change to `K`");
}

}  // namespace
}  // namespace graphcal::ide
