#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace graphcal::test {

/// The texts in a folder of the grammar's package, by file name.
std::map<std::string, std::string> grammar_files(std::string_view folder);

/// One test of test/corpus, in the format that `tree-sitter test` reads.
struct CorpusCase {
    std::string name;
    std::string program;
    /// On one line. Empty if the program is marked `:error`.
    std::string tree;
};

const std::vector<CorpusCase>& corpus();

}  // namespace graphcal::test
