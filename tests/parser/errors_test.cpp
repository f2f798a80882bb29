#include <doctest/doctest.h>

#include "parser/source_file.hpp"

namespace graphcal::test {
namespace {

// `$` marks the place at which something is lacking; a pair of them, the text that is wrong.
void expect_error(std::string text, const std::string& message) {
    const std::string marked = text;
    INFO(marked);
    std::erase(text, '$');
    const std::vector<SyntaxError> errors = SourceFile(text).errors();
    CHECK(errors.size() == 1);
    if (errors.empty()) return;
    if (!errors[0].span.empty()) text.insert(errors[0].span.end, "$");
    CHECK(text.insert(errors[0].span.start, "$") == marked);
    CHECK(errors[0].message == message);
}

TEST_CASE("what is lacking is asked for where it would be typed") {
    expect_error("param a: Mass = 1.0 kg$\n\nnode b: Mass = @a;", "expected `;`");
    expect_error("param a: Int = 1$ // One.\n", "expected `;`");
    expect_error("param a$ Mass = 1.0 kg;", "expected `:`");
    expect_error("param a:$ = 1.0 kg;", "expected a type");
    expect_error("param$ : Mass = 1.0 kg;", "expected a name");
    expect_error("node a: Int$ 1;", "expected `=`");
    expect_error("node a: Int =$;", "expected an expression");
    expect_error("node a: Int = 1 +$;", "expected an expression");
    expect_error("node a: Int = (1 + 2$;", "expected `)`");
    expect_error("node a: Int = @v[1$;", "expected `]`");
    expect_error("node a: Int = @$;", "expected a name");
    expect_error("node a: Length = @b ->$;", "expected a unit");
    expect_error("node a: Int = f(@b$ @c);", "expected `,`");
    expect_error("node a: Int = if @b { 1 }$;", "expected `else`");
    expect_error("node a: Int = match @b { On$ 1 };", "expected `=>`");
    expect_error("node a: Int[I] = for i: I { 1$;", "expected `}`");
    expect_error("index I = { A$ B };", "expected `,`");
    expect_error("assert a = @b ~= 1.0$;", "expected `+/-`");
}

TEST_CASE("mistakes in tables are found at the cell") {
    const std::string head = "param a: X,\nparam b: X = table[I, (_, _)] {\n  : _, _;\n";
    expect_error(head + "  A: 1.0, 2.0$\n  B: 3.0, 4.0;\n};", "expected `;`");
    expect_error(head + "  A: 1.0 kg, 2.0 kg$\n  B: 3.0 kg, 4.0 kg;\n};", "expected `;`");
    expect_error(head + "  A: 1.0, 2.0;\n  B: 3.0, 4.0$\n};", "expected `;`");
    expect_error(head + "  A: 1.0 kg$ 2.0 kg;\n  B: 3.0, 4.0;\n};", "expected `,`");
    expect_error(head + "  A:$ , 2.0;\n  B: 3.0, 4.0;\n};", "expected an expression");
    expect_error(head + "  A$ 1.0, 2.0;\n  B: 3.0, 4.0;\n};", "expected `:`");
    expect_error(head + "  A: 1.0, 2.0$,$\n  B: 3.0, 4.0;\n};",
                 "a table's rows end with `;`, and `,` stands between the cells of one row");
    expect_error("param a: X$\nparam b: X = table[I, (_, _)] { : _, _; A: 1, 2; };", "expected `,`");
    expect_error("param a: X = table[I] { A: 1$,$ 2; };",
                 "expected `;`: a table with one axis has one value in each row");
    expect_error("param a: X = table[I, J] { $A: 1, 2;$ };",
                 "expected a header row here, which starts with `:`");
}

TEST_CASE("what cannot be there is named") {
    expect_error("param $table$: Int = 1;", "`table` is a keyword and cannot be used as a name");
    expect_error("param $unit$: Int = 1;", "`unit` is a keyword and cannot be used as a name");
    expect_error("node a: Int = 1 $€$ 2;", "the character `€` cannot appear outside a comment or a string");
    expect_error("node a: X = f($\"$text);\nnode b: Int = 1;", "this string has no closing `\"`");
    expect_error("node a: Bool = 1 < 2 $<$ 3;", "comparisons do not chain; join them with `&&`");
    expect_error("index I = ${}$;", "expected a label: an index cannot be empty");
    expect_error("node a: Int = 1;\n$}$\n", "this `}` closes nothing");
    expect_error("$parm$ a: Int = 1;", "expected a declaration, such as `param` or `node`, found `parm`");
}

TEST_CASE("typing an error's insertion mends the file") {
    for (std::string text :
         {"node a: Int = 1", "node a: Int = f(1;", "index I = { A B };", "dag d {\n  node a: X = 1;"}) {
        const std::vector<SyntaxError> errors = SourceFile(text).errors();
        REQUIRE(errors.size() == 1);
        CHECK(SourceFile(text.insert(errors[0].span.start, errors[0].insertion)).errors().empty());
    }
}

TEST_CASE("each broken declaration and each broken row has its own error") {
    CHECK(SourceFile("node a: Int = ;\nnode b: Int = 1;\nnode c Int = 2;").errors().size() == 2);
    CHECK(SourceFile("node a: X = table[I] {\n A: 1 +;\n B: 2;\n C: (3;\n D: 4;\n};").errors().size() == 2);
}

TEST_CASE("a file may be empty, and may start with a byte-order mark") {
    CHECK(SourceFile("").pieces().empty());
    CHECK(SourceFile(" // Nothing.").pieces().empty());
    CHECK(SourceFile("\xEF\xBB\xBFnode a: Int = 1;").errors().empty());
}

}  // namespace
}  // namespace graphcal::test
