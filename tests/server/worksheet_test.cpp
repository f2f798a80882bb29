#include <fmt/format.h>

#include "analysis/edit/edits.hpp"
#include "tests/server/test_client.hpp"

namespace graphcal::lsp {
namespace {

constexpr std::string_view parts_budget = R"(pub index Part = { Radio, Camera, Arm };
pub index Mode = { Safe, Busy };
param      draw:  Power[Part],
const node count: Int[Part],
param      on:    Bool[Part, Mode]
  = table[Part, (_, _, Mode)] {
      :        _,            _,  Safe,   Busy;
      Radio:   8.0 W,        1,  true,   true;   // spare
      Camera:  22.5 W,       2,  false,  true;
      Arm:     2.0 * 6.0 W,  4,  false,  false;
  };
node in_use: Power[Part] = for p: Part { @draw[p] * @count[p] -> W };
node total: Power = sum(@in_use) -> W;
assert enough = @total < 110.0 W;
plot bars = { mark: bar, encode: { x: for p: Part { p }, y: @in_use -> W } };
)";

JsonText cells_at(int row, int column, int rows = 1, int columns = 1) {
    return object({{"firstRow", row}, {"firstColumn", column}, {"rows", rows}, {"columns", columns}});
}

std::string replaced(std::string_view text, std::string_view old_text, std::string_view new_text) {
    REQUIRE(text.find(old_text) != std::string_view::npos);
    return std::string(text).replace(text.find(old_text), old_text.size(), new_text);
}

/// A grid on one value, which applies the edits that it is given.
struct OpenGrid {
    explicit OpenGrid(std::string_view model = parts_budget, std::string name = "draw",
                      Edition edition = Edition::Latest)
        : client(edition), text(model), name(std::move(name)) {
        client.start("{}");
        client.open(uri, text);
        client.settle();
    }

    Json reply(const char* method, JsonText params) {
        params.set("textDocument", object({{"uri", uri}}));
        params.set("name", name);
        return client.ask(fmt::format("graphcal/{}", method), params);
    }
    Json ask(const char* method, JsonText params = object()) {
        return reply(method, std::move(params))["result"];
    }

    /// Each cell's text or mark, with `|` after each row.
    std::string cells(JsonText params = object()) {
        std::string shown;
        for (const Json& row : ask("sheet", std::move(params))["cells"].items()) {
            for (const Json& cell : row.items())
                shown.append(cell[cell["text"] ? "text" : "mark"].string()).append(",");
            shown.back() = '|';
        }
        return shown;
    }

    /// The first reason for refusing; empty if there is none.
    std::string change(const char* method, JsonText params) {
        last = reply(method, std::move(params));
        if (last["error"]) return std::string(last["error"]["message"].string());
        last = last["result"];
        if (last["edit"]) apply(last["edit"]["changes"][uri].items());
        const bool is_refused = last["refusals"] && !last["refusals"].items().empty();
        return is_refused ? std::string(last["refusals"].items().front()["reason"].string()) : "";
    }
    std::string type(int row, int column, const char* typed) {
        return change("editCells", object({{"area", cells_at(row, column)}, {"text", typed}}));
    }
    std::string paste(const JsonText& area, std::string_view cells) {
        return change("editCells", object({{"area", area}, {"paste", cells}}));
    }
    std::string reshape(const char* action, JsonText params) {
        params.set("action", action);
        return change("reshape", std::move(params));
    }
    void has(std::string_view part) const {
        INFO(text);
        CHECK(text.find(part) != std::string::npos);
    }

    void apply(const std::vector<Json>& changes) {
        const auto offset = [&](const Json& position) {
            size_t start = 0;
            for (auto line = position["line"].integer(); line > 0; --line) start = text.find('\n', start) + 1;
            return static_cast<Offset>(start + position["character"].integer());
        };
        std::vector<TextEdit> edits;
        edits.reserve(changes.size());
        for (const Json& each : changes)
            edits.push_back({{offset(each["range"]["start"]), offset(each["range"]["end"])},
                             std::string(each["newText"].string())});
        text = edited(text, edits);
        client.change(uri, ++version, {}, text);
        client.settle();
    }

