#include "analysis/edit/edit_preview.hpp"

#include <set>

#include "analysis/diagnostics/file_diagnostics.hpp"

namespace graphcal::ide {

EditPreview::EditPreview(Database& real, const FileEdits& edits)
    : WorkspaceView(real.documents()), real_(real), edits_(edits) {
    workspace_.set_edition(real.edition());
    workspace_.documents().set_root(real.documents().root());
    workspace_.set_evaluating(false);
    for (const auto& [path, changes] : edits) {
        std::map<Offset, Offset>& shifts = shifts_[path];
        Offset shift = 0;
        shifts[0] = 0;
        for (const TextEdit& edit : changes) {
            shift += edit.text.size() - edit.span.size();
            shifts[edit.span.end] = shift;
        }
        // A buffer with no file is never read from a disk.
        if (!path.starts_with('/'))
            workspace_.documents().open(path, edited(real.documents().document(path).text(), changes));
    }
}

Offset EditPreview::moved(const std::string& path, Offset offset) const {
    const auto shifts = shifts_.find(path);
    return shifts == shifts_.end() ? offset : offset + std::prev(shifts->second.upper_bound(offset))->second;
}

std::optional<Diagnostic> EditPreview::new_error(File& before) {
    std::set<std::pair<Offset, Code>> known;
    for (const Diagnostic& old : own_diagnostics_of(before))
        known.emplace(moved(before.path(), old.span.start), old.code);
    for (Diagnostic& found : own_diagnostics_of(analyse(before.path()))) {
        if (found.severity == Severity::Error && !known.contains({found.span.start, found.code}))
            return std::move(found);
    }
    return std::nullopt;
}

std::optional<std::string> EditPreview::read(const std::string& path) {
    std::optional<std::string> text = WorkspaceView::read(path);
    if (const auto changes = edits_.find(path); text && changes != edits_.end())
        text = edited(*text, changes->second);
    return text;
}

}  // namespace graphcal::ide
