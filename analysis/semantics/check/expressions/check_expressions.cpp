// The checker's entry points, and literals, conversions, conditions and holes.

#include <fmt/format.h>

#include <cmath>

#include "analysis/model/declarations/interned.hpp"
#include "analysis/runtime/builtins/calendar.hpp"
#include "analysis/semantics/check/checker.hpp"
#include "analysis/semantics/check/declarations/assertions.hpp"
#include "analysis/semantics/check/foreign_names.hpp"
#include "analysis/semantics/check/mismatches.hpp"
#include "analysis/semantics/resolve/values_as_units.hpp"
#include "analysis/semantics/text/type_text.hpp"

namespace graphcal {
namespace {

bool is_single_comparison(const LoweredDecl& lowered, ExprId id) {
    return lowered[id].form == Form::Chain && is_comparison(lowered[lowered.operands(id).back()].op);
}

void for_each_name(const LoweredDecl& lowered, ExprId id, const std::function<void(ExprId)>& visit) {
    if (lowered[id].form == Form::Name) visit(id);
    for (const ExprId operand : lowered.operands(id)) for_each_name(lowered, operand, visit);
}

// `Part.Fan` and `@pump.flow` parse as fields, but are an older edition's label and member.
bool report_stray_dot(Resolver& resolver, ExprId field) {
    const LoweredDecl& lowered = resolver.lowered;
    const ExprId holder = lowered.operand(field, 0);
    const bool reads = lowered[holder].form == Form::Reference;
    const ExprId written = reads ? lowered.operand(holder, 0) : holder;
    if (lowered[written].form != Form::Name) return false;
    const Resolver::Qualified path{.rest = resolver.segments(written)};
    const Space space = reads ? Space::Alias : Space::Index;
    const Entity meant = resolver.peek(path, space);
    if (!meant.found() || !resolver.peek(path, reads ? Space::Value : Space::Constructor).missing())
        return false;
    resolver.mention(written, meant.symbol(space));
    const std::string right =
        fmt::format("{}{}{}{}", reads ? "@" : "", lowered.name_of(written).text(), reads ? "::" : "#",
                    lowered.name_of(lowered.operand(field, 1)).text());
    resolver.report(reads ? Code::N002 : Code::M036, field, fmt::format("this edition writes `{}`", right))
        .fixes.push_back({fmt::format("Write `{}`", right), field, right});
    return true;
}

void offer_declared_type(Resolver& resolver, ExprDiagnostic& diagnostic, Type declared, Type actual) {
    const LoweredDecl& lowered = resolver.lowered;
    const std::optional<std::string> text = written_type(actual, resolver.module);
    const bool bounded = resolver.bounds_of(lowered.type) != no_expr;
    // Bounds that would still fit are not to be thrown away.
    if (!text || text == type_text(declared, resolver.module) ||
        (bounded && declared.scalar() == actual.scalar()))
        return;
    diagnostic.fixes.push_back(
        {fmt::format("Declare it as `{}`{}", *text, bounded ? ", without bounds" : ""), lowered.type, *text});
}

}  // namespace

Typed Checker::check(ExprId id, const Expect& expect) {
    const Typed result = dispatch(id, expect);
    if (options_.types != nullptr) (*options_.types)[id] = result.type;
    if (options_.parts != nullptr) (*options_.parts)[id] = result;
    if (options_.contexts != nullptr) (*options_.contexts)[id].keeps_display_unit = expect.keeps_display_unit;
    if (!result) emitter_.degrade(Body::Status::Broken);
    return result;
}

Typed Checker::check_allowing_idle_conversions(ExprId id) {
    const bool outer = std::exchange(allows_idle_conversions_, true);
    const Typed result = check(id);
    allows_idle_conversions_ = outer;
    return result;
}

Typed Checker::dispatch(ExprId id, const Expect& expect) {
    const Expr& expr = lowered[id];
    switch (expr.form) {
        case Form::Real: return emitter_.real(Type::quantity(), expr.real());
        case Form::Int: return emitter_.integer(Type::integer(), expr.integer());
        case Form::Bool: return emitter_.integer(Type::boolean(), expr.integer());
        case Form::String: return mismatch(id, "a value", Type::string());
        case Form::Quantity: return quantity(id);
        case Form::Name:
        case Form::Path: return bare_name(id, expect);
        case Form::Label: return label(id);
        case Form::Reference: return reference(id, Lag::Whole);
        case Form::Chain: return chain(id, expect);
        case Form::Negate: return unary(id);
        case Form::Not: {
            const ExprId inner = without_parentheses(lowered.operand(id, 0));
            if (!expect.asserted || !is_single_comparison(lowered, inner)) return unary(id);
            // The machine gives its witness where it holds.
            const Typed value = check(lowered.operand(id, 0), {.asserted = true});
            return value ? emitter_.unary(value.type, Op::Not, value) : value;
        }
        case Form::Power: return power(id);
        case Form::Parentheses: return check(lowered.operand(id, 0), expect);
        case Form::Field: {
            if (!rules.dotted_members && find_local(lowered.operand(id, 0)) == nullptr &&
                report_stray_dot(*this, id))
                return {};
            const Typed holder = check(lowered.operand(id, 0));
            return report_false_field(*this, id, holder.type)
                       ? Typed{}
                       : fields(holder, lowered.operands(id).subspan(1));
        }
        case Form::Subscript: return subscript(id);
        case Form::Convert: return convert(id, expect);
        case Form::If: return conditional(id, expect);
        case Form::Match: return match(id, expect);
        case Form::For: return loop(id, expect);
        case Form::Call: return call(id, expect);
        case Form::DagCall: return dag_call(id, expect);
        case Form::Hole: return hole(id);
        case Form::Tolerance: return check_tolerance(*this, id);
        case Form::Map: return map(id, expect);
        case Form::Table: return table(id, expect);
        case Form::Positional: report(Code::D001, id, "an axis is not a value"); return {};
        case Form::Named: check(lowered.operand(id, 1), expect); return {};
        case Form::Damaged: {
            const Silence silence(*this);
            check(lowered.operand(id, 0), expect);
            return {};
        }
        default: return {};
    }
}

void Checker::check_quietly(std::span<const ExprId> ids) {
    const Silence silence(*this);
    for (const ExprId id : ids) check(id);
}

Typed Checker::mismatch(ExprId at, std::string_view wanted, Type found) {
    if (!found) return {};
    const Side side{at, found};
    point_at(*this,
             report(Code::D001, at, fmt::format("expected {}, found {}", wanted, side_text(*this, side))),
             side);
    return {};
}

Typed Checker::require(ExprId id, const Expect& expect, Code code, std::string_view role) {
    const Typed value = check(id, expect);
    if (!value || !expect.type) return {};
    if (value.type == expect.type) return value;

    // Where the axes agree, the fault lies in the formula for one element.
    const bool declared = role.empty();
    ExprId at = without_parentheses(id);
    Type wanted = expect.type;
    Type found = value.type;
    while (lowered[at].form == Form::For && wanted.axes() == found.axes()) {
        for (size_t axis = 1; axis < lowered.operands(at).size(); ++axis) {
            wanted = wanted->element;
            found = found->element;
        }
        at = without_parentheses(lowered.operands(at).back());
    }
    const bool tabulated = lowered[at].form == Form::Table || lowered[at].form == Form::Map;
    const bool on_type = declared && tabulated && lowered.type != no_expr;
    const std::string subject =
        declared ? fmt::format("`{}` is declared as", lowered.head.name.text()) : std::string(role);
    const Side side{at, found};
    ExprDiagnostic& diagnostic =
        report(code, on_type ? lowered.type : at,
               fmt::format("{} {}, but {} {}", subject,
                           declared ? declared_text(*this, decl, expect.type) : quoted(expect.type),
                           on_type                 ? "its entries give"
                           : wanted == expect.type ? "this is"
                                                   : "each element is",
                           side_text(*this, side)));
    if (declared && lowered.type != no_expr && !on_type)
        diagnostic.related.push_back({nullptr, lowered.type, "declared here"});
    point_at(*this, diagnostic, side);
    if (lowered[at].form == Form::Int && wanted == Type::quantity()) {
        const std::string real = fmt::format("{}.0", lowered[at].integer());
        diagnostic.fixes.push_back({fmt::format("Write `{}`", real), at, real});
    }
    if (advise_on_unit_like_value(*this, diagnostic, at, found, wanted)) return {};
    if (declared && lowered.type != no_expr) offer_declared_type(*this, diagnostic, expect.type, value.type);
    return {};
}

Type Checker::common_type(std::span<const Branch> branches, Type expected, std::string_view noun, Code code) {
    if (branches.empty()) return {};
    const Type first = branches.front().value.type;
    if (std::all_of(branches.begin(), branches.end(),
                    [&](const Branch& each) { return each.value.type == first; }))
        return first;
    std::vector<Side> sides;
    for (const Branch& branch : branches) sides.push_back({branch.at, branch.value.type});
    const Side& model = *model_among(sides, expected);
    const auto agreeing =
        std::count_if(sides.begin(), sides.end(), [&](const Side& each) { return each.type == model.type; });
    // One alone says no more about what is right than the declaration does.
    const bool unsupported = expected && model.type != expected && agreeing == 1;
    const Type common = unsupported ? expected : model.type;
    const bool declared = lowered.head.is_value() && common.scalar() == decl.signature(env).type.scalar();
    const std::string wanted = declared      ? declared_text(*this, decl, common)
                               : unsupported ? quoted(common)
                                             : side_text(*this, model);
    for (const Side& side : sides) {
        if (!side.type || side.type == common) continue;
        ExprDiagnostic& diagnostic = report(
            code, side.at,
            fmt::format("expected {}, {}found {}", wanted,
                        unsupported ? "" : fmt::format("like the other {}, ", noun), side_text(*this, side)));
        if (declared) diagnostic.related.push_back({nullptr, lowered.type, "declared here"});
        if (!declared && !unsupported) point_at(*this, diagnostic, model);
        point_at(*this, diagnostic, side);
        advise_on_unit_like_value(*this, diagnostic, side.at, side.type, common);
    }
    // If most of them disagree with what is expected, that is a mistake of its own.
    return expected && common != expected ? common : Type();
}

Typed Checker::run_time_scale(const Unit& measure, const Read& how) {
    const Type plain = Type::quantity();
    Typed product = emitter_.real(plain, 1);
    for (const auto& [entity, exponent] : measure.run_time) {
        Read read = how;
        read.decl = entity.decl;
        read.route = entity.route;
        const Typed scale = emitter_.read(plain, std::move(read));
        const Typed raised = emitter_.binary(plain, Op::Power, scale, emitter_.real(plain, exponent.real()));
        product = emitter_.binary(plain, Op::Multiply, product, raised);
    }
    return product;
}

Typed Checker::quantity_in(Type type, double number, const Unit& measure, ExprId at) {
    const double value = number * measure.display->scale;
    if (!std::isfinite(value)) return emitter_.fail(type, "this quantity is too large in SI units");
    if (value == 0 && number != 0 && !rules.quantities_can_underflow)
        return emitter_.fail(type, "this quantity is too small in SI units");
    const Typed fixed = emitter_.real(type, value, measure.display);
    if (measure.run_time.empty()) return fixed;
    const Typed scale = run_time_scale(measure, {.at = at});
    const Typed scaled = emitter_.binary(type, Op::Multiply, fixed, scale);
    return emitter_.emit(type, instr::Show{scaled.code, emitter_.display(measure.display), scale.code});
}

Typed Checker::quantity(ExprId id) {
    const std::optional<Unit> measure = unit_among_locals(id);
    if (!measure) return {};
    if (reads_only_constants() && measure->not_constant != no_expr) {
        report(Code::D018, measure->not_constant,
               fmt::format("a constant can only use a `const unit`, and {} is not one",
                           quoted(measure->not_constant)));
    }
    return quantity_in(Type::quantity(measure->dimension), lowered[id].real(), *measure, id);
}

Typed Checker::convert(ExprId id, const Expect& expect) {
    const ExprId source = lowered.operand(id, 0);
    const ExprId target = lowered.operand(id, 1);
    // A second `->` has a code of its own.
    const bool twice = lowered[without_parentheses(source)].form == Form::Convert;
    const Typed value =
        check(source, {.type = expect.type, .keeps_display_unit = twice, .outermost = expect.outermost});
    if (!rules.conversions_anywhere && twice) {
        report(Code::D012, target, "this value is converted already; keep one `->`");
    } else if (!rules.conversions_anywhere && !expect.keeps_display_unit && !allows_idle_conversions_) {
        report(Code::D013, target, "`->` only chooses how a result is shown, so it has no effect here");
    }
    const Type element = rules.scalar_conversions ? value.type : value.type.scalar();
    if (lowered[target].form == Form::String) {
        const std::string zone = lowered[target].name().str();
        if (!element.is(TypeKind::Datetime))
            return mismatch(source, "a `Datetime` to show in a time zone", value.type);
        const std::optional<std::string> known = time_zone_named(zone);
        if (known)
            return emitter_.emit(value.type,
                                 instr::Show{value.code, emitter_.display(intern(DisplayUnit{*known}))});
        report(Code::D007, target, "unknown time zone; expected a name such as \"Europe/Paris\"");
        return {};
    }
    const std::optional<Unit> measure =
        lowered[target].form == Form::List ? unit_among_locals(target) : std::nullopt;
    if (!element.is(TypeKind::Quantity) && !element.is(TypeKind::Complex))
        return mismatch(source, "a quantity to convert", value.type);
    if (!measure) return {};
    if (measure->dimension != element->dimension) {
        const Side side{source, element};
        ExprDiagnostic& diagnostic =
            report(Code::D006, target,
                   fmt::format("this is a unit of {}, but the value is {}",
                               quoted(Type::quantity(measure->dimension)), side_text(*this, side)));
        point_at(*this, diagnostic, side);
        return {};
    }
    if (reads_only_constants() && measure->not_constant != no_expr)
        report(Code::D018, measure->not_constant, "a constant can only be shown in a `const unit`");
    const InstructionId scale = measure->run_time.empty()
                                    ? no_instruction
                                    : run_time_scale(*measure, {.display_only = true, .at = target}).code;
    return emitter_.emit(value.type, instr::Show{value.code, emitter_.display(measure->display), scale});
}

Typed Checker::conditional(ExprId id, const Expect& expect) {
    const auto parts = lowered.operands(id);
    const Typed condition = argument(parts[0], TypeKind::Bool, "a `Bool` as the condition");
    std::vector<size_t> guarded;
    if (rules.loop_variables_are_numbers) {
        for_each_name(lowered, parts[0], [&](ExprId name) {
            if (Local* local = find_local(name); local != nullptr && !std::exchange(local->guarded, true))
                guarded.push_back(local - locals_.data());
        });
    }
    const std::array branches{Branch{parts[1], check(parts[1], expect.inner(expect.type))},
                              Branch{parts[2], check(parts[2], expect.inner(expect.type))}};
    for (const size_t each : guarded) locals_[each].guarded = false;
    return emitter_.emit(common_type(branches, expect.type, "branch"),
                         instr::If{condition.code, branches[0].value.code, branches[1].value.code});
}

Typed Checker::hole(ExprId id) {
    const ExprId written = lowered.operand(id, 0);
    const DeclKind kind = lowered.head.kind;
    if (options_.place == CheckOptions::Place::Bound ||
        (kind != DeclKind::Node && (kind != DeclKind::Const || !rules.holes_in_constants))) {
        report(Code::G010, id,
               fmt::format("a `todo` can only stand in the formula of a `node`{}",
                           rules.holes_in_constants ? " or a `const node`" : ""));
    }
    if (const ExprId bounds = bounds_of(written))
        report(Code::C009, bounds, "a `todo` takes no bounds; put them on the declaration");
    for (const ExprId dependency : lowered.operands(id).subspan(1)) hole_dependency(dependency);
    emitter_.degrade(Body::Status::Hole);
    return emitter_.lack(type(written), Lack::Hole);
}

}  // namespace graphcal
