#include "server/files/disk.hpp"

#include <algorithm>

#include "analysis/packages/cache.hpp"
#include "analysis/packages/package.hpp"
#include "analysis/packages/paths.hpp"
#include "server/files/file_io.hpp"
#include "server/files/find_sources.hpp"
#include "server/files/git_ignores.hpp"
#include "server/platform/files.hpp"
#include "server/platform/paths.hpp"
#include "server/platform/program.hpp"

namespace graphcal {
namespace {

std::optional<std::string> read_if_there(const std::string& path) {
    // Most paths that are asked for are manifests that do not exist, and those need no exception.
    const platform::FileStatus status = platform::status_of(path);
    if (status.exists() ? status.kind == platform::FileKind::Folder : !status.is_link_cycle())
        return std::nullopt;
    return read_file(path, size_limit(path));
}

// The files of a package are listed as well as imported, and neither may read what lies outside it.
bool leads_out_of_its_package(const std::string& path) {
    if (!platform::status_of(path).exists()) return false;
    const std::string real = Disk::canonical(path);
    if (real == path) return false;
    const auto manifest_at = [](const std::string& manifest) {
        return platform::status_of(manifest).exists() ? std::optional<std::string_view>("") : std::nullopt;
    };
    const std::string root = locate_package(path, EditionRules::of(Edition::Latest), {}, manifest_at).root;
    return !root.empty() && !real.starts_with(Disk::canonical(root) + "/");
}

}  // namespace

std::string Disk::canonical(const std::string& path) {
    return platform::real_path(path);
}

std::string Disk::canonical_folder(const std::string& path) {
    return joined_path(canonical(path), "");
}

bool Disk::is_folder(const std::string& path) {
    return platform::status_of(path).kind == platform::FileKind::Folder;
}

std::optional<std::string> Disk::read(const std::string& path) {
    try {
        return read_if_there(path);
    } catch (const FileError&) {
        return std::nullopt;
    }
}

FileSystem::Text Disk::read_text(const std::string& path) {
    if (leads_out_of_its_package(path)) {
        if (path.ends_with(".gcl")) return {};
        return {"", "it is a symbolic link that leads out of its package"};
    }
    try {
        std::optional<std::string> bytes = read_if_there(path);
        if (!bytes || path.ends_with(".wasm")) return {std::move(bytes)};
        DecodedText decoded = decode(std::move(*bytes));
        return {std::move(decoded.text), std::move(decoded.fault)};
    } catch (const FileError& error) {
        return {"", error.cause};
    }
}

std::vector<std::string> Disk::sources_under(const std::string& folder) {
    std::vector<std::string> files =
        find_sources({.paths = {folder}, .with_ignored = true, .with_settings = false}).files;
    std::sort(files.begin(), files.end());
    return files;
}

std::vector<std::string> Disk::unignored_sources_under(const std::string& folder) {
    return find_sources({.paths = {folder}, .with_settings = false}).files;
}

bool Disk::is_ignored(const std::string& folder, const std::string& path) {
    return git_ignores_file(folder.ends_with('/') ? folder : folder + '/', path);
}

std::vector<FileSystem::Entry> Disk::entries(const std::string& folder) {
    std::vector<Entry> all;
    std::error_code error;
    for (platform::FolderEntry& each : platform::list_folder(folder, error))
        all.push_back({std::move(each.name), each.is_folder && !each.is_link});
    return all;
}

std::string Disk::resolved(const std::string& path) {
    // A package's root is empty if it is that of the file system.
    return path.empty() ? path : canonical(path);
}

std::optional<std::string> Disk::environment(const std::string& variable) {
    const std::optional<std::string> value = platform::environment_variable(variable);
    return !value && variable == cache_variable ? platform::default_cache_folder() : value;
}

}  // namespace graphcal
