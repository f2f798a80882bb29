#include "analysis/packages/paths.hpp"

#include <algorithm>

#include "parser/text/characters.hpp"

namespace graphcal {

bool is_absolute(std::string_view path) {
    return path.starts_with('/') || !root_of(path).empty();
}

std::string_view root_of(std::string_view path) {
    if (path.size() >= 2 && is_letter(path[0]) && path[1] == ':' && (path.size() == 2 || path[2] == '/'))
        return path.substr(0, 2);
    if (path.size() < 3 || !path.starts_with("//") || path[2] == '/') return {};
    const size_t before_share = path.find('/', 2);
    return before_share == std::string_view::npos ? path : path.substr(0, path.find('/', before_share + 1));
}

std::string joined_path(std::string_view folder, std::string_view path) {
    if (is_absolute(path)) return std::string(path);
    return std::string(folder).append(folder.ends_with('/') ? "" : "/").append(path);
}

std::string normal_path(std::string_view path) {
    std::string normal(root_of(path));
    const size_t root = normal.size();
    for (size_t start = root; start < path.size();) {
        const size_t end = std::min(path.find('/', start), path.size());
        const std::string_view part = path.substr(start, end - start);
        if (part == "..") {
            if (normal.size() > root) normal.erase(normal.rfind('/'));
        } else if (!part.empty() && part != ".") {
            normal.append("/").append(part);
        }
        start = end + 1;
    }
    return normal.empty() ? "/" : normal;
}

}  // namespace graphcal
