// Resolves units.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "analysis/model/declarations/interned.hpp"
#include "analysis/semantics/resolve/resolver.hpp"
#include "analysis/semantics/resolve/values_as_units.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal {
namespace {

std::string unit_label(const std::map<std::string, Rational>& exponents) {
    std::vector<std::string> above;
    std::vector<std::string> below;
    for (const auto& [name, exponent] : exponents) {
        const Rational size{std::abs(exponent.numerator), exponent.denominator};
        if (size.numerator == 0) continue;
        (exponent.numerator > 0 ? above : below)
            .push_back(size == Rational{} ? name : name + "^" + size.text());
    }
    const std::string top = above.empty() ? "1" : fmt::format("{}", fmt::join(above, " * "));
    if (below.size() > 1) return fmt::format("{} / ({})", top, fmt::join(below, " * "));
    return below.empty() ? top : top + "/" + below.front();
}

}  // namespace

std::optional<Resolver::Unit> Resolver::named_unit(ExprId id) {
    if (!lowered[id].is_name()) return std::nullopt;
    const bool plain = lowered[id].form == Form::Name;
    for (const KnownUnit& known : known_units_) {
        if (!plain || known.name != lowered[id].name()) continue;
        mention(id, known.symbol);
        Unit again = known.unit;
        if (again.not_constant != no_expr) again.not_constant = id;
        return again;
    }
    const Entity entity = resolve(id, Space::Unit);
    const Name name = lowered.name_of(id);
    std::string label = lowered.path_text(id);
    if (label.find('.') != std::string::npos && !rules.dotted_members)
        label.replace(label.rfind('.'), 1, "::");
    KnownUnit found{name};
    if (entity.found()) {
        const Signature& signature = entity.decl->signature(entity.env);
        if (!signature.valid) return std::nullopt;
        const Head& head = entity.decl->head();
        if (!head.constant && !rules.every_unit_is_constant && entity.route.empty() &&
            &entity.decl->module() != &module && !plain) {
            report(Code::M025, id,
                   fmt::format("{} is not a `const unit`, so it cannot be imported", quoted(id)));
        }
        found.symbol = entity.symbol(Space::Unit);
        found.unit = {signature.type->dimension,
                      intern(DisplayUnit{label, signature.scale == 0 ? 1 : signature.scale})};
        if (signature.scale == 0) found.unit.run_time.push_back({entity});
        if (!head.constant && !rules.every_unit_is_constant) found.unit.not_constant = id;
    } else if (const PreludeUnit* builtin = entity.missing() && plain ? prelude_unit(name, rules) : nullptr) {
        found.symbol = {.kind = SymbolKind::BuiltinUnit, .name = name};
        found.unit = {builtin->dimension, intern(DisplayUnit{label, builtin->scale})};
        mention(id, found.symbol);
    } else {
        if (!entity.missing()) return std::nullopt;
        ExprDiagnostic& diagnostic = report(Code::D003, id, fmt::format("unknown unit {}", quoted(id)));
        if (advise_on_value_as_unit(*this, diagnostic, id)) return std::nullopt;
        if (plain && (name == "h" || name == "hour")) {
            const std::string right = name == "h" ? "hour" : "h";
            diagnostic.message += fmt::format("; this edition writes `{}`", right);
            diagnostic.fixes.push_back({fmt::format("Write `{}`", right), id, right});
        } else if (prelude_constant(name) != nullptr) {
            diagnostic.message +=
                "; a name after a unit and `*` or `/` is read as a unit, so put the quantity in parentheses";
        } else {
            suggest(diagnostic, id, Space::Unit);
        }
        return std::nullopt;
    }
    if (plain) known_units_.push_back(found);
    return std::move(found.unit);
}

std::optional<Resolver::Unit> Resolver::unit(ExprId id) {
    const auto factors = lowered.operands(id);
    if (factors.size() == 1 && lowered[factors[0]].form == Form::Name) return named_unit(factors[0]);
    Unit product;
    double scale = 1;
    bool valid = true;
    std::map<std::string, Rational> exponents;
    for (const ExprId factor : factors) {
        const Form form = lowered[factor].form;
        const bool raised = form == Form::Factor;
        const Rational exponent =
            raised ? Rational{lowered[factor].numerator(), lowered[factor].denominator()} : Rational{};
        const std::optional<Unit> one =
            named_unit(raised || form == Form::Damaged ? lowered.operand(factor, 0) : factor);
        const std::optional<Dimension> dimension =
            one && valid && form != Form::Damaged
                ? checked(product.dimension.times(one->dimension, exponent), id)
                : std::nullopt;
        valid = dimension.has_value();
        if (!one || !dimension) continue;
        product.dimension = *dimension;
        const double size = std::pow(one->display->scale, std::abs(exponent.real()));
        scale = exponent.numerator < 0 ? scale / size : scale * size;
        for (const Unit::RunTimeFactor& each : one->run_time)
            product.run_time.push_back({each.unit, exponent});
        product.not_constant = std::max(product.not_constant, one->not_constant);
        Rational& total = exponents.try_emplace(one->display->label, Rational{0, 1}).first->second;
        total = total.plus(exponent).value_or(total);
    }
    if (!valid) return std::nullopt;
    product.display = intern(DisplayUnit{unit_label(exponents), scale > 0 ? scale : INFINITY});
    return product;
}

}  // namespace graphcal
