#include "analysis/edit/edits.hpp"

#include <algorithm>

namespace graphcal {

void sort_edits(std::vector<TextEdit>& edits) {
    std::stable_sort(edits.begin(), edits.end(),
                     [](const auto& a, const auto& b) { return a.span < b.span; });
    edits.erase(std::unique(edits.begin(), edits.end()), edits.end());
}

std::string edited(std::string_view text, const std::vector<TextEdit>& edits) {
    std::string result;
    Offset copied = 0;
    for (const TextEdit& edit : edits) {
        result.append(Span{copied, edit.span.start}.of(text)).append(edit.text);
        copied = edit.span.end;
    }
    return result.append(text.substr(copied));
}

}  // namespace graphcal
