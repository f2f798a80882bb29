#include "server/cli/diff/git_process.hpp"

#include <fmt/format.h>

#include <stdexcept>
#include <system_error>

#include "analysis/packages/paths.hpp"

namespace graphcal::cli {
namespace {

platform::ChildProcess start_git(const std::string& folder, std::vector<std::string> arguments) try {
    arguments.insert(arguments.begin(), {"git", "-C", joined_path(folder, "")});
    // A hook of Git sets these for its own repository and folder, which need not be the model's.
    return {std::move(arguments), {"GIT_DIR", "GIT_WORK_TREE"}};
} catch (const std::system_error& error) {
    throw std::runtime_error(
        fmt::format("`--base` needs the program `git`, which {}; `diff OLD NEW` needs none",
                    error.code() == std::errc::no_such_file_or_directory
                        ? "is not on the PATH"
                        : fmt::format("cannot be started ({})", error.code().message())));
}

}  // namespace

GitProcess::GitProcess(const std::string& folder, std::vector<std::string> arguments)
    : child_(start_git(folder, std::move(arguments))) {}

GitProcess::~GitProcess() {
    finish();
}

void GitProcess::write_line(std::string_view line) {
    std::fwrite(line.data(), 1, line.size(), child_.input.get());
    std::fputc('\n', child_.input.get());
    std::fflush(child_.input.get());
}

std::string GitProcess::read_line() {
    std::string line;
    for (int each = 0; (each = std::fgetc(child_.output.get())) != EOF && each != '\n';)
        line += static_cast<char>(each);
    return line;
}

std::string GitProcess::read(size_t size) {
    std::string bytes(size, '\0');
    if (std::fread(bytes.data(), 1, size, child_.output.get()) != size)
        throw std::runtime_error("`git` ended in the middle of its answer: " + finish().complaint);
    return bytes;
}

GitProcess::Ending GitProcess::finish() {
    if (!child_.input) return {};
    child_.input.reset();
    child_.output.reset();
    Ending ending;
    for (int each = 0; (each = std::fgetc(child_.errors.get())) != EOF;)
        ending.complaint += static_cast<char>(each);
    while (ending.complaint.ends_with('\n')) ending.complaint.pop_back();
    ending.succeeded = child_.wait();
    return ending;
}

}  // namespace graphcal::cli
