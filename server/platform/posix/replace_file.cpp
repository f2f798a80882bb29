#include <fcntl.h>
#include <sys/stat.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include <array>
#include <cstdio>
#include <filesystem>
#include <tuple>

#include "server/platform/files.hpp"
#include "server/platform/posix/descriptor.hpp"

namespace graphcal::platform {
namespace {

bool copy_permissions(const std::string& from, int descriptor) {
    struct stat status {};
    if (stat(from.c_str(), &status) != 0) return true;
    // Only a privileged user can give a file away, and nobody else should be stopped by that.
    if (fchown(descriptor, status.st_uid, status.st_gid) != 0)
        std::ignore = fchown(descriptor, -1, status.st_gid);
#ifdef __linux__
    constexpr const char* access_list = "system.posix_acl_access";
    std::array<char, 4096> list{};
    const ssize_t size = getxattr(from.c_str(), access_list, list.data(), list.size());
    if (size > 0 && fsetxattr(descriptor, access_list, list.data(), size, 0) != 0) return false;
#endif
    return fchmod(descriptor, status.st_mode & 07777U) == 0;
}

bool fill(const Descriptor& file, const std::string& original, std::string_view bytes) {
    if (file.number() < 0) return false;
    while (!bytes.empty()) {
        const ssize_t count = write(file.number(), bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR) return false;
        if (count > 0) bytes.remove_prefix(count);
    }
    return copy_permissions(original, file.number()) && fsync(file.number()) == 0;
}

// Makes the file `draft`, or else sets errno.
bool write_draft(const std::string& draft, const std::string& original, std::string_view bytes) {
    const mode_t mode = status_of(original).exists() ? 0600 : 0666;
#ifdef O_TMPFILE
    // A file that gets its name only once it is whole leaves nothing behind if the process is killed.
    const std::filesystem::path folder = std::filesystem::path(draft).parent_path() / ".";
    const Descriptor unnamed(open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode));
    if (unnamed.number() >= 0) {
        if (!fill(unnamed, original, bytes)) return false;
        const std::string handle = "/proc/self/fd/" + std::to_string(unnamed.number());
        if (linkat(AT_FDCWD, handle.c_str(), AT_FDCWD, draft.c_str(), AT_SYMLINK_FOLLOW) == 0) return true;
    }
#endif
    return fill(Descriptor(open(draft.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode)), original,
                bytes);
}

}  // namespace

void replace_file(const std::string& path, const std::string& draft, std::string_view bytes) {
    if (write_draft(draft, path, bytes) && std::rename(draft.c_str(), path.c_str()) == 0) return;
    const std::error_code cause = last_error();
    unlink(draft.c_str());
    throw std::system_error(cause);
}

}  // namespace graphcal::platform
