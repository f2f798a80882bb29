// The fixes that change what an import or an include is called, and every place that calls it so.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/diagnostics/rebound_types.hpp"
#include "analysis/edit/line_edits.hpp"
#include "analysis/ide/fixes/mistake.hpp"
#include "analysis/semantics/names/scope.hpp"
#include "analysis/types/prelude.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::ide {
namespace {

/// A place where a module's name is written.
struct AliasUse {
    Span alias;
    /// The name after it, if that is the last; and where it starts.
    Name member;
    Offset member_start = 0;
};

// By where each starts, since the slots of a multi-declaration share some of their text.
std::map<Offset, AliasUse> uses_of_alias(Decl& use) {
    std::map<Offset, AliasUse> found;
    for (Decl* member : use.module().members()) {
        if (member->head().kind == DeclKind::Import || member->head().kind == DeclKind::Include) continue;
        const LoweredDecl& lowered = member->lowered();
        for (const ExprId id : lowered.ids()) {
            const Form form = lowered[id].form;
            const ExprId first = lowered.operand(id, 0);
            if ((form != Form::Path && form != Form::DagCall) || lowered[first].form != Form::Name ||
                lowered[first].name() != use.head().name)
                continue;
            AliasUse& each = found[member->span(first).start] = {member->span(first)};
            if (form != Form::Path || lowered.operands(id).size() != 2) continue;
            each.member = lowered.name_of(id);
            each.member_start = member->span(lowered.operand(id, 1)).start;
        }
    }
    return found;
}

bool is_unused_name(Module& module, Name name, Space space) {
    return module.named(name).empty() && !is_builtin_name(name, space, module.rules()) &&
           !is_keyword(name.text());
}

// From the end of the path, or of the bindings, up to the `;`.
Span tail_of(Decl& use) {
    const std::string_view text = use.file().source().text();
    Offset start = use.span(use.lowered().value).end;
    Token token = next_token(text, start);
    for (; token.kind != TokenKind::End && token.span.end < use.extent().end;
         token = next_token(text, token.span.end)) {
        if (token.is(")")) start = token.span.end;
    }
    return {start, token.span.start};
}

Decl* module_use_at(const Mistake& mistake) {
    Decl* use = decl_at(mistake.file, mistake.diagnostic.span.start);
    const bool fits =
        use != nullptr && (use->head().kind == DeclKind::Import || use->head().kind == DeclKind::Include);
    return fits ? use : nullptr;
}

// Adds an item for each member that is read through the include's name, and takes that name away there.
// Returns false if one of them cannot be selected under its own name.
bool select_what_is_used(Decl& include, std::vector<std::string>& items, std::vector<TextEdit>& edits) {
    const Entity holder{.status = Entity::Status::Found, .decl = &include};
    for (const auto& [start, each] : uses_of_alias(include)) {
        bool found = false;
        for (const Space space : all_spaces) {
            const Entity member = lookup_member(holder, space, each.member);
            if (!member.found()) continue;
            if (space == Space::Dag || !is_unused_name(include.module(), each.member, space)) return false;
            const Marker marker =
                space == Space::Constructor ? Marker::None : marker_of(member.decl->head().kind);
            const std::string item = fmt::format("{}{}{}", marker_text(marker),
                                                 marker == Marker::None ? "" : " ", each.member.text());
            if (std::find(items.begin(), items.end(), item) == items.end()) items.push_back(item);
            found = true;
        }
        if (!found) return false;
        edits.push_back({{start, each.member_start}, ""});
    }
    return true;
}

}  // namespace

void fix_module_alias(const Mistake& mistake) {
    Decl* use = mistake.diagnostic.code == Code::N009 ? module_use_at(mistake) : nullptr;
    // Other files may know a public one by its name.
    if (use == nullptr || use->head().visibility != Visibility::Private) return;
    Name name = use->lowered().name_of(use->lowered().value);
    if (!is_unused_name(use->module(), name, Space::Alias)) name = Name(use->head().name.str() + "_module");
    if (!is_unused_name(use->module(), name, Space::Alias)) return;
    std::vector<TextEdit> edits{{tail_of(*use), " as " + name.str()}};
    for (const auto& [start, each] : uses_of_alias(*use)) edits.push_back({each.alias, name.str()});
    mistake.offer(fmt::format("Call it `{}`", name.text()), std::move(edits));
}

void fix_unselected_types(const Mistake& mistake) {
    Decl* include = mistake.diagnostic.code == Code::V008 ? module_use_at(mistake) : nullptr;
    if (include == nullptr) return;
    std::vector<std::string> items;
    for (Decl* type : unselected_types(*include)) {
        const Name name = type->head().name;
        // Its constructor may be selected already, under the same name.
        for (const Space space : {Space::Type, Space::Dimension, Space::Index}) {
            if (!lookup(include->module(), {}, space, name).missing()) return;
        }
        items.push_back("type " + name.str());
    }
    if (items.empty()) return;
    const std::string title = fmt::format("Select `{}`", fmt::join(items, "`, `"));
    if (include->head().selective)
        return mistake.offer(title,
                             appended_items(mistake.file.source(), include->parts().back()->extent(), items));
    std::vector<TextEdit> edits;
    if (!select_what_is_used(*include, items, edits)) return;
    edits.push_back({tail_of(*include), fmt::format("::{{ {} }}", fmt::join(items, ", "))});
    mistake.offer(title + " and what is used", std::move(edits));
}

}  // namespace graphcal::ide
