#include <filesystem>
#include <fstream>
#include <sstream>

#include "tests/ide/support.hpp"

namespace graphcal::ide {
namespace {

// An example is a file, or a folder that holds a package.
std::string fixture_text(const std::filesystem::path& example) {
    std::vector<std::filesystem::path> files{example};
    if (is_directory(example)) files.assign(std::filesystem::recursive_directory_iterator(example), {});
    std::ostringstream text;
    for (const std::filesystem::path& file : files) {
        // A plugin cannot stand in a fixture's text.
        if (file.extension() == ".wasm") return {};
        if (file.extension() != ".gcl" && file.filename() != manifest_name) continue;
        text << "//- /" << file.lexically_relative(example.parent_path()).string() << '\n'
             << std::ifstream(file).rdbuf() << '\n';
    }
    return text.str();
}

}  // namespace

std::map<std::string, std::string> example_projects() {
    std::map<std::string, std::string> projects;
    for (const auto& entry : std::filesystem::directory_iterator(GRAPHCAL_SOURCE_DIR "/examples")) {
        if (std::string text = fixture_text(entry.path()); !text.empty())
            projects[entry.path().filename().string()] = std::move(text);
    }
    REQUIRE(projects.size() >= 3);
    return projects;
}

}  // namespace graphcal::ide
