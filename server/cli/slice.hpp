#pragma once

#include <optional>
#include <string>

namespace graphcal::cli {

struct SliceOptions {
    /// The statements to run. Without them, they come from standard input.
    std::optional<std::string> code;
    /// "text", "json" or "csv".
    std::string format = "text";
    bool explain = false;
};

/// Returns 1 if a statement of `code` or of a script fails, and otherwise 0.
int run(const SliceOptions& options);

}  // namespace graphcal::cli
