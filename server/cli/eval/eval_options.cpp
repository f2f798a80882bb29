#include <memory>

#include "server/cli/eval/eval_command.hpp"
#include "server/cli/options/common_options.hpp"

namespace graphcal::cli {

Command eval_command() {
    auto options = std::make_shared<EvalOptions>();
    return {"eval",
            "Evaluate a .gcl file, and print its values and assertions",
            {
                {.value = "FILE",
                 .target = &options->path,
                 .description = "The file, a package's folder, or - for standard input",
                 .required = true},
                format_option(options->format, {"text", "json", "table"}),
                {{"--digits"},
                 "COUNT",
                 &options->digits,
                 "The significant digits of `--format table` (default: 7)"},
                {{"--param"}, "NAME=VALUE", &options->values, "Give a param a value"},
                {{"--set"}, "NAME=FORMULA", &options->formulas, "Give a param a formula"},
                {{"--params-json"}, "JSON", &options->params_json, "Give params values from a JSON object"},
                {.names = {"--params-json-file"},
                 .value = "FILE",
                 .target = &options->params_json_file,
                 .description = "The same from a file, or - for standard input",
                 .excludes = "--params-json"},
                {{"--input"},
                 "FILE",
                 &options->input,
                 "Give params formulas from a JSON file; --set wins over it"},
                {{"--input-max-bytes", "--params-json-max-bytes"},
                 "BYTES",
                 &options->most_json_bytes,
                 "The largest JSON to accept"},
                {{"--output-view"},
                 "VIEW",
                 &options->output_view,
                 "Whether the insides of included modules are shown too",
                 {"surface", "all"}},
                {{"--plot"}, "json", &options->plot, "Print the plots as Vega-Lite, instead of the values"},
                {{"--allow-incomplete"}, "", &options->allow_incomplete, "Do not fail for a `todo`"},
                edition_option(options->edition),
                root_option(options->root),
            },
            {
                {"Print every value and assertion", "budget.gcl"},
                {"Read them as tables, in the model's units", "budget.gcl --format table --digits 4"},
                {"Try another input, without changing the file", "feeder.gcl --param 'supply=230 V'"},
                {"Hand the results to a script", "budget.gcl --format json"},
            },
            [options] { return run(*options); }};
}

}  // namespace graphcal::cli
