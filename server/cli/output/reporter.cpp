#include "server/cli/output/reporter.hpp"

#include "server/cli/output/message_formats.hpp"
#include "server/cli/output/sarif.hpp"
#include "server/cli/output/terminal.hpp"

namespace graphcal::cli {

void Reporter::add(Message message) {
    if (is_text()) return print_message(message);
    for (MessagePlace& place : message.places) {
        while (place.path.starts_with("./")) place.path.erase(0, place.path.find_first_not_of('/', 1));
    }
    messages_.push_back(std::move(message));
}

void Reporter::finish() {
    if (format_ == "json") write_output(json_of(messages_));
    if (format_ == "github") write_output(github_commands_of(messages_));
    if (format_ == "sarif") write_output(sarif_of(messages_));
}

Message file_message(const FileError& error, std::string_view code) {
    return {.code = std::string(code), .message = error.what(), .places = {{error.path}}};
}

}  // namespace graphcal::cli
