#include "server/cli/project/entry_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "server/files/find_sources.hpp"

namespace graphcal::cli {
namespace {

// Files that use each other in a circle are all left in.
std::vector<std::string> unused_files(Project& project, const std::vector<std::string>& paths) {
    std::set<std::string> used;
    for (const std::string& path : paths) {
        for (Decl* use : project.workspace.analyse(Disk::canonical(path)).imports_and_includes()) {
            if (const File* other = used_file(*use)) used.insert(other->path());
        }
    }
    std::vector<std::string> unused = paths;
    std::erase_if(unused, [&](const std::string& path) { return used.contains(Disk::canonical(path)); });
    return unused.empty() ? paths : unused;
}

}  // namespace

std::string entry_file(Project& project, const std::string& path) {
    if (path == "-" || !Disk::is_folder(path)) return path;
    const FoundSources found = find_sources({.paths = {path}});
    if (!found.problems.empty()) throw FileError(found.problems.front());
    if (found.files.empty()) throw FileError(path, fmt::format("every .gcl file in {} is excluded", path));

    std::vector<std::string> candidates = unused_files(project, found.files);
    std::string_view reason = "the only file there that no other uses";
    const auto is_main = [](const std::string& each) {
        return each.substr(each.rfind('/') + 1) == "main.gcl";
    };
    if (candidates.size() > 1 && std::count_if(candidates.begin(), candidates.end(), is_main) == 1) {
        std::erase_if(candidates, std::not_fn(is_main));
        reason = "which is named as the entry";
    }
    if (candidates.size() > 1) {
        throw std::runtime_error(fmt::format("{} holds {} models that no other uses; name one of them:\n  {}",
                                             path, candidates.size(), fmt::join(candidates, "\n  ")));
    }
    print_message(
        {.level = MessageLevel::Note, .message = fmt::format("reading {}, {}", candidates.front(), reason)});
    return candidates.front();
}

}  // namespace graphcal::cli
