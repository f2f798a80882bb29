// Changes to the slots of a table that is a declaration's value. Each function throws a Refusal, and none
// checks its edits.

#pragma once

#include "analysis/ide/actions/actions.hpp"
#include "analysis/ide/tables/editing/collection.hpp"

namespace graphcal::ide::tables {

struct SlotHeading {
    std::string name;
    /// The type of its cells.
    std::string element = "Dimensionless";
};

/// A single declaration counts as slot 0.
FileEdits with_slot_added(const Collection& table, size_t after, const SlotHeading& heading);
/// Swaps a slot with the next.
FileEdits with_slots_swapped(const Collection& table, size_t left);
FileEdits with_slot_removed(const Collection& table, size_t slot, const Sources& sources);

}  // namespace graphcal::ide::tables
