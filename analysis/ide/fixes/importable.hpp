#pragma once

#include "analysis/ide/actions/actions.hpp"

namespace graphcal::ide {

/// A file that another can name in an import.
struct Importable {
    std::string path;
    std::vector<std::string> segments;
};

/// The other files of a file's package, and those of its dependencies. None of them is analysed.
std::vector<Importable> importable_files(File& file, const Sources& sources);
/// With dots between them; empty if one of them cannot be written.
std::string module_path_text(const std::vector<std::string>& segments);

}  // namespace graphcal::ide
