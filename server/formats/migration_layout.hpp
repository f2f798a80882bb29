#pragma once

#include "formatter/formatter.hpp"

namespace graphcal::formats {

/// The formatter as a migration's `FormatFile`, since the analysis does not know it.
inline std::optional<std::vector<TextEdit>> migration_layout(const SourceFile& file) {
    const std::optional<Formatted> formatted = format_file(file);
    if (!formatted) return std::nullopt;
    return formatted->text == file.text() ? std::vector<TextEdit>() : formatted->edits(file);
}

}  // namespace graphcal::formats
