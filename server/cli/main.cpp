#include <csignal>
#include <exception>
#include <string>
#include <vector>

#include "server/cli/command_line.hpp"
#include "server/cli/output/terminal.hpp"
#include "server/process/allocator.hpp"
#include "server/process/deep_thread.hpp"

int main(int count, char** arguments) {
    namespace cli = graphcal::cli;
    // A limit on the size of files then fails a write as a full disk does, with a message.
    std::signal(SIGXFSZ, SIG_IGN);
    cli::exit_on_closed_pipe();
    int status = cli::usage_error;
    graphcal::run_on_deep_thread([&] {
#ifdef GRAPHCAL_ARENA
        graphcal::reserve_arena();
#endif
        try {
            status = cli::run_command_line(std::vector<std::string>(arguments + 1, arguments + count));
        } catch (const std::exception& error) {
            cli::write_error("error: ");
            cli::write_error(error.what());
            cli::write_error("\n");
        }
    });
    return status;
}
