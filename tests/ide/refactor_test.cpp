#include <fmt/format.h>

#include "tests/ide/action_bench.hpp"

namespace graphcal::ide {
namespace {

constexpr std::string_view refactor_inputs =
    "pub index I = { A, B };\nparam m: Mass = 2.0 kg;\nparam v: Velocity = 3.0 m/s;\nparam k: Dimensionless "
    "= 0.0;\n";

std::string refactored(ActionKind kind, std::string_view text, std::string_view selected, Edition edition) {
    std::string result = ActionBench(fmt::format("{}{}", refactor_inputs, text), edition)
                             .refactor(kind, selected, refactor_inputs);
    return result.starts_with(refactor_inputs) ? result.substr(refactor_inputs.size()) : result;
}

std::string extracted(std::string_view text, std::string_view selected, Edition edition = Edition::Latest) {
    return refactored(ActionKind::Extract, text, selected, edition);
}

// Inlines the node `z`.
std::string inlined(std::string_view text, Edition edition = Edition::Latest) {
    return refactored(ActionKind::Inline, text, "z", edition);
}

TEST_CASE("an expression becomes a typed node above its declaration") {
    for (const Edition edition : all_editions) {
        CHECK(extracted("// Kinetic\nnode e: Energy = 0.5 * (@m * @v * @v);\n", "(@m * @v * @v)", edition) ==
              "node e_part: Energy = @m * @v * @v;\n// Kinetic\nnode e: Energy = 0.5 * @e_part;\n");
        CHECK(extracted("node e: Energy = @m * @v * @v + 1.0 J;", "@m * @v", edition) ==
              "node e_part: Velocity * Mass = @m * @v;\nnode e: Energy = @e_part * @v + 1.0 J;");
        CHECK_HOLDS(extracted("node t: Mass = sum(for i: I { @m });", "for i: I { @m }", edition),
                    "t_part: Mass[I] = for");
        CHECK_HOLDS(extracted("const node c: Int = 1 + 2 * 3; node c_part: Int = 1;", "2 * 3", edition),
                    "const node c_part_2: Int = 2 * 3;");
        CHECK_HOLDS(extracted("param a: Mass[I], param b: Int[I] = table[I, (_, _)] { : _, _; A: 1.0 kg, 2 + "
                              "3; B: 2.0 kg, 4; };",
                              "2 + 3", edition),
                    "node b_part: Int = 2 + 3;\nparam a");
    }
}

TEST_CASE("an extraction keeps indentation and line ends") {
    ActionBench bench("dag d {\r\n\tnode x: Int =\r\n\t\t2 * (1 +\r\n\t\t\t3);\r\n}\r\n");
    CHECK(bench.refactor(ActionKind::Extract, "1 +") ==
          "dag d {\r\n\tnode x_part: Int = 1 +\r\n\t\t3;\r\n\tnode x: Int =\r\n\t\t2 * @x_part;\r\n}\r\n");
}

TEST_CASE("a selection grows to what is computed on its own") {
    CHECK_HOLDS(extracted("node x: Int = 9 - 4 + 2 + 1;", "4 + 2"),
                "= 9 - 4 + 2;\nnode x: Int = @x_part + 1;");
    CHECK(extracted("node x: Int = 9;", "x: Int") == "none");
}

TEST_CASE("an extraction that would change the model is refused") {
    CHECK_HOLDS(
        extracted("node a: Mass[I] = for i: I { @m };\nnode b: Mass[I] = for j: I { 2.0 * @a[j] };", "@a[j]"),
        "uses the variable `j`");
    CHECK_HOLDS(extracted("node x: Mass = if @k > 0.0 { @m / @k } else { @m };", "@m / @k"),
                "the test of `k`");
    CHECK_HOLDS(extracted("node x: Mass = if false { @m / @k } else { @m };", "@m / @k"), "would fail");
    CHECK_HOLDS(extracted("node x: Mass = if @k > 0.0 { @m * @k } else { @m };", "@m * @k"), "{ @x_part }");
    CHECK_HOLDS(extracted("node x: Mass^2 = @m ^ (2);", "(2)"), "stay in place");
    CHECK_HOLDS(extracted("pub(bind) index J = { P };\nparam x: Bool = J#P == J#P;", "J#P == J#P"),
                "would cause an error");
}

TEST_CASE("a formula is inlined at every use, with the parentheses that it needs") {
    for (const Edition edition : all_editions) {
        CHECK(inlined("node z: Int = 1 + 2;\nnode a: Int = @z * 3 - @z;\nnode b: Int = @z + 3;\nnode c: Int "
                      "= -@z;\n",
                      edition) ==
              "node a: Int = (1 + 2) * 3 - (1 + 2);\nnode b: Int = 1 + 2 + 3;\nnode c: Int = -(1 + 2);\n");
        CHECK(inlined("node z: Length = 2.0 m;\nnode a: Length = @z * PI + @z * 2.0;", edition) ==
              "node a: Length = (2.0 m) * PI + 2.0 m * 2.0;");
        CHECK(inlined("node z: Dimensionless = sqrt(4.0);\nnode a: Length = 2.0 m * @z;", edition) ==
              "node a: Length = (2.0 m) * sqrt(4.0);");
        CHECK(inlined("node z: Int = if true { 1 } else { 2 };\nassert a = @z > 0;", edition) ==
              "assert a = (if true { 1 } else { 2 }) > 0;");
        CHECK_HOLDS(inlined("type T { T(n: Int) }\nnode z: T = T(n: 1);\nnode a: Int = @z.n;", edition),
                    "= T(n: 1).n;");
        CHECK(inlined("node z: Mass[I] = for i: I { @m };\nnode a: Mass[I] = for i: I { @z[i] };", edition) ==
              "node a: Mass[I] = for i: I { (for i_2: I { @m })[i] };");
    }
}

TEST_CASE("a conversion is inlined only where it has an effect") {
    CHECK(inlined("node z: Mass = @m -> g;\nnode a: Mass = @z;\nnode b: Mass = @z + @m;\nnode c: Mass = @z "
                  "-> kg;") == "node a: Mass = @m -> g;\nnode b: Mass = @m + @m;\nnode c: Mass = @m -> kg;");
}

TEST_CASE("inlining keeps comments, and a declaration that others can use") {
    CHECK(inlined("node z: Int = 1; // One\nnode a: Int = @z;") == "// One\nnode a: Int = 1;");
    CHECK(inlined("pub node z: Int = 1;\nnode a: Int = @z;") == "pub node z: Int = 1;\nnode a: Int = 1;");
}

TEST_CASE("an inlining that would lose or change something is refused") {
    CHECK(inlined("param z: Int = 1;\nnode a: Int = @z;") == "none");
    CHECK_HOLDS(inlined("node z: Int(min: 0) = 1;\nnode a: Int = @z;"), "bounds would be lost");
    CHECK_HOLDS(inlined("node z: Int = 1;"), "no formula");
    CHECK_HOLDS(inlined("node z: Int = todo<Int> {};\nassert a = @z > 0;"), "would cause an error");
    CHECK_HOLDS(
        inlined("node z: Dimensionless = E;\nnode a: Dimensionless[I] = for E: I { @z };", Edition::Classic),
        "`E` is a variable");
}

}  // namespace
}  // namespace graphcal::ide
