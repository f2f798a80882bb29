#include "server/lsp/protocol/uris.hpp"

#include <fmt/format.h>

#include <charconv>
#include <optional>

#include "analysis/packages/paths.hpp"
#include "server/files/disk.hpp"
#include "server/files/file_uri.hpp"
#include "server/platform/paths.hpp"
#include "server/rpc/error.hpp"

namespace graphcal::lsp {
namespace {

std::string unescaped(std::string_view text) {
    std::string result;
    for (const char *at = text.data(), *end = at + text.size(); at != end; ++at) {
        unsigned char byte = 0;
        const bool is_escape = *at == '%' && end - at > 2 &&
                               std::from_chars(at + 1, at + 3, byte, 16).ptr == at + 3 && byte != 0;
        result += is_escape ? static_cast<char>(byte) : *at;
        if (is_escape) at += 2;
    }
    return result;
}

// Absent unless it names a file that this system can reach.
std::optional<std::string> path_in(std::string_view uri) {
    constexpr std::string_view scheme = "file:";
    if (!uri.starts_with("file:/")) return std::nullopt;
    const std::string_view rest = uri.substr(scheme.size());
    if (!rest.starts_with("//")) return platform::path_on_host("", unescaped(rest));
    const size_t slash = rest.find('/', 2);
    if (slash == std::string_view::npos) return std::nullopt;
    return platform::path_on_host(unescaped(rest.substr(2, slash - 2)), unescaped(rest.substr(slash)));
}

}  // namespace

std::string decode_uri(std::string_view uri) {
    if (uri.starts_with('/') || uri.find(':') == std::string_view::npos) {
        throw rpc::Error(rpc::ErrorCode::InvalidParams, fmt::format("`{}` is not a URI", uri));
    }
    std::optional<std::string> path = path_in(uri);
    return path ? std::move(*path) : std::string(uri);
}

std::string path_of_uri(std::string_view uri) {
    const std::string decoded = decode_uri(uri);
    return is_absolute(decoded) ? Disk::canonical(decoded) : decoded;
}

void Spellings::learn(std::string_view folder_uri) {
    while (folder_uri.ends_with('/')) folder_uri.remove_suffix(1);
    while (const std::optional<std::string> spelt = path_in(folder_uri)) {
        const bool is_new = folders_.emplace(Disk::canonical(*spelt), folder_uri).second;
        if (!is_new || spelt->size() <= root_of(*spelt).size() + 1) return;
        folder_uri = folder_uri.substr(0, folder_uri.rfind('/'));
    }
}

std::string Spellings::uri_of(const std::string& path) const {
    if (!is_absolute(path)) return path;
    const std::string_view root = root_of(path);
    for (std::string_view folder = path;; folder = folder.substr(0, folder.rfind('/'))) {
        if (const auto known = folders_.find(folder); known != folders_.end())
            return known->second + uri_escaped(path.substr(folder.size()));
        if (folder.size() <= root.size()) break;
    }
    return file_uri(path);
}

}  // namespace graphcal::lsp
