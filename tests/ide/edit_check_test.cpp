#include "analysis/edit/checks/edit_check.hpp"

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "tests/ide/action_bench.hpp"

namespace graphcal::ide {
namespace {

// Why replacing the first `old_text` in a file is refused; empty if it is not.
std::string harm(std::string_view project, std::string_view old_text, const std::string& new_text,
                 const Intent& intent = {}, const std::string& path = "/main.gcl") {
    testing::Fixture fixture(project, Edition::Latest);
    const size_t start = fixture.disk.files.at(path).find(old_text);
    REQUIRE(start != std::string::npos);
    const Span span = Span{0, static_cast<Offset>(old_text.size())}.shifted(start);
    try {
        require_harmless(fixture.file().database(), {{path, {{span, new_text}}}},
                         fixture.disk.sources_under("/"), intent);
    } catch (const Refusal& refusal) {
        return refusal.what();
    }
    return "";
}

TEST_CASE("an edit may not change a value, or the unit in which it is shown") {
    const char* model = "param a: Length = 2.0 km;\nnode b: Length = @a;\n";
    CHECK(harm(model, "@a", "(@a)").empty());
    CHECK(harm(model, "2.0 km", "3.0 km") == "`a` would change from 2 km to 3 km");
    CHECK(harm(model, "2.0 km", "2000.0 m") == "`a` would change from 2 km to 2000 m");
    CHECK(harm(model, "2.0 km", "3.0 km", {.changes_values = true}).empty());
    CHECK_HOLDS(harm("const unit u: Length = 2.0 m;\nnode b: Length = 1.0 u -> m;\n", "2.0", "3.0"),
                "`b` would change");
}

TEST_CASE("an edit that suits a module on its own is refused for one of its calls or instances") {
    const std::string dag =
        "dag d {\nparam x: Dimensionless = 1.0;\npub node y: Dimensionless = abs(@x);\n}\n";
    CHECK(harm(dag, "abs(@x)", "@x").empty());
    CHECK(harm(dag + "node n: Dimensionless = @d(x: -2.0)::y;\n", "abs(@x)", "@x") ==
          "`n` would change from 2 to -2");
    CHECK(harm(dag + "include d(x: -2.0) as low;\n", "abs(@x)", "@x") ==
          "`low::y` would change from 2 to -2");
    CHECK(harm(dag + "dag e { param v: Dimensionless; }\ninclude e(v: @d(x: -2.0)::y) as i;\n", "abs(@x)",
               "@x") == "`i::v` would change from 2 to -2");
    CHECK_HOLDS(
        harm(dag + "include d(x: -2.0) as low;\n", "pub node", "node r: Dimensionless = sqrt(@x);\npub node"),
        "`low::r` would always be computed");
}

TEST_CASE("an edit is tried on the files that use its own, however indirectly") {
    const char* package =
        "//- /src/app/lib.gcl\nparam x: Int = 1;\npub node y: Int = @x * @x;\n"
        "//- /src/app/mid.gcl\nparam v: Int = 1;\ninclude app.lib(x: @v) as l;\npub node w: Int = @l::y;\n"
        "//- /src/app/top.gcl\ninclude app.mid(v: 3) as a;\n";
    CHECK(harm(package, "@x * @x", "@x", {}, "/src/app/lib.gcl") == "`a.l::y` would change from 9 to 3");
    CHECK_HOLDS(harm(package, "pub node", "node", {}, "/src/app/lib.gcl"), "an error at mid.gcl:3");
}

TEST_CASE("an edit may lose no comment and no declaration") {
    const char* model = "node a: Int = 1 // first\n + 2; // second\nnode b: Int = 3;\n";
    CHECK(harm(model, "1 // first\n", "1") == "the comment `// first` would be lost; move it first");
    CHECK(harm(model, " // first\n + 2; // second", " + 2; // first; second").empty());
    CHECK(harm(model, "node b: Int = 3;", "") == "`b` would be lost");
    CHECK(harm(model, "node b: Int = 3;", "", {.removed = Name("b")}).empty());
}

TEST_CASE("an old error may move, and a new one is only allowed on a placeholder that was meant") {
    const char* model = "node a: Int = 1 + TODO;\nnode b: Int = 2;\n";
    CHECK(harm(model, "1 + TODO", "TODO + 1").empty());
    CHECK_HOLDS(harm(model, "2;", "2;\nnode c: Int = TODO;"), "would cause an error");
    CHECK(harm(model, "2;", "2;\nnode c: Int = TODO;", {.adds_placeholders = true}).empty());
    CHECK_HOLDS(harm(model, "2;", "2;\nnode c: Int = true;", {.adds_placeholders = true}),
                "would cause an error");
}

TEST_CASE("only what an edit touches is evaluated, and too much of that is refused") {
    const char* model =
        "node small: Int = 1 + 2;\nnode heavy: Dimensionless =\n"
        "sum(for i: Fin(30000) { sum(for j: Fin(30000) { to_float(to_int(i) * to_int(j) + @small) }) });\n";
    CHECK(harm(model, "1 + 2", "2 + 1").empty());
    CHECK_HOLDS(harm(model, "@small)", "3)"), "`heavy` takes too long");
}

TEST_CASE("no fix declares the type that comes of reading a value as a unit") {
    ActionBench bench("param g: Acceleration = 9.8 m/s^2;\nnode w: Force = 2.0 kg * g;\n");
    CHECK(bench.fixes() == "Write `@g`");
    CHECK_HOLDS(diagnostics_of(bench.file()).at(0).message, "the value is `@g`");
}

TEST_CASE("a power is not extracted from under the test of its base") {
    ActionBench bench(
        "param x: Dimensionless = 4.0;\nnode y: Dimensionless = if @x > 0.0 { @x ^ 0.5 + @x ^ 2 } else { 0.0 "
        "};\n");
    CHECK_HOLDS(bench.refactor(ActionKind::Extract, "@x ^ 0.5"), "the test of `x`");
    CHECK_HOLDS(bench.refactor(ActionKind::Extract, "@x ^ 2"), "node y_part");
}

}  // namespace
}  // namespace graphcal::ide
