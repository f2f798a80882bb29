#include "analysis/ide/tables/filling.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/ide/tables/editing/columns.hpp"

namespace graphcal::ide::tables {
namespace {

/// More than anyone would fill in, and enough to stall an editor.
constexpr size_t most_new_cells = 200'000;

class Filler {
public:
    Filler(const Collection& collection, EditableList& list, const Wanted& wanted)
        : collection_(collection), list_(list), wanted_(wanted) {
        for (size_t slot = 0; slot < std::max<size_t>(collection.slots.size(), 1); ++slot)
            placeholders_.push_back(collection.placeholder(slot));
    }

    void entries(const KeySequence& keys) {
        const std::vector<size_t> missing = keys.missing(wanted_);
        count_cells(missing.size());
        std::vector<Line> added(missing.size(), line_like(list_.items().back()));
        for (size_t each = 0; each < missing.size(); ++each) {
            const std::string labels = key_text(keys, missing[each]);
            added[each].words[0].text = keys.axes.size() > 1 ? fmt::format("({})", labels) : labels;
            set_cells(added[each], {placeholders_[0]});
        }
        arrange_lines(list_.blocks[0], keys.filled(missing), std::move(added), list_.indentation);
    }

    void table(const AxisCoverage& coverage) {
        for (size_t each = 0; each < coverage.sections.size(); ++each) {
            const size_t width = columns(list_.blocks[each], coverage.sections[each]);
            rows(list_.blocks[each], coverage.sections[each].rows, width, wanted_);
        }
        const bool is_empty = coverage.sections.empty();
        const std::vector<size_t> missing = is_empty && coverage.outer.axes.empty()
                                                ? std::vector<size_t>{0}
                                                : coverage.outer.missing(wanted_);
        const bool all_known = std::all_of(collection_.axes.begin(), collection_.axes.end(),
                                           [](const WrittenAxis& axis) { return axis.size() > 0; });
        if (missing.empty() || !all_known) return;
        std::vector<Block> added;
        added.reserve(missing.size());
        for (const size_t place : missing) added.push_back(section(coverage.outer, place));
        arrange_blocks(list_, coverage.outer.filled(missing), std::move(added));
    }

private:
    void count_cells(size_t count) {
        if ((new_cells_ += count) > most_new_cells)
            throw Refusal(fmt::format("this would add more than {} cells", most_new_cells));
    }

    std::string key_text(const KeySequence& keys, size_t place) const {
        std::vector<std::string> labels;
        for (const size_t position : keys.key(place)) {
            const WrittenAxis& axis = keys.axes[labels.size()];
            labels.push_back(collection_.qualified(axis, axis.label(position)));
        }
        return fmt::format("{}", fmt::join(labels, ", "));
    }

    std::vector<std::string> blank_cells(size_t width) const {
        if (collection_.slots.empty()) return {width, placeholders_[0]};
        std::vector<std::string> cells;
        for (size_t slot = 0; slot < placeholders_.size(); ++slot)
            cells.resize(collection_.first_column(slot + 1, width), placeholders_[slot]);
        return cells;
    }

    static void set_cells(Line& line, const std::vector<std::string>& cells) {
        for (size_t column = 0; column < cells.size(); ++column) line.cell(column).text = cells[column];
    }

    // A row that is short lacks the cells under new labels, if that accounts for it, and otherwise its last.
    void complete(Line& row, const AxisCoverage::Section& section) const {
        const size_t count = row.cell_count();
        std::vector<size_t> gaps;
        for (size_t each = 0; each < section.columns.places.size(); ++each) {
            const size_t place = section.columns.places[each];
            if (place == KeySequence::unknown || wanted_(section.columns.axes[0], place))
                gaps.push_back(section.first_column + each);
        }
        if (count + gaps.size() != section.width) {
            gaps = kept_order(section.width);
            gaps.erase(gaps.begin(), gaps.begin() + count);
        }
        const std::vector<std::string> blanks = blank_cells(section.width);
        Order order = kept_order(count);
        for (const size_t column : gaps) order.insert(order.begin() + column, count + column);
        arrange_cells(row, order, blanks, list_.indentation);
    }

    // Adds the missing columns, and returns how many columns there are afterwards.
    size_t columns(Block& block, const AxisCoverage::Section& section) {
        const std::vector<size_t> missing = section.columns.missing(wanted_);
        count_cells(missing.size() * block.lines.size());
        const size_t count = section.columns.places.size();
        Order order = kept_order(section.first_column);
        for (const size_t number : section.columns.filled(missing))
            order.push_back(number < count ? section.first_column + number : section.width + number - count);
        for (size_t column = section.first_column + count; column < section.width; ++column)
            order.push_back(column);

        std::vector<std::string> labels;
        labels.reserve(missing.size());
        for (const size_t place : missing) labels.push_back(section.columns.axes[0].label(place));
        const std::vector<std::string> blanks(missing.size(), placeholders_[collection_.wide.value_or(0)]);
        for (Line& line : block.lines) {
            if (line.cell_count() < section.width) {
                count_cells(section.width - line.cell_count());
                complete(line, section);
            }
            // A row that is too long is taken to have its new cells already.
            if (!missing.empty() && line.cell_count() == section.width)
                arrange_cells(line, order, line.role == Line::Role::Header ? labels : blanks,
                              list_.indentation);
        }
        return section.width + missing.size();
    }

