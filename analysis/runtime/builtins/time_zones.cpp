// The one file that includes the time zone library, which is the copy of cctz inside Abseil.

#include <absl/time/internal/cctz/include/cctz/time_zone.h>
#include <absl/time/internal/cctz/include/cctz/zone_info_source.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <unordered_map>

#include "analysis/runtime/builtins/calendar.hpp"
#include "analysis/runtime/builtins/zone_files.hpp"

namespace graphcal {
namespace {

namespace cctz = absl::time_internal::cctz;

using ZoneSource = std::unique_ptr<cctz::ZoneInfoSource>;
/// By their names in lower case. The library finds a zone only by its exact name, and lists none.
using ZoneNames = std::unordered_map<std::string, std::string>;

class ZoneBytes : public cctz::ZoneInfoSource {
public:
    explicit ZoneBytes(std::string_view bytes) : rest_(bytes) {}

    size_t Read(void* into, size_t size) override {
        const size_t count = rest_.copy(static_cast<char*>(into), size);
        rest_.remove_prefix(count);
        return count;
    }

    int Skip(size_t count) override {
        if (count > rest_.size()) return -1;
        rest_.remove_prefix(count);
        return 0;
    }

private:
    std::string_view rest_;
};

/// Empty unless the user has chosen one.
std::string_view chosen_zone_folder() {
    const char* folder = std::getenv("TZDIR");
    return folder != nullptr ? folder : "";
}

ZoneSource open_zone(const std::string& name,
                     const std::function<ZoneSource(const std::string&)>& open_file) {
    if (ZoneSource file = chosen_zone_folder().empty() ? nullptr : open_file(name)) return file;
    const std::span<const ZoneFile> zones = built_in_zones();
    const auto found = std::ranges::find(zones, name, &ZoneFile::name);
    return found == zones.end() ? nullptr : std::make_unique<ZoneBytes>(found->bytes);
}

std::optional<cctz::time_zone> load_zone(const std::string& name) {
    // The library's own definition is weak, but not every linker lets another replace it.
    [[maybe_unused]] static const auto factory =
        absl::time_internal::cctz_extension::zone_info_source_factory = open_zone;
    cctz::time_zone zone;
    return cctz::load_time_zone(name, &zone) ? std::optional(zone) : std::nullopt;
}

std::string zone_key(std::string_view name) {
    std::string key(name);
    for (char& letter : key) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    return key;
}

void add_zones_in(const std::filesystem::path& folder, ZoneNames& names) {
    std::error_code error;
    for (std::filesystem::recursive_directory_iterator each(folder, error); !error && each != end(each);
         each.increment(error)) {
        const std::u8string path = each->path().lexically_relative(folder).generic_u8string();
        const std::string name(path.begin(), path.end());
        // The folder also holds tables and copies of the database, none of which starts with a capital.
        if (name[0] < 'A' || name[0] > 'Z' || name == "Factory")
            each.disable_recursion_pending();
        else
            names.emplace(zone_key(name), name);
    }
}

ZoneNames list_zones() {
    ZoneNames names;
    if (const std::string_view folder = chosen_zone_folder(); !folder.empty()) add_zones_in(folder, names);
    for (const ZoneFile& zone : built_in_zones()) names.emplace(zone_key(zone.name), zone.name);
    return names;
}

}  // namespace

std::optional<std::string> time_zone_named(std::string_view name) {
    static const ZoneNames names = list_zones();
    const auto found = names.find(zone_key(name));
    // What does not load is a folder, such as `Europe`.
    if (found == names.end() || !load_zone(found->second)) return std::nullopt;
    return found->second;
}

LocalTime from_local_time(Instant clock, const std::string& zone) {
    using Lookup = cctz::time_zone::civil_lookup;
    const Lookup found = load_zone(time_zone_named(zone).value_or(zone))
                             .value_or(cctz::utc_time_zone())
                             .lookup(cctz::civil_second(1970) + clock.seconds);
    const auto kind = found.kind == Lookup::UNIQUE    ? LocalTime::Kind::Unique
                      : found.kind == Lookup::SKIPPED ? LocalTime::Kind::Skipped
                                                      : LocalTime::Kind::Repeated;
    return {kind, {found.pre.time_since_epoch().count(), clock.nanoseconds}};
}

std::int64_t zone_offset(Instant utc, const std::string& zone) {
    const cctz::time_point<cctz::seconds> moment{cctz::seconds(utc.seconds)};
    return load_zone(zone).value_or(cctz::utc_time_zone()).lookup(moment).offset;
}

}  // namespace graphcal
