#include "analysis/workspace/detection.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace graphcal {

void Workspace::Detector::Counts::add(const Counts& other, int times) {
    for (size_t edition = 0; edition < foreign.size(); ++edition)
        foreign[edition] += times * other.foreign[edition];
    syntax_errors += times * other.syntax_errors;
}

void Workspace::Detector::note_change(const Document& document) {
    if (!document.is_source) return forget_file_lists();
    const auto known = signs_.find(&document);
    if (known != signs_.end() && known->second.group != nullptr)
        known->second.group->changed.insert(&document);
}

void Workspace::Detector::forget_file_lists() {
    if (groups_.empty()) return;
    for (auto& [document, signs] : signs_) signs.group = nullptr;
    by_path_.clear();
    groups_.clear();
}

std::vector<const Document*> Workspace::Detector::package_documents(const std::string& folder) {
    std::vector<std::string> paths = workspace_.disk_.sources_under(folder);
    const size_t on_disk = paths.size();
    const std::string prefix = folder + "/";
    for (auto each = workspace_.documents_.lower_bound(prefix);
         each != workspace_.documents_.end() && each->first.starts_with(prefix); ++each) {
        if (each->second.open && each->second.is_source &&
            !std::binary_search(paths.begin(), paths.begin() + on_disk, each->first))
            paths.push_back(each->first);
    }
    paths.push_back(folder + ".gcl");
    // A folder with a manifest of its own is another package.
    const auto is_nested = [&](const std::string& path) {
        for (size_t end = path.rfind('/'); end >= folder.size(); end = path.rfind('/', end - 1)) {
            if (workspace_.document(fmt::format("{}/{}", path.substr(0, end), manifest_name)).exists)
                return true;
        }
        return false;
    };
    std::erase_if(paths, is_nested);
    workspace_.load_together(paths);
    std::vector<const Document*> documents;
    for (const std::string& path : paths) {
        if (const Document& document = workspace_.document(path); document.exists)
            documents.push_back(&document);
    }
    return documents;
}

Workspace::Detector::Group& Workspace::Detector::group_of(const std::string& path) {
    if (const auto known = by_path_.find(path); known != by_path_.end()) return *known->second;
    // The most lenient reading of the manifest, which every edition that accepts it shares.
    const Package package = locate_package(
        path, EditionRules::of(Edition::Classic), workspace_.root(), [&](const std::string& manifest) {
            const Document& document = workspace_.document(manifest);
            return document.exists ? std::optional(document.text()) : std::nullopt;
        });
    const std::string key = package.member ? package.source_folder() + "/" + package.manifest.name : path;
    const auto [place, fresh] = groups_.try_emplace(key);
    Group& group = *(by_path_[path] = &place->second);
    if (!fresh) return group;
    group.is_package = package.member;
    group.documents =
        package.member ? package_documents(key) : std::vector<const Document*>{&workspace_.document(path)};
    for (const Document* document : group.documents) {
        signs_[document].group = &group;
        group.total.add(signs_[document].total, 1);
        recount(*document, group);
    }
    return group;
}

void Workspace::Detector::recount(const Document& document, Group& group) {
    Signs& signs = signs_[&document];
    const std::vector<Piece>& pieces = document.source.pieces();
    auto& known = signs.pieces;
    const auto [first, old_end, new_end] =
        changed_pieces(document.source, std::exchange(signs.revision, document.source.revision()),
                       known.size(), [&](size_t each) -> const TreePointer& { return known[each].first; });
    Counts change;
    for (size_t each = first; each < old_end; ++each) change.add(known[each].second, -1);
    if (old_end != new_end)
        known.insert(known.erase(known.begin() + first, known.begin() + old_end), new_end - first, {});
    for (size_t each = first; each < new_end; ++each) {
        const TreePointer& tree = pieces[each].tree;
        known[each] = {
            tree, tree ? Counts{count_foreign_spellings(*tree), tree->errors.empty() ? 0U : 1U} : Counts{}};
        change.add(known[each].second, 1);
    }
    signs.total.add(change, 1);
    group.total.add(change, 1);
}

