#include "analysis/workspace/detection.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/packages/lockfile.hpp"
#include "analysis/workspace/slips.hpp"

namespace graphcal {

void Workspace::Detector::note_change(const Document& document) {
    if (!document.is_source) return forget_file_lists();
    const auto known = signs_.find(&document);
    if (known == signs_.end()) return;
    for (Group* group : known->second.groups) group->changed.insert(&document);
}

void Workspace::Detector::forget_file_lists() {
    if (groups_.empty()) return;
    for (auto& [document, signs] : signs_) signs.groups.clear();
    by_path_.clear();
    groups_.clear();
}

std::vector<std::string> Workspace::Detector::package_paths(const std::string& folder) {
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
    return paths;
}

void Workspace::Detector::gather(Group& group, std::vector<std::string> paths) {
    if (group.is_package) {
        const auto is_excluded = [&](const std::string& path) { return workspace_.settings_.excludes(path); };
        group.uses_outsiders = std::erase_if(paths, is_excluded) > 0 || group.uses_outsiders;
        workspace_.load_together(paths);
    }
    for (const std::string& path : paths) {
        const Document& document = workspace_.document(path);
        if (group.is_package && !document.exists) continue;
        group.documents.push_back(&document);
        Signs& signs = signs_[&document];
        signs.recount(document);
        signs.groups.push_back(&group);
        group.total.add(signs.total, 1);
    }
}

Workspace::Detector::Group& Workspace::Detector::group_of(const std::string& path) {
    if (const auto known = by_path_.find(path); known != by_path_.end()) return *known->second;
    const auto text_at = [&](const std::string& other) {
        const Document& document = workspace_.document(other);
        return document.exists ? std::optional(document.text()) : std::nullopt;
    };
    // The most lenient reading of the manifest, which every edition that accepts it shares.
    const Package package =
        locate_package(path, EditionRules::of(Edition::Classic), workspace_.root(), text_at);
    const SettingsFile* settings = workspace_.editions_ ? nullptr : workspace_.settings_.nearest(path);
    const EditionRange allowed =
        workspace_.editions_.value_or(settings != nullptr ? settings->editions : EditionRange());
    const bool is_package = package.member && !workspace_.settings_.excludes(path);
    const std::string key = is_package ? package.source_folder() + "/" + package.manifest.name : path;
    const auto [place, fresh] = groups_.try_emplace({key, allowed.oldest, allowed.newest});
    Group& group = *(by_path_[path] = &place->second);
    if (!fresh) return group;

    group.is_package = is_package;
    group.allowed = allowed;
    group.pinned_by =
        settings != nullptr ? fmt::format("`{}` pins it", settings_file_name) : "it was asked for";
    if (package.member) {
        const std::optional<Edition> locked =
            Lockfile::release_in(text_at(fmt::format("{}/{}", package.root, lockfile_name)).value_or(""));
        if (locked >= oldest_current) group.reference = *locked;
        const std::string_view manifest = *text_at(fmt::format("{}/{}", package.root, manifest_name));
        group.uses_outsiders =
            !is_package || !Manifest::parse(manifest, EditionRules::of(group.reference)).dependencies.empty();
    }
    if (!allowed.is_single()) gather(group, is_package ? package_paths(key) : std::vector{path});
    return group;
}

void Workspace::Detector::Signs::recount(const Document& document) {
    const std::vector<Piece>& now = document.source.pieces();
    const auto [first, old_end, new_end] =
        changed_pieces(document.source, std::exchange(revision, document.source.revision()), pieces.size(),
                       [&](size_t each) -> const TreePointer& { return pieces[each].first; });
    Spellings change;
    for (size_t each = first; each < old_end; ++each) change.add(pieces[each].second, -1);
    if (old_end != new_end)
        pieces.insert(pieces.erase(pieces.begin() + first, pieces.begin() + old_end), new_end - first, {});
    for (size_t each = first; each < new_end; ++each) {
        const TreePointer& tree = now[each].tree;
        pieces[each] = {tree, tree ? count_spellings(*tree) : Spellings{}};
        change.add(pieces[each].second, 1);
    }
    total.add(change, 1);
    for (Group* group : groups) group->total.add(change, 1);
}

File& Workspace::Detector::file_at(Group& group, Edition edition, size_t position) {
    std::vector<File*>& files = group.files[static_cast<size_t>(edition)];
    files.resize(group.documents.size());
    Database& database = workspace_.database(edition);
    if (files[position] == nullptr) files[position] = &database.file(group.documents[position]->path);
    return *files[position];
}

size_t Workspace::Detector::outside_error_count(Group& group, Edition edition, size_t enough) {
    std::unordered_set<File*> seen;
    for (size_t position = 0; position < group.documents.size(); ++position)
        seen.insert(&file_at(group, edition, position));
    size_t count = 0;
    for (size_t position = 0; position < group.documents.size() && count < enough; ++position) {
        for (File* reached : reachable_files(file_at(group, edition, position))) {
            if (seen.insert(reached).second && reached->has_errors()) ++count;
        }
    }
    return count;
}

size_t Workspace::Detector::error_count(Group& group, Edition edition, size_t enough, Suspects& suspects) {
    // An edition that is unlikely to be chosen evaluates no more than acceptance needs.
    const bool likely = group.choice ? group.choice->edition == edition : suspects.empty() || enough == 1;
    workspace_.database(edition).set_evaluating(likely && workspace_.evaluating_);
    const size_t size = group.documents.size();
    size_t count = 0;
    for (const auto& [position, pieces] : suspects) {
        if (count < enough) count += file_at(group, edition, position).count_errors_so_far(pieces);
    }
    if (count >= enough) return count;

    // Every file repeats what is wrong with the package.
    count = size == 0 || file_at(group, edition, group.asked % size).package().error().empty() ? 0 : 1;
    for (size_t step = 0; step < size && count < enough; ++step) {
        const size_t position = (group.asked + step) % size;
        File& file = file_at(group, edition, position);
        const size_t own = file.count_errors(enough - count);
        if (own > 0) suspects[position] = file.noisy_pieces();
        count += own;
    }
    return group.uses_outsiders && count < enough
               ? count + outside_error_count(group, edition, enough - count)
               : count;
}

// Those that the spellings contradict least, in the order of preference.
std::vector<Edition> Workspace::Detector::candidates(const Group& group) {
    std::vector<Edition> all;
    std::copy_if(all_editions.begin(), all_editions.end(), std::back_inserter(all),
                 [&](Edition edition) { return group.allowed.contains(edition); });
    const auto foreign = [&](Edition edition) { return group.total.foreign[static_cast<size_t>(edition)]; };
    const std::uint32_t fewest = foreign(std::ranges::min(all, {}, foreign));
    std::erase_if(all, [&](Edition edition) { return foreign(edition) > fewest; });
    // The reference, the other current releases from the newest, and the older editions from the oldest.
    std::ranges::sort(all, {}, [&](Edition edition) {
        const int age = static_cast<int>(edition);
        return std::pair(edition != group.reference, edition >= oldest_current ? -age : age);
    });
    return all;
}

EditionChoice Workspace::Detector::weigh(Group& group, std::vector<Edition> candidates) {
    const char* subject = group.is_package ? "package" : "file";
    if (candidates.size() == 1)
        return {candidates[0], fmt::format("the {}'s spellings fit it best", subject)};
    Suspects suspects;
    for (const Edition edition : group.total.syntax_errors == 0 ? candidates : std::vector<Edition>()) {
        if (error_count(group, edition, 1, suspects) == 0)
            return {edition, fmt::format("it is the first release that accepts the {}", subject)};
    }

    // The last choice has most of its work done, and sets a bound that the others soon pass.
    const auto last =
        std::find(candidates.begin(), candidates.end(), group.choice ? group.choice->edition : candidates[0]);
    size_t best = last != candidates.end() ? last - candidates.begin() : 0;
    const size_t first_tried = best;
    size_t fewest = error_count(group, candidates[best], SIZE_MAX, suspects);
    for (size_t rank = 0; rank < candidates.size(); ++rank) {
        const size_t losing = rank < best ? fewest + 1 : fewest;
        if (rank == first_tried || std::max<size_t>(group.total.syntax_errors, 1) >= losing) continue;
        if (const size_t errors = error_count(group, candidates[rank], losing, suspects); errors < losing) {
            best = rank;
            fewest = errors;
        }
    }
    return {candidates[best], fmt::format("it finds the fewest errors in the {}", subject)};
}

bool Workspace::Detector::is_old_model(Group& group, Edition edition) {
    if (edition >= oldest_current) return false;
    if (group.total.old_punctuation > 0) return true;
    for (size_t position = 0; position < group.documents.size(); ++position) {
        const Signs& signs = signs_[group.documents[position]];
        for (size_t piece = 0; signs.total.paths > 0 && piece < signs.pieces.size(); ++piece) {
            if (signs.pieces[piece].second.paths > 0 &&
                has_dotted_qualifier(file_at(group, edition, position), piece))
                return true;
        }
    }
    return false;
}

bool Workspace::Detector::shares_all_errors(Group& group, Edition edition) {
    for (size_t position = 0; position < group.documents.size(); ++position) {
        File& file = file_at(group, edition, position);
        if (file.count_errors(1) == 0) continue;
        const std::vector<Diagnostic> theirs =
            workspace_.analyse_without_values(file.path(), group.reference).own_diagnostics();
        for (const Diagnostic& own : file.own_diagnostics()) {
            if (own.severity == Severity::Error && !has_error_at(theirs, own.span)) return false;
        }
    }
    return true;
}

EditionChoice Workspace::Detector::decide(Group& group) {
    if (group.allowed.is_single()) return {group.allowed.oldest, group.pinned_by};
    EditionChoice choice = weigh(group, candidates(group));
    if (choice.edition == group.reference || is_old_model(group, choice.edition)) return choice;
    // A mixture that no release accepts is mended towards the reference.
    if (!shares_all_errors(group, choice.edition))
        return {group.reference,
                fmt::format("no other release fits all of the {}", group.is_package ? "package" : "file")};
    choice.has_slips = true;
    choice.reason = fmt::format("{} rejects what the warnings mark", edition_name(group.reference));
    return choice;
}

const EditionChoice& Workspace::Detector::choose(const std::string& path) {
    Group& group = group_of(path);
    if (group.choice && group.chosen_at == workspace_.revision_) return *group.choice;
    for (const Document* document : std::exchange(group.changed, {})) signs_[document].recount(*document);
    const auto& documents = group.documents;
    group.asked =
        std::find(documents.begin(), documents.end(), &workspace_.document(path)) - documents.begin();
    group.choice = decide(group);
    group.choice->reference = group.reference;
    group.chosen_at = workspace_.revision_;
    return *group.choice;
}

}  // namespace graphcal
