#include "analysis/ide/grid/cell_edit.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/edit/cells.hpp"
#include "analysis/edit/checks/cell_check.hpp"
#include "analysis/ide/grid/cell_unit.hpp"
#include "analysis/ide/grid/typed_text.hpp"

namespace graphcal::ide {
namespace {

bool has_literal_unlike(Decl& decl, ExprId id, double scale) {
    if (const DisplayUnit* unit = literal_display(decl, id)) return unit->scale != scale;
    return std::ranges::any_of(decl.lowered().operands(id),
                               [&](ExprId operand) { return has_literal_unlike(decl, operand, scale); });
}

// The unit that the cell is shown in. That is the literal's own, unless a `->` converts it.
DisplayUnit unit_of_cell(Computation& computation, size_t offset, ExprId cell, std::string_view typed) {
    Decl& decl = computation.decl();
    const Type type = computation.type().scalar();
    const std::optional<Value> cells = computation.outcome().shown();
    if (!cells || element_at(*cells, offset).missing()) {
        const DisplayUnit* written = literal_display(decl, cell);
        return written != nullptr ? *written : DisplayUnit{literal_unit(decl, cell), 1};
    }
    const Value element = shown_as_written(element_at(*cells, offset), decl, cell);
    const ValuePrinter printer = element_printer(computation, decl.module());
    DisplayUnit shown{printer.unit(element, type), printer.scale(element, type)};
    // If `2.0 * 6.0 mm` is shown in metres, either unit may be meant.
    if (usable_display(element) == nullptr && lacks_unit(typed) &&
        has_literal_unlike(decl, cell, shown.scale))
        throw Refusal("type the unit too, since this cell's formula has another unit than is shown");
    return shown;
}

}  // namespace

FileEdits edit_cell(File& file, const NamedValue& value, const std::vector<size_t>& at,
                    std::string_view typed) {
    if (!value.is_input) throw Refusal(fmt::format("`{}` is not a param of this file", value.name));
    Computation& computation = *value.computation;
    Decl& decl = computation.decl();
    const ElementIndexing indexing(computation.type());
    if (!std::equal(at.begin(), at.end(), indexing.extents.begin(), indexing.extents.end(), std::less()))
        throw Refusal(fmt::format("`{}` has no such cell", value.name));
    const size_t offset = indexing.offset_of(at);
    const std::map<size_t, ExprId> cells = find_cells(decl.lowered(), indexing, {offset});
    if (cells.empty() || !cell_source(value, cells.at(offset)).editable)
        throw Refusal(fmt::format("this element of `{}` has no cell of its own on one line", value.name));
    const ExprId cell = cells.at(offset);

    BareUnit unit;
    if (indexing.element.is(TypeKind::Quantity))
        unit.shown = unit.writable = unit_of_cell(computation, offset, cell, typed);
    const std::string text = completed_text(computation, cell, typed, unit);
    require_sound_cell(computation, text);
    return {{file.path(), {{decl.span(cell), text}}}};
}

}  // namespace graphcal::ide
