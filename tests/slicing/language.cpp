// What surrounds the subscripts: literals, operators, functions and printing.

#include "analysis/slicing/arrays/display.hpp"
#include "tests/slicing/support.hpp"

using namespace graphcal::slicing;
using namespace graphcal::slicing::test;

TEST_CASE("spacing separates the elements of a literal") {
    CHECK(result("[1 -2]") == "1x2: 1 -2");
    CHECK(result("[1 - 2, 3-4]") == "1x2: -1 -1");
    CHECK(result("x = 2; [x (3) x' 1e1 .5]") == "1x5: 2 3 2 10 0.5");
    CHECK(result("[1, 2 % a comment\n 3, ...\n 4]") == "2x2: 1 3 2 4");
    CHECK(result(R"(['it''s' "b"])") == R"(1x2: "it's" "b")");
    CHECK(result("[1 2; 3]") == "MATLAB:ShapeMismatch");
}

TEST_CASE("operators have MATLAB's precedence, and broadcast") {
    CHECK(result("[-2^2, 2^-1, 2^3^2, 1:2+1]") == "1x6: -4 0.5 64 1 2 3");
    CHECK(result("2.*[1 2] + [10; 20]") == "2x2: 12 22 14 24");
    CHECK(result("[1 2; 3 4] * [1 1]'") == "2x1: 3 7");
    CHECK(result("~0 == 1 | 0 & 0") == "1x1: true");
    CHECK(result("0 && A(99) || v(end) > 1") == "1x1: true");
    CHECK(result("0:0.1:0.3") == "1x4: 0 0.1 0.2 0.3");
    CHECK(result("A + v") == "MATLAB:ShapeMismatch");
}

TEST_CASE("reductions") {
    CHECK(result("sum(A)") == "1x4: 6 15 24 33");
    CHECK(result("mean(A, 2)") == "3x1: 5.5 6.5 7.5");
    CHECK(result(R"(sum(T, "all"))") == "1x1: 300");
    CHECK(result("[m, i] = max([NaN 3 9 9]); [m i]") == "1x2: 9 3");
    CHECK(result("min(A, [], 2)") == "3x1: 1 2 3");
    CHECK(result("[any(v > 40) all(v > 40) all([])]") == "1x3: true false true");
    CHECK(result("[r, c] = find(A == 8); [r c]") == "1x2: 2 3");
}

TEST_CASE("shapes") {
    CHECK(result("[r, c] = size(T); [r c numel(T) ndims(T)]") == "1x4: 2 12 24 3");
    CHECK(result("size(reshape(T, [], 8))") == "1x2: 3 8");
    CHECK(result("cat(3, zeros(1, 2), ones(1, 2))") == "1x2x2: 0 0 1 1");
    CHECK(result("reshape(A, 5, [])") == "MATLAB:ShapeMismatch");
}

TEST_CASE("a function has its own variables, and may follow its call") {
    CHECK(result("f(v); v(1)\nfunction x = f(x)\n x(1) = 0;\nend") == "1x1: 10");
    CHECK(result("function x = f(), x = A; end; f") == "MATLAB:UndefinedFunction");
    CHECK(result("function [a, b] = f(), a = 1; end; [x, y] = f") == "MATLAB:unassignedOutputs");
    CHECK(result("function a = f(), a = 1; end; [x, y] = f") == "MATLAB:TooManyOutputs");
    CHECK(result("function a = f(x), a = 1; end; f(1, 2)") == "MATLAB:TooManyInputs");
}

TEST_CASE("what is missing is named") {
    CHECK(message("for i = 1:3, end") == "this is a console for tables, and has no `for`");
    CHECK(message("f = @(x) x") == "this console has no function handles");
    CHECK(message("A / A").find("matrix division") != std::string::npos);
    CHECK(message("fft(v)").find("`fft`") != std::string::npos);
    CHECK(message("sqrt(-1)").find("complex") != std::string::npos);
}

TEST_CASE("limits fail cleanly") {
    CHECK(result("zeros(1e6)") == "MATLAB:array:SizeLimitExceeded");
    CHECK(result("ones(2e9, 2e9, 2e9)") == "MATLAB:array:SizeLimitExceeded");
    CHECK(result("1:Inf") == "MATLAB:array:SizeLimitExceeded");
    CHECK(result(std::string(10000, '(')) == "MATLAB:recursionLimit");
    CHECK(result("A" + std::string(10000, '\'')) == "MATLAB:recursionLimit");
    CHECK(result("function x = f(), x = f(); end; f") == "MATLAB:recursionLimit");
    std::string nesting;
    for (int level = 0; level < 200; ++level) nesting += "C{1} = C;";
    CHECK(result(nesting) == "MATLAB:recursionLimit");
}

TEST_CASE("a console can tell that more input is due") {
    const Session session;
    for (const char* open : {"[1 2\n", "A(1,\n", "1 + ...\n", "function f()\n"})
        CHECK_FALSE(session.is_complete(open));
    for (const char* closed : {"[1 2]\n", "1 +\n", ")\n", "\n"}) CHECK(session.is_complete(closed));
}

TEST_CASE("values print aligned, a page at a time") {
    const Numbers numbers = Numbers::of({2, 2}, std::vector{1.0, -20.0, 0.5, 4.0});
    CHECK(display("x", numbers) == "x =\n     1   0.5\n   -20     4\n");
    CHECK(display("x", numbers.reshaped(Shape({1, 2, 2}))) ==
          "x(:, :, 1) =\n   1   -20\nx(:, :, 2) =\n   0.5   4\n");
    CHECK(display("x", Value()) == "x = empty 0x0 double\n");
    CHECK(display("x", Cells::scalar(numbers)) == "x = {2x2 double}\n");
}
