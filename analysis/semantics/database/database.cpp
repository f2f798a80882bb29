#include "analysis/semantics/database/database.hpp"

#include <algorithm>

namespace graphcal {

File& Database::file(const std::string& path) {
    std::unique_ptr<File>& known = files_[path];
    if (!known) {
        known = std::make_unique<File>(*this, documents().document(path));
        known->sync();
    }
    return *known;
}

File& Database::file_used_by(File& user, const std::string& path) {
    File& used = file(path);
    // Only an editor frees files.
    if (keeps_sound_cells() && uses_[&user].insert(&used).second) users_[&used].insert(&user);
    return used;
}

std::vector<std::string> Database::free_files(const std::vector<std::string>& paths) {
    std::unordered_set<File*> unneeded;
    std::vector<File*> open;
    for (const std::string& path : paths) {
        if (const auto known = files_.find(path); known != files_.end() && known->second)
            open.push_back(known->second.get());
    }
    const auto follow_uses = [&](const auto& visit) {
        while (!open.empty()) {
            File* file = open.back();
            open.pop_back();
            if (visit(file)) open.insert(open.end(), uses_[file].begin(), uses_[file].end());
        }
    };
    follow_uses([&](File* file) { return !file->is_open() && unneeded.insert(file).second; });
    std::ranges::copy_if(unneeded, std::back_inserter(open), [&](File* file) {
        return std::ranges::any_of(users_[file], [&](File* user) { return !unneeded.contains(user); });
    });
    follow_uses([&](File* file) { return unneeded.erase(file) > 0; });

    for (File* file : unneeded) {
        file->decl_table().outdate_all();
        for (File* used : uses_[file]) users_[used].erase(file);
    }
    std::vector<std::string> freed;
    const Query::Unlinking unlinking;
    for (File* file : unneeded) {
        uses_.erase(file);
        users_.erase(file);
        changed_.erase(file);
        files_.erase(freed.emplace_back(file->path()));
    }
    return freed;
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
