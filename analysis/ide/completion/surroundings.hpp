#pragma once

#include <string>
#include <unordered_set>
#include <vector>

#include "analysis/semantics/database/file.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::ide {

/// A bracket that is still open at the cursor. Its offsets count in the file.
struct Bracket {
    Token open;
    /// The token before it.
    Token before;
    /// How many commas have passed; among rows, in this row.
    size_t item = 0;
    /// Just after the last separator, or a row's label.
    Offset item_start = 0;
    /// Where the items begin; among rows, those of this section.
    Offset list_start = 0;

    /// It holds the rows of a table.
    bool rows = false;
    bool in_header = false;
    /// How many data rows of this section have passed.
    size_t row = 0;
    Offset row_start = 0;
};

/// What the tokens before a cursor say, however broken the text is.
struct Surroundings {
    enum class Within : std::uint8_t { Code, Comment, String, Number };

    Within within = Within::Code;
    /// The word that is being typed; empty, at the cursor, if none has been begun.
    Span word;
    Token previous;
    Module* module = nullptr;
    /// The declaration up to the word, without the finished rows, cells and entries that have no
    /// bearing on it. So a long table costs little, and a mistake in another cell nothing.
    std::string text;
    /// The outermost first.
    std::vector<Bracket> brackets;
    /// No earlier than the declaration's end.
    Offset end = 0;
};

Surroundings surroundings(File& file, Offset cursor);

/// The names that head the items of a list that starts at `start`, on both sides of the word: the
/// labels of rows, or the arguments that are given.
std::unordered_set<std::string_view> names_in_list(std::string_view text, const Surroundings& around,
                                                   Offset start, std::string_view separator);

/// Whether only spaces stand before `offset` on its line.
bool begins_line(std::string_view text, Offset offset);

}  // namespace graphcal::ide
