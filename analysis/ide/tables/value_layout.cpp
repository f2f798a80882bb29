// Lays keyed cells out as a table, a map or a declaration, the way aligning and formatting would.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <unordered_map>

#include "analysis/ide/tables/editing/list_text.hpp"
#include "analysis/ide/tables/editing/rearrange.hpp"
#include "analysis/ide/tables/editing/values.hpp"

namespace graphcal::ide::tables {
namespace {

constexpr const char* uneven_cells = "a cell is missing, or is given twice";

/// Numbers labels in the order in which they are first seen.
struct FirstSeen {
    size_t number(const std::string& label) {
        const auto [found, added] = numbers.emplace(label, labels.size());
        if (added) labels.push_back(label);
        return found->second;
    }

    std::vector<std::string> labels;
    std::unordered_map<std::string, size_t> numbers;
};

struct PlacedSection {
    std::string slice;
    std::vector<std::string> heading;
    FirstSeen rows;
    FirstSeen columns;
    /// By row, slot and column.
    std::map<std::tuple<size_t, size_t, size_t>, const KeyedCell*> cells;
};

std::string with_margin(std::string text, const Indentation& indentation) {
    if (text.find('"') != std::string::npos) return text;
    for (size_t at = 0; (at = text.find('\n', at)) != std::string::npos;) {
        if (text[++at] != '\n' && text[at] != '\r') text.insert(at, indentation.margin);
    }
    return text;
}

std::string qualified_key(const Collection& source, std::span<const WrittenAxis> axes,
                          const KeyedCell& cell) {
    std::vector<std::string> labels;
    for (const WrittenAxis& axis : axes) labels.push_back(source.qualified(axis, cell.key[labels.size()]));
    return fmt::format("{}", fmt::join(labels, ", "));
}

void place_line(Line& line, const Comments& comments, const Indentation& indentation) {
    line.space = indentation.line_break();
    line.above = comment_lines(comments.above, indentation);
    line.remark = {comments.remark, " "};
}

EditableList braces(std::span<const KeyedValue> values, const Indentation& indentation) {
    EditableList body{
        .opening = {"{"}, .closing = {"}", indentation.line_break()}, .indentation = indentation.deeper()};
    for (const KeyedValue& value : values) {
        for (const std::string& comment : value.ending)
            body.closing.space.append(indentation.step).append(comment).append(indentation.line_break());
    }
    return body;
}

class TableLayout {
public:
    TableLayout(std::span<const KeyedValue> values, const Collection& source)
        : values_(values), source_(source) {
        size_t rank = values[0].axes.size();
        for (const KeyedValue& value : values) rank = std::min(rank, value.axes.size());
        shared_ = std::span(values[0].axes).first(values.size() == 1 && rank > 1 ? rank - 1 : rank);
        for (size_t slot = 0; slot < values.size(); ++slot) {
            for (const KeyedCell& cell : values[slot].cells) place(cell, slot);
        }
    }

    std::string text(const Indentation& indentation) const {
        EditableList body = braces(values_, indentation);
        for (const PlacedSection& section : sections_) {
            Block& block = body.blocks.emplace_back(lines(section, body.indentation));
            block.first().above.insert(0, comment_lines(section.heading, body.indentation));
            if (&section != sections_.data()) block.first().space.insert(0, indentation.newline);
        }
        return fmt::format("table[{}] {}", brackets(), text_of(body));
    }

private:
    bool has_slots() const { return values_.size() > 1; }
    bool is_wide(size_t slot) const { return values_[slot].axes.size() > shared_.size(); }

    void place(const KeyedCell& cell, size_t slot) {
        if (cell.key.size() != values_[slot].axes.size()) throw Refusal(uneven_cells);
        const std::string slice = qualified_key(source_, shared_.first(shared_.size() - 1), cell);
        const size_t number = slices_.number(slice);
        if (number == sections_.size()) {
            sections_.push_back({slice});
            // Positions that come from `[#1]` lines may be in any order, but as rows they have only one.
            const WrittenAxis& rows = shared_.back();
            for (size_t each = 0; rows.positional && each < rows.size(); ++each)
                sections_.back().rows.number(rows.label(each));
        }
        PlacedSection& section = sections_[number];
        section.heading.insert(section.heading.end(), cell.heading.begin(), cell.heading.end());
        const size_t row = section.rows.number(cell.key[shared_.size() - 1]);
        const size_t column = is_wide(slot) ? section.columns.number(cell.key.back()) : 0;
        if (!section.cells.emplace(std::tuple(row, slot, column), &cell).second) throw Refusal(uneven_cells);
    }

