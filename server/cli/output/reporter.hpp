#pragma once

#include <string>
#include <vector>

#include "server/cli/output/message.hpp"
#include "server/files/file_io.hpp"

namespace graphcal::cli {

/// The code of the message that a file is not formatted.
constexpr std::string_view unformatted_code = "unformatted";

/// Prints messages in the form that `--output-format` asks for.
class Reporter {
public:
    /// `text`, `json`, `github` or `sarif`.
    explicit Reporter(std::string format = "text") : format_(std::move(format)) {}

    /// In the other formats, nothing but the reporter may write to standard output.
    bool is_text() const { return format_ == "text"; }
    void add(Message message);
    /// Prints what was held back.
    void finish();

private:
    std::string format_;
    std::vector<Message> messages_;
};

Message file_message(const FileError& error, std::string_view code = {});

}  // namespace graphcal::cli
