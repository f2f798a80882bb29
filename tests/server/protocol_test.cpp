#include "tests/server/test_client.hpp"

namespace graphcal::lsp {
namespace {

const char* const hover = "textDocument/hover";

TEST_CASE("the lifecycle is kept to") {
    TestClient client;
    const std::string uri = client.uri("a.gcl");
    CHECK(error_of(client.ask(hover, at(uri, 0, 0))) == -32002);
    client.open(uri, "node a: Int = 1;");
    CHECK(client.start()["capabilities"]["textDocumentSync"]["change"].integer() == 2);
    CHECK(labels(client.ask(hints, all_lines(uri))).empty());
    CHECK(error_of(client.ask("initialize", object())) == -32600);
    CHECK(client.server.exit_status() == 1);
    CHECK(client.ask("shutdown", {}).dump() == R"({"id":5,"jsonrpc":"2.0","result":null})");
    CHECK(error_of(client.ask(hover, at(uri, 0, 0))) == -32600);
    CHECK(!client.stopped);
    client.notify("exit", {});
    CHECK(client.stopped);
    CHECK(client.server.exit_status() == 0);
}

TEST_CASE("a bad message gets its error, and the server goes on") {
    TestClient client;
    client.start();
    const auto answer_to = [&](std::string_view body) {
        client.inbox.clear();
        client.server.receive(body);
        return client.inbox.empty()
                   ? ""
                   : client.inbox[0]["id"].dump() + " " + client.inbox[0]["error"]["code"].dump();
    };
    CHECK(answer_to("{oops") == "null -32700");
    CHECK(answer_to("") == "null -32700");
    CHECK(answer_to("[]") == "null -32600");
    CHECK(answer_to(R"({"id":"x","method":7})") == R"("x" -32600)");
    CHECK(answer_to(R"({"id":[],"method":"shutdown"})") == "null -32600");
    CHECK(answer_to(R"({"id":77})") == "77 -32600");
    CHECK(answer_to(R"({"id":1,"method":"$/nothing"})") == "1 -32601");
    CHECK(answer_to(R"({"id":1,"method":"textDocument/hover"})") == "1 -32602");
    CHECK(
        answer_to(
            R"({"id":1,"method":"textDocument/hover","params":{"textDocument":{"uri":"u:1"},"position":{"line":"0"}}})") ==
        "1 -32602");
    CHECK(answer_to(R"({"method":"nothing"})").empty());
    CHECK(answer_to(R"({"method":"$/cancelRequest","params":{"id":99}})").empty());
    CHECK(answer_to(R"({"id":99,"result":null})").empty());
    client.notify("textDocument/didOpen", 3);
    CHECK(client.take("window/logMessage").size() == 1);
    client.open("untitled:Untitled-1", "node a: Int = 1 * 1;");
    CHECK(labels(client.ask(hints, all_lines("untitled:Untitled-1"))) == "= 1;");
    CHECK(client.published("untitled:Untitled-1") == "1:");
}

TEST_CASE("a document that is not open is read from the disk, and cannot be changed") {
    TestClient client;
    client.folder.add("a.gcl", "\xEF\xBB\xBFnode a: Int = 1 * 1;");
    client.start();
    client.change(client.uri("a.gcl"), 2, range(0, 14, 15), "2");
    CHECK(labels(client.ask(hints, all_lines(client.uri("a.gcl")))) == "= 1;");
    CHECK(client.ask(hover, at(client.uri("a.gcl"), 0, 5))["result"]["range"].dump() ==
          range(0, 5, 6).text());
    CHECK(client.ask(hover, at(client.uri("gone.gcl"), 3, 3))["result"].dump() == "null");
    CHECK(client.published(client.uri("a.gcl")).empty());
}

TEST_CASE("a second didOpen replaces the text, and closing clears the diagnostics") {
    TestClient client;
    client.start();
    const std::string uri = client.uri("a.gcl");
    client.open(uri, "node a: Int = 1;");
    client.settle();
    client.open(uri, "node a: Int = @b;");
    client.settle();
    client.notify("textDocument/didClose", document(uri));
    client.settle();
    CHECK(client.published(uri) == "1: 1:N002 :");
}

TEST_CASE("positions count in the encoding that was agreed") {
    const std::string text =
        "node t: Datetime = datetime(\"é😀\"); node a: Int = 1;\r\nnode b: Int = @a;\rnode c: Int = @b;";
    for (const bool bytes : {false, true}) {
        TestClient client;
        const Json result =
            client.start(bytes ? R"({"general":{"positionEncodings":["utf-8","utf-16"]}})" : "{}");
        CHECK(result["capabilities"]["positionEncoding"].string() == (bytes ? "utf-8" : "utf-16"));
        const std::string uri = client.uri("a.gcl");
        const int name = bytes ? 44 : 41;
        client.open(uri, text);
        CHECK(client.ask("textDocument/definition", at(uri, 1, 15))["result"]["range"].dump() ==
              range(0, name, name + 1).text());
        client.change(uri, 2, range(0, name + 9, 1000), "7;");
        // This starts inside the emoji.
        client.change(uri, 3, range(0, bytes ? 33 : 31, bytes ? 35 : 32), "");
        client.change(uri, 4, range(50, 0, 9), "\n");
        CHECK(
            client.server.session().workspace.documents().document(client.folder.path("a.gcl")).text() ==
            "node t: Datetime = datetime(\"é\"); node a: Int = 7;\r\nnode b: Int = @a;\rnode c: Int = @b;\n");
        CHECK(client.ask(hover, at(uri, 2, 5))["result"]["contents"]["value"].string() ==
              "node c: Int\n\nValue: 7");
    }
}

TEST_CASE("an exception in one request costs that reply alone") {
    struct FailingDisk : Disk {
        Text read_text(const std::string& path) override {
            if (failing) throw std::bad_alloc();
            return Disk::read_text(path);
        }
        bool failing = true;
    };
    TestClient client;
    client.folder.add("a.gcl", "node a: Int = 1 * 1;");
    FailingDisk disk;
    Server server(client, disk, Edition::Latest);
    const auto ask = [&](int id, std::string_view method, const JsonText& params) {
        server.receive(object({{"id", id}, {"method", method}, {"params", params}}).text());
        return client.response(id);
    };
    ask(1, "initialize", object());
    CHECK(error_of(ask(2, hints, all_lines(client.uri("a.gcl")))) == -32603);
    disk.failing = false;
    CHECK(labels(ask(3, hints, all_lines(client.uri("a.gcl")))) == "= 1;");
}

TEST_CASE("a rename that is refused says why") {
    TestClient client;
    client.start();
    const std::string uri = client.uri("a.gcl");
    client.open(uri, "node a: Mass = 1.0 kg;");
    CHECK(client.ask("textDocument/prepareRename", at(uri, 0, 6))["result"]["placeholder"].string() == "a");
    CHECK(client.ask("textDocument/prepareRename", at(uri, 0, 1))["result"].dump() == "null");
    const Json refused = client.ask("textDocument/prepareRename", at(uri, 0, 20));
    CHECK(error_of(refused) == -32803);
    CHECK(refused["error"]["message"].string() == "`kg` is a built-in unit, and cannot be renamed");
}

TEST_CASE("formatting sends small edits, and leaves broken text alone") {
    TestClient client;
    client.start();
    const std::string uri = client.uri("a.gcl");
    client.open(uri, "node a: Int = 1;\nnode b: Int =  2;\n");
    const std::vector<Json> edits = client.ask("textDocument/formatting", document(uri))["result"].items();
    REQUIRE(edits.size() == 1);
    CHECK(edits[0]["newText"].string().size() <= 1);
    client.change(uri, 2, range(0, 14, 15), "(");
    CHECK(client.ask("textDocument/formatting", document(uri))["result"].dump() == "null");
}

TEST_CASE("the edition comes from the flag, the setting, the environment and then the text") {
    const auto edition_with = [](std::optional<Edition> flag, const char* setting) {
        TestClient client(flag);
        client.start(TestClient::full_capabilities, object({{"edition", setting}}));
        client.open(client.uri("a.gcl"), "node a: Time = 1.0 hour;");
        client.settle();
        return std::string(client.take("graphcal/status").at(0)["edition"].string());
    };
    setenv("GRAPHCAL_EDITION", "transitional", 1);
    CHECK(edition_with(Edition::Classic, "current") == "classic");
    CHECK(edition_with({}, "current") == "current");
    CHECK(edition_with({}, "auto") == "transitional");
    unsetenv("GRAPHCAL_EDITION");
    CHECK(edition_with({}, "auto") == "classic");
}

TEST_CASE("a change of edition is followed at once, and a wrong one is named") {
    TestClient client(std::nullopt);
    client.start();
    const std::string uri = client.uri("a.gcl");
    client.open(uri, "assert a = 1.0 ~= 1.0 +/- 5%;");
    for (const char* edition : {"auto", "current", "modern"}) {
        client.notify("workspace/didChangeConfiguration",
                      object({{"settings", object({{"graphcal", object({{"edition", edition}})}})}}));
        client.settle();
    }
    CHECK(client.published(uri) == "1: 1:P001 1:");
    CHECK(client.take("workspace/inlayHint/refresh").size() == 2);
    CHECK(client.take("window/showMessage").size() == 1);
}

TEST_CASE("the status is sent when it changes") {
    TestClient client;
    client.start();
    const std::string uri = client.uri("a.gcl");
    client.open(uri, "assert a = 1 < 2;");
    int version = 1;
    for (const char* digit : {"1", "0", "3"}) {
        client.change(uri, ++version, range(0, 11, 12), digit);
        client.settle();
    }
    const std::vector<Json> sent = client.take("graphcal/status");
    REQUIRE(sent.size() == 2);
    CHECK(sent[0]["failingAssertions"].integer() == 0);
    CHECK(sent[1]["failingAssertions"].integer() == 1);
}

}  // namespace
}  // namespace graphcal::lsp
