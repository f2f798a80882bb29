#include "server/cli/output/text_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "parser/text/display_width.hpp"

namespace graphcal::cli {
namespace {

constexpr size_t column_gap = 2;

struct PlacedColumn {
    const TextColumn* column = nullptr;
    size_t width = 0;
};
using PlacedColumns = std::vector<PlacedColumn>;

std::string padded_to(const std::string& text, size_t width, TextColumn::Alignment alignment) {
    const std::string spaces(width - std::min(width, display_width(text)), ' ');
    return alignment == TextColumn::Alignment::Left ? text + spaces : spaces + text;
}

size_t natural_width(const TextColumn& column) {
    size_t width = display_width(column.heading);
    for (const std::string& cell : column.cells) width = std::max(width, display_width(cell));
    return width;
}

size_t total_width(std::span<const PlacedColumn> columns) {
    size_t width = 0;
    for (const PlacedColumn& placed : columns) width += placed.width + (width > 0 ? column_gap : 0);
    return width;
}

// The columns from `first` on that share its group; only that one if it has none.
std::span<PlacedColumn> group_at(PlacedColumns& columns, size_t first) {
    const std::string& group = columns[first].column->group;
    size_t end = first + 1;
    while (!group.empty() && end < columns.size() && columns[end].column->group == group) ++end;
    return std::span(columns).subspan(first, end - first);
}

// Makes room for the names of the groups, as far as each may be `most` wide.
PlacedColumns with_room_for_groups(PlacedColumns columns, size_t most) {
    for (size_t first = 0; first < columns.size();) {
        const std::span<PlacedColumn> group = group_at(columns, first);
        const size_t wanted = std::min(most, display_width(group[0].column->group));
        group.back().width += wanted - std::min(wanted, total_width(group));
        first += group.size();
    }
    return columns;
}

/// One cell of a row, which may take several lines.
struct RowCell {
    std::string_view text;
    size_t width = 0;
    TextColumn::Alignment alignment = TextColumn::Alignment::Left;
};

void append_row(std::string& text, const std::vector<RowCell>& cells) {
    std::vector<std::vector<std::string>> lines;
    size_t height = 0;
    for (const RowCell& cell : cells)
        height = std::max(height, lines.emplace_back(wrapped_lines(cell.text, cell.width)).size());
    for (size_t line = 0; line < height; ++line) {
        for (size_t each = 0; each < cells.size(); ++each) {
            text += padded_to(line < lines[each].size() ? lines[each][line] : "", cells[each].width,
                              cells[each].alignment);
            text.append(column_gap, ' ');
        }
        text.erase(text.find_last_not_of(' ') + 1).push_back('\n');
    }
}

void append_part(std::string& text, PlacedColumns columns) {
    std::vector<RowCell> row;
    for (size_t first = 0; first < columns.size(); first += group_at(columns, first).size())
        row.push_back({columns[first].column->group, total_width(group_at(columns, first))});
    append_row(text, row);
    const auto append = [&](const auto& text_of) {
        row.clear();
        for (const auto& [column, width] : columns)
            row.push_back({text_of(*column), width, column->alignment});
        append_row(text, row);
    };
    append([](const TextColumn& column) { return std::string_view(column.heading); });
    // One rule runs under all the columns of a group.
    for (size_t first = 0; first < columns.size(); first += group_at(columns, first).size())
        text += fmt::format("{:{}}{:─<{}}", "", first > 0 ? column_gap : 0, "",
                            total_width(group_at(columns, first)));
    text += '\n';
    for (size_t each = 0; each < columns[0].column->cells.size(); ++each)
        append([&](const TextColumn& column) { return std::string_view(column.cells[each]); });
}

}  // namespace

std::vector<std::string> wrapped_lines(std::string_view text, size_t width) {
    std::vector<std::string> lines;
    while (!text.empty()) {
        size_t end = 0;
        for (size_t used = 0; end < text.size();) {
            const Glyph glyph = first_glyph(text.substr(end));
            used += glyph.cells;
            if (used > width && end > 0) break;
            end += glyph.bytes;
        }
        if (end < text.size()) {
            const size_t comma = text.rfind(", ", end - 1);
            const size_t space = text.rfind(' ', end);
            if (comma != std::string_view::npos && comma >= end / 3) {
                end = comma + 1;
            } else if (space != std::string_view::npos && space > 0) {
                end = space;
            }
        }
        lines.emplace_back(text.substr(0, end));
        text.remove_prefix(std::min(text.size(), text.find_first_not_of(' ', end)));
    }
    return lines;
}

std::string hanging_text(std::string_view start, std::string_view text, size_t width) {
    constexpr size_t small_indent = 4;
    std::string result(start);
    size_t indent = display_width(start);
    if (indent + display_width(text) > width && indent > width * 2 / 3) {
        result.clear();
        for (const std::string& line : wrapped_lines(start.substr(0, start.find_last_not_of(' ') + 1), width))
            result += line + "\n";
        indent = small_indent;
        result.append(indent, ' ');
    }
    for (const std::string& line : wrapped_lines(text, width - std::min(width, indent)))
        result.append(line).append("\n").append(indent, ' ');
    result.erase(result.find_last_not_of(" \n") + 1);
    return result + "\n";
}

std::string table_text(const std::vector<TextColumn>& keys, const std::vector<TextColumn>& columns,
                       size_t width) {
    PlacedColumns placed_keys;
    for (const TextColumn& key : keys) placed_keys.push_back({&key, natural_width(key)});
    size_t widest = 0;
    PlacedColumns rest;
    for (const TextColumn& column : columns)
        widest = std::max(widest, rest.emplace_back(PlacedColumn{&column, natural_width(column)}).width);
    // Long labels are broken only where they would leave the values too little room.
    while (total_width(placed_keys) + column_gap + std::min(widest, width / 2) > width) {
        size_t& longest =
            std::max_element(placed_keys.begin(), placed_keys.end(), [](const auto& a, const auto& b) {
                return a.width < b.width;
            })->width;
        if (longest <= 1) break;
        --longest;
    }
    const size_t room = std::max<size_t>(1, width - std::min(width, total_width(placed_keys) + column_gap));
    for (PlacedColumn& placed : rest) placed.width = std::min(placed.width, room);

    std::string text;
    for (size_t first = 0; first < rest.size();) {
        PlacedColumns part;
        const auto fits_with = [&](std::span<const PlacedColumn> more) {
            PlacedColumns longer = part;
            longer.insert(longer.end(), more.begin(), more.end());
            return total_width(with_room_for_groups(std::move(longer), room)) <= room;
        };
        for (; first < rest.size() && (part.empty() || fits_with({&rest[first], 1})); ++first) {
            // A group that can stay together does.
            const bool starts_group = !part.empty() && part.back().column->group != rest[first].column->group;
            if (starts_group && total_width(group_at(rest, first)) <= room &&
                !fits_with(group_at(rest, first)))
                break;
            part.push_back(rest[first]);
        }
        part = with_room_for_groups(std::move(part), room);
        part.insert(part.begin(), placed_keys.begin(), placed_keys.end());
        if (!text.empty()) text += '\n';
        append_part(text, std::move(part));
    }
    return text;
}

}  // namespace graphcal::cli
