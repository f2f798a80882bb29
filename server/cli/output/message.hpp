#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "parser/source_file.hpp"
#include "server/cli/output/terminal.hpp"

namespace graphcal::cli {

enum class MessageLevel : std::uint8_t { Error, Warning, Note };

std::string_view level_name(MessageLevel level);

/// Both count from one; a column counts characters.
struct LineAndColumn {
    size_t line = 0;
    size_t column = 0;
};

/// The part of a line that a terminal shows, and the cells of it that are underlined.
struct Excerpt {
    std::string text;
    size_t cells_before = 0;
    size_t cells_marked = 0;
};

/// It keeps no reference to the source, so a message can be printed after its file is gone.
struct MessagePlace {
    std::string path;
    /// All are zero if it is about the file as a whole, which the message then names.
    LineAndColumn start;
    LineAndColumn end;
    Excerpt excerpt;
    /// Follows the underline. May be empty.
    std::string label;
};

/// An empty span gets one caret; a span over several lines is underlined on its first.
MessagePlace place_in(std::string path, const SourceFile& file, Span span, std::string label = {});

/// An error, a warning or a note. Every part but `message` may be empty. At a terminal it looks like this:
///
///     error[P001]: expected `;`
///      --> model.gcl:3:17
///       |
///     3 | param x: Int = 1
///       |                 ^
///       = help: ...
struct Message {
    MessageLevel level = MessageLevel::Error;
    std::string code;
    std::string message;
    /// The first is where the mistake is; the others explain it.
    std::vector<MessagePlace> places;
    std::string help;
};

/// Control characters are never passed to the terminal.
std::string render_message(const Message& message, Colour colour);

/// Writes to standard error, in colour if that is a terminal.
void print_message(const Message& message);
/// Prints `error: message`, for a failure that has no place in a source.
void print_error(std::string_view message);

}  // namespace graphcal::cli
