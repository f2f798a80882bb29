// What is worked out here, and not left to the processor or its C library, so that it is the same everywhere.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <cfloat>
#include <random>

#include "analysis/packages/wildcards.hpp"
#include "analysis/runtime/builtins/calendar.hpp"
#include "analysis/runtime/builtins/exact.hpp"
#include "analysis/runtime/builtins/root_of_squares.hpp"
#include "analysis/runtime/builtins/zone_files.hpp"
#include "parser/text/number_text.hpp"
#include "tests/support/fixture.hpp"

namespace graphcal::testing {
namespace {

double root_of_squares(const std::vector<double>& numbers) {
    RootOfSquares squares;
    squares.add(numbers);
    return squares.root();
}

/// With either sign, and often with few bits, so that sums fall halfway between two reals.
double random_real(std::mt19937_64& random, int exponent) {
    const std::uint64_t dropped = 11 + random() % 2 * (random() % 53);
    const auto whole = static_cast<double>((random() | std::uint64_t{1} << 63U) >> dropped);
    const double size = std::ldexp(whole, exponent - std::ilogb(whole));
    return random() % 2 == 0 ? size : -size;
}

}  // namespace

TEST_CASE("no square under a root overflows or underflows") {
    for (int exponent = -1074; exponent <= 1020; ++exponent) {
        const double unit = std::ldexp(1.0, exponent);
        CHECK(root_of_squares({3 * unit, -4 * unit, 0, 12 * unit}) == 13 * unit);
    }
    CHECK(root_of_squares({DBL_TRUE_MIN, 1, DBL_MAX, 1}) == DBL_MAX);
    CHECK(root_of_squares({DBL_MAX, DBL_MAX}) == INFINITY);
    CHECK(root_of_squares({0, 0}) == 0);
}

TEST_CASE("a root of squares loses no digit on the way") {
    // Beside 1, each of these squares alone is rounded away.
    std::vector<double> numbers(1U << 14U, 0x1p-27);
    numbers.insert(numbers.begin(), 1);
    CHECK(root_of_squares(numbers) == 1 + 0x1p-41);

    // The nearest real to the root is the one whose halfway points enclose it.
    std::mt19937_64 random(1);
    for (int round = 0; round < 1000; ++round) {
        const double a = random_real(random, 0);
        const double b = random_real(random, -(round % 30));
        const double root = root_of_squares({a, b});
        for (const double beside : {std::nextafter(root, 0.0), std::nextafter(root, 9.0)}) {
            const double half = (beside - root) / 2;
            ExactSum excess;
            for (const RoundedReal term : {two_product(root, root), two_product(2 * root, half),
                                           two_product(half, half), two_product(-a, a), two_product(-b, b)})
                excess.add(std::array{term.rounded, term.error});
            CHECK(excess.total() * half >= 0);
        }
    }
}

TEST_CASE("a product and a sum in integers are rounded once") {
    std::mt19937_64 random(2);
    for (int round = 0; round < 6000; ++round) {
        const int exponent = std::array{0, -520, 511}.at(round % 3);
        const double a = random_real(random, exponent);
        const double b = random_real(random, exponent - static_cast<int>(random() % 20));
        const double c = round % 5 == 0 ? -a * b : random_real(random, 2 * exponent - round % 130);
        CHECK(multiply_add_in_integers(a, b, c) == sum_of_products(a, b, c, 1).value);
    }
    CHECK(multiply_add_in_integers(DBL_MAX, 2, -DBL_MAX) == DBL_MAX);
    CHECK(multiply_add_in_integers(DBL_MAX, 2, -INFINITY) == -INFINITY);
    CHECK(multiply_add_in_integers(DBL_TRUE_MIN, DBL_TRUE_MIN, 1) == 1);
    CHECK(multiply_add_in_integers(DBL_TRUE_MIN, 0.5, DBL_TRUE_MIN) == 2 * DBL_TRUE_MIN);
    CHECK_FALSE(std::signbit(multiply_add_in_integers(-2, 3, 6)));
}

TEST_CASE("a real bound on an Int is compared exactly") {
    const auto breaks = [](std::string_view bound, std::string_view value) {
        return !Fixture(fmt::format("node n: Int({}) = {};", bound, value), Edition::Classic)
                    .problems()
                    .empty();
    };
    CHECK_FALSE(breaks("max: 9007199254740992.0", "9007199254740992"));
    CHECK(breaks("max: 9007199254740992.0", "9007199254740993"));
    CHECK(breaks("min: -9007199254740992.0", "-9007199254740993"));
    CHECK_FALSE(breaks("max: 9223372036854775808.0", "9223372036854775807"));
    CHECK(breaks("min: 9223372036854775808.0", "9223372036854775807"));
}

TEST_CASE("a text beyond the range of reals is not read as zero or infinite") {
    CHECK(real_or("2.5e3", 1) == 2500);
    CHECK(real_or("2e308", 1) == 1);
    CHECK(real_or("2e-400", 1) == 1);
    CHECK(significant_text(DBL_MAX, 1) == "1.7976931348623157e308");
}

TEST_CASE("every time zone that is built in loads") {
    CHECK(built_in_zones().size() > 590);
    for (const ZoneFile& zone : built_in_zones()) CHECK(time_zone_named(zone.name).value_or("") == zone.name);
    for (const char* name : {"Europe", "Factory", "posixrules", "localtime", "tzdata.zi", "right/UTC", ""})
        CHECK_FALSE(time_zone_named(name));
}

TEST_CASE("wildcards match byte by byte") {
    using Case = std::pair<std::string_view, std::string_view>;
    for (const Case& each : std::vector<Case>{{"*.gcl", ".gcl"},
                                              {"a*b*c", "abxbcc"},
                                              {"??", "é"},
                                              {"\\*", "*"},
                                              {"[a-c]", "b"},
                                              {"[!a-c]", "d"},
                                              {"[^a]", "b"},
                                              {"[]a]", "]"},
                                              {"[a-]", "-"},
                                              {"[\\]]", "]"},
                                              {"[[:digit:]x]", "7"},
                                              {"[[.-.]]", "-"},
                                              {"[[=a=]]", "a"},
                                              {"[ab", "[ab"},
                                              {"**", ""}})
        CHECK_MESSAGE(matches_wildcards(each.first, each.second), each.first);
    for (const Case& each : std::vector<Case>{{"*.gcl", "a.GCL"},
                                              {"?", ""},
                                              {"?", "é"},
                                              {"\\*", "a"},
                                              {"a\\", "a\\"},
                                              {"[c-a]", "b"},
                                              {"[!a-c]", "b"},
                                              {"[!]]", "]"},
                                              {"[[:upper:]]", "a"},
                                              {"[![:no:]]", "a"},
                                              {"[ab", "a"},
                                              {"", "a"}})
        CHECK_MESSAGE(!matches_wildcards(each.first, each.second), each.first);
    CHECK_FALSE(matches_wildcards("*a*a*a*a*a*a*a*a*a*a*a*a*b", std::string(200, 'a')));
}

}  // namespace graphcal::testing
