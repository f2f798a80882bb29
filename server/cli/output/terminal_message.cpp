#include "server/cli/output/terminal_message.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "parser/spacing.hpp"
#include "parser/text/display_width.hpp"
#include "server/cli/output/terminal.hpp"

namespace graphcal::cli {
namespace {

constexpr size_t tab_cells = 4;
/// A longer line is shown through a window of this many bytes.
constexpr Offset window = 140;
constexpr Offset window_lead = 50;

bool continues_character(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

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

struct Excerpt {
    LineAndColumn at;
    std::string text;
    size_t cells_before = 0;
    size_t cells_marked = 0;
};

Excerpt excerpt_of(const MessagePlace& place) {
    const std::string_view text = place.file->text();
    const Span line = line_around(*place.file, place.span.start);
    const Offset start = std::clamp(place.span.start, line.start, line.end);

    Span shown = line;
    if (line.size() > window) {
        shown.start = std::min(start - std::min(window_lead, start - line.start), line.end - window);
        shown.end = shown.start + window;
        while (shown.start > line.start && continues_character(text[shown.start])) --shown.start;
        while (shown.end < line.end && continues_character(text[shown.end])) ++shown.end;
    }
    const Offset end = std::clamp(place.span.end, start, shown.end);
    const std::string before =
        (shown.start > line.start ? "..." : "") + printable(Span{shown.start, start}.of(text));
    const std::string marked = printable(Span{start, end}.of(text));
    return {.at = line_and_column(*place.file, start),
            .text = before + marked + printable(Span{end, shown.end}.of(text)) +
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
        case MessageLevel::ExprDiagnostic: return {"note", "1;36"};
        default: return {"error", "1;31"};
    }
}

}  // namespace

std::string_view level_name(MessageLevel level) {
    return style_of(level).name;
}

LineAndColumn line_and_column(const SourceFile& file, Offset offset) {
    const Span line = line_around(file, offset);
    const std::string_view before =
        Span{line.start, std::clamp(offset, line.start, line.end)}.of(file.text());
    return {file.lines().line_of(offset) + size_t{1},
            before.size() - std::count_if(before.begin(), before.end(), continues_character) + 1};
}

std::string render_report(const TerminalMessage& report, bool colour) {
    constexpr std::string_view bold = "1";
    constexpr std::string_view blue = "1;34";
    const auto paint = [colour](std::string_view style, const std::string& text) {
        return colour ? fmt::format("\x1b[{}m{}\x1b[0m", style, text) : text;
    };
    const LevelStyle level = style_of(report.level);
    const std::string code = report.code.empty() ? "" : fmt::format("[{}]", report.code);
    std::string out = paint(level.colour, fmt::format("{}{}", level.name, code)) +
                      paint(bold, ": " + printable(report.message)) + "\n";

    std::vector<MessagePlace> places = report.places;
    std::erase_if(places, [](const MessagePlace& place) { return place.file == nullptr; });
    std::vector<Excerpt> excerpts;
    size_t gutter = 1;
    for (const MessagePlace& place : places) {
        excerpts.push_back(excerpt_of(place));
        gutter = std::max(gutter, std::to_string(excerpts.back().at.line).size());
    }
    const std::string margin(gutter, ' ');
    const std::string bar = paint(blue, margin + " |");
    for (size_t index = 0; index < excerpts.size(); ++index) {
        const MessagePlace& place = places[index];
        const Excerpt& excerpt = excerpts[index];
        const bool main = index == 0;
        std::string underline(excerpt.cells_marked, main ? '^' : '-');
        if (!place.label.empty()) underline += " " + printable(place.label);
        out +=
            fmt::format("{} {}:{}:{}\n{}\n{} {}\n{} {}{}\n", paint(blue, margin + (main ? "-->" : ":::")),
                        printable(place.path), excerpt.at.line, excerpt.at.column, bar,
                        paint(blue, fmt::format("{:>{}} |", excerpt.at.line, gutter)), excerpt.text, bar,
                        std::string(excerpt.cells_before, ' '), paint(main ? level.colour : blue, underline));
    }
    if (!report.help.empty()) {
        out += fmt::format("{} {}: {}\n", paint(blue, margin + " ="), paint(bold, "help"),
                           printable(report.help));
    }
    if (!places.empty()) out += '\n';
    return out;
}

void print_message(const TerminalMessage& report) {
    write_error(render_report(report, wants_colour(stderr)));
}

void print_error(std::string_view message) {
    print_message({.message = std::string(message)});
}

}  // namespace graphcal::cli
