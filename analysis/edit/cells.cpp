#include "analysis/edit/cells.hpp"

#include <algorithm>
#include <optional>
#include <span>

namespace graphcal {
namespace {

class CellFinder {
public:
    CellFinder(const LoweredDecl& lowered, const ElementIndexing& indexing, const std::set<size_t>& wanted)
        : lowered_(lowered), indexing_(indexing), wanted_(wanted) {}

    std::map<size_t, ExprId> run() {
        if (lowered_.value == no_expr || indexing_.count == 0) return {};
        visit(lowered_.value, {});
        if (cells_.size() < wanted_.size() && has_skipped_rows_) {
            expects_order_ = false;
            visit(lowered_.value, {});
        }
        return std::move(cells_);
    }

private:
    /// The first `depth` axes, fixed; `offset` counts in blocks of the rest.
    struct Place {
        size_t depth = 0;
        size_t offset = 0;
    };
    using MaybePlace = std::optional<Place>;

    /// One axis further in: at a key, or without one at a position.
    MaybePlace enter(MaybePlace place, ExprId key, size_t position = 0) const {
        if (!place || place->depth == indexing_.axes.size()) return std::nullopt;
        const AxisData& axis = *indexing_.entries[place->depth];
        if (lowered_[key].form == Form::Position) {
            position = lowered_[key].bits;
        } else if (key != no_expr) {
            const auto found = axis.positions.find(lowered_.name_of(key));
            position = found != axis.positions.end() ? found->second : axis.size;
        }
        if (position >= axis.size) return std::nullopt;
        return Place{place->depth + 1, place->offset * axis.size + position};
    }

    MaybePlace enter_all(MaybePlace place, ExprId keys) const {
        for (const ExprId key : lowered_.operands(keys)) place = enter(place, key);
        return place;
    }

    void visit(ExprId id, Place place) {
        const Form form = lowered_[id].form;
        const auto operands = lowered_.operands(id);
        if (form == Form::Convert || form == Form::Parentheses ||
            (form == Form::Damaged && !operands.empty() && place.depth < indexing_.axes.size())) {
            visit(operands[0], place);
        } else if (place.depth == indexing_.axes.size()) {
            if (wanted_.contains(place.offset)) cells_[place.offset] = id;
        } else if (form == Form::Map) {
            for (size_t each = 0; each + 1 < operands.size(); each += 2) {
                if (const MaybePlace inner = enter_all(place, operands[each]))
                    visit(operands[each + 1], *inner);
            }
        } else if (form == Form::Table) {
            for (const ExprId section : operands.subspan(1))
                visit_section(section, place, place.depth + lowered_.operands(operands[0]).size());
        }
    }

    void visit_section(ExprId section, Place table, size_t cell_depth) {
        const MaybePlace slice = enter_all(table, lowered_.operand(section, 0));
        const ExprId header = lowered_.operand(section, 1);
        const auto rows = lowered_.operands(section).subspan(2);
        if (!slice || slice->depth == indexing_.axes.size()) return;
        const auto visit_row = [&](size_t number) {
            const MaybePlace line = enter(slice, lowered_.operand(rows[number], 0), number);
            const auto cells = lowered_.operands(rows[number]).subspan(1);
            for (size_t column = 0; line && column < cells.size(); ++column) {
                const MaybePlace place =
                    line->depth < cell_depth ? enter(line, lowered_.operand(header, column), column) : line;
                if (place) visit(cells[column], *place);
            }
        };
        if (!expects_order_) {
            for (size_t number = 0; number < rows.size(); ++number) visit_row(number);
            return;
        }
        has_skipped_rows_ = true;
        size_t row_size = 1;
        for (const size_t extent : std::span(indexing_.extents).subspan(slice->depth + 1)) row_size *= extent;
        const size_t first = slice->offset * indexing_.extents[slice->depth];
        const size_t end = first + std::min(rows.size(), indexing_.extents[slice->depth]);
        for (auto next = wanted_.lower_bound(first * row_size);
             next != wanted_.end() && *next / row_size < end;
             next = wanted_.lower_bound((*next / row_size + 1) * row_size))
            visit_row(*next / row_size - first);
    }

    const LoweredDecl& lowered_;
    const ElementIndexing& indexing_;
    const std::set<size_t>& wanted_;
    std::map<size_t, ExprId> cells_;
    /// Most tables are in the order of their index, and then only the wanted rows need a look.
    bool expects_order_ = true;
    bool has_skipped_rows_ = false;
};

}  // namespace

std::map<size_t, ExprId> find_cells(const LoweredDecl& lowered, const ElementIndexing& indexing,
                                    const std::set<size_t>& wanted) {
    return CellFinder(lowered, indexing, wanted).run();
}

}  // namespace graphcal
