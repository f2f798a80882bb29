#pragma once

#include <map>
#include <vector>

#include "parser/text/span.hpp"

namespace graphcal {

/// Edits to one text that nest as its expressions do. Make the inner ones first.
class Patch {
public:
    explicit Patch(std::string_view text) : text_(text) {}

    /// Drops the edits within the span. Does nothing, and returns false, if it cuts through another.
    bool replace(Span span, std::string text);
    /// The same, but only the part that differs becomes an edit, so that an editor's cursor and marks stay
    /// where they are.
    void replace_difference(Span span, std::string_view text);
    /// Both go outside whatever has been put at that end of the span so far.
    void prefix(Span span, std::string_view text);
    void suffix(Span span, std::string_view text);
    void wrap(Span span, std::string_view before, std::string_view after);
    /// Brings a span onto the line of `to`, past the spaces and comments between them.
    void move_up(Span span, Offset to);
    /// Removes an element of a list, with one of the commas beside it.
    void remove_element(Span span);
    /// Removes a span, and its line if nothing else is on it.
    void remove_with_line(Span span);

    /// A span's text with the edits in it so far.
    std::string rendered(Span span) const;
    /// In order and apart.
    std::vector<TextEdit> edits() const;

    std::string_view original() const { return text_; }

    Span next_token(Offset offset) const;
    /// What to put between a declaration that starts at `offset` and one that is added before it.
    std::string line_break_at(Offset offset) const;

private:
    /// The order of edits at one offset.
    enum class Side : std::uint8_t { Suffix, Prefix, Replacement };
    using Edits = std::map<std::pair<Offset, Side>, TextEdit>;

    std::pair<Edits::const_iterator, Edits::const_iterator> within(Span span) const;
    bool is_replaced(Offset offset) const;
    std::string& insertion(Offset offset, Side side);
    Span with_blanks(Span span) const;

    std::string_view text_;
    Edits edits_;
};

}  // namespace graphcal
