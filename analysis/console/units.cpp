#include "analysis/console/units.hpp"

#include <cmath>

#include "analysis/console/table.hpp"
#include "analysis/eval/instance.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/model/declarations/interned.hpp"
#include "analysis/model/lowering/lowering.hpp"
#include "analysis/semantics/database/file.hpp"
#include "analysis/semantics/resolve/resolver.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal::console {

using slicing::fail;

Measure measure_of(Decl& decl, ExprId quantity) {
    SideOutputs side_outputs;
    const std::optional<Resolver::Unit> unit = Resolver(decl, {}, side_outputs).unit(quantity);
    if (!unit)
        fail(id::unit, "{}",
             side_outputs.diagnostics.empty() ? "this unit's definition has an error"
                                              : side_outputs.diagnostics[0].message);
    Instance& root = standalone(decl.module());
    double scale = unit->display->scale;
    for (const auto& [entity, exponent] : unit->run_time) {
        Computation* computation = root.resolve(entity.route, *entity.decl);
        if (computation == nullptr || !computation->outcome().known()) {
            fail(id::no_value, "the unit `{}` has no size: {}", entity.name.text(),
                 computation != nullptr ? outcome_text(*computation, root) : "its module has an error");
        }
        scale *= std::pow(computation->outcome().value.real(), exponent.real());
    }
    return {unit->dimension, intern(DisplayUnit{unit->display->label, scale})};
}

Decl& declare_quantity(File& file, std::string unit) {
    const EditionRules& rules = file.module().rules();
    for (size_t dot = 0; !rules.dotted_members && (dot = unit.find('.')) != std::string::npos;)
        unit.replace(dot, 1, "::");
    Lowered lowered = lower(*parse_declaration(fmt::format("node quantity: Int = 1.0 {};", unit)), rules);
    if (!lowered.faults.empty()) fail(id::unit, "`{}` is not a unit: {}", unit, lowered.faults[0].message);
    LoweredDecl& declaration = lowered.decls.front();
    if (declaration[declaration.value].form != Form::Quantity) fail(id::unit, "`{}` is not a unit", unit);
    return file.decl_table().add_unwritten(std::move(declaration), nullptr);
}

bool is_unit_in(File& file, const std::string& name) {
    Module& module = file.module();
    if (const size_t dot = name.find('.'); dot != std::string::npos) {
        const Entity holder = lookup(module, {}, Space::Alias, Name(name.substr(0, dot)));
        return holder.found() && lookup_member(holder, Space::Unit, Name(name.substr(dot + 1))).found();
    }
    return lookup(module, {}, Space::Unit, Name(name)).found() ||
           prelude_unit(Name(name), module.rules()) != nullptr;
}

}  // namespace graphcal::console
