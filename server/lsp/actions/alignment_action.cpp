#include "server/lsp/actions/alignment_action.hpp"

#include <algorithm>

#include "formatter/alignment.hpp"

namespace graphcal::lsp {
namespace {

/// Up to so many bytes are aligned on trial, so that a table that is aligned already is left out.
constexpr Offset most_tried = 8192;

bool holds_sound_table(const Piece& piece) {
    return piece.tree && piece.tree->errors.empty() &&
           std::any_of(piece.tree->entries.begin(), piece.tree->entries.end(),
                       [](const SyntaxTree::Entry& entry) { return entry.kind == Syntax::Table; });
}

}  // namespace

void offer_alignment(File& file, Span selection, std::vector<ide::Action>& actions) {
    const SourceFile& source = file.source();
    std::vector<Offset> places;
    Offset bytes = 0;
    for (size_t each = source.piece_from(selection.start);
         each < source.pieces().size() && source.pieces()[each].span.start <= selection.end; ++each) {
        const Piece& piece = source.pieces()[each];
        if (!holds_sound_table(piece)) continue;
        places.push_back(std::max(selection.start, piece.span.start));
        bytes += piece.span.size();
    }
    const auto edits = [&file, places] {
        std::vector<TextEdit> all;
        for (const Offset place : places) {
            if (const auto own = align_table(file.source(), place))
                all.insert(all.end(), own->begin(), own->end());
        }
        return FileEdits{{file.path(), std::move(all)}};
    };
    if (bytes <= most_tried && edits().at(file.path()).empty()) return;
    actions.push_back(
        {places.size() == 1 ? "Align the table" : "Align the tables", ide::ActionKind::AlignTable, edits});
}

}  // namespace graphcal::lsp
