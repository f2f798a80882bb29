// The console's functions on small arrays. A result lists its elements column by column.

#include "tests/slicing/support.hpp"

using namespace graphcal::slicing::test;

TEST_CASE("products, running sums and counts") {
    CHECK(result("prod([1 2; 3 4])") == "1x2: 3 8");
    CHECK(result("prod([1 2; 3 4], 2)") == "2x1: 2 12");
    CHECK(result("cumsum([1 2 3])") == "1x3: 1 3 6");
    CHECK(result("cumsum([1 2; 3 4])") == "2x2: 1 4 2 6");
    CHECK(result("cumsum([1 2; 3 4], 2)") == "2x2: 1 3 3 7");
    CHECK(result("nnz([0 2; -1 0])") == "1x1: 2");
}

TEST_CASE("functions of each element") {
    CHECK(result("abs([-1.5 2])") == "1x2: 1.5 2");
    CHECK(result("floor([-1.5 2.5])") == "1x2: -2 2");
    CHECK(result("ceil([-1.5 2.5])") == "1x2: -1 3");
    CHECK(result("round([-1.5 2.5])") == "1x2: -2 3");
    CHECK(result("fix([-1.5 2.5])") == "1x2: -1 2");
    CHECK(result("isnan([nan inf 1])") == "1x3: true false false");
    CHECK(result("colon(1, 2, 6)") == "1x3: 1 3 5");
}

TEST_CASE("sizes and rearrangements") {
    CHECK(result("[length(zeros(2, 5)), length(zeros(0, 5))]") == "1x2: 5 0");
    CHECK(result("[isempty(zeros(0, 5)), isempty(1)]") == "1x2: true false");
    CHECK(result("squeeze(reshape(1:6, 2, 1, 3))") == "2x3: 1 2 3 4 5 6");
    CHECK(result("permute([1 2 3; 4 5 6], [2 1])") == "3x2: 1 2 3 4 5 6");
    CHECK(result("repmat([1 2], 2, 2)") == "2x4: 1 1 2 2 1 1 2 2");
    CHECK(result("[x, y] = deal(1, 2); [y x]") == "1x2: 2 1");
    CHECK(result("[x, y] = deal(7); [y x]") == "1x2: 7 7");
}
