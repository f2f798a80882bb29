#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "analysis/runtime/values/value.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal {

struct WrittenTime {
    Instant clock;
    /// Seconds east of Greenwich.
    std::optional<std::int64_t> offset;
    std::optional<TimeScale> scale;
    /// The second is written `:60`, and `clock` has the one before it.
    bool sixtieth_second = false;
};

enum class TimeSyntax : std::uint8_t {
    /// RFC 3339, where the offset may be absent.
    Strict,
    /// Also a date alone, no seconds, a space for the `T`, and a time scale at the end.
    Loose,
};

std::optional<WrittenTime> parse_time(std::string_view text, TimeSyntax syntax);
/// A date and at least an hour, without an offset, in any form of ISO 8601. Annotations are ignored.
std::optional<WrittenTime> parse_iso_civil_time(std::string_view text);

/// `2024-11-05T12:00:00.5`; empty for a year that four digits cannot hold.
std::optional<std::string> civil_text(Instant clock);

/// `2024-11-05T12:00:00 TT`, or with a zone `2024-11-05T21:00:00+09:00[Asia/Tokyo]`.
std::string instant_text(Instant instant, TimeScale scale, const DisplayUnit* zone);

/// The same moment on another scale's clock.
Instant rescale(Instant instant, TimeScale from, TimeScale to);
/// The leap second that follows this second of UTC, on the TAI clock; empty if none does.
std::optional<Instant> leap_second_after(Instant utc);
TimeScale target_scale(Builtin conversion);
/// Beyond the range of instants it stops at the end or fails, as the rules say.
Instant shifted(Instant instant, double seconds, const EditionRules& rules);
double elapsed(Instant from, Instant to, const EditionRules& rules);
/// Any of the functions of one instant, or to one.
Value calendar_function(Builtin function, const Value& argument, TimeScale scale, const EditionRules& rules);

// Zones come from the database that is built into the program, unless the folder `TZDIR` has them.

/// The zone's name as the database spells it.
std::optional<std::string> time_zone_named(std::string_view name);

struct LocalTime {
    enum class Kind : std::uint8_t { Unique, Skipped, Repeated };
    Kind kind = Kind::Unique;
    /// In UTC, by the offset before any change of the clocks.
    Instant instant;
};
LocalTime from_local_time(Instant clock, const std::string& zone);
std::int64_t zone_offset(Instant utc, const std::string& zone);

}  // namespace graphcal
