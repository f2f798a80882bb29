// Reports what only goes wrong under the bindings of an include, a call or a type's arguments.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/diagnostics/decl_diagnostics.hpp"
#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/diagnostics/rebound_types.hpp"
#include "analysis/eval/instance.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/semantics/database/file.hpp"

namespace graphcal {
namespace {

enum class Parts : std::uint8_t { SignatureOnly, All };

// The first error that a declaration has under `env` and not on its own.
const ExprDiagnostic* new_error(Decl& decl, Env env, Parts parts = Parts::All) {
    if (env.empty() || keeps_defaults(decl) || decl.lowered().has_syntax_error ||
        has_error(decl.signature().side_outputs.diagnostics) ||
        has_error(decl.body().side_outputs.diagnostics))
        return nullptr;
    for (const SideOutputs* side_outputs :
         {&decl.signature(env).side_outputs, parts == Parts::All ? &decl.body(env).side_outputs : nullptr}) {
        for (const ExprDiagnostic& diagnostic : side_outputs != nullptr ? std::span(side_outputs->diagnostics)
                                                                        : std::span<const ExprDiagnostic>()) {
            if (diagnostic.severity == Severity::Error) return &diagnostic;
        }
    }
    return nullptr;
}

void relay(const ExprDiagnostic& inner, Decl& where, ExprId at, std::vector<ExprDiagnostic>& diagnostics) {
    diagnostics.push_back(
        {inner.code, at, fmt::format("in `{}`: {}", where.head().name.text(), inner.message)});
    diagnostics.back().related.push_back({&where, inner.at, "here"});
}

bool is_given(Computation& computation) {
    const std::vector<Computation*>& inputs = computation.link().inputs;
    if (computation.decl().head().kind != DeclKind::Param || inputs.empty()) return false;
    return inputs[0] == nullptr || inputs[0]->decl().head().kind == DeclKind::Binding;
}

// Returns whether it found anything.
bool report_bound_errors(Instance& instance, std::span<Computation* const> computations, ExprId at,
                         std::vector<ExprDiagnostic>& diagnostics) {
    // A binding that is wrong has been reported, and all that follows from it is noise.
    const auto& entries = instance.env().entries();
    if (entries.empty() ||
        std::any_of(entries.begin(), entries.end(), [](const Substitution& each) { return !each.type; }))
        return !entries.empty();
    for (Decl* member : instance.module().members()) {
        const bool is_computation = member->head().is_value() || member->head().kind == DeclKind::Assert;
        if (const ExprDiagnostic* diagnostic =
                is_computation ? nullptr : new_error(*member, instance.env())) {
            relay(*diagnostic, *member, at, diagnostics);
            return true;
        }
    }
    for (Computation* computation : computations) {
        if (const ExprDiagnostic* diagnostic =
                new_error(computation->decl(), computation->instance().env(),
                          is_given(*computation) ? Parts::SignatureOnly : Parts::All)) {
            relay(*diagnostic, computation->decl(), at, diagnostics);
            return true;
        }
    }
    return false;
}

void report_unbound(Decl& include, Instance& instance, ExprId at, std::vector<ExprDiagnostic>& diagnostics) {
    const auto& parts = include.parts();
    // A misspelt binding is reported, and may well be the one that is lacking.
    if (std::any_of(parts.begin(), parts.end(), [](Decl* part) {
            return part->head().kind == DeclKind::Binding && !part->signature().valid;
        }))
        return;
    const bool binds_any = !parts.empty() && parts[0]->head().kind == DeclKind::Binding;
    const bool when_run = include.module().rules().inputs_are_needed_when_run;
    for (Decl* member : instance.module().members()) {
        const Head& head = member->head();
        if (!head.required) continue;
        const bool is_param = head.kind == DeclKind::Param;
        if (is_param ? is_given(instance.computation(*member)) : instance.env().find(member) != nullptr)
            continue;
        const Severity severity =
            when_run && binds_any && head.kind != DeclKind::Index ? Severity::Failure : Severity::Error;
        diagnostics.push_back(
            {when_run   ? Code::O003
             : is_param ? Code::G004
                        : Code::I010,
             at, fmt::format("this include must bind the {} `{}`", kind_text(head.kind), head.name.text()),
             severity});
        diagnostics.back().related.push_back({member, no_expr, "declared here"});
    }
}

void report_failures(Instance& instance, std::span<Computation* const> computations, ExprId at,
                     std::vector<ExprDiagnostic>& diagnostics) {
    constexpr size_t most_reported = 5;
    const Instance& outer = *instance.parent();
    const bool in_dag = outer.module().dag() != nullptr;
    for (Computation* computation : computations) {
        const std::optional<OwnFailure> failure = own_failure(*computation);
        const DeclKind kind = computation->decl().head().kind;
        const Verdict verdict =
            kind == DeclKind::Assert && is_reported(*computation) ? verdict_of(*computation) : Verdict{};
        if (diagnostics.size() >= most_reported && kind != DeclKind::Const) continue;
        if (verdict.status == Verdict::Status::Fail && !in_dag) {
            diagnostics.push_back(
                {Code::A001, at,
                 fmt::format("`{}` fails: {}", computation_name(*computation, outer), verdict.message),
                 Severity::Failure});
        } else if (failure && (kind == DeclKind::Const ? !computation->instance().env().empty() : !in_dag)) {
            diagnostics.push_back(
                {failure->out_of_bounds ? Code::C001 : Code::E001, at,
                 fmt::format("in `{}`: {}", computation_name(*computation, outer), failure->message),
                 failure_is_error(*computation) ? Severity::Error : Severity::Failure});
        } else {
            continue;
        }
        diagnostics.back().related.push_back({&computation->decl(), no_expr, "declared here"});
    }
}

bool includes(Module& from, const Module& wanted, std::vector<Module*>& seen) {
    if (&from == &wanted) return true;
    if (std::find(seen.begin(), seen.end(), &from) != seen.end()) return false;
    seen.push_back(&from);
    const auto& uses = from.named({});
    return std::any_of(uses.begin(), uses.end(), [&](const Module::Entry& use) {
        Module* next = use.decl->head().kind == DeclKind::Include ? use.decl->signature().target : nullptr;
        // A circle through other files is reported as one of imports.
        return next != nullptr && &next->file() == &wanted.file() && includes(*next, wanted, seen);
    });
}

bool mentions(Decl& decl, Decl* wanted) {
    const std::vector<Mention>& all = decl.signature().side_outputs.mentions;
    return std::any_of(all.begin(), all.end(), [&](const Mention& each) {
        return !each.declares && each.symbol == Symbol{.decl = wanted};
    });
}

void report_leaks(Decl& include, Module& target, std::vector<ExprDiagnostic>& diagnostics) {
    std::vector<Decl*> exported;
    for (Decl* part : include.parts()) {
        if (part->head().kind != DeclKind::Item || part->head().visibility == Visibility::Private) continue;
        for (const Module::Entry& entry : target.named(part->head().original)) exported.push_back(entry.decl);
    }
    if (!include.head().selective && include.head().visibility != Visibility::Private) {
        std::copy_if(target.members().begin(), target.members().end(), std::back_inserter(exported),
                     [](Decl* each) { return each->head().visibility != Visibility::Private; });
    }
    for (Decl* part : exported.empty() ? std::vector<Decl*>() : include.parts()) {
        Decl* bound = part->head().kind == DeclKind::Binding
                          ? bound_declaration(target, part->head().name, part->head().marker)
                          : nullptr;
        const auto leaking = std::find_if(exported.begin(), exported.end(), [&](Decl* each) {
            return bound != nullptr && mentions(*each, bound);
        });
        if (leaking == exported.end()) continue;
        for (const Mention& each : part->signature().side_outputs.mentions) {
            Decl* given = each.symbol.kind == SymbolKind::Declaration ? each.symbol.decl : nullptr;
            if (given == nullptr || &given->module() != &include.module() ||
                given->head().visibility != Visibility::Private || given->head().kind == DeclKind::Item)
                continue;
            diagnostics.push_back(
                {Code::V006, include.lowered().value,
                 fmt::format("this passes on `{}`, whose type then mentions the private `{}`",
                             (*leaking)->head().name.text(), given->head().name.text())});
            diagnostics.back().related.push_back({given, no_expr, "declared here"});
            return;
        }
    }
}

void report_unselected(Decl& include, std::vector<ExprDiagnostic>& diagnostics) {
    const std::vector<Decl*> types = unselected_types(include);
    if (types.empty()) return;
    ExprDiagnostic diagnostic{Code::V008, include.lowered().value};
    std::vector<std::string> items;
    for (Decl* type : types) {
        items.push_back(fmt::format("`type {}`", type->head().name.text()));
        diagnostic.related.push_back({type, no_expr, "this rests on what is bound"});
    }
    diagnostic.message =
        fmt::format("the bindings change a type that this include shows, so it must select {}{}",
                    fmt::join(items, ", "), include.head().selective ? " too" : " in a list of items");
    diagnostics.push_back(std::move(diagnostic));
}

void report_include(Decl& include, std::vector<ExprDiagnostic>& diagnostics) {
    Module* target = include.signature().target;
    const ExprId at = include.lowered().value;
    if (target == nullptr) return;
    if (std::vector<Module*> seen;
        &target->file() == &include.file() && includes(*target, include.module(), seen)) {
        diagnostics.push_back(
            {Code::G009, at, "this leads back to the module that includes it, and would never end"});
        return;
    }
    Instance* instance = standalone(include.module()).included(include);
    std::vector<Computation*> computations;
    if (instance == nullptr) return;
    // Only bindings of dimensions, indexes and types can bring an error that the module alone lacks.
    if (Instance::makes_too_many(*target) ||
        !instance->collect_computations(computations, FileDiagnostics::of(include.file()).reports_failures()
                                                          ? Instance::Among::AllInstances
                                                          : Instance::Among::WithStaticBindings)) {
        diagnostics.push_back(
            {Code::G009, at, "this makes more than 20,000 instances, or nests includes more than 200 deep"});
        return;
    }
    report_unbound(include, *instance, at, diagnostics);
    report_leaks(include, *target, diagnostics);
    if (include.module().rules().rebound_types_must_be_selected) report_unselected(include, diagnostics);
    if (!report_bound_errors(*instance, computations, at, diagnostics))
        report_failures(*instance, computations, at, diagnostics);
}

// A formula must hold for anything that an include may bind, so it is checked again knowing nothing of that.
void report_reliance(Decl& decl, std::vector<ExprDiagnostic>& diagnostics) {
    std::vector<Substitution> unknowns;
    for (const Module::Entry& entry : decl.module().bindables()) {
        const Head& head = entry.decl->head();
        if (head.required || head.kind == DeclKind::Index) continue;
        unknowns.push_back({entry.decl,
                            {},
                            head.kind == DeclKind::Type
                                ? Type::opaque(entry.decl, head.name)
                                : Type::quantity(Dimension({head.name, entry.decl}))});
    }
    const ExprDiagnostic* diagnostic = new_error(decl, Env(unknowns));
    if (diagnostic == nullptr) return;
    // The type is lowered before the formula, so its expressions come first.
    const bool in_bounds =
        decl.signature().bounded && diagnostic->at != no_expr && diagnostic->at <= decl.lowered().type;
    if (!in_bounds && decl.head().kind == DeclKind::Param) return;
    diagnostics.push_back(
        {Code::V007, diagnostic->at,
         fmt::format(
             "this relies on the default of a `pub(bind)` declaration, which an include can replace; {}",
             in_bounds ? "take the limit as a param, and check it with an assertion"
                       : "move it into a param's default")});
}

}  // namespace

void report_instances(Decl& decl, std::vector<ExprDiagnostic>& diagnostics) {
    const Head& head = decl.head();
    if (head.kind == DeclKind::Include) return report_include(decl, diagnostics);
    if (has_error(diagnostics)) return;
    if (const Type type = decl.signature().type.scalar(); head.is_value() && type.is(TypeKind::Record)) {
        if (const ExprDiagnostic* diagnostic = new_error(*type->decl, type->env))
            relay(*diagnostic, *type->decl, decl.lowered().type, diagnostics);
    }
    for (const DagCall& call : decl.body().calls) {
        Instance* instance = call.env.empty() ? nullptr : standalone(decl.module()).called(call);
        if (std::vector<Computation*> computations;
            instance != nullptr && instance->collect_computations(computations))
            report_bound_errors(*instance, computations, call.at, diagnostics);
    }
    const bool is_formula = head.kind == DeclKind::Node || head.kind == DeclKind::Const ||
                            head.kind == DeclKind::Assert || head.kind == DeclKind::Unit || head.is_plot();
    if ((is_formula || decl.signature().bounded) && !decl.module().rules().bodies_can_rely_on_defaults)
        report_reliance(decl, diagnostics);
}

}  // namespace graphcal
