// Dependencies and plugins. tests/cli/test_packages.py has those that need a real disk.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/ide/hints/hints.hpp"
#include "analysis/ide/refactor/file_moves.hpp"
#include "analysis/ide/refactor/rename.hpp"
#include "analysis/packages/cache.hpp"
#include "tests/analysis/example_plugin.hpp"
#include "tests/support/fixture.hpp"

namespace graphcal::testing {
namespace {

using Problems = std::vector<std::string>;

constexpr std::string_view commit = "0123456789abcdef0123456789abcdef01234567";
constexpr std::string_view lock_head = R"(lock_version = 1
root = "app"
[[package]]
id = "app"
name = "app"
source_dir = "src"
source = { type = "path", path = "." }
)";

std::string url_of(std::string_view name) {
    return fmt::format("https://example.invalid/{}.git", name);
}

std::string manifest(std::string_view name, std::string_view alias, std::string_view dependency) {
    const std::string head = fmt::format("[package]\nname = \"{}\"\n", name);
    return alias.empty()
               ? head
               : fmt::format(
                     "{}[dependencies]\n{} = {{\n package = \"{}\",\n git = \"{}\",\n rev = \"{}\",\n}}\n",
                     head, alias, dependency, url_of(dependency), commit);
}

/// `app` depends on `orbital` under the alias `orb`, and that on `units`.
class Locked : public Fixture {
public:
    explicit Locked(std::string_view main = "import orb::{ radius };\nnode twice: Length = @radius * 2.0;")
        : Fixture(fmt::format("//- /src/app/main.gcl\n{}", main), std::nullopt) {
        disk.variables[cache_variable] = "/home/.cache/graphcal";
        disk.files["/graphcal.toml"] = manifest("app", "orb", "orbital");
        disk.files["/graphcal.lock"] = fmt::format("{}dependencies = {{ orb = \"orbital\" }}\n", lock_head);
        orbital = fetch("orbital", "units",
                        "import units::{ step };\npub const node radius: Length = @step * 3.0;");
        units = fetch("units", "", "pub const node step: Length = 2.0 m;");
    }

    std::string message() { return diagnostics_of(file()).at(0).message; }

    std::string orbital;
    std::string units;

private:
    std::string fetch(std::string_view name, std::string_view needs, std::string_view source) {
        const std::map<std::string, std::string> files{
            {"/graphcal.toml", manifest(name, needs, needs)},
            {fmt::format("/src/{}.gcl", name), std::string(source)}};
        MemoryDisk alone;
        alone.files = files;
        const std::string hash = tree_hash(alone, "", "src").value_or("");
        std::string root =
            source_folder_in("/home/.cache/graphcal", {url_of(name), std::string(commit)}) + "/" + hash;
        for (const auto& [inner, text] : files) disk.files[root + inner] = text;
        std::string& lock = disk.files["/graphcal.lock"];
        lock += fmt::format(R"([[package]]
id = "{0}"
name = "{0}"
source_dir = "src"
source = {{ type = "git", url = "{1}", commit = "{2}", tree_hashes = {{ sha256 = "{3}" }} }}
)",
                            name, url_of(name), commit, hash);
        if (!needs.empty()) lock += fmt::format("dependencies = {{ {0} = \"{0}\" }}\n", needs);
        return root;
    }
};

TEST_CASE("a dependency is found under its alias, with its own dependencies") {
    Locked project;
    CHECK(project.problems().empty());
    CHECK(project.value("twice") == "12 m");
    CHECK_FALSE(project.file().package().fetched);
    CHECK(project.workspace.analyse(project.orbital + "/src/orbital.gcl").package().fetched);
}

TEST_CASE("a lockfile of version 2 names the algorithm of each hash") {
    Locked project;
    project.replace("lock_version = 1", "lock_version = 2", "/graphcal.lock");
    CHECK(project.problems() == Problems{"M015"});
    for (int each = 0; each < 2; ++each)
        project.replace("{ sha256", "{ algorithm = \"graphcal-source-tree-v1\", sha256", "/graphcal.lock");
    CHECK(project.problems().empty());
    CHECK(project.value("twice") == "12 m");
    SUBCASE("another algorithm") {
        project.replace("tree-v1", "tree-v9", "/graphcal.lock");
    }
    SUBCASE("a key of version 1") {
        project.replace("commit =", "requested_rev = \"main\", commit =", "/graphcal.lock");
    }
    SUBCASE("a later version") {
        project.replace("lock_version = 2", "lock_version = 3", "/graphcal.lock");
    }
    CHECK(project.problems() == Problems{"M015"});
}

TEST_CASE("only a package's direct dependencies can be imported, by their aliases") {
    CHECK(Locked("import units;").problems() == Problems{"M035 units"});
    CHECK(Locked("import orbital;").problems() == Problems{"M035 orbital"});
    CHECK(Locked("import orb.absent;").problems() == Problems{"M002 absent"});
}

