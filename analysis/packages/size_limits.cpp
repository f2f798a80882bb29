#include "analysis/packages/size_limits.hpp"

#include <fmt/format.h>

#include "analysis/packages/lockfile.hpp"
#include "analysis/packages/settings_file.hpp"

namespace graphcal {

size_t size_limit(std::string_view path) {
    const std::string_view name = path.substr(path.rfind('/') + 1);
    if (name == manifest_name || name == settings_file_name) return mebibyte;
    if (name == lockfile_name) return 4 * mebibyte;
    return name.ends_with(".gcl") || name.ends_with(".wasm") ? largest_source : largest_file;
}

std::string too_large(size_t limit) {
    return fmt::format("it is larger than the limit of {} MiB", limit / mebibyte);
}

}  // namespace graphcal
