#include "analysis/ide/hints/value_hint.hpp"

#include <fmt/format.h>

#include "analysis/ide/hints/alignment.hpp"
#include "parser/text/display_width.hpp"
#include "parser/text/ellipsis.hpp"

namespace graphcal::ide {

std::string lasting_name(Decl& decl) {
    Decl* dag = decl.module().dag();
    return (dag != nullptr ? lasting_name(*dag) + "." : "") + decl.head().name.str();
}

ValueHint::ValueHint(const HintRequest& request, LastValues::Key key, Span subject, HintPlace place,
                     std::string_view title)
    : request_(request),
      key_(std::move(key)),
      subject_(subject.start),
      offset_(place == HintPlace::Inline ? subject.end : line_at(request.file.source(), subject.end).end),
      title_(place == HintPlace::Inline || title.empty()
                 ? ""
                 : cut_to(title, request.settings.width * 3 / 8) + " "),
      room_(request.settings.width - 1 - display_width(title_)) {}

Hint ValueHint::labelled(std::string_view label) const {
    const std::string shown = cut_to(label, room_);
    return {.offset = offset_, .label = title_ + shown, .subject = subject_, .shortened = shown != label};
}

Hint ValueHint::value(std::string text) const {
    Hint hint = labelled("= " + text);
    request_.last.remember(key_, std::move(text), written_);
    return hint;
}

Hint ValueHint::verdict(std::string_view mark, std::string word) const {
    Hint hint = labelled(fmt::format("{} {}", mark, word));
    request_.last.remember(key_, std::move(word), written_);
    return hint;
}

Hint ValueHint::reason(std::string_view text) const {
    request_.last.remember_shown(key_);
    return labelled(text);
}

Hint ValueHint::pending() const {
    const std::string* last = request_.last.find(key_);
    Hint hint = labelled(last != nullptr && !last->empty() ? fmt::format("was {} …", *last) : "= …");
    hint.pending = true;
    return hint;
}

std::optional<Hint> ValueHint::broken() const {
    const std::string* last = request_.last.find(key_);
    if (last == nullptr) return std::nullopt;
    return reason(last->empty() ? "= ?" : "was " + *last);
}

bool ValueHint::is_being_typed(Offset end) {
    written_ = LastValues::Written::Literal;
    const SourceFile& source = request_.file.source();
    return request_.last.is_being_typed(key_, line_at(source, end).of(source.text()), source.revision());
}

}  // namespace graphcal::ide
