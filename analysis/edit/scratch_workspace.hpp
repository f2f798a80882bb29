#pragma once

#include "analysis/edit/edits.hpp"
#include "analysis/edit/moves.hpp"
#include "analysis/edit/offset_map.hpp"
#include "analysis/workspace/workspace.hpp"

namespace graphcal {

/// Copies of the texts that may differ from the disk. It refers to nothing in the workspace that they came
/// from, so another thread can use it while that workspace changes.
struct TextSnapshot {
    /// Every other file is read from here, on that other thread.
    FileSystem& disk;
    std::map<std::string, std::string> texts;
    Preferences preferences;
};

/// Thrown in place of making a ScratchWorkspace of documents that defer trials. It is no `std::exception`,
/// since only the code that set that may catch it.
struct TrialDeferred {};

/// A private copy of a workspace in one release, in which edits are tried out. The real one never changes.
class ScratchWorkspace {
public:
    /// It reads each text from `real` when it first needs it. So it costs only what it analyses, but it
    /// belongs to the thread of `real`, and is good only until the next edit there.
    /// With `moves`, the files stand where they will be, though every method still takes their present paths.
    ScratchWorkspace(Documents& real, Edition edition, std::vector<Move> moves = {});
    /// The same in the release of a database, with the edits applied.
    ScratchWorkspace(Database& real, const FileEdits& edits);
    /// For another thread. Make it on that thread, since this parses the texts.
    ScratchWorkspace(const TextSnapshot& snapshot, Edition edition);

    /// The edits are in order and apart, and refer to the text as it is now.
    void apply(const std::string& path, const std::vector<TextEdit>& edits);
    void apply(const FileEdits& edits);

    /// The file with all edits so far. Ask again after `apply` or `start_evaluating`.
    File& analyse(const std::string& path);
    /// Until this is called, only constants are evaluated.
    void start_evaluating() { workspace_.set_evaluating(true); }
    /// A copy of a database runs no plugin, since it may be on the message loop. A caller that never is can
    /// have them run wherever the database does.
    void allow_plugins();
    /// As an editor has it: a mistake in a table costs only its cell. Call it before anything is analysed.
    void keep_sound_cells() { workspace_.keep_sound_cells(); }
    /// The errors that the edits bring to a file of the real workspace, and the first of them.
    std::vector<Diagnostic> new_errors(File& real);
    std::optional<Diagnostic> new_error(File& real);

    /// Where an offset of the real file is now. It should be inside no edit, or at the start of one.
    Offset moved(const std::string& path, Offset offset) const;
    /// Where a place of this copy is in the real file.
    Place origin(const Place& place) const;
    /// All that has been applied to a file, as edits to the real one.
    std::vector<TextEdit> changes(const std::string& path);

    Edition edition() const { return edition_; }
    Scheduler& scheduler() { return workspace_.scheduler(); }

private:
    std::vector<Move> moves_;
    /// Both are null for a snapshot.
    Documents* real_ = nullptr;
    std::unique_ptr<FileSystem> real_as_disk_;
    bool real_runs_plugins_ = false;
    Edition edition_;
    Workspace workspace_;
    /// For the files that have been edited.
    std::map<std::string, OffsetMap> offsets_;
};

}  // namespace graphcal
