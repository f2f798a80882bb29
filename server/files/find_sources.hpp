#pragma once

#include <string>
#include <vector>

#include "server/files/file_io.hpp"

namespace graphcal {

/// The files that a command line means.
struct SourceSelection {
    /// Files and folders, or `-` for standard input. None means the current folder.
    std::vector<std::string> paths;
    /// Patterns as in `.gitignore`. Unlike those, they also leave out a file that is named.
    std::vector<std::string> excluded;
    /// A search also takes the files that Git ignores.
    bool with_ignored = false;
    /// What a `graphcal-ls.toml` excludes is left out too.
    bool with_settings = true;
    /// The path that standard input stands for; empty for none.
    std::string stdin_name;

    /// What to call one of the files in a message.
    std::string shown(const std::string& path) const;
};

struct FoundSources {
    /// In the order of the paths given, and by name within a folder. Each file appears once.
    std::vector<std::string> files;
    /// One for each path that is missing, unreadable or holds no `.gcl` file.
    std::vector<FileError> problems;
    /// A folder could not be searched in full.
    bool incomplete = false;
    /// Standard input was asked for, but is left out because of the path that it stands for.
    bool stdin_excluded = false;
};

/// It ends with `.gcl`, and is not one of the `._` files in which macOS keeps attributes.
bool is_source_name(std::string_view path);

/// A named file is taken whatever its extension. A folder is searched for `.gcl` files, but not inside
/// `.git`, a dependency's checkout or a symbolic link to a folder, so no cycle can form. Outside the sources
/// of a package, `target` and `node_modules` are skipped too.
FoundSources find_sources(const SourceSelection& selection);

}  // namespace graphcal
