#include "analysis/ide/hints/hints.hpp"

#include "parser/text/display_width.hpp"
#include "tests/ide/support.hpp"

namespace graphcal::ide {
namespace {

// Each label, by the word that it follows.
std::map<std::string, std::string> labels(Project& project, Span range = {0, UINT32_MAX}) {
    std::map<std::string, std::string> found;
    for (const Hint& hint : hints(project.file(), range, {.slot_names = false})) {
        const std::string_view before = project.file().source().text().substr(0, hint.offset);
        found[std::string(before.substr(before.rfind(' ') + 1))] = hint.label;
    }
    return found;
}

std::map<std::string, std::string> labels(const std::string& text) {
    Project project(text);
    return labels(project);
}

TEST_CASE("each slot has its own value at its name") {
    auto found = labels(budget());
    CHECK(found["draw"] == "= { Radio: 8 W, Camera: 0.022 kW }");
    CHECK(found["fitted"] == "= { Radio: 1, Camera: 2 }");
    CHECK(found["total"] == "= 52 W");
    CHECK(found["enough"] == "✓ PASS");
    CHECK(found.size() == 8);
}

TEST_CASE("a scalar has seven digits, and a collection fits the line") {
    auto found = labels(
        "node a: Length = 1000.0 m / 3.0 -> km;\nnode b: Int[Fin(500)] = for i: Fin(500) { to_int(i) };");
    CHECK(found["a"] == "= 0.3333333 km");
    CHECK_HOLDS(found["b"], "…");
    CHECK(display_width(found["b"]) < 100);
}

TEST_CASE("a library shows values where they exist and types elsewhere") {
    auto found = labels("param m: Mass;\nparam k: Int = 2;\nnode w: Force = @m * 9.8 m/s^2;");
    CHECK(found == std::map<std::string, std::string>{{"m", ": Mass"}, {"k", "= 2"}, {"w", ": Force"}});
}

TEST_CASE("a failure shows at its dependents, and spares the rest") {
    auto found = labels(
        "param z: Int = 0;\nnode bad: Int = div_trunc(1, @z);\nnode next: Int = @bad;\nassert no = @z > "
        "0;\nnode x: "
        "Int = (;\nnode y: Int = 3;");
    CHECK(found["bad"].starts_with("⚠"));
    CHECK_HOLDS(found["next"], "bad");
    CHECK(found["no"] == "✗ FAIL");
    CHECK(!found.contains("x"));
    CHECK(found["y"] == "= 3");
}

TEST_CASE("selected outputs show their instance's values") {
    auto found = labels(fleet("tank:"));
    CHECK(found["wet"] == "= 450 kg");
    CHECK(found["reserve"] == "= 1.5");
    CHECK(found["all"] == "= 702 kg");
}

TEST_CASE("only the range that is asked for is evaluated") {
    Project project("node a: Int = 1;\nnode b: Int = 2;\nnode c: Int = 3;\n");
    CHECK(labels(project, {17, 33}) == std::map<std::string, std::string>{{"b", "= 2"}});
    CHECK(project.workspace().work().evaluated == 1);
}

}  // namespace
}  // namespace graphcal::ide
