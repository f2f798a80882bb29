// Reports names that are declared twice, or are built in.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/diagnostics/decl_diagnostics.hpp"
#include "analysis/semantics/database/file.hpp"
#include "analysis/semantics/names/scope.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal {
namespace {

std::vector<Space> spaces_of(const Module::Entry& entry) {
    const Head& head = entry.decl->head();
    if (entry.constructor) return {Space::Constructor};
    if (head.kind != DeclKind::Item)
        return head.selective ? std::vector<Space>()
                              : std::vector{space_of(head.kind).value_or(Space::Value)};
    std::vector<Space> spaces;
    for (const Space space : all_spaces) {
        if (item_admits(*entry.decl, space) && item_target(*entry.decl, {}, space).found())
            spaces.push_back(space);
    }
    return spaces;
}

void check_name(const Module::Entry& own, Name name, ExprId at, std::vector<ExprDiagnostic>& diagnostics) {
    Module& module = own.decl->module();
    const EditionRules& rules = module.rules();
    const std::vector<Module::Entry>& entries = module.named(name);
    if (!name || (entries.size() == 1 && rules.builtins_can_be_redeclared)) return;
    const std::vector<Space> mine = spaces_of(own);
    for (const Module::Entry& other : entries) {
        if (other == own) break;
        const std::vector<Space> theirs = spaces_of(other);
        const bool one_is_imported =
            (own.decl->head().kind == DeclKind::Item) != (other.decl->head().kind == DeclKind::Item);
        for (const Space a : mine) {
            const bool is_static =
                a == Space::Dimension || a == Space::Unit || a == Space::Index || a == Space::Type;
            if ((rules.declarations_hide_imports && one_is_imported && is_static) ||
                std::none_of(theirs.begin(), theirs.end(),
                             [&](Space b) { return spaces_clash(a, b, rules); })) {
                continue;
            }
            diagnostics.push_back({Code::N001, at, fmt::format("`{}` is declared already", name.text())});
            diagnostics.back().related.push_back({other.decl, no_expr, "first declared here"});
            return;
        }
    }
    if (!rules.builtins_can_be_redeclared && std::any_of(mine.begin(), mine.end(), [&](Space space) {
            return is_builtin_name(name, space, rules);
        })) {
        diagnostics.push_back(
            {Code::N009, at, fmt::format("`{}` is built in, and cannot be declared again", name.text())});
    }
}

// The selected outputs of a dag are kept under the dag's name, where a second set has no room.
void check_included_once(Decl& include, std::vector<ExprDiagnostic>& diagnostics) {
    Module* target = include.signature().target;
    if (target == nullptr || target->dag() == nullptr || &target->file() != &include.file()) return;
    for (const Module::Entry& other : include.module().named(include.head().name)) {
        if (other.decl == &include) return;
        if (other.decl->head().kind != DeclKind::Include || other.decl->signature().target != target)
            continue;
        diagnostics.push_back(
            {Code::M005, include.lowered().value,
             "in this edition, a dag that is included again needs a name of its own, with `as`"});
        return;
    }
}

}  // namespace

void report_names(Decl& decl, std::vector<ExprDiagnostic>& diagnostics) {
    const LoweredDecl& lowered = decl.lowered();
    const Head& head = lowered.head;
    if (head.kind == DeclKind::Binding || head.kind == DeclKind::Function) return;
    if (!head.selective) check_name({&decl}, head.name, lowered.name, diagnostics);
    if (head.selective && head.kind == DeclKind::Include && decl.module().rules().dags_are_selected_from_once)
        check_included_once(decl, diagnostics);
    for (const ExprId constructor :
         head.kind == DeclKind::Type ? lowered.operands(lowered.value) : std::span<const ExprId>()) {
        check_name({&decl, true}, lowered.name_of(constructor), lowered.operand(constructor, 0), diagnostics);
    }
}

}  // namespace graphcal
