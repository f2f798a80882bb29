// The fix that removes an import or a constant that nothing uses.

#include <fmt/format.h>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/diagnostics/unused_names.hpp"
#include "analysis/edit/line_edits.hpp"
#include "analysis/ide/actions/actions.hpp"

namespace graphcal::ide {
namespace {

FileEdits without_unused(Decl& decl) {
    File& file = decl.file();
    Decl* import = decl.owner();
    if (import != nullptr && import->parts().size() > 1) {
        const std::vector<Decl*>& items = import->parts();
        const auto own = std::find(items.begin(), items.end(), &decl);
        const auto previous =
            own != items.begin() ? std::optional((*std::prev(own))->extent()) : std::nullopt;
        return {{file.path(), removed_item(file.source(), decl.extent(), previous)}};
    }
    if (import != nullptr && runs_assertions(*import))
        throw Refusal("this import also runs its module's assertions");
    return {{file.path(), {removal(file.source(), file.source().pieces()[decl.piece()].span)}}};
}

}  // namespace

void offer_removals(File& file, Span selection, std::vector<Action>& actions) {
    for (Decl* decl : FileDiagnostics::of(file).unused_names().decls()) {
        // A slot goes together with its column, which is an action of the table's.
        if (!decl->extent().touches(selection) || decl->lowered().is_slot) continue;
        const char* what = decl->head().kind == DeclKind::Const ? "constant" : "import";
        actions.push_back({fmt::format("Remove the unused {} `{}`", what, decl->head().name.text()),
                           ActionKind::QuickFix, [decl] { return without_unused(*decl); },
                           unused_diagnostic(*decl)});
    }
}

}  // namespace graphcal::ide
