// Finds the declarations that `check` calls unfinished.

#include "server/cli/unfinished.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace graphcal::cli {
namespace {

ExprId first_hole(Decl& decl) {
    const std::vector<Expr>& exprs = decl.lowered().exprs;
    const auto hole =
        std::find_if(exprs.begin(), exprs.end(), [](const Expr& each) { return each.form == Form::Hole; });
    return hole != exprs.end() ? hole - exprs.begin() : no_expr;
}

std::vector<Decl*> unfinished_declarations(File& file) {
    std::vector<Decl*> found;
    for (File* reached : reachable_files(file)) {
        if (reached->source().text().find("todo") == std::string_view::npos) continue;
        for (size_t piece = 0; piece < reached->source().pieces().size(); ++piece) {
            for (Decl* decl : reached->decls(piece)) {
                if (first_hole(*decl) != no_expr) found.push_back(decl);
            }
        }
    }
    return found;
}

}  // namespace

size_t count_unfinished(File& file) {
    return unfinished_declarations(file).size();
}

size_t report_unfinished(Project& project, File& file) {
    const std::vector<Decl*> found = unfinished_declarations(file);
    for (Decl* decl : found) {
        File& home = decl->file();
        project.reporter.add(
            {.message =
                 fmt::format("`{}` is unfinished, and --deny-todo was given", decl->head().name.text()),
             .places = {{project.shown(home.path()), &home.source(), decl->span(first_hole(*decl))}}});
    }
    return found.size();
}

}  // namespace graphcal::cli
