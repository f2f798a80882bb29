#pragma once

#include <memory>
#include <string>
#include <vector>

#include "analysis/workspace/workspace.hpp"
#include "server/cli/diff/diff_command.hpp"

namespace graphcal::cli {

/// The version that `diff` compares with, in a workspace of its own, and so in its own release.
class OldVersion {
public:
    /// `model` is the workspace of the new version, whose choices it shares. Throws if it cannot be read.
    OldVersion(const DiffOptions& options, Workspace& model);

    /// Null if the revision has no such file.
    File* file() const { return file_; }
    /// The revision or the path, as the user wrote it.
    const std::string& name() const { return name_; }
    /// What keeps it from having all its values: the first few of its errors, and how many there are.
    std::vector<std::string> error_notes() const;

private:
    std::unique_ptr<FileSystem> disk_;
    std::unique_ptr<Workspace> workspace_;
    File* file_ = nullptr;
    std::string name_;
};

}  // namespace graphcal::cli
