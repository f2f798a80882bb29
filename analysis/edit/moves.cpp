#include "analysis/edit/moves.hpp"

namespace graphcal {

bool is_within(std::string_view path, std::string_view folder) {
    return path.starts_with(folder) &&
           (path.size() == folder.size() || folder.ends_with('/') || path[folder.size()] == '/');
}

std::string destination_of(const std::string& path, const std::vector<Move>& moves) {
    for (const Move& move : moves) {
        if (is_within(path, move.from)) return move.to + path.substr(move.from.size());
    }
    return path;
}

std::string source_of(const std::string& path, const std::vector<Move>& moves) {
    // A file may move into a folder that another move makes, so the longest match decides.
    const Move* closest = nullptr;
    for (const Move& move : moves) {
        if (is_within(path, move.to) && (closest == nullptr || move.to.size() > closest->to.size()))
            closest = &move;
    }
    if (closest != nullptr) return closest->from + path.substr(closest->to.size());
    return destination_of(path, moves) == path ? path : "";
}

}  // namespace graphcal
