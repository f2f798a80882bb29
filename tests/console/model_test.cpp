// The console on a model: reading, what-ifs, and writing them back.

#include <doctest/doctest.h>

#include <algorithm>

#include "analysis/console/model_host.hpp"
#include "analysis/edit/edits.hpp"
#include "analysis/edit/numbers.hpp"
#include "analysis/slicing/arrays/display.hpp"
#include "analysis/slicing/errors/watch.hpp"
#include "analysis/slicing/session.hpp"
#include "parser/text/number_text.hpp"
#include "tests/support/fixture.hpp"

namespace graphcal::console {
namespace {

constexpr std::string_view tanks = R"(
pub index Phase = { Launch, Cruise };
pub index Tank = { Fore, Aft, Wing };
param spare: Mass = 2.5 kg;
const node limit: Mass = 20.0 kg;
param mass: Mass(min: 0.0 kg)[Phase, Tank] = table[Phase, Tank] {
    : Wing, Fore, Aft;
    Cruise: 1_000.0 g, 2.0 kg, 3e0 kg; // in flight
    Launch: 4.0 kg, @spare * 2.0, (6.0 kg);
};
param duty: Dimensionless[Tank] = { Tank#Wing: 0.9, Tank#Fore: -0.5, Tank#Aft: 0.85 };
param pumps: Int[Fin(2)] = table[Fin(2)] { 1; -2; };
param feed: Key<Tank> = Tank#Aft;
param even: Mass[Tank] = for t: Tank { 1.0 kg };
node total: Mass = sum(for t: Tank { @mass[Phase#Launch, t] });
node busy: Dimensionless = sum(@duty);
assert light = @total < @limit;
)";

struct Console {
    explicit Console(std::string_view source = tanks, Edition edition = Edition::Latest)
        : project(source, edition) {}

    /// What is shown, with single spaces and `|` between lines; or the identifier of the error.
    std::string run(const std::string& code) {
        std::string shown;
        try {
            session.run(code, [&](const std::string& name, const slicing::Value& value) {
                shown += slicing::display(name, value);
            });
        } catch (const slicing::Error& error) {
            return error.identifier;
        }
        for (const Effect& effect : host.take_effects()) shown += effect_text(effect);
        std::string compact;
        for (const char c : shown) {
            if (c != ' ' || (!compact.ends_with(' ') && !compact.ends_with('|')))
                compact += c == '\n' ? '|' : c;
        }
        return compact;
    }

    /// Each edit as `old>new;`, or the identifier of the error.
    std::string edits(const std::string& code, Formulas formulas = Formulas::Keep) {
        host.reset();
        run(code);
        std::string all;
        try {
            for (const TextEdit& edit : host.rewrite(formulas).edits)
                all.append(edit.span.of(project.text())).append(">").append(edit.text).append(";");
        } catch (const slicing::Error& error) {
            return error.identifier;
        }
        return all;
    }

    testing::Fixture project;
    ModelHost host{project.file()};
    slicing::Session session{host};
};

TEST_CASE("the console shows the units that the editor shows, and what-ifs that differ") {
    Console console(
        "const unit Wh: Energy = 3600.0 J; param a: Mass = 300.0 g; param p: Power = 20.0 W;"
        "param t: Time = 2.0 h; node b: Mass = @a * 4.0;");
    CHECK(console.run("b") == "b = 1200 g|");
    CHECK(console.run("x = p * t") == "x = 40 Wh|");
    CHECK(console.run("a = 300.000001 g;") == "what-if on a:|b: 1200 g -> 1200.000004 g|");
}

TEST_CASE_FIXTURE(Console, "a slice keeps its labels and its value's unit, and braces give SI numbers") {
    CHECK(run(R"(mass("Cruise", 2:end))") == "ans =|Phase Aft Wing|Cruise 3 kg 1 kg|");
    CHECK(run(R"(mass(:, ["Tank#Wing" "Fore"])')") ==
          "ans =|Tank Launch Cruise|Wing 4 kg 1 kg|Fore 5 kg 2 kg|");
    CHECK(run(R"(mass{"Cruise", end})") == "ans = 1|");
    CHECK(run(R"(duty("Aft"))") == "ans =|Tank|Aft 0.85|");
    CHECK(run("mass(mass > 4.5 kg)") == "ans =|Phase, Tank|Launch, Fore 5 kg|Launch, Aft 6 kg|");
    CHECK(run("feed, light, Phase(end)") == R"(feed = "Aft"|light = true|ans = "Cruise"|)");
    CHECK(run(R"(mass("Fore", 1))") == id::label);
    CHECK(run(R"(mass("Cruise"))") == id::label);
    CHECK(run("mass(3, :)") == "MATLAB:IndexOutOfBounds");
}

TEST_CASE_FIXTURE(Console, "statements may be spelt as the model is") {
    for (const char* code :
         {"@duty[Tank#Aft]", "duty[Aft]", "duty(Tank#Aft)", "duty(Aft)", "duty[Tank.Aft] // old"})
        CHECK_MESSAGE(run(code) == "ans =|Tank|Aft 0.85|", code);
    CHECK(run("@mass[Cruise][Aft]") == run(R"(mass("Cruise", "Aft"))"));
    CHECK(run("mass[Cruise, :]") == run("mass(2, :)"));
    CHECK(run("pumps[1]") == run("pumps(2)"));
    CHECK(run("pumps[#0]") == run("pumps(1)"));
    CHECK(run("@feed == Tank#Aft") == "ans = true|");
    CHECK(run("maximum(@mass), minimum(duty), count(mass)") == "ans = 6 kg|ans = -0.5|ans = 6|");
    CHECK(edits("@mass[Cruise, Tank#Fore] = 3 kg; @feed = Tank#Wing;") == "2.0>3.0;Aft>Wing;");
}

TEST_CASE_FIXTURE(Console, "a model leaves MATLAB's comments, brackets and names their meaning") {
    CHECK(run("spare#Aft") == run("spare"));
    CHECK(run("Tank#the tanks") == run("Tank"));
    CHECK(run("Tank #Aft") == run("Tank"));
    CHECK(run("x = 1; [x [2 3]] % [Aft]") == run("[1 2 3]"));
    CHECK(run("f = @(x) x") == "MATLAB:Unsupported");
    CHECK(run("f = @sum") == "MATLAB:Unsupported");
    CHECK(run("Aft = 3; maximum = [5 6 7]; maximum(Aft)") == "ans = 7|");
    CHECK(run("function[a, b] = count(x), a = x; b = x; end; count(9)") == "ans = 9|");
}

TEST_CASE_FIXTURE(Console, "what the console cannot take gets its remedy") {
    for (const auto& [code, remedy] : std::initializer_list<std::pair<const char*, const char*>>{
             {"mass[Cruise, Wing] = 900", "write `900 g`"},
             {"spare = 3", "write `3 kg`"},
             {"@sparse", "no value `sparse`"},
             {"duty[Tank#Port]", "`Tank` has no label `Port`"},
             {"mass[Tank#Aft, Phase#Cruise]", "labels of `Phase`"},
             {"pumps[1:2]", "counts from 1"},
             {"duty[@feed]", "in `( )`"},
             {"sum(for t: Tank { @duty[t] })", "whole tables"},
             {"@spare -> g", "divide"},
             {"argmax(duty)", "[top, i] = max(x)"},
             {"sin(1)", "node of the model"}}) {
        CHECK_THROWS_WITH(session.run(code, [](const std::string&, const slicing::Value&) {}),
                          doctest::Contains(remedy));
    }
}

TEST_CASE_FIXTURE(Console, "functions and operators check dimensions, and keep the labels that still apply") {
    CHECK(run("sum(mass, 2)") == "ans =|Phase|Launch 15 kg|Cruise 6 kg|");
    CHECK(run("[m, i] = max(mass(1, :))") == "m = 6 kg|i = 2|");
    CHECK(run("spare / 1 g") == "ans = 2500|");
    CHECK(run("spare * 2 m/s^2") == "ans = 5 N|");
    CHECK(run("sqrt(spare^2) - 500 g") == "ans = 2000 g|");
    CHECK(run("mass * [1; 0; 0]") == "ans =|Phase|Launch 5 kg|Cruise 2 kg|");
    for (const char* code :
         {"mass + 1", "mass > 1 s", "[spare, 1 m]", "floor(spare)", "duty(spare)", "2 ^ spare"})
        CHECK_MESSAGE(run(code) == id::dimension, code);
}

TEST_CASE_FIXTURE(Console, "a store into a param reports what moved, and evaluates nothing else") {
    run("total, busy, light, even, pumps, feed");
    const size_t before = project.workspace.work().evaluated;
    CHECK(run(R"(mass("Launch", "Aft") = 16 kg;)")
              .starts_with("what-if on mass:|total: 15 kg -> 25 kg|assert light: PASS -> FAIL"));
    CHECK(project.workspace.work().evaluated - before == 3);
    CHECK(run("duty(duty > 0.8) = 0.8;") == "what-if on duty:|busy: 1.25 -> 1.1|");
    host.reset();
    CHECK(project.value("total") == "15 kg");
}

TEST_CASE_FIXTURE(Console, "a formula beside a stored cell follows later stores") {
    run("mass(1, 2) = 7 kg; spare = 3 kg;");
    CHECK(run("mass(1, :)") == "ans =|Phase Fore Aft Wing|Launch 6 kg 7 kg 4 kg|");
}

TEST_CASE_FIXTURE(Console, "a refused store changes nothing") {
    run("mass(1, 2) = 7 kg;");
    CHECK(run("mass(1, :) = [1 2 -3] * 1 kg") == id::out_of_bounds);
    CHECK(run("mass(1) = 1 s") == id::dimension);
    CHECK(run("mass = 1") == id::dimension);
    CHECK(run("duty(:) = [1 NaN 1]") == id::wrong_type);
    CHECK(run("pumps(1) = 1.5") == id::wrong_type);
    CHECK(run(R"(feed = "Tail")") == id::label);
    for (const char* code : {"total = 1 kg", "limit(1) = 1 kg", "light = true", "Tank(1) = 1"})
        CHECK_MESSAGE(run(code) == id::read_only, code);
    CHECK(run("total, busy") == "total = 16 kg|busy = 1.25|");
}

TEST_CASE_FIXTURE(Console, "only the numbers of changed cells are written, each in its own unit") {
    CHECK(edits(R"(mass("Cruise", :) = [350 g, 3 kg, 0.25 kg];)") == "1_000.0>250.0;2.0>0.35;");
    CHECK(edits("mass{2, 2} = 1e-9; mass(1, 2) = 12 kg;") == "3e0>1.0e-9;6.0>12.0;");
    CHECK(edits("duty = [0.1 + 0.2; -1; 0.9];") == "-0.5>0.30000000000000004;0.85>-1.0;");
    CHECK(edits(R"(pumps = [-3 4]; feed = "Wing";)") == "1>-3;-2>4;Aft>Wing;");
    CHECK(edits("spare = 9 kg; spare = 2500 g;").empty());
}

TEST_CASE_FIXTURE(Console, "a formula is only overwritten by force") {
    CHECK(edits("mass(1, :) = 1 kg;") == id::formula);
    CHECK(edits("mass(1, 1) = 1 kg;", Formulas::Overwrite) == "@spare * 2.0>1.0 kg;");
    CHECK(host.rewrite(Formulas::Overwrite).overwritten.size() == 1);
    CHECK(edits("even(1) = 2 kg;", Formulas::Overwrite) == id::not_written);
}

TEST_CASE_FIXTURE(Console, "after a write, the text takes the place of the what-ifs") {
    run("mass(1, 2) = 10.5 kg;");
    host.adopt(host.rewrite(Formulas::Keep));
    CHECK(project.value("total") == "19.5 kg");
    CHECK(edits("mass(1, 2) = 6 kg; duty(1) = 1;") == "10.5>6.0;-0.5>1.0;");
}

TEST_CASE("slots of a sliced multi-declaration and tuple keys are written in every edition") {
    for (const Edition edition : all_editions) {
        std::string source = R"(
pub index A = { A1, A2 };
pub index B = { B1, B2 };
pub index C = { C1, C2 };
param p: Power[A, B], param on: Bool[A, B, C] = table[A, B, (_, C)] {
    [A#A2] : _, C2, C1; B1: 1.0 W, true, true; B2: 2.0 kW, true, false;
    [A#A1] : _, C1, C2; B2: 3.0 W, true, true; B1: 4.0 W, true, true;
};
param n: Int[A, B] = { (A#A2, B#B2): 1, (A#A1, B#B2): 2, (A#A2, B#B1): 3, (A#A1, B#B1): 4 };
)";
        if (edition < oldest_current) std::replace(source.begin(), source.end(), '#', '.');
        Console console(source, edition);
        REQUIRE(console.project.problems().empty());
        CHECK(console.edits(R"(p(:, "B2") = 500 W; on(2, 2, 1) = true; n(1, 2) = 7;)") ==
              "2.0>0.5;false>true;3.0>500.0;2>7;");
    }
}

TEST_CASE("a mistake costs only its dependents, and a required param takes a whole value") {
    Console console("param a: Mass; node b: Mass = @a * 2.0; node c: Mass = 1.0 s; node d: Int = 4;");
    CHECK(console.run("d") == "d = 4|");
    CHECK(console.run("c") == id::no_value);
    console.run("a = 2 kg;");
    CHECK(console.run("b") == "b = 4 kg|");
    CHECK(console.edits("a = 2 kg;") == id::not_written);
}

TEST_CASE("units sized at run time, and included modules") {
    Console console(R"(
pub base dim Money;
base unit USD: Money;
param rate: Dimensionless = 1.25;
unit EUR: Money = (@rate) USD;
param cost: Money = 10.0 EUR;
dag stage { param dry: Mass = 1.0 kg; pub node wet: Mass = @dry * 2.0; }
include stage(dry: 3.0 kg) as upper;
)");
    CHECK(console.run("rate = 2;") == "what-if on rate:|cost: 12.5 USD -> 20 USD|");
    CHECK(console.edits("cost = 25 USD;") == "10.0>20.0;");
    CHECK(console.edits("cost = 25 USD; rate = 2;") == "1.25>2.0;10.0>12.5;");
    CHECK(console.run("cost") == "cost = 12.5 EUR|");
    CHECK(console.edits("upper.dry = 4 kg;") == "3.0>4.0;");
    CHECK(console.run("upper.wet") == "upper.wet = 8 kg|");
}

TEST_CASE("a written number is the shortest that gives the value back") {
    for (const double scale : {1e-3, 60.0, 0.3048, 3600.0}) {
        for (int thousandths = 1; thousandths < 3000; thousandths += 7) {
            const double number = thousandths / 1000.0;
            REQUIRE(in_unit(number * scale, scale) == number);
        }
    }
    CHECK(number_text(12, NumberStyle::Literal) == "12.0");
    CHECK(number_text(-2.5e21, NumberStyle::Literal) == "-2.5e21");
}

TEST_CASE_FIXTURE(Console, "a watch stops runaway statements, and bounds arrays") {
    int polls = 0;
    const slicing::Watch watch(
        [&] {
            if (++polls % 200 == 0) slicing::fail("Test:Stopped", "stopped");
        },
        1);
    CHECK(run("zeros(1000);") == "MATLAB:array:SizeLimitExceeded");
    CHECK(run("ones(300) * ones(300);") == "Test:Stopped");
}

}  // namespace
}  // namespace graphcal::console