    TableKind table_kind() const {
        if (!collection_.slots.empty()) return TableKind::Slots;
        return collection_.has_column_axis ? TableKind::Grid : TableKind::OneColumn;
    }

    void rows(Block& block, const KeySequence& keys, size_t width, const Wanted& wanted) {
        const std::vector<size_t> missing = keys.missing(wanted);
        if (missing.empty() || width == 0) return;
        count_cells(missing.size() * width);
        const bool labelled = !keys.axes[0].positional;
        const Line* model = nullptr;
        for (const Line& line : block.lines) {
            if (line.role != Line::Role::Item || line.cell_count() != width) continue;
            // The best model is one that is in line with the others.
            if (model == nullptr || line.cell(0).align != Align::AsTyped) model = &line;
        }
        if (model == nullptr && block.has_header()) block.lines[0].words[1] = {":", "", Align::Left};
        Line blank = model != nullptr ? line_like(*model)
                                      : formatted_row(labelled ? "_" : "", blank_cells(width), table_kind());
        set_cells(blank, blank_cells(width));
        if (model != nullptr) make_room(block, blank);
        std::vector<Line> added(missing.size(), blank);
        for (size_t each = 0; labelled && each < missing.size(); ++each)
            added[each].words[0].text = keys.axes[0].label(missing[each]);
        arrange_lines(block, keys.filled(missing), std::move(added), list_.indentation);
    }

    Block fresh_section() {
        Block block{.header_offset =
                        collection_.slots.empty() && collection_.axes[collection_.row_axis()].positional};
        const WrittenAxis& last = collection_.axes.back();
        std::vector<std::string> header(std::max<size_t>(collection_.slots.size(), 1), "_");
        if (collection_.has_column_axis) {
            count_cells(last.size());
            const size_t first = collection_.wide.value_or(0);
            header.insert(header.begin() + first, last.size() - 1, "");
            for (size_t each = 0; each < last.size(); ++each) header[first + each] = last.label(each);
        }
        if (!collection_.slots.empty() || (collection_.has_column_axis && !last.positional)) {
            block.lines.push_back(formatted_header(header));
            block.lines[0].space = list_.indentation.line_break();
        }
        rows(block, KeySequence{{collection_.axes[collection_.row_axis()]}}, header.size(), everything);
        return block;
    }

    // It has the rows and columns of the last one, in the same order and spacing.
    Block section(const KeySequence& keys, size_t place) {
        Block block;
        if (list_.blocks.empty() || list_.blocks.back().lines.empty()) {
            block = fresh_section();
        } else {
            const Block& model = list_.blocks.back();
            block.header_offset = model.header_offset;
            count_cells(model.lines.size() * model.lines[0].cell_count());
            for (const Line& line : model.lines) {
                Line& copy = block.lines.emplace_back(line_like(line));
                if (line.role != Line::Role::Item) continue;
                std::vector<std::string> blanks = blank_cells(model.lines[0].cell_count());
                blanks.resize(copy.cell_count(), placeholders_.back());
                set_cells(copy, blanks);
            }
        }
        if (!keys.axes.empty())
            block.slice = {Line::Role::Slice, {{fmt::format("[{}]", key_text(keys, place))}}};
        return block;
    }

    const Collection& collection_;
    EditableList& list_;
    const Wanted& wanted_;
    std::vector<std::string> placeholders_;
    size_t new_cells_ = 0;
};

}  // namespace

std::vector<std::string_view> lacking(const Collection& collection, const AxisCoverage& coverage,
                                      const Wanted& wanted) {
    std::vector<std::string_view> parts;
    if (!coverage.slots_fit) return parts;
    const auto any_section_lacks = [&](KeySequence AxisCoverage::Section::*keys) {
        return std::any_of(
            coverage.sections.begin(), coverage.sections.end(),
            [&](const AxisCoverage::Section& each) { return !(each.*keys).missing(wanted).empty(); });
    };
    const bool is_empty = collection.is_table() && coverage.sections.empty();
    if (is_empty ? !KeySequence{{collection.axes[collection.row_axis()]}}.missing(wanted).empty()
                 : any_section_lacks(&AxisCoverage::Section::rows))
        parts.emplace_back("rows");
    if (any_section_lacks(&AxisCoverage::Section::columns)) parts.emplace_back("columns");
    if (!coverage.outer.missing(wanted).empty())
        parts.emplace_back(collection.is_table() ? "sections" : "entries");
    return parts;
}

void fill(Editor& editor, const Collection& collection, const Wanted& wanted) {
    const AxisCoverage coverage(collection);
    if (!coverage.slots_fit) return;
    EditableList list = editor.read(collection.piece, collection.node);
    const bool was_empty = list.blocks.empty();
    Filler filler(collection, list, wanted);
    collection.is_table() ? filler.table(coverage) : filler.entries(coverage.outer);
    if (was_empty && !list.blocks.empty() && !breaks_line(list.closing.space))
        list.closing.space = editor.indentation(list.span.start).line_break();
    editor.write(list);
}

}  // namespace graphcal::ide::tables
