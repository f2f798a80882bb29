#include <doctest/doctest.h>

#include "formatter/equivalence.hpp"
#include "formatter/formatter.hpp"
#include "parser/text/tokens.hpp"
#include "tests/formatter/formatting.hpp"

namespace graphcal {
namespace {

std::string range_formatted(std::string_view source, std::string_view selected) {
    const SourceFile file(source);
    const auto start = static_cast<Offset>(source.find(selected));
    const auto result = format_range(file, {start, start + static_cast<Offset>(selected.size())});
    return result ? with_edits(source, result->edits(file)) : "declined";
}

}  // namespace

TEST_CASE("gaps between declarations") {
    CHECK(formatted(
              "\n// a  \n\n// b\nparam x:T;param y:T;  // c\n\n\n\nparam z:T;\n// d\nparam w:T;\n\n// e") ==
          "// a\n// b\nparam x: T;\nparam y: T; // c\n\nparam z: T;\n\n// d\nparam w: T;\n// e\n");
    CHECK(formatted("dag d { // a\n\nparam x:T;\n\n} // b") ==
          "dag d {\n    // a\n    param x: T;\n} // b\n");
    CHECK(formatted("// only") == "// only\n");
    CHECK(formatted("") == "\n");
}

TEST_CASE("what later releases mended in upstream's formatter holds in ours") {
    for (const std::string_view kept : {
             "node a: Length = (2.0 m) * PI / E;\n",
             "node a: Area = (2.0 m) ^ 2;\n",
             "/// The first.\nparam a: Complex; // beside\n\n/// The second.\n#[lazy]\nnode b: Int = 1;\n",
             "dag d {\n    /// Inside.\n    param a: Int; // beside\n}\n",
             "/// Kept.\r\ntype T {\r\n    A,\r\n}\r\n",
             "node a: T[I, J] = table[I, J] {\n     : X, X;\n    A: 1, 2;\n    A: 3, 4;\n};\n",
             "node a: Flags = Flags(low: a < b, high: a > (c));\n",
             "include d(type T: Two<Mass, Time>) as a;\n",
         }) {
        CHECK(formatted(kept) == kept);
    }
    CHECK(formatted("/// Spaces. \t\nparam a: Int;\n") == "/// Spaces.\nparam a: Int;\n");
}

TEST_CASE("a multi-declaration comes out byte for byte") {
    const std::string multi = "param  a:T[I],  \r\n\tnode b :T[I]=table[I,(_,_)]{:_,_; // c \nX:1,   2;} ;";
    CHECK(formatted("param x:T;\n" + multi + "param y:T;") == "param x: T;\n" + multi + "\nparam y: T;\n");
    CHECK(formatted("dag d {" + multi + "}\n") == "dag d {\n    " + multi + "\n}\n");
}

TEST_CASE("a comment with no place leaves its declaration, or its dag, as typed") {
    CHECK(formatted("index I={A, // a  \n B};param x:T;") == "index I={A, // a\n B};\nparam x: T;\n");
    CHECK(formatted("dag d{param x:T;\n// end\n}param y:T;") == "dag d{param x:T;\n// end\n}\nparam y: T;\n");
}

TEST_CASE("a comment in any gap keeps its place among the tokens") {
    constexpr std::string_view source =
        "dag d{#[a(b,)]node x:T(min:1)[I]=f(C(a:1,b:{I#A:2+3}),for i:I{match i{A(p:q)=>a&&b}},"
        "if a{(1)}else{scan(a,1,|p,q|p)},table[A,B,C]{[A#X]:P,Q;R:1,2;},todo<T>{@a});}type T{A(b:C)}";
    const auto code_before_comment = [](std::string_view text) {
        std::string code(text.substr(0, text.find("// c")));
        std::erase_if(code, [](char c) { return c == ' ' || c == '\n' || c == ','; });
        return code;
    };
    for (Offset at = 0; at < source.size(); at = next_token(source, at).span.end) {
        for (const std::string_view comment : {" // c\n", "\n// c\n"}) {
            const std::string text = std::string(source).insert(at, comment);
            CAPTURE(text);
            CHECK(code_before_comment(formatted(text)) == code_before_comment(text));
        }
    }
}

TEST_CASE("CRLF and a byte-order mark are kept") {
    CHECK(formatted("\uFEFF// a\r\nnode x:T={A#B:1};\r\nindex I={A, // b\r\n B};") ==
          "\uFEFF// a\r\nnode x: T = {\r\n    A#B: 1,\r\n};\r\nindex I={A, // b\r\n B};\r\n");
}

TEST_CASE("each line keeps its ending, and a new line gets the file's first") {
    CHECK(formatted("param x:T;\rnode y:T={A#B:1};\r\n\nparam z:T;") ==
          "param x: T;\rnode y: T = {\r    A#B: 1,\r};\r\n\nparam z: T;\r");
    CHECK(formatted("param x: T;\r \nparam y: T;\n") == "param x: T;\r\rparam y: T;\n");
}

TEST_CASE("a syntax error is declined") {
    CHECK_FALSE(format_file(SourceFile("param x:T;\nnode y: T = 1 +;")).has_value());
    CHECK_FALSE(format_file(SourceFile("dag d { param x:T;")).has_value());
}

TEST_CASE("edits are no larger than the change") {
    const SourceFile file("param x:T;\nparam y: T;\nparam z: T   = 1;\n");
    CHECK(format_file(file).value_or(Formatted()).edits(file) ==
          std::vector<TextEdit>{{{8, 8}, " "}, {{34, 36}, ""}});
}

TEST_CASE("a range formats the declarations it touches") {
    constexpr std::string_view source = "param a:T;\ndag d {\nparam b:T;\nparam c:T;\n}\nnode e:T=;\n";
    CHECK(range_formatted(source, "param b:T;\n") ==
          "param a:T;\ndag d {\n    param b: T;\nparam c:T;\n}\nnode e:T=;\n");
    CHECK(range_formatted(source, "b:T;\npar") ==
          "param a:T;\ndag d {\n    param b: T;\n    param c: T;\n}\nnode e:T=;\n");
    CHECK(range_formatted(source, "e:T") == "declined");
    CHECK(range_formatted("// note\nparam a:T;", "no") == "// note\nparam a:T;");
}

TEST_CASE("the output check sees a changed token, tree or comment") {
    const auto same = [](std::string_view after) {
        return same_syntax(*parse_declaration("node x: T = f(a, (b), // c\n d);"), *parse_declaration(after));
    };
    CHECK(same("node x:T=f(a,(b) // c\n,d,);"));
    CHECK_FALSE(same("node x: T = f(a, (b), // c\n e);"));
    CHECK_FALSE(same("node x: T = f(a (b), // c\n d);"));
    CHECK_FALSE(same("node x: T = f(a, (b), d);"));
    CHECK_FALSE(same("node x: T = f(a, // c\n (b), d);"));
}

TEST_CASE("only declarations that change are parsed again") {
    const SourceFile file("param a: T;\nparam b:T;\nparam c: T;\n");
    const size_t before = parsed_byte_count();
    CHECK(format_file(file).has_value());
    CHECK(parsed_byte_count() - before == std::string_view("param b: T;").size());
}

TEST_CASE("a sum of 100,000 terms needs no recursion") {
    std::string source = "node x: T = 0";
    std::string wanted = source;
    for (int term = 0; term < 100'000; ++term) {
        source += "+1";
        wanted += " + 1";
    }
    CHECK((formatted(source + ";") == wanted + ";\n"));
}

TEST_CASE("a keyword after a unit's operator starts an operand") {
    CHECK(formatted("node x:T=2.0 m/for i:I{1}*3.0 m/format;") ==
          "node x: T = 2.0 m / for i: I { 1 } * 3.0 m/format;\n");
}

}  // namespace graphcal
