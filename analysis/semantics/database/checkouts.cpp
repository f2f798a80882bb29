#include "analysis/semantics/database/checkouts.hpp"

#include <fmt/format.h>

#include <set>

#include "analysis/packages/cache.hpp"
#include "analysis/packages/lockfile.hpp"
#include "analysis/semantics/database/database.hpp"

namespace graphcal {
namespace {

using Checkout = Checkouts::Checkout;

struct Unusable {
    std::string reason;
};

[[noreturn]] void out_of_date(std::string_view detail) {
    throw Unusable{fmt::format("`{}` is out of date: {}; {}", lockfile_name, detail, lock_advice)};
}

Unusable not_fetched(std::string_view name) {
    return {fmt::format("the dependency `{}` has not been fetched; {}", name, lock_advice)};
}

void require_match(const Manifest& manifest, const Lockfile::Entry& entry) {
    if (entry.name != manifest.name || entry.source_dir != manifest.source_dir)
        out_of_date(fmt::format("it has another name or source folder for `{}`", manifest.name));
    for (const auto& [alias, id] : entry.dependencies) {
        if (!manifest.dependencies.contains(alias))
            out_of_date(fmt::format("`{}` no longer depends on `{}`", manifest.name, alias));
    }
}

/// Each method throws Unusable. The cache is read past the workspace, as no buffer may stand in for it.
class Finder {
public:
    Finder(Database& database, std::string cache) : database_(database), cache_(std::move(cache)) {}

    /// A dependency of the package `owner`, if it and all that it needs are as the lockfile has them.
    Checkout locked(const Lockfile& lock, const std::string& owner, const std::string& alias,
                    const Manifest::Dependency& wanted) {
        const auto& edges = lock.packages.at(owner).dependencies;
        if (!edges.contains(alias)) out_of_date(fmt::format("it lacks the dependency `{}`", alias));
        const std::string& id = edges.at(alias);
        const Lockfile::Entry& entry = lock.packages.at(id);
        if (entry.source != wanted.source || entry.name != wanted.package)
            out_of_date(fmt::format("it has another repository, commit or package for `{}`", alias));
        if (const auto known = verified_.find(id); known != verified_.end()) return known->second;
        // A package that is entered twice has failed already, or else needs itself.
        if (!entered_.insert(id).second) out_of_date(fmt::format("`{}` depends on itself", entry.name));

        const std::string root = source_folder_in(cache_, entry.source) + "/" + entry.tree_hash;
        const std::optional<Manifest> manifest = manifest_in(root);
        if (!manifest) throw not_fetched(entry.name);
        if (tree_hash(disk(), root, entry.source_dir) != entry.tree_hash) {
            throw Unusable{fmt::format("the dependency `{}` has been altered in `{}`; {}", entry.name, root,
                                       lock_advice)};
        }
        if (!manifest->error.empty())
            throw Unusable{
                fmt::format("the manifest of `{}` cannot be used: {}", entry.name, manifest->error)};
        require_match(*manifest, entry);
        for (const auto& [inner_alias, inner] : manifest->dependencies) locked(lock, id, inner_alias, inner);
        return verified_[id] = checkout(root, *manifest);
    }

    /// A dependency of a checkout, which has no lockfile of its own. A commit has just one tree, so the
    /// one that lives up to its hash is the one that any sound lockfile names.
    Checkout intact(const Manifest::Dependency& wanted) {
        const std::string folder = source_folder_in(cache_, wanted.source);
        std::vector<Checkout> found;
        for (const FileSystem::Entry& each : disk().entries(folder)) {
            const std::string root = folder + "/" + each.name;
            const std::optional<Manifest> manifest = manifest_in(root);
            if (manifest && tree_hash(disk(), root, manifest->source_dir) == each.name)
                found.push_back(checkout(root, *manifest));
        }
        if (found.empty()) throw not_fetched(wanted.package);
        if (found.size() == 1) return found[0];
        throw Unusable{
            fmt::format("`{}` holds differing copies of one commit; remove it and {}", folder, lock_advice)};
    }

private:
    FileSystem& disk() const { return database_.documents().disk(); }

    std::optional<Manifest> manifest_in(const std::string& root) const {
        const std::optional<std::string> text = disk().read(fmt::format("{}/{}", root, manifest_name));
        return text ? std::optional(Manifest::parse(*text, database_.rules())) : std::nullopt;
    }

    static Checkout checkout(const std::string& root, const Manifest& manifest) {
        return {root, fmt::format("{}/{}/{}", root, manifest.source_dir, manifest.name)};
    }

    Database& database_;
    std::string cache_;
    std::set<std::string> entered_;
    std::map<std::string, Checkout> verified_;
};

Lockfile lockfile_beside(File& manifest) {
    const std::string& path = manifest.path();
    File& file =
        manifest.database().file_used_by(manifest, path.substr(0, path.rfind('/') + 1).append(lockfile_name));
    if (file.exists()) return Lockfile::parse(file.text(), file.fault());
    return {.error =
                fmt::format("this package has dependencies, but no `{}`; {}", lockfile_name, lock_advice)};
}

}  // namespace

Checkouts find_checkouts(File& manifest) {
    Database& database = manifest.database();
    const Manifest own = Manifest::parse(manifest.text(), database.rules());
    const std::optional<CachePlace> place = place_in_cache(manifest.path());
    const Lockfile lock = place ? Lockfile{} : lockfile_beside(manifest);
    Checkouts result{.error = lock.error};
    if (!lock.error.empty()) return result;

    // One dependency that cannot be used does not cost the others.
    const auto attempt = [&](const auto& step) {
        try {
            step();
        } catch (const Unusable& unusable) {
            if (result.error.empty()) result.error = unusable.reason;
            // Nothing watches the cache, so it is looked at again after each change.
            database.any_change().read();
        }
    };
    if (!place) attempt([&] { require_match(own, lock.packages.at(lock.root)); });
    Finder finder(database, place ? std::string(place->cache) : cache_folder(database.documents().disk()));
    for (const auto& dependency : own.dependencies) {
        attempt([&] {
            const auto& [alias, wanted] = dependency;
            result.by_alias.emplace(
                alias, place ? finder.intact(wanted) : finder.locked(lock, lock.root, alias, wanted));
        });
    }
    return result;
}

}  // namespace graphcal
