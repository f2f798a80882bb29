#pragma once

#include <string>
#include <vector>

#include "analysis/semantics/database/file.hpp"

namespace graphcal::ide {

struct Hint {
    enum class Kind : std::uint8_t { Value, Type, SlotName, RowNumber };

    Offset offset = 0;
    Kind kind = Kind::Value;
    std::string label;
    /// Its value is still being computed.
    bool pending = false;
};

/// Which hints the user wants.
struct HintKinds {
    /// After a declared name: its value or verdict, or why it has none.
    bool values = true;
    /// There instead, where a value is not to be expected.
    bool types = true;
    bool slot_names = true;
    bool row_numbers = true;
    bool cell_values = true;

    friend bool operator==(const HintKinds&, const HintKinds&) = default;
};

/// The hints in `range`, in the order of the text.
std::vector<Hint> hints(File& file, Span range, const HintKinds& kinds = {});

}  // namespace graphcal::ide
