#include "server/cli/output/reporter.hpp"

#include "server/cli/output/terminal.hpp"

namespace graphcal::cli {

void Reporter::add(const TerminalMessage& report) {
    if (is_text()) return print_message(report);
    Finding& finding =
        findings_.emplace_back(Finding{report.level, report.code, report.message, report.help});
    for (const MessagePlace& place : report.places) {
        Finding::Region region{.path = place.path, .label = place.label};
        while (region.path.starts_with("./")) region.path.erase(0, region.path.find_first_not_of('/', 1));
        if (place.file != nullptr) {
            region.start = line_and_column(*place.file, place.span.start);
            region.end = line_and_column(*place.file, place.span.end);
        }
        finding.regions.push_back(std::move(region));
    }
}

bool Reporter::finish() {
    if (format_ == "json") write_output(json_of(findings_));
    if (format_ == "github") write_output(github_commands_of(findings_));
    if (format_ == "sarif") write_output(sarif_of(findings_));
    // An editor replaces its buffer with our output, and must not take a part for the whole.
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return true;
    print_error("cannot write to standard output");
    return false;
}

TerminalMessage file_message(const FileError& error, std::string_view code) {
    return {.code = std::string(code), .message = error.what(), .places = {{error.path}}};
}

}  // namespace graphcal::cli
