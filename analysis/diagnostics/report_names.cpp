// Reports names that are declared twice or are built in, and copies of a plugin's function that disagree.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/diagnostics/decl_diagnostics.hpp"
#include "analysis/semantics/database/file.hpp"
#include "analysis/semantics/names/scope.hpp"
#include "analysis/semantics/resolve/definers.hpp"
#include "analysis/semantics/resolve/plugin_shape.hpp"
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

bool is_static_space(Space space) {
    return space == Space::Dimension || space == Space::Unit || space == Space::Index || space == Space::Type;
}

bool may_take_builtin_name(Decl& decl, Space space) {
    const EditionRules& rules = decl.module().rules();
    const DeclKind kind = decl.head().kind;
    if (rules.builtins_can_be_redeclared || kind == DeclKind::Plugin) return true;
    if (kind == DeclKind::Import || kind == DeclKind::Include) return rules.aliases_take_builtin_names;
    if (kind != DeclKind::Item || !is_static_space(space) || !rules.selected_types_take_builtin_names)
        return false;
    Decl& use = *decl.owner();
    return use.head().kind == DeclKind::Include || &use.signature().target->file() == &decl.file();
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
            if ((rules.declarations_hide_imports && one_is_imported && is_static_space(a)) ||
                std::none_of(theirs.begin(), theirs.end(),
                             [&](Space b) { return spaces_clash(a, b, rules); })) {
                continue;
            }
            diagnostics.push_back({Code::N001, at, fmt::format("`{}` is declared already", name.text())});
            diagnostics.back().related.push_back({other.decl, no_expr, "first declared here"});
            return;
        }
    }
    const auto is_taken = [&](Space space) {
        return is_builtin_name(name, space, rules) && !may_take_builtin_name(*own.decl, space);
    };
    if (std::none_of(mine.begin(), mine.end(), is_taken)) return;
    // An import without `as` is called after its module.
    const bool is_implicit = at == no_expr && mine.front() == Space::Alias;
    diagnostics.push_back({Code::N009, is_implicit ? own.decl->lowered().value : at,
                           fmt::format("`{}` is built in, {}", name.text(),
                                       is_implicit ? "so this module needs another name, with `as`"
                                                   : "and cannot be declared again")});
}

void find_functions(Module& module, Name name, std::vector<Decl*>& found) {
    for (Decl* member : module.members()) {
        const Head& head = member->head();
        if (head.kind == DeclKind::Dag) find_functions(member->inner_module(), name, found);
        if (head.kind == DeclKind::Function && head.name == name) found.push_back(member);
    }
}

// Holds a function against the copies before it, in its own file and in those that it uses.
void check_copies(Decl& function, std::vector<ExprDiagnostic>& diagnostics) {
    if (!function.signature().valid || has_error(diagnostics)) return;
    File& own = function.file();
    const std::string path = plugin_path(*function.owner());
    std::vector<Decl*> copies;
    for (File* file :
         own.module().rules().plugin_copies_must_agree ? reachable_files(own) : std::vector{&own}) {
        if (path == demo_plugin || file->package().root == own.package().root)
            find_functions(file->module(), function.head().name, copies);
    }
    const std::string shape = plugin_shape(function, function.signature());
    for (Decl* copy : copies) {
        if (copy == &function) return;
        if (plugin_path(*copy->owner()) != path || !copy->signature().valid ||
            has_error(copy->signature().side_outputs.diagnostics) ||
            plugin_shape(*copy, copy->signature()) == shape)
            continue;
        diagnostics.push_back({Code::W001, function.lowered().name,
                               "this function is declared elsewhere with another signature"});
        diagnostics.back().related.push_back({copy, no_expr, "declared here"});
        return;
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
    if (head.kind == DeclKind::Binding) return;
    if (head.kind == DeclKind::Function) return check_copies(decl, diagnostics);
    if (!head.selective) check_name({&decl}, head.name, lowered.name, diagnostics);
    if (head.selective && head.kind == DeclKind::Include && decl.module().rules().dags_are_selected_from_once)
        check_included_once(decl, diagnostics);
    for (const ExprId constructor :
         head.kind == DeclKind::Type ? lowered.operands(lowered.value) : std::span<const ExprId>()) {
        check_name({&decl, true}, lowered.name_of(constructor), lowered.operand(constructor, 0), diagnostics);
    }
}

}  // namespace graphcal
