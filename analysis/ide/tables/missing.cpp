// The fix for a table or map that lacks rows, columns, sections, entries or cells.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/ide/tables/filling.hpp"
#include "analysis/ide/tables/offers.hpp"

namespace graphcal::ide::tables {
namespace {

/// A fix is computed whenever it is offered, so in a longer table it is offered only on its diagnostic.
constexpr Offset most_offered_throughout = 16384;

const Diagnostic* lack_in(const Menu& menu, const Collection& collection) {
    using enum Code;
    const SyntaxNode head =
        collection.is_table() ? collection.node.child(Syntax::TableAxes) : collection.node.child("{");
    if (const Diagnostic* found = menu.diagnostic(collection.span(head), {I003, I033, P004})) return found;
    if (collection.is_table() || !collection.is_declared()) return nullptr;
    return menu.diagnostic(collection.span(collection.root().child(Syntax::Identifier)), {I003, I033});
}

const Diagnostic* short_row_in(const Menu& menu, const Collection& table) {
    const Span whole = table.span();
    const auto is_at_cursor = [&](const Diagnostic& each) {
        return (each.code == Code::P004 || each.code == Code::P009) && each.span.touches(menu.selection) &&
               whole.touches(each.span.start);
    };
    const auto found = std::find_if(menu.diagnostics.begin(), menu.diagnostics.end(), is_at_cursor);
    return found != menu.diagnostics.end() ? &*found : menu.diagnostic(whole, {Code::P004, Code::P009});
}

}  // namespace

void offer_missing(Menu& menu, const Collection& collection, const AxisCoverage& coverage) {
    // What seems to be missing may only be misspelt.
    if (!coverage.slots_fit || !coverage.unknown_labels.empty()) return;
    const bool has_short_rows =
        std::any_of(coverage.sections.begin(), coverage.sections.end(),
                    [](const AxisCoverage::Section& each) { return each.has_short_rows; });
    const Diagnostic* lack = lack_in(menu, collection);
    if (has_short_rows && (lack == nullptr || !lack->span.touches(menu.selection)))
        lack = short_row_in(menu, collection);
    if (lack == nullptr ||
        (collection.span().size() > most_offered_throughout && !lack->span.touches(menu.selection)))
        return;
    // What seems to be missing has run into the cell before it.
    if (!lack->fixes.empty()) return;
    std::vector<std::string_view> parts = lacking(collection, coverage, everything);
    if (has_short_rows) parts.emplace_back("cells");
    if (parts.empty()) return;
    const std::string_view last = parts.back();
    parts.pop_back();
    menu.offer(
        fmt::format("Add the missing {}{}{}", fmt::join(parts, ", "), parts.empty() ? "" : " and ", last),
        [collection](Editor& editor) { fill(editor, collection, everything); }, lack);
    offer_labels_everywhere(menu, collection, *lack);
}

}  // namespace graphcal::ide::tables
