#include "server/cli/disk.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include "server/cli/file_io.hpp"
#include "server/cli/find_sources.hpp"

namespace graphcal {

std::string Disk::canonical(const std::string& path) {
    std::error_code error;
    const std::filesystem::path absolute = std::filesystem::absolute(path, error);
    const std::filesystem::path resolved = std::filesystem::weakly_canonical(absolute, error);
    std::string text = (error ? absolute.lexically_normal() : resolved).string();
    if (text.size() > 1 && text.back() == '/') text.pop_back();
    return text;
}

std::optional<std::string> Disk::read(const std::string& path) {
    // Most paths that are asked for are manifests that do not exist, and those need no exception.
    struct stat status {};
    if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
    try {
        return cli::read_file(path);
    } catch (const cli::FileError&) {
        return std::nullopt;
    }
}

std::vector<std::string> Disk::sources_under(const std::string& folder) {
    std::vector<std::string> files = cli::find_sources({folder}).files;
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
