// Which form compiles to which instruction, and what each finds on the stack.

#include "tests/slicing/support.hpp"

using namespace graphcal::slicing::test;

TEST_CASE("numeric scalar indices compile to Index and StoreIndex") {
    CHECK(emits("A(2, 3)", "Index(2)"));
    CHECK(emits("i = 2; A(i + 1)", "Index(1)"));
    CHECK(emits("A(2, 3) = 0", "StoreIndex(2) -> A"));
}

TEST_CASE("colon, end, ranges, vectors and masks compile to IndexSlice and StoreSlice") {
    for (const std::string form :
         {"A(:, 1)", "A(end, 1)", "A(1:2, 1)", "A([1 2], 1)", "A(A > 1)", "A(true)", "A(v)", "A(end/2)"}) {
        CAPTURE(form);
        CHECK(emits(form, "IndexSlice("));
        CHECK(emits(form + " = 0", "StoreSlice("));
    }
    CHECK(emits("T(:, 2, end)", "IndexSlice(dims=3, numeric_count=1, colon_mask=0b1, end_mask=0b100)"));
}

TEST_CASE("end - k compiles to IndexSliceEx and StoreSliceEx") {
    CHECK(emits("A(end-1, 2)",
                "IndexSliceEx(dims=2, numeric_count=2, colon_mask=0b0, end_mask=0b0, end_offsets=[(0, 1)])"));
    CHECK(emits("A(end-1, :) = 0", "StoreSliceEx("));
}

TEST_CASE("an end offset names a position among the numerics, skipping colon and end") {
    CHECK(
        emits("T(:, end, end-3)",
              "IndexSliceEx(dims=3, numeric_count=1, colon_mask=0b1, end_mask=0b10, end_offsets=[(0, 3)])"));
    CHECK(result("T(:, end, end-3)") == "2x1: 5 6");
    CHECK(result("T(2, :, end-1)") == "1x3: 14 16 18");
}

TEST_CASE("a range up to end - k compiles to IndexRangeEnd and StoreRangeEnd, with their parameters") {
    const std::string parameters =
        "(dims=3, numeric_count=0, colon_mask=0b10, end_mask=0b0, range_dims=[0, 2], range_has_step=[false, "
        "true], end_offsets=[0, 1])";
    CHECK(emits("T(1:end, :, 1:2:end-1)", "IndexRangeEnd" + parameters));
    CHECK(emits("T(1:end, :, 1:2:end-1) = 0", "StoreRangeEnd" + parameters));
}

TEST_CASE("ranges are pushed in order of dimension, before the numerics") {
    CHECK(compiled("T(2, 1:end, 3:4:end);")
              .starts_with("LoadVar(T) LoadConst(1) LoadConst(3) LoadConst(4) LoadConst(2) IndexRangeEnd("));
}

TEST_CASE("one subscript takes the compact Index1DRangeEnd and StoreSlice1DRangeEnd") {
    CHECK(compiled("v(2:end-1);") ==
          "LoadVar(v) LoadConst(2) Index1DRangeEnd(has_step=false, offset=1) Answer(silent)");
    CHECK(compiled("v(1:2:end-1) = 9;") ==
          "LoadVar(v) LoadConst(1) LoadConst(2) LoadConst(9) StoreSlice1DRangeEnd(has_step=true, offset=1) "
          "-> v");
}

TEST_CASE("a gather pushes the base and then the indices, whose order the VM restores") {
    CHECK(compiled("A(1, 3);") == "LoadVar(A) LoadConst(1) LoadConst(3) Index(2) Answer(silent)");
    CHECK(result("A(1, 3)") == "1x1: 7");
}

TEST_CASE("a scatter pushes the base, the indices and then the value") {
    CHECK(compiled("A(1, 3) = 2;") == "LoadVar(A) LoadConst(1) LoadConst(3) LoadConst(2) StoreIndex(2) -> A");
    CHECK(result("A(1, 3) = 2; A(1, :)") == "1x4: 1 4 2 10");
}

TEST_CASE("cell contents compile to IndexCell and IndexCellExpand") {
    CHECK(emits("C{2}", "IndexCell(1)"));
    CHECK(emits("C{1, end}", "IndexCell(2)"));
    CHECK(emits("[a, b] = C{:, 1}", "IndexCellExpand(2, 2)"));
    CHECK(emits("C{:}", "IndexCellExpand(0, all)"));
}

TEST_CASE("a comma list stored into a slice is packed to a row or a column") {
    CHECK(emits("A(1, 1:3) = C{1, :}", "IndexCellExpand(2, all) PackToRow(all) StoreSlice("));
    CHECK(emits("A(:, 1) = C{1, :}", "IndexCellExpand(2, all) PackToCol(all) StoreSlice("));
    CHECK(emits("A(1, 1:3) = [C{1, :}]", "IndexCellExpand(2, all) PackToRow(all) StoreSlice("));
    CHECK(result("A(:, 1) = C{2, :}; A(:, 1)") == "3x1: 4 5 6");
}

TEST_CASE("a user function as an argument expands through CallFunctionMulti, and packs") {
    const std::string functions =
        "function [a, b] = f(x), a = x; b = -x; end; function d = g(p, q), d = p - q; end; ";
    CHECK(emits(functions + "g(f(2))", "CallFunctionMulti(f, 1, 2) CallFunctionMulti(g, 2, all)"));
    CHECK(result(functions + "g(f(2))") == "1x1: 4");
    CHECK(emits(functions + "packrow(f(2))", "CallFunctionMulti(f, 1, 2) PackToRow(2)"));
    CHECK(emits(functions + "packcol(f(2))", "CallFunctionMulti(f, 1, 2) PackToCol(2)"));
    CHECK(result(functions + "A(1:2, 1) = packcol(f(2)); A(:, 1)") == "3x1: 2 -2 3");
    // A call that is complete in MATLAB means what it does there.
    CHECK(result(functions + "g(f(2), f(3))") == "1x1: -1");
    CHECK(result(functions + "min(f(2))") == "1x1: 2");
}

TEST_CASE("cells expand at call sites through Call*ExpandMulti and ArgSpec") {
    CHECK(emits("horzcat(0, C{:}, C{1, :})",
                "CallBuiltinExpandMulti(horzcat, [value, expand_all, expand(2)], all)"));
    CHECK(result("horzcat(0, C{:}, C{1, :})") == "1x10: 0 1 4 2 5 3 6 1 2 3");
    const std::string call = "function [s, d] = f(a, b), s = a + b; d = a - b; end; [s, d] = f(C{:, 2})";
    CHECK(emits(call, "CallFunctionExpandMulti(f, [expand(2)], 2)"));
    CHECK(result(call) == "1x1: -3");
}
