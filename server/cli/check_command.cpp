#include "server/cli/check_command.hpp"

#include <fmt/format.h>

#include "server/cli/console.hpp"
#include "server/cli/file_io.hpp"
#include "server/cli/find_sources.hpp"
#include "server/cli/project.hpp"
#include "server/cli/report.hpp"

namespace graphcal::cli {
namespace {

// Returns whether there are none.
bool report_holes(Project& project, File& file) {
    bool finished = true;
    for (File* reached : reachable_files(file)) {
        for (size_t piece = 0; piece < reached->source().pieces().size(); ++piece) {
            for (Decl* decl : reached->decls(piece)) {
                const std::vector<Expr>& exprs = decl->syntax().exprs;
                for (ExprId id = 0; id < exprs.size(); ++id) {
                    if (exprs[id].form != Form::Hole) continue;
                    print_report(
                        {.message = fmt::format("`{}` is unfinished, and --deny-todo was given",
                                                decl->head().name.text()),
                         .places = {{project.shown(reached->path()), &reached->source(), decl->span(id)}}});
                    finished = false;
                }
            }
        }
    }
    return finished;
}

bool check_file(Project& project, const std::string& path, const CheckOptions& options) {
    try {
        File& file = project.load(path);
        if (options.verbose) {
            const EditionChoice choice = project.workspace.edition_of(file.path());
            write_output(fmt::format("{}: the {} edition, since {}\n", shown_path(path),
                                     edition_name(choice.edition), choice.reason));
        }
        return project.report(file, true) && (!options.deny_todo || report_holes(project, file));
    } catch (const FileError& error) {
        print_error(error.what());
        return false;
    }
}

}  // namespace

int run(const CheckOptions& options) {
    Project& project = Project::open(options.edition);
    project.workspace.set_evaluating(false);
    const FoundSources found = find_sources(options.paths);
    for (const std::string& problem : found.problems) print_error(problem);
    size_t faulty = 0;
    for (const std::string& path : found.files) {
        if (check_file(project, path, options)) {
            write_output(fmt::format("ok: {}\n", shown_path(path)));
        } else {
            ++faulty;
        }
    }
    if (faulty > 0)
        write_error(fmt::format("{} of {} file{} failed the check\n", faulty, found.files.size(),
                                found.files.size() == 1 ? "" : "s"));
    return found.incomplete ? 2 : faulty > 0 || !found.problems.empty() ? 1 : 0;
}

}  // namespace graphcal::cli
