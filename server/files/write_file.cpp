#include "server/files/write_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include <array>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <optional>
#include <random>

#include "analysis/packages/cache.hpp"
#include "server/files/disk.hpp"
#include "server/files/file_io.hpp"

namespace graphcal {
namespace {

namespace fs = std::filesystem;

/// The file that a path leads to.
struct Target {
    fs::path path;
    /// Absent if it does not exist yet.
    std::optional<struct stat> status;
};

// Unlike `canonical`, this also follows a link to a file that does not exist yet.
Target target_of(const std::string& path) {
    constexpr int longest_chain = 40;
    fs::path target = path;
    for (int step = 0; step < longest_chain; ++step) {
        struct stat status {};
        if (lstat(target.c_str(), &status) != 0) return {target};
        if (S_ISREG(status.st_mode)) return {target, status};
        std::error_code not_a_link;
        target = target.parent_path() / fs::read_symlink(target, not_a_link);
        if (not_a_link) throw FileError("write", path, "it is not a regular file");
    }
    throw FileError("write", path, "its symbolic links form a cycle");
}

// Renaming would succeed even where the file itself is protected, and nothing stops the superuser.
void require_writable(const std::string& path, const Target& target) {
    if (!target.status) return;
    if ((target.status->st_mode & 0222U) == 0) throw FileError("write", path, "it is read-only");
    if (access(target.path.c_str(), W_OK) != 0) throw FileError("write", path, std::strerror(errno));
}

bool copy_permissions(const Target& from, int descriptor) {
    if (!from.status) return true;
    // Only a privileged user can give a file away, and nobody else should be stopped by that.
    if (fchown(descriptor, from.status->st_uid, from.status->st_gid) != 0)
        std::ignore = fchown(descriptor, -1, from.status->st_gid);
#ifdef __linux__
    constexpr const char* access_list = "system.posix_acl_access";
    std::array<char, 4096> list{};
    const ssize_t size = getxattr(from.path.c_str(), access_list, list.data(), list.size());
    if (size > 0 && fsetxattr(descriptor, access_list, list.data(), size, 0) != 0) return false;
#endif
    return fchmod(descriptor, from.status->st_mode & 07777U) == 0;
}

bool fill(const OpenFile& file, const Target& target, std::string_view bytes) {
    if (file.descriptor() < 0) return false;
    while (!bytes.empty()) {
        const ssize_t count = write(file.descriptor(), bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR) return false;
        if (count > 0) bytes.remove_prefix(count);
    }
    return copy_permissions(target, file.descriptor()) && fsync(file.descriptor()) == 0;
}

// Makes the file `draft`, or else sets errno.
bool write_draft(const fs::path& draft, const Target& target, std::string_view bytes) {
    const mode_t mode = target.status ? 0600 : 0666;
#ifdef O_TMPFILE
    // A file that gets its name only once it is whole leaves nothing behind if the process is killed.
    const OpenFile unnamed(open((draft.parent_path() / ".").c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode));
    if (unnamed.descriptor() >= 0) {
        if (!fill(unnamed, target, bytes)) return false;
        const std::string handle = fmt::format("/proc/self/fd/{}", unnamed.descriptor());
        if (linkat(AT_FDCWD, handle.c_str(), AT_FDCWD, draft.c_str(), AT_SYMLINK_FOLLOW) == 0) return true;
    }
#endif
    return fill(OpenFile(open(draft.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode)), target, bytes);
}

}  // namespace

bool write_file(const std::string& path, std::string_view bytes) {
    const Target target = target_of(path);
    if (target.status && static_cast<size_t>(target.status->st_size) == bytes.size() &&
        read_file(path) == bytes)
        return false;
    require_writable(path, target);
    const fs::path draft =
        target.path.parent_path() / fmt::format(".graphcal-{:08x}", std::random_device()());
    if (write_draft(draft, target, bytes) && std::rename(draft.c_str(), target.path.c_str()) == 0)
        return true;
    const int cause = errno;
    unlink(draft.c_str());
    throw FileError("write", path, std::strerror(cause));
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
