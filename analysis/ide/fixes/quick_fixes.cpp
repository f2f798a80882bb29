// Gathers the fixes for the diagnostics in a selection.

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/ide/fixes/mechanical.hpp"
#include "analysis/ide/fixes/mistake.hpp"
#include "analysis/ide/fixes/respelling_check.hpp"
#include "parser/text/utf8.hpp"

namespace graphcal::ide {
namespace {

/// A selection with more mistakes gets only the fixes that checking has found already for the rest.
constexpr size_t most_investigated = 20;

// Vim's cursor cannot stand after a line's last character, where a missing `;` is reported.
Span reach_of(const Diagnostic& diagnostic, std::string_view text) {
    Span span = diagnostic.span;
    if (!span.empty() || span.start == 0 || text[span.start - 1] == '\n') return span;
    --span.start;
    while (span.start > 0 && is_continuation_byte(text[span.start])) --span.start;
    return span;
}

void offer_all_of_its_kind(const Mistake& mistake, Mechanical kind) {
    MechanicalEdits found = mechanical_edits(mistake.file, mistake.all, kind);
    if (found.mended > 1)
        mistake.offer(fmt::format("Fix all {} of these", found.mended), std::move(found.edits));
}

}  // namespace

void Mistake::offer(std::string title, std::function<FileEdits()> edits) const {
    actions.push_back({std::move(title), ActionKind::QuickFix, std::move(edits), diagnostic});
}

void Mistake::offer(std::string title, std::vector<TextEdit> edits) const {
    offer(std::move(title), [path = file.path(), edits = std::move(edits)] {
        return FileEdits{{path, edits}};
    });
}

Decl* decl_at(File& file, Offset offset) {
    const std::vector<Piece>& pieces = file.source().pieces();
    const size_t piece = file.source().piece_from(offset + 1);
    if (piece == pieces.size() || pieces[piece].span.start > offset) return nullptr;
    Decl* found = nullptr;
    for (Decl* decl : file.decls(piece)) {
        if (found == nullptr || decl->extent().touches(offset)) found = decl;
    }
    return found;
}

void offer_quick_fixes(File& file, Span selection, const Sources& sources, std::vector<Action>& actions) {
    const std::vector<Diagnostic> all = own_diagnostics_of(file);
    std::set<Mechanical> kinds_offered;
    size_t count = 0;
    for (const Diagnostic& diagnostic : all) {
        if (!reach_of(diagnostic, file.source().text()).touches(selection)) continue;
        const Mistake mistake{file, diagnostic, sources, actions, all};
        const size_t first = actions.size();
        const bool investigated = ++count <= most_investigated;
        // A name that exists elsewhere as it is written is likelier than one that is near it.
        if (investigated) {
            for (const auto fix : {fix_by_importing, fix_module_path, fix_module_alias, fix_unselected_types,
                                   fix_visibility, fix_missing_arms, fix_everyday_name})
                fix(mistake);
        }
        for (const Diagnostic::Fix& fix : diagnostic.fixes) {
            if (!investigated || !gives_wrong_dimension(file, diagnostic, fix))
                mistake.offer(fix.title, edits_of_fix(file, fix));
        }
        if (actions.size() == first + 1) actions.back().preferred = true;
        const std::optional<Mechanical> kind =
            investigated ? mechanical_kind(file, diagnostic) : std::nullopt;
        if (kind && mechanical_edits(file, std::span(&diagnostic, 1)).mended > 0 &&
            kinds_offered.insert(*kind).second)
            offer_all_of_its_kind(mistake, *kind);
    }
}

}  // namespace graphcal::ide
