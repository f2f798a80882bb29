#pragma once

#include <map>

#include "analysis/workspace/workspace.hpp"

namespace graphcal {

/// Chooses the edition of a package, or of a lone file, from its text alone.
///
/// Spellings that only some editions have are counted first, which is cheap and mostly decisive. Among
/// the editions that they contradict least, the first that accepts the program wins; if none does, the
/// one that finds fewest errors. An edition is only checked until it is known to lose.
class Workspace::Detector {
public:
    explicit Detector(Workspace& workspace) : workspace_(workspace) {}

    const EditionChoice& choose(const std::string& path);
    void note_change(const Document& document);
    void forget_file_lists();

private:
    /// What can be counted in syntax alone.
    struct Counts {
        /// The spellings that each edition lacks.
        std::array<std::uint32_t, all_editions.size()> foreign{};
        std::uint32_t syntax_errors = 0;

        void add(const Counts& other, int times);
    };

    struct Group;

    /// A document's counts, kept piece by piece.
    struct Signs {
        std::uint64_t revision = 0;
        std::vector<std::pair<TreePointer, Counts>> pieces;
        Counts total;
        Group* group = nullptr;
    };

    /// The documents that share an edition.
    struct Group {
        bool is_package = false;
        std::vector<const Document*> documents;
        /// For each edition that has been tried, the same documents as it reads them.
        std::array<std::vector<File*>, all_editions.size()> files;
        /// Those whose signs are out of date.
        std::unordered_set<const Document*> changed;
        Counts total;
        /// The position of the document asked about. Checking starts there, since an entry file tells
        /// editions apart sooner than the modules that it gathers.
        size_t asked = 0;
        std::optional<EditionChoice> choice;
        std::uint64_t chosen_at = 0;
    };

    /// For documents of a group, by position, the pieces in which some edition has found an error.
    using Suspects = std::map<size_t, std::vector<std::uint32_t>>;

    Group& group_of(const std::string& path);
    std::vector<const Document*> package_documents(const std::string& folder);
    void recount(const Document& document, Group& group);
    EditionChoice weigh(Group& group, std::vector<Edition> candidates);
    /// Exact, unless it is at least `enough`.
    size_t error_count(Group& group, Edition edition, size_t enough, Suspects& suspects);

    Workspace& workspace_;
    std::map<std::string, Group> groups_;
    std::unordered_map<std::string, Group*> by_path_;
    std::unordered_map<const Document*, Signs> signs_;
};

/// For each edition, how many spellings in a declaration it does not have.
std::array<std::uint32_t, all_editions.size()> count_foreign_spellings(const SyntaxTree& tree);

}  // namespace graphcal
