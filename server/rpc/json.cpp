// The only file that needs all of nlohmann's header, which is slow to compile.

#include "server/rpc/json.hpp"

#include <fmt/format.h>

#include <charconv>
#include <nlohmann/json.hpp>

#include "parser/text/utf8.hpp"
#include "server/rpc/error.hpp"

namespace graphcal::rpc {
namespace {

constexpr size_t escape_length = 6;

// The top six bits of the `\uXXXX` that the text starts with, which tell surrogates apart.
unsigned escape_block(std::string_view text) {
    unsigned unit = 0;
    if (text.size() >= escape_length && text.starts_with("\\u")) {
        std::from_chars(text.data() + 2, text.data() + escape_length, unit, 16);
    }
    return unit & 0xFC00U;
}

// A buffer can hold bytes that are not UTF-8, or half a surrogate pair. Dropping its message would
// put the text out of step, so each gets a stand-in of the same width.
std::string with_valid_characters(std::string_view text) {
    std::string mended;
    while (!text.empty()) {
        const unsigned block = escape_block(text);
        const Utf8Character character = character_at(text, 0);
        size_t length = text.starts_with("\\\\") ? 2 : character.size;
        if (block == 0xD800 && escape_block(text.substr(escape_length)) == 0xDC00) {
            length = 2 * escape_length;
            mended += text.substr(0, length);
        } else if (block == 0xD800 || block == 0xDC00) {
            length = escape_length;
            mended += "\\uFFFD";
        } else {
            mended += character.is_valid() ? text.substr(0, length) : "?";
        }
        text.remove_prefix(length);
    }
    return mended;
}

bool is_deeper_than(const nlohmann::json& value, int levels) {
    const auto deeper = [&](const nlohmann::json& each) { return is_deeper_than(each, levels - 1); };
    return value.is_structured() && (levels == 0 || std::any_of(value.begin(), value.end(), deeper));
}

}  // namespace

Json Json::parse(std::string_view text) {
    auto value =
        std::make_shared<nlohmann::json>(nlohmann::json::parse(text, nullptr, /*allow_exceptions=*/false));
    if (value->is_discarded()) {
        const std::string mended = with_valid_characters(text);
        try {
            *value = nlohmann::json::parse(std::string_view(mended));
        } catch (const nlohmann::json::exception& error) {
            throw Error(ErrorCode::ParseError, fmt::format("the message is not JSON: {:.200}", error.what()));
        }
    }
    return {std::move(value), "message"};
}

Json Json::operator[](std::string_view key) const {
    if (!is_object()) return {nullptr, key};
    const auto member = value_->find(key);
    if (member == value_->end()) return {nullptr, key};
    return {{value_, &*member}, key};
}

Json::operator bool() const {
    return value_ && !value_->is_null();
}

bool Json::is_string() const {
    return value_ && value_->is_string();
}

bool Json::is_number() const {
    return value_ && value_->is_number();
}

bool Json::is_object() const {
    return value_ && value_->is_object();
}

bool Json::is_array() const {
    return value_ && value_->is_array();
}

bool Json::is_boolean() const {
    return value_ && value_->is_boolean();
}

bool Json::is_true() const {
    return is_boolean() && value_->get<bool>();
}

bool Json::contains(std::string_view text) const {
    return is_array() && std::any_of(value_->begin(), value_->end(), [&](const nlohmann::json& item) {
               return item.is_string() && item.get_ref<const std::string&>() == text;
           });
}

std::string_view Json::string() const {
    if (!is_string()) expected("a string");
    return value_->get_ref<const std::string&>();
}

std::int64_t Json::integer() const {
    // Clients write "the end of the line" as the largest number that they have.
    constexpr double largest = 9007199254740992.0;
    if (!is_number()) expected("a whole number");
    const auto number = value_->get<double>();
    if (number != std::trunc(number)) expected("a whole number");
    return static_cast<std::int64_t>(std::clamp(number, -largest, largest));
}

std::vector<Json> Json::items() const {
    if (!is_array()) expected("an array");
    std::vector<Json> items;
    for (const nlohmann::json& item : *value_) items.push_back(Json({value_, &item}, key_));
    return items;
}

bool Json::contains(int number) const {
    return is_array() && std::find(value_->begin(), value_->end(), number) != value_->end();
}

std::string Json::dump() const {
    constexpr int deepest = 64;
    if (value_ && is_deeper_than(*value_, deepest))
        throw Error(ErrorCode::InvalidParams, fmt::format("`{}` is nested too deeply", key_));
    return value_ ? value_->dump() : "null";
}

void Json::expected(std::string_view type) const {
    throw Error(ErrorCode::InvalidParams, fmt::format("expected `{}` to be {}, but it is {}", key_, type,
                                                      value_ ? value_->type_name() : "missing"));
}

}  // namespace graphcal::rpc
