#include "analysis/edit/scratch_workspace.hpp"

#include <set>

#include "analysis/diagnostics/file_diagnostics.hpp"

namespace graphcal {
namespace {

/// A workspace's texts, unsaved ones too, as the disk of another workspace in which changes are tried out.
class DocumentsAsDisk final : public FileSystem {
public:
    explicit DocumentsAsDisk(Documents& viewed) : viewed_(viewed) {}

    std::optional<std::string> read(const std::string& path) override {
        const Document& document = viewed_.document(path);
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
};

}  // namespace

ScratchWorkspace::ScratchWorkspace(Documents& real, Edition edition)
    : real_(&real),
      real_as_disk_(std::make_unique<DocumentsAsDisk>(real)),
      edition_(edition),
      workspace_(*real_as_disk_) {
    workspace_.set_edition(edition);
    workspace_.set_evaluating(false);
    workspace_.documents().set_root(real.root());
}

ScratchWorkspace::ScratchWorkspace(Database& real, const FileEdits& edits)
    : ScratchWorkspace(real.documents(), real.edition()) {
    apply(edits);
}

ScratchWorkspace::ScratchWorkspace(const TextSnapshot& snapshot, Edition edition)
    : edition_(edition), workspace_(snapshot.disk) {
    workspace_.set_edition(edition);
    workspace_.set_evaluating(false);
    for (const auto& [path, text] : snapshot.texts) workspace_.documents().open(path, text);
}

void ScratchWorkspace::apply(const std::string& path, const std::vector<TextEdit>& edits) {
    if (edits.empty()) return;
    // Reading the unedited text into the copy would parse it for nothing.
    Documents& source = real_ != nullptr && !offsets_.contains(path) ? *real_ : workspace_.documents();
    const std::string_view text = source.document(path).text();
    offsets_.try_emplace(path, static_cast<Offset>(text.size())).first->second.apply(edits);
    workspace_.documents().open(path, edited(text, edits));
}

void ScratchWorkspace::apply(const FileEdits& edits) {
    for (const auto& [path, file_edits] : edits) apply(path, file_edits);
}

File& ScratchWorkspace::analyse(const std::string& path) {
    // A buffer with no file is never looked for on a disk.
    if (real_ != nullptr && !path.starts_with('/') && !workspace_.documents().document(path).open)
        workspace_.documents().open(path, real_->document(path).text());
    return workspace_.analyse(path, edition_);
}

std::optional<Diagnostic> ScratchWorkspace::new_error(File& real) {
    std::set<std::pair<Offset, Code>> known;
    for (const Diagnostic& old : own_diagnostics_of(real))
        known.emplace(moved(real.path(), old.span.start), old.code);
    for (Diagnostic& found : own_diagnostics_of(analyse(real.path()))) {
        if (found.severity == Severity::Error && !known.contains({found.span.start, found.code}))
            return std::move(found);
    }
    return std::nullopt;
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
    return map->second.changes(workspace_.documents().document(path).text());
}

}  // namespace graphcal
