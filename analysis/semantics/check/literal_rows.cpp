#include "analysis/semantics/check/literal_rows.hpp"

#include <algorithm>

#include "parser/text/splice.hpp"

namespace graphcal {
namespace {

// `id` must be the first of a row, or follow the last of one.
Offset count_before(std::span<const Mention> mentions, ExprId id) {
    return std::partition_point(mentions.begin(), mentions.end(),
                                [&](const Mention& mention) { return mention.at < id; }) -
           mentions.begin();
}

Span mentions_of(const LoweredRow& row, std::span<const Mention> mentions) {
    return {count_before(mentions, row.first), count_before(mentions, row.last.next())};
}

}  // namespace

bool LiteralRows::reopen(const RowChange& change, std::vector<Mention>& mentions) {
    const std::span ordered = std::span(mentions).first(mentions_end);
    const Span own = mentions_of(change.was, ordered);
    // They keep their places until the row is checked, which spares moving all the others twice.
    for (Mention& mention : ordered.subspan(own.start, own.size())) mention.at = change.last;
    if (const std::uint32_t more = change.last.index() - change.was.last.index(); more != 0) {
        for (Mention& later : ordered.subspan(own.end)) later.at = ExprId(later.at.index() + more);
    }
    const auto place = std::ranges::lower_bound(open, change.was.number);
    if (place == open.end() || *place != change.was.number) open.insert(place, change.was.number);
    return open.size() < row_count;
}

void LiteralRows::replace_mentions(const LoweredDecl& table, std::span<const std::uint32_t> rows,
                                   std::span<const Mention> fresh, std::vector<Mention>& mentions) {
    for (const std::uint32_t number : rows) {
        const LoweredRow row = *row_numbered(table, number);
        const Span old = mentions_of(row, std::span(mentions).first(mentions_end));
        const Span own = mentions_of(row, fresh);
        splice(mentions, old, fresh.subspan(own.start, own.size()));
        mentions_end = mentions_end + own.size() - old.size();
    }
}

std::span<const Mention> LiteralRows::mentions_near(const LoweredDecl& table, Span span,
                                                    std::span<const Mention> mentions) const {
    mentions = mentions.first(mentions_end);
    if (const std::optional<LoweredRow> after = row_ending_after(table, span.end))
        mentions = mentions.first(count_before(mentions, after->last.next()));
    const std::optional<LoweredRow> first = row_ending_after(table, span.start);
    const std::uint32_t passed = first ? first->number : row_count;
    return passed == 0
               ? mentions
               : mentions.subspan(count_before(mentions, row_numbered(table, passed - 1)->last.next()));
}

}  // namespace graphcal
