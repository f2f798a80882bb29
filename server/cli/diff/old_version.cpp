#include "server/cli/diff/old_version.hpp"

#include <fmt/format.h>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/packages/paths.hpp"
#include "server/cli/diff/revision_disk.hpp"
#include "server/cli/project/project.hpp"
#include "server/files/file_io.hpp"

namespace graphcal::cli {
namespace {

// The file's own folder may have been removed since the revision.
std::string nearest_folder(const std::string& path) {
    std::string folder = normal_path(path + "/..");
    while (folder.size() > root_of(folder).size() + 1 && !Disk::is_folder(folder))
        folder = normal_path(joined_path(folder, ".."));
    return folder;
}

}  // namespace

OldVersion::OldVersion(const DiffOptions& options, Workspace& model) : name_(shown_path(options.path)) {
    if (options.base && options.path == "-")
        throw std::runtime_error(
            "standard input has no revisions; name the file, and then `-` as its new version");
    std::string path = options.path == "-" ? "stdin.gcl" : Disk::canonical(options.path);
    if (options.base) {
        disk_ = std::make_unique<RevisionDisk>(GitCommit::find(nearest_folder(path), *options.base));
        name_ = options.new_path ? fmt::format("{}:{}", *options.base, name_) : *options.base;
        path = disk_->resolved(path);
    } else {
        disk_ = std::make_unique<Disk>();
    }
    workspace_ = std::make_unique<Workspace>(*disk_);
    workspace_->set_edition(chosen_edition(options.edition));
    workspace_->set_preferences(model.preferences());
    workspace_->documents().set_root(model.documents().root());
    if (!options.base) workspace_->documents().open(path, read_text_file(options.path).text);
    if (workspace_->documents().document(path).exists) file_ = &workspace_->analyse(path);
}

std::vector<std::string> OldVersion::error_notes() const {
    constexpr size_t most_errors = 3;
    if (file_ == nullptr) return {};
    const auto file_name = [](const std::string& path) { return path.substr(path.rfind('/') + 1); };
    std::vector<std::string> notes;
    if (const SettingsFile* faulty = workspace_->documents().settings().faulty(file_->path()))
        notes.push_back(fmt::format("in {}, {}", name_, faulty->complaint(file_name(faulty->path))));
    size_t count = 0;
    // Finding errors needs no values, which an imported file would otherwise get a set of its own of.
    File& checked = workspace_->analyse_without_values(file_->path(), file_->database().edition());
    for (File* reached : reachable_files(checked)) {
        for (const Diagnostic& found : own_diagnostics_of(*reached)) {
            if (found.severity != Severity::Error || ++count > most_errors) continue;
            notes.push_back(fmt::format("{}:{}: {}", file_name(reached->path()),
                                        reached->source().lines().line_of(found.span.start) + 1,
                                        found.message));
        }
    }
    workspace_->analyse(file_->path());
    if (count == 0) return notes;
    notes.insert(notes.begin(),
                 fmt::format("{} has {} error{}, and what depends on {} has no value to compare", name_,
                             count, count == 1 ? "" : "s", count == 1 ? "it" : "them"));
    return notes;
}

}  // namespace graphcal::cli
