// Collects offers, and keeps the best of them.

#include <algorithm>
#include <tuple>

#include "analysis/edit/written.hpp"
#include "analysis/ide/completion/completer.hpp"
#include "analysis/ide/hover/builtin_cards.hpp"
#include "analysis/ide/hover/hover.hpp"
#include "analysis/ide/outline/outline.hpp"
#include "analysis/semantics/text/type_text.hpp"

namespace graphcal::ide {
namespace {

Completion::Kind kind_in(Space space) {
    using Kind = Completion::Kind;
    switch (space) {
        case Space::Constructor: return Kind::Constructor;
        case Space::Dimension: return Kind::Dimension;
        case Space::Unit: return Kind::Unit;
        case Space::Index: return Kind::Index;
        case Space::Type: return Kind::Type;
        case Space::Dag: return Kind::Function;
        case Space::Alias: return Kind::Module;
        default: return Kind::Value;
    }
}

void describe_by(Completion& item, Card card) {
    constexpr size_t longest_detail = 80;
    size_t end = card.signature.find('\n');
    if (std::min(end, card.signature.size()) > longest_detail)
        end = card.signature.rfind(' ', longest_detail);
    item.detail = card.signature.substr(0, end) + (end < card.signature.size() ? " …" : "");
    if (item.detail.ends_with(" { …")) item.detail += " }";
    item.card = std::move(card);
}

// Lower is better, and 3 is no match.
int match_grade(std::string_view label, std::string_view typed) {
    if (label.starts_with('@')) label.remove_prefix(1);
    return label == typed ? 0 : label.starts_with(typed) ? 1 : matches_query(label, typed) ? 2 : 3;
}

}  // namespace

Completions complete(File& file, Offset cursor, bool with_snippets) {
    return Completer(file, cursor, with_snippets).run();
}

Completer::Completer(File& file, Offset cursor, bool with_snippets)
    : file_(file),
      text_(file.source().text()),
      cursor_(cursor),
      with_snippets_(with_snippets),
      probe_(file, cursor),
      module_(probe_.module()),
      rules_(module_.rules()),
      scope_(Visible(module_).through(probe_.qualifiers())),
      qualified_(!probe_.qualifiers().empty()) {}

Completions Completer::run() && {
    Completions result{probe_.around().word};
    if (probe_.around().within != Surroundings::Within::Code) return result;
    if (probe_.up(0)) {
        expected_ = expectation(probe_, probe_.name());
        offer_for_name();
    }
    offer_keywords();
    keep_best(result);
    result.respelling = std::move(respelling_);
    return result;
}

void Completer::keep_best(Completions& result) {
    // A short list is whole, so that the editor can filter it without asking again.
    result.incomplete = offers_.size() > most_completions;
    const std::string_view typed = Span{result.word.start, cursor_}.of(text_);
    std::vector<std::tuple<int, Rank, size_t>> order;
    for (size_t each = 0; each < offers_.size(); ++each) {
        const int grade = result.incomplete ? match_grade(offers_[each].label, typed) : 0;
        if (grade < 3) order.emplace_back(grade, offers_[each].rank, each);
    }
    const auto kept = order.begin() + std::min(order.size(), most_completions);
    std::nth_element(order.begin(), kept, order.end());
    order.erase(kept, order.end());
    std::sort(order.begin(), order.end());
    for (const auto& [grade, rank, each] : order) {
        Offer& chosen = offers_[each];
        Completion& item = result.items.emplace_back(Completion{std::move(chosen.label), chosen.kind});
        if (item.label.starts_with('@')) item.filter = item.label.substr(1);
        if (chosen.details) chosen.details(item);
    }
}

void Completer::offer(std::string_view label, Kind kind, Rank rank, Details details) {
    offers_.push_back({std::string(label), kind, rank, std::move(details)});
}

void Completer::offer_entity(Name name, const Entity& entity, Space space, Rank rank) {
    offer(name.text(), kind_in(space), rank, [decl = entity.decl](Completion& item) {
        const std::optional<Occurrence> declared = declaration_of({.decl = decl});
        describe_by(item, declared ? hover(*declared) : Card{written(decl->file().source(), decl->extent())});
    });
}

void Completer::offer_builtin(Name name, SymbolKind kind, Rank rank) {
    const Kind shown = kind == SymbolKind::BuiltinUnit        ? Kind::Unit
                       : kind == SymbolKind::BuiltinDimension ? Kind::Dimension
                       : kind == SymbolKind::BuiltinConstant  ? Kind::Constant
                       : kind == SymbolKind::BuiltinFunction  ? Kind::Function
                                                              : Kind::Type;
    offer(name.text(), shown, rank, [this, name, kind](Completion& item) {
        describe_by(item, builtin_card(kind, name, module_));
        if (kind != SymbolKind::BuiltinFunction || !with_snippets_ || followed_by("(") || followed_by("<"))
            return;
        const bool takes_scale = name == "epoch" && !rules_.scale_as_argument;
        item.text = item.label + (takes_scale ? "<$1>($0)" : "($0)");
        item.is_snippet = true;
    });
}

Completer::Names Completer::taken() const {
    const Surroundings& around = probe_.around();
    if (around.brackets.empty()) return {};
    const Bracket& list = around.brackets.back();
    if (list.in_header) return names_in_list(text_, around, next_token(text_, list.row_start).span.end, ",");
    return names_in_list(text_, around, list.list_start, list.rows ? ";" : ",");
}

bool Completer::followed_by(std::string_view token) const {
    const Token next = next_token(text_, probe_.around().word.end);
    return next.is(token) && !begins_line(text_, next.span.start);
}

void Completer::add_colon(Completion& item) const {
    if (!followed_by(":")) item.text = (item.text.empty() ? item.label : item.text) + ": ";
}

const std::string& Completer::text_of(Type type) {
    const auto [known, is_new] = type_texts_.try_emplace(type);
    if (is_new && type) known->second = type_text(type, module_);
    return known->second;
}

}  // namespace graphcal::ide
