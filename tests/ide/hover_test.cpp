#include "analysis/ide/hover/hover.hpp"

#include "tests/ide/support.hpp"

namespace graphcal::ide {
namespace {

std::string hover_in(const std::string& text) {
    Project project(text);
    return markdown(hover(project.name()));
}

TEST_CASE("a slot shows its kind, type, comment, dimension and values") {
    CHECK(hover_in(budget("draw[p]")) == R"(```graphcal
param draw: Power[Part]
```

Drawn \*when\* on.

Dimension: `Length^2 * Mass / Time^3`

| Part   | draw |
| ------ | ---: |
| Radio  |  8 W |
| Camera | 22 W |)");
    const std::string second = hover_in(budget("fitted:"));
    CHECK_HOLDS(second, "const node fitted: Int[Part]\n```\n\nFlight units.\n\n|");
}

TEST_CASE("the last axis runs across, and the others down") {
    CHECK_HOLDS(hover_in(budget("active:")), "| Camera | false | true |");
    const std::string sliced = hover_in(budget("heated:"));
    CHECK_HOLDS(sliced, "| Phase  | Part   |  Safe |  Busy |");
    CHECK_HOLDS(sliced, "| Cruise | Camera | false |  true |");
}

TEST_CASE("a large table is cut short, and says so") {
    const std::string text =
        hover_in("node $0a: Int[Fin(100), Fin(20)] = for i: Fin(100), j: Fin(20) { to_int(i) * to_int(j) };");
    CHECK_HOLDS(text, "The first 40 of 100 rows and 12 of 20 columns.");
    CHECK(text.size() < 5000);
}

TEST_CASE("other names explain themselves") {
    CHECK_HOLDS(hover_in(budget("Safe, Busy;")), "Mode#Safe\n```\n\nOnly what keeps it alive.");
    CHECK_HOLDS(hover_in(budget("Part],")), "pub index Part = { Radio, Camera }");
    CHECK_HOLDS(hover_in(budget("k] {")), "k: Key<Mode>");
    CHECK_HOLDS(hover_in(budget("kW")), "unit kW: Power");
    CHECK_HOLDS(hover_in(budget("Power")), "Length^2 * Mass / Time^3");
    CHECK_HOLDS(hover_in(budget("sum(")), "sum(");
    CHECK_HOLDS(hover_in(budget("enough")), "Result: PASS");
    CHECK_HOLDS(hover_in("const unit $0ft: Length = 0.3048 m; // A foot."),
                "A foot.\n\nDimension: `Length`  \nIn base units: `0.3048 m`");
    CHECK_HOLDS(hover_in(fleet("volume *")), "volume: Volume");
    CHECK_HOLDS(hover_in(fleet("double(")), "pub dag double {\n    param x: Mass;\n    pub node y: Mass;\n}");
}

TEST_CASE("an included value is that of its instance") {
    CHECK_HOLDS(hover_in(fleet("wet: Mass")), "`150 kg`");
    CHECK_HOLDS(hover_in(fleet("wet + @wet")), "`250 kg`");
    CHECK_HOLDS(hover_in(fleet("wet + @shared")), "`450 kg`");
    CHECK_HOLDS(hover_in(fleet("dry: 400")), "Without fuel.\n\nDimension: `Mass`  \nValue: `400 kg`");
    CHECK_HOLDS(hover_in(fleet("reserve *")), "`1.5`");
}

TEST_CASE("a value that failed names the cause") {
    CHECK_HOLDS(hover_in("param z: Int = 0;\nnode bad: Int = div_trunc(1, @z);\nnode $0b: Int = @bad;"),
                "bad");
}

TEST_CASE("a user's words stay text in Markdown") {
    const Card card{.signature = "a \"```\"",
                    .comment = {"# <b>[x](y)</b> | a_b _c_", "1. `d`"},
                    .facts = {{"Value", "`"}}};
    CHECK(markdown(card) ==
          "````graphcal\na \"```\"\n````\n\n\\# \\<b>\\[x\\](y)\\</b> \\| a_b \\_c\\_\n1\\. "
          "\\`d\\`\n\nValue: `` ` ``");
    CHECK(plain_text(card) == "a \"```\"\n\n# <b>[x](y)</b> | a_b _c_\n1. `d`\n\nValue: `");
}

}  // namespace
}  // namespace graphcal::ide
