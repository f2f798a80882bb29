#include "server/cli/check_command.hpp"

#include <fmt/format.h>

#include <map>
#include <memory>
#include <utility>

#include "server/cli/options/common_options.hpp"
#include "server/cli/output/terminal.hpp"
#include "server/cli/pre_commit.hpp"
#include "server/cli/project/project.hpp"
#include "server/cli/unfinished.hpp"

namespace graphcal::cli {
namespace {

/// By real path, whether each has been reported.
using UntrackedFiles = std::map<std::string, bool>;

// Returns whether Git tracks all the modules that the file uses.
bool report_untracked(Project& project, File& file, UntrackedFiles& untracked) {
    bool tracked = true;
    for (File* used : reachable_files(file)) {
        const auto found = untracked.find(used->path());
        if (used == &file || found == untracked.end()) continue;
        tracked = false;
        if (std::exchange(found->second, true)) continue;
        const std::string name = project.shown(used->path());
        project.reporter.add({.code = std::string(code_name(Code::M002)),
                              .message = fmt::format("{} uses {}, which is not part of the commit",
                                                     project.shown(file.path()), name),
                              .places = {{project.shown(file.path())}},
                              .help = "add it with `git add`"});
    }
    return tracked;
}

bool check_file(Project& project, const std::string& path, const CheckOptions& options,
                UntrackedFiles& untracked) {
    const std::string name = options.sources.shown(path);
    const bool is_text = project.reporter.is_text();
    try {
        File& file = project.load(path, options.sources.stdin_name);
        if (options.verbose) {
            const EditionChoice choice = project.workspace.edition_of(file.path());
            (is_text ? write_output : write_error)(fmt::format("{}: the {} edition ({}), since {}\n", name,
                                                               family_name(choice.edition),
                                                               release_name(choice.edition), choice.reason));
        }
        if (!project.report(file, options.deny_warnings ? Project::Warnings::Denied : Project::Warnings::All))
            return false;
        if (!untracked.empty() && !report_untracked(project, file, untracked)) return false;
        const size_t unfinished =
            options.deny_todo ? report_unfinished(project, file) : count_unfinished(file);
        if (unfinished > 0 && options.deny_todo) return false;
        if (is_text)
            write_output(unfinished == 0 ? fmt::format("ok: {}\n", name)
                                         : fmt::format("ok: {} ({} unfinished)\n", name, unfinished));
        return true;
    } catch (FileError& error) {
        if (path == "-") error.path = name;
        project.print_unreadable(error);
        return false;
    }
}

}  // namespace

int run(const CheckOptions& options) {
    Project& project = Project::open(options.edition, Project::Plugins::Never);
    project.set_root(options.root);
    project.reporter = Reporter(options.output_format);
    project.workspace.set_evaluating(false);
    SourceSelection selection = options.sources;
    UntrackedFiles untracked;
    if (options.pre_commit) {
        if (!selection.stdin_name.empty()) throw std::runtime_error("--pre-commit reads no standard input");
        CommitScope scope = commit_scope(selection.paths, project.workspace.documents().root());
        if (scope.sources.empty()) {
            project.reporter.finish();
            return 0;
        }
        selection.paths = std::move(scope.sources);
        for (const std::string& path : scope.untracked) untracked.emplace(path, false);
    }
    const FoundSources found = find_sources(selection);
    for (const FileError& problem : found.problems) project.print_unreadable(problem);
    size_t faulty = 0;
    for (const std::string& path : found.files) {
        if (!check_file(project, path, options, untracked)) ++faulty;
    }
    project.reporter.finish();
    if (faulty > 0)
        write_error(fmt::format("{} of {} file{} failed the check\n", faulty, found.files.size(),
                                found.files.size() == 1 ? "" : "s"));
    return found.incomplete ? 2 : faulty > 0 || !found.problems.empty() ? 1 : 0;
}

Command check_command() {
    auto options = std::make_shared<CheckOptions>();
    Command command{
        "check",
        "Report the mistakes in .gcl files, without evaluating them",
        {
            {{"--deny-todo"}, "", &options->deny_todo, "Fail on any `todo`"},
            {{"--deny-warnings"}, "", &options->deny_warnings, "Fail on any warning"},
            {{"--pre-commit"},
             "",
             &options->pre_commit,
             "Check the packages that a commit changes, as a Git hook"},
            {{"-v", "--verbose"}, "", &options->verbose, "Say which release each file is read in, and why"},
            edition_option(options->edition),
            root_option(options->root),
        },
        {
            {"Check all models under this folder", ""},
            {"Check one, and say which release it is read in", "budget.gcl --verbose"},
            {"In CI: annotate a pull request, and fail on warnings too",
             "--output-format github --deny-warnings"},
        },
        [options] { return run(*options); }};
    add_ci_options(command, options->sources, options->output_format);
    return command;
}

}  // namespace graphcal::cli
