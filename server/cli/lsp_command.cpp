#include "server/cli/lsp_command.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <memory>

#include "server/cli/options/common_options.hpp"
#include "server/cli/output/terminal.hpp"
#include "server/files/disk.hpp"
#include "server/lsp/server.hpp"
#include "server/rpc/stdio_host.hpp"

namespace graphcal::cli {

int run(const LspOptions& options) {
    Disk disk;
    const std::unique_ptr<rpc::StdioHost> host = rpc::StdioHost::make();
    lsp::Server server(*host, disk, EditionRange::named(options.edition).value_or(EditionRange()));
    if (options.client_process > 0) host->follow_process(static_cast<int>(options.client_process));
    int status = 1;
    try {
        host->run(server);
        status = server.exit_status();
    } catch (const std::exception& error) {
        write_error(fmt::format("error: {}\n", error.what()));
    }
    // Nothing is left to save, so there is no waiting for background work or for memory to be freed.
    std::_Exit(status);
}

Command lsp_command() {
    auto options = std::make_shared<LspOptions>();
    return {"lsp",
            "Serve an editor over standard input and output",
            {
                edition_option(options->edition),
                {{"--clientProcessId"}, "ID", &options->client_process, "End when this process ends"},
                {{"--stdio"}, "", {}, "Accepted, for the editors that add it"},
            },
            {{"The command to put into an editor's settings", ""}},
            [options] { return run(*options); }};
}

}  // namespace graphcal::cli
