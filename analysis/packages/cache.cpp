#include "analysis/packages/cache.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sha2.h>

#include <algorithm>

#include "parser/text/characters.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal {
namespace {

constexpr size_t hash_digits = size_t{2} * SHA256_DIGEST_LENGTH;
constexpr size_t most_entries = 10'000;
constexpr size_t most_bytes = size_t{256} << 20U;

using Digest = std::array<std::uint8_t, SHA256_DIGEST_LENGTH>;

class Hasher {
public:
    Hasher() { SHA256Init(&context_); }

    Hasher& add(std::string_view bytes) {
        SHA256Update(&context_, reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
        return *this;
    }
    /// Followed by a NUL.
    Hasher& add_field(std::string_view bytes) { return add(bytes).add(std::string(1, '\0')); }
    Digest digest() {
        Digest result{};
        SHA256Final(result.data(), &context_);
        return result;
    }
    std::string hexadecimal() { return fmt::format("{:02x}", fmt::join(digest(), "")); }

private:
    SHA2_CTX context_{};
};

std::vector<std::string> imported_plugins(std::string_view text) {
    std::vector<std::string> paths;
    std::array<Token, 2> before;
    for (Token token = next_token(text, 0); token.kind != TokenKind::End;
         token = next_token(text, token.span.end)) {
        if (before[0].is("import") && before[1].is("plugin") && token.text.ends_with(".wasm\""))
            paths.emplace_back(token.text.substr(1, token.text.size() - 2));
        before = {before[1], token};
    }
    return paths;
}

/// The files that a tree's hash covers. Each method returns false on one that cannot be part of a tree.
class Tree {
public:
    Tree(FileSystem& disk, const std::string& root) : disk_(disk), root_(disk.resolved(root) + "/") {}

    bool add_file(const std::string& path) {
        if (files_.contains(path)) return true;
        std::optional<std::string> content = is_plain(path) ? disk_.read(root_ + path) : std::nullopt;
        if (!content || (bytes_ += content->size()) > most_bytes) return false;
        const std::string& text = files_[path] = std::move(*content);
        const auto plugins = path.ends_with(".gcl") ? imported_plugins(text) : std::vector<std::string>();
        return std::all_of(plugins.begin(), plugins.end(),
                           [&](const std::string& each) { return add_file(each); });
    }

    bool add_folder(const std::string& path) {
        if (!is_plain(path)) return false;
        const std::vector<FileSystem::Entry> entries = disk_.entries(root_ + path);
        return (entries_ += entries.size()) <= most_entries &&
               std::all_of(entries.begin(), entries.end(), [&](const FileSystem::Entry& each) {
                   return each.is_folder ? add_folder(path + "/" + each.name)
                                         : add_file(path + "/" + each.name);
               });
    }

    std::string hash() const {
        Hasher hasher;
        for (const auto& [path, content] : files_)
            hasher.add_field(path).add_field(std::to_string(content.size())).add_field(content);
        return hasher.hexadecimal();
    }

private:
    bool is_plain(const std::string& path) const {
        return is_inner_path(path) && disk_.resolved(root_ + path) == root_ + path;
    }

    FileSystem& disk_;
    std::string root_;
    std::map<std::string, std::string> files_;
    size_t entries_ = 0;
    size_t bytes_ = 0;
};

}  // namespace

std::string sha256(std::string_view bytes) {
    return Hasher().add(bytes).hexadecimal();
}

bool is_hexadecimal(std::string_view text, size_t digits) {
    return text.size() == digits && text.find_first_not_of("0123456789abcdef") == std::string_view::npos;
}

bool is_inner_path(std::string_view path) {
    const std::string parts = fmt::format("/{}/", path);
    const auto is_odd = [](unsigned char each) { return each < ' ' || each == '\\' || each == ':'; };
    return parts.find("//") == std::string::npos && parts.find("/./") == std::string::npos &&
           parts.find("/../") == std::string::npos && std::none_of(path.begin(), path.end(), is_odd);
}

std::optional<std::string> canonical_git_url(std::string_view url) {
    const std::string_view scheme = url.starts_with("https://") ? "https://"
                                    : url.starts_with("ssh://") ? "ssh://"
                                                                : "";
    url.remove_prefix(scheme.size());
    // Without a scheme it is `user@host:path`.
    const size_t end = url.find(scheme.empty() ? ':' : '/');
    if (end == std::string_view::npos || url.find_first_of("?# ") != std::string_view::npos)
        return std::nullopt;
    const size_t at = url.substr(0, end).find('@');
    const std::string_view user = url.substr(0, at + 1);
    std::string host(url.substr(user.size(), end - user.size()));
    std::string_view rest = url.substr(end);
    if (rest.ends_with('/')) rest.remove_suffix(1);
    const std::string_view path = rest.substr(std::min<size_t>(rest.starts_with(":/") ? 2 : 1, rest.size()));
    const bool user_fits = scheme == "https://" ? user.empty() : !user.empty() || !scheme.empty();
    if (!user_fits || user.find(':') != std::string_view::npos || host.empty() || !is_inner_path(path))
        return std::nullopt;
    std::transform(host.begin(), host.end(), host.begin(), to_lower_case);
    if (host.ends_with(scheme == "ssh://" ? ":22" : ":443")) host.erase(host.rfind(':'));
    return fmt::format("{}{}{}{}", scheme, user, host, rest);
}

std::string cache_folder(FileSystem& disk) {
    const std::string folder = disk.environment(cache_variable).value_or("");
    return folder.empty() ? folder : disk.resolved(folder);
}

std::string source_folder_in(std::string_view cache, const GitSource& source) {
    const Digest url = Hasher().add(source.url).digest();
    Hasher hasher;
    hasher.add_field("graphcal-git-source-v1").add(std::string(url.begin(), url.end())).add(source.commit);
    return fmt::format("{}/git/{}", cache, hasher.hexadecimal());
}

std::optional<CachePlace> place_in_cache(std::string_view path) {
    constexpr std::string_view mark = "/git/";
    for (size_t at = path.find(mark); at != std::string_view::npos; at = path.find(mark, at + 1)) {
        const size_t source = at + mark.size();
        const size_t tree = source + hash_digits + 1;
        const size_t end = tree + hash_digits;
        if (end < path.size() && path[tree - 1] == '/' && path[end] == '/' &&
            is_hexadecimal(path.substr(source, hash_digits), hash_digits) &&
            is_hexadecimal(path.substr(tree, hash_digits), hash_digits)) {
            return CachePlace{path.substr(0, at), path.substr(0, end)};
        }
    }
    return std::nullopt;
}

std::optional<std::string> tree_hash(FileSystem& disk, const std::string& root,
                                     const std::string& source_dir) {
    Tree tree(disk, root);
    if (!tree.add_file(std::string(manifest_name)) || !tree.add_folder(source_dir)) return std::nullopt;
    return tree.hash();
}

}  // namespace graphcal
