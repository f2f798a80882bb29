#include "analysis/eval/units/module_units.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "analysis/eval/units/unit_memos.hpp"
#include "analysis/model/declarations/interned.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal {
namespace {

// After an edit, a long table's program holds only some rows, so its first cells stand for it.
std::vector<const DisplayUnit*> displays_written_in(const Body& body) {
    if (!body.literal_rows) return body.program->displays;
    std::vector<const DisplayUnit*> all;
    const auto add = [&](const Value& number) {
        if (std::find(all.begin(), all.end(), number.display()) == all.end()) all.push_back(number.display());
    };
    for (const Value& cell : body.literal_rows->written->others) {
        add(cell);
        if (cell.kind() == Value::Kind::Record) std::ranges::for_each(cell.record().fields, add);
    }
    return all;
}

class UnitsInScope final : public Memo<std::vector<ScopedUnit>> {
public:
    explicit UnitsInScope(Module& module) : module_(module) {}

private:
    std::vector<ScopedUnit> compute() override {
        std::vector<ScopedUnit> units;
        for (const PreludeUnit& unit : prelude_units()) {
            if (!(module_.rules().*unit.rule) || !lookup(module_, {}, Space::Unit, unit.name).missing())
                continue;
            units.push_back({intern(NamedUnit{unit.name, nullptr, unit.dimension, unit.scale,
                                              declared_builtin(unit.dimension)}),
                             unit.name.str()});
        }
        for (Module* scope = &module_; scope != nullptr; scope = scope->parent()) {
            for (const Module::Entry& entry : scope->units()) add_plain(units, entry.decl->head().name);
            for (const Module::Entry& use : scope->named({})) {
                if (!use.decl->head().selective) add_members(units, *use.decl);
            }
        }
        return units;
    }

    void add_members(std::vector<ScopedUnit>& units, Decl& use) {
        Module* target = use.signature().target;
        if (target == nullptr) return;
        const Entity holder = lookup(module_, {}, Space::Alias, use.head().name);
        for (const Module::Entry& entry : target->units()) {
            const Name name = entry.decl->head().name;
            if (add_plain(units, name) || !holder.found()) continue;
            const Entity member = lookup_member(holder, Space::Unit, name);
            if (member.found() && (is_constant(member) || !member.route.empty()))
                add(units, member,
                    fmt::format("{}{}{}", use.head().name.text(),
                                module_.rules().dotted_members ? "." : "::", name.text()));
        }
    }

    bool add_plain(std::vector<ScopedUnit>& units, Name name) {
        const Entity entity = name ? lookup(module_, {}, Space::Unit, name) : Entity{};
        if (entity.found()) add(units, entity, name.str());
        return entity.found();
    }

    void add(std::vector<ScopedUnit>& units, const Entity& entity, std::string spelling) {
        const Signature& signature = entity.decl->signature(entity.env);
        if (!signature.valid) return;
        units.push_back(
            {intern(NamedUnit{entity.name, entity.decl, signature.type->dimension, signature.scale,
                              declared_dimension(*entity.decl, entity.env), is_constant(entity)}),
             std::move(spelling), entity.route});
    }

    bool is_constant(const Entity& unit) const {
        return unit.decl->head().constant || module_.rules().every_unit_is_constant;
    }

    Module& module_;
};

class WrittenUnits final : public Memo<std::vector<WrittenUnit>> {
public:
    explicit WrittenUnits(Module& module) : module_(module) {}

private:
    /// A model shows its habits early, and an edit must not cost as much as the whole of a large one.
    static constexpr size_t most_declarations = 300;

    struct Use {
        const DisplayUnit* display = nullptr;
        std::vector<Decl*> decls;
    };

    std::vector<Use> uses() {
        std::vector<Use> all;
        const std::span<Decl* const> members = module_.members();
        for (Decl* member : members.first(std::min(members.size(), most_declarations))) {
            const Head& head = member->head();
            if (!head.is_value() && head.kind != DeclKind::Assert && head.kind != DeclKind::Binding) continue;
            const Body& body = member->body();
            if (!body.program) continue;
            for (const DisplayUnit* display : displays_written_in(body)) {
                if (display == nullptr) continue;
                auto use = std::find_if(all.begin(), all.end(),
                                        [&](const Use& each) { return each.display == display; });
                if (use == all.end()) use = all.insert(use, {display});
                use->decls.push_back(member);
            }
        }
        std::stable_sort(all.begin(), all.end(),
                         [](const Use& a, const Use& b) { return a.decls.size() > b.decls.size(); });
        return all;
    }

    std::vector<WrittenUnit> compute() override {
        std::vector<WrittenUnit> units;
        for (const Use& use : uses()) {
            UnitProduct unit = unit_labelled(use.display->label, module_);
            const std::optional<Dimension> dimension = unit.dimension();
            if (unit.empty() || !dimension) continue;
            const auto value = std::find_if(use.decls.begin(), use.decls.end(), [&](Decl* decl) {
                return decl->head().is_value() && decl->signature().type.scalar()->dimension == *dimension;
            });
            units.push_back({std::move(unit), *dimension,
                             value != use.decls.end() ? declared_dimension(**value, {}) : nullptr});
        }
        return units;
    }

