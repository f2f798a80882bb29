#include "tests/server/test_client.hpp"

namespace graphcal::lsp {
namespace {

const char* const takes_actions = R"({
    "workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}},
    "textDocument": {"codeAction": {"codeActionLiteralSupport": {}, "isPreferredSupport": true}},
    "experimental": {"graphcalStatus": true}
})";
const char* const slip = "param mass: Mass = 5.0 kg;\nnode twice: Mass = mass * 2.0;\n";
constexpr int warning = 2;

std::vector<Json> fixes_at(TestClient& client, const std::string& uri, const JsonText& where) {
    const JsonText context = object({{"diagnostics", array()}, {"only", array({"quickfix"})}});
    return client
        .ask("textDocument/codeAction", object({{"textDocument", object({{"uri", uri}})},
                                                {"range", where},
                                                {"context", context}}))["result"]
        .items();
}

}  // namespace

TEST_CASE("a slip is a warning with the reference's fix, and one that pins the release") {
    TestClient client(std::nullopt);
    client.start(takes_actions);
    const std::string uri = client.uri("a.gcl");
    client.folder.add("graphcal-ls.toml", "# Ours\n");
    client.open(uri, slip);
    client.settle();
    CHECK(client.published(uri) == "1:N017");
    CHECK(client.take("graphcal/status").back()["release"].string() == "alpha.12");

    const std::vector<Json> fixes = fixes_at(client, uri, range(1, 20, 20));
    REQUIRE(fixes.size() == 2);
    CHECK(fixes[0]["edit"]["changes"][uri].items().at(0)["newText"].string() == "@mass");
    CHECK(fixes[0]["isPreferred"].is_true());
    CHECK(fixes[0]["diagnostics"].items().at(0)["severity"].integer() == warning);
    CHECK(fixes[1]["title"].string() == "Pin this folder to classic in `graphcal-ls.toml`");

    client.ask("workspace/executeCommand", JsonText::verbatim(fixes[1]["command"].dump()));
    CHECK(client.disk.read(client.folder.path("graphcal-ls.toml")) == "# Ours\nedition = \"classic\"\n");
    CHECK(client.published(uri) == "1:");
    CHECK(fixes_at(client, uri, range(1, 20, 20)).empty());
}

TEST_CASE("completion and pasting write the reference's spelling beside a slip") {
    TestClient client(std::nullopt);
    client.start();
    const std::string uri = client.uri("a.gcl");
    client.open(uri, std::string(slip) +
                         "index Part = { Radio };\nnode w: Int[Part] = table[Part] { Radio: 1; };\n"
                         "node x: Int = @w[Ra];\n");
    const std::string offered = client.ask("textDocument/completion", at(uri, 4, 19)).dump();
    CHECK(offered.find("Part#Radio") != std::string::npos);
    CHECK(offered.find("Part.Radio") == std::string::npos);

    JsonText paste = at(uri, 5, 0);
    paste.set("text", "Job\tSpan (h)\nCut\t1.5\nWeld\t2.5\n");
    CHECK(client.ask("graphcal/pasteTable", paste).dump().find("1.5 h;") != std::string::npos);
}

TEST_CASE("the settings file is followed, and a wrong key in it is named") {
    TestClient client(std::nullopt);
    client.start(takes_actions);
    const std::string uri = client.uri("a.gcl");
    client.open(uri, slip);
    client.settle();
    client.take("textDocument/publishDiagnostics");

    client.folder.add("graphcal-ls.toml", "editon = \"classic\"\n");
    client.report_on_disk("graphcal-ls.toml");
    client.settle();
    const Json first = client.take("textDocument/publishDiagnostics").at(0)["diagnostics"].items().at(0);
    CHECK(first["code"].string() == "U003");
    CHECK(first["message"].string().find("`editon`") != std::string::npos);

    // Saving shows a change that no watcher has reported.
    client.folder.add("graphcal-ls.toml", "edition = \"classic\"\n");
    client.notify("textDocument/didSave", document(uri));
    client.settle();
    CHECK(client.published(uri) == "1:");
}

TEST_CASE("an excluded file is not checked, formatted or searched for symbols") {
    TestClient client(std::nullopt);
    const char* const untidy = "node  hidden: Mass = 1.0 m;\n";
    client.folder.add("graphcal-ls.toml", "exclude = [\"old/\"]\n");
    client.folder.add("old/a.gcl", untidy);
    client.start();
    CHECK(client.ask("workspace/symbol", object({{"query", "hidden"}}))["result"].items().empty());
    const std::string uri = client.uri("old/a.gcl");
    client.open(uri, untidy);
    client.settle();
    CHECK(client.published(uri) == "1:");
    CHECK(client.take("graphcal/status").back()["excluded"].is_true());
    CHECK(client.ask("textDocument/formatting", document(uri))["result"].dump() == "null");
}

}  // namespace graphcal::lsp
