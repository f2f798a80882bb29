#include "analysis/ide/outline/structure.hpp"

#include <algorithm>

#include "parser/text/characters.hpp"

namespace graphcal::ide {
namespace {

// Only a table with `[...]` lines has more than one section.
std::vector<Span> sliced_sections(SyntaxNode body) {
    std::vector<Span> sections;
    for (const SyntaxNode line : body.parts()) {
        if (line.is(Syntax::SliceHeader)) sections.push_back(line.span());
        if (!sections.empty()) sections.back().end = line.span().end;
    }
    return sections;
}

bool is_opening_bracket(SyntaxNode node) {
    return node.is(Syntax::Token) && (node.text() == "{" || node.text() == "(" || node.text() == "[");
}

// What lies between a node's own brackets, if it ends with them.
std::optional<Span> bracketed_part(SyntaxNode node) {
    SyntaxNode opening;
    SyntaxNode last;
    for (const SyntaxNode child : node.children()) {
        if (is_opening_bracket(child)) opening = child;
        last = child;
    }
    if (!opening || !(last.is("}") || last.is(")") || last.is("]"))) return std::nullopt;
    return Span{opening.span().end, last.span().start};
}

class FoldFinder {
public:
    explicit FoldFinder(const SourceFile& source) : source_(source) {}

    std::vector<Fold> run() && {
        add_imports();
        for (size_t index = 0; index < source_.pieces().size(); ++index) add_piece(index);
        add_comments();
        std::stable_sort(found_.begin(), found_.end(),
                         [](const Fold& a, const Fold& b) { return a.first_line < b.first_line; });
        // Of those that start on one line the longest stays, and of those the innermost.
        std::vector<Fold> kept;
        for (const Fold& fold : found_) {
            if (kept.empty() || kept.back().first_line != fold.first_line) {
                kept.push_back(fold);
            } else if (fold.last_line >= kept.back().last_line) {
                kept.back() = {fold.hidden, fold.first_line, fold.last_line, kept.back().kind};
            }
        }
        return kept;
    }

private:
    std::uint32_t line_of(Offset offset) const { return source_.lines().line_of(offset); }

    std::string_view rest_of_line(Offset offset, std::string_view skipped) const {
        const std::string_view rest =
            Span{offset, std::max(offset, source_.line(line_of(offset)).end)}.of(source_.text());
        return rest.substr(std::min(rest.find_first_not_of(skipped), rest.size()));
    }

    void add(Span hidden, Fold::Kind kind = Fold::Kind::Code) {
        const std::uint32_t first = line_of(hidden.start);
        std::uint32_t last = line_of(hidden.end);
        if (last <= first) return;
        const std::string_view rest = rest_of_line(hidden.end, " \t;,)]}");
        if (!rest.empty() && !rest.starts_with("//")) --last;
        if (last > first) found_.push_back({hidden, first, last, kind});
    }

    void add_after_first_line(Span whole, Fold::Kind kind = Fold::Kind::Code) {
        add({source_.line(line_of(whole.start)).end, whole.end}, kind);
    }

    void add_imports() {
        const auto imports = [](const Piece& piece) {
            return piece.tree && piece.tree->root().is(Syntax::ImportDeclaration);
        };
        const std::vector<Piece>& pieces = source_.pieces();
        for (auto first = pieces.begin();
             (first = std::find_if(first, pieces.end(), imports)) != pieces.end();) {
            const auto end = std::find_if(first, pieces.end(), [&](const Piece& piece) {
                return !imports(piece) || piece.parent != first->parent;
            });
            add_after_first_line({first->span.start, std::prev(end)->span.end}, Fold::Kind::Imports);
            first = end;
        }
    }

    void add_piece(size_t index) {
        const Piece& piece = source_.pieces()[index];
        if (!piece.tree) return;
        const SyntaxNode root = piece.tree->root();
        Span whole = piece.kind == PieceKind::DagOpening ? dag_span(source_, index) : piece.span;
        if (line_of(whole.start) == line_of(whole.end)) return;
        // The name stays in sight, below any attributes.
        for (const SyntaxNode child : root.children()) {
            whole.start = piece.span.start + child.span().start;
            if (!child.is(Syntax::Attribute)) break;
        }
        add_after_first_line(whole);
        if (piece.kind == PieceKind::Declaration) add_brackets(root, piece.span.start);
    }

    void add_brackets(SyntaxNode node, Offset start) {
        const Span span = node.span().shifted(start);
        if (node.parts() == SyntaxNode::Children::end() || line_of(span.start) == line_of(span.end)) return;
        if (const std::optional<Span> inside = bracketed_part(node)) add(inside->shifted(start));
        if (node.is(Syntax::TableBody)) {
            for (const Span section : sliced_sections(node)) add_after_first_line(section.shifted(start));
        }
        for (const SyntaxNode part : node.parts()) add_brackets(part, start);
    }

