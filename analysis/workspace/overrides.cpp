#include "analysis/workspace/overrides.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/eval/instance.hpp"
#include "analysis/model/lowering/lowering.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal {
namespace {

Lowered lowered_formula(std::string_view name, std::string_view formula, const EditionRules& rules) {
    // The line break ends any comment in the formula.
    return lower(*parse_declaration(fmt::format("node {}: Int = {}\n;", name, formula)), rules);
}

bool builds_a_literal(Name function) {
    constexpr auto names = std::to_array<std::string_view>(
        {"datetime", "epoch", "complex", "key", "fin_key", "floor_key", "ceil_key", "nearest_key"});
    return std::find(names.begin(), names.end(), function.text()) != names.end();
}

bool computes(const LoweredDecl& lowered, ExprId id) {
    const auto any_computes = [&](size_t from) {
        const auto operands = lowered.operands(id).subspan(from);
        return std::any_of(operands.begin(), operands.end(),
                           [&](ExprId each) { return computes(lowered, each); });
    };
    switch (lowered[id].form) {
        case Form::Reference:
        case Form::Chain:
        case Form::Not:
        case Form::Power:
        case Form::Field:
        case Form::Subscript:
        case Form::Convert:
        case Form::If:
        case Form::Match:
        case Form::For:
        case Form::DagCall: return true;
        case Form::Name: return prelude_constant(lowered[id].name()) != nullptr;
        case Form::Hole:
        case Form::Quantity:
        case Form::Label:
        case Form::Positional: return false;
        case Form::Named:
        case Form::Row:
        case Form::Table: return any_computes(1);
        case Form::Section: return any_computes(2);
        case Form::Call:
            return (!builds_a_literal(lowered.name_of(lowered.operand(id, 0))) &&
                    lowered[lowered.operand(id, 2)].form != Form::Named) ||
                   any_computes(2);
        default: return any_computes(0);
    }
}

// Makes each plain number the kind that its place wants. Returns false if that would change one.
bool fit_numbers(LoweredDecl& lowered, ExprId id, Type type) {
    Expr& expr = lowered.exprs[id];
    if (expr.form == Form::Int && type == Type::quantity()) {
        const std::optional<double> real = exact_real(expr.integer());
        expr = {.form = Form::Real, .bits = std::bit_cast<std::uint64_t>(real.value_or(0))};
        return real.has_value();
    }
    if (expr.form == Form::Real && type.is(TypeKind::Int)) {
        if (std::trunc(expr.real()) != expr.real() || std::abs(expr.real()) >= 0x1p63) return false;
        expr = {.form = Form::Int,
                .bits = static_cast<std::uint64_t>(static_cast<std::int64_t>(expr.real()))};
        return true;
    }
    const auto operands = lowered.operands(id);
    return expr.form == Form::Positional || std::all_of(operands.begin(), operands.end(), [&](ExprId each) {
               if (expr.form != Form::Call) return fit_numbers(lowered, each, type);
               return lowered[each].form != Form::Named ||
                      fit_numbers(
                          lowered, each,
                          field_type(type, lowered.name_of(operands[0]), lowered.name_of(each)).scalar());
           });
}

Diagnostic not_a_literal() {
    return {.code = Code::O006, .message = "expected a value such as `2.5 kg`, with nothing to compute"};
}

std::vector<Diagnostic> bind(File& scope, Computation& param, LoweredDecl binding, Override kind) {
    Decl& decl = scope.decl_table().add_unwritten(std::move(binding), &param.decl());
    const Body& body = decl.body(param.instance().env());
    std::vector<Diagnostic> errors;
    for (const ExprDiagnostic& found : body.side_outputs.diagnostics)
        errors.push_back({.code = found.code, .message = found.message});
    if (!errors.empty()) return errors;
    // A unit whose scale is computed is read like a value.
    if (kind == Override::Literal && std::any_of(body.reads.begin(), body.reads.end(), [](const Read& read) {
            return read.decl->head().is_value() || !read.decl->head().constant;
        }))
        return {not_a_literal()};

    Computation& source = standalone(scope.module()).computation(decl);
    param.override_with(&source);
    if (source.outcome(); source.cycle().empty()) return {};
    param.clear_override();
    return {{.code = Code::G001,
             .message = fmt::format("this formula depends on `{}` itself", param.decl().head().name.text())}};
}

}  // namespace

Computation* find_param(File& file, std::string_view name) {
    const Entity entity = lookup(file.module(), {}, Space::Value, Name(name));
    if (!entity.found() || entity.decl->head().kind != DeclKind::Param) return nullptr;
    return standalone(file.module()).resolve(entity.route, *entity.decl);
}

std::optional<Diagnostic> formula_fault(std::string_view formula, const EditionRules& rules) {
    const Lowered lowered = lowered_formula("given", formula, rules);
    if (lowered.faults.empty()) return std::nullopt;
    return Diagnostic{.code = lowered.faults[0].code, .message = lowered.faults[0].message};
}

std::vector<Diagnostic> override_param(File& file, Computation& param, std::string_view formula,
                                       Override kind) {
    const EditionRules& rules = file.module().rules();
    if (std::optional<Diagnostic> fault = formula_fault(formula, rules)) return {std::move(*fault)};
    LoweredDecl binding =
        std::move(lowered_formula(param.decl().head().name.text(), formula, rules).decls.front());
    binding.head.kind = DeclKind::Binding;
    binding.type = no_expr;
    if (kind == Override::Formula) return bind(file, param, std::move(binding), kind);

    const Type element = param.type().scalar();
    if (computes(binding, binding.value) || binding[binding.value].form == Form::String)
        return {not_a_literal()};
    if (!fit_numbers(binding, binding.value, element))
        return {{.code = Code::O005, .message = "a number in it has no exact value of the declared type"}};
    std::vector<Diagnostic> errors = bind(file, param, binding, kind);
    if (errors.empty() || !element.is(TypeKind::Record) || &element->decl->file() == &file) return errors;
    return bind(element->decl->file(), param, std::move(binding), kind);
}

}  // namespace graphcal
