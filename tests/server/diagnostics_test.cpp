#include "tests/server/test_client.hpp"

namespace graphcal::lsp {
namespace {

constexpr const char* pulls_only = R"({"textDocument": {"diagnostic": {}}})";
constexpr const char* pulls_and_refreshes =
    R"({"textDocument": {"diagnostic": {}}, "workspace": {"diagnostics": {"refreshSupport": true}}})";

Json pulled_report(TestClient& client, const std::string& uri, const JsonText& previous = {}) {
    return client.ask("textDocument/diagnostic", object({{"textDocument", object({{"uri", uri}})},
                                                         {"previousResultId", previous}}))["result"];
}

Json offered_actions(TestClient& client, const std::string& uri, const JsonText& selection) {
    return client.ask("textDocument/codeAction",
                      object({{"textDocument", object({{"uri", uri}})}, {"range", selection}}))["result"];
}

// An open module, and an open file that imports from it.
struct TwoBuffers {
    explicit TwoBuffers(const char* capabilities) {
        client.folder.add("graphcal.toml", "[package]\nname = \"app\"\n");
        client.start(capabilities);
        client.open(lib, "pub const node k: Int = 1;");
        client.open(main, "import app.lib::{ k }; node x: Int = @k;");
        client.settle();
    }

    TestClient client;
    std::string lib = client.uri("src/app/lib.gcl");
    std::string main = client.uri("src/app/main.gcl");
};

TEST_CASE("diagnostics can be pulled only by a client that is served well by that") {
    CHECK(TestClient()
              .start(pulls_only)["capabilities"]["diagnosticProvider"]["interFileDependencies"]
              .is_true());
    CHECK(TestClient().start("{}")["capabilities"]["diagnosticProvider"].absent());
    const Json answer =
        TestClient().ask("initialize", object({{"clientInfo", object({{"name", "Neovim"}})},
                                               {"capabilities", JsonText::verbatim(pulls_only)}}));
    CHECK(answer["result"]["capabilities"].is_object());
    CHECK(answer["result"]["capabilities"]["diagnosticProvider"].absent());
}

TEST_CASE("diagnostics are pushed until they are pulled, and again if pulling stops") {
    TestClient client;
    client.start(pulls_and_refreshes);
    const std::string uri = client.uri("a.gcl");
    client.open(uri, "node a: Int = @b;");
    client.work();
    CHECK(client.published(uri) == "1:N002");
    const Json first = pulled_report(client, uri);
    CHECK(first["items"].items().at(0)["code"].string() == "N002");
    CHECK(client.published(uri) == "1:");

    client.change(uri, 2, range(0, 17, 17), " ");
    client.work();
    CHECK(pulled_report(client, uri, first["resultId"].string())["kind"].string() == "unchanged");
    client.change(uri, 3, range(0, 14, 16), "1");
    CHECK(pulled_report(client, uri, first["resultId"].string())["items"].items().empty());
    client.fire_timers();
    client.work();
    CHECK(client.published(uri).empty());
    CHECK(client.take("workspace/diagnostic/refresh").empty());

    client.change(uri, 4, range(0, 14, 15), "@c");
    client.work();
    client.fire_timers();
    client.work();
    CHECK(client.published(uri) == "4:N002");
}

TEST_CASE("an edit elsewhere makes a client pull again, or is pushed if it cannot be told to") {
    for (const bool refreshes : {true, false}) {
        TwoBuffers both(refreshes ? pulls_and_refreshes : pulls_only);
        pulled_report(both.client, both.main);
        both.client.published(both.main);
        both.client.change(both.lib, 2, range(0, 0, 4), "");
        both.client.work();
        CHECK(both.client.take("workspace/diagnostic/refresh").size() == (refreshes ? 1 : 0));
        CHECK(both.client.published(both.main) == (refreshes ? "" : "1:V001"));
    }
}

TEST_CASE("what is unused is faded, for a client that can fade") {
    for (const bool fades : {true, false}) {
        TestClient client;
        client.start(fades
                         ? R"({"textDocument": {"publishDiagnostics": {"tagSupport": {"valueSet": [1, 2]}}}})"
                         : "{}");
        client.open(client.uri("a.gcl"), "const node k: Int = 1;");
        client.work();
        const std::vector<Json> found =
            client.take("textDocument/publishDiagnostics").at(0)["diagnostics"].items();
        REQUIRE(found.size() == (fades ? 1 : 0));
        for (const Json& each : found) CHECK(each["severity"].dump() + each["tags"].dump() == "4[1]");
    }
}

TEST_CASE("an import is offered from a file that is not open") {
    TestClient client;
    client.folder.add("graphcal.toml", "[package]\nname = \"app\"\n");
    client.folder.add("src/app/lib.gcl", "pub const node k: Int = 1;");
    client.start(R"({"textDocument": {"codeAction": {"codeActionLiteralSupport": {}}}})");
    const std::string uri = client.uri("src/app/main.gcl");
    client.open(uri, "node x: Int = @k;");
    client.settle();
    const Json edit = offered_actions(client, uri, range(0, 15, 15)).items().at(0)["edit"];
    CHECK(edit["changes"][uri].items().at(0)["newText"].string() == "import app.lib::{ k };\n\n");
}

TEST_CASE("a refactoring is resolved only for the text that it was offered on") {
    TestClient client;
    client.start(R"({"textDocument": {"codeAction": {"codeActionLiteralSupport": {}, "dataSupport": true,
                                                     "resolveSupport": {"properties": ["edit"]}}}})");
    const std::string uri = client.uri("a.gcl");
    client.open(uri, "node x: Int = 1 + 2 * 3;");
    const Json action = offered_actions(client, uri, range(0, 18, 23)).items().at(0);
    CHECK(action["edit"].absent());
    const Json resolved = client.ask("codeAction/resolve", JsonText::verbatim(action.dump()))["result"];
    CHECK(resolved["edit"]["changes"][uri].items().size() == 2);
    CHECK(client.ask("codeAction/resolve", JsonText::verbatim(resolved.dump()))["result"].dump() ==
          resolved.dump());
    client.change(uri, 2, range(0, 14, 15), "4");
    CHECK(error_of(client.ask("codeAction/resolve", JsonText::verbatim(action.dump()))) == -32803);
}

}  // namespace
}  // namespace graphcal::lsp
