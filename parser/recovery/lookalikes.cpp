#include "parser/recovery/lookalikes.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>

#include "parser/text/tokens.hpp"
#include "parser/text/utf8.hpp"

namespace graphcal {
namespace {

bool is_among(char32_t code, std::u32string_view codes) {
    return codes.find(code) != std::u32string_view::npos;
}

bool is_invisible(char32_t code) {
    return utf8proc_category(static_cast<utf8proc_int32_t>(code)) == UTF8PROC_CATEGORY_CF;
}

bool is_blank(char32_t code) {
    const utf8proc_category_t category = utf8proc_category(static_cast<utf8proc_int32_t>(code));
    return code != ' ' && category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP;
}

constexpr std::u32string_view curly_quotes = U"“”„‟‘’‚«»＂";
constexpr std::u32string_view minus_signs = U"−–—‐‑‒－";
constexpr std::u32string_view superscripts = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

struct Substitute {
    std::u32string_view codes;
    std::string_view name;
    std::string_view meant;
};

constexpr auto substitutes = std::to_array<Substitute>({
    {U"−", "a Unicode minus sign", "-"},
    {minus_signs, "a typographic dash, not a minus sign", "-"},
    {curly_quotes, "a curly quote", "\""},
    {U"×·⋅∙∗", "a multiplication sign", "*"},
    {U"÷∕⁄", "a division sign", "/"},
    {U"≤", "a mathematical sign", "<="},
    {U"≥", "a mathematical sign", ">="},
    {U"≠", "a mathematical sign", "!="},
    {U"≈", "a mathematical sign", "~="},
    {U"±", "a mathematical sign", "+/-"},
    {U"→", "an arrow", "->"},
    {U"⇒", "an arrow", "=>"},
    {U"π", "a Greek letter", "PI"},
    {U"\u00B5\u03BC", "the micro sign, and names are ASCII", "u"},
    {U"°º˚", "a degree sign", "deg"},
});

struct Lookalike {
    Span span;
    std::string message;
    /// Absent if there is no single remedy.
    std::optional<std::string> meant;
    /// Parsed in its place, after any padding, where what was meant will not do.
    std::string stand_in;
};

std::optional<Lookalike> single_character(std::string_view text, Offset at) {
    const auto [code, size] = character_at(text, at);
    if (size < 2) return std::nullopt;
    const Span span{at, at + size};
    const std::string number = fmt::format("U+{:04X}", static_cast<std::uint32_t>(code));
    if (is_blank(code)) {
        const std::string_view kind = is_among(code, U"\u00A0\u2007\u202F") ? "non-breaking" : "typographic";
        return Lookalike{span, fmt::format("this is a {} space ({}); write a plain space", kind, number),
                         " "};
    }
    if (is_invisible(code)) {
        const std::string_view kind = code == U'\uFEFF'   ? "a byte-order mark inside the text"
                                      : code == U'\u200B' ? "a zero-width space"
                                                          : "an invisible character";
        return Lookalike{span, fmt::format("this is {} ({}); remove it", kind, number), ""};
    }
    const auto named = [&](std::string_view name, std::string_view meant) {
        return Lookalike{span, fmt::format("`{}` ({}) is {}; write `{}`", span.of(text), number, name, meant),
                         std::string(meant)};
    };
    for (const Substitute& substitute : substitutes) {
        if (is_among(code, substitute.codes)) return named(substitute.name, substitute.meant);
    }
    if (code < U'！' || code > U'～') return std::nullopt;
    return named("a full-width character", std::string(1, static_cast<char>(code - U'！' + '!')));
}

bool is_digit_at(std::string_view text, size_t at) {
    return at < text.size() && is_digit(text[at]);
}

// From a quote of any kind to the next on its line.
std::optional<Lookalike> quoted_text(std::string_view text, Offset at) {
    const Offset inside = at + character_at(text, at).size;
    const bool single = is_among(character_at(text, at).code, U"‘’‚");
    for (Offset end = inside; end < text.size() && text[end] != '\n' && text[end] != '\r'; ++end) {
        const auto [code, size] = character_at(text, end);
        if (code != '"' && (!is_among(code, curly_quotes) || is_among(code, U"‘’‚") != single)) continue;
        return Lookalike{{at, end + size},
                         "this string is in curly quotes; write straight ones, `\"`",
                         fmt::format("\"{}\"", Span{inside, end}.of(text)),
                         fmt::format("\"{}\"", std::string(end + size - at - 2, ' '))};
    }
    return std::nullopt;
}

Lookalike superscript(std::string_view text, Offset at) {
    std::string meant = "^";
    Offset end = at;
    for (Utf8Character next; is_among((next = character_at(text, end)).code, superscripts); end += next.size)
        meant += "0123456789-"[superscripts.find(next.code)];
    return {
        {at, end}, fmt::format("`{}` is a superscript; write `{}`", Span{at, end}.of(text), meant), meant};
}

Lookalike temperature(Span span, std::string_view text) {
    return {span,
            fmt::format("`{}` has a degree sign, and is no unit; give temperatures in kelvin, `K`",
                        span.of(text)),
            span.of(text).ends_with('K') ? std::optional<std::string>("K") : std::nullopt,
            std::string(span.size(), 'K')};
}

// What is meant depends on what stands around the character.
std::optional<Lookalike> in_context(std::string_view text, Offset at) {
    const auto [code, size] = character_at(text, at);
    if (code == '"' || is_among(code, curly_quotes)) {
        if (std::optional<Lookalike> quoted = quoted_text(text, at)) return quoted;
    }
    if (is_among(code, superscripts)) return superscript(text, at);
    if (is_among(code, U"℃℉")) return temperature({at, at + size}, text);
    std::optional<Lookalike> found = single_character(text, at);
    if (!found) return std::nullopt;
    const bool after_digit = at > 0 && is_digit_at(text, at - 1);
    Offset& end = found->span.end;
    if (found->meant == "deg") {
        if (text.substr(end, 1).find_first_of("CFK") == 0) return temperature({at, end + 1}, text);
        if (after_digit) found->meant = " deg";
        found->stand_in.assign(size, 'd');
    } else if (found->meant == "u") {
        found->message += ", and declare the unit if there is none of that name";
        found->stand_in.assign(size, 'u');
    } else if (found->meant == "-" && at > 1 && is_digit_at(text, at - 2) &&
               (text[at - 1] == 'e' || text[at - 1] == 'E')) {
        found->stand_in = "-" + std::string(size - 1, '0');
    } else if (found->meant == " " && after_digit && is_digit_at(text, end)) {
        found->message.replace(found->message.find(';'), std::string::npos, "; group digits with `_`");
        found->meant = "_";
        found->stand_in.assign(size, '0');
    } else if (found->meant == " ") {
        for (; character_at(text, end).code == code; end += size) found->meant->push_back(' ');
    }
    return found;
}

SyntaxError error_for(const Lookalike& found) {
    SyntaxError error{.fault = SyntaxFault::StrayCharacter,
                      .span = found.span,
                      .message = found.message,
                      .damage = found.span};
    if (!found.meant) return error;
    error.insertion = *found.meant;
    const size_t visible = error.insertion.find_first_not_of(' ');
    error.fix_title = error.insertion.empty() ? "Remove the invisible character"
                      : visible == std::string::npos
                          ? "Replace with a plain space"
                          : fmt::format("Replace with `{}`", error.insertion.substr(visible));
    return error;
}

}  // namespace

std::vector<SyntaxError> mend_lookalikes(std::string& code) {
    std::vector<SyntaxError> errors;
    const auto mend = [&](Offset at) {
        const std::optional<Lookalike> found = in_context(code, at);
        if (!found) return;
        errors.push_back(error_for(*found));
        const std::string stand_in = found->stand_in.empty() ? found->meant.value_or("") : found->stand_in;
        const size_t room = found->span.size();
        if (stand_in.size() <= room)
            code.replace(at, room, std::string(room - stand_in.size(), ' ') + stand_in);
    };
    // The tokens start after a byte-order mark, but a declaration never is the start of a file.
    if (code.starts_with(byte_order_mark)) mend(0);
    for (Token token = next_token(code, 0); token.kind != TokenKind::End;) {
        const size_t known = errors.size();
        if (token.kind == TokenKind::Stray) mend(token.span.start);
        token = next_token(code, errors.size() > known ? errors.back().span.end : token.span.end);
    }
    return errors;
}

std::optional<std::string> describe_lookalike(std::string_view text) {
    const std::optional<Lookalike> found = single_character(text, 0);
    return found ? std::optional(found->message) : std::nullopt;
}

bool is_odd_space(std::string_view character) {
    const auto [code, size] = character_at(character, 0);
    return size > 1 && (is_blank(code) || is_invisible(code));
}

}  // namespace graphcal
