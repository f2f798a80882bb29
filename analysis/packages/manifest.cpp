// Reads `graphcal.toml` and `graphcal.lock`.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/packages/cache.hpp"
#include "analysis/packages/lockfile.hpp"
#include "analysis/packages/toml_reader.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal {
namespace {

using toml_reader::Invalid;
using toml_reader::parsed;
using toml_reader::Section;

enum class Reading : std::uint8_t { Strict, Lenient };

// Without `.` and empty parts; it may not leave the package.
std::string normal_folder(std::string_view written, Reading reading) {
    std::string folder;
    for (size_t start = 0; start <= written.size();) {
        const size_t end = std::min(written.find('/', start), written.size());
        const std::string_view part = written.substr(start, end - start);
        const bool redundant = part.empty() || part == ".";
        if (part == ".." || written.starts_with('/') || (reading == Reading::Strict && redundant)) {
            throw Invalid{"`source_dir` must name a folder inside the package, such as \"src\""};
        }
        if (!redundant) folder.append(folder.empty() ? "" : "/").append(part);
        start = end + 1;
    }
    return folder;
}

GitSource git_source(const Section& section, std::string_view url_key, std::string_view commit_key) {
    const std::optional<std::string> url = canonical_git_url(section.text(url_key));
    if (!url) section.reject(url_key, "the HTTPS or SSH address of a repository, without a password");
    return {*url, section.hexadecimal(commit_key, 40)};
}

std::uint64_t fuel_per_call(const Section& section) {
    constexpr std::int64_t most_fuel = 2'000'000'000;
    section.require_between("fuel_per_call", 1, most_fuel);
    return section.table()["fuel_per_call"].value_or(std::int64_t{1});
}

void read_plugin_limits(const Section& plugins, Manifest& manifest) {
    plugins.allow_only({"fuel_per_call", "function_limits"});
    if (plugins.has("fuel_per_call")) manifest.plugin_fuel = fuel_per_call(plugins);
    for (const Section& limit : plugins.sections("function_limits")) {
        limit.allow_only({"plugin", "function", "fuel_per_call"});
        const std::pair selected(limit.text("plugin"), limit.text("function"));
        if (!is_inner_path(selected.first) || !selected.first.ends_with(".wasm"))
            limit.reject("plugin", "the path of a `.wasm` file inside the package");
        if (!is_identifier(selected.second)) limit.reject("function", "a name");
        if (!manifest.function_fuel.emplace(selected, fuel_per_call(limit)).second)
            limit.reject("function", "given once for each plugin");
    }
}

Manifest read_manifest(const Section& root, Reading reading) {
    Manifest manifest;
    const Section package = root.section("package");
    manifest.name = package.text("name");
    if (!is_identifier(manifest.name)) package.reject("name", "a valid identifier");
    if (package.has("source_dir")) manifest.source_dir = normal_folder(package.text("source_dir"), reading);
    if (reading == Reading::Lenient) return manifest;

    root.allow_only({"package", "dependencies", "plugins"});
    package.allow_only({"name", "source_dir"});
    read_plugin_limits(root.section("plugins"), manifest);
    const Section dependencies = root.section("dependencies");
    for (const auto& [key, value] : dependencies.table()) {
        const std::string alias(key.str());
        if (!is_identifier(alias) || alias == manifest.name)
            throw Invalid{fmt::format(
                "the dependency `{}` needs a name that is an identifier, and not the package's own", alias)};
        const Section entry = dependencies.section(alias);
        entry.allow_only({"git", "rev", "package"});
        manifest.dependencies[alias] = {entry.has("package") ? entry.text("package") : alias,
                                        git_source(entry, "git", "rev")};
    }
    return manifest;
}

GitSource locked_source(const Section& source, std::int64_t version) {
    if (version == 1) {
        source.allow_only({"type", "url", "requested_rev", "commit", "tree_hashes"});
    } else {
        source.allow_only({"type", "url", "commit", "tree_hashes"});
        const Section hashes = source.section("tree_hashes");
        hashes.allow_only({"algorithm", "sha256"});
        if (hashes.text("algorithm") != "graphcal-source-tree-v1")
            hashes.reject("algorithm", "\"graphcal-source-tree-v1\"");
    }
    return git_source(source, "url", "commit");
}

Lockfile::Entry read_locked(const Section& package, const std::string& root_id, std::int64_t version) {
    const bool is_root = package.text("id") == root_id;
    package.allow_only({"id", "name", "source_dir", "source", "dependencies"});
    Lockfile::Entry entry{package.text("name"), normal_folder(package.text("source_dir"), Reading::Strict)};
    const Section source = package.section("source");
    if (source.text("type") != (is_root ? "path" : "git"))
        source.reject("type", "\"path\" for the root, and else \"git\"");
    if (is_root) {
        source.allow_only({"type", "path"});
        if (source.text("path") != ".") source.reject("path", "\".\"");
    } else {
        entry.source = locked_source(source, version);
        entry.tree_hash = source.section("tree_hashes").hexadecimal("sha256", 64);
    }
    const Section dependencies = package.section("dependencies");
    for (const auto& [alias, id] : dependencies.table())
        entry.dependencies.emplace(alias.str(), dependencies.text(alias.str()));
    return entry;
}

Lockfile read_lockfile(const Section& root) {
    root.require_between("lock_version", 1, 2);
    const std::int64_t version = root.table()["lock_version"].value_or(std::int64_t{1});
    root.allow_only(
        {"lock_version", "created_by", "graphcal_version", "stdlib_version", "root", "package", "plugin"});
    Lockfile lock{root.text("root")};
    for (const Section& package : root.sections("package")) {
        const std::string id = package.text("id");
        if (!lock.packages.emplace(id, read_locked(package, lock.root, version)).second)
            package.reject("id", "unique");
    }
    const auto require_listed = [&](const std::string& id) {
        if (!lock.packages.contains(id)) throw Invalid{fmt::format("it lists no package `{}`", id)};
    };
    require_listed(lock.root);
    for (const auto& [id, entry] : lock.packages) {
        for (const auto& [alias, target] : entry.dependencies) require_listed(target);
    }
    for (const Section& plugin : root.sections("plugin")) {
        plugin.allow_only({"path", "sha256"});
        lock.plugins[plugin.text("path")] = plugin.hexadecimal("sha256", 64);
    }
    return lock;
}

}  // namespace

Manifest Manifest::parse(std::string_view text, const EditionRules& rules) {
    return parsed<Manifest>(text, [&](const Section& root) {
        return read_manifest(root, rules.lenient_manifests ? Reading::Lenient : Reading::Strict);
    });
}

std::optional<Edition> Lockfile::release_in(std::string_view text) {
    struct Version {
        std::string text;
        std::string error;
    };
    const auto read = [](const Section& root) { return Version{root.text("graphcal_version")}; };
    return edition_of_version(parsed<Version>(text, read).text);
}

Lockfile Lockfile::parse(std::string_view text, const std::string& fault) {
    auto lock = fault.empty() ? parsed<Lockfile>(text, read_lockfile) : Lockfile{.error = fault};
    if (!lock.error.empty())
        lock.error = fmt::format("`{}` cannot be used: {}; {}", lockfile_name, lock.error, lock_advice);
    return lock;
}

}  // namespace graphcal
