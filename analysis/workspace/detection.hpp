#pragma once

#include <map>

#include "analysis/workspace/spellings.hpp"
#include "analysis/workspace/workspace.hpp"

namespace graphcal {

/// Chooses the release of a package, or of a lone file, from its text, its lockfile and its settings.
///
/// Spellings that only some releases have are counted first, which is cheap and often decisive. Among the
/// releases that they contradict least, the first that accepts the program wins, starting with the
/// reference; if none does, the one that finds fewest errors. A release is only checked until it is known
/// to lose. Unless the program is in old punctuation, what the reference rejects is then taken for a slip.
class Workspace::Detector {
public:
    explicit Detector(Workspace& workspace) : workspace_(workspace) {}

    const EditionChoice& choose(const std::string& path);
    void note_change(const Document& document);
    void forget_file_lists();

private:
    struct Group;

    /// A document's counts, kept piece by piece.
    struct Signs {
        std::uint64_t revision = 0;
        std::vector<std::pair<TreePointer, Spellings>> pieces;
        Spellings total;
        /// More than one only if settings inside a package allow different releases.
        std::vector<Group*> groups;

        /// Follows the document, and the totals of its groups with it.
        void recount(const Document& document);
    };

    /// The documents that share an edition.
    struct Group {
        bool is_package = false;
        EditionRange allowed;
        /// Why no other release is allowed.
        std::string pinned_by;
        Edition reference = Edition::Latest;
        /// Its documents may use files that are not among them: dependencies, or files that are excluded.
        bool uses_outsiders = false;
        std::vector<const Document*> documents;
        /// For each edition that has been tried, the same documents as it reads them.
        std::array<std::vector<File*>, all_editions.size()> files;
        /// Those whose signs are out of date.
        std::unordered_set<const Document*> changed;
        Spellings total;
        /// The position of the document asked about. Checking starts there, since an entry file tells
        /// editions apart sooner than the modules that it gathers.
        size_t asked = 0;
        std::optional<EditionChoice> choice;
        std::uint64_t chosen_at = 0;
    };

    /// For documents of a group, by position, the pieces in which some edition has found an error.
    using Suspects = std::map<size_t, std::vector<std::uint32_t>>;

    Group& group_of(const std::string& path);
    std::vector<std::string> package_paths(const std::string& folder);
    void gather(Group& group, std::vector<std::string> paths);
    static std::vector<Edition> candidates(const Group& group);
    EditionChoice decide(Group& group);

    EditionChoice weigh(Group& group, std::vector<Edition> candidates);
    bool is_old_model(Group& group, Edition edition);
    /// Whether the reference finds an error wherever this release does.
    bool shares_all_errors(Group& group, Edition edition);
    size_t outside_error_count(Group& group, Edition edition, size_t enough);
    File& file_at(Group& group, Edition edition, size_t position);
    /// Exact, unless it is at least `enough`.
    size_t error_count(Group& group, Edition edition, size_t enough, Suspects& suspects);

    Workspace& workspace_;
    /// By the folder or file, and the releases that are allowed there.
    std::map<std::tuple<std::string, Edition, Edition>, Group> groups_;
    std::unordered_map<std::string, Group*> by_path_;
    std::unordered_map<const Document*, Signs> signs_;
};

}  // namespace graphcal
