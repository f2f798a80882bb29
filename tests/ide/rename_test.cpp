#include "analysis/ide/refactor/rename.hpp"

#include "analysis/ide/refactor/file_moves.hpp"
#include "tests/ide/support.hpp"

namespace graphcal::ide {
namespace {

// The lines that change, or the reason why none may.
std::string renamed(const std::string& text, std::string_view name, Edition edition = Edition::Latest) {
    Project project(text, edition);
    try {
        return project.apply(rename(project.name(), name, project.paths()));
    } catch (const Refusal& refusal) {
        return std::string("refused: ") + refusal.what();
    }
}

std::string moved(const std::string& text, std::vector<Move> moves) {
    Project project(text);
    for (Move& move : moves) move = {project.path(move.from), project.path(move.to)};
    try {
        return project.apply(edits_for_moves(project.workspace(), moves, project.paths()));
    } catch (const Refusal& refusal) {
        return std::string("refused: ") + refusal.what();
    }
}

std::string moved(const std::string& text, const std::string& from, const std::string& to) {
    return moved(text, {{from, to}});
}

TEST_CASE("renaming a slot changes its name and nothing else") {
    CHECK(renamed(budget("fitted[p]"), "n") ==
          "const node n: Int[Part],\nnode total: Power = sum(for p: Part { @draw[p] * to_float(@n[p]) }) -> "
          "W;\n");
    CHECK(renamed(budget("fitted[p]"), "fitted").empty());
}

TEST_CASE("a label's rename reaches rows, headers and slices") {
    CHECK(renamed(budget("Safe,"), "Idle") ==
          "Idle,\n: _, _, Idle, Busy;\n: _, Idle, Busy;\n: _, Idle, Busy;\n");
    CHECK(renamed(budget("Cruise]"), "Coast") == "pub index Phase = { Launch, Coast };\n[Phase#Coast]\n");
    CHECK_HOLDS(renamed(budget("Camera:"), "Lens"),
                "Lens: 0.022 kW, 2, false, true;\nLens: 2.0 W, true, true;\nLens: 4.0 W");
}

TEST_CASE("a label's rename reaches a header cell that is qualified") {
    CHECK_HOLDS(renamed("index M = { $0On };\nnode a: Int[M], node b: Int[M, M] = table[M, (_, M)] {\n"
                        ": _, M.On;\nOn: 1, 2;\n};",
                        "Up", Edition::Transitional),
                ": _, M.Up;\nUp: 1, 2;\n");
}

TEST_CASE("keywords, invalid names and built-ins are refused with the reason") {
    CHECK(renamed(budget("draw:"), "node") == "refused: `node` is a keyword");
    CHECK(renamed("node $0a: Int = 1;", "step", Edition::Classic) == "refused: `step` is a keyword");
    for (const char* name : {"", "2x", "a b", "_a", "é"})
        CHECK_HOLDS(renamed(budget("draw:"), name), "is not a name");
    CHECK(renamed(budget("kW"), "x") == "refused: `kW` is a built-in unit, and cannot be renamed");
    CHECK_HOLDS(renamed(budget("sum("), "x"), "built-in function");
    CHECK_HOLDS(renamed(fleet("shared;"), "x"), "rename or move the file");
}

TEST_CASE("a name that would clash is refused") {
    CHECK_HOLDS(renamed(budget("draw:"), "fitted"), "refused: renaming `draw` to `fitted` would");
    CHECK_HOLDS(renamed(budget("Radio,"), "Camera"), "refused");
    CHECK_HOLDS(renamed(fleet("wet: Mass"), "room"), "main.gcl");
    CHECK_HOLDS(renamed("node $0a: Int = 1;", "sum", Edition::Latest), "refused");
}

TEST_CASE("a name that would capture is refused") {
    const std::string loops =
        "node a: Key<Fin(2)>[Fin(2), Fin(2)] = for i: Fin(2) { for $0j: Fin(2) { i } };";
    CHECK_HOLDS(renamed(loops, "i"), "refused");
    // Where a variable may hide another, no error gives the capture away.
    CHECK_HOLDS(renamed(loops, "i", Edition::Transitional), "would change what the `i` at");
    CHECK_HOLDS(renamed("const unit $0ft: Length = 0.3 m;\nnode a: Length = 1.0 km;", "km"), "refused");
}

TEST_CASE("a spelling that is in use elsewhere is fine where it does not clash") {
    CHECK_HOLDS(renamed(budget("Radio,"), "Safe"), "{ Safe, Camera }");
    CHECK_HOLDS(renamed(budget("p: Part"), "q"), "for q: Part { @draw[q]");
    CHECK_HOLDS(renamed(budget("draw:"), "W"), "param W: Power");
}

TEST_CASE("a rename crosses files, and an `as` name stays apart") {
    CHECK(renamed(fleet("margin:"), "slack") ==
          "import fleet.shared::{ type Tank, Tank, slack as reserve };\nnode room: Volume = @tank.volume * "
          "@reserve * shared::slack;\npub const node slack: Dimensionless = 1.5;\n");
    CHECK(renamed(fleet("reserve *"), "r") ==
          "import fleet.shared::{ type Tank, Tank, margin as r };\nnode room: Volume = @tank.volume * @r * "
          "shared::margin;\n");
    CHECK_HOLDS(renamed(fleet("dry: Mass"), "empty"), "fleet.stage(empty: 400.0 kg)");
    CHECK_HOLDS(renamed(fleet("x: Mass"), "input"), "double(input: 1.0 kg)");
}

TEST_CASE("a record and its constructor are renamed together") {
    const std::string expected =
        "import fleet.shared::{ type Vat, Vat, margin as reserve };\nnode tank: Vat = Vat(volume: 2.0 "
        "m^3);\npub type Vat { Vat(volume: Volume) }\n";
    CHECK(renamed(fleet("Tank {"), "Vat") == expected);
    CHECK(renamed(fleet("Tank(volume: 2"), "Vat") == expected);
    CHECK(renamed("type $0A { A, B }\nnode a: A = A;", "C") == "type C { A, B }\nnode a: C = A;\n");
}

TEST_CASE("in classic, labels and fields that meet through an include's bindings are renamed together") {
    const std::string library = R"(//- /src/app/lib.gcl
pub(bind) index Phase;
param cost: Int[Phase] = table[Phase] { Design: 4; };
//- /src/app/main.gcl
pub index Stage = { $0Design };
pub index Era = { Design };
pub index Apart = { Design };
include app.lib(Phase: Stage) as a;
include app.lib(Phase: Era) as b;
include app.lib(Phase: Apart, cost: { Apart.Design: 1 }) as c;
)";
    CHECK(renamed(library, "Plan", Edition::Classic) ==
          "param cost: Int[Phase] = table[Phase] { Plan: 4; };\npub index Stage = { Plan };\npub index Era = "
          "{ Plan };\n");
    const std::string types = R"(dag d {
    pub(bind) type Box { Box($0size: Int) }
    param box: Box;
    pub node n: Int = @box.size;
}
type Bag { Bag(size: Int) }
include d(Box: Bag, box: Bag(size: 1)) as i;
)";
    CHECK_HOLDS(renamed(types, "count", Edition::Classic), "type Bag { Bag(count: Int) }");
}

