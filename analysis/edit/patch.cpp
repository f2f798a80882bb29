#include "analysis/edit/patch.hpp"

#include <algorithm>

#include "parser/text/line_ends.hpp"
#include "parser/text/tokens.hpp"
#include "parser/text/utf8.hpp"

namespace graphcal {
namespace {

bool is_inside_character(std::string_view text, Offset at) {
    return at > 0 && at < text.size() &&
           (is_continuation_byte(text[at]) || (text[at - 1] == '\r' && text[at] == '\n'));
}

}  // namespace

std::pair<Patch::Edits::const_iterator, Patch::Edits::const_iterator> Patch::within(Span span) const {
    return {edits_.lower_bound({span.start, Side::Prefix}), edits_.lower_bound({span.end, Side::Prefix})};
}

// Whether the offset lies strictly inside a replaced span.
bool Patch::is_replaced(Offset offset) const {
    const auto next = edits_.lower_bound({offset, Side::Suffix});
    return next != edits_.begin() && std::prev(next)->second.span.end > offset;
}

bool Patch::replace(Span span, std::string text) {
    if (is_replaced(span.start) || is_replaced(span.end)) return false;
    if (span.empty()) {
        suffix(span, text);
        return true;
    }
    const auto [first, last] = within(span);
    edits_.erase(first, last);
    edits_[{span.start, Side::Replacement}] = {span, std::move(text)};
    return true;
}

void Patch::replace_difference(Span span, std::string_view text) {
    if (is_replaced(span.start) || is_replaced(span.end)) return;
    const auto [first, last] = within(span);
    edits_.erase(first, last);
    const std::string_view old = span.of(text_);
    if (old == text) return;
    Difference change = difference(old, text);
    while (is_inside_character(old, change.start) || is_inside_character(text, change.start)) --change.start;
    while (is_inside_character(old, change.old_end) || is_inside_character(text, change.new_end))
        change = {change.start, change.old_end + 1, change.new_end + 1};
    replace(Span{change.start, change.old_end}.shifted(span.start),
            std::string(Span{change.start, change.new_end}.of(text)));
}

std::string& Patch::insertion(Offset offset, Side side) {
    return edits_.try_emplace({offset, side}, TextEdit{{offset, offset}, {}}).first->second.text;
}

void Patch::prefix(Span span, std::string_view text) {
    if (!is_replaced(span.start)) insertion(span.start, Side::Prefix).insert(0, text);
}

void Patch::suffix(Span span, std::string_view text) {
    if (!is_replaced(span.end)) insertion(span.end, Side::Suffix).append(text);
}

void Patch::wrap(Span span, std::string_view before, std::string_view after) {
    if (is_replaced(span.start) || is_replaced(span.end)) return;
    prefix(span, before);
    suffix(span, after);
}

void Patch::move_up(Span span, Offset to) {
    if (Span{to, span.start}.of(text_).find("//") == std::string_view::npos) {
        replace({to, span.start}, " ");
    } else {
        suffix({to, to}, " " + rendered(span));
        replace(span, "");
    }
}

Span Patch::with_blanks(Span span) const {
    const auto is_blank = [&](Offset at) { return text_[at] == ' ' || text_[at] == '\t'; };
    while (span.start > 0 && is_blank(span.start - 1)) --span.start;
    while (span.end < text_.size() && is_blank(span.end)) ++span.end;
    return span;
}

void Patch::remove_element(Span span) {
    const Span wide = with_blanks(span);
    if (text_.substr(wide.end).starts_with(',')) return remove_with_line({span.start, wide.end + 1});
    const bool follows_comma = text_.substr(0, wide.start).ends_with(',');
    if (!follows_comma || !replace({wide.start - 1, span.end}, "")) remove_with_line(span);
}

void Patch::remove_with_line(Span span) {
    const Span wide = with_blanks(span);
    const auto line_break = static_cast<Offset>(leading_line_end(text_.substr(wide.end)).size());
    const bool alone = line_break > 0 && starts_line(text_, wide.start);
    replace(alone ? Span{wide.start, wide.end + line_break} : Span{span.start, wide.end}, "");
}

std::string Patch::rendered(Span span) const {
    std::string text;
    Offset copied = span.start;
    for (auto [each, last] = within(span); each != last; ++each) {
        const TextEdit& edit = each->second;
        text.append(Span{copied, edit.span.start}.of(text_)).append(edit.text);
        copied = std::min(edit.span.end, span.end);
    }
    return text.append(Span{copied, span.end}.of(text_));
}

std::vector<TextEdit> Patch::edits() const {
    std::vector<TextEdit> all;
    for (const auto& [key, edit] : edits_) {
        if (edit.text != edit.span.of(text_)) all.push_back(edit);
    }
    return all;
}

Span Patch::next_token(Offset offset) const {
    return graphcal::next_token(text_, offset).span;
}

std::string Patch::line_break_at(Offset offset) const {
    const Offset start = with_blanks({offset, offset}).start;
    if (!starts_line(text_, start)) return " ";
    const std::string_view ending = first_line_end(text_);
    return std::string(ending.empty() ? "\n" : ending).append(Span{start, offset}.of(text_));
}

}  // namespace graphcal
