#include <doctest/doctest.h>

#include "analysis/eval/plots.hpp"
#include "tests/support/fixture.hpp"

namespace graphcal::testing {
namespace {

using Cells = std::vector<Chart::Datum>;
using namespace std::string_literals;

TEST_CASE("channels are spread over the widest one's axes, in their display units") {
    Fixture project(R"(index Tank = { Fore, Aft };
plot map = { mark: rect, encode: {
    x: for i: Fin(2) { i },
    y: for tank: Tank { tank },
    color: for tank: Tank, i: Fin(2) { to_float(to_int(i)) * 500.0 m/s } -> km/s,
    text: "all",
}, x_label: "Run" };)",
                    Edition::Latest);
    const Chart chart = charts_of(project.file()).at(0);
    REQUIRE(chart.channels.size() == 4);
    CHECK(chart.mark == "rect");
    CHECK(chart.channels[0].title == "Run");
    CHECK((chart.channels[0].cells == Cells{0.0, 1.0, 0.0, 1.0}));
    CHECK((chart.channels[1].cells == Cells{"Fore"s, "Fore"s, "Aft"s, "Aft"s}));
    CHECK((chart.channels[2].cells == Cells{0.0, 0.5, 0.0, 0.5}));
    CHECK(chart.channels[2].title == "Velocity (km/s)");
    CHECK(chart.channels[3].cells.size() == 4);
}

TEST_CASE("a coordinate is plotted and titled in SI units") {
    Fixture project(R"(index Tick = range(0.0 min, 1.0 min, step: 1.0 min);
plot times = { mark: tick, encode: { x: for t: Tick { t } } };)",
                    Edition::Latest);
    const Chart::Channel channel = charts_of(project.file()).at(0).channels.at(0);
    CHECK(channel.title == "Time (s)");
    CHECK((channel.cells == Cells{0.0, 60.0}));
}

TEST_CASE("a plot is evaluated again only when what it reads changes") {
    Fixture project(R"(param used: Length = 1.0 m;
param other: Int = 7;
plot dot_plot = { mark: point, encode: { x: @used } };)",
                    Edition::Latest);
    CHECK((charts_of(project.file()).at(0).channels.at(0).cells == Cells{1.0}));
    const size_t before = project.workspace.work().evaluated;
    project.replace("7", "8");
    charts_of(project.file());
    CHECK(project.workspace.work().evaluated == before);
    project.replace("1.0 m", "4.0 m");
    CHECK((charts_of(project.file()).at(0).channels.at(0).cells == Cells{4.0}));
}

TEST_CASE("a plot that fails says so, and takes its figures with it") {
    Fixture project(R"(plot bad = { mark: point, encode: { x: 1.0 / 0.0 } };
plot flat = { mark: point, encode: { x: 1.0 }, height: 0.0 };
figure both = { plots: [bad] };)",
                    Edition::Latest);
    CHECK(project.problems() == std::vector<std::string>{"E001 bad"});
    const std::vector<Chart> charts = charts_of(project.file());
    REQUIRE(charts.size() == 3);
    for (const Chart& chart : charts) CHECK_FALSE(chart.failure.empty());
}

TEST_CASE("an included plot is drawn for its instance") {
    Fixture project(R"(dag part { param size: Length; pub plot view = { mark: bar, encode: { x: @size } }; }
include part(size: 1.0 m)::{ view as small };
include part(size: 2.0 m)::{ #[hidden] view as large };
layer both = { plots: [large, small] };)",
                    Edition::Latest);
    const std::vector<Chart> charts = charts_of(project.file());
    REQUIRE(charts.size() == 3);
    CHECK(charts[0].name == "small");
    CHECK_FALSE(charts[0].hidden);
    CHECK(charts[1].hidden);
    CHECK((charts[2].parts.at(0).channels.at(0).cells == Cells{2.0}));
    CHECK((charts[2].parts.at(1).channels.at(0).cells == Cells{1.0}));
}

}  // namespace
}  // namespace graphcal::testing
