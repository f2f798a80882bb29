#include "server/files/find_sources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <unordered_set>

#include "analysis/packages/cache.hpp"
#include "analysis/packages/ignore_rules.hpp"
#include "analysis/packages/package.hpp"
#include "analysis/packages/paths.hpp"
#include "analysis/packages/settings_file.hpp"
#include "server/files/disk.hpp"
#include "server/files/git_ignores.hpp"
#include "server/platform/files.hpp"

namespace graphcal {
namespace {

// Folders are known by their real paths, which end with `/`.

bool is_checkout(const std::string& folder) {
    const std::optional<CachePlace> place = place_in_cache(folder);
    return place && place->checkout.size() + 1 == folder.size();
}

// What a build or a package manager fills. Among a package's sources, these are names like any other.
bool holds_no_sources(const std::string& above, const std::string& name) {
    if (name == ".git" || is_checkout(above + name + "/")) return true;
    if (name != "target" && name != "node_modules") return false;
    std::optional<std::string> manifest;
    const Package package = locate_package(above + name + ".gcl", EditionRules::of(Edition::Classic), {},
                                           [&](const std::string& path) -> std::optional<std::string_view> {
                                               return manifest = Disk().read(path);
                                           });
    return !package.member &&
           (package.root.empty() || !(package.source_folder() + "/").starts_with(above + name + "/"));
}

// Emacs locks `a.gcl` with a link `.#a.gcl` that leads nowhere.
bool is_source(const platform::FolderEntry& entry) {
    return is_source_name(entry.name) && !(entry.name.starts_with(".#") && entry.is_link);
}

// No shell of Windows expands a `*` or a `?`, so the program does, in the last part of a path.
std::vector<std::string> expand_wildcards(const std::string& path) {
    const size_t start = path.rfind('/') + 1;
    if (path.find_first_of("*?", start) == std::string::npos || platform::own_status_of(path).exists())
        return {};
    IgnoreRules pattern("/");
    pattern.add("/" + path.substr(start));
    std::error_code error;
    std::vector<std::string> paths;
    for (const platform::FolderEntry& entry :
         platform::list_folder(start == 0 ? "." : path.substr(0, start), error)) {
        if (is_source(entry) && pattern.ignores("/" + entry.name, false).value_or(false))
            paths.push_back(path.substr(0, start) + entry.name);
    }
    std::sort(paths.begin(), paths.end());
    return paths;
}

class Search {
public:
    explicit Search(const SourceSelection& selection) : selection_(selection) {}

    FoundSources run() {
        if (selection_.paths.empty()) add_path(selection_.stdin_name.empty() ? "." : "-");
        for (const std::string& path : selection_.paths) {
            const std::vector<std::string> expanded = expand_wildcards(path);
            if (expanded.empty()) add_path(path);
            for (const std::string& each : expanded) add_path(each);
        }
        return std::move(found_);
    }

private:
    void add_path(const std::string& path) {
        if (path == "-") {
            found_.stdin_excluded =
                !selection_.stdin_name.empty() && excludes_named(selection_.stdin_name, PathKind::File);
            if (!found_.stdin_excluded) add_file(path, path);
            return;
        }
        const platform::FileStatus status = platform::status_of(path);
        const bool is_folder = status.kind == platform::FileKind::Folder;
        if (excludes_named(path, is_folder ? PathKind::Folder : PathKind::File)) return;
        if (is_folder) {
            add_folder(path);
        } else if (!status.exists() && !status.is_link_cycle()) {
            found_.problems.emplace_back("read", path, status.error.message());
        } else {
            add_file(path, selection_.paths.size() > 1 ? Disk::canonical(path) : path);
        }
    }

    void add_file(const std::string& path, std::string real) {
        ++matches_;
        if (seen_.insert(std::move(real)).second) found_.files.push_back(path);
    }

    void add_folder(const std::string& path) {
        const std::string real = Disk::canonical_folder(path);
        exclude_from({real, Disk::canonical_folder("."), std::string(root_of(real)) + "/"});
        const std::deque<GitIgnores> outer =
            selection_.with_ignored ? std::deque<GitIgnores>() : git_ignores_above(real);
        const size_t problems = found_.problems.size();
        matches_ = 0;
        left_out_ = false;
        search(path, real, outer.empty() ? nullptr : &outer.back());
        if (matches_ > 0 || found_.problems.size() > problems) return;
        found_.problems.emplace_back(
            path,
            fmt::format(
                "no .gcl files in {}{}", path == "." ? "the current folder" : path,
                left_out_ ? ", unless among what .gitignore, graphcal-ls.toml or --exclude leaves out" : ""));
    }

