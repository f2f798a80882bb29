// Collects offers, and keeps the best of them.

#include <algorithm>
#include <tuple>

#include "analysis/ide/completion/following_text.hpp"
#include "analysis/ide/completion/offers.hpp"
#include "analysis/ide/outline/outline.hpp"

namespace graphcal::ide {
namespace {

using completion::Context;
using completion::Offer;
using completion::Rank;

// Lower is better, and 3 is no match.
int match_grade(const Offer& offer, std::string_view typed) {
    std::string_view label = offer.label;
    if (label.starts_with('@')) label.remove_prefix(1);
    if (offer.kind == Completion::Kind::Label &&
        label.substr(label.find_last_of("#.") + 1).starts_with(typed))
        label.remove_prefix(label.find_last_of("#.") + 1);
    return label == typed ? 0 : label.starts_with(typed) ? 1 : matches_query(label, typed) ? 2 : 3;
}

void keep_best(Context& context, Completions& result) {
    // A short list is whole, so that the editor can filter it without asking again.
    const bool too_many = context.offers.size() > most_completions;
    result.incomplete = too_many || context.depends_on_word;
    std::vector<std::tuple<int, Rank, size_t>> order;
    for (size_t each = 0; each < context.offers.size(); ++each) {
        const int grade = too_many ? match_grade(context.offers[each], context.typed()) : 0;
        if (grade < 3) order.emplace_back(grade, context.offers[each].rank, each);
    }
    const auto kept = order.begin() + std::min(order.size(), most_completions);
    std::nth_element(order.begin(), kept, order.end());
    order.erase(kept, order.end());
    std::sort(order.begin(), order.end());
    const completion::FollowingText following(context);
    for (const auto& [grade, rank, each] : order) {
        Offer& chosen = context.offers[each];
        Completion& item = result.items.emplace_back(Completion{std::move(chosen.label), chosen.kind});
        if (item.label.starts_with('@')) item.filter = item.label.substr(1);
        if (chosen.details) chosen.details(item);
        if (!following.fit(item)) result.items.pop_back();
    }
}

}  // namespace

Completions complete(File& file, Offset cursor, Snippets snippets) {
    Context context(file, cursor, snippets);
    const Probe& probe = context.probe;
    Completions result{probe.around().word};
    if (probe.around().within != Surroundings::Within::Code) return result;
    if (!completion::offer_table_for_slots(context)) {
        if (probe.up(0)) {
            context.expected = expectation(probe, probe.name());
            completion::offer_for_name(context);
        }
        completion::offer_keywords(context);
    }
    keep_best(context, result);
    result.respelling = std::move(context.respelling);
    return result;
}

}  // namespace graphcal::ide
