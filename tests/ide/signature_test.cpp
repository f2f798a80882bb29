#include "analysis/ide/completion/signature.hpp"

#include <fmt/format.h>

#include "analysis/ide/hover/hover.hpp"
#include "analysis/types/prelude.hpp"
#include "tests/ide/support.hpp"

namespace graphcal::ide {
namespace {

// The active signature, with its active parameter in `«»`.
std::string signature_at(std::string_view typed, Edition edition = Edition::Latest) {
    testing::Fixture fixture(std::string(R"(pub index Part = { Radio, Camera };
pub index Mode = { Safe, Busy };
pub type Tank { Tank(volume: Volume, wall: Length) }
dag scale { param x: Mass; param factor: Dimensionless = 2.0; pub node y: Mass = @factor * @x; }
)")
                                 .append(typed),
                             edition);
    const std::optional<SignatureHelp> help = signature_help(fixture.file(), fixture.cursor);
    if (!help) return "none";
    const CallSignature& signature = help->signatures.at(help->active);
    std::string text = signature.label;
    if (signature.active == signature.parameters.size()) return text;
    const Span active = signature.parameters.at(signature.active).span;
    return text.insert(active.end, "»").insert(active.start, "«");
}

}  // namespace

TEST_CASE("signature help follows the innermost call") {
    CHECK(signature_at("node a: Mass = clamp(1.0 kg, $0") == "clamp(x: D, «low: D», high: D) -> D");
    CHECK(signature_at("node a: Mass = clamp(abs(1.0$0") == "abs(«x: D») -> D");
    CHECK(signature_at("node a: Mass = hypot(abs(1.0 kg), (@m[a, $0\nparam b: Int;") ==
          "hypot(a: D, «b: D») -> D");
    CHECK(signature_at("node a: Mass = sum(for p: Part, q: Mode { $0") == "sum(«values: D[I]») -> D");
    CHECK_HOLDS(signature_at("node a: Mass[Part] = scan(@m, 0.0 kg, |a, b| $0"), "«|total, item| U»");
    CHECK_HOLDS(signature_at("node a: Datetime = datetime(\"a, b\", \"Eur$0\");"), "«zone: String»");
    CHECK_HOLDS(signature_at("node a: Datetime<TT> = epoch<TT>($0"), "epoch<S>(«text: String»)");
    CHECK_HOLDS(signature_at("node a: Int = div_ceil(7, $0", Edition::Alpha44),
                "div_ceil(a: Int, «b: Int») -> Int");
    CHECK_HOLDS(signature_at("node a: Mass[T] = unfold($0", Edition::Classic), "unfold(«initial: T»");
    CHECK(signature_at("index T = range(0.0 s, $0") == "range(start: D, «end: D», step: D)");
    CHECK(signature_at("node a: Mass = abs(1.0 kg)$0") == "none");
    CHECK(signature_at("node a: Mass = least($0", Edition::Classic) == "none");
}

TEST_CASE("named arguments are found by name") {
    CHECK(signature_at("node a: Tank = Tank(wall: 1.0 $0") == "Tank(volume: Volume, «wall: Length») -> Tank");
    CHECK(signature_at("node a: Tank = Tank(wall: 1.0 m, $0") ==
          "Tank(«volume: Volume», wall: Length) -> Tank");
    CHECK(signature_at("node a: Mass = @scale(fa$0") ==
          "scale(x: Mass, «factor: Dimensionless = 2.0») -> { y: Mass }");
    CHECK_HOLDS(signature_at("include scale($0) as s;", Edition::Classic), "scale(«x: Mass»");
    CHECK(signature_at("import plugin \"graphcal:demo\" as demo { fn mix(a: Mass, b: Mass) -> Mass; }\n"
                       "node a: Mass = demo::mix(1.0 kg, $0") == "mix(a: Mass, «b: Mass») -> Mass");
}

TEST_CASE("a row of a table shows the slot or column under the cursor") {
    const std::string slots =
        "param draw: Power[Part], param on: Bool[Part, Mode], param n: Int[Part] = table[Part, (_, Mode, _)] "
        "{\n";
    const std::string header = slots + ": _, Busy, Safe, _;\n";
    for (const Edition edition : all_editions) {
        CHECK(signature_at(header + "Radio: 1.0 W, true, $0", edition) ==
              "Radio: draw: Power, on[Busy]: Bool, «on[Safe]: Bool», n: Int");
        CHECK_HOLDS(signature_at(header + "Radio: 1.0 +;\nCamera: 2.0$0 W, true, true, 1;\n};", edition),
                    "Camera: «draw: Power»");
        CHECK_HOLDS(signature_at(slots + ": _, Busy, Safe, _$0;\n};", edition), "«n: Int»");
        CHECK(signature_at(header + "Radio: abs($0", edition) == "abs(«x: D») -> D");
        CHECK(
            signature_at("param m: Mass[Part, Mode] = table[Part, Mode] {\n: Safe, Busy;\nRadio: 1.0 kg, $0",
                         edition) == "Radio: m[Safe]: Mass, «m[Busy]: Mass»");
    }
    CHECK(signature_at("param m: Int[Fin(2), Fin(2)] = table[Fin(2), Fin(2)] { 1, 2; 3, $0") ==
          "#1: m[#0]: Int, «m[#1]: Int»");
}

TEST_CASE("hover explains every built-in function, unit, constant and dimension") {
    for (const Edition edition : all_editions) {
        const auto check_explained = [&](std::string_view before, Name name, std::string_view after) {
            const Card card =
                hover(Project(fmt::format("{}$0{}{}", before, name.text(), after), edition).name());
            CHECK_HOLDS(card.signature, name.text());
            CHECK_MESSAGE((!card.description.empty() && !holds(card.description, "built-in")), name.text());
        };
        const EditionRules& rules = EditionRules::of(edition);
        for (const PreludeFunction& each : prelude_functions()) {
            if (rules.*each.rule) check_explained("node a: Int = ", each.name, "(1);");
        }
        for (const PreludeUnit& each : prelude_units()) {
            if (rules.*each.rule) check_explained("node a: Int = 1.0 ", each.name, ";");
        }
        for (const PreludeConstant& each : prelude_constants())
            check_explained("node a: Int = ", each.name, ";");
        for (const PreludeDimension& each : prelude_dimensions())
            check_explained("param a: ", each.name, ";");
    }
}

}  // namespace graphcal::ide
