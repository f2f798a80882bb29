#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/model/edition.hpp"
#include "parser/span.hpp"

namespace graphcal {

constexpr std::string_view manifest_name = "graphcal.toml";

/// What a `graphcal.toml` says.
struct Manifest {
    struct Dependency {
        std::string alias;
        std::string url;
        std::string revision;
        friend bool operator==(const Dependency&, const Dependency&) = default;
    };

    std::string name;
    std::string source_dir = "src";
    std::vector<Dependency> dependencies;
    /// Why it cannot be used; empty if it can.
    std::string error;

    static Manifest parse(std::string_view text, const EditionRules& rules);
    friend bool operator==(const Manifest&, const Manifest&) = default;
};

/// Where a file stands among modules.
struct Package {
    /// The folder of the nearest manifest; empty if there is none.
    std::string root;
    Manifest manifest;
    /// Whether the file lies in the manifest's namespace. If not, it is a package of its own.
    bool member = false;
    /// The path by which the file is imported; for a lone file, its stem.
    std::vector<std::string> module_path;

    /// The folder that holds the package's own name, as a folder or a file.
    std::string source_folder() const;
    friend bool operator==(const Package&, const Package&) = default;
};

/// `read` gives the text of a manifest, if there is one at that path.
Package locate_package(const std::string& path, const EditionRules& rules,
                       const std::function<std::optional<std::string_view>(const std::string&)>& read);

/// A dependency, as upstream's tool has fetched it.
struct Checkout {
    std::string source_folder;
    std::string name;
    /// Why it cannot be used, and what to do about it; empty if it can.
    std::string error;
};

/// Empty if the package has no such dependency.
std::optional<Checkout> find_checkout(class Database& database, const Package& package,
                                      std::string_view alias);

}  // namespace graphcal
