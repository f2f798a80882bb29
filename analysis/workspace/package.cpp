#include "analysis/workspace/package.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace graphcal {

std::string Package::source_folder() const {
    return manifest.source_dir.empty() ? root : root + "/" + manifest.source_dir;
}

Package locate_package(const std::string& path, const EditionRules& rules,
                       const std::function<std::optional<std::string_view>(const std::string&)>& read) {
    const std::string stem = path.substr(0, path.ends_with(".gcl") ? path.size() - 4 : path.size());
    Package package{.module_path = {stem.substr(stem.rfind('/') + 1)}};
    for (size_t end = path.rfind('/'); path.starts_with('/') && end != std::string::npos;
         end = end == 0 ? std::string::npos : path.rfind('/', end - 1)) {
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
    return package;
}

std::optional<Checkout> find_checkout(Database& /*database*/, const Package& package,
                                      std::string_view alias) {
    const auto& all = package.manifest.dependencies;
    if (std::none_of(all.begin(), all.end(),
                     [&](const Manifest::Dependency& each) { return each.alias == alias; }))
        return std::nullopt;
    return Checkout{.error = fmt::format("`{}` is a dependency, and dependencies are not read yet", alias)};
}

}  // namespace graphcal
