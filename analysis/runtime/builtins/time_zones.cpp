// The one file that includes the time zone library.

#include <absl/strings/ascii.h>
#include <absl/time/time.h>

#include <cstdlib>
#include <filesystem>
#include <unordered_map>

#include "analysis/runtime/builtins/calendar.hpp"

namespace graphcal {
namespace {

/// By their names in lower case. The library finds a zone only by its exact name, and lists none.
std::unordered_map<std::string, std::string> list_zones() {
    const char* chosen = std::getenv("TZDIR");
    const std::filesystem::path folder =
        chosen != nullptr && *chosen != '\0' ? chosen : "/usr/share/zoneinfo";
    const size_t prefix = (folder / "").native().size();
    std::unordered_map<std::string, std::string> zones;
    std::error_code error;
    for (std::filesystem::recursive_directory_iterator each(folder, error); !error && each != end(each);
         each.increment(error)) {
        const std::string name = each->path().native().substr(prefix);
        // The folder also holds tables and copies of the database, none of which starts with a capital.
        if (!absl::ascii_isupper(name.front()) || name == "Factory")
            each.disable_recursion_pending();
        else
            zones.emplace(absl::AsciiStrToLower(name), name);
    }
    return zones;
}

absl::TimeZone load_zone(const std::string& name) {
    absl::TimeZone zone;
    absl::LoadTimeZone(name, &zone);
    return zone;
}

}  // namespace

std::optional<std::string> time_zone_named(std::string_view name) {
    static const std::unordered_map<std::string, std::string> zones = list_zones();
    const auto found = zones.find(absl::AsciiStrToLower(std::string(name)));
    absl::TimeZone zone;
    // What does not load is a folder, such as `Europe`.
    if (found == zones.end() || !absl::LoadTimeZone(found->second, &zone)) return std::nullopt;
    return found->second;
}

LocalTime from_local_time(Instant clock, const std::string& zone) {
    const absl::TimeZone::TimeInfo info =
        load_zone(time_zone_named(zone).value_or(zone)).At(absl::CivilSecond(1970) + clock.seconds);
    const auto kind = info.kind == absl::TimeZone::TimeInfo::UNIQUE    ? LocalTime::Kind::Unique
                      : info.kind == absl::TimeZone::TimeInfo::SKIPPED ? LocalTime::Kind::Skipped
                                                                       : LocalTime::Kind::Repeated;
    return {kind, {absl::ToUnixSeconds(info.pre), clock.nanoseconds}};
}

std::int64_t zone_offset(Instant utc, const std::string& zone) {
    return load_zone(zone).At(absl::FromUnixSeconds(utc.seconds)).offset;
}

}  // namespace graphcal
