// What a printer says of a value in little room, and of two values that are compared.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/semantics/text/value_text.hpp"
#include "parser/text/display_width.hpp"

namespace graphcal {
namespace {

std::string cut_to(std::string_view text, size_t cells) {
    if (display_width(text) <= cells) return std::string(text);
    size_t bytes = 0;
    for (size_t used = 1;;) {
        const Glyph glyph = first_glyph(text.substr(bytes));
        if ((used += glyph.cells) > cells) break;
        bytes += glyph.bytes;
    }
    return fmt::format("{}…", text.substr(0, bytes));
}

}  // namespace

std::string ValuePrinter::summary(const Value& value, Type type, size_t cells) const {
    std::string whole = line(value, type, 4 * cells);
    if (display_width(whole) <= cells) return whole;
    if (value.kind() != Value::Kind::Array) return cut_to(whole, cells);
    const Array& array = value.array();
    const std::string shape = fmt::format("[{}]", fmt::join(array.shape, "×"));
    if (array.reals.empty() || array.gap) return cut_to(shape, cells);
    const auto [least, most] = std::minmax_element(array.reals.begin(), array.reals.end());
    return cut_to(fmt::format("{} to {} {}", bare(array.at(least - array.reals.begin()), type.scalar()),
                              line(array.at(most - array.reals.begin()), type.scalar()), shape),
                  cells);
}

std::pair<std::string, std::string> ValuePrinter::apart(const Value& a, const Value& b, Type type) const {
    std::pair<std::string, std::string> texts;
    for (int digits = digits_; digits <= all_digits && texts.first == texts.second; ++digits) {
        const ValuePrinter printer = with_digits(digits);
        texts = {printer.line(a, type), printer.line(b, type)};
    }
    return texts;
}

}  // namespace graphcal
