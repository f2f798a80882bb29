#pragma once

#include <optional>
#include <set>

#include "analysis/ide/navigation/references.hpp"
#include "server/lsp/protocol/client.hpp"

namespace graphcal::lsp {

struct Session;

/// Knows every source under the workspace folders, and has the core read them when nothing else is to do.
class SourceIndex {
public:
    explicit SourceIndex(Session& session) : session_(session) {}

    void add_folder(const std::string& folder);
    void remove_folder(const std::string& folder);
    /// The client has agreed to report changes under its folders.
    void trust_watcher() { watched_ = true; }
    /// Follows a file or folder that was made or removed. Returns whether it had or has sources.
    bool rescan(const std::string& path);
    /// Lists the folder again and compares its closed files with the disk. Watchers miss changes, so this
    /// comes before every edit or search across files.
    void refresh(const std::string& folder);
    /// Takes everything in the folder to have changed, unless the client watches it.
    void refresh_unwatched(const std::string& folder);

    /// Whether it lies in a workspace folder, and Git ignores it.
    bool ignores(const std::string& path) const;

    /// Reads one file. Returns false if none is left.
    bool step();
    /// All the sources in reach, open ones too, sorted. Nothing while some are still to be read; those
    /// are then read first.
    std::optional<std::vector<std::string>> sources(const ide::Reach& reach);
    /// Changes whenever `sources` is worth asking again.
    size_t progress() const { return steps_; }

private:
    /// The innermost workspace folder that holds the path; null if none does.
    const std::string* folder_of(const std::string& path) const;
    /// Returns whether the file is new.
    bool take(const std::string& path);
    void list_unless_ignored(const std::string& path);
    void reload(const std::string& folder);
    void begin_report();
    void report();
    void send_report(const JsonText& value);

    Session& session_;
    std::set<std::string> folders_;
    std::set<std::string> known_;
    /// Those that a search of the whole workspace takes, which leaves out what Git ignores.
    std::set<std::string> listed_;
    std::set<std::string> unread_;
    /// The folder that a request waits for.
    std::string urgent_;
    size_t scans_ = 0;
    size_t steps_ = 0;
    bool watched_ = false;

    enum class ProgressState : std::uint8_t { None, Requested, Begun };
    ProgressState progress_state_ = ProgressState::None;
    int report_number_ = 0;
    size_t reported_percentage_ = 0;
};

}  // namespace graphcal::lsp