    Module& module_;
};

// Takes `^2` or `^(1/2)` off the start of a label.
Rational take_exponent(std::string_view& rest) {
    Rational exponent;
    const auto take_number = [&](size_t skipped, std::int32_t& number) {
        rest.remove_prefix(std::from_chars(rest.data() + skipped, rest.data() + rest.size(), number).ptr -
                           rest.data());
    };
    if (rest.starts_with("^(")) {
        take_number(2, exponent.numerator);
        if (rest.starts_with('/')) take_number(1, exponent.denominator);
    } else if (rest.starts_with('^')) {
        take_number(1, exponent.numerator);
    }
    return exponent;
}

// Zero if it has no size.
double scale_now(const ScopedUnit& scoped, Module& module) {
    if (scoped.unit->scale != 0) return scoped.unit->scale;
    Computation* computation = standalone(module).resolve(scoped.route, *scoped.unit->decl);
    return computation != nullptr && computation->outcome().known() ? computation->outcome().value.real() : 0;
}

// Whether it is built as the units of a torque or of an energy density are.
bool is_unit_of_lookalike(const UnitProduct& unit) {
    if (const NamedUnit* sole = unit.sole()) return sole->declared != nullptr && sole->declared->lookalike;
    const Dimension part =
        builtin_dimension(unit.dimension() == builtin_dimension("Energy") ? "Force" : "Energy");
    return std::any_of(unit.factors.begin(), unit.factors.end(),
                       [&](const UnitProduct::Factor& factor) { return factor.unit->dimension == part; });
}

// Whether the module has a unit of the same size, but for a prefix, that is declared for just this name.
bool has_closer_twin(const NamedUnit& unit, const DeclaredDimension* declared, Module& module) {
    const auto is_for = [&](const NamedUnit& other) {
        return other.declared != nullptr && other.declared->name == declared->name;
    };
    const std::vector<ScopedUnit>& units = units_in_scope(module);
    for (; declared != nullptr && declared->name && !is_for(unit); declared = declared->original()) {
        if (std::any_of(units.begin(), units.end(), [&](const ScopedUnit& each) {
                return is_for(*each.unit) && differ_by_thousands(each.unit->scale, unit.scale);
            }))
            return true;
    }
    return false;
}

}  // namespace

const std::vector<ScopedUnit>& units_in_scope(Module& module) {
    auto& memo = UnitMemos::of(standalone(module)).in_scope;
    if (!memo) memo = std::make_unique<UnitsInScope>(module);
    return memo->get();
}

const std::vector<WrittenUnit>& written_units(Module& module) {
    auto& memo = UnitMemos::of(standalone(module)).written;
    if (!memo) memo = std::make_unique<WrittenUnits>(module);
    return memo->get();
}

UnitProduct unit_labelled(std::string_view label, Module& module) {
    constexpr std::string_view punctuation = " */()^";
    const std::vector<ScopedUnit>& units = units_in_scope(module);
    UnitProduct product;
    // A label has at most one line, and all that follows it is below.
    Rational side;
    for (std::string_view rest = label.starts_with('1') ? label.substr(1) : label; !rest.empty();) {
        if (punctuation.find(rest.front()) != std::string_view::npos) {
            if (rest.front() == '/') side = {-1, 1};
            rest.remove_prefix(1);
            continue;
        }
        const std::string_view name = rest.substr(0, rest.find_first_of(punctuation));
        rest.remove_prefix(name.size());
        const auto found = std::find_if(units.begin(), units.end(),
                                        [&](const ScopedUnit& each) { return each.spelling == name; });
        if (found == units.end()) return {};
        product = product.times({{{found->unit, take_exponent(rest)}}}, side);
    }
    return product;
}

const DisplayUnit* spelled_unit(const UnitProduct& unit, Module& module) {
    const std::vector<ScopedUnit>& units = units_in_scope(module);
    std::vector<std::string> above;
    std::vector<std::string> below;
    double scale = 1;
    for (const UnitProduct::Factor& factor : unit.factors) {
        const auto found = std::find_if(units.begin(), units.end(),
                                        [&](const ScopedUnit& each) { return each.unit == factor.unit; });
        if (found == units.end()) return nullptr;
        // `s^-1` can be written in every release, and `1/s` cannot.
        const bool divides = factor.exponent.numerator < 0 && unit.factors[0].exponent.numerator > 0;
        const Rational power{divides ? -factor.exponent.numerator : factor.exponent.numerator,
                             factor.exponent.denominator};
        (divides ? below : above)
            .push_back(found->spelling + (power == Rational{} ? "" : "^" + power.text()));
        const double size = std::pow(scale_now(*found, module), std::abs(power.real()));
        scale = factor.exponent.numerator < 0 ? scale / size : scale * size;
    }
    if (unit.empty() || !std::isnormal(scale)) return nullptr;
    std::string label = fmt::format("{}", fmt::join(above, "*"));
    if (!below.empty())
        label += below.size() == 1 ? "/" + below[0] : fmt::format("/({})", fmt::join(below, "*"));
    return intern(DisplayUnit{std::move(label), scale});
}

bool unit_suits(const UnitProduct& unit, const DeclaredDimension* declared, Module& module) {
    const NamedUnit* sole = unit.sole();
    if (sole != nullptr && has_closer_twin(*sole, declared, module)) return false;
    const std::optional<Dimension> dimension = unit.dimension();
    static const Dimension energy = builtin_dimension("Energy");
    static const Dimension pressure = builtin_dimension("Pressure");
    static const Dimension frequency = builtin_dimension("Frequency");
    const bool has_lookalikes =
        dimension == energy || dimension == pressure || (dimension == frequency && sole != nullptr);
    return !has_lookalikes || is_unit_of_lookalike(unit) == (declared != nullptr && declared->lookalike);
}

}  // namespace graphcal
