// Goes through a file's declarations, and translates names, paths and what must now be imported.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/ide/navigation/occurrences.hpp"
#include "analysis/migration/common/declarations.hpp"
#include "analysis/migration/translate/translator.hpp"
#include "analysis/packages/paths.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::migration {
namespace {

bool declares(Module& module, Name name, Space space) {
    const auto& entries = module.named(name);
    return std::any_of(entries.begin(), entries.end(), [&](const Module::Entry& entry) {
        const Head& head = entry.decl->head();
        if (head.kind == DeclKind::Item)
            return item_admits(*entry.decl, space) && item_target(*entry.decl, {}, space).found();
        return space == (entry.constructor ? Space::Constructor : space_of(head.kind));
    });
}

}  // namespace

std::string module_path(Module& module, const Renaming& renaming) {
    if (module.dag() == nullptr)
        return fmt::format("{}", fmt::join(module.file().package().module_path, "."));
    return fmt::format("{}.{}", module_path(*module.parent(), renaming),
                       renaming.name_of(*module.dag()).text());
}

std::string marker_before(Space space) {
    switch (space) {
        case Space::Dimension: return "dim ";
        case Space::Unit: return "unit ";
        case Space::Index: return "index ";
        case Space::Type: return "type ";
        default: return {};
    }
}

Translator::Translator(File& file, Renaming& renaming, std::set<Decl*>& through_tai, Migration& migration)
    : file_(file),
      rules_(file.module().rules()),
      target_(EditionRules::of(migration.to)),
      renaming_(renaming),
      through_tai_(through_tai),
      migration_(migration),
      patch_(file.source().text()) {}

std::vector<TextEdit> Translator::run() {
    for (size_t piece = 0; piece < file_.source().pieces().size(); ++piece) {
        // An include's items and bindings lie inside it, so they come first.
        const std::vector<Decl*>& decls = file_.decls(piece);
        std::for_each(decls.rbegin(), decls.rend(), [&](Decl* decl) { translate(*decl); });
        done_.clear();
    }
    add_imports();
    return patch_.edits();
}

void Translator::translate(Decl& decl) {
    if (renaming_.is_redundant(&decl)) return patch_.remove_with_line(decl.extent());
    if (decl.head().kind == DeclKind::Item) return;
    decl_ = &decl;
    lowered_ = &decl.lowered();
    const size_t count = lowered().exprs.size();
    observe_types();
    mentions_.assign(count, nullptr);
    ide::for_each_mention(decl, [&](const Mention& mention) { mentions_[mention.at] = &mention; });
    parents_.assign(count, no_expr);
    for (const ExprId id : lowered().ids()) {
        for (const ExprId operand : lowered().operands(id)) parents_[operand] = id;
    }
    // An expression comes after its operands.
    for (const ExprId id : lowered().ids()) {
        if (!decl.lowered().is_slot || done_.emplace(span(id), lowered()[id].form).second) expression(id);
    }
    declaration();
}

void Translator::observe_types() {
    types_ = expression_types(*decl_);
    contexts_ = expression_contexts(*decl_);
    // Those leave out the bounds on types, which are formulas too.
    for (const ExprId id : lowered().ids()) {
        if (lowered()[id].form != Form::Bounded) continue;
        SideOutputs unused;
        Emitter emitter(rules_);
        Checker checker(*decl_, {}, unused, emitter, {.types = &types_, .contexts = &contexts_});
        for (const ExprId bound : lowered().operands(id).subspan(1))
            checker.check(lowered().operand(bound, 1));
    }
}

void Translator::name(ExprId id) {
    const Name written = lowered()[id].name();
    const ExprId parent = parents_[id];
    const bool in_path = lowered()[parent].form == Form::Path;
    const bool first = !in_path || lowered().operand(parent, 0) == id;
    const bool in_module_path = space_of(lowered().head.kind) == Space::Alias && id != lowered().name;
    Symbol named = symbol(id);
    if (id == lowered().name && lowered().head.kind != DeclKind::Binding) named = {.decl = decl_};
    // A module without `as` is mentioned as its file or dag, but is renamed as the import.
    if (in_path && first && !in_module_path) {
        const Entity alias = lookup(decl_->module(), {}, Space::Alias, written);
        if (alias.found() && alias.symbol(Space::Alias) == named) named = {.decl = alias.decl};
    }

    const bool is_hour = named.kind == SymbolKind::BuiltinUnit && written == "hour";
    if (const Name now = is_hour ? Name("h") : renaming_.name_of(named, written); now != written)
        patch_.replace(span(id), now.str());
    if (first && named.decl != nullptr && !in_module_path && id != lowered().name) make_visible(id, named);
}

