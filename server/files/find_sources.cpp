#include "server/files/find_sources.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <filesystem>
#include <unordered_set>

#include "analysis/packages/cache.hpp"
#include "analysis/packages/ignore_rules.hpp"
#include "analysis/packages/settings_file.hpp"
#include "server/files/disk.hpp"

namespace graphcal {
namespace {

namespace fs = std::filesystem;

// Folders are known by their real paths, which end with `/`.

std::string real_folder(const std::string& path) {
    return (fs::path(Disk::canonical(path)) / "").string();
}

std::string folder_above(const std::string& path) {
    return path.substr(0, path.rfind('/', path.size() - 2) + 1);
}

bool is_repository(const std::string& folder) {
    std::error_code absent;
    return fs::exists(folder + ".git", absent);
}

bool is_checkout(const std::string& folder) {
    const std::optional<CachePlace> place = place_in_cache(folder);
    return place && place->checkout.size() + 1 == folder.size();
}

enum class PathKind : std::uint8_t { File, Folder };

/// The rules of Git that hold in a folder: its own, and then those of the folders above.
class GitIgnores {
public:
    GitIgnores(const std::string& folder, const GitIgnores* outer) : rules_(folder), outer_(outer) {
        if (is_repository(folder)) {
            outer_ = nullptr;
            read(folder + ".git/info/exclude");
        }
        read(folder + ".gitignore");
    }

    bool ignores(const std::string& path, PathKind kind) const {
        const std::optional<bool> own = rules_.ignores(path, kind == PathKind::Folder);
        return own ? *own : outer_ != nullptr && outer_->ignores(path, kind);
    }

private:
    void read(const std::string& path) { rules_.add(Disk().read(path).value_or("")); }

    IgnoreRules rules_;
    const GitIgnores* outer_;
};

class Search {
public:
    explicit Search(const SourceSelection& selection) : selection_(selection) {}

    FoundSources run() {
        if (selection_.paths.empty()) add_path(selection_.stdin_name.empty() ? "." : "-");
        for (const std::string& path : selection_.paths) add_path(path);
        return std::move(found_);
    }

private:
    void add_path(const std::string& path) {
        std::error_code error;
        if (path == "-") {
            found_.stdin_excluded =
                !selection_.stdin_name.empty() && excludes_named(selection_.stdin_name, PathKind::File);
            if (!found_.stdin_excluded) add_file(path, path);
        } else if (const bool is_folder = fs::is_directory(path, error);
                   excludes_named(path, is_folder ? PathKind::Folder : PathKind::File)) {
            return;
        } else if (is_folder) {
            add_folder(path);
        } else if (error && error != std::errc::too_many_symbolic_link_levels) {
            found_.problems.emplace_back("read", path, error.message());
        } else {
            add_file(path, selection_.paths.size() > 1 ? Disk::canonical(path) : path);
        }
    }

    void add_file(const std::string& path, std::string real) {
        ++matches_;
        if (seen_.insert(std::move(real)).second) found_.files.push_back(path);
    }

    void add_folder(const std::string& path) {
        const std::string real = real_folder(path);
        exclude_from({real, real_folder("."), "/"});
        std::deque<GitIgnores> outer;
        for (const std::string& folder :
             selection_.with_ignored ? std::vector<std::string>() : governing(real))
            outer.emplace_back(folder, outer.empty() ? nullptr : &outer.back());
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

    // The folders above, outermost first: up to the repository's, or without one up to the current one.
    static std::vector<std::string> governing(std::string folder) {
        std::vector<std::string> above;
        while (!is_repository(folder) && folder != "/") above.push_back(folder = folder_above(folder));
        if (!is_repository(folder)) {
            const std::string here = real_folder(".");
            std::erase_if(above, [&](const std::string& each) { return !each.starts_with(here); });
        }
        return {above.rbegin(), above.rend()};
    }

    void search(const fs::path& folder, const std::string& real, const GitIgnores* outer) {
        std::error_code error;
        std::vector<fs::directory_entry> entries;
        for (fs::directory_iterator next(folder, error), end; !error && next != end; next.increment(error)) {
            entries.push_back(*next);
        }
        if (error) {
            found_.problems.emplace_back("read", folder.string(), error.message());
            found_.incomplete = true;
        }
        std::sort(entries.begin(), entries.end());
        std::optional<GitIgnores> ignores;
        if (!selection_.with_ignored) ignores.emplace(real, outer);
        for (const fs::directory_entry& entry : entries) {
            const std::string name = entry.path().filename().string();
            const bool is_link = entry.is_symlink(error);
            const bool is_folder = entry.is_directory(error);
            const bool foreign = name == ".git" || name == "target" || name == "node_modules";
            // Emacs locks `a.gcl` with a link `.#a.gcl` that leads nowhere.
            if (is_folder ? is_link || foreign || is_checkout(real + name + "/")
                          : entry.path().extension() != ".gcl" || (is_link && name.starts_with(".#")))
                continue;
            const std::string path = folder == "." ? name : entry.path().string();
            const PathKind kind = is_folder ? PathKind::Folder : PathKind::File;
            if (excludes(real + name, kind) || settings_exclude(real + name, kind) ||
                (ignores && ignores->ignores(real + name, kind))) {
                left_out_ = true;
            } else if (is_folder) {
                search(path, real + name + "/", ignores ? &*ignores : nullptr);
            } else {
                add_file(path, is_link ? Disk::canonical(path) : real + name);
            }
        }
    }

    // A pattern that holds a `/` may start at any of these folders.
    void exclude_from(std::initializer_list<std::string> folders) {
        excluded_.clear();
        for (const std::string& folder : folders) {
            IgnoreRules& rules = excluded_.emplace_back(folder);
            for (const std::string& pattern : selection_.excluded)
                rules.add(pattern.substr(pattern.starts_with("./") ? 1 : 0));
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
        const std::string here = real_folder(".");
        exclude_from({here, "/"});
        std::string whole = (here / fs::path(path)).lexically_normal().string();
        if (whole.ends_with('/')) whole.pop_back();
        if (here.starts_with(whole + "/")) return false;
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
