#include "server/cli/find_sources.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <unordered_set>

namespace graphcal::cli {
namespace {

namespace fs = std::filesystem;

std::string unreadable(const fs::path& path, const std::error_code& error) {
    return fmt::format("cannot read {}: {}", path.string(), error.message());
}

void search(const fs::path& folder, FoundSources& found) {
    std::error_code error;
    std::vector<fs::directory_entry> entries;
    for (fs::directory_iterator next(folder, error), end; !error && next != end; next.increment(error)) {
        entries.push_back(*next);
    }
    if (error) {
        found.problems.push_back(unreadable(folder, error));
        found.incomplete = true;
    }
    std::sort(entries.begin(), entries.end());
    for (const fs::directory_entry& entry : entries) {
        const fs::path name = entry.path().filename();
        const fs::path path = folder == "." ? name : entry.path();
        if (entry.is_directory(error)) {
            const bool foreign = name == ".git" || name == "target" || name == "node_modules";
            if (!foreign && !entry.is_symlink(error)) search(path, found);
        } else if (name.extension() == ".gcl" && entry.is_regular_file(error)) {
            found.files.push_back(path.string());
        }
    }
}

void add_path(const std::string& path, FoundSources& found) {
    std::error_code error;
    if (path != "-" && fs::is_directory(path, error)) {
        const size_t before = found.files.size() + found.problems.size();
        search(path, found);
        if (found.files.size() + found.problems.size() == before) {
            found.problems.push_back(
                fmt::format("no .gcl files in {}", path == "." ? "the current folder" : path));
        }
    } else if (error) {
        found.problems.push_back(unreadable(path, error));
    } else {
        found.files.push_back(path);
    }
}

}  // namespace

FoundSources find_sources(const std::vector<std::string>& paths) {
    FoundSources found;
    if (paths.empty()) add_path(".", found);
    for (const std::string& path : paths) add_path(path, found);
    std::unordered_set<std::string> seen;
    std::erase_if(found.files, [&](const std::string& path) {
        std::error_code error;
        const fs::path real = fs::canonical(path, error);
        return !seen.insert(error ? path : real.string()).second;
    });
    return found;
}

}  // namespace graphcal::cli
