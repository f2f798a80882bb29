#include "analysis/plugins/plugin_fault.hpp"

namespace graphcal {

std::string printable_words(std::string_view text) {
    constexpr size_t longest = 1000;
    const auto byte = [&](size_t at) { return at < text.size() ? static_cast<unsigned char>(text[at]) : 0U; };
    const auto continues = [&](size_t at) { return (byte(at) & 0xC0U) == 0x80; };
    std::string words;
    for (size_t at = 0; at < text.size(); ++at) {
        if (at >= longest && !continues(at)) return words + "…";
        // The controls from U+0080 to U+009F take two bytes.
        const bool wide_control = byte(at) == 0xC2 && byte(at + 1) < 0xA0;
        words += wide_control || byte(at) < 0x20 || byte(at) == 0x7F ? ' ' : text[at];
        at += wide_control ? 1 : 0;
    }
    return words;
}

}  // namespace graphcal
