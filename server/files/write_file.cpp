#include "server/files/write_file.hpp"

#include <fmt/format.h>

#include <random>

#include "analysis/packages/cache.hpp"
#include "server/files/disk.hpp"
#include "server/files/file_io.hpp"
#include "server/platform/files.hpp"

namespace graphcal {
namespace {

/// The file that a path leads to, which may not exist yet.
struct Target {
    std::string path;
    platform::FileStatus status;
};

// Unlike `canonical`, this also follows a link to a file that does not exist yet.
Target target_of(const std::string& path) try {
    constexpr int longest_chain = 40;
    std::string target = path;
    for (int step = 0; step < longest_chain; ++step) {
        const platform::FileStatus status = platform::own_status_of(target);
        if (!status.exists() || status.kind == platform::FileKind::File) return {target, status};
        if (status.kind != platform::FileKind::Link)
            throw FileError("write", path, "it is not a regular file");
        target = platform::link_target(target);
    }
    throw FileError("write", path, "its symbolic links form a cycle");
} catch (const std::system_error& error) {
    throw FileError("write", path, error.code().message());
}

// Renaming would succeed even where the file itself is protected, and nothing stops the superuser.
void require_writable(const std::string& path, const Target& target) try {
    if (!target.status.exists()) return;
    if (target.status.is_read_only) throw FileError("write", path, "it is read-only");
    platform::require_write_access(target.path);
} catch (const std::system_error& error) {
    throw FileError("write", path, error.code().message());
}

}  // namespace

bool write_file(const std::string& path, std::string_view bytes) {
    const Target target = target_of(path);
    if (target.status.exists() && target.status.size == bytes.size() && read_file(path) == bytes)
        return false;
    require_writable(path, target);
    const std::string draft = fmt::format(
        "{}.graphcal-{:08x}", target.path.substr(0, target.path.rfind('/') + 1), std::random_device()());
    try {
        platform::replace_file(target.path, draft, bytes);
    } catch (const std::system_error& error) {
        throw FileError("write", path, error.code().message());
    }
    return true;
}

FileChange::FileChange(std::string path, std::string_view before, std::string_view after)
    : path_(std::move(path)) {
    if (place_in_cache(Disk::canonical(path_)))
        throw FileError("write", path_,
                        "it lies in the checkout of a dependency, which must stay as fetched");
    require_writable(path_, target_of(path_));
    before_ = read_file(path_);
    const DecodedText now = decode(before_);
    if (now.text != before) throw FileError("write", path_, "it has changed since it was read");
    after_ = encode(after, now.encoding);
}

}  // namespace graphcal
