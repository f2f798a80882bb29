#include "analysis/edit/scratch_workspace.hpp"

#include <set>
#include <utility>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/packages/paths.hpp"

namespace graphcal {
namespace {

/// A workspace's texts, unsaved ones too, as the disk of another workspace in which changes are tried out.
class DocumentsAsDisk final : public FileSystem {
public:
    DocumentsAsDisk(Documents& viewed, const std::vector<Move>& moves) : viewed_(viewed), moves_(moves) {}

    std::optional<std::string> read(const std::string& path) override {
        const std::string source = source_of(path, moves_);
        if (source.empty()) return std::nullopt;
        const Document& document = viewed_.document(source);
        return document.exists ? std::optional<std::string>(document.text()) : std::nullopt;
    }
    std::vector<std::string> sources_under(const std::string& folder) override {
        return viewed_.disk().sources_under(folder);
    }
    std::vector<Entry> entries(const std::string& folder) override { return viewed_.disk().entries(folder); }
    std::string resolved(const std::string& path) override { return viewed_.disk().resolved(path); }
    std::optional<std::string> environment(const std::string& variable) override {
        return viewed_.disk().environment(variable);
    }

private:
    Documents& viewed_;
    const std::vector<Move>& moves_;
};

}  // namespace

ScratchWorkspace::ScratchWorkspace(Documents& real, Edition edition, std::vector<Move> moves)
    : moves_(std::move(moves)),
      real_(&real),
      real_as_disk_(std::make_unique<DocumentsAsDisk>(real, moves_)),
      edition_(edition),
      workspace_(*real_as_disk_) {
    if (real.defers_trials()) throw TrialDeferred();
    workspace_.set_edition(edition);
    workspace_.set_evaluating(false);
    workspace_.documents().set_root(real.root());
}

ScratchWorkspace::ScratchWorkspace(Database& real, const FileEdits& edits)
    : ScratchWorkspace(real.documents(), real.edition()) {
    Preferences preferences = real.preferences();
    real_runs_plugins_ = std::exchange(preferences.runs_plugins, false);
    workspace_.set_preferences(preferences);
    apply(edits);
}

ScratchWorkspace::ScratchWorkspace(const TextSnapshot& snapshot, Edition edition)
    : edition_(edition), workspace_(snapshot.disk) {
    workspace_.set_edition(edition);
    workspace_.set_evaluating(false);
    workspace_.set_preferences(snapshot.preferences);
    for (const auto& [path, text] : snapshot.texts) workspace_.documents().open(path, text);
}

void ScratchWorkspace::apply(const std::string& path, const std::vector<TextEdit>& edits) {
    if (edits.empty()) return;
    // Reading the unedited text into the copy would parse it for nothing.
    const std::string destination = destination_of(path, moves_);
    const std::string_view text = real_ != nullptr && !offsets_.contains(path)
                                      ? real_->document(path).text()
                                      : workspace_.documents().document(destination).text();
    offsets_.try_emplace(path, static_cast<Offset>(text.size())).first->second.apply(edits);
    workspace_.documents().open(destination, edited(text, edits));
}

void ScratchWorkspace::apply(const FileEdits& edits) {
    for (const auto& [path, file_edits] : edits) apply(path, file_edits);
}

void ScratchWorkspace::allow_plugins() {
    Preferences preferences = workspace_.preferences();
    preferences.runs_plugins = preferences.runs_plugins || real_runs_plugins_;
    workspace_.set_preferences(preferences);
}

File& ScratchWorkspace::analyse(const std::string& path) {
    // A buffer with no file is never looked for on a disk.
    if (real_ != nullptr && !is_absolute(path) && !workspace_.documents().document(path).open)
        workspace_.documents().open(path, real_->document(path).text());
    return workspace_.analyse(destination_of(path, moves_), edition_);
}

std::vector<Diagnostic> ScratchWorkspace::new_errors(File& real) {
    std::vector<Diagnostic> errors = own_diagnostics_of(analyse(real.path()));
    std::erase_if(errors, [](const Diagnostic& found) { return found.severity != Severity::Error; });
    if (errors.empty()) return errors;
    std::set<std::pair<Offset, Code>> present;
    for (const Diagnostic& error : errors) present.emplace(error.span.start, error.code);
    // An old error is known by its place, or by its words if an edit has carried it elsewhere.
    std::set<std::pair<Offset, Code>> in_place;
    std::multiset<std::string> carried;
    for (const Diagnostic& old : own_diagnostics_of(real)) {
        const std::pair place(moved(real.path(), old.span.start), old.code);
        present.contains(place) ? void(in_place.insert(place)) : void(carried.insert(old.message));
    }
    std::erase_if(errors, [&](const Diagnostic& error) {
        return in_place.contains({error.span.start, error.code}) || !carried.extract(error.message).empty();
    });
    return errors;
}

std::optional<Diagnostic> ScratchWorkspace::new_error(File& real) {
    std::vector<Diagnostic> errors = new_errors(real);
    return errors.empty() ? std::nullopt : std::optional(std::move(errors.front()));
}

Offset ScratchWorkspace::moved(const std::string& path, Offset offset) const {
    const auto map = offsets_.find(path);
    return map == offsets_.end() ? offset : map->second.moved(offset);
}

Place ScratchWorkspace::origin(const Place& place) const {
    const auto map = offsets_.find(place.path);
    return map == offsets_.end() ? place : Place{place.path, map->second.origin(place.span)};
}

std::vector<TextEdit> ScratchWorkspace::changes(const std::string& path) {
    const auto map = offsets_.find(path);
    if (map == offsets_.end()) return {};
    return map->second.changes(workspace_.documents().document(destination_of(path, moves_)).text());
}

}  // namespace graphcal
