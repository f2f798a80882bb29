#include "analysis/ide/hover/card.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "parser/text/characters.hpp"
#include "parser/text/padding.hpp"

namespace graphcal::ide {
namespace {

enum class Markup : std::uint8_t { Markdown, PlainText };

bool is_one_of(char c, std::string_view characters) {
    return characters.find(c) != std::string_view::npos;
}

// Escapes only what Markdown would act on, since some editors show the backslashes.
std::string escaped(std::string_view text) {
    const auto in_word = [&](size_t at) { return at < text.size() && is_letter_or_digit(text[at]); };
    const size_t after_digits = text.find_first_not_of("0123456789");
    std::string result;
    for (size_t at = 0; at < text.size(); ++at) {
        const char c = text[at];
        const bool ends_marker = at + 1 == text.size() || text[at + 1] == ' ' || text[at + 1] == c;
        const bool starts_block = at == 0 ? c == '>' || (is_one_of(c, "#+-=") && ends_marker)
                                          : at == after_digits && is_one_of(c, ".)") && ends_marker;
        if (is_one_of(c, "\\`*[]<|~&") || starts_block || (c == '_' && !(in_word(at - 1) && in_word(at + 1))))
            result += '\\';
        result += c == '\n' || c == '\r' ? ' ' : c;
    }
    return result;
}

// A run of backticks that is longer than any in the text.
std::string fence_for(std::string_view text, size_t shortest) {
    std::string fence(shortest, '`');
    while (text.find(fence) != std::string_view::npos) fence += '`';
    return fence;
}

std::string code_span(std::string_view text) {
    const std::string fence = fence_for(text, 1);
    return fmt::format("{0}{1}{2}{1}{0}", fence, fence.size() > 1 ? " " : "", text);
}

// The cells are padded, because a terminal editor shows Markdown's source.
std::string table_text(const Card& card, Markup markup) {
    const bool as_markdown = markup == Markup::Markdown;
    std::vector<std::vector<std::string>> rows = card.table;
    if (rows.empty()) return {};
    for (std::vector<std::string>& row : rows) {
        if (as_markdown) std::transform(row.begin(), row.end(), row.begin(), escaped);
    }
    const std::vector<size_t> widths = pad_grid(rows, {.left_columns = card.key_columns, .least_width = 3});
    std::vector<std::string> rule;
    for (size_t column = 0; column < widths.size(); ++column) {
        rule.emplace_back(widths[column], '-');
        if (as_markdown && column >= card.key_columns) rule.back().back() = ':';
    }
    rows.insert(rows.begin() + 1, rule);
    std::string text;
    for (const std::vector<std::string>& row : rows) {
        text += text.empty() ? "|" : "\n|";
        for (const std::string& cell : row) text += fmt::format(" {} |", cell);
    }
    return text;
}

void append(std::string& text, std::string_view separator, std::string_view part) {
    if (!part.empty()) text.append(text.empty() ? "" : separator).append(part);
}

std::string render(const Card& card, Markup markup) {
    const bool as_markdown = markup == Markup::Markdown;
    const auto words = [&](std::string_view text) { return as_markdown ? escaped(text) : std::string(text); };
    std::string text =
        as_markdown && !card.signature.empty()
            ? fmt::format("{0}graphcal\n{1}\n{0}", fence_for(card.signature, 3), card.signature)
            : card.signature;
    append(text, "\n\n", card.description);
    std::string_view separator = "\n\n";
    for (const std::string_view line : card.comment) {
        append(text, separator, words(line));
        separator = line.empty() ? "\n\n" : "\n";
    }
    separator = "\n\n";
    for (const Card::Fact& fact : card.facts) {
        append(text, separator,
               fact.label + ": " +
                   (fact.style == Card::Fact::Style::Code && as_markdown ? code_span(fact.text)
                                                                         : words(fact.text)));
        separator = as_markdown ? "  \n" : "\n";
    }
    append(text, "\n\n", table_text(card, markup));
    append(text, "\n\n", card.table_note);
    return text;
}

}  // namespace

std::string markdown(const Card& card) {
    return render(card, Markup::Markdown);
}

std::string plain_text(const Card& card) {
    return render(card, Markup::PlainText);
}

}  // namespace graphcal::ide
