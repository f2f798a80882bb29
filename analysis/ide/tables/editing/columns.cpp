#include "analysis/ide/tables/editing/columns.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include "parser/text/display_width.hpp"

namespace graphcal::ide::tables {
namespace {

/// With its space.
constexpr int colon_width = 2;

/// A word on its line, in display cells.
struct PlacedWord {
    PaddedText* word = nullptr;
    /// How far its line reaches so far.
    int* reach = nullptr;
    int before = 0;
    int width = 0;
    bool in_header = false;
    /// It is the first word, such as a label, which needs no help to stay at the margin.
    bool leads = false;

    int space() const { return static_cast<int>(word->space.size()); }
    int start() const { return before + space(); }
    int end() const { return start() + width; }
};
using Column = std::vector<PlacedWord>;

template <typename Measure>
int most(const Column& column, Measure measure) {
    int found = std::invoke(measure, column.front());
    for (const PlacedWord& each : column) found = std::max(found, std::invoke(measure, each));
    return found;
}

int least_space(const Column& column) {
    return -most(column, [](const PlacedWord& each) { return -each.space(); });
}

bool is_padded(const Column& column) {
    return most(column, &PlacedWord::space) > least_space(column);
}

bool fills_one_line(const Block& block, size_t number) {
    const Line& line = block.lines[number];
    // The first slot starts its declaration, and so has nothing before it.
    const bool starts = line.starts_line() || (line.node.is(Syntax::Slot) && line.space.empty());
    const bool ends = number + 1 == block.lines.size() || block.lines[number + 1].starts_line();
    return starts && ends && std::none_of(line.words.begin(), line.words.end(), [](const PaddedText& word) {
               return word.space.find_first_not_of(' ') != std::string::npos || breaks_line(word.text);
           });
}

// Visits the words of the lines that can be aligned, column by column, and the remarks last.
template <typename Visit>
void for_each_column(Block& block, Visit visit) {
    std::vector<Line*> lines;
    size_t count = 0;
    for (size_t number = 0; number < block.lines.size(); ++number) {
        if (!fills_one_line(block, number)) continue;
        lines.push_back(&block.lines[number]);
        count = std::max(count, lines.back()->words.size());
    }
    std::vector<int> reaches(lines.size());
    if (block.header_offset && !lines.empty() && lines[0]->role == Line::Role::Header)
        reaches[0] = -colon_width;
    Column column;
    for (size_t position = 0; position <= count; ++position) {
        column.clear();
        for (size_t number = 0; number < lines.size(); ++number) {
            Line& line = *lines[number];
            if (position < count && position >= line.words.size()) continue;
            PaddedText& word = position < count ? line.words[position] : line.remark;
            if (word.text.empty() || word.space.find('\t') != std::string::npos) continue;
            column.push_back({&word, &reaches[number], reaches[number],
                              static_cast<int>(display_width(word.text)), line.role == Line::Role::Header,
                              position == 0});
        }
        if (!column.empty()) visit(column);
        for (const PlacedWord& each : column) *each.reach = each.end();
    }
}

// The most words that have one edge in common. A header joins them, but does not choose them.
Column in_line(const Column& column, int (PlacedWord::*edge)() const) {
    std::map<int, size_t> votes;
    for (const PlacedWord& each : column) votes[(each.*edge)()] += each.in_header ? 1 : 2;
    const int chosen = std::max_element(votes.begin(), votes.end(), [](const auto& a, const auto& b) {
                           return a.second < b.second;
                       })->first;
    Column group;
    std::copy_if(column.begin(), column.end(), std::back_inserter(group),
                 [&](const PlacedWord& each) { return (each.*edge)() == chosen; });
    return group;
}

size_t row_count(const Column& column) {
    return column.size() - (column.front().in_header ? 1 : 0);
}

class ColumnFinder {
public:
    explicit ColumnFinder(DefaultAlignment default_alignment) : default_alignment_(default_alignment) {}

    void look_at(const Column& column) {
        const std::string& text = column.front().word->text;
        if (text == ":" || text == "=>" || text == "," || text == ";" || text.starts_with("//")) {
            punctuation(column);
        } else {
            words(column);
        }
    }

    void mark() {
        const bool to_the_left = default_alignment_ == DefaultAlignment::Slots || (any_left_ && !any_right_);
        for (const Column& column : either_way_) to_the_left ? left(column) : right(column);
        for (const auto& [column, align, space] : found_) {
            for (const PlacedWord& each : column) {
                each.word->align = align;
                each.word->space.assign(space, ' ');
            }
        }
    }

private:
    struct Found {
        Column column;
        Align align = Align::AsTyped;
        int space = 0;
    };

