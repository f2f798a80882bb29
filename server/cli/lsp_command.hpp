#pragma once

#include <string>

namespace graphcal::cli {

struct LspOptions {
    /// Empty or `auto` to leave it to the client's setting.
    std::string edition;
    /// A process with which to end, if above zero.
    size_t client_process = 0;
};

/// Serves one client over standard input and output, and then ends the process.
int run(const LspOptions& options);

}  // namespace graphcal::cli
