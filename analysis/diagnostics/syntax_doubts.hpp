#pragma once

#include "analysis/model/codes/diagnostic.hpp"
#include "analysis/model/declarations/lowered_decl.hpp"
#include "parser/source_file.hpp"

namespace graphcal {

/// A declaration with a syntax error is checked as it was repaired. This tells the mistakes that it has in
/// any case from those that the repair may have made.
class SyntaxDoubts {
public:
    SyntaxDoubts(const Piece& piece, const std::string& path);

    /// For what was found in a declaration of this kind in the piece.
    bool is_real(const Diagnostic& diagnostic, DeclKind kind) const;

private:
    bool is_beside_an_error(Span span) const;
    bool is_in_doubt(Span span) const;

    const SyntaxTree& tree_;
    Offset start_;
    const std::string& path_;
    Certainty certainty_;
    /// The brackets that the repair closed.
    std::vector<Span> unclosed_;
};

}  // namespace graphcal
