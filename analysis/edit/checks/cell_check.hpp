#pragma once

#include <string_view>

#include "analysis/eval/instance.hpp"

namespace graphcal {

/// `text` as a temporary declaration with the name of a value, and one of the types written in its head. It
/// is good until the next such declaration is made. Throws a Refusal for a syntax error.
Decl& declared_alone(Decl& value, ExprId type, std::string_view text);
/// The part of a value's declared type that is the type of one cell.
ExprId cell_type_of(const LoweredDecl& value);

/// Tries out `text` as one cell of a param or node, and throws a Refusal if it has a mistake, fails, lies
/// outside the bounds or makes a cycle.
///
/// Other declarations see only the type of a value, so a cell can bring no error elsewhere. The text is
/// therefore checked alone, as a temporary declaration, which costs the cell rather than the file. A cell
/// that is wrong already neither hides this one's failure nor stops it from being mended.
void require_sound_cell(Computation& value, std::string_view text);

}  // namespace graphcal