void Translator::make_visible(ExprId id, const Symbol& symbol) {
    if (!rules_.types_are_ambient || renaming_.is_redundant(symbol.decl)) return;
    const Name written = lowered()[id].name();
    Module& module = decl_->module();
    for (const Space space : {Space::Dimension, Space::Unit, Space::Index, Space::Type, Space::Constructor}) {
        const Entity entity = lookup(module, {}, space, written);
        if (!entity.found() || entity.symbol(space) != symbol || declares(module, written, space)) continue;
        if (!entity.route.empty() && &entity.route.front()->module() == &module) {
            patch_.prefix(span(id), renaming_.name_of(*entity.route.front()).str() + "::");
            return;
        }
        if (!is_importable(entity.decl->module(), id)) return;
        for (Module* around = &entity.decl->module(); around->dag() != nullptr; around = around->parent()) {
            if (&around->file() == &file_) imported_dags_.insert(around->dag());
        }
        Entity original = entity;
        original.alias = nullptr;
        const Name own = renaming_.name_of(original.symbol(space), entity.name);
        const Name here = renaming_.name_of(symbol, written);
        imports_[module.dag()][module_path(entity.decl->module(), renaming_)].insert(
            marker_before(space) + own.str() + (own == here ? "" : " as " + here.str()));
        return;
    }
}

bool Translator::is_importable(Module& module, ExprId use) {
    const std::vector<std::string>& names = module.file().package().module_path;
    const auto is_name = [](const std::string& each) { return is_identifier(each) && !is_keyword(each); };
    const bool named = is_absolute(module.file().path()) && std::all_of(names.begin(), names.end(), is_name);
    if (named && (module.dag() == nullptr || module.file().package().member)) return true;
    if (migration_.obstacles.empty()) {
        migration_.obstacles.push_back(
            {{file_.path(), span(use)},
             fmt::format("`{}` must now be imported, but {}", lowered()[use].name().text(),
                         named ? "outside a package nothing can be imported from a dag"
                               : "its file has no name that an import can spell"),
             named ? "move its declaration out of the dag, and migrate again"
                   : "save the file under a name of letters, digits and `_`, and migrate that"});
    }
    return false;
}

void Translator::add_imports() {
    // An import cannot go through a private dag, even from inside it.
    for (Decl* dag : imported_dags_) {
        const Piece& piece = file_.source().pieces()[dag->piece()];
        if (dag->head().visibility == Visibility::Private)
            patch_.prefix(piece.tree->root().child("dag").span().shifted(piece.span.start), "pub ");
    }
    for (const auto& [dag, modules] : imports_) {
        Module& module = dag != nullptr ? dag->inner_module() : file_.module();
        const std::vector<Decl*>& members = module.members();
        // They go beside the other imports, or else above the first declaration and its comment.
        const auto other = std::find_if(members.begin(), members.end(),
                                        [](Decl* each) { return each->head().kind == DeclKind::Import; });
        const std::vector<Piece>& pieces = file_.source().pieces();
        const Offset next = pieces[(other != members.end() ? *other : members.front())->piece()].span.start;
        const bool at_brace = other == members.end() && dag != nullptr;
        const Offset brace = at_brace ? pieces[dag->piece()].span.end : 0;
        const bool ends_line = at_brace && patch_.original().find_first_not_of(" \t", brace) ==
                                               patch_.original().find_first_of("\r\n", brace);
        const std::string gap = patch_.line_break_at(next);
        std::string lines;
        for (const auto& [path, items] : modules) {
            const std::string line = fmt::format("import {}::{{ {} }};", path, fmt::join(items, ", "));
            lines += ends_line ? gap + line : line + gap;
        }
        ends_line ? patch_.suffix({brace, brace}, lines) : patch_.prefix({next, next}, lines);
    }
}

// Modules are joined by dots and their member follows `::`; then may come a label, or fields.
void Translator::path(ExprId id) {
    const ExprId parent = parents_[id];
    const bool is_callee = lowered()[parent].form == Form::DagCall;
    if (is_callee || space_of(lowered().head.kind) == Space::Alias) return;
    const auto names = lowered().operands(id);
    const auto separator_before = [&](size_t each) { return patch_.next_token(span(names[each - 1]).end); };
    size_t member = 0;
    for (size_t each = 1; each < names.size() && mentions_[names[each]] != nullptr; ++each) {
        const SymbolKind kind = symbol(names[each]).kind;
        if (kind == SymbolKind::Label) patch_.replace(separator_before(each), "#");
        if (kind != SymbolKind::Label && kind != SymbolKind::Field) member = each;
    }
    if (member == 0) return;
    if (renaming_.is_redundant(symbol(names[member]).decl)) {
        patch_.replace({span(id).start, span(names[member]).start}, "");
    } else {
        patch_.replace(separator_before(member), "::");
    }
}

void Translator::note(Span span, std::string message, std::string advice) {
    migration_.notes.push_back({{file_.path(), span}, std::move(message), std::move(advice)});
}

const Symbol& Translator::symbol(ExprId id) const {
    static const Symbol none;
    return mentions_[id] != nullptr ? mentions_[id]->symbol : none;
}

}  // namespace graphcal::migration