TEST_CASE("what the lockfile or the cache lacks is one error that says what to run") {
    Locked project;
    SUBCASE("no lockfile") {
        project.disk.files.erase("/graphcal.lock");
    }
    SUBCASE("a broken lockfile") {
        project.replace("lock_version = 1", "lock_version =", "/graphcal.lock");
    }
    SUBCASE("an unlisted package") {
        project.replace("id = \"units\"", "id = \"other\"", "/graphcal.lock");
    }
    SUBCASE("another commit") {
        project.replace("01234567\"", "76543210\"", "/graphcal.toml");
    }
    SUBCASE("another package") {
        project.replace("\"orbital\"", "\"orbit\"", "/graphcal.toml");
    }
    SUBCASE("no checkout") {
        project.disk.files.erase(project.orbital + "/graphcal.toml");
    }
    SUBCASE("an altered checkout") {
        project.disk.files[project.units + "/src/units.gcl"] += "\n";
    }
    CHECK(project.problems() == Problems{"M015"});
    CHECK(project.message().ends_with("run `graphcal deps lock`"));
}

TEST_CASE("a dependency that is missing costs only what needs it, until it is fetched") {
    Locked project("import orb::{ radius };\nnode own: Int = 1;\nnode far: Length = @radius;");
    auto taken = project.disk.files.extract(project.units + "/graphcal.toml");
    CHECK(project.problems() == Problems{"M015"});
    CHECK(project.value("own") == "1");
    project.disk.files.insert(std::move(taken));
    project.replace("= 1", "= 2");
    CHECK(project.problems().empty());
    CHECK(project.value("far") == "6 m");
    project.replace("01234567\"", "76543210\"", "/graphcal.toml");
    CHECK(project.problems() == Problems{"M015"});
}

TEST_CASE("a checkout is navigated but never edited") {
    Locked project("import orb::{ radius };\nnode twice: Length = @$0radius * 2.0;");
    const std::string library = project.orbital + "/src/orbital.gcl";
    const std::vector<std::string> paths{project.path, library};
    const std::vector<ide::Occurrence> names = ide::occurrences_of_word(project.file(), Name("radius"));
    REQUIRE(names.size() == 2);
    CHECK(ide::home_of(names[1].symbol())->path() == library);
    CHECK_THROWS_AS(ide::rename(names[1], "size", paths), Refusal);
    const Move move{project.units + "/src/units.gcl", project.units + "/src/units/moved.gcl"};
    CHECK(ide::edits_for_moves(project.workspace, {move}, paths).empty());
}

TEST_CASE("a repository has one canonical address") {
    CHECK(canonical_git_url("https://Example.invalid:443/a/b/") == "https://example.invalid/a/b");
    CHECK(canonical_git_url("git@example.invalid:a/b.git") == "git@example.invalid:a/b.git");
    for (const char* url : {"/a/b", "file:///a", "http://example.invalid/a", "https://u:p@example.invalid/a",
                            "https://example.invalid", "https://example.invalid/a/../b"})
        CHECK_FALSE(canonical_git_url(url).has_value());
}

TEST_CASE("a WebAssembly plugin must exist, be pinned and have the function, and by default is not run") {
    const std::string module = example_plugin();
    Fixture project(R"(//- /src/app/main.gcl
import plugin "gain.wasm" as amp { fn density(x: Length) -> Mass / Volume; }
node direct: Mass = amp::density(2.0 m) * 1.0 m^3;
node further: Mass = @direct * 2.0;
node apart: Int = 1;)",
                    Edition::Latest);
    CHECK(project.problems() == Problems{"W006 \"gain.wasm\""});
    project.workspace.documents().open("/gain.wasm", module);
    CHECK(project.problems() == Problems{"W009 \"gain.wasm\""});
    const auto pin = [&](std::string_view content) {
        project.workspace.documents().open(
            "/graphcal.lock",
            fmt::format("{}[[plugin]]\npath = \"gain.wasm\"\nsha256 = \"{}\"\n", lock_head, sha256(content)));
    };
    pin("another");
    CHECK(project.problems() == Problems{"W010 \"gain.wasm\""});
    pin(module);
    CHECK(project.problems().empty());
    CHECK(project.value("direct").starts_with("not evaluated"));
    CHECK(project.value("further").starts_with("not evaluated"));
    CHECK(ide::hints(project.file(), {0, UINT32_MAX}).at(1).label == "trust workspace to run plugin");
    CHECK(project.value("apart") == "1");
    project.replace("Volume; }", "Volume; fn thrice(x: Int) -> Int; }");
    CHECK(project.problems() == Problems{"W003 thrice"});
    project.replace("gain.wasm", "../gain.wasm");
    CHECK(project.problems() == Problems{"W006 \"../gain.wasm\""});
}

}  // namespace
}  // namespace graphcal::testing
