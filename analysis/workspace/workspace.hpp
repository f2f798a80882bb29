#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>

#include "analysis/packages/settings_file.hpp"
#include "analysis/runtime/machine/job.hpp"
#include "analysis/semantics/database/file.hpp"

namespace graphcal {

class Workspace;

/// How often each stage has run, for tests that count work.
struct WorkCounts {
    /// Declarations whose lowered form changed.
    size_t lowered = 0;
    /// Rows of tables, once for each slot.
    size_t rows_lowered = 0;
    size_t checked = 0;
    size_t evaluated = 0;
    /// Imports and includes whose files were searched for errors.
    size_t uses_followed = 0;
};

/// Everything known about the workspace's files under one edition.
class Database {
public:
    Database(Workspace& workspace, Edition edition) : workspace_(workspace), edition_(edition) {}

    Workspace& workspace() const { return workspace_; }
    Edition edition() const { return edition_; }
    const EditionRules& rules() const { return EditionRules::of(edition_); }
    /// The file at a path, which is read if need be. It may not exist.
    File& file(const std::string& path);

    /// Fires after any change to a text or to the disk.
    Signal& any_change() { return any_change_; }

    /// Whether values other than constants are evaluated.
    bool evaluating() const { return evaluating_; }
    void set_evaluating(bool evaluating);
    void note_skipped(Computation& computation) { skipped_.insert(&computation); }

    /// Counts whatever could change the diagnostics of any file.
    std::uint64_t stirs = 0;

private:
    friend class Workspace;

    void sync();

    Workspace& workspace_;
    Edition edition_;
    std::unordered_map<std::string, std::unique_ptr<File>> files_;
    std::unordered_set<File*> changed_;
    Signal any_change_;
    bool evaluating_ = false;
    std::unordered_set<Computation*> skipped_;
};

/// The release that a file is read in, and why.
struct EditionChoice {
    Edition edition = Edition::Latest;
    std::string reason;
    /// The release that the package's lockfile names, or else the latest.
    Edition reference = Edition::Latest;
    /// The reference rejects the program, most likely for a slip, and nothing asks for `edition`.
    bool has_slips = false;

    /// The release in whose spelling new text is written.
    Edition spelling() const { return has_slips ? reference : edition; }
};

/// The way into the analysis core: texts go in, analysed files come out.
///
/// One thread uses it. Pointers into it stay valid, but what they say may change with each edit.
class Workspace {
public:
    explicit Workspace(FileSystem& disk);
    Workspace(const Workspace&) = delete;
    ~Workspace();

    /// A buffer takes the place of the file on disk until it is closed.
    void open(const std::string& path, std::string_view text);
    void edit(const std::string& path, Span replaced, std::string_view replacement);
    void close(const std::string& path);
    /// A file, a manifest or a whole folder was made, changed or removed.
    void changed_on_disk(const std::string& path);

    /// Looks at the disk for the settings above a path. Returns whether any have changed.
    bool reread_settings(const std::string& path);

    /// The text at a path, which is read if need be.
    Document& document(const std::string& path);
    FileSystem& disk() const { return disk_; }

    /// The project's folder, if it is not to be found from the nearest manifest. Set before any analysis.
    void set_root(std::string root) { root_ = std::move(root); }
    const std::string& root() const { return root_; }

    /// The releases to choose among, for each package or lone file. Empty to follow `graphcal-ls.toml`.
    void set_edition(std::optional<EditionRange> editions);
    bool follows_settings() const { return !editions_; }
    SettingsFiles& settings() { return settings_; }
    EditionChoice edition_of(const std::string& path);
    /// The file, up to date with every edit so far, under its edition. Ask again after an edit.
    File& analyse(const std::string& path);
    File& analyse(const std::string& path, Edition edition);
    /// The same for finding errors alone, which evaluates only constants.
    File& analyse_without_values(const std::string& path, Edition edition);

    /// `check` has no use for values other than constants. On by default.
    void set_evaluating(bool evaluating) { evaluating_ = evaluating; }

    /// For an editor: in every release, a cell that has no value, even through a mistake, costs only what
    /// reads it. Which programs are accepted stays the same. Call before any analysis.
    void keep_sound_cells() { keeps_sound_cells_ = true; }
    bool keeps_sound_cells() const { return keeps_sound_cells_; }

    /// Without a worker, everything is evaluated when it is asked for. With one, the work after each
    /// edit beyond a small allowance is handed to it as jobs, and their values are Pending. The worker
    /// calls `run` on its own thread, and gives each job back through `finish` on this one, even if it
    /// was cancelled.
    using Worker = std::function<void(std::shared_ptr<Job>)>;
    void set_worker(Worker worker) { worker_ = std::move(worker); }
    void finish(const std::shared_ptr<Job>& job);
    /// Runs the job at once, or hands it to the worker.
    void start(const std::shared_ptr<Job>& job);
    /// Whether work is far smaller than a hand-over, and so is always done at once; if so, it is counted.
    bool spend_if_trivial(double cost);

    WorkCounts work;

private:
    class Detector;

    Database& database(Edition edition);
    // Each returns whether the document changed.
    bool set_text(Document& document, std::optional<std::string_view> text, std::string fault = {});
    bool load(Document& document);

    /// Reads those that are not known yet, and parses them side by side.
    void load_together(const std::vector<std::string>& paths);
    void touch(Document& document);

    FileSystem& disk_;
    std::string root_;
    std::map<std::string, Document> documents_;
    std::array<std::unique_ptr<Database>, all_editions.size()> databases_;
    std::unique_ptr<Detector> detector_;
    std::optional<EditionRange> editions_;
    SettingsFiles settings_;
    bool evaluating_ = true;
    bool keeps_sound_cells_ = false;
    Worker worker_;
    /// Instructions run on this thread since the last edit.
    double spent_ = 0;
    std::uint64_t revision_ = 0;
    /// During `load_together`, the texts that have been read.
    std::vector<std::pair<Document*, std::string>>* unparsed_ = nullptr;
};

}  // namespace graphcal
