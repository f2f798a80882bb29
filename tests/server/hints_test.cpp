#include "tests/server/test_client.hpp"

namespace graphcal::lsp {
namespace {

const char* const long_list =
    "node a: Int[Fin(20)] = for i: Fin(20) { 100 + to_int(i) };\nnode b: Int = 1 + 1;\n";

TEST_CASE("a hint's tooltip is resolved, unless the document has changed since") {
    TestClient client;
    client.start(R"({"textDocument": {"inlayHint": {"resolveSupport": {"properties": ["tooltip"]}}}})");
    const std::string uri = client.uri("a.gcl");
    client.open(uri, long_list);
    const Json hint = client.ask(hints, all_lines(uri))["result"].items().at(0);
    CHECK(hint["tooltip"].absent());
    const auto resolved = [&] {
        return client.ask("inlayHint/resolve", JsonText::verbatim(hint.dump()))["result"];
    };
    CHECK(resolved()["label"].string() == hint["label"].string());
    CHECK(resolved()["tooltip"].string().find("111") != std::string_view::npos);
    client.change(uri, 2, range(0, 0, 0), "\n");
    CHECK(resolved()["tooltip"].absent());
}

TEST_CASE("a client that cannot resolve gets the tooltips of shortened hints at once") {
    TestClient client;
    client.start("{}");
    client.open(client.uri("a.gcl"), long_list);
    const std::vector<Json> all = client.ask(hints, all_lines(client.uri("a.gcl")))["result"].items();
    CHECK(all.at(0)["tooltip"].string().find("111") != std::string_view::npos);
    CHECK(all.at(1)["tooltip"].absent());
}

TEST_CASE("the width and the place of hints are settings, and a wrong one is reported") {
    TestClient client;
    client.start();
    const std::string uri = client.uri("a.gcl");
    client.open(uri, long_list);
    const auto first_hint = [&](const JsonText& section) {
        client.notify("workspace/didChangeConfiguration",
                      object({{"settings", object({{"graphcal", object({{"inlayHints", section}})}})}}));
        return client.ask(hints, all_lines(uri))["result"].items().at(0);
    };
    CHECK(first_hint(object({{"maximumLength", 200}}))["label"].string().ends_with("118, 119]"));
    CHECK(first_hint(object({{"position", "endOfLine"}}))["position"]["character"].integer() == 58);
    CHECK(client.take("window/showMessage").empty());
    const JsonText wrong =
        object({{"position", 1}, {"maximumLength", JsonText::verbatim("20.5")}, {"windowWidth", -1}});
    CHECK(first_hint(wrong).dump() == first_hint(object()).dump());
    CHECK(client.take("window/showMessage").size() == 3);
}

TEST_CASE("the last value is kept for each open document, unless that is turned off") {
    for (const bool kept : {true, false}) {
        TestClient client;
        client.start(TestClient::full_capabilities, object({{"inlayHints", object({{"lastValues", kept}})}}));
        const std::string uri = client.uri("a.gcl");
        client.open(uri, "node a: Int = 1 + 1;");
        CHECK(labels(client.ask(hints, all_lines(uri))) == "= 2;");
        client.change(uri, 2, range(0, 18, 19), "");
        CHECK(labels(client.ask(hints, all_lines(uri))) == (kept ? "was 2;" : ""));
    }
}

}  // namespace
}  // namespace graphcal::lsp
