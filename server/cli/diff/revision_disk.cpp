#include "server/cli/diff/revision_disk.hpp"

#include <algorithm>

#include "analysis/packages/cache.hpp"
#include "analysis/packages/paths.hpp"
#include "analysis/packages/size_limits.hpp"
#include "server/files/encoding.hpp"
#include "server/files/find_sources.hpp"

namespace graphcal::cli {
namespace {

using GitKind = GitObjects::Kind;

bool lies_in(const std::string& path, const std::string& folder) {
    return path.starts_with(folder) &&
           (path.size() == folder.size() || path[folder.size()] == '/' || folder == "/");
}

}  // namespace

RevisionDisk::RevisionDisk(GitCommit commit) : commit_(std::move(commit)), cache_(cache_folder(disk_)) {}

bool RevisionDisk::is_versioned(const std::string& path) const {
    return lies_in(path, commit_.root) &&
           (cache_.empty() || !lies_in(path, cache_ + "/git") || lies_in(commit_.root, cache_));
}

GitObjects& RevisionDisk::objects_in(const std::string& folder) {
    return repositories_.try_emplace(folder, folder).first->second;
}

const GitObjects::Tree* RevisionDisk::tree_of(Found& found) {
    if (found.objects == nullptr || found.entry.kind == GitKind::File) return nullptr;
    if (found.entry.kind == GitKind::Submodule) found.objects = &objects_in(found.path);
    return &found.objects->tree(found.entry.id);
}

RevisionDisk::Found RevisionDisk::find(const std::string& path, int links_followed) {
    constexpr int most_links = 40;
    const std::string whole = is_absolute(path) ? normal_path(path) : path;
    if (!is_versioned(whole)) return {whole};
    Found found{commit_.root, &objects_in(commit_.root), {GitKind::Folder, commit_.id}};
    for (size_t start = commit_.root.size() + (commit_.root == "/" ? 0 : 1); start < whole.size();) {
        const size_t end = std::min(whole.find('/', start), whole.size());
        const GitObjects::Tree* tree = tree_of(found);
        if (tree == nullptr) return {whole};
        const auto entry = tree->find(whole.substr(start, end - start));
        if (entry == tree->end()) return {whole};
        if (entry->second.kind == GitKind::Link) {
            if (links_followed == most_links) return {whole};
            const std::string target = found.objects->content(entry->second.id, mebibyte).value_or("");
            return find(joined_path(found.path, target) + whole.substr(end), links_followed + 1);
        }
        found = {whole.substr(0, end), found.objects, entry->second};
        start = end + 1;
    }
    return found;
}

std::optional<std::string> RevisionDisk::read(const std::string& path) {
    const Found found = find(path);
    if (!is_versioned(found.path)) return disk_.read(found.path);
    if (found.objects == nullptr || found.entry.kind != GitKind::File) return std::nullopt;
    return found.objects->content(found.entry.id, size_limit(path));
}

FileSystem::Text RevisionDisk::read_text(const std::string& path) {
    const Found found = find(path);
    if (!is_versioned(found.path)) return disk_.read_text(path);
    if (found.objects == nullptr || found.entry.kind != GitKind::File) return {};
    std::optional<std::string> bytes = found.objects->content(found.entry.id, size_limit(path));
    if (!bytes) return {"", too_large(size_limit(path))};
    if (path.ends_with(".wasm")) return {std::move(bytes)};
    DecodedText decoded = decode(std::move(*bytes));
    return {std::move(decoded.text), std::move(decoded.fault)};
}

std::vector<FileSystem::Entry> RevisionDisk::entries(const std::string& folder) {
    Found found = find(folder);
    if (!is_versioned(found.path)) return disk_.entries(found.path);
    std::vector<Entry> all;
    if (const GitObjects::Tree* tree = tree_of(found)) {
        for (const auto& [name, entry] : *tree)
            all.push_back({name, entry.kind == GitKind::Folder || entry.kind == GitKind::Submodule});
    }
    return all;
}

std::vector<std::string> RevisionDisk::sources_under(const std::string& folder) {
    if (!is_versioned(resolved(folder))) return disk_.sources_under(folder);
    std::vector<std::string> paths;
    for (std::vector<std::string> open{folder}; !open.empty();) {
        const std::string outer = open.back();
        open.pop_back();
        for (const Entry& entry : entries(outer)) {
            if (entry.is_folder) {
                open.push_back(joined_path(outer, entry.name));
            } else if (is_source_name(entry.name)) {
                paths.push_back(joined_path(outer, entry.name));
            }
        }
    }
    std::sort(paths.begin(), paths.end());
    return paths;
}

std::string RevisionDisk::resolved(const std::string& path) {
    if (!is_absolute(path)) return disk_.resolved(path);
    const std::string real = find(path).path;
    return is_versioned(real) ? real : disk_.resolved(real);
}

std::optional<std::string> RevisionDisk::environment(const std::string& variable) {
    return disk_.environment(variable);
}

}  // namespace graphcal::cli
