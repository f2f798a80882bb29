// The fix for something that is private but needs to be seen, or bound, from outside.

#include <fmt/format.h>

#include "analysis/ide/fixes/mistake.hpp"
#include "analysis/ide/navigation/occurrences.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::ide {
namespace {

TextEdit visibility_edit(Decl& decl, std::string_view word) {
    const LoweredDecl& lowered = decl.lowered();
    const auto attributes = lowered.operands(lowered.attributes);
    const Offset from = attributes.empty() ? decl.extent().start : decl.span(attributes.back()).end;
    const Token first = next_token(decl.file().source().text(), from);
    if (first.is("pub")) return {first.span, std::string(word)};
    return {{first.span.start, first.span.start}, fmt::format("{} ", word)};
}

// What is public where it is declared may be held back by the item that passes it on.
Decl* private_link(Decl& user, Decl& declared) {
    if (declared.head().visibility == Visibility::Private) return &declared;
    Module* through = user.head().kind == DeclKind::Item ? user.owner()->signature().target : nullptr;
    if (through == nullptr) return nullptr;
    const std::vector<Module::Entry>& entries = through->named(user.head().original);
    return entries.size() == 1 && entries[0].decl->head().visibility == Visibility::Private ? entries[0].decl
                                                                                            : nullptr;
}

}  // namespace

bool can_publish(Decl& decl) {
    return is_editable(decl.file()) && !(decl.lowered().is_slot && decl.module().rules().private_slots);
}

void publish(Decl& decl, FileEdits& edits, std::string_view word) {
    std::vector<Decl*> all{&decl};
    for (size_t next = 0; next < all.size(); ++next) {
        Decl& each = *all[next];
        edits[each.file().path()].push_back(visibility_edit(each, next == 0 ? word : "pub"));
        for (const Mention& mention : each.signature().side_outputs.mentions) {
            Decl* shown = mention.symbol.kind == SymbolKind::Declaration ? mention.symbol.decl : nullptr;
            if (shown == nullptr || &shown->module() != &each.module() ||
                std::count(all.begin(), all.end(), shown) > 0)
                continue;
            const Head& head = shown->head();
            const bool in_signature = head.kind == DeclKind::Dimension || head.kind == DeclKind::Index ||
                                      head.kind == DeclKind::Type;
            if (in_signature && head.visibility == Visibility::Private) all.push_back(shown);
        }
    }
}

void fix_visibility(const Mistake& mistake) {
    using enum Code;
    const Diagnostic& diagnostic = mistake.diagnostic;
    const Code code = diagnostic.code;
    const bool binds = code == V002 || code == M011;
    // Some releases call a private dimension or unit unknown; only then is a declaration pointed at.
    const bool called_unknown = (code == D003 || code == D004) && !diagnostic.related.empty();
    if (!binds && !called_unknown && code != V001 && code != V003 && code != V006) return;
    Decl* user = decl_at(mistake.file, diagnostic.span.start);
    Decl* target = code == V002 ? user : nullptr;
    if (!diagnostic.related.empty()) {
        const Place& place = diagnostic.related.front().place;
        target = decl_at(mistake.file.database().file(place.path), place.span.start);
    }
    if (user != nullptr && target != nullptr && !binds) target = private_link(*user, *target);
    if (target == nullptr || !can_publish(*target)) return;

    const std::string_view word = binds ? "pub(bind)" : "pub";
    const std::string& path = target->file().path();
    const std::string where =
        &target->file() == &mistake.file ? "" : fmt::format(" in `{}`", path.substr(path.rfind('/') + 1));
    mistake.offer(fmt::format("Declare `{}` as `{}`{}", target->head().name.text(), word, where),
                  [target, word] {
                      FileEdits edits;
                      publish(*target, edits, word);
                      return edits;
                  });
}

}  // namespace graphcal::ide
