#include <doctest/doctest.h>

#include <limits>

#include "parser/text/number_text.hpp"
#include "parser/text/padding.hpp"
#include "parser/text/utf8.hpp"

namespace graphcal {

TEST_CASE("each byte that is not UTF-8 is a step of its own") {
    const std::string_view text = "aé😀\xE2\x82";
    CHECK(character_at(text, 1).code == 0xE9);
    CHECK(character_at(text, 3).size == 4);
    CHECK(character_at(text, 3).utf16_units() == 2);
    CHECK(!character_at(text, 7).is_valid());
    CHECK(character_at(text, 7).size == 1);
    CHECK(character_at(text, text.size()).size == 0);
    CHECK(find_invalid_utf8(text) == 7);
    CHECK(find_invalid_utf8(text.substr(0, 7)) == std::string_view::npos);
}

TEST_CASE("each style prints a number in its own way") {
    CHECK(number_text(1.23456789e-7) == "1.234568e-7");
    CHECK(number_text(2.0 / 3, NumberStyle::Decimals) == "0.666667");
    CHECK(number_text(1.5e-9, NumberStyle::Shortest) == "1.5e-09");
    CHECK(number_text(1.5e-9, NumberStyle::ShortestFixed) == "0.0000000015");
    CHECK(number_text(1e-9, NumberStyle::Literal) == "1.0e-9");
    CHECK(number_text(-0.0, NumberStyle::Literal) == "0.0");
    CHECK(number_text(1.23456789e-7, NumberStyle::Matlab, 6) == "1.23457e-07");
    CHECK(number_text(-std::numeric_limits<double>::infinity(), NumberStyle::Matlab) == "-Inf");
}

TEST_CASE("a grid is padded by the cells that its characters fill") {
    TextGrid rows{{"質量", "1"}, {"a", "22"}};
    CHECK(pad_grid(rows, {.left_columns = 1, .least_width = 3}) == std::vector<size_t>{4, 3});
    CHECK(rows == TextGrid{{"質量", "  1"}, {"a   ", " 22"}});
}

}  // namespace graphcal
