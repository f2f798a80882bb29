#pragma once

#include <sys/types.h>

#include <cstdio>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace graphcal::cli {

/// A running `git`. No shell is involved, so an argument is never more than text.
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
    struct Closer {
        void operator()(std::FILE* stream) const { std::fclose(stream); }
    };
    using Stream = std::unique_ptr<std::FILE, Closer>;
    struct Pipe {
        Pipe();

        Stream reading;
        Stream writing;
    };

    Pipe input_;
    Pipe output_;
    Pipe errors_;
    /// Zero once it has ended.
    pid_t id_ = 0;
};

}  // namespace graphcal::cli
