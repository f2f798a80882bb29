#include "analysis/semantics/database/database.hpp"

namespace graphcal {

File& Database::file(const std::string& path) {
    std::unique_ptr<File>& known = files_[path];
    if (!known) {
        known = std::make_unique<File>(*this, documents().document(path));
        known->sync();
    }
    return *known;
}

void Database::note_change(const Document& document) {
    const auto found = files_.find(document.path);
    if (found != files_.end() && found->second) changed_.insert(found->second.get());
}

void Database::note_disk_change() {
    any_change_.fire();
    bump_diagnostics_revision();
}

void Database::note_preferences_change() {
    preferences_changed_.fire();
    bump_diagnostics_revision();
}

void Database::sync() {
    if (changed_.empty()) return;
    any_change_.fire();
    for (File* file : std::exchange(changed_, {})) file->sync();
}

void Database::set_evaluating(bool evaluating) {
    if (!std::exchange(evaluating_, evaluating) && evaluating) evaluation_resumed_.fire();
}

}  // namespace graphcal
