// Arithmetic that rounds once, against sums that are known by construction.

#include "analysis/runtime/builtins/exact.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cfloat>
#include <random>

#include "tests/support/fixture.hpp"

namespace graphcal::testing {
namespace {

ExactSum exact_sum_of(const std::vector<double>& numbers) {
    ExactSum sum;
    sum.add(numbers);
    return sum;
}

/// The terms, shuffled among pairs that cancel, whose exponents go up to `spread` either way.
std::vector<double> among_cancelling_pairs(std::vector<double> terms, int spread, std::mt19937& random) {
    for (size_t pairs = random() % 400; pairs > 0; --pairs) {
        const double size = std::ldexp(std::uniform_real_distribution(1.0, 2.0)(random),
                                       std::uniform_int_distribution(-spread, spread)(random));
        terms.insert(terms.end(), {size, -size});
    }
    std::shuffle(terms.begin(), terms.end(), random);
    return terms;
}

}  // namespace

TEST_CASE("a sum is the exact one rounded, in any order and among terms of any size") {
    std::mt19937 random(1);
    const double above_one = 1 + DBL_EPSILON;
    const std::vector<std::pair<std::vector<double>, double>> sums{
        {{}, 0},
        {{0.1}, 0.1},
        {{1, 0x1p-53}, 1},
        {{above_one, 0x1p-53}, 1 + 2 * DBL_EPSILON},
        {{1, 0x1p-53, DBL_TRUE_MIN}, above_one},
        {{-above_one, -0x1p-53, DBL_TRUE_MIN}, -above_one},
        {{DBL_TRUE_MIN, DBL_TRUE_MIN}, 2 * DBL_TRUE_MIN},
        {{DBL_MAX, DBL_MAX, -DBL_MAX}, DBL_MAX},
        {{DBL_MAX, 0x1p970, -DBL_TRUE_MIN}, DBL_MAX},
        {{DBL_MAX, 0x1p970}, INFINITY}};
    for (const int spread : {0, 20, 100, 1023}) {
        for (const auto& [terms, total] : sums) {
            for (int round = 0; round < 5; ++round)
                CHECK(exact_sum_of(among_cancelling_pairs(terms, spread, random)).total() == total);
        }
    }
}

TEST_CASE("a mean is rounded only once") {
    // The sum 3 + 2^-51 - 2^-53 rounds up, and a third of that would round up again.
    CHECK(exact_sum_of({3, 0x1p-51, -0x1p-53}).over(3) == 1);
    CHECK(exact_sum_of({3, 0x1p-51, -0x1p-53, 0x1p-300}).over(3) == 1 + DBL_EPSILON);
    CHECK(exact_sum_of({DBL_MAX, DBL_MAX}).over(2) == DBL_MAX);
    CHECK(exact_sum_of({3 * DBL_TRUE_MIN}).over(2) == 2 * DBL_TRUE_MIN);
}

TEST_CASE("ordinary data is summed without the slow way") {
    std::vector<double> numbers(100'000);
    for (size_t each = 0; each < numbers.size(); ++each)
        numbers[each] = 1e3 * std::sin(0.01 * static_cast<double>(each));
    CHECK(exact_sum_of(numbers).slow_terms() == 0);
    numbers[500] = 1e-200;
    CHECK(exact_sum_of(numbers).slow_terms() <= 2);
}

TEST_CASE("sums of products and their quotients do not overflow on the way") {
    CHECK(sum_of_products(0x1p600, 0x1p600, -0x1p600, 0x1p600).value == 0);
    CHECK(!sum_of_products(0x1p600, 0x1p600, -0x1p600, 0x1p600).underflows);
    CHECK(sum_of_products(0x1p-600, 0x1p-600, 0, 0).underflows);
    CHECK(projection(1e300, 1e300, 1e300, 1e300).value == 1);
    CHECK(projection(1, 3, 2, 4).value == 11.0 / 25);
}

TEST_CASE("a scale and a coordinate of 20,000 terms are folded") {
    std::string terms = "1.0";
    for (int each = 1; each < 20'000; ++each) terms += " + 1.0";
    const std::string model =
        "const unit far: Length = (" + terms + ") m;\nindex Dial = range(1.0, " + terms +
        ", step: 1.0);\nnode a: Length = 1.0 far -> km;\nnode b: Int = count(for d: Dial { 1 });";
    for (const Edition edition : {Edition::Alpha44, Edition::Alpha45}) {
        Fixture fixture(model, edition);
        CHECK(fixture.value("a") == "20 km");
        CHECK(fixture.value("b") == "20000");
    }
}

}  // namespace graphcal::testing
