#include "analysis/ide/cells/sheet.hpp"

#include <algorithm>

namespace graphcal::ide {
namespace {

// Listing a long table's rows is the only step that costs more than the rows asked for, so the last
// such list is kept for as long as its tree lives.
std::shared_ptr<const TableView> shared_view(const TreePointer& tree, SyntaxNode table) {
    constexpr Offset long_table = 4096;
    struct Kept {
        std::weak_ptr<const SyntaxTree> tree;
        std::uint32_t index = 0;
        std::shared_ptr<const TableView> view;
    };
    static thread_local Kept kept;
    if (table.span().size() < long_table) return std::make_shared<const TableView>(table);
    if (kept.tree.lock() != tree || kept.index != table.index())
        kept = {tree, table.index(), std::make_shared<const TableView>(table)};
    return kept.view;
}

SyntaxNode first_line_of(const TableView::Section& section) {
    return section.slice ? section.slice : section.header ? section.header : section.rows.front();
}

// Gives the slots of a section's columns from left to right. It follows the header rather than
// counting it, so that a header that is still being typed is understood as far as it goes.
class SlotWalk {
public:
    SlotWalk(const std::vector<Sheet::Slot>& slots, SyntaxNode header)
        : slots_(slots), header_(header.parts()) {}

    std::optional<size_t> next() {
        const bool labelled = *header_ && !(*header_).is(Syntax::Placeholder);
        ++header_;
        if (!labelled || !in_own_axis_) ++begun_;
        if (begun_ > slots_.size()) return std::nullopt;
        const SyntaxNode entry = slots_[begun_ - 1].entry;
        in_own_axis_ = labelled && entry && !entry.is(Syntax::Placeholder);
        return begun_ - 1;
    }

private:
    const std::vector<Sheet::Slot>& slots_;
    SyntaxNode::Children header_;
    size_t begun_ = 0;
    bool in_own_axis_ = false;
};

}  // namespace

Sheet::Sheet(File& file, size_t piece, SyntaxNode table)
    : CollectionSyntax(file, piece, table), view_(shared_view(file.source().pieces()[piece].tree, table)) {
    const std::vector<Decl*>& decls = file.decls(piece);
    if (slots.empty() && root().child(Syntax::Table).index() == table.index() && !decls.empty() &&
        decls.front()->head().is_value())
        owner_ = decls.front();
}

void Sheet::collect(File& file, size_t piece, SyntaxNode node, Span range, std::vector<Sheet>& found) {
    const Offset start = file.source().pieces()[piece].span.start;
    if (node.is(Syntax::Table)) {
        found.push_back(Sheet(file, piece, node));
        for (const Line& line : found.back().lines(range)) collect(file, piece, line.node, range, found);
        return;
    }
    for (const SyntaxNode part : node.parts()) {
        const Span span = part.span().shifted(start);
        if (span.start > range.end) break;
        if (span.end >= range.start) collect(file, piece, part, range, found);
    }
}

std::vector<Sheet> Sheet::in(File& file, Span range) {
    const std::vector<Piece>& pieces = file.source().pieces();
    std::vector<Sheet> found;
    for (size_t piece = file.source().piece_from(range.start);
         piece < pieces.size() && pieces[piece].span.start <= range.end; ++piece) {
        const TreePointer& tree = pieces[piece].tree;
        if (tree && !tree->root().is(Syntax::IndexDeclaration) && tree->text.find('{') != std::string::npos)
            collect(file, piece, tree->root(), range, found);
    }
    return found;
}

std::optional<Sheet> Sheet::at(File& file, Offset cursor) {
    std::vector<Sheet> around = in(file, {cursor, cursor});
    if (around.empty()) return std::nullopt;
    return std::move(around.back());
}

std::vector<Sheet::Line> Sheet::lines(Span range) const {
    const std::vector<TableView::Section>& sections = view_->sections;
    auto section = std::partition_point(
        sections.begin(), sections.end(),
        [&](const TableView::Section& each) { return span(first_line_of(each)).start < range.start; });
    if (section != sections.begin()) --section;
    std::vector<Line> found;
    for (; section != sections.end() && span(first_line_of(*section)).start <= range.end; ++section) {
        const size_t number = section - sections.begin();
        if (section->header && span(section->header).touches(range))
            found.push_back({section->header, number, margin});
        const std::vector<SyntaxNode>& rows = section->rows;
        auto row = std::partition_point(rows.begin(), rows.end(),
                                        [&](SyntaxNode each) { return span(each).end < range.start; });
        for (; row != rows.end() && span(*row).start <= range.end; ++row)
            found.push_back({*row, number, static_cast<int>(row - rows.begin())});
    }
    return found;
}

std::vector<Sheet::Cell> Sheet::cells(const Line& line) const {
    SlotWalk walk(slots, view_->sections[line.section].header);
    std::vector<Cell> found;
    int column = 0;
    for (const SyntaxNode part : line.node.parts()) {
        if (part.is(Syntax::RowLabel)) {
            found.push_back({part.part(0), line.section, line.row, margin, std::nullopt});
        } else {
            found.push_back({part, line.section, line.row, column++, walk.next()});
        }
    }
    return found;
}

std::optional<Sheet::Cell> Sheet::cell_at(Offset cursor) const {
    if (!span().touches(cursor)) return std::nullopt;
    // A row that has no `;` yet takes in the spaces after it.
    const Offset typed =
        span().start + node.text().substr(0, cursor - span().start).find_last_not_of(" \t") + 1;
    const std::vector<Line> touched = lines({typed, cursor});
    if (touched.empty()) return std::nullopt;
    if (span(touched.back().node).end < cursor && !touched.back().node.child(";").missing())
        return std::nullopt;
    const std::vector<Cell> row = cells(touched.back());
    if (row.empty()) return std::nullopt;
    size_t passed = 0;
    for (const SyntaxNode child : touched.back().node.children()) {
        if ((child.is(",") || child.is(Syntax::RowLabel)) && span(child).end <= cursor) ++passed;
    }
    return row[std::min(passed, row.size() - 1)];
}

SyntaxNode Sheet::row_label(const Cell& cell) const {
    if (cell.row == margin) return {};
    const SyntaxNode first = view_->sections[cell.section].rows[cell.row].part(0);
    return first.is(Syntax::RowLabel) ? first.part(0) : SyntaxNode();
}

SyntaxNode Sheet::column_label(const Cell& cell) const {
    return cell.column == margin ? SyntaxNode() : view_->sections[cell.section].header.part(cell.column);
}

}  // namespace graphcal::ide
