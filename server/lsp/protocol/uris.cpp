#include "server/lsp/protocol/uris.hpp"

#include <fmt/core.h>

#include <charconv>
#include <optional>

#include "parser/text/characters.hpp"
#include "server/files/disk.hpp"
#include "server/rpc/error.hpp"

namespace graphcal::lsp {
namespace {

// The part of a local file's URI that is its path, still escaped.
std::optional<std::string_view> escaped_path(std::string_view uri) {
    for (const std::string_view start : {"file:///", "file://localhost/"}) {
        if (uri.starts_with(start)) return uri.substr(start.size() - 1);
    }
    if (uri.starts_with("file:/") && !uri.starts_with("file://")) return uri.substr(uri.find('/'));
    return std::nullopt;
}

std::string escaped(std::string_view path) {
    std::string result;
    for (const char c : path) {
        const bool plain = is_name_character(c) || c == '-' || c == '.' || c == '/' || c == '~';
        plain ? result += c : result += fmt::format("%{:02X}", static_cast<unsigned char>(c));
    }
    return result;
}

}  // namespace

std::string decode_uri(std::string_view uri) {
    if (uri.starts_with('/') || uri.find(':') == std::string_view::npos) {
        throw rpc::Error(rpc::ErrorCode::InvalidParams, fmt::format("`{}` is not a URI", uri));
    }
    const std::optional<std::string_view> text = escaped_path(uri);
    if (!text) return std::string(uri);
    std::string path;
    for (const char *at = text->data(), *end = at + text->size(); at != end; ++at) {
        unsigned char byte = 0;
        const bool is_escape = *at == '%' && end - at > 2 &&
                               std::from_chars(at + 1, at + 3, byte, 16).ptr == at + 3 && byte != 0;
        path += is_escape ? static_cast<char>(byte) : *at;
        if (is_escape) at += 2;
    }
    return path;
}

std::string path_of_uri(std::string_view uri) {
    const std::string decoded = decode_uri(uri);
    return decoded.starts_with('/') ? Disk::canonical(decoded) : decoded;
}

void Spellings::learn(std::string_view folder_uri) {
    while (folder_uri.ends_with('/')) folder_uri.remove_suffix(1);
    while (escaped_path(folder_uri) && folders_.emplace(path_of_uri(folder_uri), folder_uri).second) {
        folder_uri = folder_uri.substr(0, folder_uri.rfind('/'));
    }
}

std::string Spellings::uri_of(const std::string& path) const {
    if (!path.starts_with('/')) return path;
    for (std::string_view folder = path; !folder.empty(); folder = folder.substr(0, folder.rfind('/'))) {
        if (const auto known = folders_.find(folder); known != folders_.end()) {
            return known->second + escaped(path.substr(folder.size()));
        }
    }
    return "file://" + escaped(path);
}

}  // namespace graphcal::lsp
