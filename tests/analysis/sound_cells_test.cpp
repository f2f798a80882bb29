// What an editor keeps of a value when one of its cells has none.

#include <doctest/doctest.h>

#include <set>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/eval/instance.hpp"
#include "tests/support/fixture.hpp"

namespace graphcal::testing {
namespace {

struct Editor : Fixture {
    explicit Editor(std::string_view project, Edition edition = Edition::Latest) : Fixture(project, edition) {
        workspace.keep_sound_cells();
    }
};

constexpr std::string_view loads = R"(
pub index Bay = { Fore, Mid, Aft };
param load: Mass[Bay] = table[Bay] {
    Fore: 4.0 kg;
    Mid: 6.0 kg;
    Aft: 8.0 kg;
};
node twice: Mass[Bay] = for bay: Bay { @load[bay] * 2.0 };
)";

std::vector<std::string> errors_of(Fixture& fixture) {
    std::vector<std::string> errors;
    for (const Diagnostic& each : diagnostics_of(fixture.file())) {
        if (each.severity == Severity::Error) errors.push_back(each.message);
    }
    return errors;
}

}  // namespace

TEST_CASE("a wrong cell costs only its readers, in every release") {
    for (const Edition edition : all_editions) {
        for (const char* row : {"Mid: 6.0 kg +;", "Mid: 6.0 s;", "Mid: @lod;", "Mid: TODO;", "Mid: ;", "",
                                "Middle: 6.0 kg;", "Mid: 6.0 kg; Mid: 7.0 kg;", "Mid: 6.0 kg, 7.0 kg;"}) {
            INFO(edition_name(edition), " ", std::string(row));
            Editor editor(loads, edition);
            Fixture command(loads, edition);
            editor.replace("Mid: 6.0 kg;", row);
            command.replace("Mid: 6.0 kg;", row);
            CHECK(editor.value("twice[]") == "{ Fore: 8 kg, Mid: ?, Aft: 16 kg }");
            CHECK(!editor.problems().empty());
            CHECK(editor.problems() == command.problems());
        }
    }
}

TEST_CASE("a half-typed entry of a map costs only its readers") {
    Editor editor(R"(
pub index Bay = { Fore, Mid, Aft };
param load: Mass[Bay] = { Bay#Fore: 4.0 kg, Bay#Mid: 6.0 kg *, Bay#Aft: 8.0 kg };
node aft: Mass = @load[Bay#Aft];
)");
    CHECK(editor.value("load[]") == "{ Fore: 4 kg, Mid: ?, Aft: 8 kg }");
    CHECK(editor.value("aft") == "8 kg");
}

TEST_CASE("no row keeps its value where rows are told only by their number, and one is lacking") {
    Editor editor("param v: Int[Fin(1 + 2)] = table[Fin(1 + 2)] { 1; 3; }; node second: Int = @v[1];");
    CHECK(editor.value("second") == "it has an error, or reads something that has one");
}

TEST_CASE("mending a cell brings its readers back") {
    Editor editor(loads);
    editor.replace("6.0 kg", "6.0 kg / 0.0");
    CHECK(editor.value("twice[]") == "{ Fore: 8 kg, Mid: ERROR, Aft: 16 kg }");
    CHECK(diagnostics_of(editor.file()).at(0).message == "at Bay#Mid: division by zero");
    editor.replace("8.0 kg", "9.0 kg");
    CHECK(editor.value("twice[]") == "{ Fore: 8 kg, Mid: ERROR, Aft: 18 kg }");
    editor.replace("/ 0.0", "/ 2.0");
    CHECK(editor.value("twice") == "{ Fore: 8 kg, Mid: 6 kg, Aft: 18 kg }");
}

TEST_CASE("an editor accepts just what the release does") {
    for (const auto& [program, errors] : {
             std::pair{"const node v: Int[Fin(2)] = table[Fin(2)] { todo<Int> {}; 1 % 0; };", 0U},
             std::pair{"const node c: Int = if true { 1 } else { todo<Int> {} }; param p: Int(max: @c) = 1;",
                       1U},
         }) {
        Editor editor(program, Edition::Alpha45);
        Fixture command(program, Edition::Alpha45);
        CHECK(errors_of(editor).size() == errors);
        CHECK(errors_of(editor) == errors_of(command));
    }
}

TEST_CASE("cells that fail share their reasons") {
    Fixture fixture(R"(
node v: Dimensionless(min: 1.0)[Fin(30000)] = for i: Fin(30000) {
    if to_int(i) % 3 == 0 { 1.0 / (to_float(to_int(i)) * 0.0) }
    else { if to_int(i) % 3 == 1 { ln(-to_float(to_int(i))) } else { -to_float(to_int(i)) } }
};)",
                    Edition::Latest);
    Module& module = fixture.file().module();
    const Outcome& outcome = standalone(module).computation(*module.named(Name("v")).front().decl).outcome();
    REQUIRE(outcome.cells);
    const std::set<Absence> reasons(outcome.cells->gaps.begin(), outcome.cells->gaps.end());
    CHECK(!reasons.contains(nullptr));
    CHECK(reasons.size() < 1100);
}

}  // namespace graphcal::testing
