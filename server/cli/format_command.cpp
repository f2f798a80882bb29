#include "server/cli/format_command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>

#include "analysis/model/lowering.hpp"
#include "formatter/formatter.hpp"
#include "server/cli/console.hpp"
#include "server/cli/file_io.hpp"
#include "server/cli/find_sources.hpp"
#include "server/cli/report.hpp"
#include "server/cli/unified_diff.hpp"

namespace graphcal::cli {
namespace {

enum class Outcome : std::uint8_t { Done, WouldChange, Failed };

/// Files are formatted side by side, so what each has to say is held back and printed in order.
struct FileResult {
    void report(const Report& report) { errors += render_report(report, wants_colour(stderr)); }

    Outcome outcome = Outcome::Done;
    std::string output;
    std::string errors;
};

// The grammar is the union of the editions, so it takes some files that none of them does. Gives the
// syntax errors of the edition that has fewest.
std::vector<SyntaxError> errors_in_every_edition(const SourceFile& file) {
    std::optional<std::vector<SyntaxError>> fewest;
    for (const Edition edition : all_editions) {
        std::vector<SyntaxError> errors;
        for (const Piece& piece : file.pieces()) {
            if (!piece.tree) continue;
            for (Diagnostic& fault : lower(*piece.tree, EditionRules::of(edition)).faults) {
                if (fault.code != Code::P001) continue;
                errors.push_back(
                    {.span = {piece.span.start + fault.span.start, piece.span.start + fault.span.end},
                     .message = std::move(fault.message)});
            }
        }
        if (errors.empty()) return {};
        if (!fewest || errors.size() < fewest->size()) fewest = std::move(errors);
    }
    return fewest.value_or(std::vector<SyntaxError>());
}

void format_one(const std::string& path, const FormatOptions& options, FileResult& result) {
    const std::string name(shown_path(path));
    const SourceFile file(read_text_file(path));
    const std::optional<Formatted> formatted = format_file(file);
    const std::vector<SyntaxError> errors = formatted ? errors_in_every_edition(file) : file.errors();
    if (!formatted || !errors.empty()) {
        for (const SyntaxError& error : errors) result.report(syntax_report(name, file, error));
        result.outcome = Outcome::Failed;
        return;
    }
    for (const Span span : formatted->refused) {
        result.report(
            {.level = ReportLevel::Warning,
             .message = "this declaration is left as typed: laid out anew, it would be read differently",
             .places = {{name, &file, span}}});
    }

    const bool changed = formatted->text != file.text();
    if (options.check || options.diff) {
        if (!changed) return;
        result.output = options.diff ? unified_diff(name, file.text(), formatted->text, wants_colour(stdout))
                                     : fmt::format("Would reformat: {}\n", name);
        result.outcome = Outcome::WouldChange;
    } else if (path == "-") {
        result.output = formatted->text;
    } else if (changed) {
        if (read_file(path) != file.text()) {
            throw FileError(fmt::format("cannot write {}: it changed while it was being formatted", path));
        }
        write_file(path, formatted->text);
        result.output = fmt::format("Formatted: {}\n", path);
    }
}

std::vector<FileResult> format_all(const std::vector<std::string>& files, const FormatOptions& options) {
    std::vector<FileResult> results(files.size());
    std::atomic<size_t> next = 0;
    const auto work = [&] {
        for (size_t index = next++; index < files.size(); index = next++) {
            try {
                format_one(files[index], options, results[index]);
            } catch (const FileError& error) {
                results[index].report({.message = error.what()});
                results[index].outcome = Outcome::Failed;
            }
        }
    };
    const size_t threads = std::min<size_t>(std::thread::hardware_concurrency(), files.size());
    std::vector<std::future<void>> others;
    // Where no thread can be had, the work is deferred, and by then this thread has done it all.
    while (others.size() + 1 < threads)
        others.push_back(std::async(std::launch::async | std::launch::deferred, work));
    work();
    for (std::future<void>& other : others) other.get();
    return results;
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
    for (const FileResult& result : format_all(found.files, options)) {
        if (!result.errors.empty()) write_error(result.errors);
        write_output(result.output);
        would_change += result.outcome == Outcome::WouldChange ? 1 : 0;
        failed += result.outcome == Outcome::Failed ? 1 : 0;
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
