#include "analysis/ide/tables/cell_texts.hpp"

#include <algorithm>
#include <map>

#include "analysis/edit/line_edits.hpp"
#include "analysis/ide/tables/editing/collection.hpp"
#include "analysis/ide/tables/editing/editor.hpp"
#include "parser/text/display_width.hpp"

namespace graphcal::ide::tables {
namespace {

/// A cell on its line, in display cells.
struct CellEdges {
    size_t start = 0;
    size_t end = 0;
};

std::vector<CellEdges> edges_in(std::string_view line) {
    std::vector<CellEdges> cells;
    for (size_t from = 0, end = 0; (end = line.find_first_of(":,;", from)) != std::string_view::npos;
         from = end + 1) {
        if (line[end] == ':') continue;
        cells.push_back({display_width(line.substr(0, line.find_first_not_of(' ', from))),
                         display_width(line.substr(0, end))});
    }
    return cells;
}

/// Takes what a cell gains from the spaces beside it, and gives them what it loses.
class Padding {
public:
    Padding(const SourceFile& source, Span declaration)
        : source_(source),
          first_line_(source.lines().line_of(declaration.start)),
          last_line_(source.lines().line_of(declaration.end)) {}

    void absorb(const TextEdit& cell) {
        const std::string_view text = source_.text();
        const int gain =
            static_cast<int>(display_width(cell.text)) - static_cast<int>(display_width(cell.span.of(text)));
        const Offset next = std::min(text.find_first_not_of(' ', cell.span.end), text.size());
        if (gain == 0 || next == text.size() || cell.span.of(text).find('\n') != std::string_view::npos)
            return;
        const std::uint32_t number = source_.lines().line_of(cell.span.start);
        const Span line = source_.line(number);
        if (text[next] == ':') return absorb_label(cell.span, next, gain);
        if (text[cell.span.end] != ',' && text[cell.span.end] != ';') return;
        const Align align = alignment_of(cell.span, number);
        if (align == Align::Right) {
            const Offset start = text.find_last_not_of(' ', cell.span.start - 1) + 1;
            shrink({start, cell.span.start}, gain, start == line.start ? least_margin(number) : 1);
        } else if (align == Align::Left) {
            const Offset end = std::min(text.find_first_not_of(' ', cell.span.end + 1), text.size());
            if (end < line.end) shrink({cell.span.end + 1, end}, gain, 1);
        }
    }

    bool overflows() const {
        return std::any_of(gaps_.begin(), gaps_.end(),
                           [](const auto& each) { return each.second.size < each.second.least; });
    }

    void add_edits(std::vector<TextEdit>& edits) const {
        for (const auto& [start, gap] : gaps_) {
            const size_t size = std::max(gap.size, gap.least);
            if (size != gap.span.size()) edits.push_back({gap.span, std::string(size, ' ')});
        }
    }

private:
    struct Spaces {
        Span span;
        int size = 0;
        int least = 0;
    };

    template <typename Visit>
    void for_each_neighbour(std::uint32_t number, Visit visit) const {
        constexpr std::uint32_t reach = 8;
        const std::uint32_t last = std::min(number + reach, last_line_);
        for (std::uint32_t each = std::max(number - std::min(number, reach), first_line_); each <= last;
             ++each) {
            if (each != number) visit(source_.line(each));
        }
    }

    void absorb_label(Span label, Offset colon, int gain) {
        const std::uint32_t number = source_.lines().line_of(label.start);
        std::vector<CellEdges> own = edges_in(source_.line(number).of(source_.text()));
        own.resize(std::min<size_t>(own.size(), 1));
        const Matches matches = matches_of(own, number);
        if (matches.starts + matches.ends == 0) return;
        const Offset first_cell = source_.text().find_first_not_of(' ', colon + 1);
        colon > label.end ? shrink({label.end, colon}, gain, 0) : shrink({colon + 1, first_cell}, gain, 1);
    }

