#include "analysis/workspace/workspace.hpp"

#include <algorithm>
#include <set>

#include "analysis/workspace/detection.hpp"

namespace graphcal {

Workspace::Workspace(FileSystem& disk)
    : shared_{.documents{disk,
                         {.text_changed = [this](Document& document) { note_change(document); },
                          .listing_changed = [this] { groups_.forget(); },
                          .disk_changed = [this] { note_disk_change(); }}}},
      groups_(shared_.documents) {}

void Workspace::note_change(Document& document) {
    scheduler().renew_allowance();
    groups_.note_change(document);
    for (const std::unique_ptr<Database>& database : databases_) {
        if (database) database->note_change(document);
    }
}

void Workspace::note_disk_change() {
    for (const std::unique_ptr<Database>& database : databases_) {
        if (database) database->note_disk_change();
    }
}

void Workspace::set_preferences(const Preferences& preferences) {
    if (std::exchange(shared_.preferences, preferences) == preferences) return;
    for (const std::unique_ptr<Database>& database : databases_) {
        if (database) database->note_preferences_change();
    }
}

void Workspace::note_unneeded(const std::string& path) {
    constexpr size_t most_kept = 8;
    std::erase(lately_unneeded_, path);
    lately_unneeded_.push_back(path);
    if (lately_unneeded_.size() <= most_kept) return;
    free_unless_needed(lately_unneeded_.front());
    lately_unneeded_.pop_front();
}

void Workspace::free_unless_needed(const std::string& path) {
    std::vector<std::string> paths{path};
    // Choosing the release of a package's file needs all the others.
    if (const Document& document = documents().document(path); document.exists && document.is_source) {
        for (const CountedDocument* member : groups_.group_of(path).members) {
            const std::string& other = member->document->path;
            if (member->document->open || (other != path && std::ranges::count(lately_unneeded_, other) > 0))
                return;
            paths.push_back(other);
        }
    }
    groups_.forget();
    std::set<std::string> freed(paths.begin(), paths.end());
    for (const std::unique_ptr<Database>& database : databases_) {
        if (!database) continue;
        for (std::string& each : database->free_files(paths)) freed.insert(std::move(each));
    }
    for (const std::string& each : freed) {
        const Document& document = documents().document(each);
        if (document.open || std::ranges::any_of(databases_, [&](const std::unique_ptr<Database>& database) {
                return database && database->has_file(each);
            }))
            continue;
        groups_.forget(document);
        documents().forget(each);
    }
}

EditionChoice Workspace::edition_of(const std::string& path) {
    return choose_edition(*this, groups_.group_of(path), path);
}

File& Workspace::analyse(const std::string& path) {
    const std::optional<EditionRange>& allowed = groups_.allowed();
    if (allowed && allowed->is_single()) return analyse(path, allowed->oldest);
    return analyse(path, choose_edition(*this, groups_.group_of(path), path).edition);
}

File& Workspace::analyse(const std::string& path, Edition edition) {
    Database& chosen = database(edition);
    chosen.set_evaluating(evaluating_);
    return chosen.file(path);
}

File& Workspace::analyse_without_values(const std::string& path, Edition edition) {
    Database& chosen = database(edition);
    chosen.set_evaluating(false);
    return chosen.file(path);
}

Database& Workspace::database(Edition edition) {
    std::unique_ptr<Database>& known = databases_[static_cast<size_t>(edition)];
    if (!known) known = std::make_unique<Database>(shared_, edition);
    known->sync();
    return *known;
}

}  // namespace graphcal
