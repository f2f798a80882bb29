#include <doctest/doctest.h>

#include "parser/source_file.hpp"

namespace graphcal::test {
namespace {

std::string repeated(std::string_view text, size_t count) {
    std::string all;
    for (; count > 0; --count) all += text;
    return all;
}

SourceFile with_value(const std::string& value) {
    return SourceFile("node a: X = " + value + ";\nnode b: X = 1;");
}

void expect_one_error(const SourceFile& file) {
    CHECK(file.errors().size() == 1);
    REQUIRE(file.pieces().size() == 2);
    CHECK(std::string(file.pieces()[0].tree->root().part(0).text()) == "a");
    CHECK(file.pieces()[1].tree->errors.empty());
}

TEST_CASE("a sum of 100,000 terms is one flat node") {
    const SourceFile file = with_value("1" + repeated(" + 1", 99'999));
    CHECK(file.errors().empty());
    CHECK(file.pieces()[0].tree->root().after("=").part_count() == 100'000);
}

TEST_CASE("nesting is accepted exactly as deep as upstream accepts it") {
    for (const auto& [before, after, most] : {std::tuple{"(", ")", 126U},
                                              {"f(", ")", 126U},
                                              {"- ", "", 253U},
                                              {"-(", ")", 84U},
                                              {"if a { 1 } else { ", " }", 253U}}) {
        CHECK(with_value(repeated(before, most) + "1" + repeated(after, most)).errors().empty());
        expect_one_error(with_value(repeated(before, most + 1) + "1" + repeated(after, most + 1)));
    }
}

TEST_CASE("deeper nesting is one error, and the tree stays shallow") {
    constexpr size_t depth = 100'000;
    for (const std::string& value :
         {repeated("(", depth) + "1" + repeated(")", depth), repeated("-", depth) + "1",
          repeated("2 ^ ", depth) + "1", "@v" + repeated("[0]", depth)}) {
        INFO(value.substr(0, 10));
        const SourceFile file = with_value(value);
        expect_one_error(file);
        CHECK(file.errors().at(0).fault == SyntaxFault::TooDeep);
        CHECK(file.pieces()[0].tree->entries.size() < 8000);
    }
}

TEST_CASE("100,000 parentheses that do not pair up are one error") {
    expect_one_error(with_value(repeated("(", 100'000) + "1"));
    expect_one_error(with_value("1" + repeated(")", 100'000)));
}

TEST_CASE("dags nest 256 deep") {
    CHECK(SourceFile(repeated("dag d {", 256) + repeated("}", 256)).errors().empty());
    const std::vector<SyntaxError> errors =
        SourceFile(repeated("dag d {", 1000) + repeated("}", 1000)).errors();
    REQUIRE(errors.size() == 1);
    CHECK(errors[0].fault == SyntaxFault::TooDeep);
}

}  // namespace
}  // namespace graphcal::test
