#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "parser/text/span.hpp"
#include "server/lsp/protocol/client.hpp"

namespace graphcal::lsp {

struct SemanticToken {
    std::uint32_t line = 0;
    std::uint32_t character = 0;
    std::uint32_t length = 0;
    std::uint32_t type = 0;
    std::uint32_t modifiers = 0;
};

/// Semantic tokens as the protocol lists them, each relative to the one before. So some lines can be replaced
/// without touching the others, and the edits that do so are the delta to send.
class TokenData {
public:
    TokenData() = default;
    explicit TokenData(std::span<const SemanticToken> tokens);

    /// The lines from `start` to `old_end` become those up to `new_end`. Go from the top of the text down.
    void replace_lines(Difference lines, std::span<const SemanticToken> tokens);

    JsonText json() const;
    /// What `replace_lines` has changed since the last call.
    JsonText take_edits();

private:
    /// In tokens: a stretch of the list that the client has, and the one in its place.
    struct Edit {
        Span before;
        Span after;
    };

    void seek(std::uint32_t line);
    void note_edit(Span replaced, size_t count);

    /// `line` and `character` are relative.
    std::vector<SemanticToken> tokens_;
    std::vector<Edit> edits_;
    /// Where the last change was, since the next is usually near: a token, and the line of the one before it.
    std::uint32_t cursor_ = 0;
    std::uint32_t line_before_cursor_ = 0;
};

}  // namespace graphcal::lsp
