#include <doctest/doctest.h>

#include "tests/formatter/formatting.hpp"

namespace graphcal {

TEST_CASE("declarations that fit stay on one line") {
    check_layout(R"(
import plant.pumps::{ pub type Curve as PumpCurve, dim Flow, head };
include plant.loop(index Leg: Fin(1 + 2), flow: 2.0 m^3/s) as loop;
pub(bind) dim Noise = Length^(1/2) * Time^-1 / (Mass * Time);
const unit slug: Mass = (14.5 + 0.09) kg * m/(m * s^2);
index Leg = { Supply, Return };
index Step = range(0.0 s, 9.0 s, step: 1.0 s);
#[assumes(primed)]
#[expected_fail((Leg#Supply, #1))]
assert head = @loop::head[Leg#Supply, 0].peak ~= -(2.0 m) ^ 2 +/- 1.0 m;
param gain: Grid<N + 1, Length>(min: 0.0, max: 1.0)[Leg, Fin(2 * N)];
node rate: Frequency = if !@on { 0.0 1/s } else { todo<Frequency> { @gain } } -> 1/min;
node total: Mass[Leg] = scan(@load, 0.0 kg, |sum, item| sum + @lift(by: item)::mass);
)");
}

TEST_CASE("the classic spellings have a layout too") {
    check_layout(R"(
pub include plant.loop().{ head };
type Valve {
    Open { gap: Length },
    Shut,
}
node grid: Mass[3, Leg] = for i: range(3), leg: Leg { (i, leg) => @lift(by: Leg.Supply).mass };
assert near = @head ~= 2.0 m +/- 5 %;
)");
}

TEST_CASE("maps, matches, types, plots, plugins and dags always break") {
    check_layout(R"(
type Valve<D: Dim = Length> {
    Open(gap: D),
    Stuck(
        gap: D,
    ),
}
import plugin "gain.wasm" as amp {
    fn twice<D: Dim>(x: D) -> D;
    fn one() -> Int;
}
dag outer {
    dag inner {}
    node gap: Length[Leg] = match @valve {
        Open(gap: g) => {
            Leg#Supply: g,
        },
        Stuck() => @other,
    };
}
plot curve = {
    mark: line {
        width: 2.0,
    },
    encode: {
        x: @flow,
    },
};
figure both = {
    plots: [curve, dots],
};
)");
}

TEST_CASE("long expressions break from the outside in") {
    check_layout(R"(
node a: Mass = least(
    @dry_mass_of_the_upper_stage + @residual_propellant_of_the_upper_stage,
    greatest(@payload, @ballast)
);
node b: Stage = Stage(
    dry: @dry_mass_of_the_upper_stage + @residual_propellant_of_the_upper_stage,
    wet: @wet,
);
node c: Mass = (
    @dry_mass_of_the_upper_stage + @residual_propellant_of_the_upper_stage + @payload + @ballast + @margin
) / 2.0;
node d: Bool = @dry_mass_of_the_upper_stage > @limit
    || @residual_propellant_of_the_upper_stage > @limit && @late;
node e: Mass[Step] = unfold(
    Step,
    @start,
    |previous, before, now|
        if previous > @dry_mass_of_the_upper_stage {
            previous - @residual_propellant_of_the_upper_stage
        } else {
            previous
        }
);
node f: Key<Fin(3)> = fin_key(Fin(3), @number_of_the_stage_that_burns_first + @number_of_stages_skipped);
import launcher.stages::{
    dry_mass_of_the_upper_stage, residual_propellant_of_the_upper_stage, payload
};
)");
}

TEST_CASE("a line holds 100 display cells, its comment among them") {
    const auto breaks = [](const std::string& text, const std::string& comment = "") {
        return formatted("node x: T = C(a: \"" + text + "\");" + comment).find("(\n") != std::string::npos;
    };
    CHECK_FALSE(breaks(std::string(79, 'a')));
    CHECK(breaks(std::string(80, 'a')));
    CHECK_FALSE(breaks(std::string(75, 'a') + "質量"));
    CHECK(breaks(std::string(76, 'a') + "質量"));
    CHECK_FALSE(breaks(std::string(74, 'a'), " // c"));
    CHECK(breaks(std::string(75, 'a'), " // c"));
}

TEST_CASE("tables are put in columns, slice by slice") {
    check_layout(R"(
param a: Mass[Leg] = table[Leg] {
    Up:      1.0 kg; // measured
    // estimated
    Down:  200.0 kg;
};
param b: Int[Day, Leg, Mode] = table[Day, Leg, Mode] {
    [Day#First] // dry
        : Idle, Run;
    Up:      1, 100;
    Down:   -2,   3;

    // wet
    [Day#Second]
      : Idle,    Run;
    Up:    1, "質量";
};
param c: Int[Fin(2), Fin(2)] = table[Fin(2), Fin(2)] {
     1, 20;
    30,  4;
};
)");
}

TEST_CASE("comments stay with their items") {
    check_layout(R"(
node a: Mass = least(
    // the plan
    @planned, // may slip
    @actual,
);
node b: Stage = Stage(
    // weighed
    dry: for leg: Leg {
        // each leg
        @mass[leg]
    },
);
node c: Bool = @a && // both
    @b;
node d: Mass = @a + // and

    @b;
)");
}

TEST_CASE("final commas come and go, and parentheses stay") {
    CHECK(formatted("node x:T=f(((1)),2,)*(2.0 m)^2;") == "node x: T = f(((1)), 2) * (2.0 m) ^ 2;\n");
    CHECK(formatted("node x:T={A#B:1 // c\n};") == "node x: T = {\n    A#B: 1, // c\n};\n");
}

}  // namespace graphcal
