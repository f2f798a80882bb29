// Runs the programs under programs/classic, programs/latest and so on, each in its folder's release.
//
// In a file, `### title` starts a program, and text before the first goes in front of each. A program
// lists all its problems as `//! CODE text at fault`, and some of its values as `//= name: value`.
// `//@ alpha.44` says that the problems and values after it are those of that release, so that one program
// shows both sides of a change.

#include <doctest/doctest.h>

#include <filesystem>
#include <fstream>

#include "tests/support/fixture.hpp"

namespace graphcal::testing {
namespace {

struct Expectation {
    /// Empty for that of the folder.
    std::optional<Edition> edition;
    std::string problems;
    std::vector<std::pair<std::string, std::string>> values;
};

struct Program {
    std::string title;
    std::string text;
    std::vector<Expectation> expectations{1};
};

std::vector<Program> read_programs(const std::filesystem::path& path) {
    std::vector<Program> programs(1);
    std::ifstream lines(path);
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with("### ")) {
            programs.push_back({path.stem().string() + ": " + line.substr(4), programs.front().text});
        } else if (line.starts_with("//@ ")) {
            programs.back().expectations.push_back({edition_named(line.substr(4)).value()});
        } else if (line.starts_with("//! ")) {
            programs.back().expectations.back().problems += line.substr(4) + "\n";
        } else if (line.starts_with("//= ")) {
            const size_t colon = line.find(": ");
            programs.back().expectations.back().values.emplace_back(line.substr(4, colon - 4),
                                                                    line.substr(colon + 2));
        } else {
            programs.back().text += line + "\n";
        }
    }
    programs.erase(programs.begin());
    return programs;
}

void check_program(const Program& program, std::optional<Edition> edition) {
    INFO(program.title);
    size_t claims = 0;
    for (const Expectation& expected : program.expectations) {
        const size_t own = expected.problems.size() + expected.values.size();
        claims += own;
        if (own == 0 && !expected.edition) continue;
        INFO(std::string(expected.edition ? edition_name(*expected.edition) : ""));
        Fixture fixture(program.text, expected.edition ? expected.edition : edition);
        std::string problems;
        for (const std::string& each : fixture.problems()) problems += each.substr(0, each.find('\n')) + "\n";
        CHECK(problems == expected.problems);
        for (const auto& [name, value] : expected.values) CHECK(fixture.value(name) == value);
    }
    CHECK(claims > 0);
}

}  // namespace

TEST_CASE("programs") {
    // A folder that is named after no release has its programs' releases detected.
    for (const auto& entry :
         std::filesystem::recursive_directory_iterator(GRAPHCAL_SOURCE_DIR "/tests/analysis/programs")) {
        if (!entry.is_regular_file()) continue;
        const std::optional<Edition> edition = edition_named(entry.path().parent_path().filename().string());
        for (const Program& program : read_programs(entry.path())) check_program(program, edition);
    }
}

}  // namespace graphcal::testing
