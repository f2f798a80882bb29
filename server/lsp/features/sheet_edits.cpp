// `graphcal/editCells` and `graphcal/reshape`: the edits that a grid asks for.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/worksheet/editing.hpp"
#include "analysis/worksheet/pasting.hpp"
#include "analysis/worksheet/reshaping.hpp"
#include "server/lsp/features/features.hpp"
#include "server/lsp/features/sheet_params.hpp"
#include "server/lsp/features/value_json.hpp"
#include "server/lsp/session/wire.hpp"

namespace graphcal::lsp {
namespace {

JsonText cell_edits_json(Session& session, File& file, const worksheet::CellEdits& edits) {
    const auto refusal_json = [](const worksheet::CellEdits::Refused& refused) {
        return object({{"row", refused.row},
                       {"column", refused.column},
                       {"reason", refused.reason},
                       {"formula", only_if(refused.is_formula, true)}});
    };
    return object(
        {{"edit",
          edits.edits.empty() ? JsonText() : workspace_edit_json(session, {{file.path(), edits.edits}})},
         {"changed", edits.changed},
         {"area", area_json(edits.area)},
         {"refusals", array_of(edits.refusals, refusal_json)},
         {"notice", only_if(!edits.notes.empty(), fmt::format("{}", fmt::join(edits.notes, " ")))}});
}

worksheet::Direction fill_direction(std::string_view name) {
    if (name != "down" && name != "right")
        throw rpc::Error(rpc::ErrorCode::InvalidParams, "expected `fill` to be `down` or `right`");
    return name == "down" ? worksheet::Direction::Down : worksheet::Direction::Right;
}

Reply edit_cells(Session& session, const Json& params) {
    const auto [file, positions] = session.document(params);
    const worksheet::Layout layout = required_sheet(file, positions, params);
    const worksheet::Area area = selected_area(layout, params);
    const auto formulas =
        params["force"].is_true() ? worksheet::Formulas::Overwrite : worksheet::Formulas::Keep;
    if (params["paste"]) {
        const auto pasted = paste(layout, area, params["paste"].string(), formulas);
        if (const auto* labels = std::get_if<worksheet::NewLabels>(&pasted))
            return object({{"labels", labels->text}});
        if (const auto* headed = std::get_if<worksheet::HeadedText>(&pasted)) {
            return object(
                {{"table", headed->text},
                 {"position", positions.position(layout.members.front().decl().span(no_expr).start)}});
        }
        return cell_edits_json(session, file, std::get<worksheet::CellEdits>(pasted));
    }
    if (area.rows * area.columns == 0) throw Refusal("there is no cell here");
    if (params["clear"].is_true()) return cell_edits_json(session, file, clear(layout, area));
    if (params["fill"])
        return cell_edits_json(session, file,
                               fill(layout, area, fill_direction(params["fill"].string()), formulas));
    return cell_edits_json(session, file, type_into(layout, area, params["text"].string(), formulas));
}

worksheet::Reshaped reshaped(const worksheet::Layout& layout, const Json& params,
                             const ide::Sources& sources) {
    const std::string_view action = params["action"].string();
    const auto number = [&](std::string_view key) { return natural_number(params[key]); };
    const std::string_view text = params["text"] ? params["text"].string() : "";
    if (action == "addRow") return add_rows(layout, optional_natural(params["row"]), text, sources);
    if (action == "renameRow") return rename_row(layout, number("row"), text, sources);
    if (action == "moveRow") return move_row(layout, number("row"), number("to"), sources);
    if (action == "removeRow")
        return remove_rows(layout, number("row"), optional_natural(params["count"]).value_or(1), sources);
    if (action == "addSlot") return add_slot(layout, number("column"), text, sources);
    if (action == "renameSlot") return rename_slot(layout, number("column"), text, sources);
    if (action == "moveSlot") return move_slot(layout, number("column"), number("to"), sources);
    if (action == "removeSlot") return remove_slot(layout, number("column"), sources);
    throw rpc::Error(rpc::ErrorCode::InvalidParams, fmt::format("unknown `action`: {}", action));
}

Reply reshape(Session& session, const Json& params) {
    File& read = session.document(params).file;
    const Package& package = read.package();
    auto paths = session.index.sources(package.member ? ide::Reach{ide::Reach::Kind::Folder, package.root}
                                                      : ide::Reach{ide::Reach::Kind::File, read.path()});
    if (!paths) return Reply::after_indexing();
    const RequestDocument document = session.document_to_write_in(params);
    const worksheet::Reshaped result = reshaped(required_sheet(document.file, document.positions, params),
                                                params, ide::Sources(std::move(*paths)));
    return object(
        {{"edit", workspace_edit_json(session, result.edits)},
         {"name", result.name},
         {"unit", only_if(!result.unit.empty(), object({{"name", result.slot}, {"unit", result.unit}}))},
         {"notice", only_if(!result.notice.empty(), result.notice)}});
}

}  // namespace

void add_sheet_edits(Session& /*session*/, Routes& routes) {
    routes.requests["graphcal/editCells"] = edit_cells;
    routes.requests["graphcal/reshape"] = reshape;
}

}  // namespace graphcal::lsp
