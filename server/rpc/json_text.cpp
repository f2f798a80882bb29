#include "server/rpc/json_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "parser/text/utf8.hpp"

namespace graphcal::rpc {
namespace {

bool is_plain(char c) {
    return c >= ' ' && c <= '~' && c != '"' && c != '\\';
}

// Appends the first character of `text`, and returns its length.
size_t append_special(std::string& json, std::string_view text) {
    const Utf8Character character = character_at(text, 0);
    if (!is_ascii(text[0])) {
        json += character.is_valid() ? text.substr(0, character.size) : "\\uFFFD";
    } else if (text[0] == '"' || text[0] == '\\' || text[0] == '\n') {
        json += {'\\', text[0] == '\n' ? 'n' : text[0]};
    } else {
        json += fmt::format("\\u{:04X}", static_cast<int>(text[0]));
    }
    return character.size;
}

void append_string(std::string& json, std::string_view text) {
    json += '"';
    while (!text.empty()) {
        const size_t plain = std::find_if_not(text.begin(), text.end(), is_plain) - text.begin();
        json += text.substr(0, plain);
        text.remove_prefix(plain);
        if (!text.empty()) text.remove_prefix(append_special(json, text));
    }
    json += '"';
}

}  // namespace

JsonText::JsonText(std::string_view string) {
    text_.reserve(string.size() + 2);
    append_string(text_, string);
}

JsonText JsonText::verbatim(std::string json) {
    JsonText result;
    result.text_ = std::move(json);
    return result;
}

char JsonText::reopen() {
    const char closer = text_.back();
    text_.pop_back();
    if (text_.size() > 1) text_ += ',';
    return closer;
}

void JsonText::set(std::string_view key, const JsonText& value) {
    if (!value) return;
    const char closer = reopen();
    append_string(text_, key);
    text_.append(1, ':').append(value.text_).append(1, closer);
}

void JsonText::push(const JsonText& item) {
    if (!item) return;
    const char closer = reopen();
    text_.append(item.text_).append(1, closer);
}

JsonText object(std::initializer_list<std::pair<std::string_view, JsonText>> members) {
    std::string empty = "{}";
    size_t size = empty.size();
    for (const auto& [key, value] : members) size += key.size() + value.text().size() + sizeof("\"\":");
    empty.reserve(size);
    JsonText result = JsonText::verbatim(std::move(empty));
    for (const auto& [key, value] : members) result.set(key, value);
    return result;
}

JsonText array(std::initializer_list<JsonText> items) {
    JsonText result = JsonText::verbatim("[]");
    for (const JsonText& item : items) result.push(item);
    return result;
}

}  // namespace graphcal::rpc
