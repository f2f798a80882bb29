#pragma once

#include <optional>
#include <string>
#include <vector>

namespace graphcal::platform {

/// Makes the standard streams carry bytes unchanged, and a closed pipe end the program quietly with status
/// 141. Returns the arguments after the program's name, in UTF-8.
std::vector<std::string> start_program(int count, char** arguments);

/// In UTF-8. Absent if it is empty too.
std::optional<std::string> environment_variable(const std::string& name);

/// Where upstream's tool keeps the dependencies that it has fetched, unless GRAPHCAL_CACHE_DIR is set.
std::optional<std::string> default_cache_folder();

}  // namespace graphcal::platform