    void left(const Column& group) { found_.push_back({group, Align::Left, least_space(group)}); }

    void right(const Column& group) {
        const int before = most(group, &PlacedWord::before);
        const int clear = group.front().end() - before - most(group, &PlacedWord::width);
        if (clear > 0 || (clear == 0 && before == 0) || clear == least_space(group))
            return found_.push_back({group, Align::Right, clear});
        found_.push_back({group, Align::Tight, least_space(group)});
    }

    void words(const Column& column) {
        const Column by_start = in_line(column, &PlacedWord::start);
        const Column by_end = in_line(column, &PlacedWord::end);
        const Column& group = by_end.size() > by_start.size() ? by_end : by_start;
        const bool whole =
            row_count(group) == row_count(column) && default_alignment_ != DefaultAlignment::List;
        if (!whole && !(is_padded(group) && 2 * group.size() > column.size())) return;
        if (by_end.size() > by_start.size()) {
            any_right_ = true;
            right(by_end);
        } else if (group.front().leads) {
            return;
        } else if (by_start.size() > by_end.size() || default_alignment_ == DefaultAlignment::List) {
            any_left_ = any_left_ || group.front().start() > 0;
            left(by_start);
        } else {
            either_way_.push_back(group);
        }
    }

    void punctuation(const Column& column) {
        const PlacedWord& first = column.front();
        const Column rows(column.begin() + (first.in_header ? 1 : 0), column.end());
        if (rows.empty()) return;
        const bool is_colon = first.word->text == ":";
        const bool header_in_line = first.in_header && first.start() == most(rows, &PlacedWord::start);
        const bool by_default =
            is_colon && header_in_line && default_alignment_ == DefaultAlignment::SlotTable;
        if (in_line(rows, &PlacedWord::start).size() == rows.size() && (is_padded(rows) || by_default)) {
            left(header_in_line ? column : rows);
        } else if (is_colon && header_in_line) {
            found_.push_back({{first}, Align::Left, 0});
        }
    }

    DefaultAlignment default_alignment_;
    std::vector<Found> found_;
    std::vector<Column> either_way_;
    bool any_left_ = false;
    bool any_right_ = false;
};

size_t width_of(const Line& line) {
    size_t width = 0;
    for (const PaddedText& word : line.words) width += word.space.size() + display_width(word.text);
    return width;
}

void pad_column(const Column& column) {
    Column marked;
    std::copy_if(column.begin(), column.end(), std::back_inserter(marked),
                 [](const PlacedWord& each) { return each.word->align != Align::AsTyped; });
    if (marked.empty()) return;
    const Align align = marked.front().word->align;
    // A header's colon follows the longest label, though the other colons keep to their own.
    const int start = most(marked.front().word->text == ":" ? column : marked, &PlacedWord::start);
    const int end =
        align == Align::Tight ? most(marked, &PlacedWord::end) : start + most(marked, &PlacedWord::width);
    for (const PlacedWord& each : marked)
        each.word->space.assign((align == Align::Left ? start : end - each.width) - each.before, ' ');
}

}  // namespace

void detect_columns(Block& block, DefaultAlignment default_alignment) {
    block.header_offset = default_alignment == DefaultAlignment::Table && block.has_header() &&
                          block.lines.size() > 1 && block.lines[1].words[0].text.empty() &&
                          width_of(block.lines[0]) == width_of(block.lines[1]) + colon_width;
    ColumnFinder finder(default_alignment);
    for_each_column(block, [&](const Column& column) { finder.look_at(column); });
    finder.mark();
}

void make_room(Block& block, Line& added) {
    constexpr size_t least_gap = 2;
    for (size_t column = 0; column < added.cell_count(); ++column) {
        const bool is_left = added.cell(column).align == Align::Left;
        const size_t padded = is_left ? column + 1 : column;
        if (padded == added.cell_count() || added.cell(padded).align == Align::AsTyped) continue;
        std::vector<PaddedText*> words{&added.cell(padded)};
        size_t widest = 0;
        for (Line& line : block.lines) {
            if (line.cell_count() != added.cell_count() || line.cell(padded).align == Align::AsTyped)
                continue;
            widest = std::max<size_t>(widest, display_width(line.cell(column).text));
            words.push_back(&line.cell(padded));
        }
        const size_t width = display_width(added.cell(column).text);
        const size_t gap = added.cell(padded).space.size();
        if (width <= widest || gap <= least_gap) continue;
        for (PaddedText* word : words)
            word->space.assign(gap - std::min(width - widest, gap - least_gap), ' ');
    }
}

void pad_columns(Block& block) {
    for_each_column(block, pad_column);
}

}  // namespace graphcal::ide::tables
