#include <doctest/doctest.h>
#include <fmt/format.h>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "tests/support/fixture.hpp"

namespace graphcal::testing {
namespace {

std::string detected(std::string_view project) {
    Fixture fixture(project, std::nullopt);
    return std::string(family_name(fixture.workspace.edition_of(fixture.path).edition));
}

const std::string parts = "pub index Part = { Pump, Fan };\n";

}  // namespace

TEST_CASE("the first edition that accepts a program is its edition") {
    CHECK(detected("node a: Mass = 1.0 kg;") == "current");
    CHECK(detected("node a: Time = 1.0 hour;") == "classic");
    CHECK(detected("unit hour: Time = 3600.0 s; node a: Time = 1.0 hour;") == "current");
    CHECK(detected("node a: Area = (2.0 m) ^ 2.0;") == "classic");
    CHECK(detected(parts + "node a: Int[Part] = { Part.Pump: 1, Part.Fan: 2 };") == "classic");
    CHECK(detected(parts + "node a: Time[Part] = { Part.Pump: 1.0 h, Part.Fan: 2.0 h };") == "transitional");
}

TEST_CASE("a package has one edition") {
    CHECK(detected("//- /src/app/old.gcl\nnode a: Time = 1.0 hour;\n"
                   "//- /src/app/plain.gcl\nnode b: Int = 1;\n") == "classic");
}

TEST_CASE("an edition that the entry file rules out is not tried on every module") {
    const auto checked = [](std::optional<Edition> edition) {
        std::string project;
        std::string entry = "//- /src/app/main.gcl\n";
        for (int module = 0; module < 50; ++module) {
            project +=
                fmt::format("//- /src/app/a{}.gcl\nparam x: Int = 1; pub node y: Int = @x + 1;\n", module);
            entry += fmt::format("include app.a{0}() as a{0};\nnode from_a{0}: Int = @a{0}.y;\n", module);
        }
        Fixture fixture(project + entry, edition);
        CHECK(fixture.problems().empty());
        return fixture.workspace.work().checked;
    };
    CHECK(checked(std::nullopt) < checked(Edition::Classic) + 20);
}

TEST_CASE("a stray spelling is outvoted, and its fix mends the program") {
    const std::string current = parts + "param m: Mass[Part] = { Part#Pump: 1.0 kg, Part#Fan: 2.0 kg };\n";
    const std::string classic = parts + "param m: Mass[Part] = { Part.Pump: 1.0 kg, Part.Fan: 2.0 kg };\n";
    for (const std::string& program : {
             current + "node a: Mass = @m[Part.Fan];",
             current + "node a: Time = 2.0 hour;",
             current + "dag d { pub node y: Int = 1; } include d() as i; node a: Int = @i.y;",
             current + "node a: Mass = max(@m);",
             current + "node a: Int[Fin(2)] = for i: range(2) { 1 };",
             classic + "node t: Time = 2.0 hour; node a: Mass = @m[Part#Fan];",
         }) {
        INFO(program);
        Fixture fixture(program, std::nullopt);
        const std::vector<Diagnostic> found = diagnostics_of(fixture.file());
        REQUIRE(found.size() == 1);
        REQUIRE_FALSE(found[0].fixes.empty());
        const std::vector<TextEdit>& edits = found[0].fixes[0].edits;
        for (size_t each = edits.size(); each-- > 0;)
            fixture.workspace.documents().edit(fixture.path, edits[each].span, edits[each].text);
        CHECK(fixture.problems().empty());
    }
}

TEST_CASE("a half-typed line never changes the edition") {
    const std::string program =
        parts + "param t: Time[Part] = { Part.Pump: 1.0 hour, Part.Fan: 2.0 hour };\n";
    const std::string line = "node longest: Time = max(for p: Part { @t[p] }) + @t[Part.Fan];";
    for (size_t typed = 0; typed <= line.size(); ++typed)
        CHECK(detected(program + line.substr(0, typed)) == "classic");
}

TEST_CASE("a chosen edition overrides detection") {
    Fixture fixture("node a: Time = 1.0 hour;", Edition::Latest);
    CHECK(fixture.problems() == std::vector<std::string>{"D003 hour"});
}

}  // namespace graphcal::testing
