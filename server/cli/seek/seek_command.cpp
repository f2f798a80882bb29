#include <fmt/format.h>

#include <memory>

#include "analysis/console/table.hpp"
#include "analysis/study/seek/seek.hpp"
#include "server/cli/eval/value_json.hpp"
#include "server/cli/options/common_options.hpp"
#include "server/cli/output/message.hpp"
#include "server/cli/output/progress_line.hpp"
#include "server/cli/output/terminal.hpp"
#include "server/cli/project/entry_file.hpp"
#include "server/cli/project/project.hpp"
#include "server/cli/slice/write_back.hpp"

namespace graphcal::cli {
namespace {

struct SeekOptions {
    std::string path;
    std::string edition;
    std::string root;
    std::string input;
    std::string goal;
    std::string format = "text";
    bool write = false;
    bool diff = false;
    bool force = false;

    bool wants_edit() const { return write || diff; }
};

seek::Answer seek_with_progress(File& file, const SeekOptions& options) {
    const std::atomic<bool> never_cancelled = false;
    ProgressLine progress("Seeking");
    return seek::solve(file,
                       {.input = options.input,
                        .goal = options.goal,
                        .formulas = options.force ? console::Formulas::Overwrite : console::Formulas::Keep,
                        .wants_edit = options.wants_edit(),
                        .on_try = [&] { progress.step(); }},
                       never_cancelled);
}

/// Returns whether it could.
bool write_solution(File& file, const seek::Solution& solution, const SeekOptions& options) {
    if (const std::optional<slicing::Error>& error = solution.rewrite_error) {
        print_message({.code = error->identifier,
                       .message = error->what(),
                       .help = error->identifier == console::id::formula ? "`--force` replaces it" : ""});
        return false;
    }
    const console::Rewrite rewrite = solution.rewrite.value_or(console::Rewrite());
    try {
        if (options.write) require_file_to_write(options.path);
        (options.write ? write_rewrite : print_rewrite)(options.path, file, rewrite);
        return true;
    } catch (const slicing::Error& error) {
        print_message({.code = error.identifier, .message = error.what()});
        return false;
    }
}

int run_seek(SeekOptions options) {
    Project& project = Project::open(options.edition);
    project.set_root(options.root);
    // Only the errors are printed, so nothing has to be evaluated yet.
    project.workspace.set_evaluating(false);
    options.path = entry_file(project, options.path);
    File& file = project.load(options.path);
    project.report(file);
    project.workspace.set_evaluating(true);

    const seek::Answer answer = seek_with_progress(project.workspace.analyse(file.path()), options);
    if (!answer.solution) {
        print_error(answer.message);
        return 1;
    }
    const seek::Solution& solution = *answer.solution;
    if (options.format == "json") {
        write_json(value_json(options.wants_edit() ? solution.written : solution.exact, solution.type,
                              ValuePrinter(file.module())));
    } else {
        write_output(fmt::format("{} = {}\n{}\n", answer.input, solution.after, answer.message));
    }
    for (const auto& [name, reason] : solution.breaks)
        print_message(
            {.level = MessageLevel::Warning, .message = fmt::format("that breaks `{}`: {}", name, reason)});
    return !options.wants_edit() || write_solution(file, solution, options) ? 0 : 1;
}

}  // namespace

Command seek_command() {
    auto options = std::make_shared<SeekOptions>();
    return {"seek",
            "Find the input at which a value meets a target, or an assertion holds",
            {
                {.value = "FILE",
                 .target = &options->path,
                 .description = "The file, a package's folder, or - for standard input",
                 .required = true},
                {.names = {"--vary"},
                 .value = "INPUT",
                 .target = &options->input,
                 .description = "The param to vary, or one cell of it, such as draw[Camera]",
                 .required = true},
                {.names = {"--goal"},
                 .value = "GOAL",
                 .target = &options->goal,
                 .description = "An assertion, or a value and its target, such as 'load=45 W'",
                 .required = true},
                format_option(options->format, {"text", "json"}),
                {{"--write"}, "", &options->write, "Write the input that is found to FILE"},
                {.names = {"--diff"},
                 .target = &options->diff,
                 .description = "Print that as a unified diff, and write nothing",
                 .excludes = "--write"},
                {{"--force"}, "", &options->force, "Let the input replace a cell's formula"},
                edition_option(options->edition),
                root_option(options->root),
            },
            {
                {"Find the input that gives a result", "budget.gcl --vary 'draw[Camera]' --goal 'load=45 W'"},
                {"Mend a failing assertion", "budget.gcl --vary battery --goal lasts --write"},
                {"Find where two values meet", "shop.gcl --vary price --goal income=cost"},
            },
            [options] { return run_seek(*options); }};
}

}  // namespace graphcal::cli
