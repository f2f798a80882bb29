#include "analysis/ide/completion/context.hpp"

#include <algorithm>

#include "analysis/edit/written.hpp"
#include "analysis/ide/hover/builtin_cards.hpp"
#include "analysis/ide/hover/hover.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "parser/text/characters.hpp"

namespace graphcal::ide::completion {
namespace {

Kind kind_in(Space space) {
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

// Whether the text shows that `#` and `::` are its author's punctuation. A new file may turn out to be
// of any edition.
bool uses_later_punctuation(std::string_view text) {
    for (size_t at = text.find('#', 1); at != std::string_view::npos; at = text.find('#', at + 1)) {
        if (is_letter_or_digit(text[at - 1])) return true;
    }
    return text.find("::") != std::string_view::npos;
}

}  // namespace

Context::Context(File& source, Offset at, Snippets snippets)
    : file(source),
      text(source.source().text()),
      cursor(at),
      with_snippets(snippets == Snippets::On),
      probe(source, at),
      module(probe.module()),
      rules(module.rules()),
      scope(Visible(module).through(probe.qualifiers())),
      qualified(!probe.qualifiers().empty()) {}

void offer(Context& context, std::string_view label, Kind kind, Rank rank, Details details) {
    context.offers.push_back({std::string(label), kind, rank, std::move(details)});
}

void offer_entity(Context& context, Name name, const Entity& entity, Space space, Rank rank) {
    offer(context, name.text(), kind_in(space), rank, [decl = entity.decl](Completion& item) {
        const std::optional<Occurrence> declared = declaration_of({.decl = decl});
        describe_by(item, declared ? hover(*declared) : Card{written(decl->file().source(), decl->extent())});
    });
}

void offer_builtin(Context& context, Name name, SymbolKind kind, Rank rank) {
    const Kind shown = kind == SymbolKind::BuiltinUnit        ? Kind::Unit
                       : kind == SymbolKind::BuiltinDimension ? Kind::Dimension
                       : kind == SymbolKind::BuiltinConstant  ? Kind::Constant
                       : kind == SymbolKind::BuiltinFunction  ? Kind::Function
                                                              : Kind::Type;
    offer(context, name.text(), shown, rank, [&context, name, kind](Completion& item) {
        describe_by(item, builtin_card(kind, name, context.module));
        if (kind != SymbolKind::BuiltinFunction || !context.with_snippets || followed_by(context, "(") ||
            followed_by(context, "<"))
            return;
        const bool takes_scale = name == "epoch" && !context.rules.scale_as_argument;
        item.text = item.label + (takes_scale ? "<$1>($0)" : "($0)");
        item.is_snippet = true;
    });
}

Names names_already_listed(const Context& context) {
    const Surroundings& around = context.probe.around();
    if (around.brackets.empty()) return {};
    const Bracket& list = around.brackets.back();
    if (list.in_header)
        return names_in_list(context.text, around, next_token(context.text, list.row_start).span.end, ",");
    return names_in_list(context.text, around, list.list_start, list.rows ? ";" : ",");
}

bool followed_by(const Context& context, std::string_view token) {
    const Token next = next_token(context.text, context.probe.around().word.end);
    return next.is(token) && !begins_line(context.text, next.span.start);
}

void add_colon(const Context& context, Completion& item) {
    if (!followed_by(context, ":")) item.text = (item.text.empty() ? item.label : item.text) + ": ";
}

const std::string& cached_type_text(Context& context, Type type) {
    const auto [known, is_new] = context.type_texts.try_emplace(type);
    if (is_new && type) known->second = type_text(type, context.module);
    return known->second;
}

const char* member_separator(const Context& context) {
    return context.rules.dotted_members ? "." : "::";
}

bool is_first_part(const Context& context) {
    return context.probe.up(1).part(0).index() == context.probe.up(0).index();
}

void correct_separator(Context& context, std::string_view separator) {
    const Token& typed = context.probe.around().previous;
    if (!typed.is(separator) && (context.rules.dotted_labels || uses_later_punctuation(context.text)))
        context.respelling = TextEdit{typed.span, std::string(separator)};
}

}  // namespace graphcal::ide::completion
