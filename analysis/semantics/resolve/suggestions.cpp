#include "analysis/semantics/resolve/suggestions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/semantics/names/declared_names.hpp"
#include "analysis/semantics/resolve/everyday_units.hpp"
#include "analysis/semantics/resolve/resolver.hpp"
#include "analysis/semantics/resolve/unit_advice.hpp"
#include "parser/text/characters.hpp"

namespace graphcal {
namespace {

const NameIndex& names_in(Module& module, Space space) {
    DeclaredNames& names = module.declared_names();
    return space == Space::Value ? names.values : names.others;
}

// This may find names that are not visible, since each is looked up before it is suggested.
void search_around(NameSearch& search, Module& module, Space space) {
    for (Module* scope = &module; scope != nullptr; scope = scope->parent()) {
        search.among(names_in(*scope, space));
        if (!module.rules().types_are_ambient || space == Space::Value) continue;
        for (const Module::Entry& use : scope->named({})) {
            if (Module* target = use.decl->signature().target) search.among(names_in(*target, space));
        }
    }
}

// For a unit, or another language's type, where a type belongs.
bool advise_on_type(ExprDiagnostic& diagnostic, ExprId at, Name written, Module& module) {
    const std::string word = lower_case(written.text());
    std::optional<std::string> type;
    // The dimension of a declared unit may be the very one that is being resolved.
    if (const PreludeUnit* unit = prelude_unit(written, module.rules())) {
        const auto all = prelude_dimensions();
        const auto named = std::ranges::find(all, unit->dimension, &PreludeDimension::dimension);
        if (named == all.end()) return false;
        type = named->name.str();
        diagnostic.message += fmt::format("; it is a unit, and the type of what it measures is `{}`", *type);
    } else if (word == "float" || word == "double" || word == "real" || word == "number") {
        type = "Dimensionless";
        diagnostic.message += "; a number's type is its dimension, such as `Mass`, or else `Dimensionless`";
    } else if (word == "integer" || word == "boolean") {
        type = word == "integer" ? "Int" : "Bool";
        diagnostic.message += fmt::format("; did you mean `{}`?", *type);
    }
    if (type) diagnostic.fixes.push_back({fmt::format("Change to `{}`", *type), at, *type});
    return type.has_value();
}

std::vector<Name> builtin_names(Space space, const EditionRules& rules) {
    std::vector<Name> names;
    if (space == Space::Dimension) {
        for (const PreludeDimension& each : prelude_dimensions()) names.push_back(each.name);
        for (const char* each : {"Int", "Bool", "Datetime"}) names.emplace_back(each);
    }
    if (space == Space::Type) names.emplace_back("Datetime");
    for (const Name generic : {Name("Key"), Name("Complex")}) {
        if (space == Space::Type && is_builtin_generic(generic, rules)) names.push_back(generic);
    }
    for (const PreludeUnit& each : space == Space::Unit ? prelude_units() : std::span<const PreludeUnit>()) {
        if (rules.*each.rule) names.push_back(each.name);
    }
    return names;
}

}  // namespace

std::vector<Name> nearest_members(Name name, Module& module, const std::function<bool(const Head&)>& fits) {
    NameSearch search(name, [&](Name near) {
        const auto& entries = module.named(near);
        return std::any_of(entries.begin(), entries.end(), [&](const Module::Entry& entry) {
            return !entry.constructor && fits(entry.decl->head());
        });
    });
    search.among(module.declared_names().values);
    search.among(module.declared_names().others);
    return search.found();
}

std::vector<Name> nearest_members(Name name, Module& module, DeclKind kind) {
    return nearest_members(name, module, [&](const Head& head) { return head.kind == kind; });
}

std::vector<Name> nearest_labels(Name name, Axis axis, const std::shared_ptr<const AxisData>& data,
                                 Module& module) {
    constexpr size_t most_compared = 64;
    if (data->labels.size() <= most_compared) return nearest_names(name, data->labels);
    // The labels have been read already, and the module's own names do not matter here.
    const Query::Untracked untracked;
    NameSearch search(name);
    search.among(module.declared_names().labels(axis.decl, data));
    return search.found();
}

bool is_meant_by_an_item(Name name, Module& module, Env env) {
    if (!name || module.named({}).empty() || !module.named(name).empty()) return false;
    const auto would_bring_it = [&](const Module::Entry& entry) {
        Decl& item = *entry.decl;
        if (item.head().kind != DeclKind::Item) return false;
        const Entity use{.status = Entity::Status::Found, .decl = item.owner(), .env = env};
        return std::all_of(all_spaces.begin(), all_spaces.end(),
                           [&](Space space) { return item_target(item, env, space).missing(); }) &&
               std::any_of(all_spaces.begin(), all_spaces.end(),
                           [&](Space space) { return lookup_member(use, space, name).found(); });
    };
    NameSearch search(name, [&](Name near) {
        const auto& entries = module.named(near);
        return std::any_of(entries.begin(), entries.end(), would_bring_it);
    });
    search.among(module.declared_names().items);
    return !search.found().empty();
}

void propose(ExprDiagnostic& diagnostic, ExprId at, const std::string& replacement) {
    if (diagnostic.fixes.empty()) diagnostic.message += fmt::format("; did you mean `{}`?", replacement);
    diagnostic.fixes.push_back({fmt::format("Change to `{}`", replacement), at, replacement});
}

void Resolver::suggest(ExprDiagnostic& diagnostic, ExprId name, std::span<const Name> candidates) {
    if (lowered[name].form != Form::Name) return;
    for (const Name near : nearest_names(lowered.name_of(name), candidates))
        propose(diagnostic, name, near.str());
}

void Resolver::suggest(ExprDiagnostic& diagnostic, ExprId name, Space space) {
    SideOutputs unused;
    const Qualified path = Resolver(decl, env, unused).qualify(name, space);
    if (path.rest.size() == 1) suggest(diagnostic, path, space);
}

void Resolver::suggest(ExprDiagnostic& diagnostic, const Qualified& path, Space space,
                       std::string_view sigil) {
    const ExprId at = path.rest.front();
    Module* holder = module_of(path.holder);
    if (&diagnostic == &discarded_ || lowered[at].form != Form::Name ||
        (holder == nullptr && !path.holder.missing()))
        return;
    const std::vector<Name> builtins = holder == nullptr ? builtin_names(space, rules) : std::vector<Name>();
    const Name written = lowered[at].name();
    const auto nearest = [&](const std::function<bool(Name)>& wanted) {
        NameSearch search(written, wanted);
        search_around(search, holder != nullptr ? *holder : module, space);
        search.among(builtins);
        return search.found();
    };

    const auto names_one = [&](Name name, Space wanted) {
        const Entity found =
            holder != nullptr ? lookup_member(path.holder, wanted, name) : lookup(module, env, wanted, name);
        if (!found.found() || found.decl == &decl) return false;
        const Head& head = found.decl->head();
        return wanted != Space::Value ||
               (lowered.head.kind == DeclKind::Const ? head.kind == DeclKind::Const : head.is_value());
    };
    const auto fits = [&](Name name) {
        if (names_one(name, space) || std::find(builtins.begin(), builtins.end(), name) != builtins.end())
            return true;
        return space == Space::Dimension &&
               (names_one(name, Space::Type) || (rules.index_is_a_type && names_one(name, Space::Index)));
    };
    if (space == Space::Unit) return advise_on_unit(*this, diagnostic, path, nearest, fits);
    if (space == Space::Dimension && holder == nullptr && everyday_dimension(written)) {
        diagnostic.message += not_built_in;
        return;
    }
    if (space == Space::Dimension && holder == nullptr && advise_on_type(diagnostic, at, written, module))
        return;
    for (const Name name : nearest(fits)) propose(diagnostic, at, fmt::format("{}{}", sigil, name.text()));
}

}  // namespace graphcal
