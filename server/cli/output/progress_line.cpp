#include "server/cli/output/progress_line.hpp"

#include <fmt/format.h>

#include <utility>

#include "server/cli/output/terminal.hpp"
#include "server/platform/terminal.hpp"

namespace graphcal::cli {

ProgressLine::ProgressLine(std::string title)
    : title_(std::move(title)),
      is_wanted_(platform::is_terminal(stderr)),
      next_drawing_(std::chrono::steady_clock::now() + std::chrono::seconds(1)) {}

ProgressLine::~ProgressLine() {
    if (width_ > 0) write_error("\r" + std::string(width_, ' ') + "\r");
}

void ProgressLine::step() {
    ++steps_;
    if (!is_wanted_ || std::chrono::steady_clock::now() < next_drawing_) return;
    next_drawing_ = std::chrono::steady_clock::now() + std::chrono::milliseconds(200);
    const std::string line = fmt::format("{}: step {} (Ctrl-C stops)", title_, steps_);
    width_ = line.size();
    write_error("\r" + line);
}

}  // namespace graphcal::cli
