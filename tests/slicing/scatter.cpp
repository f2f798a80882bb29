#include "tests/slicing/support.hpp"

using namespace graphcal::slicing;
using namespace graphcal::slicing::test;

TEST_CASE("a store selects exactly what the gather of the same form does") {
    for (const std::string form :
         {"(2, 3)", "(:, end)", "(end-1, [1 3])", "(1:2:end, 2:end-1)", "(2:3:end-1)", "(B > 7)"}) {
        CAPTURE(form);
        CHECK(result(fmt::format("B = A; A{0} = 0; isequal(find(A == 0), reshape(B{0}, [], 1))", form)) ==
              "1x1: true");
    }
}

TEST_CASE("a scalar is broadcast to every selected element") {
    CHECK(result("A(1:2, [1 4]) = 0") == "3x4: 0 0 3 4 5 6 7 8 9 0 0 12");
}

TEST_CASE("a tensor is broadcast along its extents of 1") {
    CHECK(result("A(1:2, 1:2) = [-1; -2]") == "3x4: -1 -2 3 -1 -2 6 7 8 9 10 11 12");
    CHECK(result("A(:, 1:2) = [-1 -2]") == "3x4: -1 -1 -1 -2 -2 -2 7 8 9 10 11 12");
    CHECK(result("T(:, 1:2, 1:2) = reshape(-(1:4), 2, 1, 2); T(1:12)") ==
          "1x12: -1 -2 -1 -2 5 6 -3 -4 -3 -4 11 12");
}

TEST_CASE("whole columns and rows are stored, in either orientation") {
    CHECK(result("A(:, 2) = [0 -1 -2]") == "3x4: 1 2 3 0 -1 -2 7 8 9 10 11 12");
    CHECK(result("A(2, :) = -(1:4)") == "3x4: 1 -1 3 4 -2 6 7 -3 9 10 -4 12");
}

TEST_CASE("one subscript matches by element count, and the last of repeated indices wins") {
    CHECK(result("v(1:4) = [1 2; 3 4]") == "1x5: 1 3 2 4 50");
    CHECK(result("v([1 1]) = [7 8]") == "1x5: 8 20 30 40 50");
    CHECK(result("v(1:4) = [1 2]") == "MATLAB:ShapeMismatch");
}

TEST_CASE("strings take a string, a string array or converted numbers") {
    CHECK(result(R"(S(1, :) = "x")") == R"(2x2: "x" "c" "x" "d")");
    CHECK(result(R"(S(:, :) = ["p" "q"])") == R"(2x2: "p" "p" "q" "q")");
    CHECK(result("S(:) = [42 0.5 pi -1234.56789]") == R"(2x2: "42" "0.5" "3.1416" "-1234.5679")");
    CHECK(result(R"(A(1) = "x")") == "MATLAB:UnableToConvert");
}

TEST_CASE("a number makes a logical array numeric") {
    CHECK(result("m = [true false]; m(2) = 5") == "1x2: 1 5");
    CHECK(result("v(1) = true") == "1x5: 1 20 30 40 50");
}

TEST_CASE("store errors") {
    CHECK(result("A(4, 1) = 0") == "MATLAB:IndexOutOfBounds");
    CHECK(result("v(end+1) = 0") == "MATLAB:IndexOutOfBounds");
    CHECK(result("A(:, 1:2) = ones(2)") == "MATLAB:ShapeMismatch");
    CHECK(message("A(:, 1:2) = ones(2)") ==
          "cannot store a 2x2 double into a 3x2 selection: subscript 1 selects 3, but the value has extent 2 "
          "there");
    CHECK(result("C(:, 1) = 0") == "MATLAB:SliceNonTensor");
    CHECK(result("fresh(1) = 0") == "MATLAB:UndefinedFunction");
}

TEST_CASE("end arithmetic applies before a store, which still broadcasts") {
    CHECK(result("A(end-1, end-2) = 0") == "3x4: 1 2 3 4 0 6 7 8 9 10 11 12");
    CHECK(result("A(2:end, 1:2:end-1) = [0 -1]") == "3x4: 1 0 0 4 5 6 7 -1 -1 10 11 12");
    CHECK(result("v(4:-2:end-3) = [1 2]") == "1x5: 10 2 30 1 50");
}

TEST_CASE("a failed store changes nothing") {
    Session session;
    result(session, "m = [true false true];");
    for (const char* store :
         {"m([1 4]) = 7", "m(1:2) = [7 8 9]", "m([1 1.5]) = 7", "m(1) = {7}", "m(7) = []"}) {
        CHECK(result(session, store).starts_with("MATLAB:"));
        CHECK(result(session, "m") == "1x3: true false true");
    }
}

TEST_CASE("a store into an unshared array does not copy it") {
    Session session;
    define_examples(session);
    const auto elements = [&] { return session.variables().at("A").as<Numbers>()->begin(); };
    const double* before = elements();
    for (const char* source :
         {"A(1) = 0", "A(:, 1) = 0", "A(end-1, :) = A(1, :)", "A(2:end) = 1", "A(1:end, 1) = 2",
          "A(A > 1) = 3", "c = A(:, 1); A(1) = 4", "A(99) = 0", "A(2) = 0"}) {
        CAPTURE(source);
        result(session, source);
        CHECK(elements() == before);
    }
}

TEST_CASE("a store leaves other holders of the elements alone") {
    CHECK(result("w = v; w(1) = 0; v") == "1x5: 10 20 30 40 50");
    CHECK(result("v(end:-1:1) = v") == "1x5: 50 40 30 20 10");
    CHECK(result("p = [2 3 1]; p(p) = [7 8 9]") == "1x3: 9 7 8");
}

TEST_CASE("stores into cells, nested and several at once") {
    CHECK(result("C{2} = v; C{2}(end) = 0; C{2}") == "1x5: 10 20 30 40 0");
    CHECK(result("[v(end), C{1}] = size(A); [v(end) C{1}]") == "1x2: 3 4");
    CHECK(result("I = {1, 2}; A(I{:}) = 0; A(1, :)") == "1x4: 1 0 7 10");
    CHECK(result("C{:} = 1") == "MATLAB:ShapeMismatch");
}

TEST_CASE("storing [] deletes") {
    CHECK(result("A(:, [1 end]) = []") == "3x2: 4 5 6 7 8 9");
    CHECK(result("v(v > 25) = []") == "1x2: 10 20");
    CHECK(result("A(1, 1) = []") == "MATLAB:ShapeMismatch");
}

TEST_CASE("a long column is filled up to its ends and no further") {
    CHECK(result("Z = zeros(301, 3); Z(2:end, 2) = -7.5; [sum(Z), Z(1, 2)]") == "1x4: 0 -2250 0 0");
}
