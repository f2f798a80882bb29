// The only file that reads the tables which tree-sitter generates. Their layout is no public interface.

#include "parser/lr/parse_table.hpp"

#include <tree_sitter/parser.h>

#include <algorithm>
#include <memory>
#include <stdexcept>

#include "parser/tree/grammar.hpp"

// CMake takes the number from LANGUAGE_VERSION in the generated parser.c.
static_assert(
    GRAPHCAL_GRAMMAR_ABI == 14,
    "this file reads the tables of tree-sitter's ABI 14: generate the parser with `--abi 14`, or port it");

namespace graphcal {
namespace {

const TSLanguage& language() {
    static const TSLanguage& generated = *tree_sitter_graphcal();
    return generated;
}

Syntax kind_named(std::string_view name) {
    constexpr auto kinds = std::to_array<std::pair<std::string_view, Syntax>>({
#define KIND(enumerator, name) {#name, Syntax::enumerator},
#include "parser/tree/syntax_kinds.inc"
#undef KIND
    });
    const auto* found =
        std::find_if(kinds.begin(), kinds.end(), [&](const auto& kind) { return kind.first == name; });
    return found != kinds.end() ? found->second : Syntax::None;
}

ParseTable::Action decode_action(TSSymbol symbol, std::uint16_t entry) {
    using Kind = ParseTable::Action::Kind;
    if (entry == 0) return {};
    if (symbol >= language().token_count) return {Kind::Shift, 0, entry};
    // The grammar has no conflicts, so a second action is only ever the shift that rebalances a repetition.
    const TSParseAction& action = language().parse_actions[entry + 1].action;
    switch (action.type) {
        case TSParseActionTypeShift: return {Kind::Shift, 0, action.shift.state};
        case TSParseActionTypeAccept: return {Kind::Accept};
        case TSParseActionTypeReduce:
            // The one rule that can be empty is the whole file.
            return {action.reduce.child_count == 0 ? Kind::Accept : Kind::Reduce, action.reduce.child_count,
                    action.reduce.symbol};
        default: return {};
    }
}

/// Whether src/scanner.c has a token that starts like this one.
bool scanner_may_claim(const Token& token) {
    switch (token.text.front()) {
        case '*':
        case '/':
        case '<':
        case '%':
        case '.':
        case ':':
        case '(': return true;
        default: return token.kind == TokenKind::Number;
    }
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

}  // namespace

const ParseTable& ParseTable::get() {
    static const ParseTable& table = *new ParseTable;
    return table;
}

ParseTable::ParseTable() : rows_(language().state_count), nodes_(language().symbol_count) {
    const TSLanguage& table = language();
    for (size_t symbol = 0; symbol < nodes_.size(); ++symbol) {
        const TSSymbolMetadata traits = table.symbol_metadata[symbol];
        const std::string_view name = table.symbol_names[symbol];
        if (!traits.visible) continue;
        nodes_[symbol] = {table.public_symbol_map[symbol], traits.named ? kind_named(name) : Syntax::Token};
        if (!traits.named && nodes_[symbol].symbol == symbol)
            literals_[static_cast<unsigned char>(name.front())].push_back({name, nodes_[symbol].symbol});
    }
}

const ParseTable::Action* ParseTable::unpack(State state) const {
    const TSLanguage& table = language();
    auto row = std::make_unique<Action[]>(table.symbol_count);
    if (state < table.large_state_count) {
        for (size_t symbol = 0; symbol < table.symbol_count; ++symbol)
            row[symbol] = decode_action(symbol, table.parse_table[state * nodes_.size() + symbol]);
    } else {
        const std::uint16_t* data =
            &table.small_parse_table[table.small_parse_table_map[state - table.large_state_count]];
        for (std::uint16_t groups = *data++; groups > 0; --groups) {
            const std::uint16_t entry = *data++;
            for (std::uint16_t count = *data++; count > 0; --count, ++data)
                row[*data] = decode_action(*data, entry);
        }
    }
    const Action* known = nullptr;
    return rows_[state].compare_exchange_strong(known, row.get()) ? row.release() : known;
}

ParseTable::Symbol ParseTable::literal(std::string_view text) const {
    for (const Literal& each : literals_[static_cast<unsigned char>(text.front())]) {
        if (each.text.size() == text.size() && (text.size() == 1 || each.text == text)) return each.symbol;
    }
    return end_symbol;
}

std::optional<ParseTable::Lexed> ParseTable::lex(std::string_view text, const Token& token,
                                                 State state) const {
    const TSLanguage& table = language();
    if (token.kind == TokenKind::End) return Lexed{end_symbol, token.span.end};
    if (token.kind == TokenKind::Stray) return std::nullopt;
    const Symbol whole = token.kind == TokenKind::Number ? number_ : literal(token.text);
    const bool fits = whole != end_symbol && action(state, whole).kind != Action::Kind::Reject;
    if (token.kind == TokenKind::Word) {
        const bool keyword = fits || (whole != end_symbol && is_keyword(token.text));
        return Lexed{keyword ? whole : table.keyword_capture_token, token.span.end};
    }
    // The header declares the entries as TSLexerMode, but at ABI 14 they are the shorter TSLexMode.
    const TSLexMode mode = reinterpret_cast<const TSLexMode*>(table.lex_modes)[state];
    if (mode.external_lex_state != 0 && scanner_may_claim(token)) {
        TextLexer lexer(text, token.span.start);
        const bool* valid =
            table.external_scanner.states + mode.external_lex_state * table.external_token_count;
        if (table.external_scanner.scan(nullptr, &lexer, valid))
            return Lexed{table.external_scanner.symbol_map[lexer.result_symbol], lexer.end()};
    }
    if (fits) return Lexed{whole, token.span.end};
    TextLexer lexer(text, token.span.start);
    if (!table.lex_fn(&lexer, mode.lex_state)) return std::nullopt;
    return Lexed{lexer.result_symbol, lexer.end()};
}

ParseTable::Symbol ParseTable::symbol_named(std::string_view name) {
    for (size_t symbol = 1; symbol < language().token_count; ++symbol) {
        if (language().symbol_names[symbol] == name) return symbol;
    }
    throw std::out_of_range("the grammar has no such token");
}

}  // namespace graphcal