    struct Matches {
        size_t starts = 0;
        size_t ends = 0;
    };

    Matches matches_of(const std::vector<CellEdges>& cells, std::uint32_t number) const {
        Matches matches;
        for_each_neighbour(number, [&](Span neighbour) {
            for (const CellEdges& other : edges_in(neighbour.of(source_.text()))) {
                for (const CellEdges& own : cells) {
                    matches.starts += other.start == own.start ? 1 : 0;
                    matches.ends += other.end == own.end ? 1 : 0;
                }
            }
        });
        return matches;
    }

    // A neighbour of another width shows which edge lines up. Without one, the other columns do.
    Align alignment_of(Span cell, std::uint32_t number) const {
        const Span line = source_.line(number);
        const CellEdges own{display_width(Span{line.start, cell.start}.of(source_.text())),
                            display_width(Span{line.start, cell.end}.of(source_.text()))};
        Matches matches = matches_of({own}, number);
        if (matches.starts + matches.ends == 0) return Align::AsTyped;
        if (matches.starts == matches.ends) matches = matches_of(edges_in(line.of(source_.text())), number);
        return matches.starts > matches.ends ? Align::Left : Align::Right;
    }

    int least_margin(std::uint32_t number) const {
        size_t least = margin_at(source_, source_.line(number).start).size();
        for_each_neighbour(number, [&](Span line) {
            const std::string_view text = line.of(source_.text());
            if (text.find(';') != std::string_view::npos && text.find('}') == std::string_view::npos)
                least = std::min(least, margin_at(source_, line.start).size());
        });
        return static_cast<int>(least);
    }

    void shrink(Span span, int by, int least) {
        const int size = static_cast<int>(span.size());
        if (size > 0)
            gaps_.try_emplace(span.start, Spaces{span, size, std::min(least, size)}).first->second.size -= by;
    }

    const SourceFile& source_;
    std::uint32_t first_line_;
    std::uint32_t last_line_;
    std::map<Offset, Spaces> gaps_;
};

std::vector<TextEdit> laid_out_anew(const Collection& table, const std::vector<TextEdit>& cells) {
    Editor editor(*table.file);
    EditableList list = editor.read(table.piece, table.node);
    auto next = cells.begin();
    const auto edit = [&](PaddedText& word, SyntaxNode node) {
        const Span span = table.span(node);
        std::vector<TextEdit> inside;
        for (; next != cells.end() && next->span.end <= span.end; ++next)
            inside.push_back({{next->span.start - span.start, next->span.end - span.start}, next->text});
        word.text = edited(word.text, inside);
    };
    for (Block& block : list.blocks) {
        if (block.slice.node) edit(block.slice.words[0], block.slice.node);
        for (Line& line : block.lines) {
            size_t column = 0;
            for (const SyntaxNode part : line.node.parts())
                part.is(Syntax::RowLabel) ? edit(line.words[0], part.part(0))
                                          : edit(line.cell(column++), part);
        }
    }
    editor.write(list);
    return std::move(editor.edits()[table.file->path()]);
}

}  // namespace

std::vector<TextEdit> keeping_alignment(File& file, size_t piece, std::vector<TextEdit> cells,
                                        Overflow overflow) {
    constexpr Offset long_table = 64 * 1024;
    sort_edits(cells);
    const Span declaration = file.source().pieces()[piece].span;
    Padding padding(file.source(), declaration);
    for (const TextEdit& cell : cells) padding.absorb(cell);
    const bool anew =
        overflow == Overflow::FitColumns || (overflow == Overflow::WidenColumn && padding.overflows());
    if (anew && declaration.size() < long_table) {
        const std::optional<Collection> table = Collection::declared(file, piece);
        if (table && table->is_table() &&
            table->span(table->node.child(Syntax::TableBody)).start < cells.front().span.start)
            return laid_out_anew(*table, cells);
    }
    padding.add_edits(cells);
    sort_edits(cells);
    return cells;
}

}  // namespace graphcal::ide::tables
