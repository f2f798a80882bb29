#pragma once

#include <string>
#include <string_view>

namespace graphcal {

/// The LF, CRLF or CR at the start of `text`; empty if there is none.
std::string_view leading_line_end(std::string_view text);

/// The first LF, CRLF or CR in `text`; empty if there is none.
std::string_view first_line_end(std::string_view text);

/// Whether a line starts at `offset`, which for the first is past any byte-order mark.
bool starts_line(std::string_view text, size_t offset);

/// With every line ending as LF.
std::string with_line_feeds(std::string_view text);

}  // namespace graphcal
