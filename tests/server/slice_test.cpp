#include "tests/server/test_client.hpp"

namespace graphcal::lsp {
namespace {

const char* const method = "graphcal/slice";
const char* const runaway = "A = ones(2000); A * A * A * A * A * A * A * A * A * A;";

struct Sliced {
    Sliced() {
        client.start();
        client.open(uri,
                    "pub index P = { A, B };\n"
                    "param draw: Power[P] = { P#A: 1.0 kW, P#B: 2.0 W * 2.0 };\n"
                    "node total: Power = sum(@draw) -> W;\n");
        client.settle();
    }

    JsonText params(const char* code, bool force = false) const {
        return object({{"textDocument", object({{"uri", uri}})}, {"code", code}, {"force", force}});
    }
    Json slice(const char* code, bool force = false) {
        return client.ask(method, params(code, force))["result"];
    }

    TestClient client;
    std::string uri = client.uri("unsaved.gcl");
};

TEST_CASE_FIXTURE(Sliced, "a slice of an unsaved buffer has its labels and unit") {
    const Json result = slice("draw(\"A\")");
    CHECK(result["values"].dump() ==
          R"([{"axes":[{"labels":["A"],"name":"P"}],"data":[1],"name":"ans","size":[1,1],"unit":"kW"}])");
    CHECK(result["text"].string() == "ans =\n   P\n   A   1 kW\n");
    CHECK(result["edit"].absent());
}

TEST_CASE_FIXTURE(Sliced, "a store comes back as an edit, and leaves the server's values alone") {
    const Json result = slice("draw(1) = 500 W;");
    const Json edits = result["edit"]["documentChanges"].items().at(0)["edits"];
    CHECK(
        edits.dump() ==
        R"([{"newText":"0.5","range":{"end":{"character":33,"line":1},"start":{"character":30,"line":1}}}])");
    const Json change = result["whatIfs"].items().at(0)["changes"].items().at(0);
    CHECK(change["elements"].dump() == R"([{"after":"504 W","before":"1004 W","name":"total"}])");
    CHECK(slice("total")["text"].string() == "total = 1004 W\n");
}

TEST_CASE_FIXTURE(Sliced, "a buffer with no file gets its edit too") {
    uri = "untitled:one";
    client.open(uri, "param a: Mass = 1.0 kg;");
    CHECK(slice("a = 500 g;")["edit"].is_object());
}

TEST_CASE_FIXTURE(Sliced, "a failed statement, or a formula, gives no edit") {
    const Json failed = slice("draw(1) = 2 W;\ndraw(3)");
    CHECK(failed["error"]["identifier"].string() == "MATLAB:IndexOutOfBounds");
    CHECK(failed["error"]["line"].integer() == 2);
    CHECK(failed["edit"].absent());
    CHECK(slice("draw(2) = 2 W;")["editError"]["identifier"].string() == "Graphcal:Formula");
    CHECK(slice("draw(2) = 2 W;", true)["edit"].is_object());
    CHECK(slice("zeros(1000)")["error"]["identifier"].string() == "MATLAB:array:SizeLimitExceeded");
    CHECK(error_of(client.ask(method, document(uri))) == -32602);
}

TEST_CASE_FIXTURE(Sliced, "a long slice holds nothing up, and ends by cancellation, an edit or the clock") {
    const int id = client.post(method, params(runaway));
    CHECK(client.response(client.post("textDocument/hover", at(uri, 2, 6)))["result"].is_object());
    SUBCASE("cancellation") {
        client.notify("$/cancelRequest", object({{"id", id}}));
        client.settle();
        CHECK(error_of(client.response(id)) == -32800);
    }
    SUBCASE("an edit") {
        client.change(uri, 2, range(0, 0, 0), " ");
        client.settle();
        CHECK(error_of(client.response(id)) == -32801);
    }
    SUBCASE("the clock") {
        client.fire_timers();
        client.settle();
        CHECK(client.response(id)["result"]["error"]["identifier"].string() == "MATLAB:Interrupted");
    }
}

}  // namespace
}  // namespace graphcal::lsp
