#include "analysis/ide/navigation/definition.hpp"
#include "analysis/ide/navigation/references.hpp"
#include "analysis/ide/navigation/type_definition.hpp"
#include "analysis/ide/outline/outline.hpp"
#include "tests/ide/support.hpp"

namespace graphcal::ide {
namespace {

std::string definition_in(const std::string& text) {
    Project project(text);
    const std::optional<Place> place = definition(project.name());
    return place ? project.marked(*place) : "none";
}

std::vector<std::string> references_in(const std::string& text,
                                       Declarations declarations = Declarations::LeftOut) {
    Project project(text);
    std::vector<std::string> lines;
    for (const Place& place : references(project.name(), project.paths(), declarations))
        lines.push_back(project.marked(place));
    return lines;
}

std::string names(const std::vector<OutlineEntry>& entries) {
    std::string text;
    for (const OutlineEntry& entry : entries) {
        CHECK((entry.extent.touches(entry.name_span.start) && entry.extent.touches(entry.name_span.end)));
        text += (text.empty() ? "" : " ") + entry.name.str();
        if (!entry.children.empty()) text += "(" + names(entry.children) + ")";
    }
    return text;
}

TEST_CASE("a definition lands on the slot's name") {
    CHECK(definition_in(budget("draw[p]")) == "param «draw»: Power[Part],");
    CHECK(definition_in(budget("@fitted[p]")) == "const node «fitted»: Int[Part],");
    CHECK(definition_in(budget("[q, k]")) == "param «active»: Bool[Part, Mode]");
}

TEST_CASE("labels in rows, headers and slices lead to their index") {
    CHECK(definition_in(budget("Camera: 0.022")) == "pub index Part = { Radio, «Camera» };");
    CHECK(definition_in(budget("Busy;")) == "«Busy»,");
    CHECK(definition_in(budget("Cruise]")) == "pub index Phase = { Launch, «Cruise» };");
    CHECK_HOLDS(definition_in(budget("k] {")), "for «k»: Mode");
    CHECK(definition_in(budget("kW")) == "none");
}

TEST_CASE("a definition crosses files, through items and bindings") {
    CHECK_HOLDS(definition_in(fleet("reserve *")), "pub const node «margin»");
    CHECK_HOLDS(definition_in(fleet("dry: 200")), "param «dry»");
    CHECK_HOLDS(definition_in(fleet("wet + @wet")), "pub node «wet»");
    CHECK_HOLDS(definition_in(fleet("x: 1.0")), "param «x»");
    CHECK_HOLDS(definition_in(fleet("volume *")), "Tank(«volume»: Volume)");
    CHECK_HOLDS(definition_in(fleet("upper::wet")), "as «upper»");
    CHECK(definition_in(fleet("stage(dry: 200")) == "«»// Without fuel.");
}

TEST_CASE("a type definition is the element's, and then each axis's") {
    const auto types_in = [](const std::string& text, Edition edition = Edition::Latest) {
        Project project(text, edition);
        std::string found;
        for (const Place& place : type_definitions(project.name()))
            found.append(place.span.of(project.workspace().documents().document(place.path).text())) += ' ';
        return found;
    };
    CHECK(types_in(budget("active[q")) == "Part Mode ");
    CHECK(types_in(budget("k] {")) == "Mode ");
    CHECK(types_in(budget("Cruise]")) == "Phase ");
    CHECK(types_in(budget("total <")).empty());
    CHECK(types_in(fleet("tank.volume")) == "Tank ");
    const std::string dims =
        "dim Rate = Mass / Time; dim Flow = Mass / Time; index I = { A };\n"
        "type Box<D: Dim> { Box(flow: Flow, any: D) }\n";
    CHECK(types_in(dims + "param $0q: Flow[I] = (;", Edition::Latest) == "Flow I ");
    CHECK(types_in(dims + "unit $0gush: Flow = 2.0 kg/s;", Edition::Latest) == "Flow ");
    CHECK(types_in(dims + "param b: Box<Rate>; node n: Flow = @b.$0flow;", Edition::Latest) == "Flow ");
    CHECK(types_in(dims + "param b: Box<Rate>; node n: Rate = @b.$0any;", Edition::Latest) == "Rate ");
}

TEST_CASE("highlights stay in the file, and tell giving from reading") {
    const auto writes_in = [](const std::string& text) {
        Project project(text);
        std::string found;
        for (const Highlight& each : highlights(project.name())) found += each.writes ? 'w' : 'r';
        return found;
    };
    CHECK(writes_in(budget("draw[p]")) == "wrr");
    CHECK(writes_in(budget("Radio: 8")) == "wrrr");
    CHECK(writes_in(fleet("dry: 200")) == "ww");
    CHECK(writes_in(fleet("dry: Mass")) == "wr");
}

TEST_CASE("references find one slot's uses alone") {
    CHECK(references_in(budget("draw:")).size() == 2);
    CHECK(references_in(budget("fitted:"), Declarations::Included).size() == 2);
    CHECK(references_in(budget("heated:")).empty());
}

TEST_CASE("a label that slots share is found once in each place") {
    CHECK(references_in(budget("Radio,")) == std::vector<std::string>{"«Radio»: 8.0 W, 1, true, true;",
                                                                      "«Radio»: 1.0 W, true, false;",
                                                                      "«Radio»: 3.0 W, false, false;"});
}

TEST_CASE("references reach every file, and leave equal spellings apart") {
    CHECK(references_in(fleet("wet: Mass")).size() == 3);
    CHECK(references_in(fleet("dry: Mass")).size() == 3);
    CHECK(references_in("param $0m: Length = 1.0 m;\nnode a: Length = @m + 2.0 m; // m\n") ==
          std::vector<std::string>{"node a: Length = @«m» + 2.0 m; // m"});
}

TEST_CASE("a search goes no further than the name can") {
    const auto reach = [](const std::string& text) { return reach_of(Project(text).name()).kind; };
    CHECK(reach(budget("draw:")) == Reach::Kind::File);
    CHECK(reach(fleet("wet: Mass")) == Reach::Kind::Folder);
    CHECK(reach(fleet("kg")) == Reach::Kind::Workspace);
}

TEST_CASE("names beside a syntax error still navigate") {
    CHECK_HOLDS(definition_in("param a: Mass = 1.0 kg\nnode b: Mass = (@$0a + ;\n"), "param «a»");
}

TEST_CASE("module paths are links") {
    Project project(fleet("tank:"));
    const std::vector<ModuleLink> links = module_links(project.file());
    REQUIRE(links.size() == 4);
    CHECK(project.marked({project.file().path(), links[0].span}) == "import «fleet.shared»;");
    CHECK(links[2].target.path == project.path("ws/src/fleet/stage.gcl"));
}

TEST_CASE("the outline lists each slot, and nests what belongs together") {
    CHECK(names(outline(Project(budget()).file())) ==
          "Part(Radio Camera) Mode(Safe Busy) Phase(Launch Cruise) draw fitted active heat heated total load "
          "enough");
    CHECK(names(outline(Project(fleet("margin:")).file())) == "Tank(Tank(volume)) margin double(x y)");
    CHECK(names(outline(Project("dag a {\n  dag b { param c: Int; }\n  node : Int = 1;\n}\n}\nnode d: Int = ")
                            .file())) == "a(b(c)) d");
}

TEST_CASE("a query matches letters in order") {
    CHECK(matches_query("dry_mass", "DM"));
    CHECK(matches_query("dry_mass", ""));
    CHECK_FALSE(matches_query("dry_mass", "md"));
}

}  // namespace
}  // namespace graphcal::ide
