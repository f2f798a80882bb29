#include "server/cli/pre_commit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <stdexcept>

#include "analysis/packages/package.hpp"
#include "analysis/packages/settings_file.hpp"
#include "server/cli/diff/git_process.hpp"
#include "server/files/disk.hpp"
#include "server/files/find_sources.hpp"
#include "server/platform/files.hpp"

namespace graphcal::cli {
namespace {

std::string git_output(std::vector<std::string> arguments) {
    std::optional<GitProcess> git;
    try {
        git.emplace(".", std::move(arguments));
    } catch (const std::runtime_error&) {
        // Its own message advises the user of `diff`.
        throw std::runtime_error(
            "--pre-commit needs the program `git`, which could not be started from the PATH");
    }
    std::string output;
    for (std::string line; !(line = git->read_line()).empty();) output += output.empty() ? line : "\n" + line;
    const GitProcess::Ending ending = git->finish();
    if (!ending.succeeded)
        throw std::runtime_error("--pre-commit could not ask Git about the commit: " + ending.complaint);
    return output;
}

/// Runs a command that lists files from `top`, each followed by a zero byte.
std::vector<std::string> git_paths(const std::string& top, std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), {"-C", top});
    const std::string output = git_output(std::move(arguments));
    std::vector<std::string> paths;
    for (size_t start = 0, end = 0; (end = output.find('\0', start)) != std::string::npos; start = end + 1)
        paths.push_back(top + output.substr(start, end - start));
    return paths;
}

// pre-commit names the changed files that its configuration lets through, but never a deleted one. It sets
// the two revisions when it checks a range, as it does before a push. Git itself gives a hook no names.
std::vector<std::string> unnamed_changes(const std::string& top, bool some_are_named) {
    std::vector<std::string> arguments{"diff", "--name-only", "--no-renames", "-z"};
    if (some_are_named || Disk().environment("PRE_COMMIT")) arguments.emplace_back("--diff-filter=D");
    const std::optional<std::string> from = Disk().environment("PRE_COMMIT_FROM_REF");
    const std::optional<std::string> to = Disk().environment("PRE_COMMIT_TO_REF");
    if (from && to) {
        arguments.insert(arguments.end(), {"--end-of-options", fmt::format("{}...{}", *from, *to), "--"});
    } else {
        arguments.emplace_back("--cached");
    }
    return git_paths(top, std::move(arguments));
}

/// The sources that some changed files can break. It takes real paths, which need not exist.
class AffectedSources {
public:
    explicit AffectedSources(std::string root) : root_(std::move(root)) {}

    void add_change(const std::string& path) {
        const std::string folder = path.substr(0, path.rfind('/') + 1);
        const std::string name = path.substr(folder.size());
        if (is_source_name(name)) {
            if (const Package package = package_of(path); package.member) modules_of_.insert(package.root);
        } else if (name == manifest_name || name == settings_file_name) {
            // Either can change how a module of the package around this folder is read.
            folders_.insert(folder);
            const std::string as_module = folder.substr(0, folder.size() - 1) + ".gcl";
            if (const Package outer = package_of(as_module); outer.member) modules_of_.insert(outer.root);
        } else if (name == "graphcal.lock") {
            all_files_of_.insert(folder.substr(0, folder.size() - 1));
        } else if (name.ends_with(".wasm")) {
            plugins_.insert(path);
        }
    }

    bool contains(const std::string& source) {
        const Package package = package_of(source);
        // A plugin lies below the manifest's folder, or without a manifest below the file's own.
        const std::string project =
            package.root.empty() ? source.substr(0, source.rfind('/') + 1) : package.root + "/";
        return (package.member && modules_of_.contains(package.root)) ||
               all_files_of_.contains(package.root) ||
               std::ranges::any_of(folders_,
                                   [&](const auto& folder) { return source.starts_with(folder); }) ||
               std::ranges::any_of(plugins_, [&](const auto& plugin) { return plugin.starts_with(project); });
    }

private:
    // The classic rules accept the most manifests. The check itself reports one that its release rejects.
    Package package_of(const std::string& path) {
        return locate_package(path, EditionRules::of(Edition::Classic), root_,
                              [&](const std::string& manifest) -> std::optional<std::string_view> {
                                  const auto [known, is_new] = manifests_.try_emplace(manifest);
                                  if (is_new) known->second = Disk().read_text(manifest).content;
                                  return known->second;
                              });
    }

    std::string root_;
    std::map<std::string, std::optional<std::string>> manifests_;
    /// These two hold the roots of packages.
    std::set<std::string> modules_of_;
    std::set<std::string> all_files_of_;
    std::set<std::string> folders_;
    std::set<std::string> plugins_;
};

// Git knows a symbolic link by its own name, so only the folders are resolved.
std::string path_as_git_knows_it(const std::string& path) {
    const size_t name = path.rfind('/') + 1;
    return Disk::canonical_folder(name == 0 ? "." : path.substr(0, name)) + path.substr(name);
}

}  // namespace

CommitScope commit_scope(const std::vector<std::string>& named, const std::string& root) {
    const std::string top = Disk::canonical_folder(git_output({"rev-parse", "--show-toplevel"}));
    AffectedSources affected(root);
    std::set<std::string> sources;
    for (const std::string& path : named) {
        if (path == "-" || Disk::is_folder(path))
            throw std::runtime_error(fmt::format("--pre-commit takes changed files, and `{}` is none", path));
        const std::string whole = path_as_git_knows_it(path);
        affected.add_change(whole);
        if (is_source_name(whole)) sources.insert(whole);
    }
    std::set<std::string> changed;
    for (const std::string& path : unnamed_changes(top, !named.empty())) {
        affected.add_change(path);
        changed.insert(path);
    }
    // Only what Git tracks is part of the commit. A sparse checkout has no copy of some of that.
    for (const std::string& path : git_paths(top, {"ls-files", "-z"})) {
        if (is_source_name(path) && (changed.contains(path) || affected.contains(path)) &&
            (root.empty() || path.starts_with(root + "/")) && platform::status_of(path).exists())
            sources.insert(path);
    }

    CommitScope scope;
    if (sources.empty()) return scope;
    const std::string here = Disk::canonical_folder(".");
    for (const std::string& path : sources)
        scope.sources.push_back(path.starts_with(here) ? path.substr(here.size()) : path);
    for (std::string& path : git_paths(top, {"ls-files", "-z", "--others", "--exclude-standard", "*.gcl"}))
        scope.untracked.insert(std::move(path));
    return scope;
}

}  // namespace graphcal::cli
