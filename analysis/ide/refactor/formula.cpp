#include "analysis/ide/refactor/formula.hpp"

#include <fmt/format.h>

#include "analysis/ide/navigation/occurrences.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal::ide {

bool has_formula(Decl& decl) {
    const Head& head = decl.head();
    if (head.kind != DeclKind::Binding)
        return head.is_value() || head.kind == DeclKind::Assert || head.is_plot();
    Module* target = decl.owner()->signature().target;
    Decl* bound = target != nullptr ? bound_declaration(*target, head.name, head.marker) : nullptr;
    return bound != nullptr && bound->head().kind == DeclKind::Param;
}

bool unfolds_own_axis(Decl& decl, ExprId id) {
    const LoweredDecl& lowered = decl.lowered();
    return decl.module().rules().self_reading_unfold && lowered[id].form == Form::Call &&
           lowered.name_of(lowered.operand(id, 0)) == "unfold";
}

std::string fresh_name(File& file, std::string_view base) {
    std::string name(base);
    for (int number = 2; find_word(file.source().text(), name) != std::string_view::npos ||
                         is_builtin_name(Name(name), Space::Value, file.database().rules());
         ++number)
        name = fmt::format("{}_{}", base, number);
    return name;
}

}  // namespace graphcal::ide
