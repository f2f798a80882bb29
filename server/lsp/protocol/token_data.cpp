#include "server/lsp/protocol/token_data.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "parser/text/splice.hpp"

namespace graphcal::lsp {
namespace {

// The first must be the first on its line.
std::vector<SemanticToken> relative_tokens(std::span<const SemanticToken> tokens, std::uint32_t line_before) {
    std::vector<SemanticToken> relative(tokens.begin(), tokens.end());
    SemanticToken last{.line = line_before};
    for (SemanticToken& token : relative) {
        const SemanticToken before = std::exchange(last, token);
        token.character -= token.line == before.line ? before.character : 0;
        token.line -= before.line;
    }
    return relative;
}

std::array<std::uint32_t, 5> numbers_of(const SemanticToken& token) {
    return {token.line, token.character, token.length, token.type, token.modifiers};
}

JsonText numbers_json(std::span<const SemanticToken> tokens) {
    std::string text = "[";
    for (const SemanticToken& token : tokens) {
        for (const std::uint32_t number : numbers_of(token)) {
            if (text.size() > 1) text += ',';
            const fmt::format_int digits(number);
            text.append(digits.data(), digits.size());
        }
    }
    return JsonText::verbatim(std::move(text += ']'));
}

}  // namespace

TokenData::TokenData(std::span<const SemanticToken> tokens) : tokens_(relative_tokens(tokens, 0)) {}

// Goes to the first token on or after a line.
void TokenData::seek(std::uint32_t line) {
    while (cursor_ > 0 && line_before_cursor_ >= line) line_before_cursor_ -= tokens_[--cursor_].line;
    while (cursor_ < tokens_.size() && line_before_cursor_ + tokens_[cursor_].line < line)
        line_before_cursor_ += tokens_[cursor_++].line;
}

void TokenData::replace_lines(Difference lines, std::span<const SemanticToken> tokens) {
    seek(lines.old_end);
    Span replaced{0, cursor_};
    std::vector<SemanticToken> absolute(tokens.begin(), tokens.end());
    // The next token counts from the last of these.
    if (cursor_ < tokens_.size()) {
        absolute.push_back(tokens_[replaced.end++]);
        absolute.back().line += line_before_cursor_ + lines.new_end - lines.old_end;
    }
    seek(lines.start);
    replaced.start = cursor_;
    const std::vector<SemanticToken> relative = relative_tokens(absolute, line_before_cursor_);
    std::span fresh(relative);
    while (!fresh.empty() && !replaced.empty() &&
           numbers_of(fresh.front()) == numbers_of(tokens_[replaced.start])) {
        fresh = fresh.subspan(1);
        ++replaced.start;
    }
    while (!fresh.empty() && !replaced.empty() &&
           numbers_of(fresh.back()) == numbers_of(tokens_[replaced.end - 1])) {
        fresh = fresh.first(fresh.size() - 1);
        --replaced.end;
    }
    if (fresh.empty() && replaced.empty()) return;
    splice(tokens_, replaced, fresh);
    note_edit(replaced, fresh.size());
}

void TokenData::note_edit(Span replaced, size_t count) {
    const Offset grown = edits_.empty() ? 0 : edits_.back().after.end - edits_.back().before.end;
    if (edits_.empty() || edits_.back().after.end < replaced.start) {
        edits_.push_back(
            {replaced.shifted(-grown), Span{0, static_cast<Offset>(count)}.shifted(replaced.start)});
        return;
    }
    Edit& last = edits_.back();
    const Offset end = std::max(last.after.end, replaced.end);
    last.before.end = end - grown;
    last.after.end = end + count - replaced.size();
}

JsonText TokenData::json() const {
    return numbers_json(tokens_);
}

JsonText TokenData::take_edits() {
    constexpr size_t numbers_per_token = 5;
    return array_of(std::exchange(edits_, {}), [&](const Edit& edit) {
        return object(
            {{"start", edit.before.start * numbers_per_token},
             {"deleteCount", edit.before.size() * numbers_per_token},
             {"data", numbers_json(std::span(tokens_).subspan(edit.after.start, edit.after.size()))}});
    });
}

}  // namespace graphcal::lsp