    TestClient client;
    std::string uri = client.uri("budget.gcl");
    std::string text;
    std::string name;
    int version = 1;
    Json last;
};

TEST_CASE_FIXTURE(OpenGrid, "a sheet has every slot, and then the results with the same rows") {
    name = "on";
    CHECK(cells() == "8,1,true,true,8|22.5,2,false,true,45|12,4,false,false,48|");
    const Json sheet = ask("sheet");
    CHECK(sheet["name"].string() == "draw");
    CHECK(sheet["columnLabels"].dump() == R"(["","","Safe","Busy",""])");
    CHECK(sheet["values"].items().at(0)["unit"].string() == "W");
    CHECK(sheet["values"].items().at(2)["choices"].dump() == R"(["true","false"])");
    const std::vector<Json> arm = sheet["cells"].items().at(2).items();
    CHECK(arm[0]["formula"].is_true());
    CHECK(arm[1]["editable"].is_true());
    CHECK(arm[3]["at"].dump() == "[2,1]");
    CHECK(arm[4]["editable"].absent());
    CHECK(cells(object({{"hidden", array({"in_use"})}, {"area", cells_at(1, 3, 9, 9)}})) == "true|false|");
    CHECK(ask("sheet", object({{"results", false}}))["columns"].integer() == 4);
}

TEST_CASE("sections are runs of rows, whatever the order of the text, and any axis can run across") {
    OpenGrid grid(
        "pub index S = { A, B };\npub index P = { X, Y };\n"
        "param n: Int[S, P], param m: Int[S, P] = table[S, P, (_, _)] {\n"
        "  [S#B]\n  : _, _;\n  Y: 7, 8;\n  X: 5, 6;\n  [S#A]\n  : _, _;\n  X: 1, 2;\n  Y: 3, 4;\n};\n"
        "node turned: Int[P, S] = for p: P, s: S { 10 * @n[s, p] };\n",
        "n");
    CHECK(grid.cells() == "1,2,10|3,4,30|5,6,50|7,8,70|");
    CHECK(grid.ask("sheet")["sections"].dump() == R"(["A","A","B","B"])");
    CHECK(grid.type(2, 1, "9").empty());
    grid.has("X: 5, 9;");
    grid.name = "turned";
    CHECK(grid.cells() == "10,50|30,70|");
    CHECK(grid.cells(object({{"across", 0}})) == "10,30|50,70|");
}

TEST_CASE_FIXTURE(OpenGrid, "a sheet follows the cursor") {
    const auto cursor = [&](int line, int character) {
        return ask("sheet", object({{"position", position(line, character)}}))["cursor"].dump();
    };
    CHECK(cursor(8, 41) == R"({"column":3,"row":1})");
    CHECK(cursor(9, 7) == R"({"column":-1,"row":2})");
    CHECK(cursor(3, 13) == R"({"column":1})");
    CHECK(cursor(11, 45) == R"({"column":4})");
    CHECK(ask("sheet", object({{"position", position(12, 26)}}))["name"].string() == "draw");
    name = "in_use";
    CHECK(ask("sheet", object({{"position", position(7, 16)}}))["name"].string() == "draw");
}

TEST_CASE_FIXTURE(OpenGrid, "what is typed takes its column's unit, and keeps the columns in line") {
    CHECK(type(0, 0, "=125").empty());
    CHECK(text == replaced(parts_budget, "8.0 W,  ", "125.0 W,"));
    CHECK(type(1, 0, "1,5").empty());
    has("Camera:  1.5 W,        2,");
    CHECK(type(1, 0, "=12*2").empty());
    CHECK(type(0, 2, "No").empty());
    CHECK(type(2, 1, "1000").empty());
    CHECK(cells() == "125,1,false,true,125|24,2,false,true,48|12,1000,false,false,12000|");
    has("      Arm:     2.0 * 6.0 W,         1000,  false,  false;\n");
    has("      Radio:   125.0 W,             1,     false,  true;");
    CHECK(type(0, 0, "3 kg").find("Power") != std::string::npos);
    CHECK(type(0, 0, "1,200").find("could be") != std::string::npos);
    CHECK(type(0, 0, "@total").find("itself") != std::string::npos);
    CHECK(type(0, 4, "1").find("result") != std::string::npos);
}

TEST_CASE_FIXTURE(OpenGrid, "a chosen unit shows, reads and copies a column") {
    const auto in = [](const char* unit, JsonText params) {
        params.set("units", array({object({{"name", "draw"}, {"unit", unit}})}));
        return params;
    };
    CHECK(cells(in("kW", object({{"area", cells_at(0, 0, 3)}}))) == "0.008|0.0225|0.012|");
    CHECK(change("editCells", in("kW", object({{"area", cells_at(0, 0)}, {"text", "0.009"}}))).empty());
    CHECK(text == replaced(parts_budget, "8.0 W", "9.0 W"));
    CHECK(ask("copyCells", in("mW", object({{"area", cells_at(0, 0)}})))["text"].string() == "9000\n");
    CHECK(ask("sheet", in("kg", object()))["values"].items().at(0)["unitProblem"].string() ==
          "`kg` is no unit of `Power`");
    CHECK(ask("units")["units"].contains("kW"));
}

TEST_CASE("a label is typed without its index, and a share as a percentage") {
    OpenGrid grid(
        "pub index P = { A, B };\npub index Cable = { ThinWire, Bar };\n"
        "param c: Key<Cable>[P], param share: Dimensionless[P] = table[P, (_, _)] {\n"
        "  : _, _;\n  A: Cable#Bar, 0.5;\n  B: Cable#Bar, 0.25;\n};\n",
        "c");
    CHECK(grid.type(0, 0, "thin wire").empty());
    CHECK(grid.type(0, 1, "7%").empty());
    CHECK(grid.cells() == "ThinWire,0.07|Bar,0.25|");
    CHECK(grid.type(1, 0, "Rope") == "`Rope` is not a label of `Cable`");
}

TEST_CASE_FIXTURE(OpenGrid,
                  "a copy pastes back unchanged, and one changed number changes that number alone") {
    CHECK(type(1, 0, "0.30000000000000004").empty());
    const std::string before = text;
    const std::string copy(ask("copyCells", object({{"area", cells_at(0, 0, 3, 5)}}))["text"].string());
    CHECK(copy ==
          "8\t1\tTRUE\tTRUE\t8\n0.30000000000000004\t2\tFALSE\tTRUE\t0."
          "6000000000000001\n12\t4\tFALSE\tFALSE\t48\n");
    CHECK(paste(cells_at(0, 0), replaced(copy, "0.30000000000000004", "0.3")).empty());
    CHECK(text == before);
    CHECK(paste(cells_at(0, 0), replaced(copy, "8\t1", "9\t1")).empty());
    CHECK(text == replaced(before, "8.0 W", "9.0 W"));
}

TEST_CASE_FIXTURE(OpenGrid, "a paste says what it leaves out, and overwrites a formula only by force") {
    CHECK(paste(cells_at(0, 0), "1,5\tmany\r\n\t3\r\n7\t5\r\n9\t9\r\n").find("many") != std::string::npos);
    CHECK(cells(object({{"area", cells_at(0, 0, 3, 2)}})) == "1.5,1|22.5,3|12,5|");
    CHECK(last["changed"].integer() == 3);
    CHECK(last["refusals"].items().at(1)["formula"].is_true());
    CHECK(last["notice"].string() ==
          "Blanks left 1 cell unchanged. 1 row did not fit. To add rows, paste them with their labels.");
    CHECK(
        change("editCells", object({{"area", cells_at(0, 0, 3)}, {"paste", "7"}, {"force", true}})).empty());
    CHECK(cells(object({{"area", cells_at(0, 0, 3)}})) == "7|7|7|");
}

TEST_CASE_FIXTURE(OpenGrid, "a paste with headings or labels is handed on, without the results") {
    paste(cells_at(1, 1), ask("copyCells", object({{"area", cells_at(0, -1, 3, 6)}}))["text"].string());
    CHECK(last["table"].string().starts_with(
        "Part\tdraw (W)\tcount\ton: Safe\ton: Busy\nRadio\t8\t1\tTRUE\tTRUE\n"));
    paste(cells_at(3, -1), "Fan\t3\t2\n");
    CHECK(last["table"].string() == "Part\tdraw (W)\tcount\nFan\t3\t2\n");
    paste(cells_at(0, 1), "arm\t9\n");
    CHECK(last["table"].string() == "Part\tcount\narm\t9\n");
    paste(cells_at(3, -1), "Fan\nRadio\nSolar panel\n");
    CHECK(last["labels"].string() == "Fan\nSolar panel\n");
    CHECK(text == parts_budget);
}

TEST_CASE("records that are called like their value are no heading") {
    OpenGrid grid(
        "pub type Tank { Tank(n: Int) }\nparam tank: Tank[Fin(2)] = table[Fin(2)] { Tank(n: 1); Tank(n: 2); "
        "};\n",
        "tank");
    CHECK(grid.paste(cells_at(0, 0), "Tank(n: 1)\nTank(n: 3)\n").empty());
    grid.has("{ Tank(n: 1); Tank(n: 3); }");
}

TEST_CASE_FIXTURE(OpenGrid, "filling keeps formulas, and clearing leaves cells to fill in") {
    CHECK(change("editCells", object({{"area", cells_at(0, 0, 3, 5)}, {"fill", "down"}})) ==
          "it holds the formula `2.0 * 6.0 W`");
    CHECK(cells() == "8,1,true,true,8|8,1,true,true,8|12,1,true,true,12|");
    CHECK(!change("editCells", object({{"area", cells_at(0, 1)}, {"fill", "right"}})).empty());
    CHECK(change("editCells", object({{"area", cells_at(0, 0, 1, 2)}, {"clear", true}})).empty());
    CHECK(cells(object({{"area", cells_at(0, 0, 2, 2)}})) == "TODO,TODO|8,1|");
    CHECK(type(0, 0, "5").empty());
    has("Radio:   5.0 W,");
}

TEST_CASE("statistics lose nothing where large numbers cancel") {
    OpenGrid grid("param n: Int[Fin(2)] = table[Fin(2)] { 9007199254740993; -9007199254740992; };", "n");
    CHECK(grid.ask("statistics", object({{"area", cells_at(0, 0, 2)}})).dump() ==
          R"({"count":2,"mean":"0.5","missing":0,"sum":"1"})");
}

TEST_CASE_FIXTURE(OpenGrid, "statistics add up what has one dimension") {
    CHECK(ask("statistics", object({{"area", cells_at(0, 0, 2)}})).dump() ==
          R"({"count":2,"mean":"15.25 W","missing":0,"sum":"30.5 W"})");
    CHECK(ask("statistics", object({{"area", cells_at(0, 0, 3, 2)}})).dump() == R"({"count":6,"missing":0})");
}

TEST_CASE("a cell with a mistake says which") {
    OpenGrid grid(replaced(parts_budget, "22.5 W", "22.5 s"));
    const Json cell = grid.ask("sheet")["cells"].items().at(1).items().at(0);
    CHECK(cell["state"].string() == "failed");
    CHECK(cell["reason"].string().find("Power") != std::string_view::npos);
    CHECK(grid.type(1, 0, "22.5").empty());
    CHECK(grid.text == parts_budget);
}

TEST_CASE("rows are added, renamed, moved and removed in every table of their index") {
    const std::string model =
        std::string(parts_budget) +
        "param rank: Int[Part] = { Part#Radio: 1, Part#Camera: 2, Part#Arm: 3 };\n"
        "param use: Int[Mode, Part] = table[Mode, Part] {\n"
        "        : Radio, Camera, Arm;\n    Safe:     1,      2,   3;\n    Busy:     4,      5,   6;\n};\n";
    OpenGrid grid(model);
    CHECK(grid.reshape("addRow", object({{"row", 1}, {"text", "solar panel\nFan"}})).empty());
    grid.has("{ Radio, SolarPanel, Fan, Camera, Arm }");
    CHECK(grid.last["notice"].string() == "There are new cells to fill in for `rank`, `use`.");
    CHECK(grid.reshape("addRow", object({{"text", "fan"}})) == "there is a row `Fan` already");
    CHECK(grid.reshape("renameRow", object({{"row", 2}, {"text", "Blower"}})).empty());
    grid.has("Part#Blower: TODO");
    grid.has("      Blower:      TODO,");
    CHECK(grid.reshape("moveRow", object({{"row", 4}, {"to", 0}})).empty());
    grid.has(": Arm, Radio, SolarPanel, Blower, Camera;");
    CHECK(grid.cells(object({{"area", cells_at(0, 0, 5)}})) == "12|8|TODO|TODO|22.5|");
    CHECK(grid.reshape("moveRow", object({{"row", 0}, {"to", 4}})).empty());
    CHECK(grid.reshape("removeRow", object({{"row", 1}, {"count", 2}})).empty());
    CHECK(grid.text == model);
    CHECK(grid.reshape("removeRow", object({{"row", 0}})).empty());
    grid.has("// spare\n      Camera:");
    CHECK(grid.reshape("removeRow", object({{"row", 0}, {"count", 2}})) == "a table keeps at least one row");
}

TEST_CASE("row after row widens a column only once") {
    for (const char* rows :
         {"  : _,  _;\n  A: 1,  22;\n  B: 3,  4;\n", "   : _,  _;\n  A: 1, 22;\n  B: 3,  4;\n"}) {
        OpenGrid grid(
            fmt::format(
                "pub index P = {{ A, B }};\nparam n: Int[P], param m: Int[P] = table[P, (_, _)] {{\n{}}};\n",
                rows),
            "n");
        const auto width_after_adding = [&](int row, const char* label) {
            CHECK(grid.reshape("addRow", object({{"text", label}})).empty());
            CHECK(grid.paste(cells_at(row, 0), "5\t6").empty());
            const size_t start = grid.text.find("  B:");
            return grid.text.find(';', start) - start;
        };
        width_after_adding(2, "C");
        const size_t width = width_after_adding(3, "D");
        CHECK(width_after_adding(4, "E") == width);
    }
}

TEST_CASE("a row that a formula names is not removed") {
    OpenGrid grid(std::string(parts_budget) + "node one: Power = @draw[Part#Arm];\n");
    CHECK(grid.reshape("removeRow", object({{"row", 2}})).find("Arm") != std::string::npos);
}

TEST_CASE("numbered rows change their size") {
    for (const Edition edition : {Edition::Classic, Edition::Latest}) {
        const auto table = [&](int size, std::string_view rows) {
            const std::string axis =
                edition == Edition::Classic ? std::to_string(size) : fmt::format("Fin({})", size);
            return fmt::format("param a: Mass[{0}] = table[{0}] {{\n{1}}};\n", axis, rows);
        };
        OpenGrid grid(table(2, "    1.0 kg;\n    2.0 kg;\n"), "a", edition);
        CHECK(grid.reshape("addRow", object()).empty());
        CHECK(grid.type(2, 0, "3").empty());
        CHECK(grid.reshape("moveRow", object({{"row", 2}, {"to", 1}})).empty());
        CHECK(grid.text == table(3, "    1.0 kg;\n    3.0 kg;\n    2.0 kg;\n"));
        CHECK(grid.reshape("removeRow", object({{"row", 0}})).empty());
        CHECK(grid.text == table(2, "    3.0 kg;\n    2.0 kg;\n"));
    }
}

TEST_CASE_FIXTURE(OpenGrid, "slots are added with a unit or a type, renamed, moved and removed") {
    CHECK(reshape("addSlot", object({{"column", 0}, {"text", "Unit cost (USD)"}})).empty());
    has("base unit USD: Money;");
    has("unit_cost: Money[Part]");
    CHECK(type(0, 1, "$1,200.50").empty());
    has("1200.50 USD");
    CHECK(reshape("addSlot", object({{"column", 1}, {"text", "usual (Mode)"}})).empty());
    has("Key<Mode>[Part]");
    CHECK(reshape("addSlot", object({{"column", 1}, {"text", "x (wats)"}})).find("wats") !=
          std::string::npos);
    CHECK(reshape("moveSlot", object({{"column", 1}, {"to", 0}})).empty());
    CHECK(last["name"].string() == "unit_cost");
    CHECK(reshape("renameSlot", object({{"column", 1}, {"text", "demand"}})).empty());
    has("@demand[p]");
    name = "demand";
    CHECK(reshape("removeSlot", object({{"column", 1}})) == "`demand` is used in budget.gcl");
    CHECK(reshape("removeSlot", object({{"column", 2}})).empty());
    CHECK(reshape("removeSlot", object({{"column", 0}})).empty());
    CHECK(cells() == "8,1,true,true,8|22.5,2,false,true,45|12,4,false,false,48|");
}

TEST_CASE_FIXTURE(OpenGrid,
                  "the sheet, the list and the plots answer under a what-if, which changes nothing") {
    const auto tried = [](JsonText params) {
        params.set("whatIf", "draw(1) = 20 W;");
        return params;
    };
    CHECK(cells(tried(object({{"area", cells_at(0, 0, 1, 5)}}))) == "20,1,true,true,20|");
    const Json failing = ask("values", tried(object({{"failing", true}})))["failing"];
    CHECK(failing["count"].integer() == 1);
    CHECK(failing["first"].items().at(0)["formula"].string() == "@total < 110.0 W");
    CHECK(failing["first"].items().at(0)["location"]["uri"].string() == uri);
    CHECK(ask("plots", tried(object()))["plots"]
              .items()
              .at(0)["spec"]["data"]["values"]
              .items()
              .at(0)["y"]
              .integer() == 20);
    CHECK(ask("values", object({{"failing", true}}))["failing"]["count"].integer() == 0);
    CHECK(error_of(reply("sheet", object({{"whatIf", "total = 1 W;"}}))) ==
          static_cast<int>(rpc::ErrorCode::RequestFailed));
}

}  // namespace
}  // namespace graphcal::lsp
