#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace graphcal {

/// A file or a folder that is about to move.
struct Move {
    std::string from;
    std::string to;
};

/// Whether `path` is `folder` or lies somewhere inside it.
bool is_within(std::string_view path, std::string_view folder);

/// Where a path will be once all the moves are made.
std::string destination_of(const std::string& path, const std::vector<Move>& moves);
/// Where what will be at a path is now; empty if nothing will be there, because it moves away.
std::string source_of(const std::string& path, const std::vector<Move>& moves);

}  // namespace graphcal
