#include "parser/recovery/habits/habit.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace graphcal {
namespace {

int depth_change(const Token& token) {
    return is_one_of(token, {"(", "[", "{"}) ? 1 : is_one_of(token, {")", "]", "}"}) ? -1 : 0;
}

}  // namespace

bool is_one_of(const Token& token, Words words) {
    return std::find(words.begin(), words.end(), token.text) != words.end();
}

Stop::Stop(std::string_view text, const Recognizer& state, std::string_view typed, const TypedPlaces& places)
    : text_(text), state_(state), typed_(typed), places_(places) {
    do {
        tokens_.push_back(next_token(text, tokens_.empty() ? 0 : tokens_.back().span.end));
        if (tokens_.back().kind != TokenKind::End && tokens_.back().span.end <= state.offset()) ++at_;
    } while (tokens_.back().kind != TokenKind::End);
}

const Token& Stop::operator[](int position) const {
    return position < first() || position > last() ? tokens_.back() : tokens_[at_ + position];
}

bool Stop::joins_next(int position) const {
    return position >= first() && position < last() &&
           (*this)[position].span.end == (*this)[position + 1].span.start;
}

bool Stop::starts_line(int position) const {
    if (position <= first()) return true;
    const Span gap{(*this)[position - 1].span.end, (*this)[position].span.start};
    return gap.of(text_).find_first_of("\r\n") != std::string_view::npos;
}

bool Stop::holds(int from, int to, Words words) const {
    for (int position = from; position <= to; ++position) {
        if (is_one_of((*this)[position], words)) return true;
    }
    return false;
}

int Stop::end_of_expression(int from, Words stops) const {
    for (int depth = 0; from <= last(); ++from) {
        const Token& token = (*this)[from];
        if (token.is(";") || (depth == 0 && (token.is(",") || is_one_of(token, stops)))) break;
        depth += depth_change(token);
        if (depth < 0) break;
    }
    return from;
}

int Stop::start_of_expression(int position) const {
    for (int depth = 0; position > first(); --position) {
        const Token& token = (*this)[position - 1];
        if (depth == 0 && is_one_of(token, {",", ";", "=", ":", "=>", "|"})) break;
        depth += depth_change(token);
        if (depth > 0) break;
    }
    return position;
}

int Stop::opener_around(int position) const {
    for (int depth = 0; depth <= 0 && position >= first();) depth += depth_change((*this)[--position]);
    return position;
}

int Stop::closer_of(int opener) const {
    for (int depth = 1; depth > 0 && opener <= last();) depth += depth_change((*this)[++opener]);
    return opener;
}

Habit::Habit(Span span, std::string message, std::string fix_title)
    : error{.span = span,
            .message = std::move(message),
            .damage = span,
            .fix_title = std::move(fix_title),
            .certainty = Certainty::Understood} {}

void Habit::replace(Span span, const std::string& text) {
    error.edits.push_back({span, text});
    patches.push_back({span, text});
}

void Habit::replace_apart(const Stop& stop, int position, const std::string& text) {
    replace(stop[position].span, fmt::format("{}{}{}", stop.joins_next(position - 1) ? " " : "", text,
                                             stop.joins_next(position) ? " " : ""));
}

}  // namespace graphcal
