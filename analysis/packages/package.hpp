#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/model/releases/edition.hpp"
#include "parser/text/span.hpp"

namespace graphcal {

constexpr std::string_view manifest_name = "graphcal.toml";

/// A commit of a Git repository, each part in its one canonical spelling.
struct GitSource {
    std::string url;
    std::string commit;

    friend bool operator==(const GitSource&, const GitSource&) = default;
};

/// What a `graphcal.toml` says.
struct Manifest {
    struct Dependency {
        /// The name that it gives itself.
        std::string package;
        GitSource source;
        friend bool operator==(const Dependency&, const Dependency&) = default;
    };

    std::string name;
    std::string source_dir = "src";
    /// By the name with which imports start.
    std::map<std::string, Dependency> dependencies;
    /// The fuel for one call of a plugin; and where that differs, by the plugin's path and the function.
    std::optional<std::uint64_t> plugin_fuel;
    std::map<std::pair<std::string, std::string>, std::uint64_t> function_fuel;
    /// Why it cannot be used; empty if it can.
    std::string error;

    static Manifest parse(std::string_view text, const EditionRules& rules);
    friend bool operator==(const Manifest&, const Manifest&) = default;
};

/// Where a package's dependencies lie in the cache that upstream's tool fills.
struct Checkouts {
    struct Checkout {
        std::string root;
        /// Its source folder and its name: what an alias stands for in a path.
        std::string modules;
        friend bool operator==(const Checkout&, const Checkout&) = default;
    };

    /// Only those that can be used.
    std::map<std::string, Checkout> by_alias;
    /// Why some cannot, and what to do about it; empty if all can.
    std::string error;

    friend bool operator==(const Checkouts&, const Checkouts&) = default;
};

/// Where a file stands among modules.
struct Package {
    /// The folder of the nearest manifest; empty if there is none.
    std::string root;
    Manifest manifest;
    /// Whether the file lies in the manifest's namespace. If not, it is a package of its own.
    bool member = false;
    /// The file lies in the checkout of a dependency, and is never edited.
    bool fetched = false;
    /// The path by which the file is imported; for a lone file, its stem.
    std::vector<std::string> module_path;
    /// The first part of that path which no module may be called; empty if there is none.
    std::string misnamed;
    Checkouts checkouts;

    /// The folder that holds the package's own name, as a folder or a file.
    std::string source_folder() const;
    /// Why the manifest or the dependencies cannot be used; empty if they can.
    std::string error() const;
    friend bool operator==(const Package&, const Package&) = default;
};

/// Leaves out the checkouts. `read` gives the text of a manifest, if there is one at that path. If the
/// file lies in `only_root`, no other folder's manifest counts.
Package locate_package(const std::string& path, const EditionRules& rules, std::string_view only_root,
                       const std::function<std::optional<std::string_view>(const std::string&)>& read);

}  // namespace graphcal
