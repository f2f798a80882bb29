#include "parser/source_file.hpp"

#include <algorithm>
#include <unordered_map>

#include "parser/incremental/row_edit.hpp"
#include "parser/recovery/habits/foreign_comments.hpp"

namespace graphcal {
namespace {

constexpr size_t deepest_dag = 256;
constexpr size_t remembered_edits = 32;

size_t count_dag_braces(std::vector<Piece>::const_iterator first, std::vector<Piece>::const_iterator last) {
    return std::count_if(first, last,
                         [](const Piece& piece) { return piece.kind != PieceKind::Declaration; });
}

}  // namespace

void SourceFile::edit(Span replaced, std::string_view replacement) {
    text_.replace(replaced.start, replaced.size(), replacement);
    const Difference change{replaced.start, replaced.end,
                            replaced.start + static_cast<Offset>(replacement.size())};
    lines_.update(text_, change);
    ++revision_;
    if (history_.size() == remembered_edits) history_.erase(history_.begin());
    history_.emplace_back();
    recut(change);
}

void SourceFile::assign(std::string_view text) {
    if (text == text_) return;
    const Difference change = difference(text_, text);
    edit({change.start, change.old_end}, Span{change.start, change.new_end}.of(text));
}

size_t SourceFile::piece_from(Offset offset) const {
    return std::partition_point(pieces_.begin(), pieces_.end(),
                                [&](const Piece& piece) { return piece.span.end < offset; }) -
           pieces_.begin();
}

KeptPieces SourceFile::kept_since(std::uint64_t revision) const {
    if (revision_ - revision > history_.size()) return {0, 0};
    KeptPieces kept;
    for (auto each = history_.end() - (revision_ - revision); each != history_.end(); ++each)
        kept = {std::min(kept.front, each->kept.front), std::min(kept.back, each->kept.back)};
    return kept;
}

std::optional<Difference> SourceFile::reparsed_since(std::uint64_t revision) const {
    if (revision_ - revision > history_.size()) return std::nullopt;
    if (revision == revision_) return Difference();
    const auto edits = std::span(history_).last(revision_ - revision);
    Difference all = edits.front().reparsed;
    for (const auto& [change, kept] : edits.subspan(1)) {
        const Offset end = std::max(all.new_end, change.old_end);
        all = {std::min(all.start, change.start), all.old_end + (end - all.new_end),
               change.new_end + (end - change.old_end)};
    }
    return all;
}

std::optional<Span> SourceFile::parse(std::span<Piece> fresh, std::span<const Piece> replaced,
                                      Difference change) const {
    std::unordered_multimap<std::string_view, const Piece*> unchanged;
    const SyntaxTree* edited = nullptr;
    std::optional<Span> row;
    for (const Piece& old : replaced) {
        const Span now{old.span.start, old.span.end + change.new_end - change.old_end};
        const Offset start = old.span.start;
        if (old.tree && !old.tree->rows.empty() && start <= change.start && change.old_end < old.span.end) {
            const Difference within{change.start - start, change.old_end - start, change.new_end - start};
            const auto same = std::ranges::find(fresh, now, &Piece::span);
            if (same != fresh.end() && (same->tree = edit_row(old.tree, now.of(text_), within))) {
                row =
                    same->tree->rows[same->tree->rows_changed_since(*old.tree)->front()].span.shifted(start);
                continue;
            }
        }
        if (old.tree) unchanged.emplace(old.tree->text, &old);
        if (old.span.touches(change.start)) edited = old.tree.get();
    }
    for (Piece& piece : fresh) {
        if (piece.tree) continue;
        const std::string_view text = piece.span.of(text_);
        if (const auto old = unchanged.empty() ? unchanged.end() : unchanged.find(text);
            old != unchanged.end() && old->second->kind == piece.kind) {
            piece.tree = old->second->tree;
            unchanged.erase(old);
        } else if (piece.kind == PieceKind::Declaration) {
            piece.tree = parse_declaration(text, edited);
        } else if (piece.kind == PieceKind::DagOpening) {
            piece.tree = parse_dag_opening(text);
        }
    }
    return row;
}

void SourceFile::recut(Difference change) {
    // A quote pairs up along its whole line, so the cuts on the edit's line are all in doubt.
    auto first = pieces_.begin() + piece_from(line(lines_.line_of(change.start)).start);
    while (first != pieces_.begin() && !first[-1].ends_for_certain) --first;
    // A comment of another language that ends here may have begun anywhere before.
    constexpr Offset margin = 2;
    const Offset near = change.start - std::min(change.start, margin);
    if (has_comment_closer(text().substr(near, change.new_end + margin - near))) first = pieces_.begin();

    const Offset shift = change.new_end - change.old_end;
    UnchangedRows unchanged_rows;
    if (const auto held = pieces_.begin() + piece_from(change.start);
        held != pieces_.end() && held->ends_for_certain)
        unchanged_rows = UnchangedRows(*held->tree, held->span.start, change);
    std::vector<Piece> fresh;
    auto last = first;
    for (Offset at = first == pieces_.begin() ? 0 : first[-1].span.end;;) {
        const std::optional<Cut> cut = next_cut(text_, at, unchanged_rows);
        const auto passed = [&](const Piece& old) {
            return !cut || old.span.start <= change.old_end || old.span.start + shift < cut->span.start;
        };
        while (last != pieces_.end() && passed(*last)) ++last;
        if (!cut || (last != pieces_.end() && last->span.start + shift == cut->span.start)) break;
        fresh.push_back({*cut});
        at = cut->span.end;
    }

    const Span recut{first == pieces_.begin() ? 0 : first[-1].span.end,
                     last == pieces_.end() ? static_cast<Offset>(text_.size()) : last->span.start + shift};
    const Span reparsed = parse(fresh, {first, last}, change).value_or(recut);
    history_.back().reparsed = {reparsed.start, reparsed.end - shift, reparsed.end};

    const size_t new_braces = count_dag_braces(fresh.begin(), fresh.end());
    const size_t old_braces = count_dag_braces(first, last);
    dag_braces_ += new_braces - old_braces;
    const KeptPieces kept{static_cast<size_t>(first - pieces_.begin()),
                          static_cast<size_t>(pieces_.end() - last)};
    const std::uint32_t added = fresh.size() - (last - first);
    for (auto later = last; shift != 0 && later != pieces_.end(); ++later)
        later->span = later->span.shifted(shift);
    if (pieces_.empty()) {
        pieces_ = std::move(fresh);
    } else if (added == 0) {
        std::move(fresh.begin(), fresh.end(), first);
    } else {
        pieces_.insert(pieces_.erase(first, last), std::make_move_iterator(fresh.begin()),
                       std::make_move_iterator(fresh.end()));
    }
    if (new_braces + old_braces > 0 || !nesting_errors_.empty()) return nest();
    history_.back().kept = kept;
    if (has_dags()) nest_beside(kept.front, pieces_.size() - kept.back, added);
}

// Where no brace came or went, the new pieces lie in the dag that is open before them.
void SourceFile::nest_beside(size_t first, size_t end, std::uint32_t added) {
    std::uint32_t parent = Piece::top_level;
    if (first > 0) {
        const Piece& before = pieces_[first - 1];
        parent = before.kind == PieceKind::DagOpening   ? static_cast<std::uint32_t>(first - 1)
                 : before.kind == PieceKind::DagClosing ? pieces_[before.parent].parent
                                                        : before.parent;
    }
    for (size_t each = first; each < end; ++each) pieces_[each].parent = parent;
    for (size_t each = end; added != 0 && each < pieces_.size(); ++each) {
        std::uint32_t& later = pieces_[each].parent;
        if (later != Piece::top_level && later >= first) later += added;
    }
}

Offset SourceFile::indentation(const Piece& piece) const {
    return piece.span.start - line(lines_.line_of(piece.span.start)).start;
}

void SourceFile::nest() {
    nesting_errors_.clear();
    const auto openings = std::count_if(pieces_.begin(), pieces_.end(), [](const Piece& piece) {
        return piece.kind == PieceKind::DagOpening;
    });
    auto unclosed = 2 * openings - static_cast<std::ptrdiff_t>(dag_braces_);
    std::vector<std::uint32_t> open;
    const auto give_up_on_innermost = [&](size_t before) {
        const Offset end = pieces_[before - 1].span.end;
        nesting_errors_.push_back(
            {SyntaxFault::UnexpectedEnd, {end, end}, "expected `}` to close the dag", "\n}"});
        open.pop_back();
        --unclosed;
    };
    for (std::uint32_t index = 0; index < pieces_.size(); ++index) {
        Piece& piece = pieces_[index];
        const bool closing = piece.kind == PieceKind::DagClosing;
        // Where a brace is lacking, indentation tells where the dag was meant to end.
        while (unclosed > 0 && !open.empty() &&
               indentation(piece) + (closing ? 1 : 0) <= indentation(pieces_[open.back()])) {
            give_up_on_innermost(index);
        }
        piece.parent = open.empty() ? Piece::top_level : open[std::min(open.size(), deepest_dag) - 1];
        if (piece.kind == PieceKind::DagOpening) {
            if (open.size() == deepest_dag) {
                nesting_errors_.push_back(
                    {SyntaxFault::TooDeep, piece.span, "dags are nested more than 256 deep"});
            }
            open.push_back(index);
        } else if (closing && open.empty()) {
            nesting_errors_.push_back({.span = piece.span, .message = "this `}` closes nothing"});
        } else if (closing) {
            open.pop_back();
        }
    }
    while (!open.empty()) give_up_on_innermost(pieces_.size());
}

std::vector<SyntaxError> SourceFile::errors() const {
    std::vector<SyntaxError> all = nesting_errors_;
    for (const Piece& piece : pieces_) {
        if (!piece.tree) continue;
        for (SyntaxError error : piece.tree->errors) {
            if (error.is_cascade) continue;
            error.span = error.span.shifted(piece.span.start);
            error.damage = error.damage.shifted(piece.span.start);
            all.push_back(std::move(error));
        }
    }
    std::stable_sort(all.begin(), all.end(),
                     [](const auto& a, const auto& b) { return a.span.start < b.span.start; });
    return all;
}

}  // namespace graphcal
