#include "analysis/migration/literals.hpp"

#include "analysis/types/resolver.hpp"

namespace graphcal::migration {

void make_real(Patch& patch, Decl& decl, ExprId id) {
    const Declaration& syntax = decl.syntax();
    const ExprId number = syntax[id].form == Form::Negate ? syntax.operand(id, 0) : id;
    if (syntax[number].form == Form::Int) {
        patch.suffix(decl.span(id), ".0");
    } else {
        patch.wrap(decl.span(id), "to_float(", ")");
    }
}

void make_literals_real(Patch& patch, Decl& decl, ExprId id) {
    const Declaration& syntax = decl.syntax();
    if (syntax[id].form == Form::Int) return patch.suffix(decl.span(id), ".0");
    Findings unused;
    const bool is_exact_power =
        syntax[id].form == Form::Power && Resolver(decl, {}, unused).exact_exponent(syntax.operand(id, 1));
    for (const ExprId operand : is_exact_power ? syntax.operands(id).first(1) : syntax.operands(id))
        make_literals_real(patch, decl, operand);
}

}  // namespace graphcal::migration
