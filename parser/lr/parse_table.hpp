#pragma once

#include <array>
#include <atomic>
#include <optional>
#include <string_view>
#include <vector>

#include "parser/text/tokens.hpp"
#include "parser/tree/syntax_tree.hpp"

namespace graphcal {

/// The lexer and the parse table that tree-sitter generates from the grammar. Any thread can use it.
class ParseTable {
public:
    using State = std::uint16_t;
    using Symbol = std::uint16_t;

    struct Action {
        enum class Kind : std::uint8_t { Reject, Shift, Reduce, Accept };

        Kind kind = Kind::Reject;
        std::uint8_t child_count = 0;
        /// The next state, or the rule to reduce to.
        std::uint16_t target = 0;
    };

    /// What a symbol becomes in a tree. Hidden rules and comments have the kind None.
    struct Node {
        Symbol symbol = 0;
        Syntax kind = Syntax::None;
    };

    struct Lexed {
        Symbol symbol = 0;
        Offset end = 0;
    };

    static constexpr State first_state = 1;
    static constexpr Symbol end_symbol = 0;

    static const ParseTable& get();

    /// For a rule, a Shift to the state that follows it.
    Action action(State state, Symbol symbol) const {
        const Action* row = rows_[state].load(std::memory_order_acquire);
        return (row != nullptr ? row : unpack(state))[symbol];
    }
    Node node(Symbol symbol) const { return nodes_[symbol]; }
    /// What the grammar reads at a token in this state, which may be only its beginning.
    std::optional<Lexed> lex(std::string_view text, const Token& token, State state) const;
    /// A keyword, punctuation, "identifier", "number" or "string".
    static Symbol symbol_named(std::string_view name);

private:
    struct Literal {
        std::string_view text;
        Symbol symbol;
    };

    ParseTable();

    /// The generated rows are packed for size, and are unpacked as they are first needed.
    const Action* unpack(State state) const;
    Symbol literal(std::string_view text) const;

    mutable std::vector<std::atomic<const Action*>> rows_;
    std::vector<Node> nodes_;
    /// Keywords and punctuation, by their first character.
    std::array<std::vector<Literal>, 128> literals_;
    Symbol number_ = symbol_named("number");
};

}  // namespace graphcal
