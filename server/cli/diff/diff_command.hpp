#pragma once

#include <optional>
#include <string>

namespace graphcal::cli {

struct DiffOptions {
    /// The old version. If there is no other path, it is the new one too.
    std::string path;
    std::optional<std::string> new_path;
    /// The revision at which the old version is read.
    std::optional<std::string> base;
    std::string edition;
    std::string root;
    /// "text", "json" or "markdown".
    std::string format = "text";
    std::string tolerance = "1e-12";
    /// "never", "assertion", "failure" or "change".
    std::string fail_on = "never";
    /// How many changes of one value are listed, except in JSON; zero for all.
    size_t limit = 20;
};

/// Returns 1 for what `fail_on` names, and 2 if the new version has errors.
int run(DiffOptions options);

}  // namespace graphcal::cli
