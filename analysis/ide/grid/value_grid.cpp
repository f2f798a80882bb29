#include "analysis/ide/grid/value_grid.hpp"

#include <algorithm>

#include "analysis/edit/cells.hpp"
#include "analysis/eval/instance.hpp"
#include "analysis/eval/printer.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/ide/grid/cell_unit.hpp"
#include "analysis/runtime/values/gaps.hpp"
#include "analysis/semantics/text/type_text.hpp"

namespace graphcal::ide {
namespace {

void fit_window(size_t& first, size_t& count, size_t size) {
    first = std::min(first, size);
    count = std::min(count, size - first);
}

GridView fitted_view(GridView view, const ElementIndexing& indexing) {
    const size_t rank = indexing.axes.size();
    if (view.row_axis >= rank) view.row_axis.reset();
    if (rank < 2 || view.column_axis >= rank || view.column_axis == view.row_axis) view.column_axis.reset();
    const auto last_but = [&](std::optional<size_t> taken) { return rank - (taken == rank - 1 ? 2 : 1); };
    if (rank > 1 && !view.column_axis) view.column_axis = last_but(view.row_axis);
    if (rank > 0 && !view.row_axis) view.row_axis = last_but(view.column_axis);

    view.at.resize(rank);
    for (size_t axis = 0; axis < rank; ++axis) {
        const bool is_further = axis != view.row_axis && axis != view.column_axis;
        view.at[axis] =
            is_further && indexing.count > 0 ? std::min(view.at[axis], indexing.extents[axis] - 1) : 0;
    }
    const auto size = [&](std::optional<size_t> axis) -> size_t {
        return indexing.count == 0 ? 0 : axis ? indexing.extents[*axis] : 1;
    };
    fit_window(view.first_row, view.rows, size(view.row_axis));
    fit_window(view.first_column, view.columns, size(view.column_axis));
    return view;
}

// Row by row.
std::vector<size_t> window_offsets(const GridView& view, const ElementIndexing& indexing) {
    std::vector<size_t> offsets;
    std::vector<size_t> at = view.at;
    for (size_t row = 0; row < view.rows; ++row) {
        for (size_t column = 0; column < view.columns; ++column) {
            if (view.row_axis) at[*view.row_axis] = view.first_row + row;
            if (view.column_axis) at[*view.column_axis] = view.first_column + column;
            offsets.push_back(indexing.offset_of(at));
        }
    }
    return offsets;
}

void add_grid_labels(ValueGrid& grid, const ElementIndexing& indexing, Module& module) {
    constexpr size_t most_choices = 1000;
    const ValuePrinter printer = printer_for(module);
    const GridView& view = grid.view;
    for (size_t axis = 0; axis < indexing.axes.size(); ++axis) {
        const auto labels = [&](size_t first, size_t count) {
            std::vector<std::string> entries;
            for (size_t each = first; each < first + count; ++each)
                entries.push_back(printer.entry(indexing.axes[axis], *indexing.entries[axis], each));
            return entries;
        };
        ValueGrid::Axis& shown = grid.axes.emplace_back();
        shown.name = axis_text(indexing.axes[axis], module);
        shown.size = indexing.extents[axis];
        if (axis == view.row_axis) {
            grid.row_labels = labels(view.first_row, view.rows);
        } else if (axis == view.column_axis) {
            grid.column_labels = labels(view.first_column, view.columns);
        } else if (shown.size > 0) {
            shown.labels = labels(0, std::min(shown.size, most_choices));
            shown.chosen = labels(view.at[axis], 1).front();
        }
    }
}

}  // namespace

ValueGrid value_grid(File& file, const NamedValue& value, GridView view) {
    constexpr size_t width = 120;
    Computation& computation = *value.computation;
    const ElementIndexing indexing(computation.type());
    ValueGrid grid{.view = fitted_view(std::move(view), indexing)};
    add_grid_labels(grid, indexing, file.module());

    const std::vector<size_t> offsets = window_offsets(grid.view, indexing);
    // An include may give a param other values than those that are written in it.
    const bool is_replaceable = computation.decl().head().kind == DeclKind::Param && !value.is_input;
    std::map<size_t, ExprId> written;
    if (!is_replaceable)
        written = find_cells(computation.decl().lowered(), indexing, {offsets.begin(), offsets.end()});
    const ValuePrinter printer = element_printer(computation, file.module());
    const Value whole = value_with_gaps(computation.outcome());
    const bool known = !whole.missing() && (whole.kind() == Value::Kind::Array) == !indexing.axes.empty();
    grid.cells.resize(grid.view.rows);
    for (size_t each = 0; each < offsets.size(); ++each) {
        ValueGrid::Cell& cell = grid.cells[each / grid.view.columns].emplace_back();
        const auto found = written.find(offsets[each]);
        if (known) {
            Value element = element_at(whole, offsets[each]);
            if (value.is_input && found != written.end())
                element = shown_as_written(element, computation.decl(), found->second);
            std::string text = printer.line(element, indexing.element, width);
            if (const Absence gap = element.gap()) {
                cell.absence = {summary_state(gap->state), std::move(text),
                                outcome_text(*gap, standalone(file.module()))};
            } else {
                cell.text = std::move(text);
            }
        }
        if (found != written.end()) cell.source = cell_source(value, found->second);
    }
    return grid;
}

}  // namespace graphcal::ide
