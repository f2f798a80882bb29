#include "server/cli/file_io.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <memory>

#include "parser/display_width.hpp"

namespace graphcal::cli {
namespace {

namespace fs = std::filesystem;

using Stream = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

/// Far beyond any model, and well within what an Offset can count.
constexpr size_t largest_file = size_t{1} << 28U;

[[noreturn]] void fail(std::string_view action, std::string_view path, std::string_view cause) {
    throw FileError(fmt::format("cannot {} {}: {}", action, shown_path(path), cause));
}

// Unlike `canonical`, this also follows a link to a file that does not exist yet.
fs::path behind_links(const std::string& path) {
    constexpr int longest_chain = 40;
    fs::path target = path;
    for (int step = 0; step < longest_chain; ++step) {
        std::error_code not_a_link;
        const fs::path next = fs::read_symlink(target, not_a_link);
        if (not_a_link) return target;
        target = target.parent_path() / next;
    }
    fail("write", path, std::strerror(ELOOP));
}

mode_t mode_of_new_files() {
    const mode_t mask = umask(0);
    umask(mask);
    return 0666U & ~mask;
}

}  // namespace

std::string_view shown_path(std::string_view path) {
    return path == "-" ? "<stdin>" : path;
}

std::string read_file(const std::string& path) {
    const Stream opened(path == "-" ? nullptr : std::fopen(path.c_str(), "rb"), std::fclose);
    std::FILE* stream = path == "-" ? stdin : opened.get();
    if (stream == nullptr) fail("read", path, std::strerror(errno));
    std::string text;
    std::array<char, 1U << 16U> block;
    while (const size_t count = std::fread(block.data(), 1, block.size(), stream)) {
        text.append(block.data(), count);
        if (text.size() > largest_file) fail("read", path, "it is larger than 256 MiB");
    }
    if (std::ferror(stream) != 0) fail("read", path, std::strerror(errno));
    return text;
}

std::string read_text_file(const std::string& path) {
    std::string text = read_file(path);
    for (size_t at = 0; at < text.size(); ++at) {
        if (static_cast<unsigned char>(text[at]) < 0x80U) continue;
        const size_t bytes = first_glyph(std::string_view(text).substr(at)).bytes;
        if (bytes == 1) {
            const auto line = std::count(text.data(), text.data() + at, '\n') + 1;
            fail("read", path, fmt::format("line {} is not UTF-8", line));
        }
        at += bytes - 1;
    }
    return text;
}

bool write_file(const std::string& path, std::string_view text) {
    const fs::path target = behind_links(path);
    struct stat old {};
    const bool exists = stat(target.c_str(), &old) == 0;
    if (exists) {
        if (!S_ISREG(old.st_mode)) fail("write", path, "it is not a regular file");
        if (static_cast<size_t>(old.st_size) == text.size() && read_file(path) == text) return false;
        // Renaming would succeed even where the file itself is protected.
        if (access(target.c_str(), W_OK) != 0) fail("write", path, std::strerror(errno));
    }

    std::string temporary = (target.parent_path() / ".graphcal-XXXXXX").string();
    const int descriptor = mkstemp(temporary.data());
    if (descriptor < 0) fail("write", path, std::strerror(errno));
    const Stream stream(fdopen(descriptor, "wb"), std::fclose);
    // Only a privileged user can give a file away, and nobody else should be stopped by that.
    if (exists) std::ignore = fchown(descriptor, old.st_uid, old.st_gid);
    const bool written = stream && std::fwrite(text.data(), 1, text.size(), stream.get()) == text.size() &&
                         std::fflush(stream.get()) == 0 &&
                         fchmod(descriptor, exists ? old.st_mode & 07777U : mode_of_new_files()) == 0 &&
                         fsync(descriptor) == 0 && std::rename(temporary.c_str(), target.c_str()) == 0;
    if (!written) {
        const int cause = errno;
        unlink(temporary.c_str());
        fail("write", path, std::strerror(cause));
    }
    return true;
}

}  // namespace graphcal::cli
