#pragma once

#include <string>
#include <vector>

#include "analysis/semantics/database/file.hpp"

namespace graphcal {

/// Source text on one line, without its comments, and cut short with `…` if it is long.
std::string written(const SourceFile& source, Span span);
/// The same for an expression; empty for no_expr.
std::string written(Decl& decl, ExprId expr);

/// The comment that describes what is declared at `span`, line by line and without its slashes: the
/// lines just above it, or else the end of its own line.
std::vector<std::string_view> comment_for(const SourceFile& source, Span span);

}  // namespace graphcal
