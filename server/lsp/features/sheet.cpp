// The requests that read a sheet: a window on it, a selection's text and statistics, and a value's units.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/semantics/text/type_text.hpp"
#include "analysis/worksheet/selection.hpp"
#include "analysis/worksheet/window.hpp"
#include "server/lsp/features/features.hpp"
#include "server/lsp/features/sheet_params.hpp"
#include "server/lsp/features/value_json.hpp"
#include "server/lsp/features/what_if.hpp"

namespace graphcal::lsp {
namespace {

using worksheet::Layout;
using worksheet::Window;

JsonText unless_empty(const std::string& text) {
    return only_if(!text.empty(), text);
}

JsonText heading_json(const ModelView& model, const Window::Heading& heading) {
    const worksheet::Member& member = *heading.member;
    const Type type = member.value.computation->type();
    const DeclKind kind = member.decl().head().kind;
    return object(
        {{"name", member.value.name},
         {"kind", kind_name(kind == DeclKind::Param && !member.value.is_input ? DeclKind::Node : kind)},
         {"type", type ? type_text(type, model.file.module()) : ""},
         {"result", only_if(member.is_result, true)},
         {"firstColumn", member.first_column},
         {"columns", member.columns},
         {"down", array_of(member.down, std::identity())},
         {"unit", unless_empty(heading.unit.shown.label)},
         {"unitProblem", unless_empty(heading.unit.problem)},
         {"quantity", only_if(member.indexing.element.is(TypeKind::Quantity), true)},
         {"choices", only_if(!heading.choices.empty(), array_of(heading.choices, std::identity()))},
         {"problem", unless_empty(heading.problem)},
         {"location", model.location(member.decl())}});
}

JsonText sheet_cells_json(const ModelView& model, const Window& window) {
    std::map<const worksheet::Member*, Positions> positions;
    for (const Window::Heading& heading : window.headings)
        positions.emplace(heading.member, model.positions(heading.member->decl().file().path()));
    const auto cell_json = [&](const Window::Cell& cell) {
        JsonText json = grid_cell_json(cell, positions.at(cell.member));
        json.set("at", array_of(cell.at, std::identity()));
        json.set("formula", only_if(cell.is_formula, true));
        return json;
    };
    return array_of(window.cells, [&](const auto& row) { return array_of(row, cell_json); });
}

void add_sheet_axes(JsonText& json, const Layout& layout) {
    const auto name_of = [&](Axis axis) { return axis_text(axis, layout.file.module()); };
    JsonText axes = array();
    for (size_t along = 0; along < layout.axes.size(); ++along) {
        axes.push(object({{"name", name_of(layout.axes[along])},
                          {"size", layout.entries[along]->size},
                          {"labelled", layout.entries[along]->kind == AxisData::Kind::Labels}}));
    }
    json.set("axes", axes);
    if (!layout.options.across) return;
    json.set("across", *layout.options.across);
    json.set("ownAxes", array_of(layout.members.front().indexing.axes, name_of));
}

void add_sheet_labels(JsonText& json, const Layout& layout, const worksheet::Area& area) {
    JsonText rows = array();
    JsonText sections = array();
    JsonText columns = array();
    for (size_t row = area.first_row; row < area.end_row(); ++row) {
        const std::vector<std::string> labels = layout.row_labels(row);
        rows.push(labels.empty() ? "" : labels.back());
        if (labels.size() > 1)
            sections.push(fmt::format("{}", fmt::join(labels.begin(), labels.end() - 1, ", ")));
    }
    for (size_t column = area.first_column; column < area.end_column(); ++column)
        columns.push(layout.column_label(column));
    json.set("rowLabels", rows);
    json.set("sections", only_if(layout.axes.size() > 1, sections));
    json.set("columnLabels", columns);
}

JsonText sheet_cursor_json(const std::optional<worksheet::Cursor>& cursor) {
    if (!cursor) return {};
    return object({{"row", cursor->row ? JsonText(*cursor->row) : JsonText()},
                   {"column", cursor->column ? JsonText(*cursor->column) : JsonText(-1)}});
}

Reply sheet_window(const ModelView& model, const Json& params) {
    const Positions positions = model.positions(model.file.path());
    const std::optional<Layout> layout = sheet_asked_for(model.file, positions, params);
    if (!layout) return Reply::none();
    const worksheet::Area wanted = area_asked_for(params);
    require_small_window(wanted.rows, wanted.columns);
    const worksheet::Area area = layout->cut(wanted);
    const Window window = window_on(*layout, area);
    JsonText json = object(
        {{"name", layout->members.front().value.name},
         {"rows", layout->rows},
         {"columns", layout->columns},
         {"values", array_of(window.headings, [&](const auto& each) { return heading_json(model, each); })},
         {"results", array_of(layout->results, std::identity())},
         {"area", area_json(area)},
         {"cells", sheet_cells_json(model, window)}});
    add_sheet_axes(json, *layout);
    add_sheet_labels(json, *layout, area);
    if (params["position"])
        json.set("cursor", sheet_cursor_json(cursor_in(*layout, positions.offset(params["position"]))));
    return {json, window.is_pending ? Reply::Wait::Values : Reply::Wait::No};
}

Reply copy_cells(const ModelView& model, const Json& params) {
    const Layout layout = required_sheet(model.file, model.positions(model.file.path()), params);
    return object({{"text", copied_cells(layout, selected_area(layout, params))}});
}

Reply sheet_statistics(const ModelView& model, const Json& params) {
    const Layout layout = required_sheet(model.file, model.positions(model.file.path()), params);
    const worksheet::Statistics statistics = statistics_of(layout, selected_area(layout, params));
    return object({{"count", statistics.count},
                   {"missing", statistics.missing},
                   {"sum", unless_empty(statistics.sum)},
                   {"mean", unless_empty(statistics.mean)}});
}

Reply value_units(Session& session, const Json& params) {
    File& file = session.document(params).file;
    const std::optional<ide::NamedValue> value = ide::value_named(file, params["name"].string());
    if (!value) throw Refusal("the document has no such value");
    return object(
        {{"units", array_of(worksheet::units_for(*value->computation, file.module()), std::identity())}});
}

}  // namespace

void add_sheet(Session& /*session*/, Routes& routes) {
    routes.requests["graphcal/sheet"] = with_what_if<sheet_window>;
    routes.requests["graphcal/copyCells"] = with_what_if<copy_cells>;
    routes.requests["graphcal/statistics"] = with_what_if<sheet_statistics>;
    routes.requests["graphcal/units"] = value_units;
}

}  // namespace graphcal::lsp
