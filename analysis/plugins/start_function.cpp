#include "analysis/plugins/start_function.hpp"

#include <vector>

namespace graphcal {
namespace {

struct WasmSection {
    char id;
    std::string_view content;
};

size_t take_leb128(std::string_view& bytes) {
    size_t number = 0;
    for (unsigned shift = 0;; shift += 7) {
        const size_t byte = static_cast<unsigned char>(bytes.at(0));
        bytes.remove_prefix(1);
        number |= (byte & 0x7FU) << shift;
        if (byte < 0x80) return number;
    }
}

std::string leb128(size_t number) {
    std::string bytes;
    for (; number >= 0x80; number >>= 7U) bytes += static_cast<char>(number | 0x80U);
    return bytes + static_cast<char>(number);
}

std::string with_length(std::string_view bytes) {
    return leb128(bytes.size()).append(bytes);
}

}  // namespace

std::optional<std::string> with_start_exported(std::string_view module, std::string_view name) {
    constexpr size_t header_size = 8;
    constexpr char custom_section = 0;
    constexpr char export_section = 7;
    constexpr char start_section = 8;
    constexpr char function_export = 0;
    std::vector<WasmSection> sections;
    std::optional<std::string_view> start;
    for (std::string_view rest = module.substr(header_size); !rest.empty();) {
        const char id = rest[0];
        rest.remove_prefix(1);
        const size_t size = take_leb128(rest);
        if (id == start_section) {
            start = rest.substr(0, size);
        } else if (id != custom_section) {
            sections.push_back({id, rest.substr(0, size)});
        }
        rest = rest.substr(size);
    }
    if (!start) return std::nullopt;

    std::string result(module.substr(0, header_size));
    for (auto [id, content] : sections) {
        result += id;
        if (id != export_section) {
            result += with_length(content);
            continue;
        }
        std::string exports = leb128(take_leb128(content) + 1);
        exports.append(content).append(with_length(name)).append(1, function_export).append(*start);
        result += with_length(exports);
    }
    return result;
}

}  // namespace graphcal
