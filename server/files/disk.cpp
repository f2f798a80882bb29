#include "server/files/disk.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>
#if __has_include(<linux/openat2.h>)
#include <linux/openat2.h>
#endif

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <filesystem>

#include "analysis/packages/package.hpp"
#include "server/files/file_io.hpp"
#include "server/files/find_sources.hpp"

namespace graphcal {
namespace {

std::optional<std::string> read_if_there(const std::string& path) {
    // Most paths that are asked for are manifests that do not exist, and those need no exception.
    struct stat status {};
    if (stat(path.c_str(), &status) == 0 ? S_ISDIR(status.st_mode) : errno != ELOOP) return std::nullopt;
    return read_file(path, size_limit(path));
}

// Takes one system call, where resolving a path takes one for each folder in it. May wrongly answer no.
bool is_surely_canonical([[maybe_unused]] const std::string& path) {
#if defined(SYS_openat2) && defined(RESOLVE_NO_SYMLINKS)
    if (!path.starts_with('/') || path.ends_with('/') || path.find("/.") != std::string::npos ||
        path.find("//") != std::string::npos)
        return false;
    open_how how{.flags = O_PATH | O_CLOEXEC, .resolve = RESOLVE_NO_SYMLINKS};
    const auto descriptor = static_cast<int>(syscall(SYS_openat2, AT_FDCWD, path.c_str(), &how, sizeof how));
    return descriptor >= 0 && close(descriptor) == 0;
#else
    return false;
#endif
}

// The files of a package are listed as well as imported, and neither may read what lies outside it.
bool leads_out_of_its_package(const std::string& path) {
    if (access(path.c_str(), F_OK) != 0) return false;
    const std::string real = Disk::canonical(path);
    if (real == path) return false;
    const auto manifest_at = [](const std::string& manifest) {
        return access(manifest.c_str(), F_OK) == 0 ? std::optional<std::string_view>("") : std::nullopt;
    };
    const std::string root = locate_package(path, EditionRules::of(Edition::Latest), {}, manifest_at).root;
    return !root.empty() && !real.starts_with(Disk::canonical(root) + "/");
}

}  // namespace

std::string Disk::canonical(const std::string& path) {
    if (is_surely_canonical(path)) return path;
    std::error_code error;
    if (const std::filesystem::path real = std::filesystem::canonical(path, error); !error)
        return real.string();
    const std::filesystem::path absolute = std::filesystem::absolute(path, error);
    const std::filesystem::path resolved = std::filesystem::weakly_canonical(absolute, error);
    std::string text = (error ? absolute.lexically_normal() : resolved).string();
    if (text.size() > 1 && text.back() == '/') text.pop_back();
    return text;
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

std::vector<FileSystem::Entry> Disk::entries(const std::string& folder) {
    std::vector<Entry> all;
    std::error_code error;
    for (std::filesystem::directory_iterator each(folder, error); !error && each != end(each);
         each.increment(error)) {
        std::error_code ignored;
        all.push_back({each->path().filename().string(), is_directory(each->symlink_status(ignored))});
    }
    return all;
}

std::string Disk::resolved(const std::string& path) {
    // A package's root is empty if it is that of the file system.
    return path.empty() ? path : canonical(path);
}

std::optional<std::string> Disk::environment(const std::string& variable) {
    const char* value = std::getenv(variable.c_str());
    return value != nullptr && *value != '\0' ? std::optional<std::string>(value) : std::nullopt;
}

}  // namespace graphcal
