#include "server/cli/output/message.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "parser/spacing.hpp"
#include "parser/text/display_width.hpp"
#include "parser/text/utf8.hpp"
#include "server/cli/output/terminal.hpp"

namespace graphcal::cli {
namespace {

constexpr size_t tab_cells = 4;
/// A longer line is shown through a window of this many bytes.
constexpr Offset window = 140;
constexpr Offset window_lead = 50;

std::string printable(std::string_view text) {
    std::string shown;
    while (!text.empty()) {
        const Glyph glyph = first_glyph(text);
        if (text.front() == '\t') {
            shown.append(tab_cells, ' ');
        } else {
            shown += glyph.printable || text.front() == '\n' ? text.substr(0, glyph.bytes) : "\uFFFD";
        }
        text.remove_prefix(glyph.bytes);
    }
    return shown;
}

Span line_around(const SourceFile& file, Offset offset) {
    return {line_start(file, offset), file.line(file.lines().line_of(offset)).end};
}

LineAndColumn line_and_column(const SourceFile& file, Offset offset) {
    const Span line = line_around(file, offset);
    const Span before{line.start, std::clamp(offset, line.start, line.end)};
    return {file.lines().line_of(offset) + size_t{1}, character_count(before.of(file.text())) + 1};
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
    const Offset end = std::clamp(span.end, start, shown.end);
    const std::string before =
        (shown.start > line.start ? "..." : "") + printable(Span{shown.start, start}.of(text));
    const std::string marked = printable(Span{start, end}.of(text));
    return {.text = before + marked + printable(Span{end, shown.end}.of(text)) +
                    (shown.end < line.end ? "..." : ""),
            .cells_before = display_width(before),
            .cells_marked = std::max<size_t>(1, display_width(marked))};
}

struct LevelStyle {
    std::string_view name;
    std::string_view colour;
};

LevelStyle style_of(MessageLevel level) {
    switch (level) {
        case MessageLevel::Warning: return {"warning", "1;33"};
        case MessageLevel::Note: return {"note", "1;36"};
        default: return {"error", "1;31"};
    }
}

}  // namespace

std::string_view level_name(MessageLevel level) {
    return style_of(level).name;
}

MessagePlace place_in(std::string path, const SourceFile& file, Span span, std::string label) {
    return {std::move(path), line_and_column(file, span.start), line_and_column(file, span.end),
            excerpt_of(file, span), std::move(label)};
}

std::string render_message(const Message& message, Colour colour) {
    constexpr std::string_view bold = "1";
    constexpr std::string_view blue = "1;34";
    const auto paint = [colour](std::string_view style, const std::string& text) {
        return colour == Colour::On ? fmt::format("\x1b[{}m{}\x1b[0m", style, text) : text;
    };
    const LevelStyle level = style_of(message.level);
    const std::string code = message.code.empty() ? "" : fmt::format("[{}]", message.code);
    std::string out = paint(level.colour, fmt::format("{}{}", level.name, code)) +
                      paint(bold, ": " + printable(message.message)) + "\n";

    std::vector<MessagePlace> places = message.places;
    std::erase_if(places, [](const MessagePlace& place) { return place.start.line == 0; });
    size_t gutter = 1;
    for (const MessagePlace& place : places)
        gutter = std::max(gutter, std::to_string(place.start.line).size());
    const std::string margin(gutter, ' ');
    const std::string bar = paint(blue, margin + " |");
    for (const MessagePlace& place : places) {
        const Excerpt& excerpt = place.excerpt;
        const bool main = &place == &places.front();
        std::string underline(excerpt.cells_marked, main ? '^' : '-');
        if (!place.label.empty()) underline += " " + printable(place.label);
        out +=
            fmt::format("{} {}:{}:{}\n{}\n{} {}\n{} {}{}\n", paint(blue, margin + (main ? "-->" : ":::")),
                        printable(place.path), place.start.line, place.start.column, bar,
                        paint(blue, fmt::format("{:>{}} |", place.start.line, gutter)), excerpt.text, bar,
                        std::string(excerpt.cells_before, ' '), paint(main ? level.colour : blue, underline));
    }
    if (!message.help.empty()) {
        out += fmt::format("{} {}: {}\n", paint(blue, margin + " ="), paint(bold, "help"),
                           printable(message.help));
    }
    if (!places.empty()) out += '\n';
    return out;
}

void print_message(const Message& message) {
    write_error(render_message(message, colour_for(stderr)));
}

void print_error(std::string_view message) {
    print_message({.message = std::string(message)});
}

}  // namespace graphcal::cli
