#include "tests/slicing/support.hpp"

using namespace graphcal::slicing::test;

TEST_CASE("indexing is 1-based and column-major") {
    CHECK(result("A(1)") == "1x1: 1");
    CHECK(result("M = [1 2; 3 4]; M(2)") == "1x1: 3");
    CHECK(result("T(2, 3, 4)") == "1x1: 24");
}

TEST_CASE("Index refuses several indices into what is neither a tensor nor an object") {
    CHECK(result("C(1, 2)") == "MATLAB:SliceNonTensor");
    CHECK(result("D = C(3); D{1}") == "1x1: 2");
}

TEST_CASE("Index out of bounds names the subscript and the extent") {
    CHECK(result("A(13)") == "MATLAB:IndexOutOfBounds");
    CHECK(result("A(0)") == "MATLAB:IndexOutOfBounds");
    CHECK(result("A(1, 5)") == "MATLAB:SubscriptOutOfBounds");
    CHECK(message("A(1, 5)") == "index 5 is out of bounds: subscript 2 of the 3x4 array has extent 4");
    CHECK(message("A(13)") == "index 13 is out of bounds: the 3x4 array has 12 elements");
}

TEST_CASE("a colon selects the full range, and end the dimension's length") {
    CHECK(result("T(1, :, 1)") == "1x3: 1 3 5");
    CHECK(result("A(end, end)") == "1x1: 12");
    CHECK(result("A(end, 1)") == "1x1: 3");
}

TEST_CASE("a scalar is one index, and a vector a list of them") {
    CHECK(result("A(2, [4 1 1])") == "1x3: 11 2 2");
    CHECK(result("A([1 2; 3 1], 1)") == "4x1: 1 3 2 1");
}

TEST_CASE("a mask must match its dimension, and its true elements become indices") {
    CHECK(result("A(logical([2 0 -1]), 2)") == "2x1: 4 6");
    CHECK(result("A([true false], 1)") == "MATLAB:IndexShape");
    CHECK(result("A([true false true false], 1)") == "MATLAB:IndexShape");
    CHECK(message("A(1, [true false])") ==
          "the logical mask has 2 elements, but subscript 2 of the 3x4 array has extent 4");
}

TEST_CASE("each selector contributes 1 or its length") {
    CHECK(result("size(T(1, [1 2], 2:4))") == "1x3: 1 2 3");
    CHECK(result("size(T(:, :, 2))") == "1x2: 2 3");
    CHECK(result("A([], :)") == "0x4:");
}

TEST_CASE("in two dimensions (I, scalar) is a column and (scalar, J) a row") {
    CHECK(result("A([1 3], 2)") == "2x1: 4 6");
    CHECK(result("A(2, [1; 3])") == "1x2: 2 8");
}

TEST_CASE("a single result is a scalar number or string") {
    CHECK(result("A(2:2, end)") == "1x1: 11");
    CHECK(result("S(end, 1:1)") == R"(1x1: "c")");
}

TEST_CASE("whole columns and rows") {
    CHECK(result("A(:, 2)") == "3x1: 4 5 6");
    CHECK(result("A(2, :)") == "1x4: 2 5 8 11");
    CHECK(result("A(:, [4 1])") == "3x2: 10 11 12 1 2 3");
    CHECK(result("A([3 1], :)") == "2x4: 3 1 6 4 9 7 12 10");
}

TEST_CASE("string arrays mirror tensors") {
    CHECK(result("S(:, end)") == R"(2x1: "b" "d")");
    CHECK(result(R"(S(S ~= "c"))") == R"(3x1: "a" "b" "d")");
    CHECK(result("S(3, :)") == "MATLAB:IndexOutOfBounds");
}

TEST_CASE("a slice out of bounds is IndexOutOfBounds") {
    for (const char* form : {"A(4, :)", "A(0:2, 1)", "A([1 -1], 1)", "A([1 4], 1)", "A(end-3, 1)",
                             "A(0:end, 1)", "A(1:1e12)", "A([], 5)", "A([1 Inf])"}) {
        CAPTURE(form);
        CHECK(result(form) == "MATLAB:IndexOutOfBounds");
    }
}

TEST_CASE("an index must be a whole number") {
    for (const char* form : {"A(1.5)", "A([1 1.5])", "A(1:0.5:2)", "A([1 NaN])", R"(A("a"))", "A(C)"}) {
        CAPTURE(form);
        CHECK(result(form) == "MATLAB:badsubscript");
    }
}

