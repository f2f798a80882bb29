#include <memory>

#include "server/cli/diff/diff_command.hpp"
#include "server/cli/options/common_options.hpp"

namespace graphcal::cli {

Command diff_command() {
    auto options = std::make_shared<DiffOptions>();
    return {"diff",
            "List the inputs, results and assertions that differ between two versions",
            {
                {.value = "FILE",
                 .target = &options->path,
                 .description = "The model; with NEW, its old version",
                 .required = true},
                {{}, "NEW", &options->new_path, "Its new version"},
                {{"--base"},
                 "REV",
                 &options->base,
                 "Read the old version, and all its package, at this Git revision"},
                format_option(options->format, {"text", "json", "markdown"}),
                {{"--tolerance"},
                 "SHARE",
                 &options->tolerance,
                 "The relative difference that is no change, such as 1e-6 or 0.1%"},
                {{"--fail-on"},
                 "WHAT",
                 &options->fail_on,
                 "Exit 1 for an assertion that breaks, for that or a value that is lost, or for any change",
                 {"never", "assertion", "failure", "change"}},
                {{"--limit"},
                 "COUNT",
                 &options->limit,
                 "The most cells to list of one value, or 0 for all; JSON has all"},
                edition_option(options->edition),
                root_option(options->root),
            },
            {
                {"See what your edits since the last commit do", "budget.gcl --base HEAD"},
                {"Compare two files", "old.gcl new.gcl"},
                {"Stop a change that breaks an assertion", "budget.gcl --base main --fail-on assertion"},
            },
            [options] { return run(*options); }};
}

}  // namespace graphcal::cli
