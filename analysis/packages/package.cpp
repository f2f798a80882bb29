#include "analysis/packages/package.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/packages/cache.hpp"
#include "analysis/packages/paths.hpp"
#include "parser/text/characters.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal {
namespace {

bool is_module_name(const std::string& name) {
    return is_identifier(name) && !is_keyword(name) && std::none_of(name.begin(), name.end(), is_upper_case);
}

}  // namespace

std::string Package::source_folder() const {
    return manifest.source_dir.empty() ? root : root + "/" + manifest.source_dir;
}

std::string Package::error() const {
    return manifest.error.empty() ? checkouts.error
                                  : fmt::format("`{}` cannot be used: {}", manifest_name, manifest.error);
}

Package locate_package(const std::string& path, const EditionRules& rules, std::string_view only_root,
                       const std::function<std::optional<std::string_view>(const std::string&)>& read) {
    const std::string stem = path.substr(0, path.ends_with(".gcl") ? path.size() - 4 : path.size());
    const std::optional<CachePlace> cached = place_in_cache(path);
    if (cached) only_root = cached->checkout;
    const bool rooted = !only_root.empty() && path.starts_with(fmt::format("{}/", only_root));
    Package package{.fetched = cached.has_value(), .module_path = {stem.substr(stem.rfind('/') + 1)}};
    for (size_t end = rooted ? only_root.size() : path.rfind('/');
         is_absolute(path) && end != std::string::npos;
         end = end <= root_of(path).size() || rooted ? std::string::npos : path.rfind('/', end - 1)) {
        const std::optional<std::string_view> manifest =
            read(fmt::format("{}/{}", path.substr(0, end), manifest_name));
        if (!manifest) continue;
        package.root = path.substr(0, end);
        package.manifest = Manifest::parse(*manifest, rules);
        const std::string folder = package.source_folder() + "/";
        package.member =
            package.manifest.error.empty() && (stem + "/").starts_with(folder + package.manifest.name + "/");
        if (package.member) package.module_path.clear();
        for (size_t start = folder.size(); package.member && start <= stem.size();) {
            const size_t slash = std::min(stem.find('/', start), stem.size());
            package.module_path.push_back(stem.substr(start, slash - start));
            start = slash + 1;
        }
        break;
    }
    if (package.member && !rules.modules_take_any_name) {
        const auto odd =
            std::find_if_not(package.module_path.begin(), package.module_path.end(), is_module_name);
        if (odd != package.module_path.end()) package.misnamed = *odd;
    }
    return package;
}

}  // namespace graphcal
