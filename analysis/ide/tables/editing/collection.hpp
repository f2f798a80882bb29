#pragma once

#include <optional>

#include "analysis/ide/cells/collection_syntax.hpp"
#include "analysis/workspace/workspace.hpp"

namespace graphcal::ide::tables {

struct WrittenAxis {
    /// As it is written, without comments.
    std::string text;
    bool positional = false;
    Axis axis;
    /// Null if its entries are not known.
    std::shared_ptr<const AxisData> data;

    size_t size() const { return data ? data->size : 0; }
    /// `Main`, or `#2`.
    std::string label(size_t position) const;
};

/// A table, a map or a `match` over labels, with its axes, in a declaration with no syntax error.
struct Collection : CollectionSyntax {
    /// Nothing for any other node.
    static std::optional<Collection> of(File& file, size_t piece, SyntaxNode node);
    /// The one that is all of a declaration's formula.
    static std::optional<Collection> declared(File& file, size_t piece);

    const EditionRules& rules() const { return file->database().rules(); }

    /// Where the axis of a table's rows is in `axes`. Those before it are chosen by `[...]` lines.
    size_t row_axis() const { return axes.size() - (has_column_axis ? 2 : 1); }
    /// A slot's axes. Outside a multi-declaration, these are all the axes.
    std::vector<WrittenAxis> axes_of(size_t slot) const {
        return {axes.begin(), axes.end() - (wide && wide != slot ? 1 : 0)};
    }
    /// The first column of a slot, in a table with so many columns. For one past the last slot, it is
    /// `columns`.
    size_t first_column(size_t slot, size_t columns) const {
        return wide && slot > *wide ? slot + columns - slots.size() : slot;
    }
    /// `Part#Main`, as the edition writes it.
    std::string qualified(const WrittenAxis& axis, std::string_view label) const;
    /// What a new cell holds. It is a hole where there can be one, and otherwise an unknown name.
    std::string placeholder(size_t slot = 0) const;
    /// The axes that each cell has of its own, where the declared type tells.
    std::vector<WrittenAxis> cell_axes() const;

    /// In a multi-declaration, the shared ones and then that of the `wide` slot.
    std::vector<WrittenAxis> axes;
    bool has_column_axis = false;
    /// The slot that has an axis of its own.
    std::optional<size_t> wide;
};

/// The labels in a map's key, a pattern, a `[...]` line, a row's label or a header's cell. A position keeps
/// its `#`.
std::vector<SyntaxNode> labels_in(SyntaxNode key);
/// `Main`, or `#2`.
std::string label_text(SyntaxNode label);

}  // namespace graphcal::ide::tables
