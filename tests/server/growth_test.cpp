// What a key or a click costs follows the change, and not the size of the model.

#include <fmt/format.h>

#include <random>

#include "tests/server/test_client.hpp"

namespace graphcal::lsp {
namespace {

std::string long_model(int rows, int declarations) {
    std::string text =
        fmt::format("param k: Dimensionless = 2.0;\nparam m: Mass[Fin({0})] = table[Fin({0})] {{\n", rows);
    for (int row = 0; row < rows; ++row) text += fmt::format("    {}.0 kg; // row\n", row);
    text += "};\n";
    for (int each = 0; each < declarations; ++each)
        text += fmt::format("node n{}: Mass = {}.0 kg{};\n", each, each, each % 10 == 0 ? " * @k" : "");
    return text;
}

WorkCounts& work_of(TestClient& client) {
    return client.server.session().workspace.work();
}

/// Keeps a document's tokens as an editor does, by applying deltas.
class TokenClient {
public:
    explicit TokenClient(std::string_view text) {
        client.start();
        client.open(uri, text);
        take(client.ask("textDocument/semanticTokens/full", document(uri))["result"]);
    }

    void follow() {
        JsonText params = document(uri);
        params.set("previousResultId", id_);
        take(client.ask("textDocument/semanticTokens/full/delta", params)["result"]);
    }

    TestClient client;
    std::string uri = client.uri("a.gcl");
    std::vector<std::int64_t> data;

private:
    static std::vector<std::int64_t> numbers(const Json& list) {
        std::vector<std::int64_t> all;
        for (const Json& each : list.items()) all.push_back(each.integer());
        return all;
    }

    void take(const Json& result) {
        id_ = result["resultId"].string();
        if (result["data"]) data = numbers(result["data"]);
        std::vector<Json> edits = result["edits"] ? result["edits"].items() : std::vector<Json>();
        for (; !edits.empty(); edits.pop_back()) {
            const auto start = data.begin() + edits.back()["start"].integer();
            const std::vector<std::int64_t> fresh = numbers(edits.back()["data"]);
            data.insert(data.erase(start, start + edits.back()["deleteCount"].integer()), fresh.begin(),
                        fresh.end());
        }
    }

    std::string id_;
};

}  // namespace

TEST_CASE("a delta of semantic tokens classifies only the lines that can have changed") {
    TokenClient editor(long_model(500, 500));
    int version = 1;
    for (const auto& [line, column] : {std::pair{250, 5}, {700, 19}}) {
        work_of(editor.client) = {};
        editor.client.change(editor.uri, ++version, range(line, column, column), "7");
        editor.follow();
        CHECK(work_of(editor.client).tokens_classified < 50);
    }
}

TEST_CASE("after any edits, the deltas add up to the tokens of a fresh server") {
    const std::vector<std::string> scraps{"",      "",   "1",  "\n", "\n\n",    ";",
                                          " * @k", "k",  "//", "\"", "}",       "node ",
                                          "kg",    "@n", " ",  "x",  "dag d {", "\nparam q: Int = 1;\n"};
    std::mt19937 random(3);  // NOLINT(cert-msc51-cpp): the same edits on every run
    for (int round = 0; round < 25; ++round) {
        TokenClient editor(long_model(18, 22));
        for (int version = 2; version < 14; ++version) {
            const int line = random() % 5 == 0 ? 0 : static_cast<int>(random() % 44);
            const int column = static_cast<int>(random() % 16);
            const JsonText end = random() % 8 == 0 ? position(line + 1, 3)
                                                   : position(line, column + static_cast<int>(random() % 3));
            editor.client.change(editor.uri, version,
                                 object({{"start", position(line, column)}, {"end", end}}),
                                 scraps[random() % scraps.size()]);
            if (random() % 3 == 0) continue;
            editor.follow();
            const std::string text(
                editor.client.server.session().document_at(editor.uri).file.source().text());
            INFO(text);
            REQUIRE((editor.data == TokenClient(text).data));
        }
    }
}

TEST_CASE("many changes in one message give the text that they would one by one") {
    TestClient client;
    client.start();
    const std::string uri = client.uri("a.gcl");
    client.open(uri, long_model(100, 0));
    JsonText changes = array();
    for (int row = 99; row >= 0; --row)
        changes.push(object({{"range", range(row + 2, 4, row < 10 ? 5 : 6)}, {"text", "1"}}));
    const SourceFile& source = client.server.session().document_at(uri).file.source();
    const std::uint64_t revision = source.revision();
    client.notify("textDocument/didChange", object({{"textDocument", object({{"uri", uri}, {"version", 2}})},
                                                    {"contentChanges", changes}}));
    CHECK(source.revision() == revision + 1);
    for (int row = 0; row < 100; ++row) CHECK(source.line(row + 2).of(source.text()) == "    1.0 kg; // row");
}

TEST_CASE("editing a cell checks that cell, on the message loop") {
    TestClient client;
    client.start();
    const std::string uri = client.uri("a.gcl");
    client.open(uri, long_model(100, 500));
    client.settle();
    work_of(client) = {};
    JsonText params = document(uri);
    params.set("name", "m");
    params.set("at", array({7}));
    params.set("text", "12");
    const Json answer = client.response(client.post("graphcal/editCell", params));
    CHECK(answer["result"].dump().find("12.0 kg") != std::string::npos);
    CHECK(work_of(client).checked == 1);
}

TEST_CASE("an action is tried out off the message loop, and again if the text changes meanwhile") {
    TestClient client;
    client.start(R"({"textDocument": {"codeAction": {"codeActionLiteralSupport": {}, "dataSupport": true,
                                                     "resolveSupport": {"properties": ["edit"]}}}})");
    const std::string uri = client.uri("a.gcl");
    client.open(uri, "param a: Mass = 1.0 kg;\nnode b: Mass = @a * 2.0 + @a;\n");
    JsonText params = document(uri);
    params.set("range", range(1, 15, 23));
    params.set("context", object({{"diagnostics", array()}, {"only", array({"refactor.extract"})}}));
    const JsonText action =
        JsonText::verbatim(client.ask("textDocument/codeAction", params)["result"].items().at(0).dump());

    const int first = client.post("codeAction/resolve", action);
    client.work();
    CHECK(!client.response(first));
    CHECK(client.response(client.post("textDocument/hover", at(uri, 0, 6)))["result"]);
    client.settle();
    CHECK(client.response(first)["result"]["edit"]);

    const int second = client.post("codeAction/resolve", action);
    client.change(uri, 2, range(0, 0, 0), "\n");
    client.settle();
    CHECK(client.response(second)["error"]["message"].string().find("no longer applies") !=
          std::string::npos);
}

