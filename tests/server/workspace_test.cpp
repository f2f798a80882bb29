#include "tests/server/test_client.hpp"

namespace graphcal::lsp {
namespace {

namespace fs = std::filesystem;

const char* const library = "pub const node k: Int = 2;\n";
const char* const importer = "import p.lib::{ k };\nnode a: Int = @k * 10;\n";

struct OnePackage {
    explicit OnePackage(const std::string& root = "") {
        client.folder.add(root + "graphcal.toml", "[package]\nname = \"p\"\n");
        client.folder.add(root + "src/p/lib.gcl", library);
        client.folder.add(root + "src/p/main.gcl", importer);
        client.folder.add(root + "src/p/other.gcl", importer);
    }

    void start(std::string_view capabilities = TestClient::full_capabilities) {
        client.start(capabilities);
        client.open(main, importer);
        client.settle();
        client.inbox.clear();
    }

    std::vector<Json> rename_k(const std::string& uri) {
        JsonText params = at(uri, 1, 15);
        params.set("newName", "gain");
        return client.ask("textDocument/rename", params)["result"]["documentChanges"].items();
    }

    TestClient client;
    std::string main = client.uri("src/p/main.gcl");
    std::string lib = client.uri("src/p/lib.gcl");
};

TEST_CASE_FIXTURE(OnePackage, "only searches wait for the index, which reports its progress") {
    client.folder.add("loose.gcl", "node kilo: Int = 1;");
    client.start();
    client.open(main, importer);
    const int symbols = client.post("workspace/symbol", object({{"query", "k"}}));
    const int references = client.post("textDocument/references", at(main, 1, 15));
    CHECK(labels(client.response(client.post(hints, all_lines(main)))) == "= 2;= 20;");
    client.work();
    CHECK(client.published(main) == "1:");
    CHECK(client.response(references)["result"].items().size() == 4);
    CHECK(!client.response(symbols));
    client.settle();
    CHECK(client.response(symbols)["result"].items().size() == 2);
    const std::vector<Json> progress = client.take("$/progress");
    CHECK(progress.front()["value"]["kind"].string() == "begin");
    CHECK(progress.back()["value"]["kind"].string() == "end");
}

TEST_CASE_FIXTURE(OnePackage, "a search that waits is void once its document changes") {
    client.start();
    client.open(main, importer);
    const int references = client.post("textDocument/references", at(main, 1, 15));
    client.change(main, 2, range(0, 0, 0), "\n");
    CHECK(error_of(client.response(references)) == -32801);
}

TEST_CASE_FIXTURE(OnePackage,
                  "a search that waits ends with a cancellation or a shutdown, and is answered once") {
    client.start();
    client.open(main, importer);
    const int cancelled = client.post("textDocument/references", at(main, 1, 15));
    const int outlived = client.post("workspace/symbol", object({{"query", "k"}}));
    client.notify("$/cancelRequest", object({{"id", cancelled}}));
    client.post("shutdown", {});
    const size_t sent = client.inbox.size();
    client.settle();
    CHECK(error_of(client.response(cancelled)) == -32800);
    CHECK(error_of(client.response(outlived)) == -32800);
    CHECK(client.inbox.size() == sent);
}

TEST_CASE_FIXTURE(OnePackage, "a rename reaches closed files, but not the package next door") {
    client.folder.add("inner/graphcal.toml", "[package]\nname = \"p\"\n");
    client.folder.add("inner/src/p/lib.gcl", library);
    client.folder.add("inner/src/p/main.gcl", importer);
    start();
    const std::vector<Json> changes = rename_k(main);
    REQUIRE(changes.size() == 3);
    CHECK(changes[0]["textDocument"].dump() == object({{"uri", lib}, {"version", nullptr}}).text());
    CHECK(changes[1]["textDocument"]["version"].integer() == 1);
    CHECK(changes[2]["edits"].items().size() == 2);
}

TEST_CASE_FIXTURE(OnePackage, "without a watcher, a rename looks at the disk again") {
    start(R"({"workspace":{"workspaceEdit":{"documentChanges":true}}})");
    client.folder.add("src/p/new.gcl", importer);
    client.folder.add("src/p/lib.gcl", std::string("\n") + library);
    const std::vector<Json> changes = rename_k(main);
    REQUIRE(changes.size() == 4);
    CHECK(changes[0]["edits"].items().at(0)["range"].dump() == range(1, 15, 16).text());
}

TEST_CASE_FIXTURE(OnePackage, "a rename finds what the watcher has not reported") {
    start();
    CHECK(rename_k(main).size() == 3);
    SUBCASE("a changed file") {
        client.folder.add("src/p/lib.gcl", std::string("\n") + library);
        CHECK(rename_k(main).at(0)["edits"].items().at(0)["range"].dump() == range(1, 15, 16).text());
    }
    SUBCASE("a new file in a new folder") {
        client.folder.add("src/p/target/new.gcl", importer);
        CHECK(rename_k(main).size() == 4);
    }
    SUBCASE("a deleted file") {
        fs::remove(client.folder.path("src/p/other.gcl"));
        CHECK(rename_k(main).size() == 2);
    }
}

TEST_CASE_FIXTURE(OnePackage, "an edit of a closed file that has changed is refused, and then works") {
    client.folder.add("closed.gcl", "param a: Int = 1;\n");
    start();
    JsonText params = at(client.uri("closed.gcl"), 0, 6);
    params.set("newName", "b");
    client.folder.add("closed.gcl", "param a: Int = 1;\nnode c: Int = @a;\n");
    CHECK(client.ask("textDocument/rename", params)["error"]["message"].string() ==
          "`closed.gcl` has changed on disk, so nothing was edited; try again");
    CHECK(client.ask("textDocument/rename", params)["result"]["documentChanges"]
              .items()
              .at(0)["edits"]
              .items()
              .size() == 2);
}

TEST_CASE_FIXTURE(OnePackage, "what Git ignores is no symbol of the workspace, but a rename keeps it whole") {
    const auto symbols = [&] {
        return client.ask("workspace/symbol", object({{"query", "gen"}}))["result"].items().size();
    };
    client.folder.add(".gitignore", "out/\n");
    client.folder.add("out/a.gcl", "node gen: Int = 1;");
    client.folder.add("src/p/out/b.gcl", std::string(importer) + "node gen: Int = 1;");
    start();
    CHECK(rename_k(main).size() == 4);
    CHECK(symbols() == 0);
    for (const char* path : {"out/c.gcl", "kept/c.gcl", "kept/._c.gcl"}) {
        client.folder.add(path, "node gen: Int = 1;");
        client.report_on_disk(path);
    }
    CHECK(symbols() == 1);
}

TEST_CASE_FIXTURE(OnePackage, "importers follow an unsaved buffer, and the disk again when it closes") {
    start();
    client.open(lib, "pub const node k: Int = 3;\n");
    CHECK(labels(client.ask(hints, all_lines(main))) == "= 3;= 30;");
    CHECK(client.take("workspace/inlayHint/refresh").size() == 1);
    client.change(lib, 2, range(0, 15, 16), "j");
    client.settle();
    CHECK(client.published(main) == "1:M036");
    client.notify("textDocument/didClose", document(lib));
    CHECK(labels(client.ask(hints, all_lines(main))) == "= 2;= 20;");
    CHECK(client.published(main) == "1:");
}

TEST_CASE_FIXTURE(OnePackage,
                  "an error shows in the closed file that holds it, with a pointer at the import") {
    start();
    client.folder.add("src/p/lib.gcl", "pub const node k: Int = 2.0 kg;\n");
    client.report_on_disk("src/p/lib.gcl");
    CHECK(client.published(lib) == ":D002");
    const std::vector<Json> pointers =
        client.take("textDocument/publishDiagnostics").at(0)["diagnostics"].items();
    REQUIRE(pointers.size() == 1);
    CHECK(pointers[0]["range"]["start"]["line"].integer() == 0);
    client.folder.add("src/p/lib.gcl", library);
    client.report_on_disk("src/p/lib.gcl");
    CHECK(client.published(lib) == ":");
    CHECK(client.published(main) == "1:");
}

TEST_CASE_FIXTURE(OnePackage, "files, folders and manifests that change on disk are picked up") {
    start();
    fs::rename(client.folder.path("src/p"), client.folder.path("away"));
    client.report_on_disk("src/p");
    CHECK(client.published(main) == "1:M002");
    fs::rename(client.folder.path("away"), client.folder.path("src/p"));
    client.folder.add("src/p/new.gcl", importer);
    client.report_on_disk("src/p");
    CHECK(client.published(main) == "1:");
    CHECK(rename_k(main).size() == 4);
    client.folder.add("graphcal.toml", "[package]\nname = \"q\"\n");
    client.report_on_disk("graphcal.toml");
    CHECK(client.published(main).size() > 2);
}

TEST_CASE_FIXTURE(OnePackage, "module paths are links, and follow a file that moves") {
    start();
    CHECK(
        client.ask("textDocument/documentLink", document(main))["result"].items().at(0)["target"].string() ==
        lib);
    const JsonText move = object({{"oldUri", lib}, {"newUri", client.uri("src/p/data/gains.gcl")}});
    const std::vector<Json> changes =
        client
            .ask("workspace/willRenameFiles", object({{"files", array({move})}}))["result"]["documentChanges"]
            .items();
    REQUIRE(changes.size() == 2);
    CHECK(changes[1]["edits"].items().at(0)["newText"].string() == "p.data.gains");
}

TEST_CASE("answers use the client's spelling of a path") {
    OnePackage package("real/");
    TestClient& client = package.client;
    fs::create_directory_symlink(client.folder.path("real"), client.folder.path("mes modèles"));
    for (const char* spelling : {"mes%20mod%C3%A8les", "mes%20mod%c3%a8les", "mes modèles"}) {
        TestClient editor;
        const std::string root = client.uri(spelling);
        editor.start(TestClient::full_capabilities, {}, root);
        editor.open(root + "/src/p/main.gcl", importer);
        CHECK(editor.ask("textDocument/definition", at(root + "/src/p/main.gcl", 1, 15))["result"]["uri"]
                  .string() == root + "/src/p/lib.gcl");
        CHECK(editor.published(root + "/src/p/main.gcl") == "1:");
    }
}

TEST_CASE_FIXTURE(OnePackage, "one file can be open under two names") {
    fs::create_symlink(client.folder.path("src/p/main.gcl"), client.folder.path("link.gcl"));
    start();
    const std::string link = client.uri("link.gcl");
    client.open(link, "node b: Int = 2 + 3;");
    client.change(main, 2, range(1, 19, 21), "7");
    CHECK(labels(client.ask(hints, all_lines(link))) == "= 5;");
    client.notify("textDocument/didClose", document(link));
    CHECK(labels(client.ask(hints, all_lines(main))) == "= 2;= 14;");
}

TEST_CASE_FIXTURE(OnePackage, "workspace folders come and go") {
    const cli::ScratchFolder second;
    second.add("far.gcl", "node distant: Int = 1;");
    start();
    const JsonText folders = array({object({{"uri", "file://" + second.root()}})});
    for (const bool added : {true, false}) {
        const JsonText event =
            object({{"added", added ? folders : array()}, {"removed", added ? array() : folders}});
        client.notify("workspace/didChangeWorkspaceFolders", object({{"event", event}}));
        CHECK(client.ask("workspace/symbol", object({{"query", "distant"}}))["result"].items().size() ==
              (added ? 1 : 0));
    }
}

}  // namespace
}  // namespace graphcal::lsp
