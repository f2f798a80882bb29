#include "tests/server/test_client.hpp"

namespace graphcal::lsp {
namespace {

struct OpenSheet {
    explicit OpenSheet(const JsonText& options = {}) {
        client.start(R"({"workspace": {"applyEdit": true, "workspaceEdit": {"documentChanges": true},
                                       "inlayHint": {"refreshSupport": true}},
                         "textDocument": {"hover": {"contentFormat": ["markdown"]}}})",
                     options);
        client.open(uri,
                    "pub index P = { A, B };\n"
                    "param a: Int[P], param b: Int[P] = table[P, (_, _)] {\n"
                    "  : _, _;\n"
                    "  A: 1, 1 + 1;\n"
                    "  B: 3, 4;\n"
                    "};\n"
                    "param c: Int[Fin(1)] = table[Fin(1)] { 5; };\n"
                    "param d: Int;\n");
        client.settle();
    }

    std::string hints() { return labels(client.ask("textDocument/inlayHint", all_lines(uri))); }
    void set_hints(const JsonText& kinds) {
        client.notify("workspace/didChangeConfiguration",
                      object({{"settings", object({{"graphcal", object({{"inlayHints", kinds}})}})}}));
        client.settle();
    }

    TestClient client;
    std::string uri = client.uri("sheet.gcl");
};

TEST_CASE_FIXTURE(OpenSheet, "tableAt gives the cells in the order of the text") {
    const Json table = client.ask("graphcal/tableAt", at(uri, 3, 9))["result"];
    const std::vector<Json> cells = table["cells"].items();
    REQUIRE(cells.size() == 8);
    CHECK(cells[0]["kind"].string() == "header");
    CHECK(cells[2]["kind"].string() == "label");
    CHECK(cells[2]["column"].integer() == -1);
    CHECK(cells.at(table["current"].integer()).dump() ==
          R"({"column":1,"kind":"value","range":{"end":{"character":13,"line":3},)"
          R"("start":{"character":8,"line":3}},"row":0,"section":0,"slot":"b"})");
    CHECK(client.ask("graphcal/tableAt", at(uri, 0, 3))["result"].dump() == "null");

    JsonText one_row = at(uri, 3, 9);
    one_row.set("range", range(4, 0, 9));
    const Json part = client.ask("graphcal/tableAt", one_row)["result"];
    CHECK(part["cells"].items().size() == 3);
    CHECK(part["current"].absent());
}

TEST_CASE_FIXTURE(OpenSheet, "each kind of hint has a setting, which applies at once") {
    const std::string all = "= 1 to 3 [2];= { A: 2, B: 4 };a;b; = 2;#0;";
    CHECK(hints() == all);
    client.take("workspace/inlayHint/refresh");
    set_hints(object({{"values", false}, {"rowNumbers", false}}));
    CHECK(client.take("workspace/inlayHint/refresh").size() == 1);
    CHECK(hints() == "a;b; = 2;");
    set_hints(object({{"values", false}, {"types", false}, {"slotNames", false}, {"cellValues", false}}));
    CHECK(hints() == "#0;");

    set_hints(object({{"values", "no"}}));
    CHECK(hints() == all);
    CHECK(client.take("window/showMessage").size() == 1);
    client.take("workspace/inlayHint/refresh");
    set_hints(object());
    CHECK(client.take("workspace/inlayHint/refresh").empty());
}

TEST_CASE_FIXTURE(OpenSheet, "the significant digits are a setting") {
    const std::string other = client.uri("digits.gcl");
    client.open(other, "node third: Length = 1.0 km / 3.0;\n");
    const auto hover_with = [&](const JsonText& digits) {
        client.notify(
            "workspace/didChangeConfiguration",
            object({{"settings", object({{"graphcal", object({{"significantDigits", digits}})}})}}));
        client.settle();
        return std::string(
            client.ask("textDocument/hover", at(other, 0, 6))["result"]["contents"]["value"].string());
    };
    CHECK(hover_with(3).ends_with("`0.333 km`"));
    CHECK(client.take("workspace/inlayHint/refresh").size() == 1);
    CHECK(hover_with(0).ends_with("`0.3333333 km`"));
    CHECK(hover_with("many").ends_with("`0.3333333 km`"));
    CHECK(client.take("window/showMessage").size() == 2);
}

