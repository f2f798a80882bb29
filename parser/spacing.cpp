#include "parser/spacing.hpp"

#include <algorithm>

#include "parser/text/line_ends.hpp"
#include "parser/text/tokens.hpp"
#include "parser/text/utf8.hpp"

namespace graphcal {
namespace {

std::string_view without_final_spaces(std::string_view line) {
    return line.substr(0, line.find_last_not_of(" \t") + 1);
}

/// Removes the first line and its ending from `text`, and returns the line.
std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(line.size());
    text.remove_prefix(leading_line_end(text).size());
    return line;
}

bool is_filler(char c) {
    return c == ' ' || c == '\n' || c == ',' || c == '\r' || c == '\t';
}

Offset filler_end(std::string_view text, Offset at) {
    while (at < text.size() && is_filler(text[at])) ++at;
    return at;
}

// Pairs the spaces and commas around each character that the texts share; last comes all that is left.
template <typename Visit>
void for_each_filler(std::string_view before, std::string_view after, const Visit& visit) {
    for (Offset old_at = 0, new_at = 0;; ++old_at, ++new_at) {
        const Span old_run{old_at, filler_end(before, old_at)};
        const Span new_run{new_at, filler_end(after, new_at)};
        if (old_run.end == before.size() || new_run.end == after.size() ||
            before[old_run.end] != after[new_run.end]) {
            return visit(Span{old_at, static_cast<Offset>(before.size())},
                         Span{new_at, static_cast<Offset>(after.size())});
        }
        if (!old_run.empty() || !new_run.empty()) visit(old_run, new_run);
        old_at = old_run.end;
        new_at = new_run.end;
    }
}

}  // namespace

Gap::Gap(std::string_view text) {
    for (bool first = true; !text.empty(); first = false) {
        const size_t before = text.size();
        const std::string_view line = take_line(text);
        if (const size_t start = line.find("//"); start != std::string_view::npos) {
            (first ? trailing : leading.emplace_back()) = without_final_spaces(line.substr(start));
        } else if (!first && line.size() < before && without_final_spaces(line).empty()) {
            blank_line = true;
        }
    }
}

void Gap::lower_trailing() {
    if (!trailing.empty()) leading.insert(leading.begin(), trailing);
    trailing = {};
}

bool holds_comment(std::string_view code) {
    if (code.find("//") == std::string_view::npos) return false;
    for (Offset at = 0; at < code.size();) {
        const Token token = next_token(code, at);
        if (Span{at, token.span.start}.of(code).find('/') != std::string_view::npos) return true;
        at = token.span.end;
    }
    return false;
}

std::string as_typed(std::string_view code, std::string_view newline) {
    std::string out;
    for (Offset at = 0; at < code.size();) {
        const Token token = next_token(code, at);
        std::string_view gap = Span{at, token.span.start}.of(code);
        while (gap.find_first_of("\r\n") != std::string_view::npos) {
            out.append(without_final_spaces(take_line(gap))).append(newline);
        }
        out.append(gap).append(token.text);
        at = token.span.end;
    }
    return out;
}

std::string_view newline_of(const SourceFile& file) {
    const std::string_view text = file.text();
    // A multi-declaration keeps its own endings, so it must not decide for the rest.
    Offset gap = 0;
    for (const Piece& piece : file.pieces()) {
        const std::string_view found = first_line_end(Span{gap, piece.span.start}.of(text));
        if (!found.empty()) return found;
        gap = piece.span.end;
    }
    for (const std::string_view rest : {text.substr(gap), text}) {
        if (const std::string_view found = first_line_end(rest); !found.empty()) return found;
    }
    return "\n";
}

Offset line_start(const SourceFile& file, Offset offset) {
    const Offset start = file.line(file.lines().line_of(offset)).start;
    return start == 0 && file.text().starts_with(byte_order_mark) ? byte_order_mark.size() : start;
}

std::vector<TextEdit> spacing_edits(std::string_view before, std::string_view after, Offset origin) {
    std::vector<TextEdit> edits;
    const auto replace = [&](Span old_run, Span new_run) {
        const std::string_view old_text = old_run.of(before);
        const std::string_view new_text = new_run.of(after);
        if (old_text == new_text) return;
        Difference change = difference(old_text, new_text);
        // An editor has no position between the two halves of a CRLF.
        const auto splits_crlf = [&](Offset at) {
            return at > 0 && old_text.substr(at - 1).starts_with("\r\n");
        };
        if (splits_crlf(change.start)) --change.start;
        if (splits_crlf(change.old_end)) change = {change.start, change.old_end + 1, change.new_end + 1};
        edits.push_back({Span{change.start, change.old_end}.shifted(origin + old_run.start),
                         std::string(Span{change.start, change.new_end}.of(new_text))});
    };
    for_each_filler(before, after, replace);
    return edits;
}

std::string with_line_ends_of(std::string_view before, std::string after) {
    if (before.find('\r') == std::string_view::npos) return after;
    std::string result;
    Offset copied = 0;
    for_each_filler(before, after, [&](Span old_run, Span new_run) {
        result += Span{copied, new_run.start}.of(after);
        copied = new_run.end;
        std::string_view old_text = old_run.of(before);
        for (std::string_view rest = new_run.of(after); !rest.empty();) {
            const std::string_view kept = first_line_end(old_text);
            const std::string_view ending = first_line_end(rest);
            take_line(old_text);
            result += take_line(rest);
            if (ending.empty()) break;
            const std::string_view chosen = kept.empty() ? ending : kept;
            // With nothing left between them, a CR and an LF would be read as one ending.
            result += chosen == "\n" && result.ends_with('\r') ? "\r" : chosen;
        }
    });
    return result;
}

}  // namespace graphcal
