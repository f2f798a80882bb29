#include "server/files/file_uri.hpp"

#include <fmt/format.h>

#include "analysis/packages/paths.hpp"
#include "parser/text/characters.hpp"

namespace graphcal {

std::string percent_escaped(std::string_view text, bool (*needs_escape)(char)) {
    std::string escaped;
    for (const char each : text) {
        if (needs_escape(each)) {
            escaped += fmt::format("%{:02X}", static_cast<unsigned char>(each));
        } else {
            escaped += each;
        }
    }
    return escaped;
}

std::string uri_escaped(std::string_view path) {
    return percent_escaped(path, [](char each) {
        return !is_name_character(each) && std::string_view("/-.~").find(each) == std::string_view::npos;
    });
}

std::string file_uri(std::string_view path) {
    const std::string_view root = root_of(path);
    if (root.ends_with(':')) return fmt::format("file:///{}{}", root, uri_escaped(path.substr(root.size())));
    return (root.empty() ? "file://" : "file:") + uri_escaped(path);
}

}  // namespace graphcal