    void search(const std::string& folder, const std::string& real, const GitIgnores* outer) {
        std::error_code error;
        std::vector<platform::FolderEntry> entries = platform::list_folder(folder, error);
        if (error) {
            found_.problems.emplace_back("read", folder, error.message());
            found_.incomplete = true;
        }
        std::sort(entries.begin(), entries.end(),
                  [](const auto& a, const auto& b) { return a.name < b.name; });
        std::optional<GitIgnores> ignores;
        if (!selection_.with_ignored) ignores.emplace(real, outer);
        for (const platform::FolderEntry& entry : entries) {
            const std::string& name = entry.name;
            const bool is_folder = entry.is_folder;
            if (is_folder ? entry.is_link || holds_no_sources(real, name) : !is_source(entry)) continue;
            const std::string path = folder == "." ? name : joined_path(folder, "").append(name);
            const PathKind kind = is_folder ? PathKind::Folder : PathKind::File;
            if (excludes(real + name, kind) || settings_exclude(real + name, kind) ||
                (ignores && ignores->ignores(real + name, kind))) {
                left_out_ = true;
            } else if (is_folder) {
                search(path, real + name + "/", ignores ? &*ignores : nullptr);
            } else {
                add_file(path, entry.is_link ? Disk::canonical(path) : real + name);
            }
        }
    }

    // A pattern that holds a `/` may start at any of these folders.
    void exclude_from(std::initializer_list<std::string> folders) {
        excluded_.clear();
        for (const std::string& folder : folders) {
            IgnoreRules& rules = excluded_.emplace_back(folder);
            for (const std::string& pattern : selection_.excluded) {
                const std::string_view drive = root_of(pattern);
                if (drive.empty()) {
                    rules.add(pattern.substr(pattern.starts_with("./") ? 1 : 0));
                } else if (folder == std::string(drive) + "/") {
                    rules.add(pattern.substr(drive.size()));
                }
            }
        }
    }

    bool settings_exclude(const std::string& real, PathKind kind) {
        if (!selection_.with_settings) return false;
        // A misspelt key may be the one that keeps a file from being rewritten.
        if (const SettingsFile* faulty = settings_.faulty(real))
            throw std::runtime_error(faulty->complaint(faulty->path));
        return kind == PathKind::Folder ? settings_.excludes_folder(real) : settings_.excludes(real);
    }

    bool excludes(const std::string& path, PathKind kind) const {
        return std::any_of(excluded_.begin(), excluded_.end(), [&](const IgnoreRules& rules) {
            return rules.ignores(path, kind == PathKind::Folder).value_or(false);
        });
    }

    // By its own name, or by that of a folder between it and the current one.
    bool excludes_named(const std::string& path, PathKind kind) {
        if (selection_.with_settings && settings_exclude(Disk::canonical(path), kind)) return true;
        if (selection_.excluded.empty()) return false;
        const std::string here = Disk::canonical_folder(".");
        const std::string whole = normal_path(joined_path(here, path));
        exclude_from({here, std::string(root_of(whole)) + "/"});
        if (here.starts_with(joined_path(whole, ""))) return false;
        for (size_t end = whole.starts_with(here) ? whole.find('/', here.size()) : std::string::npos;
             end != std::string::npos; end = whole.find('/', end + 1)) {
            if (excludes(whole.substr(0, end), PathKind::Folder)) return true;
        }
        return excludes(whole, kind);
    }

    const SourceSelection& selection_;
    FoundSources found_;
    std::vector<IgnoreRules> excluded_;
    SettingsFiles settings_{[](const std::string& path) { return Disk().read_text(path); }};
    std::unordered_set<std::string> seen_;
    /// Of the folder that is being searched.
    size_t matches_ = 0;
    bool left_out_ = false;
};

}  // namespace

bool is_source_name(std::string_view path) {
    const std::string_view name = path.substr(path.rfind('/') + 1);
    return name.ends_with(".gcl") && name != ".gcl" && !name.starts_with("._");
}

std::string SourceSelection::shown(const std::string& path) const {
    return path == "-" && !stdin_name.empty() ? stdin_name : std::string(shown_path(path));
}

FoundSources find_sources(const SourceSelection& selection) {
    if (!selection.stdin_name.empty() && !selection.paths.empty() &&
        selection.paths != std::vector<std::string>{"-"})
        throw std::runtime_error("--stdin-filename reads standard input, so it takes no other path");
    return Search(selection).run();
}

}  // namespace graphcal
