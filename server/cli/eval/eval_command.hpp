#pragma once

#include <optional>
#include <string>
#include <vector>

namespace graphcal::cli {

struct EvalOptions {
    std::string path;
    std::string edition;
    /// The project's folder; empty for that of the nearest manifest.
    std::string root;
    /// `text`, `json` or `table`.
    std::string format = "text";
    /// The significant digits of a table.
    std::optional<std::string> digits;
    /// `surface`, or `all` for the insides of included modules too.
    std::string output_view = "surface";
    /// `json` prints the plots instead of the values.
    std::string plot;
    /// A `todo` does not by itself make the exit status 1.
    bool allow_incomplete = false;

    /// `name=formula`; these win over the JSON.
    std::vector<std::string> formulas;
    /// `name=value`, with nothing to compute; a param given twice is an error.
    std::vector<std::string> values;
    /// JSON whose strings may be formulas, as a path.
    std::string input;
    /// JSON that holds values only, as text or as a path.
    std::optional<std::string> params_json;
    std::string params_json_file;
    size_t most_json_bytes = 1U << 20U;
};

/// Returns the exit status: 1 if a value or an assertion fails or is unfinished; 2 if the program or an
/// argument is rejected.
int run(const EvalOptions& options);

}  // namespace graphcal::cli
