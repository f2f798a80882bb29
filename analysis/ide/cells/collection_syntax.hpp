#pragma once

#include <vector>

#include "analysis/semantics/database/file.hpp"

namespace graphcal::ide {

/// Where a table, a map or a `match` stands in a file, and which slots it gives values to. It is good until
/// the next edit. A Sheet adds the cells of a table, and a Collection the axes that editing needs.
///
/// The spans of a SyntaxNode count in its declaration, and `span` converts them to count in the file.
struct CollectionSyntax {
    struct Slot {
        Decl* decl = nullptr;
        /// Its `param x: T` before the `=`.
        SyntaxNode heading;
        /// Its `_` or axis in the tuple; absent if the tuple is too short.
        SyntaxNode entry;
    };

    CollectionSyntax(File& file, size_t piece, SyntaxNode node);

    bool is_table() const { return node.is(Syntax::Table); }
    /// The declaration that holds it.
    SyntaxNode root() const { return file->source().pieces()[piece].tree->root(); }
    /// Whether it is the whole formula of that declaration.
    bool is_declared() const { return root().after("=").index() == node.index(); }
    /// The `(_, Mode)` of a multi-declaration.
    SyntaxNode slot_tuple() const { return node.child(Syntax::TableAxes).child(Syntax::SlotTuple); }
    Span span(SyntaxNode part) const { return part.span().shifted(piece_start); }
    Span span() const { return span(node); }

    File* file;
    size_t piece;
    Offset piece_start;
    SyntaxNode node;
    /// Empty unless it is the table of a multi-declaration.
    std::vector<Slot> slots;
};

}  // namespace graphcal::ide
