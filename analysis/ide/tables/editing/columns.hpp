#pragma once

#include "analysis/ide/tables/editing/editable_list.hpp"

namespace graphcal::ide::tables {

/// How to align a column whose words are all equally wide, so that the text does not show its alignment.
enum class DefaultAlignment : std::uint8_t {
    /// They are not aligned.
    List,
    /// Cells go to the right.
    Table,
    /// The same, and the colons line up.
    SlotTable,
    /// Names and types go to the left.
    Slots,
};

/// Finds the words that line up, marks them, and takes their padding away.
void detect_columns(Block& block, DefaultAlignment default_alignment);
/// Lets a row that is about to be added use the spare spaces of the columns. Otherwise each row of
/// placeholders would widen them again.
void make_room(Block& block, Line& added);
/// Pads the marked words so that they line up again, whatever has been put among them.
void pad_columns(Block& block);

}  // namespace graphcal::ide::tables
