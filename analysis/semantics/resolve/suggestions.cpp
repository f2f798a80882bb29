#include "analysis/semantics/resolve/suggestions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "analysis/semantics/resolve/everyday_units.hpp"
#include "analysis/semantics/resolve/resolver.hpp"
#include "analysis/semantics/resolve/unit_advice.hpp"

namespace graphcal {
namespace {

constexpr size_t most_suggestions = 3;

// Edits between two names, where a swap of neighbours is one and a change of case is half.
size_t half_edits(std::string_view a, std::string_view b) {
    thread_local std::vector<size_t> cells;
    cells.resize(3 * (b.size() + 1));
    size_t* older = cells.data();
    size_t* last = older + b.size() + 1;
    size_t* row = last + b.size() + 1;
    for (size_t j = 0; j <= b.size(); ++j) last[j] = 2 * j;
    for (size_t i = 1; i <= a.size(); ++i) {
        row[0] = 2 * i;
        for (size_t j = 1; j <= b.size(); ++j) {
            const size_t change = a[i - 1] == b[j - 1] ? 0 : (a[i - 1] | ' ') == (b[j - 1] | ' ') ? 1 : 2;
            row[j] = std::min({last[j] + 2, row[j - 1] + 2, last[j - 1] + change});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = std::min(row[j], older[j - 2] + 2);
        }
        std::swap(older, last);
        std::swap(last, row);
    }
    return last[b.size()];
}

// One bit for each letter or digit that a name holds, in any case.
std::uint64_t character_set(std::string_view name) {
    std::uint64_t bits = 0;
    for (const char each : name) bits |= std::uint64_t{1} << ((each | ' ') % 64U);
    return bits;
}

void add_declared_names(Module& module, Space space, std::vector<Name>& names) {
    const std::vector<Decl*>& members = module.members();
    // The list of members changes with every name.
    const Query::Untracked untracked;
    for (Decl* member : members) {
        const Head& head = member->head();
        names.push_back(head.name);
        if (space != Space::Constructor || head.kind != DeclKind::Type) continue;
        for (const ExprId each : member->lowered().operands(member->lowered().value))
            names.push_back(member->lowered().name_of(each));
    }
}

// This may include names that are not visible, since each is looked up before it is suggested.
std::vector<Name> names_around(Module& module, Space space) {
    std::vector<Name> names;
    for (Module* scope = &module; scope != nullptr; scope = scope->parent()) {
        add_declared_names(*scope, space, names);
        if (!module.rules().types_are_ambient || space == Space::Value) continue;
        for (const Module::Entry& use : scope->named({})) {
            if (Module* target = use.decl->signature().target) add_declared_names(*target, space, names);
        }
    }
    return names;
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

std::vector<Name> nearest_names(Name name, std::span<const Name> candidates,
                                const std::function<bool(Name)>& fits) {
    const size_t length = name.text().size();
    size_t best = length < 2 ? 1 : 2 * ((length + 1) / 3);
    const std::uint64_t own = character_set(name.text());
    std::vector<Name> found;
    for (const Name candidate : candidates) {
        const size_t other = candidate.text().size();
        if (!candidate || candidate == name || 2 * (std::max(length, other) - std::min(length, other)) > best)
            continue;
        // Each character that one has and the other lacks takes an edit.
        const std::uint64_t theirs = character_set(candidate.text());
        if (size_t{2} * std::max(std::popcount(own & ~theirs), std::popcount(theirs & ~own)) > best) continue;
        const size_t distance = half_edits(name.text(), candidate.text());
        if (distance > best || (distance == best && found.size() == most_suggestions) ||
            std::find(found.begin(), found.end(), candidate) != found.end() || (fits && !fits(candidate)))
            continue;
        if (std::exchange(best, distance) != distance) found.clear();
        found.push_back(candidate);
    }
    return found;
}

void propose(ExprDiagnostic& diagnostic, ExprId at, const std::string& replacement) {
    if (diagnostic.fixes.empty()) diagnostic.message += fmt::format("; did you mean `{}`?", replacement);
    diagnostic.fixes.push_back({fmt::format("Change to `{}`", replacement), at, replacement});
}

std::vector<Name> names_of_kind(Module& module, DeclKind kind) {
    std::vector<Name> names;
    for (Decl* member : module.members()) {
        if (member->head().kind == kind) names.push_back(member->head().name);
    }
    return names;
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
    std::vector<Name> candidates = names_around(holder != nullptr ? *holder : module, space);
    candidates.insert(candidates.end(), builtins.begin(), builtins.end());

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
    const Name written = lowered[at].name();
    if (space == Space::Unit) return advise_on_unit(*this, diagnostic, path, candidates, fits);
    if (space == Space::Dimension && holder == nullptr && everyday_dimension(written)) {
        diagnostic.message += not_built_in;
        return;
    }
    for (const Name name : nearest_names(written, candidates, fits))
        propose(diagnostic, at, fmt::format("{}{}", sigil, name.text()));
}

}  // namespace graphcal
