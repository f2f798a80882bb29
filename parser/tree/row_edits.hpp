#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace graphcal {

/// Which rows of a table the latest edits were in, for a run of edits that each stayed inside one row's
/// cells.
class RowEdits {
public:
    /// Returns how many edits there have been.
    std::uint32_t add(std::uint32_t row);
    /// In ascending order. Absent if so many rows have changed since then that they are not all remembered.
    std::optional<std::vector<std::uint32_t>> rows_since(std::uint32_t count) const;

private:
    struct Edit {
        std::uint32_t row;
        std::uint32_t number;
    };

    /// The last of each row, the oldest first.
    std::vector<Edit> edits_;
    std::uint32_t count_ = 0;
    std::uint32_t last_forgotten_ = 0;
};

}  // namespace graphcal