TEST_CASE("slicing what is neither a tensor nor strings is SliceNonTensor") {
    CHECK(result("C(:, 1)") == "MATLAB:SliceNonTensor");
    CHECK(result("C(1:end)") == "MATLAB:SliceNonTensor");
}

TEST_CASE("one subscript: colon, end, mask and vector") {
    CHECK(result("v(:)") == "5x1: 10 20 30 40 50");
    CHECK(result("T(end)") == "1x1: 24");
    CHECK(result("A(mod(A, 5) == 0)") == "2x1: 5 10");
    CHECK(result("A([true false])") == "MATLAB:IndexShape");
    CHECK(result("A([12 1 12])") == "1x3: 12 1 12");
}

TEST_CASE("a linear result has the subscript's shape, unless both are vectors") {
    CHECK(result("v([1; 2])") == "1x2: 10 20");
    CHECK(result("v([1 2; 3 4])") == "2x2: 10 30 20 40");
    CHECK(result("v([])") == "0x0:");
    CHECK(result("v(v > 99)") == "1x0:");
}

TEST_CASE("ranges up to end honour the sign of the step") {
    CHECK(result("A(1:2:end, 2:end-1)") == "2x2: 4 6 7 9");
    CHECK(result("v(end:-2:end-3)") == "1x2: 50 30");
    CHECK(result("A(1, 4:-1:end-2)") == "1x3: 10 7 4");
    CHECK(result("v(1:-1:end)") == "1x0:");
}

TEST_CASE("a step of 0 in a range up to end is IndexStepZero") {
    CHECK(result("A(1:0:end, 1)") == "MATLAB:IndexStepZero");
    CHECK(result("v(1:0:end-1)") == "MATLAB:IndexStepZero");
    CHECK(result("v(1:0:end) = 1") == "MATLAB:IndexStepZero");
}

TEST_CASE("the last subscript spans the remaining dimensions, and extra ones have extent 1") {
    CHECK(result("T(2, end)") == "1x1: 24");
    CHECK(result("A(2, 2, 1, end)") == "1x1: 5");
    CHECK(result("A(1, 1, [1 1])") == "1x1x2: 1 1");
}

TEST_CASE("end belongs to the nearest array, through calls and arithmetic") {
    CHECK(result("v(A(end, 1))") == "1x1: 30");
    CHECK(result("A(min(end, 9), [1 end/2])") == "1x2: 3 6");
    CHECK(result("1 + [0, v(C{end} - 1 + 0 * end)]") == "1x2: 1 51");
    CHECK(result("A(2, :)(end)") == "1x1: 11");
    CHECK(result("max(end)") == "MATLAB:SyntaxError");
}

TEST_CASE("cell contents by one subscript or two") {
    CHECK(result("C{2}") == "1x1: 4");
    CHECK(result("C{1, 3}") == "1x1: 3");
    CHECK(result("D = {v, {7}}; D{1}(end) + D{2}{1}") == "1x1: 57");
}

TEST_CASE("comma lists are column-major, and expand every cell when indices are omitted") {
    CHECK(result("[C{:, 2:3}]") == "1x4: 2 5 3 6");
    CHECK(result("vertcat(C{:})") == "6x1: 1 4 2 5 3 6");
    CHECK(result("[a, ~, c] = C{:}; [a c]") == "1x2: 1 2");
    CHECK(result("I = {':', 2}; A(I{:})") == "3x1: 4 5 6");
    CHECK(result("C{:} + 1") == "MATLAB:ShapeMismatch");
    CHECK(result("[a, b] = C{1}") == "MATLAB:ShapeMismatch");
}

TEST_CASE("cell errors") {
    CHECK(result(R"(C{"a"})") == "MATLAB:CellIndexType");
    CHECK(result("C{C}") == "MATLAB:CellIndexType");
    CHECK(result("C{7}") == "MATLAB:CellSubscriptOutOfBounds");
    CHECK(result("[C{3, :}]") == "MATLAB:CellSubscriptOutOfBounds");
    CHECK(result("A{1}") == "MATLAB:cellRefFromNonCell");
}

TEST_CASE("long lists and masks take their own loops to the same elements") {
    const std::string start = "B = reshape(1:90000, 300, 300); K = mod((1:5000) * 7919, 90000) + 1; ";
    CHECK(result(start + "isequal(B(K), K)") == "1x1: true");
    CHECK(result(start + "I = 300:-1:1; isequal(B(I, [2 1]), I' + [300 0])") == "1x1: true");
    CHECK(result(start + "isequal(B(mod(B, 7) == 0)', 7:7:90000)") == "1x1: true");
    CHECK(result(start + "B(B > 3) = 0; sum(B(:))") == "1x1: 6");
}
