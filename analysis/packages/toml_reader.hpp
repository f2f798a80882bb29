// Reads TOML files, with errors that name the key. It is slow to compile, so only the files that parse one
// include it.

#pragma once

// Manifests spread inline tables over lines, which toml++ only allows when it is compiled here.
#define TOML_ENABLE_UNRELEASED_FEATURES 1  // NOLINT(cppcoreguidelines-macro-usage)
#define TOML_ENABLE_FORMATTERS 0           // NOLINT(cppcoreguidelines-macro-usage)
// It asserts on some mistakes in the text, which it then goes on to report.
#define TOML_ASSERT(expression) static_assert(true)  // NOLINT(cppcoreguidelines-macro-usage)

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>

#include "analysis/packages/cache.hpp"
#include "parser/recovery/lookalikes.hpp"
#include "parser/text/characters.hpp"
#include "parser/text/line_ends.hpp"
#include "parser/text/utf8.hpp"

namespace graphcal::toml_reader {

struct Invalid {
    std::string reason;
};

/// A table, under the name by which messages know it. Each method throws Invalid.
class Section {
public:
    Section(const toml::node* node, std::string name) : name_(std::move(name)) {
        if (node == nullptr) return;
        if (!node->is_table()) throw Invalid{fmt::format("`{}` must be a table", name_)};
        table_ = node->as_table();
    }

    const toml::table& table() const {
        static const toml::table empty;
        return table_ != nullptr ? *table_ : empty;
    }
    bool has(std::string_view key) const { return table().contains(key); }
    Section section(std::string_view key) const { return {table().get(key), path(key)}; }

    std::vector<Section> sections(std::string_view key) const {
        std::vector<Section> all;
        const toml::array* array = table()[key].as_array();
        if (array == nullptr && has(key)) reject(key, "a list of tables");
        for (size_t each = 0; array != nullptr && each < array->size(); ++each)
            all.emplace_back(array->get(each), path(key));
        return all;
    }

    std::string text(std::string_view key) const {
        if (!table()[key].is_string()) reject(key, "a string");
        return table()[key].value_or(std::string());
    }

    std::vector<std::string> texts(std::string_view key) const {
        std::vector<std::string> all;
        const toml::array* array = table()[key].as_array();
        if (array == nullptr && has(key)) reject(key, "a list of strings");
        for (size_t each = 0; array != nullptr && each < array->size(); ++each) {
            if (!(*array)[each].is_string()) reject(key, "a list of strings");
            all.push_back((*array)[each].value_or(std::string()));
        }
        return all;
    }

    std::string hexadecimal(std::string_view key, size_t digits) const {
        std::string value = text(key);
        std::transform(value.begin(), value.end(), value.begin(), to_lower_case);
        if (!is_hexadecimal(value, digits)) reject(key, fmt::format("{} hexadecimal digits", digits));
        return value;
    }

    void require_between(std::string_view key, std::int64_t least, std::int64_t most) const {
        const std::int64_t value = table()[key].value_exact<std::int64_t>().value_or(least - 1);
        if (value < least || value > most)
            reject(key, least == most ? std::to_string(least)
                                      : fmt::format("an integer from {} to {}", least, most));
    }

    void allow_only(std::initializer_list<std::string_view> keys) const {
        for (const auto& [key, value] : table()) {
            if (std::find(keys.begin(), keys.end(), key.str()) == keys.end())
                throw Invalid{fmt::format("unknown key `{}`", path(key.str()))};
        }
    }

    [[noreturn]] void reject(std::string_view key, std::string_view wanted) const {
        throw Invalid{fmt::format("`{}` must be {}", path(key), wanted)};
    }

private:
    std::string path(std::string_view key) const {
        return fmt::format("{}{}{}", name_, name_.empty() ? "" : ".", key);
    }

    std::string name_;
    const toml::table* table_ = nullptr;
};

inline std::string toml_fault(std::string_view text, const toml::parse_error& error) {
    text = without_byte_order_mark(text);
    for (size_t line = 1; line < error.source().begin.line; ++line) text.remove_prefix(text.find('\n') + 1);
    for (size_t column = 1; column < error.source().begin.column && !text.empty(); ++column)
        text.remove_prefix(character_at(text, 0).size);
    return describe_lookalike(text).value_or(std::string(error.description()));
}

/// What `read` makes of the root table, or a result whose `error` says what is wrong.
template <typename Result, typename Read>
Result parsed(std::string_view saved, const Read& read) {
    // TOML knows no line that ends in CR alone.
    const std::string text = with_line_feeds(saved);
    try {
        const toml::table root = toml::parse(text);
        return read(Section(&root, ""));
    } catch (const toml::parse_error& error) {
        return {.error = fmt::format("line {}: {}", error.source().begin.line, toml_fault(text, error))};
    } catch (const Invalid& invalid) {
        return {.error = invalid.reason};
    }
}

}  // namespace graphcal::toml_reader
