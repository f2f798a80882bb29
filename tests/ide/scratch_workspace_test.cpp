#include "analysis/edit/scratch_workspace.hpp"

#include <doctest/doctest.h>

#include "tests/support/fixture.hpp"

namespace graphcal {
namespace {

TEST_CASE("an offset map follows several rounds of edits") {
    const std::string original = "one two three";
    const std::vector<TextEdit> first{{{0, 3}, "1"}, {{8, 8}, "and "}};
    const std::vector<TextEdit> second{{{1, 2}, ", "}, {{15, 15}, "!"}};
    const std::string present = edited(edited(original, first), second);
    REQUIRE(present == "1, two and three!");
    OffsetMap map(original.size());
    map.apply(first);
    map.apply(second);

    CHECK(map.moved(0) == 0);
    CHECK(map.moved(4) == present.find("two"));
    CHECK(map.moved(8) == present.find("three"));
    CHECK(map.origin({3, 6}).of(original) == "two");
    CHECK(map.origin({0, 1}).of(original) == "one ");
    CHECK(map.origin({7, 10}) == Span{8, 8});
    CHECK(map.changes(present) == std::vector<TextEdit>{{{0, 4}, "1, "}, {{8, 8}, "and "}, {{13, 13}, "!"}});
}

TEST_CASE("an offset map keeps the place where two edits meet") {
    OffsetMap map(6);
    map.apply({{{0, 3}, "a"}, {{3, 6}, "bb"}});
    CHECK(map.moved(3) == 1);
    CHECK(map.moved(6) == 3);
}

TEST_CASE("a scratch workspace reports only new errors, and leaves the real one alone") {
    const std::string text = "node a: Int = 1;\nnode b: Int = @missing;\n";
    testing::Fixture fixture(text, Edition::Latest);
    File& real = fixture.file();
    ScratchWorkspace scratch(real.database(), {{real.path(), {{{14, 15}, "100"}}}});
    CHECK_FALSE(scratch.new_error(real));

    scratch.apply(real.path(), {{{14, 17}, "true"}});
    CHECK(scratch.new_error(real));
    CHECK(scratch.changes(real.path()) == std::vector<TextEdit>{{{14, 15}, "true"}});
    CHECK(real.source().text() == text);
}

}  // namespace
}  // namespace graphcal
