#include "tests/server/test_client.hpp"

namespace graphcal::lsp {
namespace {

std::vector<Json> alignments(TestClient& client, const std::string& uri, int line) {
    const JsonText context =
        object({{"diagnostics", array()}, {"only", array({"refactor.rewrite.alignTable"})}});
    const JsonText params = object(
        {{"textDocument", object({{"uri", uri}})}, {"range", range(line, 0, 0)}, {"context", context}});
    return client.ask("textDocument/codeAction", params)["result"].items();
}

}  // namespace

TEST_CASE("aligning is offered for a table that is out of line, and for no other") {
    TestClient client;
    client.start(R"({"textDocument": {"codeAction": {"codeActionLiteralSupport": {}}}})");
    const std::string uri = client.uri("main.gcl");
    client.open(uri, R"(index I = { A, B };
node a: Int[I] = table[I] {
    A: 1;
    B:  20;
};
node b: Int[I] = table[I] {
    A:   1;
    B:  20;
};)");
    CHECK(alignments(client, uri, 0).empty());
    CHECK(alignments(client, uri, 6).empty());
    const std::vector<Json> offered = alignments(client, uri, 2);
    REQUIRE(offered.size() == 1);
    const std::vector<Json> edits = offered[0]["edit"]["changes"][uri].items();
    REQUIRE(edits.size() == 1);
    CHECK(edits[0]["range"]["start"]["line"].integer() == 2);
    CHECK(edits[0]["newText"].string() == "  ");
}

}  // namespace graphcal::lsp
