// Text and tables that fit the width of a terminal. Nothing is ever left out.

#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace graphcal::cli {

/// Lines of at most `width` cells, broken after a comma if possible, else at a space, and else anywhere.
std::vector<std::string> wrapped_lines(std::string_view text, size_t width);

/// `start`, and then `text`, whose further lines are indented to stand under its first.
std::string hanging_text(std::string_view start, std::string_view text, size_t width);

struct TextColumn {
    enum class Alignment : std::uint8_t { Left, Right };

    /// What it shares with its neighbours, and stands above their headings; may be empty.
    std::string group;
    std::string heading;
    std::vector<std::string> cells;
    Alignment alignment = Alignment::Left;
};

/// If the columns do not fit side by side, they go on below, after the `keys` again.
std::string table_text(const std::vector<TextColumn>& keys, const std::vector<TextColumn>& columns,
                       size_t width);

}  // namespace graphcal::cli
