#pragma once

#include <unordered_set>

#include "analysis/packages/documents.hpp"
#include "analysis/runtime/machine/scheduler.hpp"
#include "analysis/semantics/database/file.hpp"
#include "analysis/semantics/database/preferences.hpp"

namespace graphcal {

/// How often each stage has run, for tests that count work.
struct WorkCounts {
    /// Declarations whose lowered form changed.
    size_t lowered = 0;
    /// Rows of tables, once for each slot.
    size_t rows_lowered = 0;
    size_t checked = 0;
    /// Rows of tables again, once for each slot.
    size_t rows_checked = 0;
    size_t evaluated = 0;
    size_t tokens_classified = 0;
    /// Imports and includes whose files were searched for errors.
    size_t uses_followed = 0;
    /// WebAssembly modules that were read and validated.
    size_t plugins_loaded = 0;
};

/// Everything that is known about the documents as one release reads them.
class Database {
public:
    /// What the databases of all releases have in common.
    struct Shared {
        Documents documents;
        Scheduler scheduler;
        WorkCounts work;
        bool keeps_sound_cells = false;
        Preferences preferences;
    };

    Database(Shared& shared, Edition edition) : shared_(shared), edition_(edition) {}

    Documents& documents() const { return shared_.documents; }
    Scheduler& scheduler() const { return shared_.scheduler; }
    WorkCounts& work() const { return shared_.work; }
    /// See Workspace::keep_sound_cells.
    bool keeps_sound_cells() const { return shared_.keeps_sound_cells; }
    /// Tracked.
    const Preferences& preferences() {
        preferences_changed_.read();
        return shared_.preferences;
    }
    Edition edition() const { return edition_; }
    const EditionRules& rules() const { return EditionRules::of(edition_); }

    /// The file at a path, which is read if need be. It may not exist.
    File& file(const std::string& path);
    /// The same for a query of another file, which keeps it from being freed before that one.
    File& file_used_by(File& user, const std::string& path);
    size_t file_count() const { return files_.size(); }
    bool has_file(const std::string& path) const { return files_.contains(path); }
    /// Frees these files and all that they use, but for those that are open or that any other file has used.
    /// Returns the paths of those that it freed. No query may be running.
    std::vector<std::string> free_files(const std::vector<std::string>& paths);

    /// A change is only noted, so that a release that nobody asks about costs an edit nothing.
    void note_change(const Document& document);
    void note_disk_change();
    void note_preferences_change();
    /// Brings the files up to date with the changes noted so far. No query may be running.
    void sync();
    /// Fires after any change to a text or to the disk.
    Signal& any_change() { return any_change_; }

    /// Whether values other than constants are evaluated.
    bool evaluating() const { return evaluating_; }
    void set_evaluating(bool evaluating);
    /// Fires when evaluation is turned on. A value that was skipped reads it.
    Signal& evaluation_resumed() { return evaluation_resumed_; }

    /// Grows whenever the diagnostics of any file may have changed.
    std::uint64_t diagnostics_revision() const { return diagnostics_revision_; }
    void bump_diagnostics_revision() { ++diagnostics_revision_; }

private:
    Shared& shared_;
    Edition edition_;
    std::unordered_map<std::string, std::unique_ptr<File>> files_;
    std::unordered_set<File*> changed_;
    /// The files that each has ever used, and the reverse.
    std::unordered_map<File*, std::unordered_set<File*>> uses_;
    std::unordered_map<File*, std::unordered_set<File*>> users_;
    Signal any_change_;
    Signal preferences_changed_;
    Signal evaluation_resumed_;
    bool evaluating_ = false;
    std::uint64_t diagnostics_revision_ = 0;
};

}  // namespace graphcal
