#include "analysis/ide/tables/editing/axis_coverage.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "analysis/semantics/resolve/resolver.hpp"
#include "parser/tree/table_view.hpp"

namespace graphcal::ide::tables {
namespace {

/// Turns the labels of rows, columns, sections or entries into a KeySequence.
class KeyReader {
public:
    KeyReader(const Collection& collection, size_t first_axis, size_t end_axis, KeySequence& keys,
              std::vector<AxisCoverage::UnknownLabel>& unknown_labels)
        : first_axis_(first_axis),
          keys_(keys),
          unknown_labels_(unknown_labels),
          next_(end_axis - first_axis) {
        keys.axes.assign(collection.axes.begin() + first_axis, collection.axes.begin() + end_axis);
    }

    void add(std::span<const SyntaxNode> labels, SyntaxNode line) {
        size_t place = labels.size() == keys_.axes.size() ? 0 : KeySequence::unknown;
        for (size_t along = 0; labels.size() == keys_.axes.size() && along < labels.size(); ++along) {
            const size_t position = find(labels[along], along, line);
            place = place == KeySequence::unknown || position == KeySequence::unknown
                        ? KeySequence::unknown
                        : place * keys_.axes[along].size() + position;
        }
        keys_.places.push_back(place);
    }

private:
    size_t find(SyntaxNode label, size_t along, SyntaxNode line) {
        const WrittenAxis& axis = keys_.axes[along];
        if (!axis.data || axis.positional != label.is(Syntax::Position)) return KeySequence::unknown;
        if (axis.positional) {
            const std::string_view digits = label.part(0).text();
            size_t position = KeySequence::unknown;
            std::from_chars(digits.data(), digits.data() + digits.size(), position);
            return position < axis.size() ? position : KeySequence::unknown;
        }
        size_t& next = next_[along];
        // Most are in order, and then need not be looked up.
        if (next < axis.size() && axis.data->labels[next] == label.text()) return next++;
        const auto found = axis.data->positions.find(Name(label.text()));
        if (found != axis.data->positions.end()) return (next = found->second + 1) - 1;
        if (label.is(Syntax::Identifier))
            unknown_labels_.push_back(
                {label, line, first_axis_ + along, next_.size() == 1 ? next : axis.size()});
        return KeySequence::unknown;
    }

