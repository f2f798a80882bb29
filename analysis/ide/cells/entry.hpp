#pragma once

#include "analysis/eval/instance.hpp"
#include "analysis/ide/cells/sheet.hpp"

namespace graphcal::ide {

/// The part of a value that a table's cell, or a map's entry, gives. It is good until the next edit.
struct Entry {
    struct Key {
        enum class Role : std::uint8_t { Section, Row, Column, MapKey };

        Role role = Role::Row;
        /// Empty along a positional axis.
        std::string_view label;
        /// Nothing for a label, and for a key that is yet to be typed.
        std::optional<std::uint32_t> position;

        /// `Fore`, `#2` or `?`.
        std::string text() const;
    };

    /// Null if the table is only part of a formula, or the cell is one too many.
    Computation* computation = nullptr;
    /// From the outermost axis in.
    std::vector<Key> keys;
    /// The formula, in the file.
    Span span;

    /// The error type if it has no computation, or more keys than that has axes.
    Type type() const;
    /// Those of its keys, up to the first that its axis lacks.
    std::vector<size_t> positions() const;
    /// It may be a gap, or hold some. Nothing if its computation has neither a value nor cells.
    std::optional<Value> value() const;
};

/// `cell` must be a value, not a label.
Entry entry_of(File& file, const Sheet& sheet, const Sheet::Cell& cell);
/// The entry whose formula the cursor is on, in a table or in a map that is a declaration's value.
std::optional<Entry> entry_at(File& file, Offset cursor);

}  // namespace graphcal::ide
