// Lays out a file piece by piece: the declarations, the dags around them and the gaps between them.

#include "formatter/formatter.hpp"

#include <algorithm>

#include "formatter/equivalence.hpp"
#include "formatter/layout.hpp"

namespace graphcal {
namespace {

class FileFormatter {
public:
    explicit FileFormatter(const SourceFile& file)
        : file_(file), pieces_(file.pieces()), newline_(newline_of(file)), kept_as_typed_(pieces_.size()) {
        for (size_t index = 0; index < pieces_.size(); ++index) {
            if (pieces_[index].kind != PieceKind::DagClosing || !has_unplaced_comment(index)) continue;
            std::fill(kept_as_typed_.begin() + pieces_[index].parent + 1, kept_as_typed_.begin() + index + 1,
                      true);
        }
    }

    Formatted whole() {
        const std::string_view text = file_.text();
        result_.replaced = {0, static_cast<Offset>(text.size())};
        result_.text.reserve(text.size());
        result_.text = text.substr(0, line_start(file_, 0));
        Gap top(gap_before(0));
        top.lower_trailing();
        for (const std::string_view comment : top.leading) result_.text.append(comment).append(newline_);
        if (!pieces_.empty()) {
            write_pieces(0, pieces_.size());
            Gap bottom(gap_before(pieces_.size()));
            bottom.blank_line = false;
            write_gap(bottom, 0);
        }
        if (!pieces_.empty() || top.leading.empty()) result_.text += newline_;
        return finished();
    }

    Formatted part(size_t first, size_t last) {
        result_.replaced = {pieces_[first].span.start, pieces_[last - 1].span.end};
        const Span indentation{line_start(file_, result_.replaced.start), result_.replaced.start};
        if (!kept_as_typed_[first] &&
            indentation.of(file_.text()).find_first_not_of(" \t") == std::string_view::npos) {
            result_.replaced.start = indentation.start;
            result_.text.append(margin_of(first), ' ');
        }
        write_pieces(first, last);
        return finished();
    }

private:
    Formatted finished() {
        result_.text = with_line_ends_of(result_.replaced.of(file_.text()), std::move(result_.text));
        return std::move(result_);
    }

    std::string_view gap_before(size_t index) const {
        const Offset start = index == 0 ? 0 : pieces_[index - 1].span.end;
        return file_.text()
            .substr(0, index < pieces_.size() ? pieces_[index].span.start : SIZE_MAX)
            .substr(start);
    }

    /// Whether a dag has a comment in its opening or at its end, which belongs to no declaration.
    bool has_unplaced_comment(size_t closing) const {
        const Gap gap(gap_before(closing));
        const size_t opening = pieces_[closing].parent;
        return !gap.leading.empty() || (opening + 1 == closing && gap.has_comments()) ||
               holds_comment(pieces_[opening].tree->text);
    }

    size_t margin_of(size_t index) const {
        size_t depth = 0;
        for (auto dag = pieces_[index].parent; dag != Piece::top_level; dag = pieces_[dag].parent) ++depth;
        return indent_width * (pieces_[index].kind == PieceKind::DagClosing ? depth - 1 : depth);
    }

    void new_line(size_t margin) { result_.text.append(newline_).append(margin, ' '); }

    /// Up to the end of the gap's last comment.
    void write_gap(const Gap& gap, size_t margin) {
        if (!gap.trailing.empty()) result_.text.append(" ").append(gap.trailing);
        if (gap.blank_line) new_line(0);
        for (const std::string_view comment : gap.leading) {
            new_line(margin);
            result_.text += comment;
        }
    }

    void write_gap_before(size_t index) {
        if (kept_as_typed_[index]) {
            result_.text += as_typed(gap_before(index), newline_);
            return;
        }
        const bool opens = pieces_[index - 1].kind == PieceKind::DagOpening;
        const bool closes = pieces_[index].kind == PieceKind::DagClosing;
        if (opens && closes) return;
        Gap gap(gap_before(index));
        if (opens) gap.lower_trailing();
        const size_t margin = margin_of(index);
        gap.blank_line = !opens && !closes && (gap.blank_line || !gap.leading.empty());
        write_gap(gap, margin);
        new_line(margin);
    }

    void write_pieces(size_t first, size_t last) {
        for (size_t index = first; index < last; ++index) {
            if (index > first) write_gap_before(index);
            const Piece& piece = pieces_[index];
            if (!piece.tree || piece.tree->root().is(Syntax::MultiDeclaration)) {
                result_.text += piece.span.of(file_.text());
            } else {
                const std::optional<std::string> text = laid_out(index);
                result_.text += text ? *text : as_typed(piece.tree->text, newline_);
            }
        }
    }

    std::optional<std::string> laid_out(size_t index) {
        const Piece& piece = pieces_[index];
        const bool opening = piece.kind == PieceKind::DagOpening;
        if (kept_as_typed_[opening ? index + 1 : index]) return std::nullopt;
        const std::string_view beside = Gap(gap_before(index + 1)).trailing;
        std::optional<std::string> text = Layout(*piece.tree, newline_).declaration(margin_of(index), beside);
        if (!text || *text == piece.tree->text) return text;
        if (same_syntax(*piece.tree, *(opening ? parse_dag_opening(*text) : parse_declaration(*text))))
            return text;
        result_.refused.push_back(piece.span);
        return std::nullopt;
    }

    const SourceFile& file_;
    const std::vector<Piece>& pieces_;
    std::string_view newline_;
    /// The pieces inside a dag that is left as typed, and its closing brace.
    std::vector<bool> kept_as_typed_;
    Formatted result_;
};

bool well_formed(const SourceFile& file, size_t first, size_t last) {
    return file.nesting_errors().empty() &&
           std::all_of(file.pieces().begin() + first, file.pieces().begin() + last,
                       [](const Piece& piece) { return !piece.tree || piece.tree->errors.empty(); });
}

}  // namespace

std::vector<TextEdit> Formatted::edits(const SourceFile& file) const {
    return spacing_edits(replaced.of(file.text()), text, replaced.start);
}

std::optional<Formatted> format_file(const SourceFile& file) {
    if (!well_formed(file, 0, file.pieces().size())) return std::nullopt;
    return FileFormatter(file).whole();
}

std::optional<Formatted> format_range(const SourceFile& file, Span range) {
    // A selection of whole lines ends where the next declaration starts, and does not mean that one.
    const Span inside = range.empty() ? range : Span{range.start + 1, range.end - 1};
    const size_t first = file.piece_from(inside.start);
    size_t last = first;
    while (last < file.pieces().size() && file.pieces()[last].span.start <= inside.end) ++last;
    if (first == last) return Formatted();
    if (!well_formed(file, first, last)) return std::nullopt;
    return FileFormatter(file).part(first, last);
}

}  // namespace graphcal
