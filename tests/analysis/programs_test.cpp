// Runs the programs under programs/classic, programs/latest and so on, each in its folder's release.
//
// In a file, `### title` starts a program, and text before the first goes in front of each. A program
// lists all its problems as `//! CODE text at fault`, and some of its values as `//= name: value`.
// Both may follow code on its line, where `//= value` is about the name that the line declares.
// `//@ alpha.44` says that the problems and values after it are those of that release, so that one program
// shows both sides of a change. It is titled `one_rule, other_rule: sentence`, after its entries in
// rules.inc.

#include <doctest/doctest.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <set>

#include "analysis/types/prelude.hpp"
#include "tests/support/fixture.hpp"

namespace graphcal::testing {
namespace {

namespace fs = std::filesystem;

struct Expectation {
    /// Empty for that of the folder.
    std::optional<Edition> edition;
    std::string problems;
    std::vector<std::pair<std::string, std::string>> values;

    bool empty() const { return problems.empty() && values.empty(); }
};

struct Program {
    fs::path file;
    std::string title;
    std::string text;
    std::vector<Expectation> expectations{1};

    /// Empty if the folder is named after no release, and the release is then detected.
    std::optional<Edition> edition_of(const Expectation& expected) const {
        return expected.edition ? expected.edition : edition_named(file.parent_path().filename().string());
    }
};

/// The names in a text, each with the character that follows it.
std::vector<std::pair<std::string, char>> names_in(const std::string& text) {
    std::vector<std::pair<std::string, char>> names;
    std::string name;
    for (const char each : text + "\n") {
        if (std::isalnum(static_cast<unsigned char>(each)) != 0 || each == '_') {
            name += each;
        } else if (!name.empty()) {
            names.emplace_back(std::exchange(name, {}), each);
        }
    }
    return names;
}

std::string declared_name(const std::string& code) {
    const auto names = names_in(code);
    const auto keyword = std::find_if(names.begin(), names.end(), [](const auto& each) {
        return each.first == "node" || each.first == "param" || each.first == "assert";
    });
    return names.at(keyword - names.begin() + 1).first;
}

void read_line(Program& program, const std::string& line) {
    const size_t mark = std::min(line.find("//! "), line.find("//= "));
    const std::string code = line.substr(0, mark);
    if (mark != 0) program.text += code + "\n";
    if (mark == std::string::npos) return;

    Expectation& expected = program.expectations.back();
    const std::string claim = line.substr(mark + 4);
    if (line[mark + 2] == '!') {
        expected.problems += claim + "\n";
    } else if (mark != 0) {
        expected.values.emplace_back(declared_name(code), claim);
    } else {
        const size_t colon = claim.find(": ");
        expected.values.emplace_back(claim.substr(0, colon), claim.substr(colon + 2));
    }
}

std::vector<Program> read_programs(const fs::path& path) {
    std::vector<Program> programs(1);
    std::ifstream lines(path);
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with("### ")) {
            programs.push_back({path, line.substr(4), programs.front().text});
        } else if (line.starts_with("//@ ")) {
            programs.back().expectations.push_back({edition_named(line.substr(4)).value()});
        } else {
            read_line(programs.back(), line);
        }
    }
    programs.erase(programs.begin());
    return programs;
}

std::vector<Program> all_programs() {
    std::vector<Program> all;
    for (const auto& entry :
         fs::recursive_directory_iterator(GRAPHCAL_SOURCE_DIR "/tests/analysis/programs")) {
        if (entry.is_regular_file()) std::ranges::move(read_programs(entry.path()), std::back_inserter(all));
    }
    return all;
}

void check_program(const Program& program) {
    INFO(program.file.filename().string(), ": ", program.title);
    CHECK_FALSE(std::ranges::all_of(program.expectations, &Expectation::empty));
    for (const Expectation& expected : program.expectations) {
        if (expected.empty() && !expected.edition) continue;
        INFO(std::string(expected.edition ? edition_name(*expected.edition) : ""));
        Fixture fixture(program.text, program.edition_of(expected));
        std::string problems;
        for (const std::string& each : fixture.problems()) problems += each.substr(0, each.find('\n')) + "\n";
        CHECK(problems == expected.problems);
        for (const auto& value : expected.values) {
            INFO(value.first);
            CHECK(fixture.value(value.first) == value.second);
        }
    }
}

/// Whether the programs that are titled after a rule are run in a release with it and in one without.
bool show_both_sides(const std::vector<Program>& programs, const std::string& name, Rule rule) {
    std::set<bool> sides;
    for (const Program& program : programs) {
        const size_t colon = program.title.find(": ");
        const std::string listed = ", " + program.title.substr(0, colon) + ", ";
        if (colon == std::string::npos || listed.find(", " + name + ", ") == std::string::npos) continue;
        for (const Expectation& expected : program.expectations) {
            const std::optional<Edition> edition = program.edition_of(expected);
            if (edition && (expected.edition || !expected.empty()))
                sides.insert(EditionRules::of(*edition).*rule);
        }
    }
    return sides.size() == 2;
}

/// The text of all the tests that are written in C++ or Python.
std::string test_sources() {
    std::string all;
    for (const auto& entry : fs::recursive_directory_iterator(GRAPHCAL_SOURCE_DIR "/tests")) {
        if (entry.path().extension() != ".cpp" && entry.path().extension() != ".py") continue;
        std::ifstream file(entry.path());
        for (std::string line; std::getline(file, line);) all += line + "\n";
    }
    return all;
}

}  // namespace

TEST_CASE("programs") {
    for (const Program& program : all_programs()) check_program(program);
}

TEST_CASE("some program with values uses each built-in name") {
    std::set<std::string> named;
    std::set<std::string> called;
    for (const Program& program : all_programs()) {
        if (std::ranges::all_of(program.expectations, [](const auto& each) { return each.values.empty(); }))
            continue;
        for (const auto& [name, next] : names_in(program.text))
            (next == '(' || next == '<' ? called : named).insert(name);
    }
    const auto check_used = [](const auto& builtins, const std::set<std::string>& used) {
        for (const auto& each : builtins)
            CHECK_MESSAGE(used.contains(each.name.str()), "no program uses `", each.name.str(), "`");
    };
    check_used(prelude_functions(), called);
    check_used(prelude_constants(), named);
    check_used(prelude_units(), named);
    check_used(prelude_dimensions(), named);
}

// A rule that no program can show has `TEST_CASE("rule_name: ...")` or `def test_rule_name(self)` instead.
TEST_CASE("some test is named after each rule") {
    const std::vector<std::pair<std::string, Rule>> rules{
#define RULE(name, first, last) {#name, &EditionRules::name},
#include "analysis/model/releases/rules.inc"
#undef RULE
    };
    const std::vector<Program> programs = all_programs();
    const std::string sources = test_sources();
    for (const auto& rule : rules) {
        if (rule.second == &EditionRules::always) continue;
        const std::string& name = rule.first;
        const bool tested = show_both_sides(programs, name, rule.second) ||
                            sources.find("TEST_CASE(\"" + name + ": ") != std::string::npos ||
                            sources.find("def test_" + name + "(") != std::string::npos;
        CHECK_MESSAGE(tested, "no test shows both sides of the rule `", name, "`");
    }
}

}  // namespace graphcal::testing
