#pragma once

#include <unordered_set>

#include "analysis/packages/documents.hpp"
#include "analysis/workspace/edition_choice.hpp"
#include "analysis/workspace/spellings.hpp"

namespace graphcal {

/// A document's spellings, kept piece by piece so that an edit counts only the pieces that it changes.
struct CountedDocument {
    const Document* document = nullptr;
    std::uint64_t revision = 0;
    std::vector<PieceSpellings> pieces;
    Spellings total;
};

/// The documents that share a release: a package, or a lone file.
struct EditionGroup {
    bool is_package = false;
    EditionRange allowed;
    /// Why no other release is allowed.
    std::string pinned_by;
    Edition reference = Edition::Latest;
    /// Its documents may use files that are not among them: dependencies, or files that are excluded.
    bool uses_outsiders = false;
    /// Left empty if only one release is allowed.
    std::vector<const CountedDocument*> members;
    Spellings total;

    /// For each release that has been tried, the members as it reads them.
    std::array<std::vector<File*>, all_editions.size()> files;
    std::optional<EditionChoice> choice;
    /// The revision of the documents at which the choice was made.
    std::uint64_t chosen_at = 0;
};

/// Finds the group of each file, and keeps its spellings counted.
class EditionGroups {
public:
    explicit EditionGroups(Documents& documents) : documents_(documents) {}

    /// Empty to follow `graphcal-ls.toml`.
    void set_allowed(std::optional<EditionRange> editions);
    const std::optional<EditionRange>& allowed() const { return allowed_; }

    /// Up to date with every edit so far, and good until the next.
    EditionGroup& group_of(const std::string& path);
    void note_change(const Document& document);
    /// Call when files may have come or gone.
    void forget();
    /// Call before a document is freed.
    void forget(const Document& document);

private:
    struct Member {
        CountedDocument counted;
        /// More than one only if settings inside a package allow different releases.
        std::vector<EditionGroup*> groups;
    };

    EditionGroup& find_group(const std::string& path);
    std::vector<std::string> package_paths(const std::string& folder);
    void gather(EditionGroup& group, std::vector<std::string> paths);
    static void recount(Member& member);

    Documents& documents_;
    std::optional<EditionRange> allowed_;
    /// By the folder or file, and the releases that are allowed there.
    std::map<std::tuple<std::string, Edition, Edition>, EditionGroup> groups_;
    std::unordered_map<std::string, EditionGroup*> by_path_;
    std::unordered_map<const Document*, Member> members_;
    std::unordered_set<Member*> outdated_;
};

}  // namespace graphcal
