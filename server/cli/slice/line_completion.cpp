#include "server/cli/slice/line_completion.hpp"

#include <algorithm>

#include "parser/text/characters.hpp"

namespace graphcal::cli {

platform::LineEditor::Completion complete_line(const slicing::Session& session,
                                               std::string_view before_cursor) {
    const auto start = std::find_if_not(before_cursor.rbegin(), before_cursor.rend(),
                                        [](char c) { return is_name_character(c) || c == '.'; });
    const std::string prefix(start.base(), before_cursor.end());
    const std::vector<std::string> names =
        prefix.empty() ? std::vector<std::string>() : session.completions(prefix);
    // A tab in a pasted table separates its columns.
    if (names.empty()) return {" "};

    // The names are sorted, so what the first and last share, all do.
    const std::string& first = names.front();
    const auto shared_end =
        std::mismatch(first.begin(), first.end(), names.back().begin(), names.back().end()).first;
    const std::string added = std::string(first.begin(), shared_end).substr(prefix.size());
    if (!added.empty() || names.size() == 1) return {added};
    std::string choices;
    for (const std::string& name : names) choices += name + "  ";
    return {"", choices};
}

}  // namespace graphcal::cli
