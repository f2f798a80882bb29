#pragma once

#include <optional>
#include <string>

namespace graphcal::cli {

struct SliceOptions {
    /// The model, if there is one.
    std::string path;
    std::string edition;
    std::string root;
    /// The statements to run. Without them, they come from standard input.
    std::optional<std::string> code;
    /// "text", "json" or "csv".
    std::string format = "text";
    bool explain = false;
    bool write = false;
    bool diff = false;
    bool force = false;
};

/// Returns 1 if a statement of `code` or of a script fails, or if the stores cannot be written, and otherwise
/// 0.
int run(const SliceOptions& options);

}  // namespace graphcal::cli
