#include "analysis/slicing/arrays/display.hpp"

#include <fmt/format.h>

#include "analysis/slicing/arrays/host.hpp"
#include "parser/text/number_text.hpp"
#include "parser/text/padding.hpp"
#include "parser/text/utf8.hpp"

namespace graphcal::slicing {
namespace {

constexpr int shown_digits = 6;

std::string element_text(double number) {
    return number_text(number, NumberStyle::Matlab, shown_digits);
}

std::string element_text(bool flag) {
    return flag ? "true" : "false";
}

std::string element_text(const std::string& text) {
    std::string quoted = "\"";
    for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
    return quoted + '"';
}

std::string element_text(const Value& content) {
    return "{" + summary(content) + "}";
}

std::string page_name(const std::string& name, const Shape& shape, std::size_t page) {
    if (shape.rank() == 2) return name;
    std::string text = name + "(:, :";
    for (std::size_t dimension = 2; dimension < shape.rank(); page /= shape[dimension++]) {
        text += fmt::format(", {}", page % shape[dimension] + 1);
    }
    return text + ")";
}

}  // namespace

std::string summary(const Value& value) {
    if (value.kind() >= Kind::cell || !value.is_scalar()) return value.description().substr(2);
    return value.visit([](const auto& array) { return element_text(array[0]); });
}

std::string format_grid(const std::vector<std::vector<std::string>>& rows) {
    // The released layout sizes a column by its characters, although a wide one fills two cells.
    const std::vector<std::size_t> widths = column_widths(rows, character_count);
    std::string text;
    for (const auto& row : rows) {
        for (std::size_t at = 0; at < row.size(); ++at)
            text += fmt::format("{:>{}}", row[at], widths[at] + 3);
        text += '\n';
    }
    return text;
}

std::string display(const std::string& name, const Value& value) {
    if (const Object* object = value.object()) {
        const std::string body = object->display();
        const bool is_one_line = value.is_scalar() && std::count(body.begin(), body.end(), '\n') == 1;
        return name + (is_one_line ? " = " : " =\n") + body;
    }
    const Shape shape = value.shape();
    if (shape.count() == 0) return fmt::format("{} = empty {}\n", name, summary(value));
    return value.visit([&](const auto& array) {
        if (array.size() == 1) return fmt::format("{} = {}\n", name, element_text(array[0]));
        std::string text;
        const std::size_t page_size = shape.stride(2);
        for (std::size_t page = 0; page * page_size < array.size(); ++page) {
            std::vector<std::vector<std::string>> rows(shape[0]);
            for (std::size_t at = 0; at < page_size; ++at)
                rows[at % shape[0]].push_back(element_text(array[page * page_size + at]));
            text += page_name(name, shape, page) + " =\n" + format_grid(rows);
        }
        return text;
    });
}

}  // namespace graphcal::slicing
