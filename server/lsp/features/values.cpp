// `graphcal/values`, `graphcal/grid` and `graphcal/editCell`: what a values panel shows and changes.

#include <algorithm>

#include "analysis/ide/grid/cell_edit.hpp"
#include "analysis/ide/grid/value_grid.hpp"
#include "server/lsp/features/features.hpp"
#include "server/lsp/features/value_json.hpp"
#include "server/lsp/features/what_if.hpp"
#include "server/lsp/session/wire.hpp"

namespace graphcal::lsp {
namespace {

std::vector<size_t> axis_positions(const Json& params) {
    std::vector<size_t> positions;
    if (!params["at"]) return positions;
    for (const Json& position : params["at"].items()) positions.push_back(natural_number(position));
    return positions;
}

std::optional<ide::NamedValue> value_asked_for(const RequestDocument& document, const Json& params) {
    return params["position"] ? ide::value_at(document.file, document.positions.offset(params["position"]))
                              : ide::value_named(document.file, params["name"].string());
}

JsonText summary_json(const ModelView& model, const ide::ValueSummary& summary) {
    Decl& decl = summary.value.computation->decl();
    JsonText json = object({{"name", summary.value.name},
                            {"kind", kind_name(summary.kind)},
                            {"type", summary.type},
                            {"unit", only_if(!summary.unit.empty(), summary.unit)},
                            {"shape", array_of(summary.shape, std::identity())},
                            {"state", state_name(summary.state)},
                            {"text", summary.text},
                            {"cells", only_if(!summary.cells.empty(), summary.cells)},
                            {"location", model.location(decl)}});
    add_cell_source(json, model.positions(decl.file().path()), summary.source);
    return json;
}

bool is_being_computed(const ide::ValueSummary& summary) {
    return summary.state == ide::ValueSummary::State::Pending;
}

JsonText failing_json(const ModelView& model) {
    constexpr size_t most_shown = 100;
    const ide::FailingAssertions failing = ide::failing_assertions(model.file, most_shown);
    const auto assertion_json = [&](const ide::FailingAssertion& assertion) {
        JsonText json = summary_json(model, assertion.summary);
        json.set("formula", assertion.formula);
        return json;
    };
    return object({{"count", failing.count}, {"first", array_of(failing.first, assertion_json)}});
}

Reply values(const ModelView& model, const Json& params) {
    const ide::ValueList list = ide::list_values(
        model.file, params["filter"] ? params["filter"].string() : "",
        optional_natural(params["start"]).value_or(0), optional_natural(params["count"]).value_or(SIZE_MAX));
    const bool wants_failing = params["failing"].is_true();
    const auto is_undecided = [](const ide::NamedValue& assertion) {
        return assertion.computation->outcome().state == Outcome::State::Pending;
    };
    const bool pending =
        std::ranges::any_of(list.values, is_being_computed) ||
        (wants_failing && std::ranges::any_of(ide::listing_of(model.file).assertions, is_undecided));
    return {object({{"params", list.counts[0]},
                    {"results", list.counts[1]},
                    {"assertions", list.counts[2]},
                    {"values",
                     array_of(list.values, [&](const auto& each) { return summary_json(model, each); })},
                    {"failing", wants_failing ? failing_json(model) : JsonText()}}),
            pending ? Reply::Wait::Values : Reply::Wait::No};
}

ide::GridView grid_view(const Json& params) {
    ide::GridView view{optional_natural(params["rowAxis"]),
                       optional_natural(params["columnAxis"]),
                       axis_positions(params),
                       optional_natural(params["firstRow"]).value_or(0),
                       optional_natural(params["firstColumn"]).value_or(0),
                       optional_natural(params["rows"]).value_or(200),
                       optional_natural(params["columns"]).value_or(50)};
    require_small_window(view.rows, view.columns);
    return view;
}

JsonText grid_axis_json(const ide::ValueGrid::Axis& axis) {
    const bool is_further = !axis.labels.empty();
    return object({{"name", axis.name},
                   {"size", axis.size},
                   {"labels", only_if(is_further, array_of(axis.labels, std::identity()))},
                   {"chosen", only_if(is_further, axis.chosen)}});
}

Reply value_grid(Session& session, const Json& params) {
    const RequestDocument document = session.document(params);
    const std::optional<ide::NamedValue> value = value_asked_for(document, params);
    if (!value) return Reply::none();
    const ide::ValueSummary summary = ide::summary_of(document.file, *value);
    const ide::ValueGrid grid = ide::value_grid(document.file, *value, grid_view(params));
    const Positions positions = session.positions(value->computation->decl().file().path());
    const auto cell_json = [&](const ide::ValueGrid::Cell& cell) { return grid_cell_json(cell, positions); };
    const ide::GridView& view = grid.view;
    return {
        object({{"value", summary_json(view_of(session, document.file), summary)},
                {"axes", array_of(grid.axes, grid_axis_json)},
                {"rowAxis", view.row_axis ? JsonText(*view.row_axis) : JsonText()},
                {"columnAxis", view.column_axis ? JsonText(*view.column_axis) : JsonText()},
                {"at", array_of(view.at, std::identity())},
                {"firstRow", view.first_row},
                {"firstColumn", view.first_column},
                {"rowLabels", array_of(grid.row_labels, std::identity())},
                {"columnLabels", array_of(grid.column_labels, std::identity())},
                {"cells", array_of(grid.cells, [&](const auto& row) { return array_of(row, cell_json); })}}),
        is_being_computed(summary) ? Reply::Wait::Values : Reply::Wait::No};
}

Reply edit_cell(Session& session, const Json& params) {
    const RequestDocument document = session.document(params);
    const std::optional<ide::NamedValue> value = value_asked_for(document, params);
    if (!value) throw Refusal("the document has no such value");
    const FileEdits edits =
        ide::edit_cell(document.file, *value, axis_positions(params), params["text"].string());
    return object({{"edit", workspace_edit_json(session, edits)}});
}

}  // namespace

void add_values(Session& session, Routes& routes) {
    routes.requests["graphcal/values"] = with_what_if<values>;
    routes.requests["graphcal/grid"] = value_grid;
    routes.requests["graphcal/editCell"] = edit_cell;
    if (session.client.supports("experimental.graphcalRefresh"))
        session.refresh_requests.emplace_back("graphcal/refresh");
}

}  // namespace graphcal::lsp
