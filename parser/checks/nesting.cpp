#include "parser/checks/nesting.hpp"

#include "parser/recovery/repair.hpp"

namespace graphcal {
namespace {

/// Upstream allows 256 levels, of which the declaration, its formula and the innermost operand take one each.
constexpr size_t most_levels = 253;

// A formula inside an operand is two levels down.
size_t levels_of(Syntax kind) {
    using enum Syntax;
    switch (kind) {
        case ParenthesizedExpression:
        case Arguments:
        case Hole:
        case Map:
        case Table:
        case MatchExpression:
        case ForExpression: return 2;
        case IfExpression:
        case UnaryExpression:
        case PowerExpression:
        case Subscript:
        case GenericType:
        case ParenthesizedType:
        case ParenthesizedUnit: return 1;
        default: return 0;
    }
}

}  // namespace

std::optional<SyntaxError> check_nesting(const SyntaxTree& tree) {
    if (tree.entries.size() <= most_levels) return std::nullopt;
    // For each node that is open: the entry after its last, and the level inside it.
    std::vector<std::pair<size_t, size_t>> open{{tree.entries.size(), 0}};
    for (size_t index = 0; index < tree.entries.size(); ++index) {
        const SyntaxTree::Entry& entry = tree.entries[index];
        const size_t levels = entry.size > 1 ? levels_of(entry.kind) : 0;
        if (levels == 0) continue;
        while (open.back().first <= index) open.pop_back();
        open.emplace_back(index + entry.size, open.back().second + levels);
        if (open.back().second <= most_levels) continue;
        SyntaxError error = too_deep(entry.span.start);
        error.damage = entry.span;
        return error;
    }
    return std::nullopt;
}

}  // namespace graphcal
