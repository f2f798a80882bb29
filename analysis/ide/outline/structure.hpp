#pragma once

#include <vector>

#include "parser/source_file.hpp"

// How the text nests. It needs no checking, so it is there however broken the file is.

namespace graphcal::ide {

/// The dag that opens at a piece, up to its closing brace, or to its last member if that is missing.
Span dag_span(const SourceFile& source, size_t opening);

/// Something of several lines that can be collapsed. No two start on one line.
struct Fold {
    enum class Kind : std::uint8_t { Code, Comment, Imports };

    /// What a client that folds by characters hides: the inside of brackets, or all after the first line.
    Span hidden;
    /// For one that folds whole lines. A line on which something else begins stays in sight.
    std::uint32_t first_line = 0;
    std::uint32_t last_line = 0;
    Kind kind = Kind::Code;
};

/// In the order of the text. Past `limit`, the innermost are left out first.
std::vector<Fold> folds(const SourceFile& source, size_t limit = SIZE_MAX);

/// Ever larger stretches around a cursor, from its token to the whole text.
std::vector<Span> selections(const SourceFile& source, Offset cursor);

}  // namespace graphcal::ide
