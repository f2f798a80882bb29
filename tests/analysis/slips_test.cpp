#include "analysis/workspace/slips.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/support/fixture.hpp"

namespace graphcal::testing {
namespace {

// The release, and then each error or warning: "classic: warning N017 mass".
std::string reading_of(Fixture& fixture) {
    const EditionChoice choice = fixture.workspace.edition_of(fixture.path);
    std::string text = fmt::format("{}:", edition_name(choice.edition));
    for (const Diagnostic& each : diagnostics_with_slips(fixture.workspace, fixture.file(), choice)) {
        text += fmt::format(" {} {} {}", each.severity == Severity::Warning ? "warning" : "error",
                            code_name(each.code), each.span.of(fixture.text()));
    }
    return text;
}

std::string reading_of(std::string_view project) {
    Fixture fixture(project, std::nullopt);
    return reading_of(fixture);
}

std::string in_latest(std::string_view problems = "") {
    return fmt::format("{}:{}", edition_name(Edition::Latest), problems);
}

const std::string forgotten_sigil = "param mass: Mass = 5.0 kg;\nnode twice: Mass = mass * 2.0;\n";
const std::string int_quotient = "param n: Int = 7;\nnode half: Int = @n / 2;\n";

std::string lockfile_of(std::string_view release) {
    return fmt::format("//- /graphcal.lock\nlock_version = 1\ngraphcal_version = \"0.0.1-{}\"\n", release);
}

}  // namespace

TEST_CASE("a slip that another release allows is read in that release, with a warning") {
    CHECK(reading_of(forgotten_sigil) == "classic: warning N017 mass");
    CHECK(reading_of("param count: Int = 3;") == "classic: warning N009 count");
    CHECK(reading_of("node a: Area = (2.0 m) ^ 2.0;") == "classic: warning D020 2.0");
    CHECK(reading_of("node a: Time = max(1.0 hour, 2.0 s);") ==
          "classic: warning N004 max warning D003 hour");
    CHECK(reading_of("index I = { A };\nparam n: Int[I] = table[I] { A: 1; };") == "classic: warning V003 I");
    CHECK(reading_of("param sum: Time = 1.0 h;") == "transitional: warning N009 sum");
    CHECK(reading_of(int_quotient).starts_with("alpha.43: warning D043"));
    CHECK(reading_of("param div_ceil: Int = 1;") == "alpha.43: warning N009 div_ceil");
    CHECK(Fixture(forgotten_sigil, std::nullopt).value("twice") == "10 kg");
}

TEST_CASE("a field after a dot is no old punctuation") {
    CHECK(reading_of("type Tank { Tank(dry: Mass) }\nnode tank: Tank = Tank(dry: 1.0 kg);\n"
                     "node dry: Mass = tank.dry;") == "classic: warning N017 tank");
}

TEST_CASE("a model in old punctuation is read quietly") {
    const std::string part = "pub index P = { A };\nparam count: Int[P] = table[P] { A: 1; };\n";
    CHECK(reading_of(part + "node n: Int = @count[P.A] / 2;") == "classic:");
    CHECK(reading_of("node count: Int[2] = for i: range(2) { i };") == "classic:");
    CHECK(reading_of("dag d { pub node y: Int = 1; }\ninclude d() as i;\nnode count: Int = @i.y;") ==
          "classic:");
    CHECK(reading_of("//- /src/app/lib.gcl\npub const node k: Int = 1;\n"
                     "//- /src/app/main.gcl\nimport app.lib;\nnode n: Int = lib.k;") == "classic:");
}

TEST_CASE("a slip stays a warning beside a real mistake, which has the reference's words") {
    CHECK(reading_of(forgotten_sigil + "node a: Mass = nothing;") ==
          "classic: warning N017 mass error M036 nothing");
    CHECK(
        reading_of(forgotten_sigil + "node a: Mass = ").starts_with("classic: warning N017 mass error P00"));
}

TEST_CASE("a mixture that no release accepts is read in the reference") {
    CHECK(reading_of(forgotten_sigil + "node more: Mass = mass;\nnode a: Area = (2.0 m) ^ 2;") ==
          in_latest(" error N017 mass error N017 mass"));
    Fixture mostly_old(
        "pub index P = { A };\nnode a: Key<P> = P#A;\nnode b: Mass = max(1.0 kg, 2.0 kg);\n"
        "node c: Mass = min(1.0 kg, 2.0 kg);",
        std::nullopt);
    CHECK(reading_of(mostly_old) == in_latest(" error N004 max error N004 min"));
}

TEST_CASE("the warning goes with the slip") {
    Fixture fixture(forgotten_sigil, std::nullopt);
    CHECK(fixture.workspace.edition_of(fixture.path).spelling() == Edition::Latest);
    fixture.replace("= mass", "= @mass");
    CHECK(reading_of(fixture) == in_latest());
    fixture.replace("= @mass", "= mass");
    CHECK(reading_of(fixture) == "classic: warning N017 mass");
}

TEST_CASE("the lockfile names the reference") {
    const std::string entry = "//- /src/app/main.gcl\n";
    CHECK(reading_of(lockfile_of("alpha.43") + entry + int_quotient) == "alpha.43:");
    CHECK(reading_of(lockfile_of("alpha.44") + entry + "node a: Int = 1;") == "alpha.44:");
    CHECK(reading_of(lockfile_of("alpha.43") + entry + "node a: Int = div_ceil(1, 2);") ==
          in_latest(" warning N004 div_ceil"));
    CHECK(reading_of(lockfile_of("alpha.900") + entry + "node a: Int = 1;") == in_latest());
}

TEST_CASE("`current` takes any release from alpha.43 on, and no older one") {
    for (const auto& [program, start] : {std::pair(int_quotient, std::string("alpha.43: warning D043")),
                                         std::pair(forgotten_sigil, in_latest(" error N017"))}) {
        Fixture fixture(program, std::nullopt);
        fixture.workspace.set_edition(EditionRange::named("current"));
        CHECK(reading_of(fixture).starts_with(start));
    }
}

TEST_CASE("the nearest settings file pins the release, unless one is asked for") {
    const std::string outer = "//- /graphcal-ls.toml\nedition = \"classic\"\n";
    CHECK(reading_of(outer + "//- /a/main.gcl\n" + forgotten_sigil) == "classic:");
    Fixture inner(
        outer + "//- /a/graphcal-ls.toml\nedition = \"latest\"\n//- /a/main.gcl\n" + forgotten_sigil,
        std::nullopt);
    CHECK(reading_of(inner) == in_latest(" error N017 mass"));
    inner.workspace.set_edition(Edition::Classic);
    CHECK(reading_of(inner) == "classic:");
    inner.workspace.set_edition(std::nullopt);
    inner.disk.files.erase("/a/graphcal-ls.toml");
    CHECK(inner.workspace.documents().reread_settings(inner.path));
    CHECK(reading_of(inner) == "classic:");
}

TEST_CASE("an excluded file has a say in its package's release only if it is used") {
    const std::string project =
        "//- /graphcal-ls.toml\nexclude = [\"old.gcl\"]\n//- /src/app/old.gcl\npub const node k: Int = 7 / "
        "2;\n"
        "//- /src/app/main.gcl\n";
    CHECK(reading_of(project + "node a: Int = 1;") == in_latest());
    CHECK(reading_of(project + "import app.old::{ k };") == "alpha.43: warning D043 app.old");
}

TEST_CASE("what is wrong with a settings file is named") {
    CHECK(SettingsFile::parse("version = 1\nedition = \"current\"\nexclude = [\"a/\"]").error.empty());
    CHECK(SettingsFile::parse("editon = \"latest\"").error.starts_with("unknown key `editon`"));
    CHECK(SettingsFile::parse("edition = \"alpha.9\"").error.ends_with("not `alpha.9`"));
    CHECK(SettingsFile::parse("exclude = \"a\"").error == "`exclude` must be a list of strings");
    CHECK(SettingsFile::parse("version = 2\nnews = 1").error == "its `version` needs a newer graphcal-ls");
    CHECK(SettingsFile::parse("\nedition = latest").error.starts_with("line 2"));
}

TEST_CASE("a pin keeps the rest of the settings") {
    CHECK(with_pinned_edition("", Edition::Classic) == "edition = \"classic\"\n");
    CHECK(with_pinned_edition("exclude = []\r\n# Ours", Edition::Alpha43) ==
          "exclude = []\r\n# Ours\r\nedition = \"alpha.43\"\r\n");
    CHECK(with_pinned_edition("# Größe\nedition = 'auto' # why\n", Edition::Alpha44) ==
          "# Größe\nedition = \"alpha.44\" # why\n");
}

}  // namespace graphcal::testing
