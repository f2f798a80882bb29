#include "server/files/git_ignores.hpp"

#include <vector>

#include "analysis/packages/paths.hpp"
#include "server/files/disk.hpp"
#include "server/platform/files.hpp"
#include "server/platform/paths.hpp"

namespace graphcal {
namespace {

bool is_repository(const std::string& folder) {
    return platform::status_of(folder + ".git").exists();
}

// The folder that the first line of a file names after `label`. A relative one starts at the file's folder.
std::optional<std::string> folder_named_in(const std::string& file, std::string_view label) {
    const std::string text = Disk().read(file).value_or("");
    if (text.size() <= label.size() || !text.starts_with(label)) return std::nullopt;
    const std::string named = text.substr(0, text.find_first_of("\r\n")).substr(label.size());
    return joined_path(file.substr(0, file.rfind('/')), platform::portable_path(named));
}

// In a submodule or a linked worktree, `.git` is a file that names Git's folder. A linked worktree takes its
// excludes from the main one, which `commondir` names.
std::string exclude_file_of(const std::string& repository) {
    const std::string own = folder_named_in(repository + ".git", "gitdir: ").value_or(repository + ".git");
    return folder_named_in(own + "/commondir", "").value_or(own) + "/info/exclude";
}

}  // namespace

GitIgnores::GitIgnores(const std::string& folder, const GitIgnores* outer) : rules_(folder), outer_(outer) {
    if (is_repository(folder)) {
        outer_ = nullptr;
        rules_.add(Disk().read(exclude_file_of(folder)).value_or(""));
    }
    rules_.add(Disk().read(folder + ".gitignore").value_or(""));
}

bool GitIgnores::ignores(const std::string& path, PathKind kind) const {
    const std::optional<bool> own = rules_.ignores(path, kind == PathKind::Folder);
    return own ? *own : outer_ != nullptr && outer_->ignores(path, kind);
}

std::deque<GitIgnores> git_ignores_above(const std::string& folder) {
    std::vector<std::string> above;
    std::string top = folder;
    while (!is_repository(top) && top.size() > root_of(top).size() + 1) {
        top.resize(top.rfind('/', top.size() - 2) + 1);
        above.push_back(top);
    }
    if (!is_repository(top)) {
        const std::string here = Disk::canonical_folder(".");
        std::erase_if(above, [&](const std::string& each) { return !each.starts_with(here); });
    }
    std::deque<GitIgnores> rules;
    for (auto each = above.rbegin(); each != above.rend(); ++each)
        rules.emplace_back(*each, rules.empty() ? nullptr : &rules.back());
    return rules;
}

bool git_ignores_file(const std::string& folder, const std::string& path) {
    std::deque<GitIgnores> rules = git_ignores_above(folder);
    for (size_t start = folder.size();;) {
        rules.emplace_back(path.substr(0, start), rules.empty() ? nullptr : &rules.back());
        const size_t end = path.find('/', start);
        if (end == std::string::npos) return rules.back().ignores(path, PathKind::File);
        if (rules.back().ignores(path.substr(0, end), PathKind::Folder)) return true;
        start = end + 1;
    }
}

}  // namespace graphcal
