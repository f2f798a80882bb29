// The fixes that involve no choice and keep every meaning, and so can be made many at a time.

#pragma once

#include <span>

#include "analysis/ide/actions/actions.hpp"

namespace graphcal::ide {

enum class Mechanical : std::uint8_t {
    Semicolon,
    Character,
    DecimalPoint,
    Sigil,
    Spelling,
    Comment,
    Operator,
    Percentage,
    Declaration
};

/// The kind of a diagnostic's mechanical fix, if it may have one.
std::optional<Mechanical> mechanical_kind(File& file, const Diagnostic& diagnostic);

struct MechanicalEdits {
    /// In order and apart.
    std::vector<TextEdit> edits;
    size_t mended = 0;
};
/// The fixes of one kind for all these diagnostics, or without a kind those of every kind.
MechanicalEdits mechanical_edits(File& file, std::span<const Diagnostic> diagnostics,
                                 std::optional<Mechanical> kind = std::nullopt);

/// The edits of a fix. One that ends a table's row also ends the rows there that run into a negative cell.
std::vector<TextEdit> edits_of_fix(File& file, const Diagnostic::Fix& fix);

}  // namespace graphcal::ide
