// Suggestions come from an index, whose work does not grow with the model.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <random>

#include "analysis/semantics/names/name_search.hpp"
#include "tests/support/fixture.hpp"

namespace graphcal::testing {
namespace {

std::string numbered_lines(std::string_view pattern, int count) {
    std::string text;
    for (int each = 0; each < count; ++each) text += fmt::format(fmt::runtime(pattern), 10'000 + each);
    return text;
}

size_t steps_to_check(const std::string& text, size_t errors) {
    const size_t before = name_search_steps();
    Fixture fixture(text);
    CHECK(fixture.problems().size() == errors);
    return name_search_steps() - before;
}

TEST_CASE("an index finds the names that comparing with each would") {
    std::mt19937 random(1);
    const auto any_name = [&] {
        std::string text(1 + random() % 9, ' ');
        for (char& each : text) each = "abcAB_1"[random() % 7];
        return Name(text);
    };
    std::vector<Name> names(300);
    std::generate(names.begin(), names.end(), any_name);
    NameIndex index;
    for (const Name name : names) index.add(name);
    for (; names.size() > 200; names.pop_back()) index.remove(names.back());
    std::sort(names.begin(), names.end(),
              [](Name a, Name b) { return std::pair(a.text().size(), a) < std::pair(b.text().size(), b); });
    for (int trial = 0; trial < 500; ++trial) {
        const Name written = any_name();
        NameSearch search(written);
        search.among(index);
        CHECK_MESSAGE(search.found() == nearest_names(written, names), written.text());
    }
}

TEST_CASE("ten times as many unknown names take about ten times the work") {
    for (const char* pattern : {"node a{0}: Mass = @missing_{0};\n", "node value_{0}: Mass = @valeu_{0};\n",
                                "node value_{0}: Mass = other{0};\n",
                                "node value_{0}: Mass = 1.0 value{0};\n", "dim Kind{0} = Knid{0}x;\n"}) {
        INFO(pattern);
        CHECK(steps_to_check(numbered_lines(pattern, 2000), 2000) <=
              25 * steps_to_check(numbered_lines(pattern, 200), 200) + 2000);
    }
    const auto table = [](int rows) {
        return fmt::format("index I = {{ {} }};\nnode a: Int[I] = table[I] {{ {} }};",
                           numbered_lines("Part{},", rows), numbered_lines("Prat{}: 1;", rows));
    };
    CHECK(steps_to_check(table(2000), 2000) <= 25 * steps_to_check(table(200), 200));
}

TEST_CASE("the suggestions on a key cost little more in a model ten times the size, and follow its names") {
    const auto steps_of_keys = [](int count) {
        Fixture fixture(numbered_lines("param value_{}: Int = 1;\n", count) +
                        "param spare: Int = 1;\nnode a: Int = @valeu_1000;");
        fixture.problems();
        const size_t before = name_search_steps();
        fixture.replace("@valeu_1000", "@valeu_10007");
        CHECK(diagnostics_of(fixture.file()).at(0).message.ends_with("`value_10007`?"));
        fixture.replace("spare", "valeu_10007x");
        fixture.replace("value_10007", "gone");
        CHECK(diagnostics_of(fixture.file()).at(0).message.ends_with("`valeu_10007x`?"));
        return name_search_steps() - before;
    };
    CHECK(2 * steps_of_keys(3000) <= 5 * steps_of_keys(300));
}

}  // namespace
}  // namespace graphcal::testing
