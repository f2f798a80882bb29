#pragma once

#include <set>
#include <string>
#include <vector>

namespace graphcal::cli {

/// What `check --pre-commit` learns from Git.
struct CommitScope {
    /// The sources that the commit can break, in the order of their paths.
    std::vector<std::string> sources;
    /// The real paths of the files that Git neither tracks nor ignores, which a clone will lack.
    std::set<std::string> untracked;
};

/// `named` are the changed files that the hook was given. `root` is the real path of `--root`, or empty.
/// Throws if Git cannot answer.
CommitScope commit_scope(const std::vector<std::string>& named, const std::string& root);

}  // namespace graphcal::cli
