#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "parser/text/span.hpp"

namespace graphcal::ide {

struct Hint {
    /// Padding is only spaces, which keep a column in line.
    enum class Kind : std::uint8_t { Value, Type, SlotName, RowNumber, Padding };
    /// Where the editor leaves a space of its own, which need not be as wide as a character.
    enum class Gap : std::uint8_t { None, Before, After };

    Offset offset = 0;
    Kind kind = Kind::Value;
    std::string label;
    Gap gap = Gap::Before;
    /// A place in the name or the cell that a value or a slot's name is about.
    Offset subject = 0;
    /// The label leaves out some of the value, or of the reason why there is none.
    bool shortened = false;
    /// Its value is still being computed.
    bool pending = false;
};

/// By offset, and at one offset in the order in which they are drawn.
using Hints = std::multimap<Offset, Hint>;

/// Where a hint stands: straight after what it is about, or at the end of that line, where it moves nothing.
enum class HintPlace : std::uint8_t { Inline, LineEnd };

struct HintSettings {
    /// After a declared name: its value or verdict, or why it has none.
    bool values = true;
    /// After an imported name that has no value.
    bool types = true;
    bool slot_names = true;
    bool row_numbers = true;
    bool cell_values = true;
    /// Whether a hint falls back on its last value while there is no new one.
    bool last_values = true;
    HintPlace place = HintPlace::Inline;
    /// The screen cells that a value's hint may take, with its gap.
    size_t width = 32;
    /// The screen cells of a line in the editor; zero if that is unknown.
    size_t window_width = 0;

    friend bool operator==(const HintSettings&, const HintSettings&) = default;
};

}  // namespace graphcal::ide