TEST_CASE("hints can be turned off from the start") {
    OpenSheet sheet(object({{"inlayHints", object({{"values", false}, {"slotNames", false}})}}));
    CHECK(sheet.client.take("workspace/inlayHint/refresh").empty());
    CHECK(sheet.hints() == " = 2;#0;");
}

TEST_CASE_FIXTURE(OpenSheet, "hover covers the whole cell") {
    const Json result = client.ask("textDocument/hover", at(uri, 3, 10))["result"];
    CHECK(result["contents"]["value"].string() ==
          "```graphcal\nb[P#A]: Int\n```\n\nSlot: `b`  \nRow: `A`  \nValue: `2`");
    CHECK(result["range"].dump() == Json::parse(range(3, 8, 13).text()).dump());
}

TEST_CASE_FIXTURE(OpenSheet, "a copy is pasted back aligned, by request or by command") {
    JsonText params = at(uri, 3, 5);
    params.set("format", "csv");
    const auto run = [&](const char* command, const JsonText& argument) {
        return client.ask("workspace/executeCommand",
                          object({{"command", command}, {"arguments", array({argument})}}));
    };
    const std::string text = "P,a,b\nA,1,2\nB,3,4\n";
    CHECK(client.ask("graphcal/copyValue", params)["result"]["text"].string() == text);
    CHECK(run("graphcal.valueAsText", params)["result"]["text"].string() == text);

    params = at(uri, 8, 0);
    params.set("text", "P,x (kg),long\nA,1,2\nB,30,4\n");
    const Json edit = client.ask("graphcal/pasteTable", params)["result"]["edit"];
    CHECK(edit["documentChanges"].items().at(0)["edits"].items().at(0)["newText"].string() ==
          "\nparam x:    Mass[P],\n"
          "param long: Int[P]\n"
          "    = table[P, (_, _)] {\n"
          "         :       _, _;\n"
          "        A:  1.0 kg, 2;\n"
          "        B: 30.0 kg, 4;\n"
          "    };\n");
    CHECK(error_of(run("graphcal.applyPasteTable", params)) == 0);
    CHECK(client.take("workspace/applyEdit").at(0)["edit"].dump() == edit.dump());

    params = at(uri, 8, 0);
    params.set("text", "P,a,b\nA,1\n");
    CHECK(error_of(client.ask("graphcal/pasteTable", params)) ==
          static_cast<int>(rpc::ErrorCode::RequestFailed));
}

TEST_CASE_FIXTURE(OpenSheet,
                  "a paste with `update` changes the table at the position, and says what it left") {
    JsonText params = at(uri, 1, 6);
    params.set("whole", true);
    CHECK(client.ask("graphcal/copyValue", params)["result"]["text"].string() ==
          "P\ta\tb\nA\t1\t2\nB\t3\t4\n");
    params.set("text", "P,a,b\nA,7,9\nC,5,6\n");
    params.set("update", true);
    const Json result = client.ask("graphcal/pasteTable", params)["result"];
    CHECK(result["update"]["changes"].items().at(0)["cell"].string() == "a[A]");
    CHECK(result["update"]["formulas"].integer() == 1);
    CHECK(result["update"]["newRows"].dump() == R"(["C"])");
    CHECK(result["update"]["missingRows"].dump() == R"(["B"])");
    CHECK(client.take("window/showMessage").at(0)["message"].string() == result["message"].string());

    for (const char* option : {"addRows", "overwriteFormulas", "quiet"}) params.set(option, true);
    CHECK(client.ask("graphcal/pasteTable", params)["result"]["message"].string().starts_with(
        "Updated 2 cells: `a[A]` from 1 to 7; `b[A]` from 1 + 1 to 9. Added `C`."));
    CHECK(client.take("window/showMessage").empty());
}

}  // namespace
}  // namespace graphcal::lsp
