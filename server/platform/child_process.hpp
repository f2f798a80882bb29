#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>
#include <vector>

namespace graphcal::platform {

/// A running program, with a pipe for each standard stream. No shell is involved, so an argument is never
/// more than text.
class ChildProcess {
public:
    struct Closer {
        void operator()(std::FILE* stream) const { std::fclose(stream); }
    };
    using Stream = std::unique_ptr<std::FILE, Closer>;

    /// The first word is looked for on the PATH. The child gets our environment but for `hidden_variables`.
    /// Throws std::system_error.
    ChildProcess(std::vector<std::string> words, const std::vector<std::string>& hidden_variables);
    ChildProcess(const ChildProcess&) = delete;

    /// Waits for its end, and tells whether it succeeded. Call it once.
    bool wait() const;

    /// Writing to it after the child has ended does no harm.
    Stream input;
    Stream output;
    /// The child does not wait for this to be read.
    Stream errors;

private:
    /// The child's end of `input`.
    Stream kept_open_;
    std::intptr_t id_ = 0;
};

}  // namespace graphcal::platform
