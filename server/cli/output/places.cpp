#include "server/cli/output/places.hpp"

#include <algorithm>

#include "parser/spacing.hpp"
#include "parser/text/utf8.hpp"

namespace graphcal::cli {
namespace {

/// A longer line is shown through a window of this many bytes.
constexpr Offset window = 140;
constexpr Offset window_lead = 50;
constexpr Offset counted_block = 256;

Span line_around(const SourceFile& file, Offset offset) {
    return {line_start(file, offset), file.line(file.lines().line_of(offset)).end};
}

Excerpt excerpt_of(const SourceFile& file, Span span) {
    const std::string_view text = file.text();
    const Span line = line_around(file, span.start);
    const Offset start = std::clamp(span.start, line.start, line.end);

    Span shown = line;
    if (line.size() > window) {
        shown.start = std::min(start - std::min(window_lead, start - line.start), line.end - window);
        shown.end = shown.start + window;
        while (shown.start > line.start && is_continuation_byte(text[shown.start])) --shown.start;
        while (shown.end < line.end && is_continuation_byte(text[shown.end])) ++shown.end;
    }
    return {std::string(shown.of(text)), shown.shifted(-line.start),
            Span{start, std::clamp(span.end, start, shown.end)}.shifted(-line.start), line.size()};
}

}  // namespace

size_t PlaceFinder::characters_in(Span span) {
    bytes_counted_ += span.size();
    return character_count(span.of(file_.text()));
}

size_t PlaceFinder::characters_before(Offset offset) {
    const Offset block = offset / counted_block;
    for (auto next = static_cast<Offset>(before_block_.size()); next <= block; ++next)
        before_block_.push_back(before_block_.back() +
                                characters_in({(next - 1) * counted_block, next * counted_block}));
    return before_block_[block] + characters_in({block * counted_block, offset});
}

LineAndColumn PlaceFinder::line_and_column(Offset offset) {
    const Span line = line_around(file_, offset);
    const Span before{line.start, std::clamp(offset, line.start, line.end)};
    const size_t characters = before.size() <= counted_block
                                  ? characters_in(before)
                                  : characters_before(before.end) - characters_before(before.start);
    return {file_.lines().line_of(offset) + size_t{1}, characters + 1};
}

MessagePlace PlaceFinder::at(Span span, std::string label) {
    return {path_, line_and_column(span.start), line_and_column(span.end), excerpt_of(file_, span),
            std::move(label)};
}

MessagePlace place_in(std::string path, const SourceFile& file, Span span, std::string label) {
    return PlaceFinder(std::move(path), file).at(span, std::move(label));
}

}  // namespace graphcal::cli
