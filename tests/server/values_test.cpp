#include "tests/server/test_client.hpp"

namespace graphcal::lsp {
namespace {

struct Panel {
    explicit Panel(Edition edition = Edition::Latest) : client(edition) {
        client.start(R"({"experimental": {"graphcalRefresh": true}})");
    }

    void open(std::string_view model) {
        client.open(uri, model);
        client.settle();
    }
    JsonText params(JsonText more) const {
        more.set("textDocument", object({{"uri", uri}}));
        return more;
    }
    Json ask(const char* method, JsonText more = object()) {
        return client.ask(method, params(std::move(more)))["result"];
    }

    /// Each value as `name state text;`.
    std::string listed(JsonText more = object()) {
        std::string text;
        for (const Json& value : ask("graphcal/values", std::move(more))["values"].items()) {
            for (const char* field : {"name", "state", "text"})
                text.append(value[field].string()).append(" ");
            text.back() = ';';
        }
        return text;
    }

    /// One field of each cell, with `|` after each row.
    std::string cells(JsonText view, const char* field = "text") {
        std::string text;
        for (const Json& row : ask("graphcal/grid", std::move(view))["cells"].items()) {
            for (const Json& cell : row.items())
                text.append(cell[field] ? cell[field].string() : "-").append(",");
            text.back() = '|';
        }
        return text;
    }

    /// The cell's new text, or the reason for refusing.
    std::string typed(const char* name, const JsonText& at, const char* text) {
        const Json reply =
            client.ask("graphcal/editCell", params(object({{"name", name}, {"at", at}, {"text", text}})));
        if (reply["error"]) return "refused: " + std::string(reply["error"]["message"].string());
        return std::string(reply["result"]["edit"]["changes"][uri].items().at(0)["newText"].string());
    }

