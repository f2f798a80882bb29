// Changes to a sheet's rows and slots. Each is tried out, and throws a Refusal if it would do harm.

#pragma once

#include <string>
#include <string_view>

#include "analysis/ide/actions/actions.hpp"
#include "analysis/worksheet/layout.hpp"

namespace graphcal::worksheet {

struct Reshaped {
    FileEdits edits;
    /// The sheet's first value afterwards.
    std::string name;
    /// What else the user should know.
    std::string notice;
    /// A new slot, and the unit that was asked for it.
    std::string slot;
    std::string unit;
};

/// `labels` has one on each line, as people spell them. Without `before`, they go last.
Reshaped add_rows(const Layout& layout, std::optional<size_t> before, std::string_view labels,
                  const ide::Sources& sources);
Reshaped rename_row(const Layout& layout, size_t row, std::string_view label, const ide::Sources& sources);
Reshaped move_row(const Layout& layout, size_t row, size_t to, const ide::Sources& sources);
Reshaped remove_rows(const Layout& layout, size_t first, size_t count, const ide::Sources& sources);

/// `heading` is a name with a unit or a type: `cost (USD)`, `spare (Bool)`.
Reshaped add_slot(const Layout& layout, size_t after_column, std::string_view heading,
                  const ide::Sources& sources);
Reshaped rename_slot(const Layout& layout, size_t column, std::string_view name, const ide::Sources& sources);
/// One step towards the column `to`.
Reshaped move_slot(const Layout& layout, size_t column, size_t to, const ide::Sources& sources);
Reshaped remove_slot(const Layout& layout, size_t column, const ide::Sources& sources);

}  // namespace graphcal::worksheet
