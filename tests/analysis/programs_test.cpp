// Runs the programs under programs/classic, programs/current and so on, each in its folder's edition.
//
// In a file, `### title` starts a program, and text before the first goes in front of each. A program
// lists all its problems as `//! CODE text at fault`, and some of its values as `//= name: value`.

#include <doctest/doctest.h>

#include <filesystem>
#include <fstream>

#include "tests/support/fixture.hpp"

namespace graphcal::testing {
namespace {

struct Program {
    std::string title;
    std::string text;
    std::string problems;
    std::vector<std::pair<std::string, std::string>> values;
};

std::vector<Program> read_programs(const std::filesystem::path& path) {
    std::vector<Program> programs(1);
    std::ifstream lines(path);
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with("### ")) {
            programs.push_back({path.stem().string() + ": " + line.substr(4), programs.front().text});
        } else if (line.starts_with("//! ")) {
            programs.back().problems += line.substr(4) + "\n";
        } else if (line.starts_with("//= ")) {
            const size_t colon = line.find(": ");
            programs.back().values.emplace_back(line.substr(4, colon - 4), line.substr(colon + 2));
        } else {
            programs.back().text += line + "\n";
        }
    }
    programs.erase(programs.begin());
    return programs;
}

void check_program(const Program& program, std::optional<Edition> edition) {
    INFO(program.title);
    CHECK_FALSE((program.problems.empty() && program.values.empty()));
    Fixture fixture(program.text, edition);
    std::string problems;
    for (const std::string& each : fixture.problems()) problems += each.substr(0, each.find('\n')) + "\n";
    CHECK(problems == program.problems);
    for (const auto& [name, value] : program.values) CHECK(fixture.value(name) == value);
}

void check_folder(const std::string& name) {
    for (const auto& entry :
         std::filesystem::directory_iterator(GRAPHCAL_SOURCE_DIR "/tests/analysis/programs/" + name)) {
        for (const Program& program : read_programs(entry.path()))
            check_program(program, edition_named(name));
    }
}

}  // namespace

TEST_CASE("classic programs") {
    check_folder("classic");
}
TEST_CASE("transitional programs") {
    check_folder("transitional");
}
TEST_CASE("current programs") {
    check_folder("current");
}
TEST_CASE("programs whose edition is detected") {
    check_folder("detected");
}

}  // namespace graphcal::testing
