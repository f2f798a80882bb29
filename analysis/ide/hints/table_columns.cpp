#include "analysis/ide/hints/table_columns.hpp"

#include <algorithm>

#include "analysis/ide/hints/alignment.hpp"

namespace graphcal::ide {
namespace {

// The rows' labels are column 0.
constexpr size_t first_value_column = 1;

struct TableLine {
    LineStops line;
    bool is_header = false;
    /// It begins with other text, such as the declaration, and need not be in line with the rows below.
    bool follows_text = false;
};

std::vector<TableLine> table_lines(const Sheet& sheet) {
    const SourceFile& source = sheet.file->source();
    std::vector<TableLine> lines;
    for (const Sheet::Line& row : sheet.lines(sheet.span())) {
        for (const Sheet::Cell& cell : sheet.cells(row)) {
            const Span span = sheet.span(cell.node);
            if (span.empty()) continue;
            if (lines.empty() || !lines.back().line.holds(span.start)) {
                lines.push_back({LineStops(source, span.start), row.row == Sheet::margin,
                                 lines.empty() && !begins_line(source, sheet.span(row.node).start)});
            }
            lines.back().line.add(cell.column + first_value_column, span);
        }
    }
    for (TableLine& each : lines) each.line.add_comment();
    return lines;
}

// The first values start together in most tables, so it takes a later column to show that they are laid out.
bool is_laid_out(const TableLine& each, const Edges& edges) {
    const size_t telling = each.follows_text ? 0 : first_value_column + 1;
    return std::any_of(each.line.stops.begin(), each.line.stops.end(), [&](const Stop& stop) {
        return stop.spaced ||
               (stop.column >= telling && (edges.shares_left(stop) || edges.shares_right(stop)));
    });
}

}  // namespace

bool align_table(const Sheet& sheet, Hints& hints) {
    const SourceFile& source = sheet.file->source();
    if (line_at(source, sheet.span().start).touches(sheet.span().end)) return false;
    const std::vector<TableLine> lines = table_lines(sheet);
    Edges edges;
    for (const TableLine& each : lines) edges.add(each.line.stops);
    std::vector<Stop> stops;
    bool has_columns = false;
    for (const TableLine& each : lines) {
        const bool laid_out = is_laid_out(each, edges);
        has_columns = has_columns || laid_out;
        // A row keeps its padding while an edit has it out of line.
        if (laid_out || !(each.is_header || each.follows_text))
            stops.insert(stops.end(), each.line.stops.begin(), each.line.stops.end());
    }
    if (has_columns) align(source, std::move(stops), hints);
    return has_columns;
}

bool overflows(const Sheet& sheet, const Hints& hints, size_t window_width) {
    if (window_width == 0) return false;
    const SourceFile& source = sheet.file->source();
    size_t written = 0;
    size_t drawn = 0;
    for (const Sheet::Line& row : sheet.lines(sheet.span())) {
        const Span span = sheet.span(row.node);
        if (span.empty()) continue;
        const size_t width = source_width(source, span.end);
        written = std::max(written, width);
        drawn = std::max(drawn, width + hints_width(source, hints, span.end - 1));
    }
    return written <= window_width && drawn > window_width;
}

}  // namespace graphcal::ide
