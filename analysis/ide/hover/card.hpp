#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace graphcal::ide {

/// What there is to say about a name, before it is written as Markdown or as plain text.
struct Card {
    struct Fact {
        enum class Style : std::uint8_t { Code, Prose };

        std::string label;
        std::string text;
        Style style = Style::Code;
    };

    /// Graphcal source.
    std::string signature;
    /// Our own words, in which backticks mark code.
    std::string_view description;
    /// The user's words, line by line, which stay text.
    std::vector<std::string_view> comment;
    std::vector<Fact> facts;
    /// A header and rows, whose first `key_columns` cells say which entry the rest belong to.
    std::vector<std::vector<std::string>> table;
    size_t key_columns = 0;
    /// What the table leaves out.
    std::string table_note;
};

std::string markdown(const Card& card);
std::string plain_text(const Card& card);

}  // namespace graphcal::ide