    size_t first_axis_;
    KeySequence& keys_;
    std::vector<AxisCoverage::UnknownLabel>& unknown_labels_;
    /// Along each axis, the position after the last one found.
    std::vector<size_t> next_;
};

void read_columns(const Collection& table, SyntaxNode header, AxisCoverage::Section& section,
                  AxisCoverage& coverage) {
    const size_t slots = table.slots.size();
    if (header) section.width = header.part_count();
    if (slots > 0 && (section.width < slots || (!table.wide && section.width > slots)))
        coverage.slots_fit = false;
    if (!table.has_column_axis || !coverage.slots_fit) return;
    KeyReader reader(table, table.axes.size() - 1, table.axes.size(), section.columns,
                     coverage.unknown_labels);
    if (!header) {
        section.columns.places = kept_order(section.width = table.axes.back().size());
        return;
    }
    section.first_column = table.wide.value_or(0);
    const size_t end = table.wide ? table.first_column(*table.wide + 1, section.width) : section.width;
    size_t column = 0;
    for (const SyntaxNode cell : header.parts()) {
        const bool labelled = column >= section.first_column && column < end;
        if (labelled == cell.is(Syntax::Placeholder)) coverage.slots_fit = false;
        if (labelled) reader.add(labels_in(cell), header);
        ++column;
    }
}

void read_rows(const Collection& table, const std::vector<SyntaxNode>& rows, AxisCoverage::Section& section,
               AxisCoverage& coverage) {
    KeyReader reader(table, table.row_axis(), table.row_axis() + 1, section.rows, coverage.unknown_labels);
    section.rows.places.reserve(rows.size());
    for (const SyntaxNode row : rows) {
        size_t cells = 0;
        for (const SyntaxNode part : row.parts()) {
            if (part.is(Syntax::RowLabel)) {
                reader.add(std::array{part.part(0)}, row);
            } else {
                ++cells;
            }
        }
        section.has_short_rows = section.has_short_rows || cells < section.width;
        section.has_long_rows = section.has_long_rows || (cells > section.width && section.width > 0);
    }
    if (section.rows.axes[0].positional) section.rows.places = kept_order(rows.size());
}

}  // namespace

bool everything(const WrittenAxis& /*axis*/, size_t /*position*/) {
    return true;
}

size_t KeySequence::full_size() const {
    size_t size = 1;
    for (const WrittenAxis& axis : axes) size = size * axis.size() > most_elements ? 0 : size * axis.size();
    return size;
}

std::vector<size_t> KeySequence::key(size_t place) const {
    std::vector<size_t> positions(axes.size());
    for (size_t along = axes.size(); along-- > 0; place /= axes[along].size())
        positions[along] = place % axes[along].size();
    return positions;
}

bool KeySequence::in_order() const {
    size_t last = 0;
    return std::all_of(places.begin(), places.end(),
                       [&](size_t place) { return place == unknown || std::exchange(last, place) <= place; });
}

Order KeySequence::sorted() const {
    Order order = kept_order(places.size());
    std::stable_sort(order.begin(), order.end(), [&](size_t a, size_t b) { return places[a] < places[b]; });
    return order;
}

std::vector<size_t> KeySequence::missing(const Wanted& wanted) const {
    std::vector<bool> taken(axes.empty() ? 0 : full_size());
    for (const size_t place : places) {
        if (place < taken.size()) taken[place] = true;
    }
    std::vector<size_t> found;
    for (size_t place = 0; place < taken.size(); ++place) {
        if (taken[place]) continue;
        const std::vector<size_t> positions = key(place);
        size_t along = 0;
        while (along < axes.size() && !wanted(axes[along], positions[along])) ++along;
        if (along < axes.size()) found.push_back(place);
    }
    return found;
}

Order KeySequence::filled(const std::vector<size_t>& missing) const {
    const Order by_place = sorted();
    // Under 0 stands what goes first, and under n + 1 what goes after the nth.
    std::vector<Order> after(places.size() + 1);
    size_t passed = 0;
    for (size_t each = 0; each < missing.size(); ++each) {
        while (passed < by_place.size() && places[by_place[passed]] < missing[each]) ++passed;
        after[passed == 0 ? 0 : by_place[passed - 1] + 1].push_back(places.size() + each);
    }
    Order order = after[0];
    for (size_t number = 0; number < places.size(); ++number) {
        order.push_back(number);
        order.insert(order.end(), after[number + 1].begin(), after[number + 1].end());
    }
    return order;
}

AxisCoverage::AxisCoverage(const Collection& collection) {
    KeyReader reader(collection, 0, collection.is_table() ? collection.row_axis() : collection.axes.size(),
                     outer, unknown_labels);
    if (!collection.is_table()) {
        for (const SyntaxNode part : collection.node.parts()) {
            if (part.is(Syntax::MapEntry) || part.is(Syntax::MatchArm))
                reader.add(labels_in(part.part(0)), part);
        }
        return;
    }
    const TableView view(collection.node);
    size_t plain = 0;
    for (const SyntaxNode entry : view.slots.parts()) plain += entry.is(Syntax::Placeholder) ? 1 : 0;
    slots_fit = view.slots.part_count() == collection.slots.size() && plain + 1 >= collection.slots.size();
    for (const TableView::Section& written : view.sections) {
        reader.add(written.slice ? labels_in(written.slice) : std::vector<SyntaxNode>(), written.slice);
        Section& section = sections.emplace_back();
        read_columns(collection, written.header, section, *this);
        read_rows(collection, written.rows, section, *this);
    }
}

}  // namespace graphcal::ide::tables
