#include "analysis/worksheet/layout.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "analysis/eval/printer.hpp"
#include "analysis/ide/cells/entry.hpp"
#include "analysis/ide/grid/value_list.hpp"

namespace graphcal::worksheet {
namespace {

std::vector<size_t> first_axes(size_t count) {
    std::vector<size_t> axes(count);
    std::iota(axes.begin(), axes.end(), 0);
    return axes;
}

// As the brackets of a multi-declaration say.
size_t shared_axis_count(File& file, size_t piece) {
    size_t count = 0;
    const SyntaxNode table = file.source().pieces()[piece].tree->root().child(Syntax::Table);
    for (const SyntaxNode axis : table.child(Syntax::TableAxes).parts())
        count += axis.is(Syntax::SlotTuple) ? 0 : 1;
    return count;
}

// For each wanted axis, a different one among `own`; fewer if some are lacking.
std::vector<size_t> places_among(const std::vector<Axis>& own, const std::vector<Axis>& wanted) {
    std::vector<size_t> places;
    for (const Axis& axis : wanted) {
        size_t place = 0;
        while (place < own.size() && (own[place] != axis || std::ranges::count(places, place) > 0)) ++place;
        if (place < own.size()) places.push_back(place);
    }
    return places;
}

size_t number_along(const Member& member, const std::vector<size_t>& axes,
                    const std::vector<size_t>& positions) {
    size_t number = 0;
    for (const size_t axis : axes)
        number = number * member.indexing.extents[axis] + (axis < positions.size() ? positions[axis] : 0);
    return number;
}

}  // namespace

std::vector<size_t> Member::positions(size_t row, size_t column) const {
    std::vector<size_t> at(indexing.extents.size());
    const auto spread = [&](size_t number, const std::vector<size_t>& axes) {
        for (auto axis = axes.rbegin(); axis != axes.rend(); ++axis) {
            at[*axis] = number % indexing.extents[*axis];
            number /= indexing.extents[*axis];
        }
    };
    spread(row, down);
    spread(column - first_column, across);
    return at;
}

Layout::Layout(File& file, const ide::NamedValue& value, Options options)
    : file(file), options(std::move(options)), printer_(printer_for(file.module())) {
    const bool is_slot = value.computation->decl().lowered().is_slot && ide::is_own(file, *value.computation);
    is_slot ? add_slots(value) : add_single(value);
    slot_count = members.size();
    if (!axes.empty()) add_results();
}

void Layout::add_slots(const ide::NamedValue& slot) {
    options.across.reset();
    const size_t piece = slot.computation->decl().piece();
    const std::vector<size_t> shared = first_axes(shared_axis_count(file, piece));
    std::vector<ide::NamedValue> slots;
    for (Decl* decl : file.decls(piece)) {
        Computation& computation = standalone(file.module()).computation(*decl);
        slots.push_back(ide::named_computation(file, decl->head().name.str(), computation));
        const ElementIndexing indexing(computation.type());
        if (rows == 0 && indexing.count > 0 && indexing.axes.size() >= shared.size())
            run_down(indexing, shared);
    }
    for (const ide::NamedValue& each : slots) append(fitted(each, shared));
}

void Layout::add_single(const ide::NamedValue& value) {
    const ElementIndexing indexing(value.computation->type());
    std::vector<size_t> down = first_axes(indexing.axes.size());
    if (down.size() > 1) {
        options.across = std::min(options.across.value_or(SIZE_MAX), down.size() - 1);
        std::erase(down, *options.across);
    } else {
        options.across.reset();
    }
    if (indexing.count > 0) run_down(indexing, down);
    append(fitted(value, down));
}

void Layout::add_results() {
    constexpr size_t most_results = 200;
    // A result with more columns, such as one for each step in time, is a table of its own.
    constexpr size_t most_columns = 50;
    const auto is_member = [&](const ide::NamedValue& value) {
        return std::ranges::any_of(
            members, [&](const Member& each) { return each.value.computation == value.computation; });
    };
    for (const ide::NamedValue& value : ide::results_along(file, axes.back())) {
        if (results.size() == most_results) break;
        Member member = fitted(value, places_among(value.computation->type().axes(), axes));
        if (!member.fits || member.columns > most_columns || is_member(value)) continue;
        results.push_back(value.name);
        member.is_result = true;
        if (options.shows_results && !options.hidden.contains(value.name)) append(std::move(member));
    }
}

void Layout::run_down(const ElementIndexing& indexing, const std::vector<size_t>& own_axes) {
    rows = 1;
    for (const size_t axis : own_axes) {
        axes.push_back(indexing.axes[axis]);
        entries.push_back(indexing.entries[axis]);
        rows *= indexing.extents[axis];
    }
}

Member Layout::fitted(const ide::NamedValue& value, std::vector<size_t> down) const {
    Member member{value, ElementIndexing(value.computation->type())};
    const std::vector<Axis>& own = member.indexing.axes;
    member.fits = rows > 0 && member.indexing.count > 0 &&
                  std::ranges::equal(down, axes, [&](size_t place, const Axis& axis) {
                      return place < own.size() && own[place] == axis;
                  });
    if (!member.fits) return member;
    for (size_t axis = 0; axis < own.size(); ++axis) {
        if (std::ranges::count(down, axis) == 0) member.across.push_back(axis);
    }
    member.down = std::move(down);
    member.columns = member.indexing.count / rows;
    return member;
}

void Layout::append(Member member) {
    member.first_column = columns;
    columns += member.columns;
    members.push_back(std::move(member));
}

Area Layout::cut(Area area) const {
    area.first_row = std::min(area.first_row, rows);
    area.first_column = std::min(area.first_column, columns);
    area.rows = std::min(area.rows, rows - area.first_row);
    area.columns = std::min(area.columns, columns - area.first_column);
    return area;
}

const Member& Layout::member_at(size_t column) const {
    return *std::partition_point(members.begin(), members.end() - 1, [&](const Member& each) {
        return each.first_column + each.columns <= column;
    });
}

std::vector<std::string> Layout::row_labels(size_t row) const {
    std::vector<std::string> labels(axes.size());
    for (size_t along = axes.size(); along-- > 0; row /= entries[along]->size)
        labels[along] = printer_.entry(axes[along], *entries[along], row % entries[along]->size);
    return labels;
}

std::string Layout::column_label(size_t column) const {
    const Member& member = member_at(column);
    const std::vector<size_t> at = member.positions(0, column);
    std::vector<std::string> labels;
    labels.reserve(member.across.size());
    for (const size_t axis : member.across)
        labels.push_back(
            printer_.entry(member.indexing.axes[axis], *member.indexing.entries[axis], at[axis]));
    return fmt::format("{}", fmt::join(labels, ": "));
}

std::optional<Cursor> cursor_in(const Layout& layout, Offset offset) {
    const std::optional<ide::NamedValue> declared = ide::value_declared_at(layout.file, offset);
    const auto member = std::ranges::find_if(layout.members, [&](const Member& each) {
        return declared && each.value.computation == declared->computation;
    });
    if (member == layout.members.end()) return std::nullopt;

    const std::optional<ide::Sheet> sheet = ide::Sheet::at(layout.file, offset);
    const std::optional<ide::Sheet::Cell> written = sheet ? sheet->cell_at(offset) : std::nullopt;
    std::optional<ide::Entry> entry = ide::entry_at(layout.file, offset);
    const bool on_label = written && written->column == ide::Sheet::margin;
    const bool on_header = written && written->row == ide::Sheet::margin;
    if (sheet && written && !sheet->view().sections[written->section].rows.empty()) {
        ide::Sheet::Cell cell = *written;
        cell.row = std::max(cell.row, 0);
        cell.column = std::max(cell.column, 0);
        if (on_label && !sheet->slots.empty()) cell.slot = 0;
        entry = ide::entry_of(layout.file, *sheet, cell);
    }
    const bool is_entry = entry && member->fits && entry->computation == member->value.computation;
    const std::vector<size_t> at = is_entry ? entry->positions() : std::vector<size_t>();
    Cursor cursor;
    if (!on_header && !at.empty() && at.size() >= member->down.size())
        cursor.row = number_along(*member, member->down, at);
    if (!on_label) cursor.column = member->first_column + number_along(*member, member->across, at);
    return cursor;
}

}  // namespace graphcal::worksheet
