#include "analysis/ide/completion/following_text.hpp"

#include <algorithm>

#include "analysis/semantics/resolve/suggestions.hpp"
#include "parser/text/characters.hpp"

namespace graphcal::ide::completion {
namespace {

// `Part#Radio` has the words `Part` and `Radio`.
bool has_word(std::string_view text, std::string_view word) {
    for (size_t at = text.find(word); at != std::string_view::npos; at = text.find(word, at + 1)) {
        const size_t end = at + word.size();
        if ((at == 0 || !is_name_character(text[at - 1])) &&
            (end == text.size() || !is_name_character(text[end])))
            return true;
    }
    return false;
}

// In `@ma2.0` the `2` reads as part of the name, but belongs to the number.
Offset end_of_name(std::string_view text, Offset cursor) {
    Offset end = cursor;
    while (end < text.size() && is_name_character(text[end])) ++end;
    const std::string_view rest = text.substr(end, 2);
    const bool has_fraction = rest.size() == 2 && rest[0] == '.' && is_digit(rest[1]);
    while (has_fraction && end > cursor && !is_letter(text[end - 1])) --end;
    return end;
}

bool is_misspelling(std::string_view written, std::string_view name) {
    return !nearest_names(Name(written), std::array{Name(name)}).empty();
}

}  // namespace

FollowingText::FollowingText(const Context& context)
    : text_(context.text),
      cursor_(context.cursor),
      name_{context.probe.around().word.start, end_of_name(context.text, context.cursor)} {
    is_inside_name_ = name_.start < cursor_ && cursor_ < name_.end &&
                      std::any_of(context.offers.begin(), context.offers.end(), [&](const Offer& offer) {
                          return offer.kind != Kind::Snippet && has_word(offer.label, name_.of(text_));
                      });
}

bool FollowingText::is_written_already(const Completion& item) const {
    const std::string_view plain = item.text.empty() || item.is_snippet ? item.label : item.text;
    const Offset end = name_.start + plain.size();
    return !is_identifier(plain) && end > name_.end && text_.substr(name_.start).starts_with(plain) &&
           is_name_character(plain.back()) && end_of_name(text_, end) == end;
}

Offset FollowingText::end_of_same_name(const Completion& item) const {
    const std::string_view written = name_.of(text_);
    const std::string_view rest = Span{cursor_, name_.end}.of(text_);
    if (rest.empty()) return cursor_;
    const std::string_view name = item.filter.empty() ? item.label : item.filter;
    // A unit's symbol after the cursor can be the end of any name by chance.
    constexpr size_t shortest_ending = 3;
    const bool is_its_end = rest.size() >= shortest_ending && is_letter(rest[0]) && name_.start < cursor_ &&
                            !is_inside_name_ && (name.ends_with(rest) || is_misspelling(written, name));
    return has_word(item.label, written) || is_its_end ? name_.end : cursor_;
}

std::string_view FollowingText::token_after(Offset end) const {
    const Token next = next_token(text_, end);
    const bool same_line =
        Span{end, next.span.start}.of(text_).find_first_of("\r\n") == std::string_view::npos;
    return same_line ? next.text : std::string_view();
}

bool FollowingText::fit(Completion& item) const {
    if (is_written_already(item)) {
        item.inserted_until = name_.empty() ? next_token(text_, cursor_).span.end : name_.end;
        item.replaced = {name_.start, item.inserted_until};
        item.text = item.replaced.of(text_);
        item.is_snippet = false;
        return item.kind != Kind::Snippet;
    }
    item.inserted_until = end_of_same_name(item);
    item.replaced = {name_.start, is_inside_name_ ? name_.end : item.inserted_until};
    const std::string_view next = token_after(item.replaced.end);
    if (item.kind == Kind::Snippet) {
        // It writes a whole construct, which the rest of the line would repeat.
        if (item.replaced.end > cursor_ || next.find_first_not_of(")]},;") != std::string_view::npos)
            return false;
        if (next == ";" && item.text.ends_with(';')) item.text.pop_back();
        return true;
    }
    if (next.empty()) return true;

    const std::string written = item.text.empty() ? item.label : item.text;
    if (written.starts_with('{')) return next != "{" && next != "}";
    // After the name comes what the item adds to it: `(…)`, `<…>(…)` or `: `.
    const size_t added = written.find(item.label) + item.label.size();
    const bool has_arguments = item.is_snippet && (next == "(" || next == "<");
    if (has_arguments || (written.ends_with(": ") && next == ":")) {
        item.text = written.substr(0, added);
        item.is_snippet = false;
    } else if (written.ends_with(' ') && text_[item.replaced.end] == ' ') {
        item.text.pop_back();
    }
    // Before `#Radio` only the index has a place, and before `/s` only the first unit.
    const Token first = next_token(item.label, item.label.starts_with('@') ? 1 : 0);
    const bool touches = text_.substr(item.replaced.end).starts_with(next);
    const bool goes_on = next.find_first_not_of("#:.*/^") == std::string_view::npos;
    return first.span.end == item.label.size() || !touches || !goes_on || next == ":";
}

}  // namespace graphcal::ide::completion
