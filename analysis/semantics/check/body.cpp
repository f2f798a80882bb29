#include "analysis/semantics/check/body.hpp"

#include <fmt/format.h>

#include "analysis/semantics/check/checker.hpp"
#include "analysis/semantics/database/database.hpp"
#include "analysis/semantics/resolve/definers.hpp"

namespace graphcal {
namespace {

void finish(Body& body, Emitter& emitter, const Checker& checker, const Typed& result) {
    body.status =
        !result || checker.failed() || checker.lowered.damaged ? Body::Status::Broken : emitter.status;
    body.reads = std::move(emitter.reads);
    body.calls = std::move(emitter.calls);
    body.stepped = checker.stepped;
    body.compared = checker.compared;
    if (body.status == Body::Status::Broken) return;
    emitter.program.root = result.code;
    emitter.program.code.shrink_to_fit();
    body.program = std::make_shared<const Program>(std::move(emitter.program));
}

void compile_computed_bounds(Decl& decl, Env env, Body& body, ExprId bounds) {
    const LoweredDecl& lowered = decl.lowered();
    for (const ExprId bound : lowered.operands(bounds).subspan(1)) {
        const ExprId written = lowered.operand(bound, 1);
        const Form form =
            lowered[lowered[written].form == Form::Negate ? lowered.operand(written, 0) : written].form;
        if (form == Form::Real || form == Form::Int || form == Form::Quantity) continue;
        SideOutputs unused;
        Emitter emitter(decl.module().rules());
        const Typed limit = Checker(decl, env, unused, emitter).check(written, {.shown = true});
        if (!limit || emitter.status != Body::Status::Ready || !emitter.calls.empty()) continue;
        emitter.program.root = limit.code;
        body.computed_bounds.push_back(
            {written, std::make_shared<const Program>(std::move(emitter.program)), std::move(emitter.reads)});
    }
}

// Returns false if they are wrong.
bool check_bounds(Decl& decl, Env env, Body& body, ExprId written, Type type) {
    Emitter emitter(decl.module().rules());
    Checker checker(decl, env, body.side_outputs, emitter);
    const ExprId bounds = checker.bounds_of(written);
    if (bounds == no_expr) return true;
    checker.in_bound = true;
    const Typed reversed = checker.check_bounds(bounds, type);
    if (!checker.failed()) compile_computed_bounds(decl, env, body, bounds);
    if (reversed && !checker.failed() && emitter.status == Body::Status::Ready && emitter.calls.empty()) {
        emitter.program.root = reversed.code;
        body.bounds.push_back(
            {bounds, std::make_shared<const Program>(std::move(emitter.program)), std::move(emitter.reads)});
    }
    return !checker.failed();
}

// The bounds have been checked on their own, so here they are only compiled.
Typed guarded(Decl& decl, Env env, Emitter& emitter, const Typed& value) {
    SideOutputs unused;
    Checker checker(decl, env, unused, emitter);
    const ExprId bounds = checker.bounds_of(checker.lowered.type);
    return bounds == no_expr || !value ? value : checker.guard(value, bounds, "the value");
}

Typed check_value(Checker& checker, Body& body, Emitter& emitter) {
    const LoweredDecl& lowered = checker.lowered;
    const Signature& signature = checker.decl.signature(checker.env);
    const bool bounds_hold = signature.bounded
                                 ? check_bounds(checker.decl, checker.env, body, lowered.type, signature.type)
                                 : bounds_fit_arguments(checker, signature.type, lowered.type);
    if (lowered.head.required) {
        emitter.degrade(Body::Status::Open);
        return bounds_hold ? emitter.fail(signature.type, "") : Typed{};
    }
    checker.constant = lowered.head.kind == DeclKind::Const;
    const Typed value = checker.require(
        lowered.value, {.type = signature.type, .shown = true, .outermost = true}, Code::D002, {});
    return !bounds_hold        ? Typed{}
           : signature.bounded ? guarded(checker.decl, checker.env, emitter, value)
                               : value;
}

bool binds_a_param(Decl& binding) {
    Decl& owner = *binding.owner();
    Module* target = owner.signature().target;
    Decl* bound =
        target != nullptr ? bound_declaration(*target, binding.head().name, binding.head().marker) : nullptr;
    return owner.head().kind == DeclKind::Param ||
           (bound != nullptr && bound->head().kind == DeclKind::Param);
}

Typed check_binding(Checker& checker) {
    const Checker::Expect expect{checker.decl.signature(checker.env).type, true};
    if (binds_a_param(checker.decl)) return checker.require(checker.lowered.value, expect, Code::D002, {});
    // What it binds is unknown, or no value at all; any values that it names should still navigate.
    const Checker::Silence silence(checker);
    if (!expect.type) checker.check(checker.lowered.value, expect);
    return {};
}

void check_field_bounds(Decl& decl, Env env, Body& body) {
    const LoweredDecl& lowered = decl.lowered();
    for (const ExprId constructor : lowered.operands(lowered.value)) {
        const Variant* variant = decl.signature(env).variant(lowered.name_of(constructor));
        const auto fields = lowered.operands(lowered.operand(constructor, 1));
        for (size_t each = 0;
             variant != nullptr && variant->bounded && each < std::min(fields.size(), variant->fields.size());
             ++each) {
            check_bounds(decl, env, body, lowered.operand(fields[each], 1), variant->fields[each]);
        }
    }
}

Body check_observed(Decl& decl, Env env, PerExpr<Type>* observed, PerExpr<ExprContext>* contexts = nullptr) {
    Body body;
    Emitter emitter(decl.module().rules());
    Checker checker(decl, env, body.side_outputs, emitter);
    checker.observed = observed;
    checker.contexts = contexts;
    Typed result;
    switch (checker.lowered.head.kind) {
        case DeclKind::Param:
        case DeclKind::Node:
        case DeclKind::Const: result = check_value(checker, body, emitter); break;
        case DeclKind::Assert:
            checker.check_assertion(body);
            result = {body.type, emitter.program.root};
            break;
        case DeclKind::Binding: result = check_binding(checker); break;
        case DeclKind::Unit: result = check_unit_scale(checker, emitter); break;
        case DeclKind::Type: check_field_bounds(decl, env, body); break;
        case DeclKind::Plot:
        case DeclKind::Figure:
        case DeclKind::Layer: result = checker.check_plot(body); break;
        default: break;
    }
    finish(body, emitter, checker, result);
    // A wrong attribute does not cost a value its result.
    checker.check_attributes(body);
    return body;
}

// The mistakes have been reported as in any other formula, so this only compiles what they leave.
void compile_sound_cells(Decl& decl, Env env, Body& body) {
    const LoweredDecl& lowered = decl.lowered();
    const bool is_binding = lowered.head.kind == DeclKind::Binding;
    if (!(lowered.head.is_value() || is_binding) || (lowered.damaged && !lowered.damaged_only_in_entries) ||
        std::none_of(lowered.exprs.begin(), lowered.exprs.end(),
                     [](const Expr& each) { return each.form == Form::Table || each.form == Form::Map; }))
        return;
    Body unused;
    Emitter emitter(decl.module().rules());
    Checker checker(decl, env, unused.side_outputs, emitter);
    checker.skips_wrong_cells = true;
    const Typed result = is_binding ? check_binding(checker) : check_value(checker, unused, emitter);
    if (!result || checker.failed() || emitter.status == Body::Status::Broken) return;
    emitter.program.root = result.code;
    body.status_of_sound_cells = emitter.status;
    body.program = std::make_shared<const Program>(std::move(emitter.program));
    body.reads = std::move(emitter.reads);
    body.calls = std::move(emitter.calls);
}

}  // namespace

Body check_body(Decl& decl, Env env) {
    Body body = check_observed(decl, env, nullptr);
    if (body.status == Body::Status::Broken && decl.file().database().keeps_sound_cells())
        compile_sound_cells(decl, env, body);
    return body;
}

PerExpr<Type> expression_types(Decl& decl) {
    PerExpr<Type> types(decl.lowered().exprs.size());
    check_observed(decl, {}, &types);
    return types;
}

PerExpr<ExprContext> expression_contexts(Decl& decl) {
    PerExpr<ExprContext> contexts(decl.lowered().exprs.size());
    check_observed(decl, {}, nullptr, &contexts);
    return contexts;
}

Body check_argument(Decl& param, Env env) {
    Body body;
    Emitter emitter(param.module().rules());
    const Checker checker(param, env, body.side_outputs, emitter);
    finish(body, emitter, checker, guarded(param, env, emitter, emitter.read(param.signature(env).type, {})));
    return body;
}

}  // namespace graphcal
