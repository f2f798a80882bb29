// The fixes for aliases, bindings, selections and paths.

#include <fmt/format.h>

#include "analysis/ide/completion/completion.hpp"
#include "tests/ide/action_bench.hpp"

namespace graphcal::ide {
namespace {

constexpr std::string_view survey_package = R"(//- /src/app/norm.gcl
pub const node n: Int = 2;
//- /src/app/survey.gcl
pub index Leg = { A, B };
pub type Tag { Tag }
pub dag any { pub(bind) index I; pub node n: Int = 1; }
pub dag typed { pub(bind) type T; }
pub dag probe {
    pub(bind) dim Q;
    pub type Sample { Sample(value: Q) }
    param raw: Q;
    pub node sample: Sample = Sample(value: @raw);
}
//- /src/app/main.gcl
)";

std::string mended_beside_survey(std::string_view main) {
    return ActionBench(fmt::format("{}{}", survey_package, main)).fix();
}

}  // namespace

TEST_CASE("a module that is called after a built-in gets another name, everywhere") {
    CHECK(mended_beside_survey("import app.norm;\nnode m: Int = norm::n;\n") ==
          "import app.norm as norm_module;\nnode m: Int = norm_module::n;\n");
    CHECK(mended_beside_survey(
              "import app.survey as outer;\nnode m: Int = @outer.any(index I: Fin(2))::n;\n") ==
          "import app.survey as survey;\nnode m: Int = @survey.any(index I: Fin(2))::n;\n");
    CHECK(mended_beside_survey(
              "include app.survey.any(index I: Fin(2)) as second;\nnode m: Int = @second::n;\n") ==
          "include app.survey.any(index I: Fin(2)) as any;\nnode m: Int = @any::n;\n");
}

TEST_CASE("a type that an include changes is added to its selection") {
    const std::string include = "include app.survey.probe(dim Q: Mass, raw: 1.0 kg)";
    CHECK(mended_beside_survey(include + "::{ sample };\n") == include + "::{ sample, type Sample };\n");
    CHECK(mended_beside_survey(include + " as p;\nnode m: Mass = @p::sample.value + @p::raw;\n") ==
          include + "::{ type Sample, sample, raw };\nnode m: Mass = @sample.value + @raw;\n");
    CHECK(ActionBench(fmt::format("{}{} as p;\nnode raw: Mass = @p::raw;\n", survey_package, include))
              .fixes()
              .empty());
}

TEST_CASE("what a binding names is imported by itself") {
    const std::string wanted =
        "import app.survey;\nimport app.survey::{ index Leg };\nnode m: Int = @survey.any(index I: "
        "Leg)::n;\n";
    CHECK(mended_beside_survey("import app.survey;\nnode m: Int = @survey.any(index I: survey::Leg)::n;\n") ==
          wanted);
    ActionBench unknown(
        fmt::format("{}import app.survey;\ninclude app.survey.any(index I: Leg);\n", survey_package));
    CHECK(unknown.fixes() == "Import `Leg` from `app.survey`");
}

TEST_CASE("completion offers a binding only what it takes") {
    const auto labels = [](std::string_view main) {
        testing::Fixture fixture(
            fmt::format("{}import app.survey;\ntype Own {{ Own }}\n{}", survey_package, main),
            Edition::Latest);
        std::string all;
        for (const Completion& item : complete(fixture.file(), fixture.cursor, Snippets::Off).items)
            all += item.label + " ";
        return all;
    };
    CHECK(labels("include app.survey.typed(type T: $0);") == "Own ");
    CHECK(labels("include app.survey.any(index I: survey::$0);").empty());
}

TEST_CASE("a path is respelt") {
    CHECK(mended_beside_survey("import app.Survey as s;\n") == "import app.survey as s;\n");
    CHECK(mended_beside_survey("pub const node k: Int = 1;\ndag d { import main::{ k }; }\n") ==
          "pub const node k: Int = 1;\ndag d { import app.main::{ k }; }\n");
    CHECK(mended_beside_survey("dag a {}\ndag b { dag c { include a(); } }\n") ==
          "dag a {}\ndag b { dag c { include app.main.a(); } }\n");
}

TEST_CASE("a function of the built-in plugin gets its signature") {
    CHECK(ActionBench("import plugin \"graphcal:demo\" as d { fn inverse(x: Mass) -> Mass; }\n").fix() ==
          "import plugin \"graphcal:demo\" as d { fn inverse<D: Dim>(x: D) -> D^-1; }\n");
}

TEST_CASE("empty parentheses go from a module's constructor") {
    CHECK(mended_beside_survey(
              "import app.survey;\nnode m: Int = match survey::Tag { survey::Tag() => 1 };\n") ==
          "import app.survey;\nnode m: Int = match survey::Tag { survey::Tag => 1 };\n");
}

}  // namespace graphcal::ide
