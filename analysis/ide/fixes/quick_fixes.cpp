// Gathers the fixes for the diagnostics in a selection.

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/ide/fixes/mistake.hpp"

namespace graphcal::ide {
namespace {

/// A selection with more mistakes gets only the fixes that checking has found already for the rest.
constexpr size_t most_investigated = 20;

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
    size_t count = 0;
    for (const Diagnostic& diagnostic : own_diagnostics_of(file)) {
        if (!diagnostic.span.touches(selection)) continue;
        const Mistake mistake{file, diagnostic, sources, actions};
        const size_t first = actions.size();
        // A name that exists elsewhere as it is written is likelier than one that is near it.
        if (++count <= most_investigated) {
            for (const auto fix : {fix_by_importing, fix_module_path, fix_module_alias, fix_unselected_types,
                                   fix_visibility, fix_missing_arms, fix_prefixed_unit})
                fix(mistake);
        }
        for (const Diagnostic::Fix& fix : diagnostic.fixes) mistake.offer(fix.title, fix.edits);
        if (actions.size() == first + 1) actions.back().preferred = true;
    }
}

}  // namespace graphcal::ide
