#include "analysis/migration/translate/renaming.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/ide/navigation/occurrences.hpp"
#include "analysis/migration/common/declarations.hpp"
#include "analysis/semantics/check/checker.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal::migration {
namespace {

std::string_view suffix_for(Space space) {
    switch (space) {
        case Space::Value: return "_value";
        case Space::Constructor: return "Variant";
        case Space::Dimension: return "Dim";
        case Space::Unit: return "_unit";
        case Space::Index: return "Index";
        case Space::Type: return "Type";
        case Space::Dag: return "_dag";
        default: return "_module";
    }
}

bool repeats_a_builtin(Decl& decl, const EditionRules& target) {
    const Head& head = decl.head();
    if (head.visibility == Visibility::Bindable) return false;
    if (head.kind == DeclKind::Dimension) {
        const PreludeDimension* builtin = prelude_dimension(head.name);
        return builtin != nullptr && decl.signature().type == Type::quantity(builtin->dimension);
    }
    const PreludeUnit* builtin = head.kind == DeclKind::Unit ? prelude_unit(head.name, target) : nullptr;
    return builtin != nullptr && decl.signature().type == Type::quantity(builtin->dimension) &&
           decl.signature().scale == builtin->scale;
}

bool is_visible(Module& module, Name name, std::initializer_list<Space> spaces, const EditionRules& target) {
    return is_builtin_name(name, *spaces.begin(), target) ||
           std::any_of(spaces.begin(), spaces.end(),
                       [&](Space space) { return lookup(module, {}, space, name).found(); });
}

// The first unit of this name in a quantity or after `->`; no_expr if there is none.
ExprId unit_named(const LoweredDecl& lowered, ExprId id, Name name) {
    const Form form = lowered[id].form;
    const ExprId factors = form == Form::Quantity  ? id
                           : form == Form::Convert ? lowered.operand(id, 1)
                                                   : no_expr;
    for (const ExprId factor : lowered.operands(factors)) {
        const ExprId unit = lowered[factor].form == Form::Factor ? lowered.operand(factor, 0) : factor;
        if (lowered[unit].form == Form::Name && lowered[unit].name() == name) return unit;
    }
    for (const ExprId operand : lowered.operands(id)) {
        if (const ExprId found = unit_named(lowered, operand, name)) return found;
    }
    return no_expr;
}

// Rounding a quantity gains its SI unit in translation.
bool rounds_in_unit(Decl& decl, Name name) {
    if (!decl.module().rules().rounding_any_dimension || prelude_unit(name, decl.module().rules()) == nullptr)
        return false;
    const LoweredDecl& lowered = decl.lowered();
    for (const ExprId id : lowered.ids()) {
        const PreludeFunction* function =
            lowered[id].form == Form::Call
                ? prelude_function(lowered.name_of(lowered.operand(id, 0)), decl.module().rules())
                : nullptr;
        if (function != nullptr && function->shape == Shape::Rounding &&
            !expression_types(decl)[id]->dimension.dimensionless())
            return true;
    }
    return false;
}

// A dag's import of the file around it would find a dag of the file's name instead.
bool hides_its_file(Decl& dag) {
    File& file = dag.file();
    if (!dag.module().rules().types_are_ambient ||
        file.package().module_path != std::vector{dag.head().name.str()})
        return false;
    bool imports = false;
    for (Decl* decl : declarations_of(file)) {
        if (decl->module().dag() == nullptr) continue;
        ide::for_each_mention(*decl, [&](const Mention& mention) {
            Decl* used = mention.symbol.decl;
            imports = imports || (used != nullptr && &used->module() == &file.module() &&
                                  marker_of(used->head().kind) != Marker::None);
        });
    }
    return imports;
}

/// A name that a module has, and whose it is.
struct Claim {
    Symbol symbol;
    Name name;
    Space space = Space::Value;
};

// Results and inputs come first, since those are the names that should stay.
std::vector<Claim> claims_of(Module& module) {
    std::vector<Claim> claims;
    for (Decl* member : module.members()) {
        const Head& head = member->head();
        if (const std::optional<Space> space = space_of(head.kind); space && !head.selective)
            claims.push_back({{.decl = member}, head.name, *space});
        for (const Variant& variant :
             head.kind == DeclKind::Type ? member->signature().variants : std::vector<Variant>()) {
            const Name name = variant.constructor->name;
            claims.push_back(
                {{.kind = SymbolKind::Constructor, .decl = member, .name = name}, name, Space::Constructor});
        }
        for (const Space space : spaces_of_item(*member)) {
            claims.push_back(
                {head.aliased ? Symbol{.decl = member} : item_target(*member, {}, space).symbol(space),
                 head.name, space});
        }
    }
    std::stable_partition(claims.begin(), claims.end(),
                          [](const Claim& each) { return each.space != Space::Alias; });
    std::stable_partition(claims.begin(), claims.end(),
                          [](const Claim& each) { return each.space == Space::Value; });
    return claims;
}

}  // namespace

