#include "server/platform/program.hpp"

#include <unistd.h>

#include <csignal>
#include <cstdlib>

#include "server/platform/posix/user_folder.hpp"

namespace graphcal::platform {

std::vector<std::string> start_program(int count, char** arguments) {
    // A limit on the size of files then fails a write as a full disk does, with a message.
    std::signal(SIGXFSZ, SIG_IGN);
    // A handler, since the parent may have left the signal ignored, and the output would be lost unnoticed.
    std::signal(SIGPIPE, [](int number) { _exit(128 + number); });
    return {arguments + 1, arguments + count};
}

std::optional<std::string> environment_variable(const std::string& name) {
    const char* value = std::getenv(name.c_str());
    return value != nullptr && *value != '\0' ? std::optional<std::string>(value) : std::nullopt;
}

std::optional<std::string> default_cache_folder() {
    const std::optional<std::string> caches = user_folder("XDG_CACHE_HOME", ".cache");
    return caches ? std::optional(*caches + "/graphcal") : std::nullopt;
}

}  // namespace graphcal::platform
