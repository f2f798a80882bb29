#include "analysis/semantics/check/body.hpp"

#include "analysis/semantics/check/declarations/assertions.hpp"
#include "analysis/semantics/check/declarations/attributes.hpp"
#include "analysis/semantics/check/declarations/bounds.hpp"
#include "analysis/semantics/check/declarations/plots.hpp"
#include "analysis/semantics/database/database.hpp"
#include "analysis/semantics/resolve/definers.hpp"

namespace graphcal {
namespace {

void finish(Body& body, Emitter& emitter, const Checker& checker, const Typed& result) {
    body.status =
        !result || checker.failed() || checker.lowered.damaged ? Body::Status::Broken : emitter.status;
    body.reads = std::move(emitter.reads);
    body.calls = std::move(emitter.calls);
    body.stepped = emitter.stepped;
    body.compared = emitter.compared;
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
        const Typed limit = Checker(decl, env, unused, emitter).check(written, {.keeps_display_unit = true});
        if (!limit || emitter.status != Body::Status::Ready || !emitter.calls.empty()) continue;
        emitter.program.root = limit.code;
        body.computed_bounds.push_back(
            {written, std::make_shared<const Program>(std::move(emitter.program)), std::move(emitter.reads)});
    }
}

// Returns false if they are wrong.
bool check_declared_bounds(Decl& decl, Env env, Body& body, ExprId written, Type type) {
    Emitter emitter(decl.module().rules());
    Checker checker(decl, env, body.side_outputs, emitter, {.place = CheckOptions::Place::Bound});
    const ExprId bounds = checker.bounds_of(written);
    if (bounds == no_expr) return true;

    const Typed reversed = check_bounds(checker, bounds, type);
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
    Checker checker(decl, env, unused, emitter, {.place = CheckOptions::Place::Bound});
    const ExprId bounds = checker.bounds_of(checker.lowered.type);
    return bounds == no_expr || !value ? value : guard_with_bounds(checker, value, bounds, "the value");
}

Typed check_value(Checker& checker, Body& body) {
    Emitter& emitter = checker.emitter();
    const LoweredDecl& lowered = checker.lowered;
    const Signature& signature = checker.decl.signature(checker.env);
    const bool bounds_hold = signature.bounded ? check_declared_bounds(checker.decl, checker.env, body,
                                                                       lowered.type, signature.type)
                                               : bounds_fit_arguments(checker, signature.type, lowered.type);
    if (lowered.head.required) {
        emitter.degrade(Body::Status::Open);
        return bounds_hold ? emitter.fail(signature.type, "") : Typed{};
    }

    const Typed value = checker.require(
        lowered.value, {.type = signature.type, .keeps_display_unit = true, .outermost = true}, Code::D002,
        {});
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
    const Checker::Expect expect{.type = checker.decl.signature(checker.env).type,
                                 .keeps_display_unit = true};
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
            check_declared_bounds(decl, env, body, lowered.operand(fields[each], 1), variant->fields[each]);
        }
    }
}

CheckOptions::Place place_of_formula(Decl& decl) {
    return decl.lowered().head.kind == DeclKind::Const ? CheckOptions::Place::Constant
                                                       : CheckOptions::Place::Formula;
}

Body check_declaration(Decl& decl, Env env, CheckOptions options) {
    options.place = place_of_formula(decl);
    Body body;
    Emitter emitter(decl.module().rules());
    Checker checker(decl, env, body.side_outputs, emitter, options);
    Typed result;
    switch (checker.lowered.head.kind) {
        case DeclKind::Param:
        case DeclKind::Node:
        case DeclKind::Const: result = check_value(checker, body); break;
        case DeclKind::Assert:
            result = check_assertion(checker);
            body.type = result.type;
            break;
        case DeclKind::Binding: result = check_binding(checker); break;
        case DeclKind::Unit: result = check_unit_scale(checker); break;
        case DeclKind::Type: check_field_bounds(decl, env, body); break;
        case DeclKind::Plot:
        case DeclKind::Figure:
        case DeclKind::Layer: result = check_plot(checker, body); break;
        default: break;
    }
    finish(body, emitter, checker, result);
    // A wrong attribute does not cost a value its result.
    check_attributes(checker, body);
    return body;
}

