// Offers the paths of modules, their items, and the names of arguments.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/ide/completion/offers.hpp"
#include "analysis/ide/navigation/occurrences.hpp"
#include "analysis/semantics/resolve/signature.hpp"
#include "analysis/workspace/workspace.hpp"

namespace graphcal::ide::completion {
namespace {

// What the checks on an import's or an include's item allow.
bool can_be_selected(const Entity& item, Space space, Decl& use) {
    File& file = use.file();
    const Head& head = item.decl->head();
    const bool loose = file.module().rules().anything_can_be_imported;
    if (use.head().kind == DeclKind::Include) return space != Space::Dag;
    if (head.kind == DeclKind::Param || head.kind == DeclKind::Node) return false;
    if (head.required && &item.decl->file() != &file) return false;
    if (head.is_plot() || head.kind == DeclKind::Assert) return loose && item.route.empty();
    return loose || head.kind != DeclKind::Unit || head.constant;
}

void offer_folder(Context& context, const std::string& folder) {
    std::map<std::string, Kind> names;
    for (const std::string& path : context.file.database().documents().disk().sources_under(folder)) {
        // A dag imports from its own file.
        if (!path.starts_with(folder + "/") ||
            (path == context.file.path() && context.module.dag() == nullptr))
            continue;
        const std::string rest = path.substr(folder.size() + 1);
        const size_t end = std::min(rest.find('/'), rest.rfind('.'));
        const std::string name = rest.substr(0, end);
        if (is_identifier(name) && !is_keyword(name))
            names.emplace(name, rest[end] == '/' ? Kind::Folder : Kind::File);
    }
    for (const auto& [name, kind] : names) {
        offer(context, name, kind, Rank::Declared,
              [](Completion& item) { item.detail = item.label + (item.kind == Kind::File ? ".gcl" : "/"); });
    }
}

void offer_dags(Context& context, Module& module) {
    const bool included = context.probe.up(1).is(Syntax::IncludeDeclaration);
    for (Decl* member : module.members()) {
        const Head& head = member->head();
        const bool imported = head.kind == DeclKind::Item && included && !context.qualified &&
                              (&module == &context.module || context.rules.outer_dags_are_in_reach);
        const Entity dag = imported ? item_target(*member, {}, Space::Dag) : Entity{.decl = member};
        if (!head.name || member == context.module.dag() ||
            !(imported ? dag.found() : head.kind == DeclKind::Dag))
            continue;
        if (&module.file() == &context.file || head.visibility != Visibility::Private)
            offer_entity(context, head.name, dag, Space::Dag, Rank::Declared);
    }
}

// After `import app.lib::`, an item brings its braces.
void offer_bare_items(Context& context, Module& module) {
    std::vector<LoweredDecl> import{context.probe.lowered()};
    --import[0].exprs[import[0].value].operand_count;
    Decl& use = *context.file.decl_table().add_temporary_decls(std::move(import), context.module)[0];
    if (use.signature().target != &module) return;
    correct_separator(context, member_separator(context));
    offer_items(context, use, "", Braces::Missing);
}

}  // namespace

void offer_path(Context& context) {
    const Package& package = context.file.package();
    const std::vector<Name>& path = context.probe.qualifiers();
    const bool included = context.probe.up(1).is(Syntax::IncludeDeclaration);
    if (path.empty()) {
        for (Module* scope = &context.module; scope != nullptr; scope = scope->parent()) {
            offer_dags(context, *scope);
            if (scope != &context.module && !context.rules.outer_dags_are_in_reach) break;
        }
        const std::string own = package.member                ? package.manifest.name
                                : package.module_path.empty() ? ""
                                                              : package.module_path.front();
        if (is_identifier(own) && (package.member || context.module.dag() != nullptr))
            offer(context, own, Kind::Module, Rank::Fitting,
                  [](Completion& item) { item.detail = "this package"; });
        for (const auto& [alias, dependency] : package.manifest.dependencies)
            offer(context, alias, Kind::Module, Rank::Declared,
                  [](Completion& item) { item.detail = "a dependency"; });
        if (!included && context.rules.plugins) offer(context, "plugin", Kind::Keyword, Rank::Keyword);
        return;
    }

    const auto segments = context.probe.lowered().operands(context.probe.lowered().value);
    const Mention* last = context.probe.mention(segments[path.size() - 1]);
    Module* named = last == nullptr                ? nullptr
                    : last->symbol.decl != nullptr ? &original_of(last->symbol).decl->inner_module()
                                                   : last->symbol.module;
    if (context.probe.around().previous.is("::"))
        return named != nullptr && !included ? offer_bare_items(context, *named) : void();
    if (named != nullptr) offer_dags(context, *named);

    std::string folder;
    if (const auto found = package.checkouts.by_alias.find(path[0].str());
        found != package.checkouts.by_alias.end())
        folder = found->second.modules;
    if (package.member && path[0] == package.manifest.name)
        folder = package.source_folder() + "/" + path[0].str();
    if (folder.empty()) return;
    for (const Name segment : std::span(path).subspan(1)) folder.append("/").append(segment.text());
    offer_folder(context, folder);
}

void offer_items(Context& context, Decl& use, std::string_view typed_marker, Braces braces) {
    const bool in_braces = braces == Braces::Typed;
    const bool included = use.head().kind == DeclKind::Include;
    const Visible members(Entity{.status = Entity::Status::Found, .decl = &use});
    const Names selected = in_braces ? names_already_listed(context) : Names();
    std::unordered_set<std::string> offered;
    for (const Space space : all_spaces) {
        if (space == Space::Alias) continue;
        members.for_each(space, [&](Name name, const Entity& item) {
            const Marker own = space == Space::Constructor ? Marker::None : marker_of(item.decl->head().kind);
            if (context.rules.unmarked_items && included && own == Marker::Type) return;
            const std::string_view marker =
                context.rules.unmarked_items && own != Marker::Type ? "" : marker_text(own);
            // A record and its constructor have one name, and are selected apart.
            const bool has_twin = (space == Space::Type || space == Space::Constructor) &&
                                  item.decl->head().name == name &&
                                  item.decl->signature().variant(name) != nullptr;
            const std::string text = marker.empty() || !typed_marker.empty()
                                         ? name.str()
                                         : fmt::format("{} {}", marker, name.text());
            if ((!typed_marker.empty() && typed_marker != marker) ||
                (selected.contains(name.text()) && !has_twin) || !can_be_selected(item, space, use) ||
                !offered.insert(text).second)
                return;
            const Rank rank = item.decl->head().kind == DeclKind::Param ? Rank::Last : Rank::Declared;
            if (space == Space::Constructor) {
                offer_constructor(context, name.str(), item, rank, ConstructorUse::Value);
            } else if (item.decl->head().is_value()) {
                offer_value(context, name, item, "", rank);
            } else {
                offer_entity(context, name, item, space, rank);
            }
            context.offers.back().details = [describe = std::move(context.offers.back().details), text,
                                             in_braces](Completion& chosen) {
                describe(chosen);
                chosen.text = in_braces ? text : "{ " + text + " }";
                chosen.is_snippet = false;
            };
        });
    }
}

void offer_binding(Context& context, Sort sort) {
    if (context.rules.bindings_take_any_type) return offer_type(context, sort);
    if (context.qualified) return;
    const size_t first = context.offers.size();
    offer_sort(context, sort);
    const auto cannot_be_bound = [&](const auto& each) {
        return sort == Sort::Type ? !context.scope.find(Name(each.label), Space::Type).found()
                                  : each.label == "Dimensionless";
    };
    context.offers.erase(std::remove_if(context.offers.begin() + static_cast<std::ptrdiff_t>(first),
                                        context.offers.end(), cannot_be_bound),
                         context.offers.end());
}

void offer_parameters(Context& context, const std::vector<Callee>& forms, std::string_view typed_marker) {
    const Names given = names_already_listed(context);
    for (const Callee& form : forms) {
        for (const Callee::Parameter& each : form.parameters) {
            const std::string_view marker =
                each.decl != nullptr ? marker_text(marker_of(each.decl->head().kind)) : "";
            if (!each.name || given.contains(each.name.text()) ||
                (!typed_marker.empty() && typed_marker != marker))
                continue;
            const bool marked = !marker.empty() && typed_marker.empty() && !context.rules.unmarked_bindings;
            offer(context, each.name.text(), Kind::Field, each.required ? Rank::Fitting : Rank::Declared,
                  [&context, each, marked](Completion& item) {
                      item.card = each.card;
                      item.card->signature = item.detail = each.text;
                      if (marked) item.text = each.text;
                      add_colon(context, item);
                  });
        }
    }
}

}  // namespace graphcal::ide::completion
