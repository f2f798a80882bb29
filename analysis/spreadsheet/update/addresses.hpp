// Reads a heading as a place in the table that is updated.

#pragma once

#include <span>

#include "analysis/spreadsheet/update/target.hpp"

namespace graphcal::spreadsheet {

/// What a heading such as `draw`, `on: Busy` or `tank.volume` says of its column's cells.
struct Address {
    size_t slot = 0;
    Positions positions;
    /// The fields that lead into the element, with `re` and `im` for a complex number.
    std::vector<Name> path;
    /// Of what they lead to.
    Type type;
    /// The heading has the slot's name, and not just labels or fields.
    bool names_slot = false;
};

/// The fields of every constructor of a record, or the halves of a complex number.
std::vector<std::pair<Name, Type>> parts_of_type(Type type);

class AddressReader {
public:
    explicit AddressReader(const Target& target);

    std::optional<Address> read(const std::string& heading) const;

    /// The axes whose labels stand in a column. A heading's label is on another, if it can be.
    std::vector<bool> runs_down;
    /// The slot of a heading that has only labels, where several would do.
    std::optional<size_t> default_slot;

private:
    std::optional<Address> from_words(std::span<const std::string> words) const;
    std::optional<Address> within(size_t slot, std::span<const std::string> words) const;
    bool take_label(Address& address, const std::string& word) const;

    const Target& target_;
    NameList slots_;
};

}  // namespace graphcal::spreadsheet
