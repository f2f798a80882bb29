#include "analysis/migration/columns.hpp"

#include <algorithm>

#include "parser/text/display_width.hpp"

namespace graphcal::migration {
namespace {

/// A row of a table that has a line to itself.
struct Line {
    Offset start = 0;
    std::vector<Span> cells;
    std::int64_t padding = 0;
};

class Aligner {
public:
    Aligner(std::string_view text, const std::vector<TextEdit>& edits) : text_(text), edits_(edits) {}

    void table(SyntaxNode body, Offset piece) {
        std::vector<Line> lines;
        size_t columns = 0;
        for (const SyntaxNode row : body.parts()) {
            const Span span = row.span().shifted(piece);
            const Offset start = text_.find_last_of("\r\n", span.start) + 1;
            if (row.is(Syntax::SliceHeader) || text_.find_first_not_of(" \t", start) != span.start ||
                span.of(text_).find_first_of("\r\n") != std::string_view::npos)
                continue;
            Line& line = lines.emplace_back(Line{start});
            for (const SyntaxNode cell : row.parts()) {
                if (!cell.is(Syntax::RowLabel)) line.cells.push_back(cell.span().shifted(piece));
            }
            columns = std::max(columns, line.cells.size());
        }
        std::erase_if(lines, [&](const Line& line) { return line.cells.size() < columns; });
        for (size_t each = 0; lines.size() > 1 && each < columns; ++each) column(lines, each);
    }

    std::vector<TextEdit> paddings;

private:
    static std::int64_t width(std::string_view text) {
        return static_cast<std::int64_t>(display_width(text));
    }
    std::int64_t width_up_to(const Line& line, Offset offset) const {
        return width(Span{line.start, offset}.of(text_));
    }

    // By how many display cells a line grows through the edits that start before `limit`.
    std::int64_t growth(const Line& line, Offset limit) const {
        std::int64_t total = line.padding;
        auto edit = std::partition_point(edits_.begin(), edits_.end(),
                                         [&](const TextEdit& each) { return each.span.start < line.start; });
        for (; edit != edits_.end() && edit->span.start < limit; ++edit)
            total += width(edit->text) - width(edit->span.of(text_));
        return total;
    }

    void column(std::vector<Line>& lines, size_t index) {
        const auto line_up = [&](Offset Span::*edge) {
            return std::all_of(lines.begin(), lines.end(), [&](const Line& line) {
                return width_up_to(line, line.cells[index].*edge) ==
                       width_up_to(lines.back(), lines.back().cells[index].*edge);
            });
        };
        const bool by_start = line_up(&Span::start);
        const bool by_end = !by_start && line_up(&Span::end);
        const bool is_padded = std::any_of(lines.begin(), lines.end(), [&](const Line& line) {
            const Offset start = line.cells[index].start;
            return text_.find_first_not_of(" \t", line.start) < start &&
                   text_.substr(0, start).ends_with("  ");
        });
        if (!by_start && !by_end && !is_padded) return;

        std::vector<std::int64_t> growths;
        growths.reserve(lines.size());
        // What is inserted at the end of a cell is part of it.
        for (const Line& line : lines)
            growths.push_back(growth(line, by_end ? line.cells[index].end + 1 : line.cells[index].start));
        const std::int64_t most = *std::max_element(growths.begin(), growths.end());
        for (size_t each = 0; each < lines.size(); ++each) {
            if (growths[each] == most) continue;
            const Offset at = lines[each].cells[index].start;
            paddings.push_back({{at, at}, std::string(most - growths[each], ' ')});
            lines[each].padding += most - growths[each];
        }
    }

    std::string_view text_;
    const std::vector<TextEdit>& edits_;
};

}  // namespace

void keep_columns(const SourceFile& source, std::vector<TextEdit>& edits) {
    Aligner aligner(source.text(), edits);
    for (const Piece& piece : source.pieces()) {
        for (std::uint32_t index = 0; piece.tree && index < piece.tree->entries.size(); ++index) {
            const SyntaxNode node(piece.tree.get(), index);
            if (node.is(Syntax::TableBody)) aligner.table(node, piece.span.start);
        }
    }
    // Spaces go before whatever else starts at their place, and never inside what is replaced.
    std::vector<TextEdit> all = std::move(aligner.paddings);
    all.insert(all.end(), edits.begin(), edits.end());
    std::stable_sort(all.begin(), all.end(),
                     [](const auto& a, const auto& b) { return a.span.start < b.span.start; });
    edits.clear();
    for (TextEdit& edit : all) {
        if (edits.empty() || edits.back().span.end < edit.span.start) {
            edits.push_back(std::move(edit));
        } else if (edits.back().span.end == edit.span.start) {
            edits.back().span.end = edit.span.end;
            edits.back().text += edit.text;
        }
    }
}

}  // namespace graphcal::migration
