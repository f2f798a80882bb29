#pragma once

#include <functional>

#include "analysis/ide/tables/editing/collection.hpp"
#include "analysis/ide/tables/editing/rearrange.hpp"

namespace graphcal::ide::tables {

/// Whether to look for, or add, what has this position along an axis.
using Wanted = std::function<bool(const WrittenAxis&, size_t position)>;
/// The Wanted that wants every position.
bool everything(const WrittenAxis& axis, size_t position);

/// The rows or columns of a section, the sections of a table, or the entries of a map, in the order of the
/// text.
struct KeySequence {
    static constexpr size_t unknown = SIZE_MAX;

    /// The axes that its keys run along.
    std::vector<WrittenAxis> axes;
    /// For each key, its number among all possible keys in the order of the axes, or `unknown`.
    std::vector<size_t> places;

    /// How many keys there should be; zero if that is not known.
    size_t full_size() const;
    /// The position along each axis.
    std::vector<size_t> key(size_t place) const;
    bool in_order() const;
    /// Keys with unknown labels go last.
    Order sorted() const;
    /// The places at which nothing stands, in order.
    std::vector<size_t> missing(const Wanted& wanted) const;
    /// Puts each missing key after the one that comes before it along the axes.
    Order filled(const std::vector<size_t>& missing) const;
};

/// Compares the keys that a collection has with those that its axes call for.
struct AxisCoverage {
    struct Section {
        KeySequence rows;
        /// Only those along the column axis, of which the first is `first_column`.
        KeySequence columns;
        size_t first_column = 0;
        /// How many cells a row should have.
        size_t width = 1;
        bool has_short_rows = false;
        bool has_long_rows = false;
    };

    /// A label that its index lacks.
    struct UnknownLabel {
        SyntaxNode label;
        /// The row, header, `[...]` line or entry in which it stands.
        SyntaxNode line;
        size_t axis = 0;
        /// Where it would go in the index, to judge by its neighbours.
        size_t position = 0;
    };

    explicit AxisCoverage(const Collection& collection);

    /// A table's sections, or the entries of anything else.
    KeySequence outer;
    std::vector<Section> sections;
    std::vector<UnknownLabel> unknown_labels;
    /// False if the slots, their tuple and the headers disagree.
    bool slots_fit = true;
};

}  // namespace graphcal::ide::tables
