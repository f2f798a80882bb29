// Finds the declarations that `check` calls unfinished.

#include "server/cli/unfinished.hpp"

#include <fmt/format.h>

#include <unordered_set>

#include "analysis/eval/computation_graph.hpp"
#include "analysis/eval/instance.hpp"

namespace graphcal::cli {
namespace {

std::vector<Decl*> declarations_of(File& file) {
    std::vector<Decl*> all;
    for (size_t piece = 0; piece < file.source().pieces().size(); ++piece)
        all.insert(all.end(), file.decls(piece).begin(), file.decls(piece).end());
    return all;
}

// Those that the file's own declarations read, call or include, however indirectly.
std::unordered_set<Decl*> holes_in_reach(File& file) {
    std::vector<Computation*> roots;
    for (Decl* decl : declarations_of(file)) {
        const Head& head = decl->head();
        Instance& instance = standalone(decl->module());
        if (head.is_value() || head.is_plot() || head.kind == DeclKind::Assert ||
            head.kind == DeclKind::Unit) {
            roots.push_back(&instance.computation(*decl));
        } else if (Instance* included = head.kind == DeclKind::Include ? instance.included(*decl) : nullptr) {
            included->collect_computations(roots);
        }
    }
    std::unordered_set<Decl*> found;
    for (Computation* hole : holes_mentioned(roots)) found.insert(&hole->decl());
    return found;
}

std::vector<Decl*> unfinished_declarations(File& file) {
    std::vector<Decl*> found;
    for (File* reached : reachable_files(file)) {
        if (reached->source().text().find("todo") == std::string_view::npos) continue;
        for (Decl* decl : declarations_of(*reached)) {
            if (first_hole(*decl) != no_expr) found.push_back(decl);
        }
    }
    if (found.empty() || file.module().rules().unused_holes_count) return found;
    const std::unordered_set<Decl*> in_reach = holes_in_reach(file);
    std::erase_if(found, [&](Decl* decl) { return &decl->file() != &file && !in_reach.contains(decl); });
    return found;
}

}  // namespace

size_t count_unfinished(File& file) {
    return unfinished_declarations(file).size();
}

size_t report_unfinished(Project& project, File& file) {
    const std::vector<Decl*> found = unfinished_declarations(file);
    for (Decl* decl : found) {
        project.reporter.add(
            {.message =
                 fmt::format("`{}` is unfinished, and --deny-todo was given", decl->head().name.text()),
             .places = {project.place({decl->file().path(), decl->span(first_hole(*decl))})}});
    }
    return found.size();
}

}  // namespace graphcal::cli