    void add_comments() {
        const auto is_comment = [&](std::uint32_t line) {
            return rest_of_line(source_.line(line).start, " \t\xEF\xBB\xBF").starts_with("//");
        };
        for (std::uint32_t line = 0; line < source_.lines().count(); ++line) {
            if (!is_comment(line)) continue;
            const Offset start = source_.line(line).start;
            while (line + 1 < source_.lines().count() && is_comment(line + 1)) ++line;
            add_after_first_line({start, source_.line(line).end}, Fold::Kind::Comment);
        }
    }

    const SourceFile& source_;
    std::vector<Fold> found_;
};

void keep_outermost(std::vector<Fold>& all, size_t limit) {
    std::vector<std::pair<size_t, size_t>> by_depth;
    std::vector<std::uint32_t> open;
    for (const Fold& fold : all) {
        while (!open.empty() && open.back() < fold.first_line) open.pop_back();
        by_depth.emplace_back(open.size(), by_depth.size());
        open.push_back(fold.last_line);
    }
    std::sort(by_depth.begin(), by_depth.end());
    std::vector<Fold> kept;
    for (size_t each = 0; each < limit; ++each) kept.push_back(all[by_depth[each].second]);
    std::stable_sort(kept.begin(), kept.end(),
                     [](const Fold& a, const Fold& b) { return a.first_line < b.first_line; });
    all = std::move(kept);
}

// Between two tokens, a name or a number is preferred to punctuation.
SyntaxNode child_at_cursor(SyntaxNode node, Offset cursor) {
    SyntaxNode found;
    for (const SyntaxNode child : node.children()) {
        const Span span = child.span();
        if (span.start > cursor) break;
        if (span.empty() || span.end < cursor) continue;
        const bool after_word = found && !found.is(Syntax::Token) && !found.text().ends_with(';') &&
                                !is_letter_or_digit(child.text().front());
        if (!after_word) found = child;
    }
    return found;
}

// `a * b + c` is one flat node, in which `a * b` ends where the precedence drops.
void add_tighter_runs(SyntaxNode chain, Offset cursor, std::vector<Span>& into) {
    const auto level = [](std::string_view sign) {
        return sign == "||"                                ? 0
               : sign == "&&"                              ? 1
               : sign == "+" || sign == "-"                ? 3
               : sign == "*" || sign == "/" || sign == "%" ? 4
                                                           : 2;
    };
    const size_t first = into.size();
    int last_level = 0;
    Offset end = 0;
    for (const SyntaxNode child : chain.children()) {
        if (child.is(Syntax::Token)) {
            const int next = level(child.spelling());
            if (next < last_level && cursor <= end)
                into.insert(into.begin() + first, {chain.span().start, end});
            last_level = next;
        }
        end = child.span().end;
    }
}

// From the outside in, with offsets in the tree.
std::vector<Span> nested_spans(SyntaxNode node, Offset cursor) {
    std::vector<Span> spans;
    for (; node; node = child_at_cursor(node, cursor)) {
        spans.push_back(node.span());
        if (node.is(Syntax::BinaryExpression)) add_tighter_runs(node, cursor, spans);
        if (!node.is(Syntax::TableBody)) continue;
        const std::vector<Span> sections = sliced_sections(node);
        const auto around =
            std::find_if(sections.rbegin(), sections.rend(), [&](Span each) { return each.touches(cursor); });
        if (around != sections.rend()) spans.push_back(*around);
    }
    return spans;
}

}  // namespace

Span dag_span(const SourceFile& source, size_t opening) {
    const std::vector<Piece>& pieces = source.pieces();
    size_t next = opening + 1;
    while (next < pieces.size() && pieces[next].parent != Piece::top_level && pieces[next].parent >= opening)
        ++next;
    return {pieces[opening].span.start, pieces[next - 1].span.end};
}

std::vector<Fold> folds(const SourceFile& source, size_t limit) {
    std::vector<Fold> all = FoldFinder(source).run();
    if (all.size() > limit) keep_outermost(all, limit);
    return all;
}

std::vector<Span> selections(const SourceFile& source, Offset cursor) {
    std::vector<Span> spans;
    const auto widen = [&](Span span) {
        const Span inner = spans.empty() ? Span{cursor, cursor} : spans.back();
        if (span.start <= inner.start && inner.end <= span.end && span != inner) spans.push_back(span);
    };
    const std::vector<Piece>& pieces = source.pieces();
    size_t index = source.piece_from(cursor);
    if (index + 1 < pieces.size() && pieces[index + 1].span.start == cursor) ++index;
    if (index < pieces.size()) {
        const Piece& piece = pieces[index];
        if (piece.tree && piece.span.start <= cursor) {
            std::vector<Span> nested = nested_spans(piece.tree->root(), cursor - piece.span.start);
            for (; !nested.empty(); nested.pop_back()) widen(nested.back().shifted(piece.span.start));
        }
        widen(piece.span);
        for (size_t dag = piece.kind == PieceKind::DagOpening ? index : piece.parent; dag != Piece::top_level;
             dag = pieces[dag].parent) {
            widen(dag_span(source, dag));
        }
    }
    widen({0, static_cast<Offset>(source.text().size())});
    if (spans.empty()) spans.push_back({cursor, cursor});
    return spans;
}

}  // namespace graphcal::ide
