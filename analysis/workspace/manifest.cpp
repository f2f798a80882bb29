// Reads `graphcal.toml`.

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>

#include "analysis/workspace/package.hpp"
#include "parser/tokens.hpp"

namespace graphcal {
namespace {

struct Invalid {
    std::string reason;
};

void allow_only(const toml::table& table, std::string_view where,
                std::initializer_list<std::string_view> keys) {
    for (const auto& [key, value] : table) {
        if (std::find(keys.begin(), keys.end(), key.str()) == keys.end())
            throw Invalid{fmt::format("unknown key `{}{}`", where, key.str())};
    }
}

// Without `.` and empty parts; it may not leave the package.
std::string normal_folder(std::string_view written, bool strict) {
    std::string folder;
    for (size_t start = 0; start <= written.size();) {
        const size_t end = std::min(written.find('/', start), written.size());
        const std::string_view part = written.substr(start, end - start);
        const bool redundant = part.empty() || part == ".";
        if (part == ".." || written.starts_with('/') || (strict && redundant)) {
            throw Invalid{"`source_dir` must name a folder inside the package, such as \"src\""};
        }
        if (!redundant) folder.append(folder.empty() ? "" : "/").append(part);
        start = end + 1;
    }
    return folder;
}

Manifest read(const toml::table& root, bool strict) {
    Manifest manifest;
    const auto package = root["package"];
    manifest.name = package["name"].value_or(std::string());
    if (!is_identifier(manifest.name)) throw Invalid{"`[package]` needs a `name` that is a valid identifier"};
    if (package["source_dir"] && !package["source_dir"].is_string())
        throw Invalid{"`source_dir` must be a string"};
    manifest.source_dir = normal_folder(package["source_dir"].value_or(manifest.source_dir), strict);
    if (!strict) return manifest;

    allow_only(root, "", {"package", "dependencies", "plugins"});
    allow_only(*package.as_table(), "package.", {"name", "source_dir"});
    if (const toml::table* dependencies = root["dependencies"].as_table()) {
        for (const auto& [alias, value] : *dependencies) {
            const toml::node_view entry(value);
            Manifest::Dependency dependency{std::string(alias.str()), entry["git"].value_or(std::string()),
                                            entry["rev"].value_or(std::string())};
            if (dependency.url.empty() || dependency.revision.size() != 40 ||
                dependency.revision.find_first_not_of("0123456789abcdefABCDEF") != std::string::npos) {
                throw Invalid{fmt::format(
                    "the dependency `{}` needs `git`, and a `rev` of 40 hexadecimal digits", alias.str())};
            }
            allow_only(*value.as_table(), "dependencies." + dependency.alias + ".",
                       {"git", "rev", "package"});
            manifest.dependencies.push_back(std::move(dependency));
        }
    }
    return manifest;
}

}  // namespace

Manifest Manifest::parse(std::string_view text, const EditionRules& rules) {
    try {
        return read(toml::parse(text), !rules.loose_modules);
    } catch (const toml::parse_error& error) {
        return {.error = fmt::format("line {}: {}", error.source().begin.line, error.description())};
    } catch (const Invalid& invalid) {
        return {.error = invalid.reason};
    }
}

}  // namespace graphcal
