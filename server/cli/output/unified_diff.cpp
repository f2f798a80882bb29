#include "server/cli/output/unified_diff.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>
#include <vector>

namespace graphcal::cli {
namespace {

constexpr int context = 3;
/// A search that has made this many changes keeps its best path and starts afresh from there, which
/// bounds the work when nearly every line differs.
constexpr int patience = 256;

using Lines = std::vector<std::string_view>;

/// A line number on each side.
struct Point {
    int before = 0;
    int after = 0;
};

Lines lines_of(std::string_view text) {
    Lines lines;
    while (!text.empty()) {
        lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
        text.remove_prefix(lines.back().size());
    }
    return lines;
}

/// The lines of one side that the other has too; no others can match.
struct Candidates {
    Candidates(const Lines& side, const Lines& other) {
        const std::unordered_set<std::string_view> present(other.begin(), other.end());
        for (size_t number = 0; number < side.size(); ++number) {
            if (!present.contains(side[number])) continue;
            lines.push_back(side[number]);
            numbers.push_back(static_cast<int>(number));
        }
    }
    int size() const { return static_cast<int>(lines.size()); }

    Lines lines;
    std::vector<int> numbers;
};

// One round of Myers' greedy search. Adds the matches it passes, and returns where it stopped.
Point search_from(Point origin, const Candidates& before, const Candidates& after,
                  std::vector<Point>& matches) {
    struct Path {
        Point start;
        Point end;
        int parent = -1;
        int progress() const { return end.before + end.after; }
    };
    std::vector<Path> paths;
    int best = 0;
    const auto finished = [&](Point at) { return at.before >= before.size() || at.after >= after.size(); };
    const auto extend = [&](Point start, int parent) {
        Point end = start;
        while (!finished(end) && before.lines[end.before] == after.lines[end.after]) {
            end = {end.before + 1, end.after + 1};
        }
        paths.push_back({start, end, parent});
        if (paths.back().progress() > paths[best].progress()) best = static_cast<int>(paths.size()) - 1;
    };
    extend(origin, -1);
    for (int changes = 1; changes <= patience && !finished(paths[best].end); ++changes) {
        const int previous = static_cast<int>(paths.size()) - changes;
        for (int removals = 0; removals <= changes; ++removals) {
            const int added = previous + removals;
            const int removed = added - 1;
            if (removals == 0 ||
                (removals < changes && paths[removed].end.before < paths[added].end.before)) {
                extend({paths[added].end.before, paths[added].end.after + 1}, added);
            } else {
                extend({paths[removed].end.before + 1, paths[removed].end.after}, removed);
            }
        }
    }
    const auto known = static_cast<std::ptrdiff_t>(matches.size());
    for (int step = best; step >= 0; step = paths[step].parent) {
        for (Point at = paths[step].end; at.before > paths[step].start.before;) {
            matches.push_back({before.numbers[--at.before], after.numbers[--at.after]});
        }
    }
    std::reverse(matches.begin() + known, matches.end());
    return paths[best].end;
}

struct ChangedLines {
    Point start;
    Point end;
};

std::vector<ChangedLines> changes_between(const Lines& old_lines, const Lines& new_lines) {
    const Candidates before(old_lines, new_lines);
    const Candidates after(new_lines, old_lines);
    std::vector<Point> matches;
    for (Point at; at.before < before.size() && at.after < after.size();) {
        at = search_from(at, before, after, matches);
    }
    matches.push_back({static_cast<int>(old_lines.size()), static_cast<int>(new_lines.size())});
    std::vector<ChangedLines> changes;
    Point at;
    for (const Point match : matches) {
        if (match.before > at.before || match.after > at.after) changes.push_back({at, match});
        at = {match.before + 1, match.after + 1};
    }
    return changes;
}

std::string line_range(int first, int last) {
    return fmt::format("{},{}", first == last ? first : first + 1, last - first);
}

}  // namespace

std::string unified_diff(std::string_view path, std::string_view before, std::string_view after,
                         Colour colour) {
    if (before == after) return {};
    const Lines old_lines = lines_of(before);
    const Lines new_lines = lines_of(after);
    const std::vector<ChangedLines> changes = changes_between(old_lines, new_lines);

    std::string out;
    const auto write = [&](std::string_view style, std::string_view mark, std::string_view text) {
        out += colour == Colour::On && !style.empty()
                   ? fmt::format("\x1b[{}m{}{}\x1b[0m\n", style, mark, text)
                   : fmt::format("{}{}\n", mark, text);
    };
    const auto write_lines = [&](std::string_view style, std::string_view mark, const Lines& lines, int first,
                                 int last) {
        for (; first < last; ++first) {
            const bool ended = lines[first].ends_with('\n');
            write(style, mark, lines[first].substr(0, lines[first].size() - (ended ? 1 : 0)));
            if (!ended) out += "\\ No newline at end of file\n";
        }
    };
    // A tab tells `patch` where a name with spaces ends.
    const std::string name = fmt::format("{}{}", path, path.find(' ') == std::string_view::npos ? "" : "\t");
    write("1", "--- ", name);
    write("1", "+++ ", name);
    for (auto first = changes.begin(); first != changes.end();) {
        auto last = first;
        while (last + 1 != changes.end() && last[1].start.before - last->end.before <= 2 * context) ++last;
        const int lead = std::min(context, first->start.before);
        const int tail = std::min(context, static_cast<int>(old_lines.size()) - last->end.before);
        int at = first->start.before - lead;
        write("36", "@@ ",
              fmt::format("-{} +{} @@", line_range(at, last->end.before + tail),
                          line_range(first->start.after - lead, last->end.after + tail)));
        for (; first <= last; ++first) {
            write_lines("", " ", old_lines, at, first->start.before);
            write_lines("31", "-", old_lines, first->start.before, first->end.before);
            write_lines("32", "+", new_lines, first->start.after, first->end.after);
            at = first->end.before;
        }
        write_lines("", " ", old_lines, at, at + tail);
    }
    return out;
}

}  // namespace graphcal::cli
