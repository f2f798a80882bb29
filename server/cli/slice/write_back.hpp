// What `--write` and `--diff` do with the edits of a what-if. `path` is the file as the user named it, and
// what fails throws a `slicing::Error`.

#pragma once

#include <string>

#include "analysis/console/rewrite.hpp"

namespace graphcal::cli {

/// As a unified diff.
void print_rewrite(const std::string& path, File& file, const console::Rewrite& rewrite);

void require_file_to_write(const std::string& path);
void write_rewrite(const std::string& path, File& file, const console::Rewrite& rewrite);

}  // namespace graphcal::cli