TEST_CASE("in classic, an item that brings two things keeps bringing both") {
    CHECK(renamed("//- /src/app/lib.gcl\npub const node k: Int = 1;\npub const unit $0k: Length = 2.0 m;\n"
                  "//- /src/app/main.gcl\nimport app.lib.{ k };\nnode a: Length = 1.0 k;\n",
                  "j", Edition::Classic) ==
          "pub const node j: Int = 1;\npub const unit j: Length = 2.0 m;\nimport app.lib.{ j };\nnode a: "
          "Length = 1.0 j;\n");
}

TEST_CASE("moving a file updates the paths to it") {
    CHECK(moved(fleet(), "ws/src/fleet/stage.gcl", "ws/src/fleet/parts/booster.gcl") ==
          "include fleet.parts.booster(dry: 200.0 kg) as upper;\ninclude fleet.parts.booster(dry: 400.0 "
          "kg)::{ wet };\n");
    CHECK_HOLDS(moved(fleet(), "ws/src/fleet/stage.gcl", "ws/src/fleet/not a name.gcl"),
                "refused: there would be an error at");
    CHECK_HOLDS(moved(fleet(), "ws/src/fleet/stage.gcl", "elsewhere/stage.gcl"),
                "refused: there would be an error at");
}

TEST_CASE("a module that is known by its file's name is renamed with it, unless that clashes") {
    CHECK_HOLDS(moved(fleet(), "ws/src/fleet/shared.gcl", "ws/src/fleet/common.gcl"),
                "@reserve * common::margin;");
    CHECK(moved(fleet(), "ws/src/fleet/shared.gcl", "ws/src/fleet/upper.gcl") ==
          "import fleet.upper as shared;\nimport fleet.upper::{ type Tank, Tank, margin as reserve };\n");
}

TEST_CASE("moving a folder updates the paths into it, and a lone file's path to itself") {
    const std::string package =
        "//- /p/graphcal.toml\n[package]\nname = \"p\"\n//- /p/src/p/a/lib.gcl\npub dag d { }\n//- "
        "/p/src/p/main.gcl\ninclude p.a.lib.d();\n";
    CHECK(moved(package, "p/src/p/a", "p/src/p/b/c") == "include p.b.c.lib.d();\n");
    CHECK(moved(package, "p", "q").empty());
    CHECK(moved("//- /one.gcl\nconst node k: Int = 1;\ndag d {\nimport one::{ k };\n}\n", "one.gcl",
                "two.gcl") == "import two::{ k };\n");
}

TEST_CASE("moves are tried out together, and a module keeps its name where the new one will not do") {
    const std::string package =
        "//- /p/graphcal.toml\n[package]\nname = \"p\"\n"
        "//- /p/src/p/a/x.gcl\npub const node k: Int = 1;\n"
        "//- /p/src/p/b/y.gcl\npub const node k: Int = 2;\n"
        "//- /p/src/p/main.gcl\nimport p.a.x;\nimport p.b.y;\nnode n: Int = @x::k - @y::k;\n";
    CHECK(moved(package, {{"p/src/p/a/x.gcl", "p/src/p/a/z.gcl"}, {"p/src/p/b/y.gcl", "p/src/p/b/z.gcl"}}) ==
          "import p.a.z as x;\nimport p.b.z as y;\n");
    CHECK(moved(package, {{"p/src/p/a/x.gcl", "p/src/p/b/y.gcl"}, {"p/src/p/b/y.gcl", "p/src/p/a/x.gcl"}}) ==
          "import p.b.y as x;\nimport p.a.x as y;\n");
    CHECK(moved(package, "p/src/p/a/x.gcl", "p/src/p/a/sum.gcl") == "import p.a.sum as x;\n");
    CHECK_HOLDS(moved(package, "p/src/p/main.gcl", "main.gcl"),
                "refused: there would be an error at main.gcl:1");
}

}  // namespace
}  // namespace graphcal::ide
