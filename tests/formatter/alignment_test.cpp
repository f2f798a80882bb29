#include "formatter/alignment.hpp"

#include <doctest/doctest.h>

#include "tests/formatter/formatting.hpp"

namespace graphcal {
namespace {

/// Aligns the table at the first `cursor`, and checks that a second request has nothing to do.
std::string aligned(std::string_view source, std::string_view cursor) {
    const auto edits = align_table(SourceFile(source), source.find(cursor));
    if (!edits) return "no table";
    std::string text = with_edits(source, *edits);
    CHECK((align_table(SourceFile(text), text.find(cursor)) == std::vector<TextEdit>()));
    return text;
}

}  // namespace

TEST_CASE("a multi-declaration's slots and cells are aligned, around its comments") {
    CHECK(aligned(R"(param other:T;
param power:Power[Part], // nominal
// weighed
const node m : Mass[Part,Mode]=table[Part,(_,Mode)]{:_,Idle,Run; // modes
Pump:10.0 W,"質量",2;

// spare
Fan:1+1,1,30000;
// end
};)",
                  "power") == R"(param other:T;
param      power: Power[Part], // nominal
// weighed
const node m:     Mass[Part, Mode]
    = table[Part, (_, Mode)] {
            :      _,   Idle,   Run; // modes
        Pump: 10.0 W, "質量",     2;

        // spare
        Fan :  1 + 1,      1, 30000;
        // end
    };)");
}

TEST_CASE("slices and positional rows, in a dag with CRLF") {
    CHECK(
        aligned("dag d {\r\n  param a:T,param b:T=table[A,Fin(1),(_,_)]{[A#X]:_,_;1,20;[A#Y]:_,_;3,4;};\r\n}",
                "table") ==
        "dag d {\r\n  param a: T,\r\n  param b: T\r\n      = table[A, Fin(1), (_, _)] {\r\n"
        "          [A#X]\r\n          : _,  _;\r\n            1, 20;\r\n\r\n"
        "          [A#Y]\r\n          : _, _;\r\n            3, 4;\r\n      };\r\n}");
}

TEST_CASE("a plain table is aligned as formatting would have it") {
    const std::string source = "node x: T = table[A, B] {:X,Y;One:1,2;Three:30,4;};\n";
    CHECK(aligned(source, "node") == formatted(source));
}

TEST_CASE("a row that cannot go on one line is only indented, and a short row is no obstacle") {
    CHECK(aligned("node x:T=f(table[A]{Z:0;},table[A,B]{:X,Y;P:1, // c\n2;Q:10;});", "X") ==
          "node x:T=f(table[A]{Z:0;},table[A,B]{\n     :  X, Y;\n    P:1, // c\n2;\n    Q: 10;\n});");
}

TEST_CASE("a table that is indented with tabs stays so") {
    CHECK(aligned("node x: T = table[A, B] {\n\t: X, Y;\n\tP: 10, 2;\n};", "X") ==
          "node x: T = table[A, B] {\n\t :  X, Y;\n\tP: 10, 2;\n};");
}

TEST_CASE("there is nothing to align outside a sound table") {
    CHECK(aligned("param a: T;\nnode x: T = table[A] {B: 1;};", "a:") == "no table");
    CHECK(aligned("// here\nnode x: T = table[A] {B: 1;};", "here") == "no table");
    CHECK(aligned("node x: T = table[A] {B: 1 +;};", "B") == "no table");
}

}  // namespace graphcal
