#include "analysis/edit/line_edits.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "parser/text/tokens.hpp"

namespace graphcal {
namespace {

constexpr std::string_view blank_characters = " \t";

// Without a byte-order mark.
Span line_around(const SourceFile& source, Offset offset) {
    return {line_start(source, offset), source.line(source.lines().line_of(offset)).end};
}

Offset past_blanks(const SourceFile& source, Offset offset) {
    return std::min(source.text().find_first_not_of(blank_characters, offset), source.text().size());
}

bool is_first_on_line(const SourceFile& source, Offset offset) {
    return past_blanks(source, line_around(source, offset).start) == offset;
}

// Whether only a comment follows.
bool is_last_on_line(const SourceFile& source, Offset end) {
    const Token next = next_token(source.text(), end);
    return next.kind == TokenKind::End || next.span.start > line_around(source, end).end;
}

std::string line_break_like(const SourceFile& source, Offset offset) {
    return std::string(newline_of(source)).append(margin_at(source, offset));
}

bool is_blank_line(const SourceFile& source, std::uint32_t number) {
    const Span line = source.line(number);
    return past_blanks(source, line.start) == line.end;
}

}  // namespace

std::string_view margin_at(const SourceFile& source, Offset offset) {
    const Offset start = line_around(source, offset).start;
    return Span{start, past_blanks(source, start)}.of(source.text());
}

std::string reindented(const SourceFile& source, std::string_view text, Offset from, Offset to) {
    const std::string_view before = margin_at(source, from);
    const std::string_view after = margin_at(source, to);
    std::string result;
    for (size_t end = 0; (end = text.find_first_of("\r\n")) != std::string_view::npos;) {
        end = std::min(text.find_first_not_of("\r\n", end), text.size());
        result += text.substr(0, end);
        text.remove_prefix(end);
        if (!text.starts_with(before)) continue;
        text.remove_prefix(before.size());
        result += after;
    }
    return result.append(text);
}

TextEdit insertion_before(const SourceFile& source, size_t piece, std::string_view text,
                          Separation separation) {
    Offset at = source.pieces()[piece].span.start;
    if (!is_first_on_line(source, at)) return {{at, at}, fmt::format("{} ", text)};
    const std::string_view margin = margin_at(source, at);
    const Offset floor = piece > 0 ? source.pieces()[piece - 1].span.end : 0;
    for (std::uint32_t line = source.lines().line_of(at); line-- > 0 && source.line(line).start >= floor;) {
        const Offset start = past_blanks(source, line_around(source, source.line(line).start).start);
        if (!source.text().substr(start).starts_with("//")) break;
        at = start;
    }
    at = line_around(source, at).start;
    return {{at, at},
            fmt::format("{}{}{}{}", margin, text, newline_of(source),
                        separation == Separation::BlankLine ? newline_of(source) : "")};
}

TextEdit insertion_after(const SourceFile& source, size_t piece, std::string_view text) {
    const Span span = source.pieces()[piece].span;
    if (!is_last_on_line(source, span.end)) return {{span.end, span.end}, fmt::format(" {}", text)};
    const Offset at = line_around(source, span.end).end;
    return {{at, at}, line_break_like(source, span.start).append(text)};
}

TextEdit removal(const SourceFile& source, Span span) {
    const Offset end = past_blanks(source, span.end);
    if (end < line_around(source, span.end).end) return {{span.start, end}, ""};
    if (!is_first_on_line(source, span.start))
        return {
            {static_cast<Offset>(source.text().find_last_not_of(blank_characters, span.start - 1) + 1), end},
            ""};
    const std::uint32_t first = source.lines().line_of(span.start);
    std::uint32_t next = source.lines().line_of(span.end) + 1;
    // A paragraph of its own takes one of the blank lines around it along.
    if ((first == 0 || is_blank_line(source, first - 1)) && is_blank_line(source, next)) ++next;
    return {{line_around(source, span.start).start, source.line(next).start}, ""};
}

std::vector<TextEdit> appended_items(const SourceFile& source, Span last,
                                     std::span<const std::string> items) {
    const Span after_last{last.end, last.end};
    const Token next = next_token(source.text(), last.end);
    std::string line_break = line_break_like(source, last.start);
    if (last.of(source.text()) == "{") {
        const std::string closing = line_break;
        line_break += line_break.ends_with('\t') ? "\t" : "    ";
        const std::string lines = fmt::format("{}{},", line_break, fmt::join(items, "," + line_break));
        if (is_last_on_line(source, last.end)) return {{after_last, lines}};
        return {{{last.end, next.span.start}, lines + closing}};
    }
    const bool has_comma = next.is(",");
    const Offset end = has_comma ? next.span.end : last.end;
    if (!is_first_on_line(source, last.start) || !is_last_on_line(source, end))
        return {{after_last, fmt::format(", {}", fmt::join(items, ", "))}};
    const Offset line_end = line_around(source, end).end;
    const std::string lines =
        fmt::format("{}{}{}", line_break, fmt::join(items, "," + line_break), has_comma ? "," : "");
    if (has_comma) return {{{line_end, line_end}, lines}};
    if (line_end == end) return {{after_last, "," + lines}};
    return {{after_last, ","}, {{line_end, line_end}, lines}};
}

std::vector<TextEdit> removed_item(const SourceFile& source, Span item, std::optional<Span> previous) {
    const Token next = next_token(source.text(), item.end);
    if (next.is(",") && next.span.start == past_blanks(source, item.end))
        return {removal(source, {item.start, next.span.end})};
    const Span comma = next.is(",") || !previous ? next.span : next_token(source.text(), previous->end).span;
    if (past_blanks(source, comma.end) == item.start) return {{{comma.start, item.end}, ""}};
    return {{comma, ""}, removal(source, item)};
}

}  // namespace graphcal
