// Offers the paths of modules, their items, and the names of arguments.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/ide/completion/completer.hpp"
#include "analysis/ide/navigation/occurrences.hpp"
#include "analysis/semantics/resolve/signature.hpp"
#include "analysis/workspace/workspace.hpp"

namespace graphcal::ide {
namespace {

// What the checks on an import's or an include's item allow.
bool can_be_selected(const Entity& item, Space space, bool included, File& file) {
    const Head& head = item.decl->head();
    const bool loose = file.module().rules().anything_can_be_imported;
    if (included) return space != Space::Dag;
    if (head.kind == DeclKind::Param || head.kind == DeclKind::Node) return false;
    if (head.required && &item.decl->file() != &file) return false;
    if (head.is_plot() || head.kind == DeclKind::Assert) return loose && item.route.empty();
    return loose || head.kind != DeclKind::Unit || head.constant;
}

}  // namespace

void Completer::offer_path() {
    const Package& package = file_.package();
    const std::vector<Name>& path = probe_.qualifiers();
    const bool included = probe_.up(1).is(Syntax::IncludeDeclaration);
    if (path.empty()) {
        for (Module* scope = &module_; scope != nullptr; scope = scope->parent()) {
            offer_dags(*scope, true);
            if (scope != &module_ && !rules_.outer_dags_are_in_reach) break;
        }
        const std::string own = package.member                ? package.manifest.name
                                : package.module_path.empty() ? ""
                                                              : package.module_path.front();
        if (is_identifier(own) && (package.member || module_.dag() != nullptr))
            offer(own, Kind::Module, Rank::Fitting, [](Completion& item) { item.detail = "this package"; });
        for (const auto& [alias, dependency] : package.manifest.dependencies)
            offer(alias, Kind::Module, Rank::Declared,
                  [](Completion& item) { item.detail = "a dependency"; });
        if (!included && rules_.plugins) offer("plugin", Kind::Keyword, Rank::Keyword);
        return;
    }

    const auto segments = probe_.lowered().operands(probe_.lowered().value);
    const Mention* last = probe_.mention(segments[path.size() - 1]);
    Module* named = last == nullptr                ? nullptr
                    : last->symbol.decl != nullptr ? &original_of(last->symbol).decl->inner_module()
                                                   : last->symbol.module;
    if (probe_.around().previous.is("::"))
        return named != nullptr && !included ? offer_bare_items(*named) : void();
    if (named != nullptr) offer_dags(*named, &named->file() == &file_);

    std::string folder;
    if (const auto found = package.checkouts.by_alias.find(path[0].str());
        found != package.checkouts.by_alias.end())
        folder = found->second.modules;
    if (package.member && path[0] == package.manifest.name)
        folder = package.source_folder() + "/" + path[0].str();
    if (folder.empty()) return;
    for (const Name segment : std::span(path).subspan(1)) folder.append("/").append(segment.text());
    offer_folder(folder);
}

void Completer::offer_folder(const std::string& folder) {
    std::map<std::string, Kind> names;
    for (const std::string& path : file_.database().documents().disk().sources_under(folder)) {
        // A dag imports from its own file.
        if (!path.starts_with(folder + "/") || (path == file_.path() && module_.dag() == nullptr)) continue;
        const std::string rest = path.substr(folder.size() + 1);
        const size_t end = std::min(rest.find('/'), rest.rfind('.'));
        const std::string name = rest.substr(0, end);
        if (is_identifier(name) && !is_keyword(name))
            names.emplace(name, rest[end] == '/' ? Kind::Folder : Kind::File);
    }
    for (const auto& [name, kind] : names) {
        offer(name, kind, Rank::Declared,
              [](Completion& item) { item.detail = item.label + (item.kind == Kind::File ? ".gcl" : "/"); });
    }
}

void Completer::offer_dags(Module& module, bool from_inside) {
    const bool included = probe_.up(1).is(Syntax::IncludeDeclaration);
    for (Decl* member : module.members()) {
        const Head& head = member->head();
        const bool imported = head.kind == DeclKind::Item && included && !qualified_ &&
                              (&module == &module_ || rules_.outer_dags_are_in_reach);
        const Entity dag = imported ? item_target(*member, {}, Space::Dag) : Entity{.decl = member};
        if (!head.name || member == module_.dag() || !(imported ? dag.found() : head.kind == DeclKind::Dag))
            continue;
        if (from_inside || head.visibility != Visibility::Private)
            offer_entity(head.name, dag, Space::Dag, Rank::Declared);
    }
}

// After `import app.lib::`, an item brings its braces.
void Completer::offer_bare_items(Module& module) {
    std::vector<LoweredDecl> import{probe_.lowered()};
    --import[0].exprs[import[0].value].operand_count;
    Decl& use = *file_.decl_table().add_temporary_decls(std::move(import), module_)[0];
    if (use.signature().target != &module) return;
    respell(member_separator());
    offer_items(use, "", false);
}

void Completer::offer_items(Decl& use, std::string_view typed_marker, bool in_braces) {
    const bool included = use.head().kind == DeclKind::Include;
    const Visible members(Entity{.status = Entity::Status::Found, .decl = &use});
    const Names selected = in_braces ? taken() : Names();
    std::unordered_set<std::string> offered;
    for (const Space space : all_spaces) {
        if (space == Space::Alias) continue;
        members.for_each(space, [&](Name name, const Entity& item) {
            const Marker own = space == Space::Constructor ? Marker::None : marker_of(item.decl->head().kind);
            if (rules_.unmarked_items && included && own == Marker::Type) return;
            const std::string_view marker =
                rules_.unmarked_items && own != Marker::Type ? "" : marker_text(own);
            // A record and its constructor have one name, and are selected apart.
            const bool has_twin = (space == Space::Type || space == Space::Constructor) &&
                                  item.decl->head().name == name &&
                                  item.decl->signature().variant(name) != nullptr;
            const std::string text = marker.empty() || !typed_marker.empty()
                                         ? name.str()
                                         : fmt::format("{} {}", marker, name.text());
            if ((!typed_marker.empty() && typed_marker != marker) ||
                (selected.contains(name.text()) && !has_twin) ||
                !can_be_selected(item, space, included, file_) || !offered.insert(text).second)
                return;
            const Rank rank = item.decl->head().kind == DeclKind::Param ? Rank::Last : Rank::Declared;
            if (space == Space::Constructor) {
                offer_constructor(name.str(), item, rank, false);
            } else if (item.decl->head().is_value()) {
                offer_value(name, item, "", rank);
            } else {
                offer_entity(name, item, space, rank);
            }
            offers_.back().details = [describe = std::move(offers_.back().details), text,
                                      in_braces](Completion& chosen) {
                describe(chosen);
                chosen.text = in_braces ? text : "{ " + text + " }";
                chosen.is_snippet = false;
            };
        });
    }
}

void Completer::offer_binding(Sort sort) {
    if (rules_.bindings_take_any_type) return offer_type(sort);
    if (qualified_) return;
    const size_t first = offers_.size();
    offer_sort(sort);
    const auto cannot_be_bound = [&](const auto& each) {
        return sort == Sort::Type ? !scope_.find(Name(each.label), Space::Type).found()
                                  : each.label == "Dimensionless";
    };
    offers_.erase(
        std::remove_if(offers_.begin() + static_cast<std::ptrdiff_t>(first), offers_.end(), cannot_be_bound),
        offers_.end());
}

void Completer::offer_parameters(const std::vector<Callee>& forms, std::string_view typed_marker) {
    const Names given = taken();
    for (const Callee& form : forms) {
        for (const Callee::Parameter& each : form.parameters) {
            const std::string_view marker =
                each.decl != nullptr ? marker_text(marker_of(each.decl->head().kind)) : "";
            if (!each.name || given.contains(each.name.text()) ||
                (!typed_marker.empty() && typed_marker != marker))
                continue;
            const bool marked = !marker.empty() && typed_marker.empty() && !rules_.unmarked_bindings;
            offer(each.name.text(), Kind::Field, each.required ? Rank::Fitting : Rank::Declared,
                  [this, each, marked](Completion& item) {
                      item.card = each.card;
                      item.card->signature = item.detail = each.text;
                      if (marked) item.text = each.text;
                      add_colon(item);
                  });
        }
    }
}

}  // namespace graphcal::ide
