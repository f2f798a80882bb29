#pragma once

#include <optional>
#include <span>

#include "parser/source_file.hpp"
#include "parser/spacing.hpp"

// Edits that follow a file's own line ends and indentation.

namespace graphcal {

/// The indentation of the line that holds an offset.
std::string_view margin_at(const SourceFile& source, Offset offset);

/// A copy of text that starts at `from`, with its further lines indented for standing at `to`.
std::string reindented(const SourceFile& source, std::string_view text, Offset from, Offset to);

enum class Separation : std::uint8_t { LineBreak, BlankLine };

/// Puts a declaration before a piece and the comment above that.
TextEdit insertion_before(const SourceFile& source, size_t piece, std::string_view text,
                          Separation separation = Separation::LineBreak);
/// Puts one after a piece and the comment beside that.
TextEdit insertion_after(const SourceFile& source, size_t piece, std::string_view text);
/// Takes out a span, and its line if nothing else is on it.
TextEdit removal(const SourceFile& source, Span span);

/// Adds to a list between braces, laid out like its `last` item. If it has none, `last` is the `{`.
std::vector<TextEdit> appended_items(const SourceFile& source, Span last, std::span<const std::string> items);
/// Takes one of several items out of a list, with its comma.
std::vector<TextEdit> removed_item(const SourceFile& source, Span item, std::optional<Span> previous);

}  // namespace graphcal
