#include "server/cli/diff/git_process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <stdexcept>
#include <utility>

extern char** environ;  // NOLINT(readability-redundant-declaration): macOS declares it nowhere.

namespace graphcal::cli {
namespace {

// A hook of Git sets these for its own repository and folder, which need not be the model's.
std::vector<char*> environment_for_git() {
    std::vector<char*> kept;
    for (char** each = environ; *each != nullptr; ++each) {
        const std::string_view variable = *each;
        if (!variable.starts_with("GIT_DIR=") && !variable.starts_with("GIT_WORK_TREE="))
            kept.push_back(*each);
    }
    kept.push_back(nullptr);
    return kept;
}

[[noreturn]] void fail_to_start_git(int error) {
    throw std::runtime_error(
        fmt::format("`--base` needs the program `git`, which {}; `diff OLD NEW` needs none",
                    error == ENOENT ? "is not on the PATH"
                                    : fmt::format("cannot be started ({})", std::strerror(error))));
}

}  // namespace

GitProcess::Pipe::Pipe() {
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) fail_to_start_git(errno);
    for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
    reading.reset(fdopen(ends[0], "r"));
    writing.reset(fdopen(ends[1], "w"));
    if (!reading || !writing) fail_to_start_git(errno);
}

GitProcess::GitProcess(const std::string& folder, std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), {"git", "-C", folder});
    std::vector<char*> words;
    words.reserve(arguments.size() + 1);
    for (std::string& argument : arguments) words.push_back(argument.data());
    words.push_back(nullptr);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(input_.reading.get()), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(output_.writing.get()), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(errors_.writing.get()), STDERR_FILENO);
    // Nothing reads its complaints until it ends, so a long one must not make it wait.
    fcntl(fileno(errors_.writing.get()), F_SETFL, O_NONBLOCK);
    const int error =
        posix_spawnp(&id_, "git", &actions, nullptr, words.data(), environment_for_git().data());
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) fail_to_start_git(error);
    // The reading end of its input stays open here, so that writing after it has ended raises no SIGPIPE.
    output_.writing.reset();
    errors_.writing.reset();
}

GitProcess::~GitProcess() {
    finish();
}

void GitProcess::write_line(std::string_view line) {
    std::fwrite(line.data(), 1, line.size(), input_.writing.get());
    std::fputc('\n', input_.writing.get());
    std::fflush(input_.writing.get());
}

std::string GitProcess::read_line() {
    std::string line;
    for (int each = 0; (each = std::fgetc(output_.reading.get())) != EOF && each != '\n';)
        line += static_cast<char>(each);
    return line;
}

std::string GitProcess::read(size_t size) {
    std::string bytes(size, '\0');
    if (std::fread(bytes.data(), 1, size, output_.reading.get()) != size)
        throw std::runtime_error("`git` ended in the middle of its answer: " + finish().complaint);
    return bytes;
}

GitProcess::Ending GitProcess::finish() {
    if (id_ == 0) return {};
    input_.writing.reset();
    output_.reading.reset();
    Ending ending;
    for (int each = 0; (each = std::fgetc(errors_.reading.get())) != EOF;)
        ending.complaint += static_cast<char>(each);
    while (ending.complaint.ends_with('\n')) ending.complaint.pop_back();
    int status = 0;
    waitpid(std::exchange(id_, 0), &status, 0);
    ending.succeeded = WIFEXITED(status) && WEXITSTATUS(status) == 0;
    return ending;
}

}  // namespace graphcal::cli
