#include "server/lsp/protocol/positions.hpp"

#include <fmt/compile.h>

#include <algorithm>
#include <array>

#include "parser/text/utf8.hpp"

namespace graphcal::lsp {
namespace {

struct Width {
    Offset bytes;
    size_t units;
};

Width first_width(std::string_view text, Encoding encoding) {
    const Utf8Character character = character_at(text, 0);
    return {character.size, encoding == Encoding::Utf8 ? character.size : character.utf16_units()};
}

std::uint32_t count(const Json& position, std::string_view key) {
    const std::int64_t number = position[key].integer();
    if (number < 0) throw rpc::Error(rpc::ErrorCode::InvalidParams, fmt::format("`{}` is negative", key));
    return std::min<std::int64_t>(number, UINT32_MAX);
}

}  // namespace

Positions::Positions(const Document& document, Encoding encoding)
    : text_(document.text()), lines_(&document.source.lines()), encoding_(encoding) {
    if (!document.is_parsed()) {
        own_lines_ = std::make_unique<LineIndex>();
        own_lines_->update(text_, {0, 0, static_cast<Offset>(text_.size())});
        lines_ = own_lines_.get();
    }
    if (!document.open && text_.starts_with(byte_order_mark)) first_column_ = byte_order_mark.size();
}

Span Positions::line(std::uint32_t number) const {
    const Span span = lines_->line(text_, number);
    return {std::max(span.start, first_column_), span.end};
}

Offset Positions::offset(const Json& position) const {
    const Span span = line(count(position, "line"));
    size_t remaining = count(position, "character");
    Offset at = span.start;
    while (at < span.end) {
        const Width width = first_width(text_.substr(at), encoding_);
        if (width.units > remaining) break;
        remaining -= width.units;
        at += width.bytes;
    }
    return at;
}

Span Positions::span(const Json& range) const {
    const Offset start = offset(range["start"]);
    const Offset end = offset(range["end"]);
    return {std::min(start, end), std::max(start, end)};
}

std::pair<std::uint32_t, size_t> Positions::line_and_character(Offset offset) const {
    const std::uint32_t number = lines_->line_of(offset);
    const Span span = line(number);
    offset = std::clamp(offset, span.start, span.end);
    if (encoding_ == Encoding::Utf8) return {number, offset - span.start};
    Offset& at = counted_.first;
    size_t& character = counted_.second;
    // Ranges often start a little before the last one ended, and on a long line counting afresh would be
    // quadratic.
    while (at <= span.end && at > offset && static_cast<unsigned char>(text_[at - 1]) < 0x80 &&
           character > 0) {
        --at;
        --character;
    }
    if (at < span.start || at > offset) counted_ = {span.start, 0};
    while (at < offset) {
        const Width width = first_width(text_.substr(at), encoding_);
        at += width.bytes;
        character += width.units;
    }
    return {number, character};
}

JsonText Positions::position(Offset offset) const {
    const auto [line, character] = line_and_character(offset);
    std::array<char, 64> json{};
    char* end = fmt::format_to(json.data(), FMT_COMPILE(R"({{"line":{},"character":{}}})"), line, character);
    return JsonText::verbatim({json.data(), end});
}

JsonText Positions::range(Span span) const {
    return object({{"start", position(span.start)}, {"end", position(span.end)}});
}

JsonText Positions::edits(const std::vector<TextEdit>& edits) const {
    return array_of(edits, [&](const TextEdit& edit) {
        return object({{"range", range(edit.span)}, {"newText", edit.text}});
    });
}

}  // namespace graphcal::lsp