    std::string brackets() const {
        std::vector<std::string> axes;
        for (const WrittenAxis& axis : has_slots() ? shared_ : std::span(values_[0].axes))
            axes.push_back(axis.text);
        std::vector<std::string> tuple;
        for (const KeyedValue& value : values_)
            tuple.push_back(is_wide(tuple.size()) ? value.axes.back().text : "_");
        if (has_slots()) axes.push_back(fmt::format("({})", fmt::join(tuple, ", ")));
        return fmt::format("{}", fmt::join(axes, ", "));
    }

    Block lines(const PlacedSection& section, const Indentation& indentation) const {
        std::vector<std::string> header;
        for (size_t slot = 0; slot < values_.size(); ++slot) {
            if (!is_wide(slot)) {
                header.emplace_back("_");
            } else if (section.columns.labels.empty()) {
                throw Refusal(uneven_cells);
            } else {
                header.insert(header.end(), section.columns.labels.begin(), section.columns.labels.end());
            }
        }
        if (section.cells.size() != section.rows.labels.size() * header.size()) throw Refusal(uneven_cells);

        Block block{.header_offset = !has_slots() && shared_.back().positional};
        if (!section.slice.empty()) {
            block.slice = {
                Line::Role::Slice, {{fmt::format("[{}]", section.slice)}}, indentation.line_break()};
        }
        const TableKind kind = has_slots()  ? TableKind::Slots
                               : is_wide(0) ? TableKind::Grid
                                            : TableKind::OneColumn;
        if (has_slots() || (kind == TableKind::Grid && !values_[0].axes.back().positional))
            place_line(block.lines.emplace_back(formatted_header(header)), {}, indentation);
        auto next = section.cells.begin();
        for (const std::string& label : section.rows.labels) {
            std::vector<std::string> cells;
            Comments comments;
            for (; cells.size() < header.size(); ++next) {
                cells.push_back(with_margin(next->second->text, indentation));
                comments.add(next->second->comments);
            }
            block.lines.push_back(
                formatted_row(shared_.back().positional ? "" : label, std::move(cells), kind));
            place_line(block.lines.back(), comments, indentation);
        }
        return block;
    }

    std::span<const KeyedValue> values_;
    const Collection& source_;
    /// Of the slices, and last of the rows.
    std::span<const WrittenAxis> shared_;
    FirstSeen slices_;
    std::vector<PlacedSection> sections_;
};

}  // namespace

std::string table_text(std::span<const KeyedValue> values, const Collection& source,
                       const Indentation& indentation) {
    return TableLayout(values, source).text(indentation);
}

std::string map_text(const KeyedValue& value, const Collection& source, const Indentation& indentation) {
    EditableList map = braces({&value, 1}, indentation);
    map.commas = EditableList::Commas::AfterEach;
    map.blocks.emplace_back();
    for (const KeyedCell& cell : value.cells) {
        const std::string key = qualified_key(source, value.axes, cell);
        Line& entry = map.items().emplace_back();
        entry.words = {{value.axes.size() > 1 ? fmt::format("({})", key) : key},
                       {":"},
                       {with_margin(cell.text, map.indentation), " "},
                       {}};
        place_line(entry, cell.comments, map.indentation);
        entry.above.insert(0, comment_lines(cell.heading, map.indentation));
    }
    return text_of(map);
}

std::string declaration_text(std::span<const KeyedValue> values, const Collection& source,
                             const Indentation& indentation) {
    if (values.size() == 1) {
        const KeyedValue& value = values[0];
        // The comment above a declaration describes it, as the one at the end of a slot did.
        std::vector<std::string> comments = value.comments.above;
        if (!value.comments.remark.empty()) comments.push_back(value.comments.remark);
        return fmt::format("{}{} {}: {} = {};", comment_lines(comments, indentation), value.keywords,
                           value.name, value.type, table_text(values, source, indentation));
    }
    EditableList slots{.closing = {"=", indentation.deeper().line_break()},
                       .commas = EditableList::Commas::Between,
                       .indentation = indentation};
    slots.blocks.emplace_back();
    for (const KeyedValue& value : values) {
        Line& slot = slots.items().emplace_back();
        slot.words = {
            {value.keywords}, {value.name, " ", Align::Left}, {":"}, {value.type, " ", Align::Left}, {}};
        place_line(slot, value.comments, indentation);
    }
    return fmt::format("{} {};", text_of(slots).substr(indentation.line_break().size()),
                       table_text(values, source, indentation.deeper()));
}

}  // namespace graphcal::ide::tables
