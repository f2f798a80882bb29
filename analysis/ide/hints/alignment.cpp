#include "analysis/ide/hints/alignment.hpp"

#include <algorithm>

#include "parser/text/display_width.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::ide {
namespace {

constexpr std::string_view blanks = " \t";

size_t drawn_width(const Hint& hint) {
    return display_width(hint.label) + (hint.gap == Hint::Gap::None ? 0 : 1);
}

size_t cells_after(size_t cells, std::string_view text) {
    constexpr size_t usual_tab = 4;
    for (size_t tab = text.find('\t'); tab != std::string_view::npos; tab = text.find('\t')) {
        cells = (cells + display_width(text.substr(0, tab))) / usual_tab * usual_tab + usual_tab;
        text.remove_prefix(tab + 1);
    }
    return cells + display_width(text);
}

// VS Code's gap is a third of the font's size, so it becomes a space of the label. The gap after a row's
// number may stay, as every line of its table has one.
void make_widths_exact(const SourceFile& source, Span line, Hints& hints) {
    const bool has_tabs = has_inner_tab(source, line.start);
    for (auto each = hints.lower_bound(line.start); each != hints.end() && each->first < line.end; ++each) {
        Hint& hint = each->second;
        if (hint.gap == Hint::Gap::Before) {
            hint.label.insert(0, 1, ' ');
            hint.gap = Hint::Gap::None;
        }
        if (has_tabs) hint.label.append(in_whole_tabs(drawn_width(hint)) - drawn_width(hint), ' ');
    }
}

void pad(Offset offset, size_t cells, Hints& hints) {
    const auto after = hints.upper_bound(offset);
    if (after != hints.begin() && std::prev(after)->first == offset) {
        std::prev(after)->second.label.append(cells, ' ');
    } else {
        hints.emplace_hint(after, offset,
                           Hint{offset, Hint::Kind::Padding, std::string(cells, ' '), Hint::Gap::None});
    }
}

/// How far the hints before some place in a line have moved its text.
struct Shift {
    Offset counted_until = 0;
    size_t cells = 0;

    size_t advance_past(Offset offset, const Hints& hints) {
        for (auto each = hints.lower_bound(counted_until); each != hints.end() && each->first <= offset;
             ++each)
            cells += drawn_width(each->second);
        counted_until = offset + 1;
        return cells;
    }
};

}  // namespace

LineStops::LineStops(const SourceFile& source, Offset on_line)
    : text_(source.text()), line_(line_at(source, on_line)), counted_until_(line_.start) {}

size_t LineStops::cell_at(Offset offset) {
    cells_ = cells_after(cells_, Span{counted_until_, offset}.of(text_));
    counted_until_ = offset;
    return cells_;
}

void LineStops::add(size_t column, Span text) {
    if (text.empty() || !holds(text.start) || text.start < counted_until_ ||
        (!stops.empty() && column <= stops.back().column))
        return;
    const std::string_view before = Span{line_.start, text.start}.of(text_);
    const size_t last = before.find_last_not_of(blanks);
    const std::string_view gap = last == std::string_view::npos ? "" : before.substr(last + 1);
    const bool tabbed = gap.find('\t') != std::string_view::npos;
    const size_t left = cell_at(text.start);
    stops.push_back({.column = column,
                     .offset = text.start - static_cast<Offset>(gap.size()),
                     .left = left,
                     .right = cells_after(left, Span{text.start, std::min(text.end, line_.end)}.of(text_)),
                     .spaced = gap.size() > 1 || tabbed,
                     .tabbed = tabbed});
}

void LineStops::add_comment() {
    const std::string_view until_end = text_.substr(0, line_.end);
    if (until_end.find("//", counted_until_) == std::string_view::npos) return;
    Offset code_end = counted_until_;
    for (Token token = next_token(until_end, code_end); token.kind != TokenKind::End;
         token = next_token(until_end, code_end))
        code_end = token.span.end;
    if (const size_t start = until_end.find("//", code_end); start != std::string_view::npos)
        add(Stop::comment, {static_cast<Offset>(start), static_cast<Offset>(start + 2)});
}

void Edges::add(const std::vector<Stop>& stops) {
    for (const Stop& stop : stops) {
        ++lefts_[{stop.column, stop.left}];
        ++rights_[{stop.column, stop.right}];
    }
}

bool Edges::shares_left(const Stop& stop) const {
    return stop.tabbed || lefts_.at({stop.column, stop.left}) > 1;
}

bool Edges::shares_right(const Stop& stop) const {
    return rights_.at({stop.column, stop.right}) > 1;
}

void align(const SourceFile& source, std::vector<Stop> stops, Hints& hints) {
    std::stable_sort(stops.begin(), stops.end(),
                     [](const Stop& a, const Stop& b) { return a.column < b.column; });
    std::map<Offset, Shift> lines;
    const auto shift_of = [&](const Stop& stop) -> Shift& {
        const Span line = line_at(source, stop.offset);
        const auto [known, is_new] = lines.try_emplace(line.start, Shift{line.start});
        if (is_new) make_widths_exact(source, line, hints);
        return known->second;
    };
    for (auto first = stops.begin(); first != stops.end();) {
        const auto last =
            std::find_if(first, stops.end(), [&](const Stop& stop) { return stop.column != first->column; });
        size_t furthest = 0;
        for (auto stop = first; stop != last; ++stop)
            furthest = std::max(furthest, shift_of(*stop).advance_past(stop->offset, hints));
        for (; first != last; ++first) {
            Shift& shift = shift_of(*first);
            if (shift.cells < furthest) pad(first->offset, furthest - shift.cells, hints);
            shift.cells = furthest;
        }
    }
}

size_t source_width(const SourceFile& source, Offset offset) {
    return cells_after(0, Span{line_at(source, offset).start, offset}.of(source.text()));
}

size_t hints_width(const SourceFile& source, const Hints& hints, Offset offset) {
    return Shift{line_at(source, offset).start}.advance_past(offset, hints);
}

Span line_at(const SourceFile& source, Offset offset) {
    return source.line(source.lines().line_of(offset));
}

bool begins_line(const SourceFile& source, Offset offset) {
    const std::string_view before = source.text().substr(0, offset);
    const size_t last = before.find_last_not_of(blanks);
    return last == std::string_view::npos || before[last] == '\n' || before[last] == '\r';
}

bool has_inner_tab(const SourceFile& source, Offset on_line) {
    const std::string_view line = line_at(source, on_line).of(source.text());
    return line.find('\t', line.find_first_not_of(blanks)) != std::string_view::npos;
}

size_t in_whole_tabs(size_t cells) {
    // The usual sizes of a tab all divide this.
    constexpr size_t widest_tab = 8;
    return (cells + widest_tab - 1) / widest_tab * widest_tab;
}

}  // namespace graphcal::ide
