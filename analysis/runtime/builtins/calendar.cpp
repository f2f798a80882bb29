#include "analysis/runtime/builtins/calendar.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <numbers>

#include "analysis/runtime/builtins/exact.hpp"
#include "analysis/runtime/values/failure.hpp"

namespace graphcal {
namespace {

namespace chrono = std::chrono;

constexpr std::int64_t billion = 1'000'000'000;
constexpr std::int64_t day_seconds = 86'400;
/// About 30,000 years either side of 1970, which is what the standard calendar can name.
constexpr double farthest = 9.4e11;
constexpr std::int64_t terrestrial_lead = 32'184'000'000;
constexpr double unix_julian_date = 2440587.5;
constexpr double unix_modified_julian_date = 40587;

Instant plus(Instant instant, std::int64_t seconds, std::int64_t nanoseconds) {
    nanoseconds += instant.nanoseconds;
    const std::int64_t carry = nanoseconds / billion - (nanoseconds % billion < 0 ? 1 : 0);
    return {instant.seconds + seconds + carry, nanoseconds - carry * billion};
}

chrono::sys_days day_of(Instant instant) {
    return chrono::floor<chrono::days>(chrono::sys_seconds(chrono::seconds(instant.seconds)));
}

std::int64_t start_of(chrono::year_month_day date) {
    return chrono::sys_days(date).time_since_epoch().count() * day_seconds;
}

/// From when on a new count of leap seconds holds.
enum class LeapStart : std::uint8_t {
    /// Midnight on the clock that is read.
    Midnight,
    /// The start of the leap second, on the TAI clock.
    LeapSecond,
};

// TAI minus UTC.
std::int64_t leap_seconds(std::int64_t seconds, LeapStart start) {
    constexpr auto first_months =
        std::to_array({197201, 197207, 197301, 197401, 197501, 197601, 197701, 197801, 197901, 198001,
                       198107, 198207, 198307, 198507, 198801, 199001, 199101, 199207, 199307, 199407,
                       199601, 199707, 199901, 200601, 200901, 201207, 201507, 201701});
    std::int64_t count = 0;
    for (const int month : first_months) {
        const std::int64_t next = count == 0 ? 10 : count + 1;
        if (seconds < start_of(chrono::year(month / 100) / (month % 100) / 1) +
                          (start == LeapStart::LeapSecond ? count : 0))
            break;
        count = next;
    }
    return count;
}

// Nanoseconds by which a scale other than UTC is ahead of TAI, given the reading of a clock close to TT.
std::int64_t lead(TimeScale scale, Instant terrestrial) {
    constexpr std::int64_t noon_2000 = 946'728'000;
    const double since = static_cast<double>(terrestrial.seconds - noon_2000) +
                         static_cast<double>(terrestrial.nanoseconds) / billion;
    // The Earth's mean anomaly, by ESA's constants for TDB and by NAIF's for ET.
    const double esa = 357.528 * (std::numbers::pi / 180) + 1.990910018065731e-7 * since;
    const double naif = 6.239996 + 1.99096871e-7 * since;
    const auto whole_nanoseconds = [](double seconds) {
        return static_cast<std::int64_t>(seconds * billion);
    };
    switch (scale) {
        case TimeScale::TT: return terrestrial_lead;
        case TimeScale::TDB:
            return terrestrial_lead + whole_nanoseconds(1.658e-3 * std::sin(esa + 1.67e-2 * std::sin(esa)));
        case TimeScale::ET:
            return whole_nanoseconds(32.184 + 1.657e-3 * std::sin(naif + 1.671e-2 * std::sin(naif)));
        case TimeScale::GPST:
        case TimeScale::GST:
        case TimeScale::QZSST: return -19 * billion;
        case TimeScale::BDT: return -33 * billion;
        default: return 0;
    }
}

Instant rescaled(Instant instant, TimeScale from, TimeScale to, LeapStart start) {
    if (from == to) return instant;
    const Instant atomic = from == TimeScale::UTC
                               ? plus(instant, leap_seconds(instant.seconds, LeapStart::Midnight), 0)
                               : plus(instant, 0, -lead(from, instant));
    return to == TimeScale::UTC ? plus(atomic, -leap_seconds(atomic.seconds, start), 0)
                                : plus(atomic, 0, lead(to, plus(atomic, 0, terrestrial_lead)));
}

// To the nearest, and a half to the even one.
std::int64_t nearest_nanoseconds(double part_of_second) {
    const auto [product, error] = two_product(part_of_second, billion);
    const bool only_seems_halfway = product - std::floor(product) == 0.5 && error != 0;
    return std::llround(only_seems_halfway ? product + std::copysign(0.5, error) : std::nearbyint(product));
}

std::string clock_text(Instant instant) {
    const chrono::year_month_day date(day_of(instant));
    const std::int64_t time = instant.seconds - start_of(date);
    std::string text = fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}", static_cast<int>(date.year()),
                                   static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                                   time / 3600, time / 60 % 60, time % 60);
    return instant.nanoseconds == 0 ? text : fmt::format("{}.{:09}", text, instant.nanoseconds);
}

