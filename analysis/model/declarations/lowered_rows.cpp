#include "analysis/model/declarations/lowered_rows.hpp"

#include <algorithm>

namespace graphcal {
namespace {

// `place` is given a section's rows and the number of its first, and returns one past them to go on.
template <typename Place>
std::optional<LoweredRow> find_row(const LoweredDecl& table, Place place) {
    const auto parts = table.operands(table.value);
    std::uint32_t passed = 0;
    for (size_t section = 1; section < parts.size(); ++section) {
        const auto lines = table.operands(parts[section]);
        const auto rows = lines.subspan(2);
        if (const auto at = static_cast<std::uint32_t>(place(rows, passed)); at < rows.size()) {
            const ExprId before = at > 0 ? rows[at - 1] : std::max({parts[section - 1], lines[0], lines[1]});
            return LoweredRow{passed + at, parts[section], before.next(), rows[at]};
        }
        passed += rows.size();
    }
    return std::nullopt;
}

}  // namespace

std::optional<LoweredRow> row_numbered(const LoweredDecl& table, std::uint32_t number) {
    return find_row(table,
                    [&](std::span<const ExprId> /*rows*/, std::uint32_t first) { return number - first; });
}

std::optional<LoweredRow> row_ending_after(const LoweredDecl& table, Offset offset) {
    return find_row(table, [&](std::span<const ExprId> rows, std::uint32_t /*first*/) {
        return std::partition_point(rows.begin(), rows.end(),
                                    [&](ExprId row) { return table.spans[row].end <= offset; }) -
               rows.begin();
    });
}

}  // namespace graphcal
