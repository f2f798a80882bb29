#pragma once

#include <memory>

#include "analysis/packages/document.hpp"
#include "server/lsp/protocol/client.hpp"

namespace graphcal::lsp {

/// What a position's `character` counts.
enum class Encoding : std::uint8_t { Utf16, Utf8 };

/// Turns a document's byte offsets into the client's positions, and back. Good until the next edit.
class Positions {
public:
    Positions(const Document& document, Encoding encoding);

    /// Past the end of a line or of the text means that end; inside a character means its start.
    Offset offset(const Json& position) const;
    Span span(const Json& range) const;

    std::pair<std::uint32_t, size_t> line_and_character(Offset offset) const;
    JsonText position(Offset offset) const;
    JsonText range(Span span) const;
    JsonText edits(const std::vector<TextEdit>& edits) const;

private:
    Span line(std::uint32_t number) const;

    std::string_view text_;
    /// Only a manifest, which keeps no lines of its own, needs these.
    std::unique_ptr<LineIndex> own_lines_;
    const LineIndex* lines_;
    Encoding encoding_;
    /// An editor that opens a file takes its byte-order mark off.
    Offset first_column_ = 0;
    /// The last offset converted and its character, so that a long line is only counted once.
    mutable std::pair<Offset, size_t> counted_;
};

}  // namespace graphcal::lsp
