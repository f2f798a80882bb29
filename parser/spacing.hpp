#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "parser/source_file.hpp"

namespace graphcal {

/// What lies between two tokens other than commas.
struct Gap {
    explicit Gap(std::string_view text);

    bool has_comments() const { return !trailing.empty() || !leading.empty(); }
    /// Moves a trailing comment to a line of its own, as after an opening bracket.
    void lower_trailing();

    /// The comment on the line of the token before. Comments come without their final spaces.
    std::string_view trailing;
    /// The comments on lines of their own.
    std::vector<std::string_view> leading;
    bool blank_line = false;
};

/// Whether a comment lies in a run of whole tokens.
bool holds_comment(std::string_view code);

/// A run of whole tokens as it was typed, but for line endings and the spaces before them.
std::string as_typed(std::string_view code, std::string_view newline);

/// The line ending that the file uses between its declarations.
std::string_view newline_of(const SourceFile& file);

/// The start of the line that holds `offset`, past a byte-order mark.
Offset line_start(const SourceFile& file, Offset offset);

/// The small edits that turn `before`, which starts at `origin`, into `after`. The two are expected
/// to differ only in spacing and commas, so that one pass over them finds every edit.
std::vector<TextEdit> spacing_edits(std::string_view before, std::string_view after, Offset origin);

/// Gives each line break in `after` the ending that it has in `before`, so that a file of mixed endings
/// keeps them. The texts differ as they do for `spacing_edits`.
std::string with_line_ends_of(std::string_view before, std::string after);

}  // namespace graphcal
