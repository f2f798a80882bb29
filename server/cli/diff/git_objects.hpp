#pragma once

#include <map>
#include <optional>
#include <string>

#include "server/cli/diff/git_process.hpp"

namespace graphcal::cli {

/// A commit of the repository that a folder lies in.
struct GitCommit {
    /// Throws, with the remedy, if there is no such repository or commit.
    static GitCommit find(const std::string& folder, const std::string& revision);

    /// The top folder of the work tree.
    std::string root;
    std::string id;
};

/// Reads a repository's objects. It never looks at the work tree or the index.
class GitObjects {
public:
    enum class Kind : std::uint8_t { File, Folder, Link, Submodule };
    struct Entry {
        Kind kind = Kind::File;
        std::string id;
    };
    using Tree = std::map<std::string, Entry>;

    explicit GitObjects(const std::string& folder) : folder_(folder), git_(folder, {"cat-file", "--batch"}) {}

    /// Empty if it is larger than `limit`. Throws if the repository lacks the object.
    std::optional<std::string> content(const std::string& id, size_t limit);
    /// Of a tree, or of a commit.
    const Tree& tree(const std::string& id);

private:
    std::string folder_;
    GitProcess git_;
    std::map<std::string, Tree> trees_;
};

}  // namespace graphcal::cli
