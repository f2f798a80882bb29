#pragma once

#include <optional>
#include <string>
#include <vector>

#include "parser/source_file.hpp"

namespace graphcal {

/// The new text for one stretch of a file. It differs from the old only in spacing and commas.
struct Formatted {
    /// The same change as a few small edits, in order and apart.
    std::vector<TextEdit> edits(const SourceFile& file) const;

    /// All of the file, for `format_file`.
    Span replaced;
    std::string text;
    /// Declarations left as typed because their new layout would have parsed differently.
    std::vector<Span> refused;
};

/// Nothing if the file has a syntax error.
std::optional<Formatted> format_file(const SourceFile& file);

/// Formats the declarations that `range` touches, and the gaps between them. Nothing if one of them
/// has a syntax error, or the braces of the file's dags do not pair up.
std::optional<Formatted> format_range(const SourceFile& file, Span range);

}  // namespace graphcal