// Only old offsets have seconds, such as Liberia's `-00:44:30` until 1972.
std::string offset_text(std::int64_t offset) {
    const std::int64_t size = std::abs(offset);
    std::string text = fmt::format("{}{:02}:{:02}", offset < 0 ? '-' : '+', size / 3600, size / 60 % 60);
    return size % 60 == 0 ? text : fmt::format("{}:{:02}", text, size % 60);
}

std::int64_t calendar_field(Builtin function, Instant instant, const EditionRules& rules) {
    const chrono::year_month_day date(day_of(instant));
    const std::int64_t time = instant.seconds - start_of(date);
    switch (function) {
        case Builtin::Year: return static_cast<int>(date.year());
        case Builtin::Month: return static_cast<unsigned>(date.month());
        case Builtin::Day: return static_cast<unsigned>(date.day());
        case Builtin::Hour: return time / 3600;
        case Builtin::Minute: return time / 60 % 60;
        case Builtin::Second: return time % 60;
        case Builtin::Weekday:
            return chrono::weekday(day_of(instant)).iso_encoding() - (rules.monday_is_zero ? 1 : 0);
        default: return (start_of(date) - start_of(date.year() / 1 / 1)) / day_seconds + 1;
    }
}

}  // namespace

std::optional<std::string> civil_text(Instant clock) {
    const int year = static_cast<int>(chrono::year_month_day(day_of(clock)).year());
    if (year < 0 || year > 9999) return std::nullopt;
    const std::string text = clock_text(clock);
    return clock.nanoseconds == 0 ? text : text.substr(0, text.find_last_not_of('0') + 1);
}

std::string instant_text(Instant instant, TimeScale scale, const DisplayUnit* zone) {
    if (zone == nullptr)
        return fmt::format("{} {}", clock_text(instant), time_scale_names[static_cast<size_t>(scale)]);
    const Instant utc = rescale(instant, scale, TimeScale::UTC);
    const std::int64_t offset = zone_offset(utc, zone->label);
    return fmt::format("{}{}[{}]", clock_text({utc.seconds + offset}), offset_text(offset), zone->label);
}

Instant rescale(Instant instant, TimeScale from, TimeScale to) {
    return rescaled(instant, from, to, LeapStart::LeapSecond);
}

std::optional<Instant> leap_second_after(Instant utc) {
    const std::int64_t count = leap_seconds(utc.seconds, LeapStart::Midnight);
    if (leap_seconds(utc.seconds + 1, LeapStart::Midnight) != count + 1) return std::nullopt;
    return plus(utc, count + 1, 0);
}

TimeScale target_scale(Builtin conversion) {
    return static_cast<TimeScale>(static_cast<int>(conversion) - static_cast<int>(Builtin::ToUtc));
}

Instant shifted(Instant instant, double seconds, const EditionRules& rules) {
    const double reached = static_cast<double>(instant.seconds) + seconds;
    if (std::abs(reached) > farthest) {
        if (!rules.instants_saturate) fail("this instant is out of range");
        return {static_cast<std::int64_t>(std::copysign(farthest, reached))};
    }
    if (!rules.shifts_truncate)
        return plus(instant, static_cast<std::int64_t>(seconds),
                    nearest_nanoseconds(seconds - std::trunc(seconds)));
    // As upstream counts: in nanoseconds, of which a part is dropped.
    const double nanoseconds = std::trunc(seconds * billion);
    const double rest = std::fmod(nanoseconds, billion);
    return plus(instant, std::llround((nanoseconds - rest) / billion), std::llround(rest));
}

double elapsed(Instant from, Instant to, const EditionRules& rules) {
    const Instant gap = plus(to, -from.seconds, -from.nanoseconds);
    const auto seconds = static_cast<double>(gap.seconds);
    const auto nanoseconds = static_cast<double>(gap.nanoseconds);
    if (rules.stepwise_durations) return seconds + nanoseconds * 1e-9;
    const auto [product, error] = two_product(seconds, billion);
    ExactSum count;
    count.add(std::array{product, error, nanoseconds});
    return count.over(billion);
}

Value calendar_function(Builtin function, const Value& argument, TimeScale scale, const EditionRules& rules) {
    const auto on = [&](TimeScale clock) {
        return rescaled(argument.instant(), scale, clock,
                        rules.early_leap_seconds ? LeapStart::Midnight : LeapStart::LeapSecond);
    };
    const auto utc = [&] { return on(TimeScale::UTC); };
    switch (function) {
        case Builtin::FromJd:
            return Value(shifted({}, (argument.real() - unix_julian_date) * day_seconds, rules));
        case Builtin::FromMjd:
            return Value(shifted({}, (argument.real() - unix_modified_julian_date) * day_seconds, rules));
        case Builtin::FromUnix: return Value(shifted({}, argument.real(), rules));
        case Builtin::ToJd: return Value(unix_julian_date + elapsed({}, utc(), rules) / day_seconds);
        case Builtin::ToMjd:
            return Value(unix_modified_julian_date + elapsed({}, utc(), rules) / day_seconds);
        case Builtin::ToUnix: return Value(elapsed({}, utc(), rules));
        default:
            if (function < Builtin::Year) return Value(on(target_scale(function)));
            return Value(calendar_field(function, rules.calendar_in_utc ? utc() : argument.instant(), rules));
    }
}

}  // namespace graphcal
