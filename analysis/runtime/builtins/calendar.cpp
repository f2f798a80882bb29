#include "analysis/runtime/builtins/calendar.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

#include "analysis/runtime/values/failure.hpp"

namespace graphcal {
namespace {

namespace chrono = std::chrono;

constexpr std::int64_t billion = 1'000'000'000;
constexpr std::int64_t day_seconds = 86'400;
/// About 30,000 years either side of 1970, which is what the standard calendar can name.
constexpr double farthest = 9.4e11;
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

// TAI minus UTC, for a time on either clock.
std::int64_t leap_seconds(std::int64_t seconds, bool on_tai) {
    constexpr auto first_months =
        std::to_array({197201, 197207, 197301, 197401, 197501, 197601, 197701, 197801, 197901, 198001,
                       198107, 198207, 198307, 198507, 198801, 199001, 199101, 199207, 199307, 199407,
                       199601, 199707, 199901, 200601, 200901, 201207, 201507, 201701});
    std::int64_t count = 0;
    for (const int month : first_months) {
        const std::int64_t next = count == 0 ? 10 : count + 1;
        if (seconds < start_of(chrono::year(month / 100) / (month % 100) / 1) + (on_tai ? next : 0)) break;
        count = next;
    }
    return count;
}

// Nanoseconds by which a scale other than UTC is ahead of TAI.
std::int64_t lead(TimeScale scale, Instant about) {
    constexpr std::int64_t terrestrial = 32'184'000'000;
    constexpr std::int64_t noon_2000 = 946'728'000;
    const double anomaly = 6.239996 + 1.99096871e-7 * static_cast<double>(about.seconds - noon_2000);
    switch (scale) {
        case TimeScale::TT: return terrestrial;
        case TimeScale::TDB:
        case TimeScale::ET:
            return terrestrial + std::llround(1.657e6 * std::sin(anomaly + 1.671e-2 * std::sin(anomaly)));
        case TimeScale::GPST:
        case TimeScale::GST:
        case TimeScale::QZSST: return -19 * billion;
        case TimeScale::BDT: return -33 * billion;
        default: return 0;
    }
}

class Reader {
public:
    explicit Reader(std::string_view text) : rest_(text) {}

    bool take(std::string_view any_of) {
        if (rest_.empty() || any_of.find(rest_.front()) == std::string_view::npos) return false;
        rest_.remove_prefix(1);
        return true;
    }
    /// A number of just so many digits, up to `most`; anything else spoils the whole reading.
    int digits(size_t count, int most) {
        int number = 0;
        for (; count > 0; --count) {
            const char digit = rest_.empty() ? '\0' : rest_.front();
            sound = sound && take("0123456789");
            number = number * 10 + (digit - '0');
        }
        sound = sound && number <= most;
        return sound ? number : 0;
    }
    int after(std::string_view separator, int most) {
        sound = sound && take(separator);
        return digits(2, most);
    }
    std::int64_t fraction() {
        std::int64_t nanoseconds = digits(1, 9) * billion / 10;
        for (std::int64_t weight = billion / 100;
             !rest_.empty() && rest_.front() >= '0' && rest_.front() <= '9'; weight /= 10)
            nanoseconds += digits(1, 9) * weight;
        return nanoseconds;
    }
    std::string_view rest() const { return rest_; }

    bool sound = true;

private:
    std::string_view rest_;
};

std::string clock_text(Instant instant) {
    const chrono::year_month_day date(day_of(instant));
    const std::int64_t time = instant.seconds - start_of(date);
    std::string text = fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}", static_cast<int>(date.year()),
                                   static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                                   time / 3600, time / 60 % 60, time % 60);
    return instant.nanoseconds == 0 ? text : fmt::format("{}.{:09}", text, instant.nanoseconds);
}

std::int64_t calendar_field(Builtin function, Instant instant, bool monday_is_zero) {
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
            return chrono::weekday(day_of(instant)).iso_encoding() - (monday_is_zero ? 1 : 0);
        default: return (start_of(date) - start_of(date.year() / 1 / 1)) / day_seconds + 1;
    }
}

}  // namespace

std::optional<WrittenTime> parse_time(std::string_view text, bool loose) {
    Reader reader(text);
    const int year = reader.digits(4, 9999);
    const int month = reader.after("-", 12);
    const chrono::year_month_day date = chrono::year(year) / month / reader.after("-", 31);
    if (!reader.sound || !date.ok()) return std::nullopt;
    WrittenTime time{{start_of(date)}};
    if (loose && reader.rest().empty()) return time;

    time.clock.seconds += 3600 * reader.after(loose ? "Tt " : "Tt", 23);
    time.clock.seconds += 60 * reader.after(":", 59);
    const bool has_seconds = reader.take(":");
    // A leap second reads as the one before it.
    if (has_seconds) time.clock.seconds += std::min(reader.digits(2, 60), 59);
    if (has_seconds && reader.take(".")) time.clock.nanoseconds = reader.fraction();
    const bool west = reader.rest().starts_with('-');
    if (reader.take("Zz")) {
        time.offset = 0;
    } else if (reader.take("+-")) {
        const int hours = reader.digits(2, 23);
        time.offset = (west ? -60 : 60) * (60 * hours + reader.after(":", 59));
    }
    if (loose && reader.take(" ")) time.scale = time_scale_named(reader.rest());
    const bool ended = time.scale || (reader.rest().empty() && !text.ends_with(' '));
    return reader.sound && ended && (has_seconds || !time.offset || loose) ? std::optional(time)
                                                                           : std::nullopt;
}

std::string instant_text(Instant instant, TimeScale scale, const DisplayUnit* zone) {
    if (zone == nullptr)
        return fmt::format("{} {}", clock_text(instant), time_scale_names[static_cast<size_t>(scale)]);
    const Instant utc = rescale(instant, scale, TimeScale::UTC);
    const std::int64_t offset = zone_offset(utc, zone->label);
    return fmt::format("{}{}{:02}:{:02}[{}]", clock_text({utc.seconds + offset}), offset < 0 ? '-' : '+',
                       std::abs(offset) / 3600, std::abs(offset) / 60 % 60, zone->label);
}

Instant rescale(Instant instant, TimeScale from, TimeScale to) {
    if (from == to) return instant;
    const Instant atomic = from == TimeScale::UTC ? plus(instant, leap_seconds(instant.seconds, false), 0)
                                                  : plus(instant, 0, -lead(from, instant));
    return to == TimeScale::UTC ? plus(atomic, -leap_seconds(atomic.seconds, true), 0)
                                : plus(atomic, 0, lead(to, atomic));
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
    // As upstream counts: in nanoseconds, of which a part is dropped.
    const double nanoseconds = std::trunc(seconds * billion);
    const double rest = std::fmod(nanoseconds, billion);
    return plus(instant, std::llround((nanoseconds - rest) / billion), std::llround(rest));
}

double elapsed(Instant from, Instant to, const EditionRules& /*rules*/) {
    return static_cast<double>(to.seconds - from.seconds) +
           static_cast<double>(to.nanoseconds - from.nanoseconds) / billion;
}

Value calendar_function(Builtin function, const Value& argument, TimeScale scale, const EditionRules& rules) {
    const auto utc = [&] { return rescale(argument.instant(), scale, TimeScale::UTC); };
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
            if (function < Builtin::Year)
                return Value(rescale(argument.instant(), scale, target_scale(function)));
            return Value(calendar_field(function, rules.calendar_in_utc ? utc() : argument.instant(),
                                        rules.monday_is_zero));
    }
}

}  // namespace graphcal
