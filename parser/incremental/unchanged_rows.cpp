#include "parser/incremental/unchanged_rows.hpp"

#include <algorithm>

namespace graphcal {

UnchangedRows::UnchangedRows(const SyntaxTree& earlier, Offset origin, Difference change) {
    if (earlier.rows.empty()) return;
    // The last stretch runs up to the closing brace, and has no `;`.
    const auto rows = std::span(earlier.rows).first(earlier.rows.size() - 1);
    const auto count_ending_before = [&](Offset offset) -> size_t {
        return std::partition_point(
                   rows.begin(), rows.end(),
                   [&](const SyntaxTree::Row& row) { return origin + row.span.end < offset; }) -
               rows.begin();
    };
    // A scan looks a few tokens ahead, so the row just before the change is read again.
    before_ = {rows.first(std::max<size_t>(count_ending_before(change.start + 1), 1) - 1), origin};
    behind_ = {rows.subspan(count_ending_before(change.old_end)), origin + change.new_end - change.old_end};
}

UnchangedRows::Run UnchangedRows::after(Offset end) const {
    for (const Run& run : {before_, behind_}) {
        const auto ended =
            std::partition_point(run.rows.begin(), run.rows.end(),
                                 [&](const SyntaxTree::Row& row) { return row.span.end + run.shift < end; });
        if (ended != run.rows.end() && ended->span.end + run.shift == end)
            return {{ended + 1, run.rows.end()}, run.shift};
    }
    return {};
}

}  // namespace graphcal
