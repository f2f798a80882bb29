#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "parser/source_file.hpp"

namespace graphcal::cli {

enum class MessageLevel : std::uint8_t { Error, Warning, ExprDiagnostic };

std::string_view level_name(MessageLevel level);

/// Both count from one; a column counts characters.
struct LineAndColumn {
    size_t line = 0;
    size_t column = 0;
};

LineAndColumn line_and_column(const SourceFile& file, Offset offset);

struct MessagePlace {
    std::string path;
    /// Null if it is about the file as a whole, which the message then names.
    const SourceFile* file = nullptr;
    /// An empty span gets one caret; a span over several lines is underlined on its first.
    Span span;
    /// Follows the underline. May be empty.
    std::string label;
};

/// A message for a person at a terminal. Every part but `message` may be empty.
///
///     error[P001]: expected `;`
///      --> model.gcl:3:17
///       |
///     3 | param x: Int = 1
///       |                 ^
///       = help: ...
struct TerminalMessage {
    MessageLevel level = MessageLevel::Error;
    std::string code;
    std::string message;
    /// The first is where the mistake is; the others explain it.
    std::vector<MessagePlace> places;
    std::string help;
};

/// Control characters are never passed to the terminal.
std::string render_report(const TerminalMessage& report, bool colour);

/// Writes to standard error, in colour if that is a terminal.
void print_message(const TerminalMessage& report);
/// Prints `error: message`, for a failure that has no place in a source.
void print_error(std::string_view message);

}  // namespace graphcal::cli
