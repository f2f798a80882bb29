#include <cstdio>
#include <exception>
#include <string>
#include <vector>

#include "server/cli/command_line.hpp"
#include "server/cli/output/terminal.hpp"
#include "server/platform/allocator.hpp"
#include "server/platform/deep_thread.hpp"
#include "server/platform/program.hpp"
#include "server/platform/terminal.hpp"

int main(int count, char** words) {
    namespace cli = graphcal::cli;
    namespace platform = graphcal::platform;
    const std::vector<std::string> arguments = platform::start_program(count, words);
    int status = cli::usage_error;
    platform::run_on_deep_thread([&] {
#ifdef GRAPHCAL_ARENA
        platform::reserve_arena();
#endif
        try {
            status = cli::run_command_line(arguments);
        } catch (const std::exception& error) {
            cli::write_error("error: ");
            cli::write_error(error.what());
            cli::write_error("\n");
        }
        // Whoever reads the output must not take a part for the whole. On a terminal, Ctrl-C cuts output
        // short.
        if ((std::fflush(stdout) != 0 || std::ferror(stdout) != 0) && !platform::is_terminal(stdout)) {
            cli::write_error("error: cannot write to standard output\n");
            if (status == 0) status = 1;
        }
    });
    return status;
}
