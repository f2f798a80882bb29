#pragma once

#include <string_view>
#include <vector>

#include "parser/text/span.hpp"

namespace graphcal {

/// Steps through a text with the grammar's own lexer and parse table, building nothing.
///
/// Tree-sitter says neither where an error begins nor what would have fitted; this does, and a copy
/// is cheap enough to try out a repair on.
class Recognizer {
public:
    enum class Step { Shifted, Accepted, Rejected };

    explicit Recognizer(std::string_view text);

    /// Takes the next token of the text. A rejected one changes nothing.
    Step step();
    /// Takes a token that is not in the text: a keyword, punctuation, "identifier", "number" or "string".
    bool insert(std::string_view token);
    bool expects(std::string_view token) const;
    /// Whether a whole declaration, or nothing yet, has been taken.
    bool complete() const;

    /// The height of the parser's stack, which is also what a copy costs.
    size_t depth() const { return states_.size(); }

    /// The end of the last token taken from the text.
    Offset offset() const { return offset_; }
    void skip_to(Offset offset) { offset_ = offset; }

private:
    using Symbol = std::uint16_t;

    Step take(Symbol symbol);

    std::string_view text_;
    Offset offset_ = 0;
    std::vector<std::uint16_t> states_;
};

}  // namespace graphcal
