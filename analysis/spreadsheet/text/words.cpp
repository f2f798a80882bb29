#include "analysis/spreadsheet/text/words.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>
#include <vector>

#include "parser/text/characters.hpp"

namespace graphcal::spreadsheet {
namespace {

// Text that is not UTF-8 stays as it is.
std::string unicode_mapped(std::string_view text, unsigned options) {
    if (std::all_of(text.begin(), text.end(), is_ascii)) return std::string(text);
    utf8proc_uint8_t* result = nullptr;
    const auto size = utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                   static_cast<utf8proc_ssize_t>(text.size()), &result,
                                   static_cast<utf8proc_option_t>(options | UTF8PROC_COMPAT));
    const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owned(result, &std::free);
    return size < 0 ? std::string(text) : std::string(reinterpret_cast<const char*>(result), size);
}

// Unicode's plain form of `10³` is `103`.
std::string with_carets(std::string_view text) {
    constexpr std::array<std::string_view, 11> raised{"⁻", "⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    std::string result;
    for (size_t at = 0, run_end = SIZE_MAX; at < text.size(); result += text[at++]) {
        if (is_ascii(text[at])) continue;
        for (const std::string_view sign : raised) {
            if (!text.substr(at).starts_with(sign)) continue;
            if (at != run_end) result += '^';
            run_end = at + sign.size();
        }
    }
    return result;
}

// `DryMass` is two words.
std::vector<std::string> words_in(std::string_view text) {
    std::vector<std::string> words;
    char previous = ' ';
    for (const char c : without_accents(text)) {
        if (is_letter_or_digit(c)) {
            const bool continues =
                is_digit(previous) || (is_letter(previous) && (is_upper_case(previous) || !is_upper_case(c)));
            if (!continues) words.emplace_back();
            words.back() += c;
        }
        previous = c;
    }
    return words;
}

}  // namespace

void replace_each(std::string& text, std::string_view old_text, std::string_view new_text) {
    for (size_t at = 0; (at = text.find(old_text, at)) != std::string::npos; at += new_text.size())
        text.replace(at, old_text.size(), new_text);
}

std::string without_accents(std::string_view text) {
    std::string plain = unicode_mapped(text, UTF8PROC_DECOMPOSE | UTF8PROC_STRIPMARK);
    // These letters are more than a base and a mark.
    constexpr std::array<std::pair<std::string_view, std::string_view>, 7> letters{
        {{"ß", "ss"}, {"æ", "ae"}, {"Æ", "Ae"}, {"ø", "o"}, {"Ø", "O"}, {"ł", "l"}, {"Ł", "L"}}};
    for (const auto& [letter, spelt] : letters) replace_each(plain, letter, spelt);
    return plain;
}

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), word) != words.end();
}

std::pair<std::string, std::string> split_at(const std::string& text, std::string_view mark) {
    const size_t at = text.find(mark);
    if (at == std::string::npos) return {text, ""};
    return {normalized_text(text.substr(0, at)), normalized_text(text.substr(at + mark.size()))};
}

bool has_word(std::string_view text, std::initializer_list<std::string_view> words) {
    const std::vector<std::string> own = words_in(text);
    return std::any_of(own.begin(), own.end(),
                       [&](const std::string& word) { return is_among(lower_case(word), words); });
}

std::string normalized_text(std::string_view text) {
    std::string plain =
        unicode_mapped(with_carets(text), UTF8PROC_COMPOSE | UTF8PROC_IGNORE | UTF8PROC_STRIPCC);
    for (const std::string_view dash : {"−", "–", "—", "‐"}) replace_each(plain, dash, "-");
    replace_each(plain, "’", "'");
    // The digits of Arabic, Persian and Devanagari differ in their last byte alone.
    for (std::string digit : {"٠", "۰", "०"}) {
        const bool there = plain.find(digit.front()) != std::string::npos;
        for (char value = '0'; there && value <= '9'; ++value, ++digit.back())
            replace_each(plain, digit, {&value, 1});
    }
    std::string result;
    for (const char c : plain) {
        const bool blank = is_ascii(c) && (c <= ' ' || c == '\x7F');
        if (!blank || (!result.empty() && result.back() != ' ')) result += blank ? ' ' : c;
    }
    if (result.ends_with(' ')) result.pop_back();
    return result;
}

std::string normalized_key(std::string_view text) {
    return lower_case(pascal_case(text));
}

std::string pascal_case(std::string_view text) {
    std::string result;
    for (std::string& word : words_in(text)) {
        word[0] = to_upper_case(word[0]);
        // `1.5` must not read as `15`.
        if (!result.empty() && is_digit(result.back()) && is_digit(word[0])) result += '_';
        result += word;
    }
    return result;
}

std::string snake_case(std::string_view text) {
    std::string result;
    for (const std::string& word : words_in(text))
        result.append(result.empty() ? "" : "_").append(lower_case(word));
    return result;
}

bool loses_meaning(std::string_view text) {
    const std::string plain = without_accents(text);
    return plain.starts_with('-') || !std::all_of(plain.begin(), plain.end(), [](char c) {
               return is_name_character(c) || c == ' ' || c == '-';
           });
}

}  // namespace graphcal::spreadsheet
