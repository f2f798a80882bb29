#pragma once

#include <deque>

#include "analysis/semantics/database/database.hpp"
#include "analysis/workspace/edition_choice.hpp"
#include "analysis/workspace/edition_groups.hpp"

namespace graphcal {

/// The way into the analysis core: texts go in, and each file comes out analysed in its own release.
///
/// One thread uses it. Pointers into it stay valid until `note_unneeded`, but what they say may change with
/// each edit.
class Workspace {
public:
    explicit Workspace(FileSystem& disk);
    Workspace(const Workspace&) = delete;

    /// Texts are opened, edited and closed through this.
    Documents& documents() { return shared_.documents; }
    Scheduler& scheduler() { return shared_.scheduler; }
    WorkCounts& work() { return shared_.work; }

    /// The releases to choose among, for each package or lone file. Empty to follow `graphcal-ls.toml`.
    void set_edition(std::optional<EditionRange> editions) { groups_.set_allowed(editions); }
    const std::optional<EditionRange>& allowed_editions() const { return groups_.allowed(); }
    bool follows_settings() const { return !groups_.allowed(); }
    EditionChoice edition_of(const std::string& path);

    /// The file, up to date with every edit so far, in its release. Ask again after an edit.
    File& analyse(const std::string& path);
    File& analyse(const std::string& path, Edition edition);
    /// The same for finding errors alone, which evaluates only constants.
    File& analyse_without_values(const std::string& path, Edition edition);
    /// Up to date with every edit so far.
    Database& database(Edition edition);

    /// `check` has no use for values other than constants. On by default.
    void set_evaluating(bool evaluating) { evaluating_ = evaluating; }
    bool evaluating() const { return evaluating_; }
    /// For an editor: in every release, a cell that fails or has a mistake invalidates only the cells that
    /// read it. Which programs are accepted stays the same. Call before any analysis.
    void keep_sound_cells() { shared_.keeps_sound_cells = true; }

    /// For an editor: a file was closed or deleted. People often go back to a file, so it is freed only after
    /// a few more have been, and only if no other file needs it.
    void note_unneeded(const std::string& path);

    const Preferences& preferences() const { return shared_.preferences; }
    void set_preferences(const Preferences& preferences);

private:
    void note_change(Document& document);
    void note_disk_change();
    void free_unless_needed(const std::string& path);

    Database::Shared shared_;
    EditionGroups groups_;
    std::array<std::unique_ptr<Database>, all_editions.size()> databases_;
    bool evaluating_ = true;
    std::deque<std::string> lately_unneeded_;
};

}  // namespace graphcal
