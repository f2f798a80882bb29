#include "analysis/types/body.hpp"

#include <fmt/format.h>

#include "analysis/types/checker.hpp"
#include "analysis/types/definers.hpp"
#include "analysis/workspace/workspace.hpp"

namespace graphcal {
namespace {

void finish(Body& body, Emitter& emitter, const Checker& checker, const Typed& result) {
    body.status =
        !result || checker.failed() || checker.syntax.damaged ? Body::Status::Broken : emitter.status;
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
    const Declaration& syntax = decl.syntax();
    for (const ExprId bound : syntax.operands(bounds).subspan(1)) {
        const ExprId written = syntax.operand(bound, 1);
        const Form form =
            syntax[syntax[written].form == Form::Negate ? syntax.operand(written, 0) : written].form;
        if (form == Form::Real || form == Form::Int || form == Form::Quantity) continue;
        Findings unused;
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
    Checker checker(decl, env, body.findings, emitter);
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
    Findings unused;
    Checker checker(decl, env, unused, emitter);
    const ExprId bounds = checker.bounds_of(checker.syntax.type);
    return bounds == no_expr || !value ? value : checker.guard(value, bounds, "the value");
}

Typed check_value(Checker& checker, Body& body, Emitter& emitter) {
    const Declaration& syntax = checker.syntax;
    const Definition& definition = checker.decl.definition(checker.env);
    const bool bounds_hold = definition.bounded
                                 ? check_bounds(checker.decl, checker.env, body, syntax.type, definition.type)
                                 : bounds_fit_arguments(checker, definition.type, syntax.type);
    if (syntax.head.required) {
        emitter.degrade(Body::Status::Open);
        return bounds_hold ? emitter.fail(definition.type, "") : Typed{};
    }
    checker.constant = syntax.head.kind == DeclKind::Const;
    const Typed value = checker.require(
        syntax.value, {.type = definition.type, .shown = true, .outermost = true}, Code::D002, {});
    return !bounds_hold         ? Typed{}
           : definition.bounded ? guarded(checker.decl, checker.env, emitter, value)
                                : value;
}

bool binds_a_param(Decl& binding) {
    Decl& owner = *binding.owner();
    Module* target = owner.definition().target;
    Decl* bound =
        target != nullptr ? bound_declaration(*target, binding.head().name, binding.head().marker) : nullptr;
    return owner.head().kind == DeclKind::Param ||
           (bound != nullptr && bound->head().kind == DeclKind::Param);
}

Typed check_binding(Checker& checker) {
    const Checker::Expect expect{checker.decl.definition(checker.env).type, true};
    if (binds_a_param(checker.decl)) return checker.require(checker.syntax.value, expect, Code::D002, {});
    // What it binds is unknown, or no value at all; any values that it names should still navigate.
    const Checker::Silence silence(checker);
    if (!expect.type) checker.check(checker.syntax.value, expect);
    return {};
}

void check_field_bounds(Decl& decl, Env env, Body& body) {
    const Declaration& syntax = decl.syntax();
    for (const ExprId constructor : syntax.operands(syntax.value)) {
        const Variant* variant = decl.definition(env).variant(syntax.name_of(constructor));
        const auto fields = syntax.operands(syntax.operand(constructor, 1));
        for (size_t each = 0;
             variant != nullptr && variant->bounded && each < std::min(fields.size(), variant->fields.size());
             ++each) {
            check_bounds(decl, env, body, syntax.operand(fields[each], 1), variant->fields[each]);
        }
    }
}

Body check_observed(Decl& decl, Env env, std::vector<Type>* observed,
                    std::vector<Setting>* settings = nullptr) {
    Body body;
    Emitter emitter(decl.module().rules());
    Checker checker(decl, env, body.findings, emitter);
    checker.observed = observed;
    checker.settings = settings;
    Typed result;
    switch (checker.syntax.head.kind) {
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
    const Declaration& syntax = decl.syntax();
    const bool is_binding = syntax.head.kind == DeclKind::Binding;
    if (!(syntax.head.is_value() || is_binding) || (syntax.damaged && !syntax.damaged_only_in_entries) ||
        std::none_of(syntax.exprs.begin(), syntax.exprs.end(),
                     [](const Expr& each) { return each.form == Form::Table || each.form == Form::Map; }))
        return;
    Body unused;
    Emitter emitter(decl.module().rules());
    Checker checker(decl, env, unused.findings, emitter);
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
    if (body.status == Body::Status::Broken && decl.file().database().workspace().keeps_sound_cells())
        compile_sound_cells(decl, env, body);
    return body;
}

std::vector<Type> expression_types(Decl& decl) {
    std::vector<Type> types(decl.syntax().exprs.size());
    check_observed(decl, {}, &types);
    return types;
}

std::vector<Setting> expression_settings(Decl& decl) {
    std::vector<Setting> settings(decl.syntax().exprs.size());
    check_observed(decl, {}, nullptr, &settings);
    return settings;
}

Body check_argument(Decl& param, Env env) {
    Body body;
    Emitter emitter(param.module().rules());
    const Checker checker(param, env, body.findings, emitter);
    finish(body, emitter, checker,
           guarded(param, env, emitter, emitter.read(param.definition(env).type, {})));
    return body;
}

}  // namespace graphcal