TEST_CASE("a migration runs off the message loop") {
    TestClient client(std::nullopt);
    client.start(R"({"workspace": {"applyEdit": true}})");
    const std::string uri = client.uri("a.gcl");
    client.open(uri, "pub index P = { A };\nparam w: Mass[P] = { P.A: 1.0 kg };\n");
    const int id =
        client.post("workspace/executeCommand",
                    object({{"command", "graphcal.applyMigration"}, {"arguments", array({document(uri)})}}));
    client.work();
    CHECK(!client.response(id));
    client.settle();
    CHECK(error_of(client.response(id)) == 0);
    CHECK(client.take("workspace/applyEdit").size() == 1);
}

TEST_CASE("events in a folder that Git ignores cause no search, and a new folder of sources is still found") {
    struct CountingDisk : Disk {
        std::vector<std::string> sources_under(const std::string& folder) override {
            ++searches;
            return Disk::sources_under(folder);
        }
        int searches = 0;
    } disk;
    TestClient client;
    Server server(client, disk, Edition::Latest);
    const auto send = [&](std::string_view method, const JsonText& params, const JsonText& id = {}) {
        server.receive(object({{"id", id}, {"method", method}, {"params", params}}).text());
        client.settle();
        while (server.work()) continue;
    };
    client.folder.add(".gitignore", ".venv/\n");
    send("initialize", object({{"rootUri", client.uri("")}, {"capabilities", object()}}), 1);
    send("initialized", object());

    JsonText changes = array();
    const auto report = [&](const std::string& name) {
        changes.push(object({{"uri", client.uri(name)}, {"type", 1}}));
    };
    for (int each = 0; each < 50; ++each) {
        client.folder.add(fmt::format(".venv/lib/p{}/a.py", each), "");
        report(fmt::format(".venv/lib/p{}", each));
        report(fmt::format(".venv/lib/p{}/a.py", each));
    }
    client.folder.add("models/deep/a.gcl", "param span: Length = 1.0 m;\n");
    report("models");
    report("models/deep");
    send("workspace/didChangeWatchedFiles", object({{"changes", changes}}));
    CHECK(disk.searches == 1);
    send("workspace/symbol", object({{"query", "span"}}), 2);
    CHECK(client.response(2)["result"].items().size() == 1);
}

}  // namespace graphcal::lsp
