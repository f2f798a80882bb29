#include <memory>

#include "server/cli/options/common_options.hpp"
#include "server/cli/slice/slice_command.hpp"

namespace graphcal::cli {

Command slice_command() {
    auto options = std::make_shared<SliceOptions>();
    return {
        "slice",
        "Index and slice tables with MATLAB's subscripts",
        {
            {{}, "FILE", &options->path, "A .gcl file, whose values become variables"},
            {{"-e", "--eval"},
             "CODE",
             &options->code,
             "Statements to run, instead of a console or standard input"},
            format_option(options->format, {"text", "json", "csv"}),
            {{"--explain"}, "", &options->explain, "Print the instructions that the statements compile to"},
            {.names = {"--write"},
             .target = &options->write,
             .description = "At the end, write what was stored into params to FILE",
             .needs = "FILE"},
            {.names = {"--diff"},
             .target = &options->diff,
             .description = "Print that as a unified diff, and write nothing",
             .needs = "FILE",
             .excludes = "--write"},
            {.names = {"--force"},
             .target = &options->force,
             .description = "Let a stored value replace a cell's formula",
             .needs = "FILE"},
            edition_option(options->edition),
            root_option(options->root),
        },
        {
            {"Open a console on a model's values", "budget.gcl"},
            {"Print the entries above a limit", "budget.gcl -e 'draw(draw > 20 W)'"},
            {"See how a change would be written to the file", "budget.gcl -e 'draw(2) = 40 W;' --diff"},
        },
        [options] { return run(*options); }};
}

}  // namespace graphcal::cli