    TestClient client;
    std::string uri = client.uri("panel.gcl");
};

struct PanelOnBudget : Panel {
    PanelOnBudget() {
        open(
            "pub index P = { A, B };\n"
            "pub index M = { Off, On };\n"
            "param mass: Mass[P], param draw: Power[P, M] = table[P, (_, M)] {\n"
            "    : _, Off, On;\n"
            "    A: 1.0 kg, 0.0 W, 2.0 kW;\n"
            "    B: 500.0 g, 1.0 W, 2.0 W * 2.0;\n"
            "};\n"
            "node total: Mass = sum(@mass) -> kg;\n"
            "assert light = @total < 1.0 kg;\n"
            "param mode: Key<M> = M#On;\n"
            "node cube: Int[Fin(2), Fin(3), Fin(4)] = for i: Fin(2), j: Fin(3), k: Fin(4) {\n"
            "    100 * to_int(i) + 10 * to_int(j) + to_int(k) };\n"
            "plot masses = { mark: bar, encode: { x: for p: P { p }, y: @mass -> g }, y_label: \"Weight\" "
            "};\n");
    }
};

TEST_CASE_FIXTURE(PanelOnBudget, "values are listed as params, results and assertions") {
    const Json all = ask("graphcal/values");
    CHECK(all["params"].integer() == 3);
    CHECK(all["results"].integer() == 2);
    CHECK(all["values"].items().at(1)["type"].string() == "Power[P, M]");
    CHECK(all["values"].items().at(1)["shape"].dump() == "[2,2]");
    CHECK(all["values"].items().at(2)["source"].string() == "M#On");
    CHECK(all["values"].items().at(5)["state"].string() == "fail");
    CHECK(listed(object({{"start", 2}, {"count", 2}})) == "mode known M#On;total known 1.5 kg;");
    CHECK(listed(object({{"filter", "TOT"}})) == "total known 1.5 kg;");
    CHECK(error_of(client.ask("graphcal/values", params(object({{"start", -1}})))) == -32602);
}

TEST_CASE_FIXTURE(PanelOnBudget, "a grid has a slot's cells and where they are written") {
    CHECK(cells(object({{"name", "draw"}})) == "0 W,2 kW|1 W,4 W|");
    CHECK(cells(object({{"name", "draw"}, {"rowAxis", 1}}), "source") == "0.0 W,1.0 W|2.0 kW,2.0 W * 2.0|");
    const Json grid = ask("graphcal/grid", object({{"position", position(5, 9)}}));
    CHECK(grid["value"]["name"].string() == "mass");
    CHECK(grid["rowLabels"].dump() == R"(["A","B"])");
    const Json cell = grid["cells"].items().at(1).items().at(0);
    CHECK(cell["range"].dump() == Json::parse(range(5, 7, 14).text()).dump());
    CHECK(cell["editable"].is_true());
    CHECK(ask("graphcal/grid", object({{"position", position(5, 17)}}))["value"]["name"].string() == "draw");
    CHECK(!ask("graphcal/grid", object({{"name", "nothing"}})));
}

TEST_CASE_FIXTURE(PanelOnBudget, "a grid is a window, at chosen positions of further axes") {
    CHECK(cells(object(
              {{"name", "cube"}, {"at", array({1})}, {"firstRow", 2}, {"firstColumn", 1}, {"columns", 2}})) ==
          "121,122|");
    CHECK(cells(object({{"name", "cube"}, {"rowAxis", 0}, {"columnAxis", 1}, {"at", array({0, 0, 99})}})) ==
          "3,13,23|103,113,123|");
    CHECK(cells(object({{"name", "cube"}, {"firstRow", 99}})).empty());
    CHECK(ask("graphcal/grid", object({{"name", "cube"}}))["axes"].items().at(0)["labels"].dump() ==
          R"(["#0","#1"])");
    CHECK(error_of(client.ask("graphcal/grid", params(object({{"name", "cube"}, {"rows", 1'000'000}})))) ==
          -32602);
}

TEST_CASE_FIXTURE(PanelOnBudget, "a broken cell leaves its grid's sources, and can be mended there") {
    client.change(uri, 2, range(4, 11, 13), "m");
    CHECK(cells(object({{"name", "mass"}})) == "-|500 g|");
    CHECK(cells(object({{"name", "mass"}}), "source") == "1.0 m|500.0 g|");
    CHECK(cells(object({{"name", "draw"}})) == "0 W,2 kW|1 W,4 W|");
    CHECK(typed("mass", array({0}), "2 kg") == "2.0 kg");
    CHECK(typed("mass", array({1}), "2") == "2.0 g");
}

TEST_CASE_FIXTURE(PanelOnBudget, "what is typed into a cell is completed, or refused with the reason") {
    const JsonText cell = array({0, 1});
    CHECK(typed("draw", cell, "3") == "3.0 kW");
    CHECK(typed("draw", cell, " -.5 ") == "-0.5 kW");
    CHECK(typed("draw", cell, "1e3W") == "1.0e3 W");
    CHECK(typed("draw", cell, "least(1.0 W, 2.0 W)") == "least(1.0 W, 2.0 W)");
    CHECK(typed("draw", array({1, 1}), "5.") == "5.0 W");
    CHECK(typed("mode", array(), "Off") == "M#Off");
    CHECK(typed("draw", cell, "3 kg").find("Power") != std::string::npos);
    for (const char* text :
         {"", "1.0 W, 2.0 W", "1.0 W; node x: Int = 1", "1.0 W // note", "1.0\nW", "(1.0 W"})
        CHECK(typed("draw", cell, text).starts_with("refused"));
    CHECK(typed("draw", array({0, 2}), "1").starts_with("refused"));
    CHECK(typed("total", array(), "1").starts_with("refused"));
}

TEST_CASE_FIXTURE(PanelOnBudget, "a plot names its units, and is sent again only when it changes") {
    const Json plot = ask("graphcal/plots")["plots"].items().at(0);
    CHECK(plot["spec"]["encoding"]["y"]["title"].string() == "Weight (g)");
    CHECK(plot["spec"]["data"]["values"].dump() == R"([{"x":"A","y":1000},{"x":"B","y":500}])");
    const JsonText known = object({{"known", array({plot["id"].string()})}});
    CHECK(ask("graphcal/plots", known)["plots"].items().at(0)["spec"].absent());
    client.change(uri, 2, range(4, 7, 8), "2");
    CHECK(ask("graphcal/plots", known)["plots"].items().at(0)["spec"]);
    client.change(uri, 3, range(4, 7, 8), "@");
    CHECK(ask("graphcal/plots", known)["plots"].items().at(0)["failure"]);
}

TEST_CASE("a classic plot's axis names the unit that its numbers are in") {
    Panel panel(Edition::Classic);
    panel.open(
        "pub index P = { A };\nparam draw: Power[P] = { P.A: 2.0 kW };\n"
        "plot draws = { mark: bar, encode: { x: for p: P { p }, y: for p: P { @draw[p] -> kW } } };\n");
    const Json spec = panel.ask("graphcal/plots")["plots"].items().at(0)["spec"];
    CHECK(spec["encoding"]["y"]["title"].string() == "Power (kW)");
    CHECK(spec["data"]["values"].items().at(0)["y"].integer() == 2);
}

TEST_CASE_FIXTURE(Panel, "an included param is a result, whose default is not its cell") {
    open("dag twice { param x: Int = 1; pub node y: Int = 2 * @x; }\ninclude twice(x: 4) as a;\n");
    CHECK(listed() == "a::x known 4;a::y known 8;");
    CHECK(cells(object({{"name", "a::x"}}), "source") == "-|");
    CHECK(typed("a::x", array(), "2").starts_with("refused"));
}

TEST_CASE_FIXTURE(Panel, "an answer with pending values is followed by a refresh") {
    const char* method = nullptr;
    SUBCASE("values") {
        method = "graphcal/values";
    }
    SUBCASE("grid") {
        method = "graphcal/grid";
    }
    SUBCASE("plots") {
        method = "graphcal/plots";
    }
    client.open(uri,
                "node slow: Dimensionless = sum(for i: Fin(2000) { sum(for j: Fin(1000) { 1.0 }) });\n"
                "plot dot = { mark: point, encode: { x: @slow } };\n");
    const int request = client.post(method, params(object({{"name", "slow"}})));
    client.fire_timers();
    client.work();
    const Json result = client.response(request)["result"];
    CHECK((result["pending"].is_true() || result.dump().find(R"("state":"pending")") != std::string::npos));
    client.settle();
    CHECK(!client.take("graphcal/refresh").empty());
    CHECK(listed() == "slow known 2000000;");
}

}  // namespace
TEST_CASE("the panel, hints and hovers show the cells that have values, and why the others have none") {
    Panel panel(Edition::Alpha43);
    panel.open(
        "pub index P = { A, B, C, D };\n"
        "node m: Int[P] = table[P] { A: 1; B: todo<Int> {}; C: 1 % 0; D: 2 +; };\n");
    const auto view = [] { return object({{"name", "m"}}); };
    CHECK(panel.cells(view()) == "1|-|-|-|");
    CHECK(panel.cells(view(), "state") == "-|unfinished|failed|broken|");
    CHECK(panel.cells(view(), "mark") == "-|TODO|ERROR|?|");
    CHECK(panel.cells(view(), "reason") == "-|unfinished|division by zero|it is lacking or has an error|");
    const Json value = panel.ask("graphcal/values")["values"].items().at(0);
    CHECK(value["state"].string() == "broken");
    CHECK(value["cells"].string() == "{ A: 1, B: TODO, C: ERROR, D: ? }");

    const auto place = [](int line, int character) {
        return object({{"line", line}, {"character", character}});
    };
    const Json hints = panel.ask("textDocument/inlayHint",
                                 object({{"range", object({{"start", place(0, 0)}, {"end", place(2, 0)}})}}));
    CHECK(hints.items().at(0)["label"].string() == "= all 1 [4], 3 missing ⚠");
    CHECK(hints.items().at(1)["label"].string() == "⚠ division by zero");
    const Json hover = panel.ask("textDocument/hover", object({{"position", place(1, 5)}}));
    CHECK(hover["contents"]["value"].string().find("No value at P#C") != std::string_view::npos);
}

}  // namespace graphcal::lsp
