#pragma once

#include <map>

#include "analysis/edit/element_indexing.hpp"
#include "analysis/eval/instance.hpp"
#include "analysis/semantics/database/file.hpp"
#include "analysis/spreadsheet/update/names.hpp"

namespace graphcal::spreadsheet {

/// For each axis of a Target, a position if one is given.
using Positions = std::vector<std::optional<size_t>>;

/// The declaration that a paste updates: a table or a map with all its slots. It is good until the next edit.
struct Target {
    struct TableAxis {
        Axis axis;
        /// `Part` or `Fin(3)`.
        std::string name;
        bool positional = false;
        NameList entries;
    };

    struct Slot {
        Computation* computation = nullptr;
        std::string name;
        ElementIndexing indexing;
        /// Which of the target's axes it has, in its own order.
        std::vector<size_t> axes;
        /// By offset, the elements that are written out.
        std::map<size_t, ExprId> cells;
        /// It may have gaps.
        std::optional<Value> values;

        Decl& decl() const { return computation->decl(); }
        /// Nothing where it has none.
        std::optional<Value> value_at(size_t offset) const;
    };

    /// Nothing if the cursor is in no declaration with a table or a map. Throws a Refusal if it is in one
    /// that cannot be updated.
    static std::optional<Target> at(File& file, Offset cursor);

    Module& module() const { return slots.front().decl().module(); }
    std::vector<std::string> slot_names() const;
    /// `on[Radio, Busy]`.
    std::string cell_name(const Slot& slot, size_t offset) const;

    File* file = nullptr;
    size_t piece = 0;
    std::vector<Slot> slots;
    /// Those that the slots share come first.
    std::vector<TableAxis> axes;
    /// The section that the cursor is in.
    Positions section;
};

}  // namespace graphcal::spreadsheet
