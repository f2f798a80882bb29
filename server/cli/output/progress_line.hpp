#pragma once

#include <chrono>
#include <string>

namespace graphcal::cli {

/// A line on standard error that says what a long command is doing. It appears only at a terminal, after a
/// second, and is wiped when this is destroyed.
class ProgressLine {
public:
    explicit ProgressLine(std::string title);
    ProgressLine(const ProgressLine&) = delete;
    ~ProgressLine();

    /// Call for each step of the work.
    void step();

private:
    std::string title_;
    bool is_wanted_;
    std::chrono::steady_clock::time_point next_drawing_;
    size_t steps_ = 0;
    size_t width_ = 0;
};

}  // namespace graphcal::cli
