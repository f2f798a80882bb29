#pragma once

#include <span>
#include <string>
#include <vector>

#include "server/cli/output/message.hpp"

// Messages for programs to read.

namespace graphcal::cli {

std::string json_of(const std::vector<Message>& messages);
/// Workflow commands, which GitHub shows as annotations.
std::string github_commands_of(const std::vector<Message>& messages);

/// All but the first.
std::span<const MessagePlace> related_places(const Message& message);
std::string message_and_help(const Message& message);
/// GitHub finds a file from the repository's root, wherever the step ran.
std::string path_in_workspace(const std::string& path);

}  // namespace graphcal::cli
