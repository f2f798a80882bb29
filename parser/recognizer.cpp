#include "parser/recognizer.hpp"

#include <tree_sitter/parser.h>

#include <optional>
#include <unordered_map>

#include "parser/grammar.hpp"
#include "parser/tokens.hpp"

namespace graphcal {
namespace {

constexpr TSStateId first_state = 1;

const TSLanguage& language() {
    return *tree_sitter_graphcal();
}

// For a token, where its actions are; for a rule, the next state; zero if it does not fit.
std::uint16_t table_entry(TSStateId state, TSSymbol symbol) {
    const TSLanguage& table = language();
    if (state < table.large_state_count) return table.parse_table[state * table.symbol_count + symbol];
    const std::uint16_t* data =
        &table.small_parse_table[table.small_parse_table_map[state - table.large_state_count]];
    for (std::uint16_t groups = *data++; groups > 0; --groups) {
        const std::uint16_t entry = *data++;
        for (std::uint16_t count = *data++; count > 0; --count) {
            if (*data++ == symbol) return entry;
        }
    }
    return 0;
}

// The grammar has no conflicts, so a second action is only ever the shift that rebalances a repetition.
const TSParseAction* action_for(TSStateId state, TSSymbol symbol) {
    const TSParseActionEntry* entry = &language().parse_actions[table_entry(state, symbol)];
    return entry->entry.count == 0 ? nullptr : &entry[1].action;
}

class TextLexer : public TSLexer {
public:
    TextLexer(std::string_view text, Offset start) : TSLexer{}, text_(text), at_(start) {
        advance = [](TSLexer* lexer, bool /*skip*/) { self(lexer).move_to(self(lexer).at_ + 1); };
        mark_end = [](TSLexer* lexer) { self(lexer).end_ = self(lexer).at_; };
        eof = [](const TSLexer* lexer) {
            const auto* reader = static_cast<const TextLexer*>(lexer);
            return reader->at_ >= reader->text_.size();
        };
        move_to(start);
    }

    Offset end() const { return end_; }

private:
    static TextLexer& self(TSLexer* lexer) { return *static_cast<TextLexer*>(lexer); }

    void move_to(Offset offset) {
        at_ = std::min<Offset>(offset, text_.size());
        lookahead = at_ < text_.size() ? static_cast<unsigned char>(text_[at_]) : 0;
    }

    std::string_view text_;
    Offset at_;
    Offset end_ = 0;
};

struct Lexed {
    TSSymbol symbol;
    Offset end;
};

std::optional<Lexed> lex(std::string_view text, const Token& token, TSStateId state) {
    const TSLanguage& table = language();
    if (token.kind == TokenKind::End) return Lexed{ts_builtin_sym_end, token.span.end};
    if (token.kind == TokenKind::Stray) return std::nullopt;
    // At ABI 14 the table holds the shorter of the header's two kinds of entry.
    const TSLexMode mode = reinterpret_cast<const TSLexMode*>(table.lex_modes)[state];
    if (mode.external_lex_state != 0) {
        TextLexer lexer(text, token.span.start);
        const bool* valid =
            table.external_scanner.states + mode.external_lex_state * table.external_token_count;
        if (table.external_scanner.scan(nullptr, &lexer, valid)) {
            return Lexed{table.external_scanner.symbol_map[lexer.result_symbol], lexer.end()};
        }
    }
    if (token.kind == TokenKind::Word) {
        TextLexer lexer(text, token.span.start);
        if (table.keyword_lex_fn(&lexer, 0) && lexer.end() == token.span.end &&
            (table_entry(state, lexer.result_symbol) != 0 || is_keyword(token.text))) {
            return Lexed{lexer.result_symbol, token.span.end};
        }
        return Lexed{table.keyword_capture_token, token.span.end};
    }
    TextLexer lexer(text, token.span.start);
    if (!table.lex_fn(&lexer, mode.lex_state)) return std::nullopt;
    return Lexed{lexer.result_symbol, lexer.end()};
}

TSSymbol symbol_named(std::string_view name) {
    static const auto symbols = [] {
        std::unordered_map<std::string_view, TSSymbol> all;
        for (size_t symbol = 1; symbol < language().token_count; ++symbol)
            all.emplace(language().symbol_names[symbol], symbol);
        return all;
    }();
    return symbols.at(name);
}

}  // namespace

Recognizer::Recognizer(std::string_view text) : text_(text), states_{first_state} {}

Recognizer::Step Recognizer::step() {
    const std::optional<Lexed> token = lex(text_, next_token(text_, offset_), states_.back());
    if (!token) return Step::Rejected;
    const Step result = take(token->symbol);
    if (result == Step::Shifted) offset_ = token->end;
    return result;
}

bool Recognizer::insert(std::string_view token) {
    return take(symbol_named(token)) == Step::Shifted;
}

bool Recognizer::expects(std::string_view token) const {
    return Recognizer(*this).insert(token);
}

bool Recognizer::complete() const {
    return Recognizer(*this).take(ts_builtin_sym_end) == Step::Accepted;
}

Recognizer::Step Recognizer::take(Symbol symbol) {
    // Reductions only ever replace the top of the stack, so they are tried out beside it.
    size_t kept = states_.size() - 1;
    TSStateId top = states_.back();
    for (const TSParseAction* action = action_for(top, symbol); action != nullptr;
         action = action_for(top, symbol)) {
        if (action->type == TSParseActionTypeAccept) return Step::Accepted;
        if (action->type == TSParseActionTypeShift) {
            states_.resize(kept);
            states_.push_back(top);
            states_.push_back(action->shift.state);
            return Step::Shifted;
        }
        if (action->type != TSParseActionTypeReduce) break;
        // The one rule that can be empty is the whole file.
        if (action->reduce.child_count == 0) return Step::Accepted;
        kept -= action->reduce.child_count - 1;
        top = table_entry(states_[kept - 1], action->reduce.symbol);
    }
    return Step::Rejected;
}

}  // namespace graphcal
