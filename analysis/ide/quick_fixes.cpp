// The fixes that come with a diagnostic.

#include "analysis/ide/actions.hpp"

namespace graphcal::ide {

void offer_attached_fixes(File& file, Span selection, std::vector<Action>& actions) {
    for (const Diagnostic& diagnostic : file.own_diagnostics()) {
        if (!diagnostic.span.touches(selection)) continue;
        for (const Diagnostic::Fix& fix : diagnostic.fixes) {
            actions.push_back({fix.title, ActionKind::QuickFix,
                               [&file, edits = fix.edits] {
                                   return FileEdits{{file.path(), edits}};
                               },
                               diagnostic, diagnostic.fixes.size() == 1});
        }
    }
}

}  // namespace graphcal::ide
