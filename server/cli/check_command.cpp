#include "server/cli/check_command.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "server/cli/console.hpp"
#include "server/cli/file_io.hpp"
#include "server/cli/find_sources.hpp"
#include "server/cli/project.hpp"
#include "server/cli/report.hpp"

namespace graphcal::cli {
namespace {

// Returns how many formulas hold a `todo`, and with `deny` reports each.
size_t count_unfinished(Project& project, File& file, bool deny) {
    size_t count = 0;
    for (File* reached : reachable_files(file)) {
        if (reached->source().text().find("todo") == std::string_view::npos) continue;
        for (size_t piece = 0; piece < reached->source().pieces().size(); ++piece) {
            for (Decl* decl : reached->decls(piece)) {
                const std::vector<Expr>& exprs = decl->syntax().exprs;
                const auto hole = std::find_if(exprs.begin(), exprs.end(),
                                               [](const Expr& each) { return each.form == Form::Hole; });
                if (hole == exprs.end()) continue;
                ++count;
                if (!deny) continue;
                print_report({.message = fmt::format("`{}` is unfinished, and --deny-todo was given",
                                                     decl->head().name.text()),
                              .places = {{project.shown(reached->path()), &reached->source(),
                                          decl->span(hole - exprs.begin())}}});
            }
        }
    }
    return count;
}

bool check_file(Project& project, const std::string& path, const CheckOptions& options) {
    try {
        File& file = project.load(path);
        if (options.verbose) {
            const EditionChoice choice = project.workspace.edition_of(file.path());
            write_output(fmt::format("{}: the {} edition, since {}\n", shown_path(path),
                                     edition_name(choice.edition), choice.reason));
        }
        if (!project.report(file, true)) return false;
        const size_t unfinished = count_unfinished(project, file, options.deny_todo);
        if (unfinished > 0 && options.deny_todo) return false;
        write_output(unfinished == 0 ? fmt::format("ok: {}\n", shown_path(path))
                                     : fmt::format("ok: {} ({} unfinished)\n", shown_path(path), unfinished));
        return true;
    } catch (const FileError& error) {
        print_unreadable(error);
        return false;
    }
}

}  // namespace

int run(const CheckOptions& options) {
    Project& project = Project::open(options.edition);
    project.set_root(options.root);
    project.workspace.set_evaluating(false);
    const FoundSources found = find_sources(options.paths);
    for (const std::string& problem : found.problems) print_unreadable(FileError(problem));
    size_t faulty = 0;
    for (const std::string& path : found.files) {
        if (!check_file(project, path, options)) ++faulty;
    }
    if (faulty > 0)
        write_error(fmt::format("{} of {} file{} failed the check\n", faulty, found.files.size(),
                                found.files.size() == 1 ? "" : "s"));
    return found.incomplete ? 2 : faulty > 0 || !found.problems.empty() ? 1 : 0;
}

}  // namespace graphcal::cli
