#pragma once

#include <concepts>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

namespace graphcal::rpc {

/// JSON that is already written out, so that no reply is built as a tree first.
///
/// A default-constructed one is absent: objects and arrays leave it out.
class JsonText {
public:
    JsonText() = default;
    JsonText(std::nullptr_t) : text_("null") {}
    template <std::same_as<bool> Flag>
    JsonText(Flag flag) : text_(flag ? "true" : "false") {}
    template <std::integral Number>
    requires(!std::same_as<Number, bool>) JsonText(Number number) : text_(std::to_string(number)) {}
    /// Bytes that are not UTF-8 become U+FFFD.
    JsonText(std::string_view string);
    JsonText(const std::string& string) : JsonText(std::string_view(string)) {}
    JsonText(const char* string) : JsonText(std::string_view(string)) {}
    static JsonText verbatim(std::string json);

    explicit operator bool() const { return !text_.empty(); }
    const std::string& text() const { return text_; }

    /// Adds a member to an object.
    void set(std::string_view key, const JsonText& value);
    /// Adds an item to an array.
    void push(const JsonText& item);

    friend bool operator==(const JsonText&, const JsonText&) = default;

private:
    char reopen();

    std::string text_;
};

JsonText object(std::initializer_list<std::pair<std::string_view, JsonText>> members = {});
JsonText array(std::initializer_list<JsonText> items = {});

template <typename Range, typename Convert>
JsonText array_of(const Range& items, Convert convert) {
    JsonText result = array();
    for (const auto& item : items) result.push(convert(item));
    return result;
}

inline JsonText only_if(bool wanted, JsonText value) {
    return wanted ? std::move(value) : JsonText();
}

}  // namespace graphcal::rpc