size_t Workspace::Detector::error_count(Group& group, Edition edition, size_t enough, Suspects& suspects) {
    Database& database = workspace_.database(edition);
    // An edition that is unlikely to be chosen evaluates no more than acceptance needs.
    const bool likely = group.choice ? group.choice->edition == edition : suspects.empty() || enough == 1;
    database.set_evaluating(likely && workspace_.evaluating_);
    std::vector<File*>& files = group.files[static_cast<size_t>(edition)];
    files.resize(group.documents.size());
    const auto file_at = [&](size_t position) -> File& {
        if (files[position] == nullptr) files[position] = &database.file(group.documents[position]->path);
        return *files[position];
    };
    size_t count = 0;
    for (const auto& [position, pieces] : suspects) {
        if (count < enough) count += file_at(position).count_errors_so_far(pieces);
    }
    if (count >= enough) return count;
    // Every file repeats what is wrong with the package.
    count = files.empty() || file_at(0).package().error().empty() ? 0 : 1;
    for (size_t step = 0; step < files.size() && count < enough; ++step) {
        const size_t position = (group.asked + step) % files.size();
        const size_t own = file_at(position).count_errors(enough - count);
        if (own > 0) suspects[position] = file_at(position).noisy_pieces();
        count += own;
    }
    return count;
}

EditionChoice Workspace::Detector::weigh(Group& group, std::vector<Edition> candidates) {
    const char* subject = group.is_package ? "package" : "file";
    if (candidates.size() == 1)
        return {candidates[0], fmt::format("the {}'s spellings fit it best", subject)};
    Suspects suspects;
    for (const Edition edition : group.total.syntax_errors == 0 ? candidates : std::vector<Edition>()) {
        if (error_count(group, edition, 1, suspects) == 0)
            return {edition, fmt::format("it is the first edition that accepts the {}", subject)};
    }
    // The last choice has most of its work done, and sets a bound that the others soon pass.
    std::stable_partition(candidates.begin(), candidates.end(),
                          [&](Edition edition) { return group.choice && group.choice->edition == edition; });
    Edition best = candidates[0];
    size_t fewest = error_count(group, best, SIZE_MAX, suspects);
    for (const Edition edition : std::span(candidates).subspan(1)) {
        const size_t losing = (edition >= oldest_current ? edition > best : best == Edition::Transitional)
                                  ? fewest + 1
                                  : fewest;
        if (group.total.syntax_errors >= losing) continue;
        if (const size_t errors = error_count(group, edition, losing, suspects); errors < losing) {
            best = edition;
            fewest = errors;
        }
    }
    return {best, fmt::format("it finds the fewest errors in the {}", subject)};
}

const EditionChoice& Workspace::Detector::choose(const std::string& path) {
    Group& group = group_of(path);
    if (group.choice && group.chosen_at == workspace_.revision_) return *group.choice;
    for (const Document* document : std::exchange(group.changed, {})) recount(*document, group);
    const auto& documents = group.documents;
    group.asked =
        std::find(documents.begin(), documents.end(), &workspace_.document(path)) - documents.begin();
    const auto& against = group.total.foreign;
    std::vector<Edition> candidates;
    for (const Edition edition :
         {Edition::Latest, Edition::Alpha43, Edition::Classic, Edition::Transitional}) {
        if (workspace_.editions_.contains(edition)) candidates.push_back(edition);
    }
    const auto foreign = [&](Edition edition) { return against[static_cast<size_t>(edition)]; };
    const auto fewest = foreign(std::ranges::min(candidates, {}, foreign));
    std::erase_if(candidates, [&](Edition edition) { return foreign(edition) > fewest; });
    group.choice = weigh(group, std::move(candidates));
    group.chosen_at = workspace_.revision_;
    return *group.choice;
}

}  // namespace graphcal
