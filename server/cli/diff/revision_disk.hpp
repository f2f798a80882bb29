#pragma once

#include <map>
#include <string>

#include "server/cli/diff/git_objects.hpp"
#include "server/files/disk.hpp"

namespace graphcal::cli {

/// The disk as it would be if a commit were checked out. Files are read from Git as they are asked for. What
/// lies outside the repository, and the cache of dependencies, comes from the real disk.
class RevisionDisk final : public FileSystem {
public:
    explicit RevisionDisk(GitCommit commit);

    std::optional<std::string> read(const std::string& path) override;
    Text read_text(const std::string& path) override;
    std::vector<std::string> sources_under(const std::string& folder) override;
    std::vector<Entry> entries(const std::string& folder) override;
    std::string resolved(const std::string& path) override;
    std::optional<std::string> environment(const std::string& variable) override;

private:
    struct Found {
        /// Free of symbolic links.
        std::string path;
        /// Null if the commit has nothing there.
        GitObjects* objects = nullptr;
        GitObjects::Entry entry;
    };

    bool is_versioned(const std::string& path) const;
    Found find(const std::string& path, int links_followed = 0);
    GitObjects& objects_in(const std::string& folder);
    /// Null unless it is a folder or a submodule.
    const GitObjects::Tree* tree_of(Found& found);

    GitCommit commit_;
    Disk disk_;
    std::string cache_;
    /// By the top folder: the repository's own, and those of its submodules.
    std::map<std::string, GitObjects> repositories_;
};

}  // namespace graphcal::cli
