// What a pasted table is to become, and its text.

#pragma once

#include "analysis/spreadsheet/plan/literals.hpp"

namespace graphcal::spreadsheet {

struct Plan {
    struct Slot {
        std::string name;
        /// One; or one for each entry of `across`.
        std::vector<Literals> columns;
        std::optional<Index> across;
    };

    /// Those of the sections, and then that of the rows. None if the values are single ones.
    std::vector<Index> axes;
    /// The pasted rows in the order of the axes, with the last varying fastest.
    std::vector<size_t> order;
    /// For each of the pasted rows, the text that is no value.
    std::vector<std::string> remarks;
    std::vector<Slot> slots;
};

/// `name` is for the only value, or else for the rows' index. Throws a Refusal.
Plan plan_for(PastedColumns pasted, const std::string& name, std::optional<char> decimal_mark,
              UnitCatalog& units, Additions& additions);

/// One multi-declaration where the edition allows it, and single declarations otherwise. Not laid out.
std::string declarations_of(const Plan& plan, Additions& additions);

}  // namespace graphcal::spreadsheet
