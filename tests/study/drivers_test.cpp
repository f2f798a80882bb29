// What the drivers cost, and that finding them leaves the model as it was.

#include "analysis/study/drivers/drivers.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>

#include "analysis/runtime/machine/machine.hpp"
#include "analysis/semantics/database/database.hpp"
#include "analysis/study/cells/names.hpp"
#include "analysis/study/cells/trial.hpp"
#include "analysis/study/explain/explanation.hpp"
#include "tests/support/fixture.hpp"

namespace graphcal::study {
namespace {

// The rows hold 1, 2, 3 and so on.
std::string counting_table(size_t rows, std::string_view result) {
    std::string text = fmt::format("param x: Dimensionless[Fin({0})] = table[Fin({0})] {{\n", rows);
    for (size_t row = 1; row <= rows; ++row) text += fmt::format("{}.0;\n", row);
    return text + fmt::format("}};\nparam idle: Dimensionless = 1.0;\nnode y: Dimensionless = {};", result);
}

struct Studied {
    explicit Studied(std::string_view model) : fixture(model), names(fixture.file()) {}

    size_t evaluations() { return fixture.file().database().work().evaluated; }

    testing::Fixture fixture;
    Names names;
    std::atomic<bool> cancelled = false;
    Tracer tracer{cancelled};
};

TEST_CASE("the drivers of a total take no further evaluation, however many rows it has") {
    Studied model(counting_table(1000, "sum(for i: Fin(1000) { @x[i] * 2.0 })"));
    const Cell total = model.names.find("y");
    CHECK(total.value().real() == 1000 * 1001);
    const size_t before = model.evaluations();
    const Drivers drivers = drivers_of(total, model.tracer);
    CHECK(model.evaluations() == before);
    REQUIRE(drivers.inputs.size() == 1000);
    CHECK(model.names.of(drivers.inputs.front().input) == "x[#999]");
    CHECK(*drivers.inputs.front().elasticity == doctest::Approx(2.0 / 1001));
}

TEST_CASE("what every entry of a loop reads alike is gone through once") {
    Studied model(
        counting_table(1000, "sum(for i: Fin(1000) { @x[i] / sum(for j: Fin(1000) { @x[j] * @x[j] }) })"));
    size_t polls = 0;
    model.tracer.on_progress = [&] { ++polls; };
    CHECK(drivers_of(model.names.find("y"), model.tracer).inputs.size() == 1000);
    CHECK(polls < 3000);
}

TEST_CASE(
    "a step in every row is marked in every row, with a bounded number of trials that leave nothing behind") {
    Studied model(counting_table(1000, "sum(for i: Fin(1000) { floor(@x[i]) })"));
    const Cell total = model.names.find("y");
    const Drivers drivers = drivers_of(total, model.tracer);
    CHECK(model.evaluations() < 1000);
    REQUIRE(drivers.inputs.size() == 1000);
    CHECK(std::all_of(drivers.inputs.begin(), drivers.inputs.end(), [](const Driver& each) {
        return each.mark == Driver::Mark::Step && !each.elasticity;
    }));
    CHECK(total.value().real() == 500500);
    CHECK(!model.names.find("x").computation->overridden());
}

TEST_CASE("a cancelled explanation stops, and undoes its trial") {
    Studied model(counting_table(3, "floor(@x[1])"));
    const Cell input = model.names.find("x");
    model.tracer.on_progress = [&] { model.cancelled = input.computation->overridden(); };
    CHECK_THROWS_AS(explain(model.names.find("y"), model.names, model.tracer), Cancelled);
    CHECK(!input.computation->overridden());
}

TEST_CASE("a trial changes one cell, and respects the bounds") {
    Studied model(
        "pub index Side = { Left, Right };\n"
        "param x: Dimensionless(max: 5.0)[Side] = { Side#Left: 1.0, Side#Right: 2.0 };\n"
        "node y: Dimensionless = sum(@x);");
    const Cell total = model.names.find("y");
    {
        Trial trial(model.names.find("x[Right]"));
        CHECK(!trial.set(Value(6.0)));
        CHECK(trial.set(Value(4.0)));
        CHECK(total.value().real() == 5);
    }
    CHECK(total.value().real() == 3);
}

}  // namespace
}  // namespace graphcal::study
