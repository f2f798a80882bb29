#include "parser/tree/row_edits.hpp"

#include <algorithm>

namespace graphcal {

std::uint32_t RowEdits::add(std::uint32_t row) {
    // Following a row shifts all that lies behind it, so with more of them it is as quick to start afresh.
    constexpr size_t most_remembered = 32;
    std::erase_if(edits_, [&](const Edit& edit) { return edit.row == row; });
    edits_.push_back({row, ++count_});
    if (edits_.size() > most_remembered) {
        last_forgotten_ = edits_.front().number;
        edits_.erase(edits_.begin());
    }
    return count_;
}

std::optional<std::vector<std::uint32_t>> RowEdits::rows_since(std::uint32_t count) const {
    if (count < last_forgotten_) return std::nullopt;
    std::vector<std::uint32_t> rows;
    for (const Edit& edit : edits_) {
        if (edit.number > count) rows.push_back(edit.row);
    }
    std::sort(rows.begin(), rows.end());
    return rows;
}

}  // namespace graphcal
