#include "analysis/diagnostics/syntax_doubts.hpp"

#include <algorithm>

namespace graphcal {

SyntaxDoubts::SyntaxDoubts(const Piece& piece, const std::string& path)
    : tree_(*piece.tree), start_(piece.span.start), path_(path), certainty_(tree_.certainty()) {
    for (std::uint32_t index = 0; certainty_ == Certainty::Local && index < tree_.entries.size(); ++index) {
        const SyntaxNode node(&tree_, index);
        if (node.child(")").missing() || node.child("]").missing() || node.child("}").missing())
            unclosed_.push_back(node.span().shifted(start_));
    }
}

bool SyntaxDoubts::is_beside_an_error(Span span) const {
    return std::any_of(tree_.errors.begin(), tree_.errors.end(), [&](const SyntaxError& error) {
        return error.certainty < Certainty::Understood &&
               (error.damage.shifted(start_).touches(span) || error.span.shifted(start_).touches(span));
    });
}

bool SyntaxDoubts::is_in_doubt(Span span) const {
    return is_beside_an_error(span) ||
           std::any_of(unclosed_.begin(), unclosed_.end(), [&](Span each) { return each.touches(span); });
}

bool SyntaxDoubts::is_real(const Diagnostic& diagnostic, DeclKind kind) const {
    using enum Code;
    // What the repair put in has no text.
    if (diagnostic.span.empty() || is_beside_an_error(diagnostic.span)) return false;
    // What these names mean does not depend on what stands around them.
    if (diagnostic.code == N002) return true;
    const bool is_unknown_name = diagnostic.code == D003 || diagnostic.code == D004 ||
                                 diagnostic.code == N004 || diagnostic.code == I001 ||
                                 diagnostic.code == I002;
    if (certainty_ == Certainty::Guess) {
        const bool has_generics = kind == DeclKind::Type || kind == DeclKind::Function;
        const auto guesses = std::count_if(
            tree_.errors.begin(), tree_.errors.end(),
            [](const SyntaxError& error) { return error.is_cascade || error.damage.start == 0; });
        return is_unknown_name && !has_generics && guesses == 0;
    }
    return is_unknown_name ||
           (!is_in_doubt(diagnostic.span) &&
            std::none_of(diagnostic.related.begin(), diagnostic.related.end(),
                         [&](const Diagnostic::Related& each) {
                             return each.place.path == path_ && is_in_doubt(each.place.span);
                         }));
}

}  // namespace graphcal
