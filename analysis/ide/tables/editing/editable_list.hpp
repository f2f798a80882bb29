#pragma once

#include <span>
#include <string>
#include <vector>

#include "parser/tree/syntax_tree.hpp"

// The editable text of a table's body, a map, a `match`, or a list of labels or slots. It holds every
// byte, so what is left alone is written back as it was. Each comment belongs to a word or a line, and
// moves with it.
namespace graphcal::ide::tables {

/// How a word lines up with those above and below it.
enum class Align : std::uint8_t {
    AsTyped,
    Left,
    Right,
    /// To the right, with a long word reaching under the words before it in other lines.
    Tight,
};

/// A word of a list, which is a label, a whole cell or a separator, with the spaces and comments around it.
struct PaddedText {
    /// Empty where a line has no such word, as a header has no label.
    std::string text;
    /// What stands before it; for a word that is aligned, the least that may.
    std::string space;
    Align align = Align::AsTyped;
    /// The comments on lines of their own, from the first `//` up to the word.
    std::string above;
    /// The comment after it, with the spaces before that.
    std::string beside;
};

/// A row, a header, a `[...]` line, or an item of a list. It need not have a line of text to itself.
///
/// A row's words are its label, its `:`, and each cell followed by its `,` or `;`. So are those of a map's
/// entry and of an arm. The last word of any item of a list is its comma.
struct Line {
    enum class Role : std::uint8_t { Item, Header, Slice };

    Role role = Role::Item;
    std::vector<PaddedText> words;
    /// The spaces and the comments before the line, as in PaddedText.
    std::string space;
    std::string above;
    /// The comment at its end.
    PaddedText remark;
    /// Absent if it is new.
    SyntaxNode node;

    bool starts_line() const;
    size_t cell_count() const { return words.size() / 2 - 1; }
    PaddedText& cell(size_t column) { return words[2 + 2 * column]; }
    const PaddedText& cell(size_t column) const { return words[2 + 2 * column]; }
    const PaddedText& cell_end(size_t column) const { return words[3 + 2 * column]; }
};

/// Lines that are aligned together: a section of a table, or a whole list.
struct Block {
    /// Has no words unless a `[...]` line starts the section.
    Line slice;
    /// A header comes first.
    std::vector<Line> lines;
    /// The header stands out of line by its `: `, as formatting has it above the rows of a positional axis.
    bool header_offset = false;

    bool has_header() const { return !lines.empty() && lines.front().role == Line::Role::Header; }
    Line& first() { return slice.words.empty() ? lines.front() : slice; }
};

struct Indentation {
    std::string newline;
    /// Of the line on which a declaration or a literal starts.
    std::string margin;
    std::string step;

    std::string line_break() const { return newline + margin; }
    Indentation deeper() const { return {newline, margin + step, step}; }
};

struct EditableList {
    enum class Commas : std::uint8_t { None, Between, AfterEach };

    /// In the file.
    Span span;
    PaddedText opening;
    std::vector<Block> blocks;
    PaddedText closing;
    Commas commas = Commas::None;
    /// With the margin of its lines, where they start lines of text.
    Indentation indentation;

    /// The items of a list.
    std::vector<Line>& items() { return blocks.front().lines; }
};

bool breaks_line(std::string_view text);
/// Whole tokens without its comments, which then leaves it on one line.
std::string without_comments(std::string_view code);
/// Adds the comments among whole tokens.
void gather_comments(std::string_view code, std::vector<std::string>& into);
/// Adds the comments around a word, but not those in its text.
void gather_comments(const PaddedText& word, std::vector<std::string>& into);
/// Adds every comment of a line.
void gather_comments(const Line& line, std::vector<std::string>& into);
/// Comments as `above` holds them.
std::string comment_lines(std::span<const std::string> comments, const Indentation& indentation);

}  // namespace graphcal::ide::tables