std::vector<Space> spaces_of_item(Decl& item) {
    std::vector<Space> spaces;
    for (const Space space : all_spaces) {
        if (item.head().kind == DeclKind::Item && item_admits(item, space) &&
            item_target(item, {}, space).found())
            spaces.push_back(space);
    }
    return spaces;
}

Renaming::Renaming(const std::vector<File*>& files, std::set<Place> refused, Migration& migration)
    : target_(EditionRules::of(migration.to)), refused_(std::move(refused)), notes_(migration.notes) {
    std::vector<Decl*> decls;
    for (File* file : files) {
        for (Decl* decl : declarations_of(*file)) {
            decls.push_back(decl);
            for (const Expr& expr : decl->lowered().exprs) {
                if (expr.form == Form::Name) taken_.insert(expr.name());
            }
        }
    }
    find_redundant(decls);
    for (File* file : files) rename_members(file->module());
    for (Decl* decl : decls) {
        if (decl->head().kind == DeclKind::Dag) rename_members(decl->inner_module());
        if (decl->head().kind == DeclKind::Type || decl->head().kind == DeclKind::Function)
            rename_generics(*decl);
        std::vector<Name> in_scope;
        rename_variables(*decl, decl->lowered().type, in_scope);
        rename_variables(*decl, decl->lowered().value, in_scope);
    }
}

void Renaming::find_redundant(const std::vector<Decl*>& decls) {
    for (Decl* decl : decls) {
        if (repeats_a_builtin(*decl, target_)) redundant_.insert(decl);
    }
    // A built-in can be neither renamed by an item nor bound.
    for (Decl* decl : decls) {
        const Head& head = decl->head();
        for (const Space space : head.aliased ? spaces_of_item(*decl) : std::vector<Space>())
            redundant_.erase(item_target(*decl, {}, space).decl);
        if (Module* target = head.kind == DeclKind::Binding ? decl->owner()->signature().target : nullptr)
            redundant_.erase(bound_declaration(*target, head.name, head.marker));
    }
}

bool Renaming::is_refused(Decl& decl) const {
    const Span extent = decl.extent();
    const auto next = refused_.lower_bound({decl.file().path(), {extent.start, extent.start}});
    return next != refused_.end() && next->path == decl.file().path() && next->span.start < extent.end;
}

bool Renaming::takes_builtin_name(Decl& decl, Name name, Space space) const {
    if (!is_builtin_name(name, space, target_)) return false;
    // Where built-in names were reserved already, this kind of declaration was exempt, and may still be.
    const EditionRules& own = decl.module().rules();
    return own.builtins_can_be_redeclared || !is_builtin_name(name, space, own) || is_refused(decl);
}

void Renaming::rename_members(Module& module) {
    std::unordered_map<Name, std::vector<Claim>> kept;
    for (const Claim& claim : claims_of(module)) {
        if (claim.symbol.decl == nullptr) continue;
        if (names_.contains(key_of(claim.symbol)) || is_redundant(claim.symbol.decl)) continue;
        std::vector<Claim>& others = kept[claim.name];
        if (takes_builtin_name(*claim.symbol.decl, claim.name, claim.space)) {
            rename(claim.symbol, claim.name, claim.space, "is now the name of a built-in");
        } else if (claim.symbol.decl->head().kind == DeclKind::Dag && hides_its_file(*claim.symbol.decl)) {
            rename(claim.symbol, claim.name, claim.space, "would hide the file of that name from an import");
        } else if (std::any_of(others.begin(), others.end(), [&](const Claim& other) {
                       return other.symbol != claim.symbol && spaces_clash(other.space, claim.space, target_);
                   })) {
            rename(claim.symbol, claim.name, claim.space, "would now clash with another declaration");
        } else {
            others.push_back(claim);
        }
    }
}

