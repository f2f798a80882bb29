#pragma once

#include <map>

#include "analysis/workspace/workspace.hpp"

namespace graphcal {

/// Chooses the edition of a package, or of a lone file, from its text alone.
///
/// Spellings that only some editions have are counted first, which is cheap and mostly decisive. Among
/// the editions that they contradict least, the first that accepts the program wins; if none does, the
/// one that finds fewest errors.
class Workspace::Detector {
public:
    explicit Detector(Workspace& workspace) : workspace_(workspace) {}

    EditionChoice choose(const std::string& path);
    void forget_file_lists() { members_.clear(); }

private:
    using Counts = std::array<size_t, all_editions.size()>;

    /// How many spellings in a file each edition lacks, kept piece by piece.
    struct Signs {
        std::uint64_t revision = UINT64_MAX;
        std::vector<std::pair<TreePointer, Counts>> pieces;
        Counts total{};
    };

    const std::vector<std::string>& package_files(const std::string& path, std::string& key);
    const Counts& signs_against(const std::string& path);
    size_t error_count(Edition edition, const std::vector<std::string>& files);

    Workspace& workspace_;
    std::map<std::string, std::vector<std::string>> members_;
    std::unordered_map<std::string, Signs> signs_;
    /// By package, while `revision_` is the workspace's.
    std::map<std::string, EditionChoice> choices_;
    std::uint64_t revision_ = UINT64_MAX;
    Edition latest_ = Edition::Current;
};

/// For each edition, how many spellings in a declaration it does not have.
std::array<size_t, all_editions.size()> count_foreign_spellings(const SyntaxTree& tree);

}  // namespace graphcal
