#pragma once

#include <string>

#include "server/cli/project/project.hpp"

namespace graphcal::cli {

/// The file that a command means by a path: itself, or for a folder the one model in it that no other uses.
/// Says which that is. Throws, with the candidates, if there is no telling.
std::string entry_file(Project& project, const std::string& path);

}  // namespace graphcal::cli
