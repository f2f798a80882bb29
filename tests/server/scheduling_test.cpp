#include <fmt/format.h>

#include "tests/server/test_client.hpp"

namespace graphcal::lsp {
namespace {

// A client with a model that is too much work to evaluate between messages.
struct Slow {
    Slow() {
        client.start();
        client.settle();
        client.open(uri,
                    "param k: Dimensionless = 1.0;\n"
                    "node big: Dimensionless = sum(for i: Fin(2000) { sum(for j: Fin(1000) { @k + 0.0 * "
                    "to_float(to_int(i) * to_int(j)) }) });\n"
                    "assert small = @big < 5.0;\n"
                    "node other: Int = 1 + 2;\n");
        client.work();
        REQUIRE(!client.background.empty());
    }

    TestClient client;
    std::string uri = client.uri("a.gcl");
};

TEST_CASE("each latest version is published, even unchanged, and overtaken ones are not") {
    TestClient client;
    client.start();
    const std::string uri = client.uri("a.gcl");
    client.open(uri, "node a: Int = 1 * 1;");
    client.work();
    client.change(uri, 2, range(0, 14, 15), "2");
    client.work();
    client.change(uri, 3, range(0, 14, 15), "x");
    client.change(uri, 4, range(0, 14, 15), "4");
    CHECK(labels(client.response(client.post(hints, all_lines(uri)))) == "= 4;");
    client.work();
    CHECK(client.published(uri) == "1: 2: 4:");
    CHECK(client.take("workspace/inlayHint/refresh").empty());
}

TEST_CASE("an edit costs what it changes") {
    TestClient client;
    client.start();
    const std::string uri = client.uri("a.gcl");
    std::string text;
    for (int each = 0; each < 100; ++each)
        text += fmt::format("param p{0:02}: Int = 1;\nnode n{0:02}: Int = @p{0:02};\n", each);
    client.open(uri, text);
    client.settle();
    WorkCounts& work = client.server.session().workspace.work();
    work = {};
    client.change(uri, 2, range(100, 17, 18), "2");
    client.ask(hints, all_lines(uri));
    CHECK(work.lowered == 1);
    CHECK(work.evaluated == 2);
}

TEST_CASE_FIXTURE(Slow, "a short evaluation is waited for, by all but navigation") {
    const int request = client.post(hints, all_lines(uri));
    CHECK(client.response(client.post("textDocument/hover", at(uri, 1, 5)))["result"]);
    client.work();
    CHECK(!client.response(request));
    CHECK(client.published(uri).empty());
    client.settle();
    CHECK(client.published(uri) == "1:A001");
    CHECK(labels(client.response(request)) == "= 2000000;✗ FAIL;= 3;");
    CHECK(client.take("workspace/inlayHint/refresh").empty());
}

TEST_CASE_FIXTURE(Slow, "a long evaluation is published separately, and delays nothing twice") {
    const int request = client.post(hints, all_lines(uri));
    client.fire_timers();
    CHECK(client.published(uri) == "1:");
    CHECK(labels(client.response(request)).starts_with("= …;= …;"));
    client.change(uri, 2, range(3, 18, 19), "4");
    client.work();
    CHECK(client.published(uri) == "2:");
    client.settle();
    CHECK(client.published(uri) == "2:A001");
    CHECK(!client.take("workspace/inlayHint/refresh").empty());
}

TEST_CASE_FIXTURE(Slow, "an edit answers what waited, and replaces the evaluation") {
    const int request = client.post(hints, all_lines(uri));
    client.change(uri, 2, range(0, 25, 26), "0");
    CHECK(labels(client.response(request)).starts_with("= …;"));
    CHECK(labels(client.ask(hints, all_lines(uri))) == "= 0;✓ PASS;= 3;");
    CHECK(client.published(uri) == "2:");
}

TEST_CASE_FIXTURE(Slow, "a waiting request can be cancelled, and none outlives a shutdown") {
    const int first = client.post(hints, all_lines(uri));
    const int second = client.post(hints, all_lines(uri));
    client.notify("$/cancelRequest", object({{"id", first}}));
    CHECK(error_of(client.response(first)) == -32800);
    CHECK(!client.response(second));
    client.ask("shutdown", {});
    CHECK(error_of(client.response(second)) == -32800);
}

TEST_CASE_FIXTURE(Slow, "an evaluation that ends just as it is overtaken leaves no trace") {
    // Its thread is through, and the loop has yet to hear of it.
    const auto [task, done] = client.background.front();
    client.background.pop_front();
    task();
    SUBCASE("by an edit") {
        client.change(uri, 2, range(0, 25, 26), "0");
        done();
        CHECK(labels(client.ask(hints, all_lines(uri))) == "= 0;✓ PASS;= 3;");
        CHECK(client.published(uri) == "2:");
    }
    SUBCASE("by an edit whose own evaluation ends first") {
        client.change(uri, 2, range(0, 25, 26), "0");
        client.settle();
        done();
        CHECK(labels(client.ask(hints, all_lines(uri))) == "= 0;✓ PASS;= 3;");
        CHECK(client.published(uri) == "2:");
    }
    SUBCASE("by a cancellation") {
        const int request = client.post(hints, all_lines(uri));
        client.notify("$/cancelRequest", object({{"id", request}}));
        done();
        client.settle();
        CHECK(error_of(client.response(request)) == -32800);
        CHECK(client.published(uri) == "1:A001");
    }
    SUBCASE("by closing") {
        client.notify("textDocument/didClose", document(uri));
        done();
        client.settle();
        CHECK(client.published(uri) == ":");
    }
    SUBCASE("by a shutdown") {
        client.post("shutdown", {});
        client.inbox.clear();
        done();
        client.fire_timers();
        client.settle();
        CHECK(client.inbox.empty());
    }
}

TEST_CASE_FIXTURE(Slow, "a cancellation that comes after the answer, or names another id, does nothing") {
    const int request = client.post(hints, all_lines(uri));
    client.notify("$/cancelRequest", object({{"id", std::to_string(request)}}));
    client.settle();
    client.notify("$/cancelRequest", object({{"id", request}}));
    CHECK(error_of(client.response(request)) == 0);
}

}  // namespace
}  // namespace graphcal::lsp
