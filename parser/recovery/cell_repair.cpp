#include "parser/recovery/cell_repair.hpp"

#include <algorithm>

#include "parser/recovery/habits/foreign_comments.hpp"
#include "parser/recovery/lookalikes.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal {
namespace {

struct Commas {
    /// Those that no pair of brackets encloses.
    std::vector<Offset> outer;
    /// How many of them come before the first bracket that is never closed.
    size_t certain = 0;
};

Commas find_commas(std::string_view text, Offset start) {
    constexpr std::string_view openers = "([{";
    constexpr std::string_view closers = ")]}";
    Commas commas;
    // For each open bracket, its kind and the number of commas before it.
    std::vector<std::pair<size_t, size_t>> open;
    for (Token token = next_token(text, start); token.kind != TokenKind::End;
         token = next_token(text, token.span.end)) {
        const char first = token.text.front();
        if (first == ',') {
            commas.outer.push_back(token.span.start);
        } else if (const size_t kind = openers.find(first); kind != std::string_view::npos) {
            open.emplace_back(kind, commas.outer.size());
        } else if (!open.empty() && closers[open.back().first] == first) {
            commas.outer.resize(open.back().second);
            open.pop_back();
        }
    }
    commas.certain = open.empty() ? commas.outer.size() : open.front().second;
    return commas;
}

// Where the cells start, after a label if there is one. Absent unless this is a data row on one line.
std::optional<Offset> first_cell(std::string_view text, Offset start) {
    const Token first = next_token(text, start);
    const Token second = next_token(text, first.span.end);
    const bool oddly_indented = first.kind == TokenKind::Stray && is_odd_space(first.text);
    if (first.is(":") || first.is("[") || oddly_indented || !text.ends_with(';')) return std::nullopt;
    if (text.find_first_of("\r\n", first.span.start) != std::string_view::npos) return std::nullopt;
    if (std::string code(text); !mend_foreign_comments(code).empty()) return std::nullopt;
    if (first.kind != TokenKind::Word || is_keyword(first.text)) return start;
    if (second.is(":")) return second.span.end;
    const bool lost_colon = second.kind == TokenKind::Word || second.kind == TokenKind::Number ||
                            second.is("@") || second.is("=");
    return lost_colon ? std::nullopt : std::optional(start);
}

// Appends the cell to `row`, repaired. `separator` is what follows it.
bool repair_cell(std::string_view text, Span cell, char separator, Repair& row) {
    constexpr std::string_view opening = "node x:X=";
    Repair alone = repair(std::string(opening).append(cell.of(text)).append(";"), RepairEffort::Thorough);
    const bool kept_end = alone.additions.empty() || alone.additions.back().end < alone.text.size();
    if (!alone.text.starts_with(opening) || !alone.text.ends_with(';') || !kept_end) return false;

    for (const Span addition : alone.additions)
        row.additions.push_back(addition.shifted(row.text.size() - opening.size()));
    row.text.append(alone.text, opening.size()).back() = separator;
    for (SyntaxError& error : alone.errors) {
        error.span = error.span.shifted(cell.start - opening.size());
        error.damage = cell;
        if (error.message.starts_with("expected `;`")) error.message[error.message.find(';')] = separator;
        row.errors.push_back(std::move(error));
    }
    return true;
}

}  // namespace

size_t count_cells(std::string_view row) {
    std::string code(row);
    mend_foreign_comments(code);
    return find_commas(code, 0).outer.size() + 1;
}

std::optional<Repair> repair_cells(std::string_view text, Span row, size_t columns) {
    const std::optional<Offset> first = first_cell(text.substr(0, row.end), row.start);
    if (!first) return std::nullopt;
    auto [ends, certain] = find_commas(text.substr(0, row.end), *first);
    const auto comes_before_label = [&](Offset comma) {
        const Token next = next_token(text, comma + 1);
        return next.kind == TokenKind::Word && next_token(text, next.span.end).is(":");
    };
    if (std::any_of(ends.begin(), ends.begin() + certain, comes_before_label)) return std::nullopt;
    ends.push_back(row.end - 1);
    if (ends.size() < columns || certain >= columns) return std::nullopt;
    // The commas that are too many lie inside the bracket that was left open.
    ends.erase(ends.begin() + certain, ends.begin() + certain + (ends.size() - columns));

    Repair repaired{.text = std::string(text.substr(0, *first))};
    Offset start = *first;
    for (const Offset end : ends) {
        if (!repair_cell(text, {start, end}, text[end], repaired)) return std::nullopt;
        start = end + 1;
    }
    repaired.text += text.substr(row.end);
    return repaired;
}

}  // namespace graphcal
