#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace graphcal {

using Offset = std::uint32_t;

/// A half-open range of bytes.
struct Span {
    Offset start = 0;
    Offset end = 0;

    Offset size() const { return end - start; }
    bool empty() const { return start == end; }
    /// Both ends count, as they do for a cursor.
    bool touches(Offset offset) const { return start <= offset && offset <= end; }
    bool touches(Span other) const { return start <= other.end && other.start <= end; }
    Span shifted(Offset by) const { return {start + by, end + by}; }
    std::string_view of(std::string_view text) const { return text.substr(start, size()); }

    friend auto operator<=>(const Span&, const Span&) = default;
};

struct TextEdit {
    Span span;
    std::string text;

    friend bool operator==(const TextEdit&, const TextEdit&) = default;
};

/// The one replacement that turns `before` into `after`, without their common ends.
struct Difference {
    Offset start = 0;
    Offset old_end = 0;
    Offset new_end = 0;
};
Difference difference(std::string_view before, std::string_view after);

}  // namespace graphcal
