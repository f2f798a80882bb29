#include "analysis/ide/outline/structure.hpp"

#include <fmt/format.h>

#include "tests/ide/support.hpp"

namespace graphcal::ide {
namespace {

std::string folded_lines(std::string_view text, size_t limit = SIZE_MAX) {
    std::string lines;
    for (const Fold& fold : folds(SourceFile(text), limit)) {
        lines += fmt::format("{}-{}{} ", fold.first_line, fold.last_line,
                             fold.kind == Fold::Kind::Comment   ? "c"
                             : fold.kind == Fold::Kind::Imports ? "i"
                                                                : "");
    }
    return lines;
}

// Each step's text, with `…` for all but the ends of a long one.
std::string selection_steps(std::string text) {
    const size_t cursor = text.find("$0");
    const SourceFile source(text.erase(cursor, 2));
    std::string steps;
    for (const Span span : selections(source, cursor)) {
        const std::string_view part = span.of(source.text());
        steps += part.size() > 30 ? fmt::format("{}…{}|", part.substr(0, 6), part.substr(part.size() - 6))
                                  : fmt::format("{}|", part);
    }
    return steps;
}

TEST_CASE("declarations, tables and sections fold") {
    CHECK(folded_lines(budget()) == "1-5 8-16 12-16 17-28 19-28 20-23 24-27 ");
    CHECK(folded_lines(budget(), 4) == "1-5 8-16 12-16 17-28 ");
    CHECK(folded_lines(budget(), 0).empty());
}

TEST_CASE("runs of comments and of imports fold, and an attribute hides no name") {
    CHECK(folded_lines("// a\r\n// b\r\nimport p.a;\r\nimport p.b;\r\n\r\nimport p.c;\r\n// one\r\n"
                       "#[assumes(a)]\r\nnode x: Int =\r\n  1; // not\r\n// a run") == "0-1c 2-5i 8-9 ");
}

TEST_CASE("a fold leaves in sight a line on which something else begins") {
    CHECK(folded_lines("node x: Int =\n if true {\n 1\n } else {\n 2\n };") == "0-5 1-2 3-5 ");
    const SourceFile source("index I = {\n A,\n};");
    CHECK(folds(source).at(0).hidden.of(source.text()) == "\n A,\n");
}

TEST_CASE("dags fold, closed or not, and a mistake costs no other fold") {
    CHECK(folded_lines(
              "dag a {\n  dag b {\n    param x: Int;\n  }\n}\nnode y: Int = (\n1 +;\nindex I = {\n A\n};") ==
          "0-4 1-3 5-6 7-9 ");
    CHECK(folded_lines("dag a {\n  param x: Int;\nnode y: Int = 1;") == "0-1 ");
}

TEST_CASE("a selection grows through cell, row, section and table") {
    CHECK(selection_steps(budget(".0 W, true, false")) ==
          "1.0|1.0 W|Radio: 1.0 W, true, false;|[Phase… true;|{\n    …e;\n  }|table[…e;\n  }|param …;\n  };|"
          "pub in….0 W;\n|");
}

TEST_CASE("a selection follows precedence, and leaves a dag last") {
    CHECK(selection_steps("dag d { node x: Int = @a$0 * 2 + 3; }\n") ==
          "a|@a|@a * 2|@a * 2 + 3|node x: Int = @a * 2 + 3;|dag d …+ 3; }|dag d … 3; }\n|");
    CHECK(selection_steps("node x: Int = f($01;") == "1|(1|f(1|node x: Int = f(1;|");
    CHECK(selection_steps("dag d { $0 } ") == "dag d {  }|dag d {  } |");
    CHECK(selection_steps("$0") == "|");
}

}  // namespace
}  // namespace graphcal::ide
