#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "server/cli/output/places.hpp"
#include "server/cli/output/terminal.hpp"

namespace graphcal::cli {

enum class MessageLevel : std::uint8_t { Error, Warning, Note };

std::string_view level_name(MessageLevel level);

/// An error, a warning or a note. Every part but `message` may be empty. At a terminal it looks like this:
///
///     error[P001]: expected `;`
///      --> model.gcl:3:17
///       |
///     3 | param x: Int = 1
///       |                 ^
///       = help: ...
///
/// Each line of source is shown once, with all its labels.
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
