#include "server/platform/child_process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>

#include "server/platform/posix/descriptor.hpp"

extern char** environ;  // NOLINT(readability-redundant-declaration): macOS declares it nowhere.

namespace graphcal::platform {
namespace {

std::vector<char*> environment_without(const std::vector<std::string>& hidden) {
    std::vector<char*> kept;
    for (char** each = environ; *each != nullptr; ++each) {
        const std::string_view setting = *each;
        if (std::find(hidden.begin(), hidden.end(), setting.substr(0, setting.find('='))) == hidden.end())
            kept.push_back(*each);
    }
    kept.push_back(nullptr);
    return kept;
}

void open_pipe(ChildProcess::Stream& reading, ChildProcess::Stream& writing) {
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) throw_last_error();
    for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
    reading.reset(fdopen(ends[0], "r"));
    writing.reset(fdopen(ends[1], "w"));
    if (!reading || !writing) throw_last_error();
}

}  // namespace

ChildProcess::ChildProcess(std::vector<std::string> words, const std::vector<std::string>& hidden_variables) {
    std::vector<char*> arguments;
    arguments.reserve(words.size() + 1);
    for (std::string& word : words) arguments.push_back(word.data());
    arguments.push_back(nullptr);

    Stream its_output;
    Stream its_errors;
    open_pipe(kept_open_, input);
    open_pipe(output, its_output);
    open_pipe(errors, its_errors);
    fcntl(fileno(its_errors.get()), F_SETFL, O_NONBLOCK);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(kept_open_.get()), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(its_output.get()), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(its_errors.get()), STDERR_FILENO);
    pid_t id = 0;
    const int error = posix_spawnp(&id, words.front().c_str(), &actions, nullptr, arguments.data(),
                                   environment_without(hidden_variables).data());
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) throw std::system_error(error, std::generic_category());
    id_ = id;
}

bool ChildProcess::wait() const {
    int status = 0;
    waitpid(static_cast<pid_t>(id_), &status, 0);
    return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

}  // namespace graphcal::platform