// The mistakes have been reported as in any other formula, so this only compiles what they leave.
void compile_sound_cells(Decl& decl, Env env, Body& body, CheckOptions options) {
    const LoweredDecl& lowered = decl.lowered();
    const bool is_binding = lowered.head.kind == DeclKind::Binding;
    if (!(lowered.head.is_value() || is_binding) || (lowered.damaged && !lowered.damaged_only_in_entries) ||
        // A formula comes after its parts, so the search is short for a long table.
        std::none_of(std::reverse_iterator(lowered.exprs.end()), std::reverse_iterator(lowered.exprs.begin()),
                     [](const Expr& each) { return each.form == Form::Table || each.form == Form::Map; }))
        return;
    Body unused;
    Emitter emitter(decl.module().rules());
    options.place = place_of_formula(decl);
    options.skips_wrong_cells = true;
    Checker checker(decl, env, unused.side_outputs, emitter, options);
    const Typed result = is_binding ? check_binding(checker) : check_value(checker, unused);
    if (!result || checker.failed() || emitter.status == Body::Status::Broken) return;
    emitter.program.root = result.code;
    body.status_of_sound_cells = emitter.status;
    body.program = std::make_shared<const Program>(std::move(emitter.program));
    body.reads = std::move(emitter.reads);
    body.calls = std::move(emitter.calls);
}

Body check_for_editor(Decl& decl, Env env, std::shared_ptr<LiteralRows> rows) {
    Body body = check_declaration(decl, env, {.literal_rows = rows.get()});
    if (rows && rows->values) body.literal_rows = std::move(rows);
    if (body.status == Body::Status::Broken)
        compile_sound_cells(decl, env, body, {.literal_rows = body.literal_rows.get()});
    return body;
}

bool is_long_table(const LoweredDecl& lowered) {
    // A shorter one is checked as quickly as its rows could be kept.
    constexpr std::uint32_t fewest_rows = 16;
    return lowered.head.is_value() && !lowered.has_syntax_error &&
           lowered[lowered.value].form == Form::Table && row_numbered(lowered, fewest_rows - 1);
}

}  // namespace

bool operator==(const Body& a, const Body& b) {
    const auto compared = [](const Body& body) {
        return std::tie(body.status, body.status_of_sound_cells, body.program, body.reads, body.calls,
                        body.bounds, body.computed_bounds, body.plot_parts, body.type, body.compared,
                        body.stepped, body.expected_failures, body.assumes);
    };
    return compared(a) == compared(b);
}

Body check_body(Decl& decl, Env env) {
    if (!decl.file().database().keeps_sound_cells()) return check_declaration(decl, env, {});
    return check_for_editor(decl, env,
                            is_long_table(decl.lowered()) ? std::make_shared<LiteralRows>() : nullptr);
}

Body check_open_rows(Decl& decl, Env env, Body& earlier) {
    const std::shared_ptr<LiteralRows> rows = earlier.literal_rows;
    const std::vector<std::uint32_t> checked = rows->open;
    const size_t mentions_end = rows->mentions_end;
    Body body = check_for_editor(decl, env, rows);
    if (!body.literal_rows) return check_body(decl, env);
    std::vector<Mention>& mentions = body.side_outputs.mentions;
    const std::span fresh = std::span(mentions).first(std::exchange(rows->mentions_end, mentions_end));
    rows->replace_mentions(decl.lowered(), checked, fresh, earlier.side_outputs.mentions);
    mentions = std::move(earlier.side_outputs.mentions);
    return body;
}

PerExpr<Type> expression_types(Decl& decl) {
    PerExpr<Type> types(decl.lowered().exprs.size());
    check_declaration(decl, {}, {.types = &types});
    return types;
}

PerExpr<ExprContext> expression_contexts(Decl& decl) {
    PerExpr<ExprContext> contexts(decl.lowered().exprs.size());
    check_declaration(decl, {}, {.contexts = &contexts});
    return contexts;
}

Body check_body_in_parts(Decl& decl, Env env, PerExpr<Typed>& parts) {
    parts.assign(decl.lowered().exprs.size(), {});
    Body body = check_declaration(decl, env, {.parts = &parts});
    if (body.status == Body::Status::Broken && decl.file().database().keeps_sound_cells())
        compile_sound_cells(decl, env, body, {.parts = &parts});
    return body;
}

Body check_argument(Decl& param, Env env) {
    Body body;
    Emitter emitter(param.module().rules());
    const Checker checker(param, env, body.side_outputs, emitter);
    finish(body, emitter, checker, guarded(param, env, emitter, emitter.read(param.signature(env).type, {})));
    return body;
}

}  // namespace graphcal
