#include "analysis/workspace/edition_groups.hpp"

#include <fmt/format.h>

#include "analysis/packages/lockfile.hpp"

namespace graphcal {

void EditionGroups::set_allowed(std::optional<EditionRange> editions) {
    if (std::exchange(allowed_, editions) != editions) forget();
}

void EditionGroups::note_change(const Document& document) {
    if (!document.is_source) return forget();
    if (const auto known = members_.find(&document); known != members_.end())
        outdated_.insert(&known->second);
}

void EditionGroups::forget() {
    if (groups_.empty()) return;
    for (auto& [document, member] : members_) member.groups.clear();
    by_path_.clear();
    groups_.clear();
}

void EditionGroups::forget(const Document& document) {
    forget();
    const auto known = members_.find(&document);
    if (known == members_.end()) return;
    outdated_.erase(&known->second);
    members_.erase(known);
}

void EditionGroups::recount(Member& member) {
    CountedDocument& counted = member.counted;
    const SourceFile& source = counted.document->source;
    auto& pieces = counted.pieces;
    const auto [first, old_end, new_end] =
        changed_pieces(source, std::exchange(counted.revision, source.revision()), pieces.size(),
                       [&](size_t i) -> const TreePointer& { return pieces[i].tree(); });
    Spellings change;
    for (size_t i = first; i < old_end; ++i) change.add(pieces[i].total(), -1);
    if (old_end != new_end)
        pieces.insert(pieces.erase(pieces.begin() + first, pieces.begin() + old_end), new_end - first, {});
    for (size_t i = first; i < new_end; ++i) {
        pieces[i].count(source.pieces()[i].tree);
        change.add(pieces[i].total(), 1);
    }
    counted.total.add(change, 1);
    for (EditionGroup* group : member.groups) group->total.add(change, 1);
}

std::vector<std::string> EditionGroups::package_paths(const std::string& folder) {
    std::vector<std::string> paths = documents_.sources_under(folder);
    paths.push_back(folder + ".gcl");
    // A folder with a manifest of its own is another package.
    std::erase_if(paths, [&](const std::string& path) {
        for (size_t end = path.rfind('/'); end >= folder.size(); end = path.rfind('/', end - 1)) {
            if (documents_.document(fmt::format("{}/{}", path.substr(0, end), manifest_name)).exists)
                return true;
        }
        return false;
    });
    return paths;
}

void EditionGroups::gather(EditionGroup& group, std::vector<std::string> paths) {
    if (group.is_package) {
        const auto is_excluded = [&](const std::string& path) {
            return documents_.settings().excludes(path);
        };
        group.uses_outsiders = std::erase_if(paths, is_excluded) > 0 || group.uses_outsiders;
        documents_.load_together(paths);
    }
    for (const std::string& path : paths) {
        const Document& document = documents_.document(path);
        if (group.is_package && !document.exists) continue;
        Member& member = members_[&document];
        member.counted.document = &document;
        recount(member);
        member.groups.push_back(&group);
        group.members.push_back(&member.counted);
        group.total.add(member.counted.total, 1);
    }
}

EditionGroup& EditionGroups::find_group(const std::string& path) {
    const auto text_at = [&](const std::string& other) {
        const Document& document = documents_.document(other);
        return document.exists ? std::optional(document.text()) : std::nullopt;
    };
    // The most lenient reading of the manifest, which every release that accepts it shares.
    const Package package =
        locate_package(path, EditionRules::of(Edition::Classic), documents_.root(), text_at);
    const SettingsFile* settings = allowed_ ? nullptr : documents_.settings().nearest(path);
    const EditionRange allowed = allowed_.value_or(settings != nullptr ? settings->editions : EditionRange());
    const bool is_package = package.member && !documents_.settings().excludes(path);
    const std::string key = is_package ? package.source_folder() + "/" + package.manifest.name : path;
    const auto [place, fresh] = groups_.try_emplace({key, allowed.oldest, allowed.newest});
    EditionGroup& group = place->second;
    if (!fresh) return group;

    group.is_package = is_package;
    group.allowed = allowed;
    group.pinned_by =
        settings != nullptr ? fmt::format("`{}` pins it", settings_file_name) : "it was asked for";
    if (package.member) {
        const auto text_of = [&](std::string_view name) {
            return text_at(fmt::format("{}/{}", package.root, name)).value_or("");
        };
        if (const std::optional<Edition> locked = Lockfile::release_in(text_of(lockfile_name));
            locked >= oldest_current)
            group.reference = *locked;
        const Manifest manifest = Manifest::parse(text_of(manifest_name), EditionRules::of(group.reference));
        group.uses_outsiders = !is_package || !manifest.dependencies.empty();
    }
    if (!allowed.is_single()) gather(group, is_package ? package_paths(key) : std::vector{path});
    return group;
}

EditionGroup& EditionGroups::group_of(const std::string& path) {
    for (Member* member : outdated_) recount(*member);
    outdated_.clear();
    if (const auto known = by_path_.find(path); known != by_path_.end()) return *known->second;
    EditionGroup& group = find_group(path);
    by_path_[path] = &group;
    return group;
}

}  // namespace graphcal