void Renaming::rename(const Symbol& symbol, Name name, Space space, std::string_view reason) {
    // A record's fields can only be read while its constructor has its name.
    const Head& head = symbol.decl->head();
    const bool is_record =
        head.kind == DeclKind::Type && head.name == name && symbol.decl->signature().variant(name) != nullptr;
    const Name chosen = names_[key_of(symbol)] =
        fresh(name.str().append(suffix_for(is_record ? Space::Type : space)));
    if (is_record) {
        names_[key_of({.decl = symbol.decl})] = chosen;
        names_[key_of({.kind = SymbolKind::Constructor, .decl = symbol.decl, .name = name})] = chosen;
    }
    notes_.push_back({{symbol.decl->file().path(), symbol.decl->span(no_expr)},
                      fmt::format("`{}` {}, so it becomes `{}`", name.text(), reason, chosen.text())});
}

void Renaming::rename_generics(Decl& generic) {
    const bool may_hide = generic.head().kind == DeclKind::Type ? generic.module().rules().generics_can_shadow
                                                                : is_refused(generic);
    if (!may_hide) return;
    for (const Mention& mention : generic.signature().side_outputs.mentions) {
        const Symbol& symbol = mention.symbol;
        if (mention.declares && symbol.kind == SymbolKind::GenericParameter &&
            is_visible(generic.module(), symbol.name, {Space::Type, Space::Dimension, Space::Index}, target_))
            names_[key_of(symbol)] = fresh(symbol.name.str() + "Param");
    }
}

bool Renaming::must_rename_variable(Decl& decl, ExprId binder, ExprId scope,
                                    const std::vector<Name>& in_scope) {
    const EditionRules& own = decl.module().rules();
    const Name name = decl.lowered().name_of(binder);
    if (!target_.units_named_like_locals) {
        if (const ExprId unit = unit_named(decl.lowered(), scope, name)) {
            notes_.push_back(
                {{decl.file().path(), decl.span(unit)},
                 fmt::format("this `{}` is the unit, and stays so; the variable of that name is renamed",
                             name.text()),
                 "if the variable was meant, put the quantity before it in parentheses, and write its new "
                 "name"});
            return true;
        }
        if (rounds_in_unit(decl, name)) return true;
    }
    if (!own.locals_can_shadow)
        return is_builtin_name(name, Space::Value, target_) && !is_builtin_name(name, Space::Value, own);
    return std::count(in_scope.begin(), in_scope.end(), name) > 0 ||
           is_visible(decl.module(), name, {Space::Value, Space::Constructor, Space::Dag, Space::Alias},
                      target_);
}

void Renaming::rename_variables(Decl& decl, ExprId id, std::vector<Name>& in_scope) {
    const LoweredDecl& lowered = decl.lowered();
    const auto operands = lowered.operands(id);
    const size_t outer = in_scope.size();
    const auto bind = [&](ExprId binder) {
        Name name = lowered.name_of(binder);
        if (!name) return;
        if (must_rename_variable(decl, binder, operands.back(), in_scope)) {
            const Key key{SymbolKind::Local, binder, &decl, name};
            name = names_[key] = fresh_variable(name.str(), in_scope);
        }
        in_scope.push_back(name);
    };
    const Form form = lowered[id].form;
    if (form == Form::For || form == Form::Lambda) {
        for (const ExprId each : operands.first(operands.size() - 1))
            bind(form == Form::For ? lowered.operand(each, 0) : each);
    } else if (form == Form::Arm) {
        for (const ExprId field : lowered.operands(operands[1])) bind(lowered.operand(field, 1));
    }
    for (const ExprId operand : operands) rename_variables(decl, operand, in_scope);
    in_scope.resize(outer);
}

Name Renaming::name_of(const Symbol& symbol, Name name) const {
    const auto found = names_.find(key_of(symbol));
    return found != names_.end() ? found->second : name;
}

Name Renaming::fresh(const std::string& wanted) {
    return *taken_.insert(fresh_variable(wanted, {})).first;
}

Name Renaming::fresh_variable(const std::string& wanted, const std::vector<Name>& in_scope) const {
    Name name(wanted);
    for (int number = 2; taken_.contains(name) || std::count(in_scope.begin(), in_scope.end(), name) > 0;
         ++number)
        name = Name(fmt::format("{}_{}", wanted, number));
    return name;
}

}  // namespace graphcal::migration
