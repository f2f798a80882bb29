#include "analysis/diagnostics/unused_names.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/diagnostics/decl_diagnostics.hpp"

namespace graphcal {
namespace {

bool is_fadeable(Decl& decl) {
    const Head& head = decl.head();
    if (head.visibility != Visibility::Private || !head.name) return false;
    return head.kind == DeclKind::Const || head.kind == DeclKind::Plugin ||
           (head.kind == DeclKind::Import && !head.selective) ||
           (head.kind == DeclKind::Item && decl.owner()->head().kind == DeclKind::Import);
}

bool is_assertion(Decl* decl) {
    return decl != nullptr && decl->head().kind == DeclKind::Assert;
}

bool has_mistake(Decl& decl) {
    return decl.lowered().has_syntax_error || has_error(decl.signature().side_outputs.diagnostics) ||
           has_error(decl.body().side_outputs.diagnostics);
}

// Adds the declarations and imports that put a name into the nearest scope that has it.
void add_providers(Module& module, Name name, std::vector<Decl*>& found) {
    if (!name) return;
    for (Module* scope = &module; scope != nullptr; scope = scope->parent()) {
        const std::vector<Module::Entry>& entries = scope->named(name);
        for (const Module::Entry& entry : entries) found.push_back(entry.decl);
        if (!entries.empty() && !module.rules().namespaces_can_overlap) return;
    }
}

// Adds the imports that make another module's dimension, unit, index or type visible without its name.
void add_ambient_imports(Module& module, const Symbol& symbol, Name name, std::vector<Decl*>& found) {
    const std::optional<Space> space =
        symbol.kind == SymbolKind::Constructor ? Space::Constructor : space_of(symbol.decl->head().kind);
    if (!space || space == Space::Value) return;
    for (Module* scope = &module; scope != nullptr; scope = scope->parent()) {
        for (const Module::Entry& use : scope->named({})) {
            const Entity holder{.status = Entity::Status::Found, .decl = use.decl};
            if (!use.decl->head().selective && lookup_member(holder, *space, name).decl == symbol.decl)
                found.push_back(use.decl);
        }
    }
}

void add_named(Decl& decl, const Mention& mention, std::vector<Decl*>& found) {
    const Symbol& symbol = mention.symbol;
    if (mention.declares || (symbol.kind != SymbolKind::Declaration &&
                             symbol.kind != SymbolKind::Constructor && symbol.kind != SymbolKind::File))
        return;
    if (symbol.decl != nullptr && &symbol.decl->file() == &decl.file()) found.push_back(symbol.decl);
    // The names in an import are those of the other module.
    const DeclKind kind = decl.head().kind;
    Module& module = decl.module();
    if (kind == DeclKind::Import || kind == DeclKind::Item ||
        (kind == DeclKind::Include && symbol.kind == SymbolKind::File))
        return;
    const bool own = symbol.decl != nullptr && &symbol.decl->module() == &module;
    if (own && symbol.decl->head().kind != DeclKind::Dag) return;
    const Name name = decl.lowered()[mention.at].name();
    const size_t known = found.size();
    add_providers(module, name, found);
    // A constant here only shares its name with what is meant.
    found.erase(std::remove_if(found.begin() + known, found.end(),
                               [](Decl* provider) { return provider->head().kind == DeclKind::Const; }),
                found.end());
    if (module.rules().types_are_ambient && symbol.decl != nullptr)
        add_ambient_imports(module, symbol, name, found);
}

// What a broken declaration may have meant counts as used, so that a mistake does not fade what it names.
void add_possibly_named(Decl& decl, std::vector<Decl*>& found) {
    const LoweredDecl& lowered = decl.lowered();
    const auto add_names = [&](ExprId first, ExprId end) {
        for (const ExprId id : IdRange(first, end)) {
            if (lowered[id].form == Form::Name) add_providers(decl.module(), lowered[id].name(), found);
        }
    };
    // The names in a literal row all have their mentions.
    const LiteralRows* rows = decl.body().literal_rows.get();
    add_names(no_expr, rows != nullptr ? row_numbered(lowered, 0)->first : lowered.exprs.end_id());
    for (size_t each = 0; rows != nullptr && each < rows->open.size(); ++each) {
        const LoweredRow row = *row_numbered(lowered, rows->open[each]);
        add_names(row.first, row.last);
    }
    for (const SideOutputs* side_outputs : {&decl.signature().side_outputs, &decl.body().side_outputs}) {
        for (const ExprDiagnostic& diagnostic : side_outputs->diagnostics) {
            for (const ExprDiagnostic::Fix& fix : diagnostic.fixes) {
                const std::string_view meant = fix.replacement;
                add_providers(decl.module(), Name(meant.substr(meant.starts_with('@') ? 1 : 0)), found);
            }
        }
    }
}

}  // namespace

bool runs_assertions(Decl& decl) {
    if (!decl.module().rules().all_assertions_run) return false;
    if (decl.head().kind == DeclKind::Item) return is_assertion(item_target(decl, {}, Space::Value).decl);
    Module* target = decl.signature().target;
    return target != nullptr && std::any_of(target->members().begin(), target->members().end(), is_assertion);
}

bool UnusedNames::Tally::recompute() {
    ++owner_.tallies_;
    std::vector<Decl*> named;
    bool needs_use = false;
    if (decl_.head().kind != DeclKind::None) {
        for (const SideOutputs* side_outputs :
             {&decl_.signature().side_outputs, &decl_.body().side_outputs}) {
            const Mention* last = nullptr;
            for (const Mention& mention : side_outputs->mentions) {
                // In a table, labels alternate with one unit.
                if (mention.symbol.kind == SymbolKind::Label) continue;
                if (last == nullptr || last->symbol != mention.symbol || last->declares)
                    add_named(decl_, mention, named);
                last = &mention;
            }
        }
        const bool broken = has_mistake(decl_);
        if (broken || (decl_.head().is_value() && decl_.body().status == Body::Status::Broken))
            add_possibly_named(decl_, named);
        needs_use = !broken && is_fadeable(decl_) && decl_.signature().valid && !runs_assertions(decl_);
    }
    std::sort(named.begin(), named.end());
    named.erase(std::unique(named.begin(), named.end()), named.end());
    std::erase_if(named, [&](Decl* each) { return each == &decl_ || !is_fadeable(*each); });

    for (Decl* each : named) owner_.count(each, 1);
    for (Decl* each : std::exchange(named_, std::move(named))) owner_.count(each, -1);
    owner_.require_use(&decl_, needs_use);
    return false;
}

void UnusedNames::count(Decl* decl, int uses) {
    Usage& usage = usages_[decl];
    usage.uses += uses;
    require_use(decl, usage.needs_use);
}

void UnusedNames::require_use(Decl* decl, bool needed) {
    const auto usage = needed ? usages_.try_emplace(decl).first : usages_.find(decl);
    if (usage == usages_.end()) return;
    usage->second.needs_use = needed;
    if (needed && usage->second.uses == 0) {
        // Even if it was unused before, it may have moved.
        unused_.insert(decl);
        list_outdated_ = true;
    } else if (unused_.erase(decl) > 0) {
        list_outdated_ = true;
    }
}

const std::vector<Decl*>& UnusedNames::decls() {
    if (all_.empty() && !file_.decl_table().has_constants_or_imports()) return listed_;
    while (all_.size() < file_.decl_table().all().size())
        stale_.push_back(&all_.emplace_back(*this, file_.decl_table().all()[all_.size()]));
    while (!stale_.empty()) {
        // Mentions can change while a result stays equal, so a stale tally is always taken again.
        for (Tally* tally : std::exchange(stale_, {})) {
            tally->invalidate();
            tally->read();
        }
    }
    if (std::exchange(list_outdated_, false)) {
        listed_.resize(std::min(unused_.size(), most_listed));
        std::partial_sort_copy(unused_.begin(), unused_.end(), listed_.begin(), listed_.end(),
                               [](Decl* a, Decl* b) { return a->precedes(*b); });
    }
    return listed_;
}

Diagnostic unused_diagnostic(Decl& decl) {
    const bool constant = decl.head().kind == DeclKind::Const;
    return {.code = constant ? Code::U002 : Code::U001,
            .span = constant || decl.head().kind == DeclKind::Plugin ? decl.span(no_expr) : decl.extent(),
            .message = fmt::format("`{}` is {} but never used", decl.head().name.text(),
                                   constant ? "declared" : "imported"),
            .severity = Severity::Unnecessary};
}

}  // namespace graphcal
