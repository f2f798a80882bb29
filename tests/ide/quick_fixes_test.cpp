#include <fmt/format.h>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/diagnostics/unused_names.hpp"
#include "tests/ide/action_bench.hpp"

namespace graphcal::ide {
namespace {

constexpr std::string_view parts_library = R"(//- /src/app/parts.gcl
pub index Part = { Fan, Pump };
pub dim Flow = Mass / Time;
pub const unit tonne: Mass = 1000.0 kg;
pub type Tank { Tank(fuel: Mass) }
pub const node bolt: Mass = 2.0 g;
pub node total: Mass = 5.0 kg;
pub dag twice { param x: Mass; pub node y: Mass = 2.0 * @x; }
dim Jerk = Length / Time^3;
// The most that it may be.
const node limit: Jerk = 1.0 m/s^3;
//- /src/app/main.gcl
)";

ActionBench beside_parts(std::string_view main, Edition edition = Edition::Latest) {
    return ActionBench(fmt::format("{}{}", parts_library, main), edition);
}

std::string unused_in(File& file) {
    std::string names;
    for (Decl* decl : FileDiagnostics::of(file).unused_names().decls())
        names.append(decl->head().name.text()) += ' ';
    return names;
}

TEST_CASE("a slip in any kind of name has a fix that leaves no problem") {
    const std::string declarations =
        "import app.parts;\npub index Mode = { Idle, Run };\nparam mass: Mass = 1.0 kg;\n"
        "param draw: Power[Mode] = for m: Mode { 1.0 W };\n";
    for (const Edition edition : all_editions) {
        const bool dots = EditionRules::of(edition).dotted_labels;
        const auto spelt = [&](std::string text) {
            for (size_t at = 0; dots && (at = text.find_first_of("#:", at)) != std::string::npos; ++at) {
                if (text[at] == '#' || text[at + 1] == ':') text.replace(at, text[at] == '#' ? 1 : 2, ".");
            }
            return text;
        };
        for (const auto& [slip, meant] : std::initializer_list<std::pair<const char*, const char*>>{
                 {"Mass = @mas", "@mass"},
                 {"Mass = mas", "= @mass"},
                 {"Mas = @mass", "x: Mass"},
                 {"Mass = 2.0 kgg", "2.0 kg;"},
                 {"Length = 2.0 meters", "2.0 m;"},
                 {"Time = 2.0 mn", "2.0 min;"},
                 {"Power = @draw[Mode#Idel]", "Mode#Idle"},
                 {"Power = @draw[Idle]", "Mode#Idle"},
                 {"Power = @draw[Idel]", "Mode#Idle"},
                 {"Power = @draw[Mdoe#Idle]", "Mode#Idle"},
                 {"Power[Mode] = table[Mode] { Idel: 1.0 W; Run: 2.0 W; }", "Idle:"},
                 {"Dimensionless = sqtr(4.0)", "sqrt"},
                 {"Mass = parts::Tank(fuel: 1.0 kg).feul", ".fuel"},
                 {"Mass = @parts::blot", "parts::bolt"},
                 {"Mass = @prats::bolt", "parts::bolt"},
                 {"parts::Flwo = 1.0 kg/s", "parts::Flow"},
                 {"Mass = @parts::twice(x: 1.0 kg)::Y", ")::y"},
                 {"Power = 2.0 MW", "const unit MW: Power = 1.0e6 W;\nnode x"},
                 {"Dimensionless = 2", "= 2.0;"},
                 {"Dimensionless = 0.5 + 2", "+ 2.0;"}}) {
            const std::string about = fmt::format("{}: {}", edition_name(edition), slip);
            INFO(about);
            ActionBench bench = beside_parts(declarations + spelt(fmt::format("node x: {};", slip)), edition);
            CHECK_HOLDS(bench.fix(), spelt(meant));
            CHECK(bench.problems().empty());
        }
    }
}

TEST_CASE("a value that lacks its `@` gets one") {
    CHECK_HOLDS(ActionBench("param a: Int = 1; node b: Int = a + 1;").fix(), "= @a + 1");
}

TEST_CASE("nothing is suggested that could not be used") {
    CHECK(ActionBench("assert mass = true; node x: Mass = @mas;").fixes().empty());
    CHECK(ActionBench("param mass: Mass; const node x: Mass = @mas;").fixes().empty());
    CHECK(beside_parts("import app.parts; node x: Mass = @parts::limti;").fixes().empty());
}

TEST_CASE("the declared type follows the formula, in words that the module has") {
    CHECK(ActionBench("node p: Energy = 2.0 N * 3.0 m/s;").fix() == "node p: Power = 2.0 N * 3.0 m/s;");
    CHECK(ActionBench("node p: Mass(min: 0.0 kg) = 2.0 s;").fix() == "node p: Time = 2.0 s;");
    CHECK_HOLDS(beside_parts("import app.parts as p;\nnode x: Mass = for k: p::Part { 1.0 kg };").fix(),
                "x: Mass[p::Part]");
    CHECK(beside_parts("import app.parts::{ Tank };\nnode x: Mass = Tank(fuel: 1.0 kg);").fixes().empty());
}

TEST_CASE("what another file declares is imported, in each edition's words") {
    const auto fixed = [](std::string_view main, Edition edition) {
        ActionBench bench = beside_parts(main, edition);
        std::string text = bench.fix();
        CHECK_MESSAGE(bench.problems().empty(), text);
        return text;
    };
    CHECK(fixed("// Title\n\n// Rate\nnode x: Flow = 1.0 kg/s;\n", Edition::Latest) ==
          "// Title\n\nimport app.parts::{ dim Flow };\n\n// Rate\nnode x: Flow = 1.0 kg/s;\n");
    CHECK_HOLDS(fixed("node x: Mass = 1.0 tonne;", Edition::Classic), "import app.parts.{ tonne };");
    CHECK_HOLDS(fixed("node x: Mass = 1.0 tonne;", Edition::Transitional),
                "import app.parts.{ unit tonne };");
    for (const Edition edition : all_editions) {
        CHECK_HOLDS(fixed("node x: Mass = @bolt;", edition), "{ bolt };");
        CHECK_HOLDS(fixed("node x: Mass = @total;", edition), "include app.parts()");
        CHECK_HOLDS(fixed("param x: Mass[Part];", edition), " Part };");
        CHECK_HOLDS(fixed("param x: Tank;", edition), "{ type Tank };");
        CHECK_HOLDS(fixed("node x: Mass = Tank(fuel: 1.0 kg).fuel;", edition), "{ Tank };");
    }
    CHECK_HOLDS(fixed("node x: Mass = @twice(x: 1.0 kg)::y;", Edition::Latest), "{ twice };");
    CHECK_HOLDS(fixed("node x: Mass = @twice(x: 1.0 kg).y;", Edition::Classic), "@parts.twice(");
    CHECK_HOLDS(fixed("node x: Mass = @parts::bolt;", Edition::Latest), "import app.parts;");
    CHECK_HOLDS(fixed("import app.prats;", Edition::Latest), "import app.parts;");
}

TEST_CASE("an item joins the list that is there, in its layout") {
    CHECK_HOLDS(beside_parts("import app.parts::{ bolt };\nparam x: Flow;").fix(), "{ bolt, dim Flow };");
    CHECK_HOLDS(beside_parts("import app.parts::{\r\n\tbolt // M4\r\n};\r\nparam x: Flow;").fix(),
                "{\r\n\tbolt, // M4\r\n\tdim Flow\r\n};");
    ActionBench aliased = beside_parts("import app.parts as p;\nparam x: Flow;");
    CHECK(aliased.fixes() == "Import `Flow` from `app.parts` | Change to `p::Flow`");
    CHECK_HOLDS(aliased.fix(1), "x: p::Flow;");
}

TEST_CASE("a dag imports from the file around it") {
    ActionBench bench("dim Flow = Mass / Time;\ndag d {\n    param x: Flow;\n}\n");
    CHECK(bench.fix() ==
          "pub dim Flow = Mass / Time;\ndag d {\n    import main::{ dim Flow };\n\n    param x: Flow;\n}\n");
}

TEST_CASE("no import is offered that would close a circle") {
    CHECK(ActionBench("//- /src/app/a.gcl\nimport app.main; pub const node k: Int = 1;\n//- "
                      "/src/app/main.gcl\nnode x: Int = @k;")
              .fixes()
              .empty());
}

TEST_CASE("`pub` goes into the other file, and onto what the signature shows") {
    for (const char* main :
         {"import app.parts::{ limit };", "import app.parts; node x: Bool = @parts::limit > 0.0 m/s^3;",
          "node x: Bool = @limit > 0.0 m/s^3;"}) {
        ActionBench bench = beside_parts(main);
        bench.fix();
        CHECK(bench.problems().empty());
        CHECK_HOLDS(bench.text_of("/src/app/parts.gcl"),
                    "pub dim Jerk = Length / Time^3;\n// The most that it may be.\npub const node limit");
    }
    CHECK_HOLDS(ActionBench("index I = { A }; param x: Int[I];", Edition::Classic).fix(), "pub index I");
    CHECK(ActionBench("pub index I;").fix() == "pub(bind) index I;");
    CHECK_HOLDS(ActionBench("dag d { #[expected_fail] assert a = false; } include d()::{ a };").fix(),
                "#[expected_fail] pub assert");
}

TEST_CASE("missing arms are added with a placeholder") {
    ActionBench labels(
        "index I = { A, B, C };\nnode x: Mass[I] = for i: I {\n  match i {\n    I#B => 1.0 kg, // known\n  "
        "}\n};");
    CHECK_HOLDS(labels.fix(), "// known\n    I#A => todo<Mass> {},\n    I#C => todo<Mass> {},\n  }");
    CHECK(labels.problems().empty());
    const std::string valve = "type V { Shut, Open(gap: Length) }\nnode v: V = Shut;\n";
    CHECK_HOLDS(ActionBench(valve + "node x: Int = match @v {};").fix(),
                "{\n    Shut => todo<Int> {},\n    Open(gap: _) => todo<Int> {},\n};");
    CHECK_HOLDS(ActionBench(valve + "node x: Int = match @v { Shut => 1 };", Edition::Classic).fix(),
                "{ Shut => 1, Open(gap: _) => TODO };");
}

TEST_CASE("unused imports and private constants are found, and follow edits") {
    ActionBench bench = beside_parts(
        "import app.parts as p;\nimport app.parts::{ bolt, dim Flow, pub unit tonne };\n"
        "const node spare: Int = 1;\nconst node used: Int = 2;\npub const node shared: Int = 3;\n"
        "node x: Mass = @bolt * to_float(@used);\n");
    CHECK(unused_in(bench.file()) == "p Flow spare ");
    bench.replace("@used", "@usde");
    CHECK(unused_in(bench.file()) == "p Flow spare ");
    bench.replace("@usde", "@spare");
    CHECK(unused_in(bench.file()) == "p Flow used ");
    bench.replace("@bolt", "1.0 p::tonne");
    CHECK(unused_in(bench.file()) == "bolt Flow used ");
    bench.replace("const node used: Int = 2;", "");
    CHECK(unused_in(bench.file()) == "bolt Flow ");

    CHECK(unused_in(beside_parts("import app.parts;\nnode x: Mass = 1.0 tonne;", Edition::Classic).file())
              .empty());
    CHECK(unused_in(ActionBench("const node g: Int = 1; node x: Mass = 1.0 g;").file()) == "g ");
}

TEST_CASE("an edit tallies only the declarations that it touches") {
    std::string text;
    for (int each = 0; each < 300; ++each) text += fmt::format("const node k{0}: Int = {0};\n", each);
    ActionBench bench(text + "node x: Int = @k0;");
    CHECK(FileDiagnostics::of(bench.file()).unused_names().decls().size() == UnusedNames::most_listed);
    const size_t before = FileDiagnostics::of(bench.file()).unused_names().tallies();
    bench.replace("@k0", "@k1");
    CHECK(unused_in(bench.file()).starts_with("k0 k2 "));
    CHECK(FileDiagnostics::of(bench.file()).unused_names().tallies() == before + 1);
}

TEST_CASE("what is unused can be removed") {
    ActionBench bench = beside_parts(
        "import app.parts as p;\nimport app.parts::{ dim Flow, bolt, unit tonne };\n\n"
        "const node spare: Int = 1;\n\nnode x: Mass = @bolt;\n");
    CHECK(bench.refactor(ActionKind::QuickFix, "as p").starts_with("import app.parts::{"));
    CHECK_HOLDS(bench.refactor(ActionKind::QuickFix, "Flow"), "{ bolt, unit tonne }");
    CHECK_HOLDS(bench.refactor(ActionKind::QuickFix, "tonne"), "{ dim Flow, bolt }");
    CHECK_HOLDS(bench.refactor(ActionKind::QuickFix, "spare"), "};\n\nnode x");
}

}  // namespace
}  // namespace graphcal::ide
