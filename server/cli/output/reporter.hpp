#pragma once

#include <string>
#include <vector>

#include "server/cli/output/terminal_message.hpp"
#include "server/files/file_io.hpp"

namespace graphcal::cli {

/// A report that no longer needs its sources, for a program to read.
struct Finding {
    struct Region {
        std::string path;
        /// All are zero if it is about the file as a whole.
        LineAndColumn start;
        LineAndColumn end;
        std::string label;
    };

    MessageLevel level = MessageLevel::Error;
    std::string code;
    std::string message;
    std::string help;
    /// The first is where the mistake is.
    std::vector<Region> regions;
};

/// The code of the finding that a file is not formatted.
constexpr std::string_view unformatted_code = "unformatted";

/// Prints reports in the form that `--output-format` asks for.
class Reporter {
public:
    /// `text`, `json`, `github` or `sarif`.
    explicit Reporter(std::string format = "text") : format_(std::move(format)) {}

    /// If not, standard output is the reporter's alone.
    bool is_text() const { return format_ == "text"; }
    void add(const TerminalMessage& report);
    /// Prints what was held back. Returns false, and says so, if standard output could not be written.
    bool finish();

private:
    std::string format_;
    std::vector<Finding> findings_;
};

TerminalMessage file_message(const FileError& error, std::string_view code = {});

// These are in finding_formats.cpp.

std::string json_of(const std::vector<Finding>& findings);
/// Workflow commands, which GitHub shows as annotations.
std::string github_commands_of(const std::vector<Finding>& findings);
/// SARIF 2.1.0
std::string sarif_of(const std::vector<Finding>& findings);

}  // namespace graphcal::cli
