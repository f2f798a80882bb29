#include "server/cli/format_command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <memory>

#include "analysis/model/lowering/lowering.hpp"
#include "analysis/packages/parallel.hpp"
#include "formatter/formatter.hpp"
#include "server/cli/options/common_options.hpp"
#include "server/cli/output/reporter.hpp"
#include "server/cli/output/terminal.hpp"
#include "server/cli/output/unified_diff.hpp"
#include "server/files/write_file.hpp"

namespace graphcal::cli {
namespace {

enum class Outcome : std::uint8_t { Unchanged, Written, WouldChange, Failed };

/// Files are formatted side by side, so what each has to say is held back and printed in order.
struct FileResult {
    Outcome outcome = Outcome::Unchanged;
    std::string output;
    std::vector<Message> reports;
};

// It stops once it has found `enough`.
std::vector<Diagnostic> syntax_errors_in(const SourceFile& file, Edition edition, size_t enough) {
    std::vector<Diagnostic> errors;
    for (const SyntaxError& error : file.nesting_errors()) errors.push_back(syntax_diagnostic(error));
    for (const Piece& piece : file.pieces()) {
        if (errors.size() >= enough) break;
        if (!piece.tree) continue;
        for (Diagnostic& fault : lower(*piece.tree, EditionRules::of(edition)).faults) {
            if (fault.code != Code::P001 && piece.tree->errors.empty()) continue;
            errors.push_back({fault.code, fault.span.shifted(piece.span.start), std::move(fault.message)});
        }
    }
    return errors;
}

// The grammar is the union of the editions, so it takes some files that none of them does. Gives the
// syntax errors of the edition that has fewest.
std::vector<Diagnostic> errors_in_every_edition(const SourceFile& file) {
    // Most files are in the latest, and need no other tried.
    if (syntax_errors_in(file, Edition::Latest, 1).empty()) return {};
    std::optional<std::vector<Diagnostic>> fewest;
    for (const Edition edition : all_editions) {
        std::vector<Diagnostic> errors = syntax_errors_in(file, edition, fewest ? fewest->size() : SIZE_MAX);
        if (errors.empty()) return {};
        if (!fewest || errors.size() < fewest->size()) fewest = std::move(errors);
    }
    std::stable_sort(fewest->begin(), fewest->end(),
                     [](const Diagnostic& a, const Diagnostic& b) { return a.span.start < b.span.start; });
    return std::move(*fewest);
}

void note_change(const std::string& name, const SourceFile& file, const Formatted& formatted,
                 const FormatOptions& options, FileResult& result) {
    const bool is_text = options.output_format == "text";
    std::string diff = options.diff ? unified_diff(name, file.text(), formatted.text,
                                                   is_text ? colour_for(stdout) : Colour::Off)
                                    : "";
    result.outcome = Outcome::WouldChange;
    if (is_text) {
        result.output = options.diff ? std::move(diff) : fmt::format("Would reformat: {}\n", name);
    } else {
        result.reports.push_back({.code = std::string(unformatted_code),
                                  .message = "this file is not formatted; run `graphcal-ls format`",
                                  .places = {place_in(name, file, formatted.edits(file).front().span)},
                                  .help = std::move(diff)});
    }
}

void format_one(const std::string& path, const FormatOptions& options, FileResult& result) {
    const std::string name = options.sources.shown(path);
    const DecodedText read = read_text_file(path);
    const SourceFile file(read.text);
    PlaceFinder places(name, file);
    for (Diagnostic& error : errors_in_every_edition(file)) {
        result.reports.push_back({.code = std::string(code_name(error.code)),
                                  .message = std::move(error.message),
                                  .places = {places.at(error.span)}});
    }
    const std::optional<Formatted> formatted = result.reports.empty() ? format_file(file) : std::nullopt;
    if (!formatted) {
        result.outcome = Outcome::Failed;
        return;
    }
    for (const Span span : formatted->refused) {
        result.reports.push_back(
            {.level = MessageLevel::Warning,
             .message = "this declaration is left as typed: laid out anew, it would be read differently",
             .places = {places.at(span)}});
    }

    const bool changed = formatted->text != file.text();
    if (options.check || options.diff) {
        if (changed) note_change(name, file, *formatted, options, result);
    } else if (path == "-") {
        result.output = encode(formatted->text, read.encoding);
    } else if (changed) {
        FileChange(path, file.text(), formatted->text).write();
        result.output = fmt::format("Formatted: {}\n", path);
        result.outcome = Outcome::Written;
    }
}

std::vector<FileResult> format_all(const std::vector<std::string>& files, const FormatOptions& options) {
    std::vector<FileResult> results(files.size());
    in_parallel(files.size(), [&](size_t index) {
        FileResult& result = results[index];
        try {
            format_one(files[index], options, result);
        } catch (FileError& error) {
            error.path = options.sources.shown(files[index]);
            result.reports.push_back(file_message(error));
            result.outcome = Outcome::Failed;
        }
    });
    return results;
}

void tally(size_t files, std::string_view what) {
    if (files > 0) write_error(fmt::format("{} {} {}\n", files, files == 1 ? "file" : "files", what));
}

}  // namespace

int run(const FormatOptions& options) {
    Reporter reporter(options.output_format);
    const bool writes = !options.check && !options.diff;
    if (writes && !reporter.is_text()) throw std::runtime_error("--output-format needs --check or --diff");
    const FoundSources found = find_sources(options.sources);
    for (const FileError& problem : found.problems) reporter.add(file_message(problem));
    if (found.stdin_excluded && writes) write_output(read_file("-"));
    std::map<Outcome, size_t> counts;
    bool stdin_differs = false;
    const std::vector<FileResult> results = format_all(found.files, options);
    for (size_t each = 0; each < results.size(); ++each) {
        const FileResult& result = results[each];
        stdin_differs = stdin_differs || (found.files[each] == "-" && result.outcome == Outcome::WouldChange);
        for (const Message& report : result.reports) reporter.add(report);
        write_output(result.output);
        ++counts[result.outcome];
    }
    reporter.finish();
    if (stdin_differs && reporter.is_text())
        write_error(fmt::format("{} would be reformatted\n", shown_path("-")));
    tally(counts[Outcome::WouldChange], "would be reformatted");
    if (counts[Outcome::Failed] > 0) tally(counts[Outcome::Written], "written, as listed under `Formatted:`");
    tally(counts[Outcome::Failed], "could not be formatted");
    if (found.incomplete) return 2;
    return counts[Outcome::WouldChange] + counts[Outcome::Failed] + found.problems.size() > 0 ? 1 : 0;
}

Command format_command() {
    auto options = std::make_shared<FormatOptions>();
    Command command{"format",
                    "Lay out .gcl files, changing only spacing and final commas",
                    {check_option(options->check), diff_option(options->diff)},
                    {
                        {"Format all models under this folder", ""},
                        {"See what would change in one", "--diff budget.gcl"},
                        {"In CI: fail if a file is not formatted", "--check"},
                    },
                    [options] { return run(*options); }};
    add_ci_options(command, options->sources, options->output_format);
    return command;
}

}  // namespace graphcal::cli
