// The one file that includes the time zone library.

#include <date/tz.h>
#include <strings.h>

#include "analysis/eval/calendar.hpp"

namespace graphcal {
namespace {

/// Zone files list changes of the clocks up to 2037, and a rule for later that the library ignores.
/// So a later time is moved back to a year that has the same calendar.
std::int64_t within_listed_years(std::int64_t seconds) {
    using namespace date;
    const sys_days day = floor<days>(sys_seconds(std::chrono::seconds(seconds)));
    if (day < sys_days(year(2038) / 1 / 1) || day > sys_days(year(32000) / 1 / 1)) return seconds;
    const year own = year_month_day(day).year();
    year twin(2037);
    while (twin.is_leap() != own.is_leap() || weekday(twin / 1 / 1) != weekday(own / 1 / 1)) --twin;
    return seconds - std::chrono::seconds(sys_days(own / 1 / 1) - sys_days(twin / 1 / 1)).count();
}

}  // namespace

std::optional<std::string> time_zone_named(std::string_view name) {
    try {
        for (const date::time_zone& zone : date::get_tzdb().zones) {
            if (zone.name().size() == name.size() &&
                strncasecmp(zone.name().data(), name.data(), name.size()) == 0)
                return zone.name();
        }
    } catch (const std::exception&) {
        // Without a database, no zone is known.
    }
    return std::nullopt;
}

LocalTime from_local_time(Instant clock, const std::string& zone) {
    const date::local_info info =
        date::locate_zone(time_zone_named(zone).value_or(zone))
            ->get_info(date::local_seconds(std::chrono::seconds(within_listed_years(clock.seconds))));
    const auto kind = info.result == date::local_info::unique        ? LocalTime::Kind::Unique
                      : info.result == date::local_info::nonexistent ? LocalTime::Kind::Skipped
                                                                     : LocalTime::Kind::Repeated;
    return {kind, {clock.seconds - info.first.offset.count(), clock.nanoseconds}};
}

std::int64_t zone_offset(Instant utc, const std::string& zone) {
    return date::locate_zone(zone)
        ->get_info(date::sys_seconds(std::chrono::seconds(within_listed_years(utc.seconds))))
        .offset.count();
}

}  // namespace graphcal
