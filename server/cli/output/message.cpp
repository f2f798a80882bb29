#include "server/cli/output/message.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <tuple>

#include "parser/text/display_width.hpp"
#include "server/cli/output/terminal.hpp"

namespace graphcal::cli {
namespace {

constexpr size_t tab_cells = 4;
constexpr std::string_view bold_style = "1";
constexpr std::string_view margin_style = "1;34";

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

/// An underline, in screen cells.
struct Mark {
    size_t start = 0;
    size_t end = 0;
    bool is_main = false;
    std::string label;
};

class MessageWriter {
public:
    MessageWriter(const Message& message, Colour colour) : message_(message), colour_(colour) {}

    std::string write() {
        const std::string code = message_.code.empty() ? "" : fmt::format("[{}]", message_.code);
        out_ = paint(level_.colour, fmt::format("{}{}", level_.name, code)) +
               paint(bold_style, ": " + printable(message_.message)) + "\n";
        std::vector<const MessagePlace*> places;
        for (const MessagePlace& place : message_.places) {
            if (place.start.line == 0) continue;
            places.push_back(&place);
            gutter_ = std::max(gutter_, std::to_string(place.start.line).size());
        }
        main_ = places.empty() ? nullptr : places.front();
        for (auto file = places.begin(); file != places.end();) {
            const std::string& path = (*file)->path;
            const auto end = std::stable_partition(
                file, places.end(), [&](const MessagePlace* each) { return each->path == path; });
            write_file({file, end});
            file = end;
        }
        if (!message_.help.empty())
            out_ += fmt::format("{} {}: {}\n", margin("", " ="), paint(bold_style, "help"),
                                printable(message_.help));
        return places.empty() ? out_ : out_ + "\n";
    }

private:
    std::string paint(std::string_view style, const std::string& text) const {
        return colour_ == Colour::On ? fmt::format("\x1b[{}m{}\x1b[0m", style, text) : text;
    }
    std::string paint(const Mark& mark, const std::string& text) const {
        return paint(mark.is_main ? level_.colour : margin_style, text);
    }
    std::string margin(const std::string& number, std::string_view sign) const {
        return paint(margin_style, fmt::format("{:>{}}{}", number, gutter_, sign));
    }

    void write_file(std::span<const MessagePlace*> places) {
        const MessagePlace& first = *places.front();
        out_ += fmt::format("{} {}:{}:{}\n{}\n", margin("", &first == main_ ? "-->" : ":::"),
                            printable(first.path), first.start.line, first.start.column, margin("", " |"));
        std::stable_sort(places.begin(), places.end(), [](const MessagePlace* a, const MessagePlace* b) {
            return std::tie(a->start.line, a->start.column) < std::tie(b->start.line, b->start.column);
        });
        for (auto line = places.begin(); line != places.end();) {
            const size_t number = (*line)->start.line;
            if (line != places.begin() && line[-1]->start.line + 1 < number)
                out_ += paint(margin_style, "...") + "\n";
            const auto end = std::find_if(
                line, places.end(), [&](const MessagePlace* each) { return each->start.line != number; });
            write_line({line, end});
            line = end;
        }
    }

    // The windows on a long line are joined, with dots for what lies between them.
    void write_line(std::span<const MessagePlace* const> places) {
        std::string text;
        Offset shown_end = 0;
        std::vector<Mark> marks;
        for (const MessagePlace* place : places) {
            const auto& [part, shown, marked, line_size] = place->excerpt;
            if (shown.start > shown_end) text += "...";
            if (shown.end > shown_end) text += part.substr(std::max(shown_end, shown.start) - shown.start);
            shown_end = std::max(shown_end, shown.end);
            const auto cells_before = [&](Offset offset) {
                return display_width(
                    printable(std::string_view(text).substr(0, text.size() - (shown_end - offset))));
            };
            const size_t start = cells_before(marked.start);
            marks.push_back({start, std::max(start + 1, cells_before(marked.end)), place == main_,
                             printable(place->label)});
        }
        if (shown_end < places.front()->excerpt.line_size) text += "...";
        out_ +=
            fmt::format("{} {}\n", margin(std::to_string(places.front()->start.line), " |"), printable(text));
        write_marks(std::move(marks));
    }

    std::string underlines(const std::vector<Mark>& marks) const {
        std::string cells;
        for (const Mark& mark : marks) {
            cells.resize(std::max(cells.size(), mark.end), ' ');
            for (size_t cell = mark.start; cell < mark.end; ++cell)
                cells[cell] = mark.is_main || cells[cell] == '^' ? '^' : '-';
        }
        std::string line;
        for (size_t at = 0, end = 0; at < cells.size(); at = end) {
            end = std::min(cells.find_first_not_of(cells[at], at), cells.size());
            const std::string run = cells.substr(at, end - at);
            line += cells[at] == ' ' ? run : paint({.is_main = cells[at] == '^'}, run);
        }
        return line;
    }

    // The last label follows its underline, if nothing else does. The others hang below theirs.
    void write_marks(std::vector<Mark> marks) {
        std::string line = underlines(marks);
        const size_t end = std::ranges::max(marks, {}, &Mark::end).end;
        std::erase_if(marks, [](const Mark& mark) { return mark.label.empty(); });
        if (!marks.empty() && marks.back().end == end) {
            line += " " + paint(marks.back(), marks.back().label);
            marks.pop_back();
        }
        out_ += fmt::format("{} {}\n", margin("", " |"), line);
        for (; !marks.empty(); marks.pop_back()) {
            line.clear();
            size_t cell = 0;
            for (const Mark& mark : marks) {
                if (&mark != &marks.back() && (mark.start < cell || mark.start == marks.back().start))
                    continue;
                line += std::string(mark.start - cell, ' ') +
                        paint(mark, &mark == &marks.back() ? mark.label : "|");
                cell = mark.start + 1;
            }
            out_ += fmt::format("{} {}\n", margin("", " |"), line);
        }
    }

    const Message& message_;
    Colour colour_;
    LevelStyle level_ = style_of(message_.level);
    const MessagePlace* main_ = nullptr;
    size_t gutter_ = 1;
    std::string out_;
};

}  // namespace

std::string_view level_name(MessageLevel level) {
    return style_of(level).name;
}

std::string render_message(const Message& message, Colour colour) {
    return MessageWriter(message, colour).write();
}

void print_message(const Message& message) {
    write_error(render_message(message, colour_for(stderr)));
}

void print_error(std::string_view message) {
    print_message({.message = std::string(message)});
}

}  // namespace graphcal::cli
