#include "server/platform/paths.hpp"

#include <fcntl.h>
#include <unistd.h>
#if __has_include(<linux/openat2.h>)
#include <linux/openat2.h>
#include <sys/syscall.h>
#endif

#include <filesystem>

namespace graphcal::platform {
namespace {

// Takes one system call, where resolving a path takes one for each folder in it. May wrongly answer no.
bool is_surely_real([[maybe_unused]] const std::string& path) {
#if defined(SYS_openat2) && defined(RESOLVE_NO_SYMLINKS)
    if (!path.starts_with('/') || path.ends_with('/') || path.find("/.") != std::string::npos ||
        path.find("//") != std::string::npos)
        return false;
    open_how how{.flags = O_PATH | O_CLOEXEC, .resolve = RESOLVE_NO_SYMLINKS};
    const auto descriptor = static_cast<int>(syscall(SYS_openat2, AT_FDCWD, path.c_str(), &how, sizeof how));
    return descriptor >= 0 && close(descriptor) == 0;
#else
    return false;
#endif
}

}  // namespace

std::string portable_path(std::string_view written) {
    return std::string(written);
}

std::optional<std::string> path_on_host(std::string_view host, std::string_view path) {
    if (!host.empty() && host != "localhost") return std::nullopt;
    // Two slashes would make a server of the first folder.
    while (path.starts_with("//")) path.remove_prefix(1);
    return std::string(path);
}

std::string real_path(const std::string& path) {
    if (is_surely_real(path)) return path;
    std::error_code error;
    if (const std::filesystem::path real = std::filesystem::canonical(path, error); !error)
        return real.string();
    const std::filesystem::path absolute = std::filesystem::absolute(path, error);
    const std::filesystem::path resolved = std::filesystem::weakly_canonical(absolute, error);
    std::string text = (error ? absolute.lexically_normal() : resolved).string();
    if (text.size() > 1 && text.back() == '/') text.pop_back();
    return text;
}

}  // namespace graphcal::platform
