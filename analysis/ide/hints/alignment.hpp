// Keeps what lines up in the source lined up on the screen. A hint can only add to its line, so every
// line of a column is padded until that column has moved equally far in all of them.

#pragma once

#include <map>
#include <vector>

#include "analysis/ide/hints/hint.hpp"
#include "parser/source_file.hpp"

namespace graphcal::ide {

/// Where one line's part of a column begins.
struct Stop {
    /// The column of a comment at the end of the line.
    static constexpr size_t comment = SIZE_MAX;

    /// It must grow along a line.
    size_t column = 0;
    /// The start of the spaces before it, where its padding goes.
    Offset offset = 0;
    /// The screen cells in which its text starts and ends, without hints.
    size_t left = 0;
    size_t right = 0;
    /// More than one space, or a tab, stands between it and the text before it.
    bool spaced = false;
    bool tabbed = false;
};

/// Finds the stops of one line, from left to right.
class LineStops {
public:
    LineStops(const SourceFile& source, Offset on_line);

    bool holds(Offset offset) const { return line_.touches(offset); }
    /// Ignores text that is empty, lies on another line, or is out of order.
    void add(size_t column, Span text);
    void add_comment();

    std::vector<Stop> stops;

private:
    size_t cell_at(Offset offset);

    std::string_view text_;
    Span line_;
    Offset counted_until_;
    size_t cells_ = 0;
};

/// Counts where the stops of some lines begin and end.
class Edges {
public:
    void add(const std::vector<Stop>& stops);
    /// Whether another stop of its column starts where it does. Tabs are taken to line up, whatever their
    /// size.
    bool shares_left(const Stop& stop) const;
    bool shares_right(const Stop& stop) const;

private:
    std::map<std::pair<size_t, size_t>, size_t> lefts_;
    std::map<std::pair<size_t, size_t>, size_t> rights_;
};

/// Pads the lines of these stops, so that the hints move all the stops of a column alike.
void align(const SourceFile& source, std::vector<Stop> stops, Hints& hints);

/// The screen cells that the text of a line takes up to `offset`, and those that its hints add to that.
size_t source_width(const SourceFile& source, Offset offset);
size_t hints_width(const SourceFile& source, const Hints& hints, Offset offset);

Span line_at(const SourceFile& source, Offset offset);
/// Whether only spaces stand before `offset` on its line.
bool begins_line(const SourceFile& source, Offset offset);
/// Whether the line has a tab after its indentation.
bool has_inner_tab(const SourceFile& source, Offset on_line);
/// The least width from `cells` up that leaves the tabs after it as wide as they were.
size_t in_whole_tabs(size_t cells);

}  // namespace graphcal::ide
