#include "server/cli/slice/write_back.hpp"

#include <fmt/format.h>

#include "analysis/console/table.hpp"
#include "analysis/edit/edits.hpp"
#include "analysis/semantics/database/file.hpp"
#include "analysis/slicing/errors/error.hpp"
#include "server/cli/output/terminal.hpp"
#include "server/cli/output/unified_diff.hpp"
#include "server/files/file_io.hpp"
#include "server/files/write_file.hpp"

namespace graphcal::cli {
namespace {

void note_formulas(const console::Rewrite& rewrite) {
    for (const std::string& sentence : rewrite.overwritten) write_error(fmt::format("note: {}\n", sentence));
}

}  // namespace

void print_rewrite(const std::string& path, File& file, const console::Rewrite& rewrite) {
    const std::string_view text = file.source().text();
    write_output(unified_diff(shown_path(path), text, edited(text, rewrite.edits), colour_for(stdout)));
    note_formulas(rewrite);
}

void require_file_to_write(const std::string& path) {
    if (path != "-") return;
    slicing::fail(console::id::not_written,
                  "the model came from standard input, so there is no file to write");
}

void write_rewrite(const std::string& path, File& file, const console::Rewrite& rewrite) {
    if (rewrite.edits.empty()) return write_error(fmt::format("nothing to write to {}\n", path));
    const std::string_view text = file.source().text();
    try {
        FileChange(path, text, edited(text, rewrite.edits)).write();
    } catch (const FileError& error) {
        slicing::fail(console::id::not_written,
                      "{}; nothing was written, but the change can be shown as a diff", error.what());
    }
    note_formulas(rewrite);
    write_error(
        fmt::format("wrote {} cell{} to {}\n", rewrite.cell_count, rewrite.cell_count == 1 ? "" : "s", path));
}

}  // namespace graphcal::cli
