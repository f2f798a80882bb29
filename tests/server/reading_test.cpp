// Semantic tokens, folds, selections and the call hierarchy, as the protocol spells them.

#include <fmt/format.h>

#include "tests/server/test_client.hpp"

namespace graphcal::lsp {
namespace {

const char* const full_tokens = "textDocument/semanticTokens/full";

JsonText with(JsonText params, std::string_view key, const JsonText& value) {
    params.set(key, value);
    return params;
}

std::vector<std::int64_t> numbers(const Json& list) {
    std::vector<std::int64_t> found;
    for (const Json& each : list.items()) found.push_back(each.integer());
    return found;
}

TEST_CASE("tokens use only the client's types and modifiers, and never span lines") {
    TestClient client;
    const Json legend = client.start(R"({"textDocument":{"semanticTokens":{"formats":["relative"],
        "tokenTypes":["string","variable"],"tokenModifiers":["readonly"]}}})")["capabilities"]
                                                                              ["semanticTokensProvider"]
                                                                              ["legend"];
    CHECK(legend.dump() == R"({"tokenModifiers":["readonly"],"tokenTypes":["variable","string"]})");
    const std::string uri = client.uri("a.gcl");
    client.open(uri, "param t: Datetime = datetime(\"😀\r\n\r\né\"); const node k: Int = 1;");
    CHECK(client.ask(full_tokens, document(uri))["result"]["data"].dump() ==
          "[0,6,1,0,0,0,23,3,1,0,2,0,2,1,0,0,16,1,0,1]");
    CHECK(
        client
            .ask("textDocument/semanticTokens/range", with(document(uri), "range", range(2, 5, 30)))["result"]
            .dump() == R"({"data":[2,16,1,0,1]})");
}

TEST_CASE("a client with another format of tokens is offered none") {
    TestClient client;
    CHECK(client
              .start(
                  R"({"textDocument":{"semanticTokens":{"formats":["absolute"]}}})")["capabilities"]
                                                                                    ["semanticTokensProvider"]
              .absent());
}

TEST_CASE("a delta turns the last tokens into the present ones") {
    TestClient client;
    client.start();
    const std::string uri = client.uri("a.gcl");
    client.open(uri, "node a: Int = 1;\nnode a: Int = 1;\nnode b: Int = @c;\n");
    const auto delta = [&](const Json& last) {
        return client.ask("textDocument/semanticTokens/full/delta",
                          with(document(uri), "previousResultId", last["resultId"].string()))["result"];
    };
    const Json first = client.ask(full_tokens, document(uri))["result"];
    Json last = first;
    int version = 1;
    for (const char* text : {"node a: Int = 1;\n", "param c: Int;", "\n", "", "// "}) {
        std::vector<std::int64_t> data = numbers(last["data"]);
        client.change(uri, ++version, range(1, 0, 0), text);
        const std::vector<Json> edits = delta(last)["edits"].items();
        CHECK(edits.size() == (*text == '\0' ? 0 : 1));
        for (const Json& edit : edits) {
            const auto start = data.begin() + edit["start"].integer();
            const std::vector<std::int64_t> added = numbers(edit["data"]);
            data.insert(data.erase(start, start + edit["deleteCount"].integer()), added.begin(), added.end());
        }
        last = client.ask(full_tokens, document(uri))["result"];
        CHECK(data == numbers(last["data"]));
    }
    CHECK(delta(first)["data"].dump() == last["data"].dump());
}

TEST_CASE("a change to an imported file refreshes the tokens") {
    TestClient client;
    client.folder.add("graphcal.toml", "[package]\nname = \"p\"\n");
    client.folder.add("src/p/lib.gcl", "pub const node k: Int = 1;");
    client.start(R"({"workspace":{"semanticTokens":{"refreshSupport":true}}})");
    client.open(client.uri("src/p/main.gcl"), "import p.lib::{ k };");
    client.settle();
    client.inbox.clear();
    client.folder.add("src/p/lib.gcl", "pub dim k = Mass;");
    client.report_on_disk("src/p/lib.gcl");
    CHECK(client.take("workspace/semanticTokens/refresh").size() == 1);
}

