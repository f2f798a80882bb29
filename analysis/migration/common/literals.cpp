#include "analysis/migration/common/literals.hpp"

#include "analysis/semantics/resolve/resolver.hpp"

namespace graphcal::migration {

void make_real(Patch& patch, Decl& decl, ExprId id) {
    const LoweredDecl& lowered = decl.lowered();
    const ExprId number = lowered[id].form == Form::Negate ? lowered.operand(id, 0) : id;
    if (lowered[number].form == Form::Int) {
        patch.suffix(decl.span(id), ".0");
    } else {
        patch.wrap(decl.span(id), "to_float(", ")");
    }
}

void make_literals_real(Patch& patch, Decl& decl, ExprId id) {
    const LoweredDecl& lowered = decl.lowered();
    if (lowered[id].form == Form::Int) return patch.suffix(decl.span(id), ".0");
    SideOutputs unused;
    const bool is_exact_power =
        lowered[id].form == Form::Power && Resolver(decl, {}, unused).exact_exponent(lowered.operand(id, 1));
    for (const ExprId operand : is_exact_power ? lowered.operands(id).first(1) : lowered.operands(id))
        make_literals_real(patch, decl, operand);
}

}  // namespace graphcal::migration
