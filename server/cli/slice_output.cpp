#include "server/cli/slice_output.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "analysis/slicing/host.hpp"

namespace graphcal::cli {
namespace {

using Json = nlohmann::ordered_json;
using slicing::Value;

Value bare(const Value& value) {
    return value.object() != nullptr ? value.object()->plain() : value;
}

template <class Element>
Json element_json(const Element& element) {
    if constexpr (std::is_same_v<Element, Value>) {
        Json data = Json::array();
        const Value array = bare(element);
        array.visit([&](const auto& elements) {
            for (const auto& inner : elements) data.push_back(element_json(inner));
        });
        return {{"size", array.shape().extents()}, {"data", std::move(data)}};
    } else if constexpr (std::is_same_v<Element, double>) {
        // JSON has no NaN or infinity, and null would not tell them apart.
        if (!std::isfinite(element)) return slicing::number_text(element);
        if (element == std::trunc(element) && std::abs(element) < 1e15)
            return static_cast<std::int64_t>(element);
        return element;
    } else {
        return element;
    }
}

std::string field(double number) {
    return std::isfinite(number) ? fmt::format("{}", number) : slicing::number_text(number);
}

std::string field(bool flag) {
    return flag ? "true" : "false";
}

std::string field(const std::string& text) {
    // A spreadsheet would run text that starts like a formula.
    const bool is_formula = text.find_first_of("=+-@\t\r") == 0;
    if (!is_formula && !text.empty() && text.find_first_of(",\"\n\r") == std::string::npos) return text;
    std::string quoted = is_formula ? "\"'" : "\"";
    for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
    return quoted + '"';
}

std::string field(const Value& content) {
    if (content.shape().count() == 0) return "";
    if (!content.is_scalar()) {
        slicing::fail(slicing::id::conversion, "a CSV field cannot hold {}; use --format json",
                      content.description());
    }
    return bare(content).visit([](const auto& array) -> std::string { return field(array[0]); });
}

}  // namespace

std::string slice_json(const Value& value) {
    return element_json(value).dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string slice_csv(const Value& value) {
    return bare(value).visit([](const auto& array) {
        std::string text;
        const std::size_t rows = array.empty() ? 0 : array.shape()[0];
        for (std::size_t row = 0; row < rows; ++row) {
            for (std::size_t at = row; at < array.size(); at += rows) text += field(array[at]) + ",";
            text.back() = '\n';
        }
        return text;
    });
}

}  // namespace graphcal::cli
