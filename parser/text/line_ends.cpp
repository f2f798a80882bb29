#include "parser/text/line_ends.hpp"

#include <algorithm>

#include "parser/text/utf8.hpp"

namespace graphcal {

std::string_view leading_line_end(std::string_view text) {
    if (text.starts_with("\r\n")) return "\r\n";
    return text.starts_with('\n') ? "\n" : text.starts_with('\r') ? "\r" : "";
}

std::string_view first_line_end(std::string_view text) {
    return leading_line_end(text.substr(std::min(text.find_first_of("\r\n"), text.size())));
}

bool starts_line(std::string_view text, size_t offset) {
    const std::string_view before = text.substr(0, offset);
    return before.empty() || before.ends_with('\n') || before.ends_with('\r') || before == byte_order_mark;
}

std::string with_line_feeds(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const size_t ending = leading_line_end(text).size();
        result += ending > 0 ? '\n' : text.front();
        text.remove_prefix(std::max<size_t>(ending, 1));
    }
    return result;
}

}  // namespace graphcal
