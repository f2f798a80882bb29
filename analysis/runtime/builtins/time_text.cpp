// Reads the texts of instants.

#include <algorithm>
#include <chrono>

#include "analysis/runtime/builtins/calendar.hpp"

namespace graphcal {
namespace {

class TimeReader {
public:
    explicit TimeReader(std::string_view text) : rest_(text) {}

    bool at(std::string_view any_of) const {
        return !rest_.empty() && any_of.find(rest_.front()) != std::string_view::npos;
    }
    bool at_digit() const { return at("0123456789"); }
    bool take(std::string_view any_of) {
        if (!at(any_of)) return false;
        rest_.remove_prefix(1);
        return true;
    }
    void expect(std::string_view any_of) { sound = sound && take(any_of); }
    /// A number of just so many digits, up to `most`; anything else spoils the whole reading.
    int digits(size_t count, int most) {
        int number = 0;
        for (; count > 0 && sound; --count) {
            number = number * 10 + (at_digit() ? rest_.front() - '0' : 0);
            expect("0123456789");
        }
        sound = sound && number <= most;
        return sound ? number : 0;
    }
    int after(std::string_view separator, int most) {
        expect(separator);
        return digits(2, most);
    }
    /// In nanoseconds.
    std::int64_t fraction(size_t most_digits) {
        std::int64_t nanoseconds = 0;
        std::int64_t weight = 100'000'000;
        size_t count = 0;
        for (; sound && at_digit(); weight /= 10, ++count) nanoseconds += digits(1, 9) * weight;
        sound = sound && count > 0 && count <= most_digits;
        return nanoseconds;
    }
    /// The start of a day, in seconds.
    std::int64_t day(int year, int month, int day) {
        const std::chrono::year_month_day date = std::chrono::year(year) / month / day;
        sound = sound && date.ok();
        return sound ? std::chrono::sys_seconds(std::chrono::sys_days(date)).time_since_epoch().count() : 0;
    }
    void second(WrittenTime& time) {
        const int second = digits(2, 60);
        time.sixtieth_second = second == 60;
        time.clock.seconds += std::min(second, 59);
    }
    /// What follows the `[` of `[u-ca=hebrew]`.
    void annotation() {
        constexpr std::string_view alphanumerics =
            "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
        expect("abcdefghijklmnopqrstuvwxyz_");
        while (take("abcdefghijklmnopqrstuvwxyz_-0123456789")) {
        }
        expect("=");
        for (bool more = true; more && sound; more = take("-")) {
            expect(alphanumerics);
            while (take(alphanumerics)) {
            }
        }
        expect("]");
    }
    std::string_view rest() const { return rest_; }

    bool sound = true;

private:
    std::string_view rest_;
};

constexpr size_t nanosecond_digits = 9;

}  // namespace

std::optional<WrittenTime> parse_time(std::string_view text, TimeSyntax syntax) {
    const bool loose = syntax == TimeSyntax::Loose;
    TimeReader reader(text);
    const int year = reader.digits(4, 9999);
    const int month = reader.after("-", 12);
    WrittenTime time{{reader.day(year, month, reader.after("-", 31))}};
    if (!reader.sound) return std::nullopt;
    if (loose && reader.rest().empty()) return time;

    time.clock.seconds += 3600 * reader.after(loose ? "Tt " : "Tt", 23);
    time.clock.seconds += 60 * reader.after(":", 59);
    const bool has_seconds = reader.take(":");
    if (has_seconds) reader.second(time);
    if (has_seconds && reader.take("."))
        time.clock.nanoseconds = reader.fraction(loose ? SIZE_MAX : nanosecond_digits);
    const bool west = reader.at("-");
    if (reader.take("Zz")) {
        time.offset = 0;
    } else if (reader.take("+-")) {
        const int hours = reader.digits(2, 23);
        time.offset = (west ? -60 : 60) * (60 * hours + reader.after(":", 59));
    }
    if (loose && reader.take(" ")) time.scale = time_scale_named(reader.rest());
    const bool ended = time.scale || (reader.rest().empty() && !text.ends_with(' '));
    return reader.sound && ended && (has_seconds || loose) ? std::optional(time) : std::nullopt;
}

std::optional<WrittenTime> parse_iso_civil_time(std::string_view text) {
    TimeReader reader(text);
    const bool negative = reader.at("-");
    const int year = reader.digits(reader.take("+-") ? 6 : 4, 9999);
    const bool hyphens = reader.take("-");
    const int month = reader.digits(2, 12);
    if (hyphens) reader.expect("-");
    WrittenTime time{{reader.day(negative ? -year : year, month, reader.digits(2, 31))}};
    time.clock.seconds += 3600 * reader.after("Tt ", 23);
    const bool colons = reader.at(":");
    const auto goes_on = [&] { return colons ? reader.take(":") : reader.at_digit(); };
    if (goes_on()) {
        time.clock.seconds += 60 * reader.digits(2, 59);
        if (goes_on()) {
            reader.second(time);
            if (reader.take(".,")) time.clock.nanoseconds = reader.fraction(nanosecond_digits);
        }
    }
    while (reader.sound && reader.take("[")) reader.annotation();
    return reader.sound && reader.rest().empty() && !(negative && year == 0) ? std::optional(time)
                                                                             : std::nullopt;
}

}  // namespace graphcal
