#pragma once

#include <functional>
#include <map>

#include "analysis/packages/document.hpp"
#include "analysis/packages/settings_file.hpp"

namespace graphcal {

/// Every text that is known: the editor's buffers, and the files that have been read from the disk.
///
/// A pointer to a Document stays valid until `forget`.
class Documents {
public:
    /// What to call after a change. Reading a file for the first time is no change, as nothing can depend on
    /// it.
    struct Listeners {
        std::function<void(Document&)> text_changed;
        /// Files may have come or gone.
        std::function<void()> listing_changed;
        /// Something has changed on the disk, perhaps outside every known document.
        std::function<void()> disk_changed;
    };

    Documents(FileSystem& disk, Listeners listeners);
    Documents(const Documents&) = delete;

    /// A buffer takes the place of the file on disk until it is closed.
    void open(const std::string& path, std::string_view text);
    void edit(const std::string& path, Span replaced, std::string_view replacement);
    void close(const std::string& path);
    /// A file, a manifest or a whole folder was made, changed or removed.
    void changed_on_disk(const std::string& path);
    /// Whether a closed document at or below the path is no longer what the disk holds.
    bool outdated(const std::string& path);
    /// Looks at the disk for the settings above a path. Returns whether any have changed.
    bool reread_settings(const std::string& path);
    /// The same for every plugin and lockfile that has been asked for.
    bool reread_plugins();

    /// Frees a closed document, which nothing may refer to any more. It is read again when it is next asked
    /// for.
    void forget(const std::string& path);
    /// Whether anything at or below the path has been asked for, whether or not it was there.
    bool knows_any_under(const std::string& path) const;
    /// The closed sources at or below it that are not on the disk.
    std::vector<std::string> missing_under(const std::string& path);

    /// The text at a path, which is read if need be.
    Document& document(const std::string& path);
    /// Reads those that are not known yet, and parses them side by side.
    void load_together(const std::vector<std::string>& paths);
    /// The sources in a folder and below it, on the disk or only in a buffer.
    std::vector<std::string> sources_under(const std::string& folder);

    FileSystem& disk() const { return disk_; }
    SettingsFiles& settings() { return settings_; }
    /// The project's folder, if it is not to be found from the nearest manifest. Set it before any analysis.
    void set_root(std::string root) { root_ = std::move(root); }
    const std::string& root() const { return root_; }
    /// Where the thread that owns these must not be kept waiting, a ScratchWorkspace refuses to be made of
    /// them.
    void defer_trials() { defers_trials_ = true; }
    bool defers_trials() const { return defers_trials_; }
    /// Grows with every change.
    std::uint64_t revision() const { return revision_; }

private:
    FileSystem::Text read(const std::string& path);
    std::vector<Document*> closed_under(const std::string& path);
    /// Reads a closed document again, and tells the listeners if it differs.
    void reload(Document& document);
    void note_change(Document& document);

    FileSystem& disk_;
    Listeners listeners_;
    std::string root_;
    std::map<std::string, Document> documents_;
    std::vector<Document*> plugins_and_lockfiles_;
    SettingsFiles settings_;
    std::uint64_t revision_ = 0;
    bool defers_trials_ = false;
};

}  // namespace graphcal
