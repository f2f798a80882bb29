#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "server/platform/child_process.hpp"

namespace graphcal::cli {

/// A running `git`, to which we speak in lines.
class GitProcess {
public:
    /// Throws if it cannot be started.
    GitProcess(const std::string& folder, std::vector<std::string> arguments);
    GitProcess(const GitProcess&) = delete;
    ~GitProcess();

    void write_line(std::string_view line);
    /// Without its line feed. Empty at the end of the output.
    std::string read_line();
    /// Throws if the output ends first.
    std::string read(size_t size);

    struct Ending {
        bool succeeded = false;
        /// What it wrote to standard error.
        std::string complaint;
    };
    /// Closes its input and output, and waits for it.
    Ending finish();

private:
    platform::ChildProcess child_;
};

}  // namespace graphcal::cli
