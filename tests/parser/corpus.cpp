#include "tests/parser/corpus.hpp"

#include <filesystem>
#include <fstream>
#include <sstream>

namespace graphcal::test {
namespace {

void read_cases(const std::string& text, std::vector<CorpusCase>& cases) {
    enum class Part { Title, Program, Tree } part = Part::Tree;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with("===")) {
            part = part == Part::Title ? Part::Program : Part::Title;
            if (part == Part::Title) cases.emplace_back();
        } else if (line.starts_with("---")) {
            part = Part::Tree;
        } else if (part == Part::Title) {
            cases.back().name += line;
        } else if (part == Part::Program) {
            cases.back().program += line + "\n";
        } else if (!line.empty()) {
            std::string& tree = cases.back().tree;
            tree += (tree.empty() ? "" : " ") + line.substr(line.find_first_not_of(' '));
        }
    }
}

}  // namespace

std::map<std::string, std::string> grammar_files(std::string_view folder) {
    const std::filesystem::path package = GRAPHCAL_SOURCE_DIR "/parser/tree-sitter-graphcal";
    std::map<std::string, std::string> files;
    for (const auto& entry : std::filesystem::directory_iterator(package / folder)) {
        std::ostringstream text;
        text << std::ifstream(entry.path()).rdbuf();
        files[entry.path().filename()] = text.str();
    }
    return files;
}

const std::vector<CorpusCase>& corpus() {
    static const std::vector<CorpusCase> all = [] {
        std::vector<CorpusCase> cases;
        for (const auto& [name, text] : grammar_files("test/corpus")) read_cases(text, cases);
        return cases;
    }();
    return all;
}

}  // namespace graphcal::test