TEST_CASE("folds are sent as the client can take them") {
    const auto folds_for = [](std::string_view capability) {
        TestClient client;
        client.start(fmt::format(R"({{"textDocument":{{"foldingRange":{}}}}})", capability));
        client.open(client.uri("a.gcl"), "// a\n// b\nindex I = {\n  A,\n};");
        return client.ask("textDocument/foldingRange", document(client.uri("a.gcl")))["result"].dump();
    };
    CHECK(folds_for(R"({"foldingRangeKind":{"valueSet":["region"]}})") ==
          R"([{"endCharacter":4,"endLine":1,"startCharacter":4,"startLine":0},)"
          R"({"endCharacter":0,"endLine":4,"startCharacter":11,"startLine":2}])");
    CHECK(folds_for(R"({"lineFoldingOnly":true,"rangeLimit":1})") ==
          R"([{"endLine":1,"kind":"comment","startLine":0}])");
}

TEST_CASE("each position gets its chain of selections") {
    TestClient client;
    client.start();
    const std::string uri = client.uri("a.gcl");
    client.open(uri, "node a: Int = 12; ");
    const std::vector<Json> chains =
        client
            .ask("textDocument/selectionRange",
                 with(document(uri), "positions", array({position(0, 15), position(9, 9)})))["result"]
            .items();
    REQUIRE(chains.size() == 2);
    CHECK(chains[0]["range"].dump() == range(0, 14, 16).text());
    CHECK(chains[0]["parent"]["range"].dump() == range(0, 0, 17).text());
    CHECK(chains[1]["parent"].absent());
}

TEST_CASE("the call hierarchy reaches closed files, and its items outlive edits") {
    TestClient client;
    client.folder.add("graphcal.toml", "[package]\nname = \"p\"\n");
    client.folder.add("src/p/main.gcl", "include p.lib(a: 2) as one;\nnode c: Int = @one::b;");
    client.start();
    const std::string uri = client.uri("src/p/lib.gcl");
    client.open(uri, "param a: Int = 1;\npub node b: Int = @a;");
    const auto first_call = [&](const char* method, const Json& item) {
        return client.ask(method, object({{"item", JsonText::verbatim(item.dump())}}))["result"].items().at(
            0);
    };
    const Json item = client.ask("textDocument/prepareCallHierarchy", at(uri, 1, 9))["result"].items().at(0);
    client.change(uri, 2, range(0, 0, 0), "node z: Int = 0;\n\n");
    const Json reader = first_call("callHierarchy/incomingCalls", item);
    CHECK(reader["from"]["uri"].string() == client.uri("src/p/main.gcl"));
    CHECK(reader["fromRanges"].dump() == array({range(1, 20, 21)}).text());
    const Json read = first_call("callHierarchy/outgoingCalls", reader["from"])["to"];
    CHECK(read["detail"].string() == "Int = 2 in one");
    CHECK(first_call("callHierarchy/outgoingCalls", read)["to"]["detail"].string() == "bound = 2 in one");
}

TEST_CASE("range formatting changes its own declarations, whatever is broken elsewhere") {
    TestClient client;
    client.start();
    const std::string uri = client.uri("a.gcl");
    client.open(uri, "node a: Int =  (;\nnode b: Int =  2;\nnode c: Int =  3;\n");
    for (const JsonText& part : {range(1, 0, 17), range(1, 5, 6), range(1, 3, 3)}) {
        const Json edits =
            client.ask("textDocument/rangeFormatting", with(document(uri), "range", part))["result"];
        REQUIRE(edits.items().size() == 1);
        CHECK(edits.items()[0]["range"]["start"]["line"].integer() == 1);
    }
}

}  // namespace
}  // namespace graphcal::lsp
