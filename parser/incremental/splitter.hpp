#pragma once

#include <optional>
#include <string_view>

#include "parser/incremental/unchanged_rows.hpp"

namespace graphcal {

enum class PieceKind : std::uint8_t { Declaration, DagOpening, DagClosing };

/// Where a declaration, or one end of a dag, lies in a file.
struct Cut {
    Span span;
    PieceKind kind = PieceKind::Declaration;
    /// It ends at its own `;`, so no edit after that can move its end.
    bool ends_for_certain = false;
};

/// The next declaration at or after `offset`, from its first token to its last.
///
/// Declarations are parsed one by one, so a broken one cannot take its neighbour with it: it ends
/// where the next declaration's keywords begin, whatever brackets are open. `unchanged` must be
/// of a declaration whose end was certain.
std::optional<Cut> next_cut(std::string_view text, Offset offset, const UnchangedRows& unchanged = {});

}  // namespace graphcal
