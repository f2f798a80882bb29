#include "server/cli/format_command.hpp"

#include <fmt/core.h>

#include "formatter/formatter.hpp"
#include "server/cli/console.hpp"
#include "server/cli/file_io.hpp"
#include "server/cli/find_sources.hpp"
#include "server/cli/report.hpp"
#include "server/cli/unified_diff.hpp"

namespace graphcal::cli {
namespace {

enum class Outcome : std::uint8_t { Done, WouldChange, Failed };

Outcome format_one(const std::string& path, const FormatOptions& options) {
    const std::string name(shown_path(path));
    const SourceFile file(read_text_file(path));
    const std::optional<Formatted> formatted = format_file(file);
    if (!formatted) {
        for (const SyntaxError& error : file.errors()) print_report(syntax_report(name, file, error));
        return Outcome::Failed;
    }
    for (const Span span : formatted->refused) {
        print_report(
            {.level = ReportLevel::Warning,
             .message = "this declaration is left as typed: laid out anew, it would be read differently",
             .places = {{name, &file, span}}});
    }

    const bool changed = formatted->text != file.text();
    if (options.check || options.diff) {
        if (!changed) return Outcome::Done;
        write_output(options.diff ? unified_diff(name, file.text(), formatted->text, wants_colour(stdout))
                                  : fmt::format("Would reformat: {}\n", name));
        return Outcome::WouldChange;
    }
    if (path == "-") {
        write_output(formatted->text);
    } else if (changed) {
        if (read_file(path) != file.text()) {
            throw FileError(fmt::format("cannot write {}: it changed while it was being formatted", path));
        }
        write_file(path, formatted->text);
        write_output(fmt::format("Formatted: {}\n", path));
    }
    return Outcome::Done;
}

void tally(size_t files, std::string_view what) {
    if (files > 0) write_error(fmt::format("{} {} {}\n", files, files == 1 ? "file" : "files", what));
}

}  // namespace

int run(const FormatOptions& options) {
    const FoundSources found = find_sources(options.paths);
    for (const std::string& problem : found.problems) print_error(problem);
    size_t would_change = 0;
    size_t failed = 0;
    for (const std::string& path : found.files) {
        Outcome outcome = Outcome::Failed;
        try {
            outcome = format_one(path, options);
        } catch (const FileError& error) {
            print_error(error.what());
        }
        would_change += outcome == Outcome::WouldChange ? 1 : 0;
        failed += outcome == Outcome::Failed ? 1 : 0;
    }
    tally(would_change, "would be reformatted");
    tally(failed, "could not be formatted");
    // An editor replaces its buffer with our output, and must not take a part for the whole.
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
        print_error("cannot write to standard output");
        ++failed;
    }
    if (found.incomplete) return 2;
    return would_change + failed + found.problems.size() > 0 ? 1 : 0;
}

}  // namespace graphcal::cli
