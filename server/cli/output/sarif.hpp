#pragma once

#include <string>
#include <vector>

#include "server/cli/output/message.hpp"

namespace graphcal::cli {

/// A log in SARIF 2.1.0.
std::string sarif_of(const std::vector<Message>& messages);

}  // namespace graphcal::cli
