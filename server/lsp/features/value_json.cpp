#include "server/lsp/features/value_json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "server/rpc/error.hpp"

namespace graphcal::lsp {

size_t natural_number(const Json& number) {
    if (number.integer() < 0)
        throw rpc::Error(rpc::ErrorCode::InvalidParams,
                         fmt::format("expected a count or a position, found {}", number.integer()));
    return number.integer();
}

std::optional<size_t> optional_natural(const Json& number) {
    return number ? std::optional(natural_number(number)) : std::nullopt;
}

void require_small_window(size_t rows, size_t columns) {
    constexpr size_t most_cells = 100'000;
    if (std::max(rows, columns) > most_cells || rows * columns > most_cells)
        throw rpc::Error(rpc::ErrorCode::InvalidParams,
                         fmt::format("a window has at most {} cells", most_cells));
}

std::string_view kind_name(DeclKind kind) {
    return kind == DeclKind::Const ? "const" : kind_text(kind);
}

void add_cell_source(JsonText& json, const Positions& positions,
                     const std::optional<ide::CellSource>& source) {
    if (!source) return;
    json.set("range", positions.range(source->span));
    json.set("source", only_if(!source->text.empty(), source->text));
    json.set("editable", only_if(source->editable, true));
}

const char* state_name(ide::ValueSummary::State state) {
    constexpr std::array states{"known",      "pass",    "fail",   "failed",
                                "unfinished", "unbound", "broken", "pending"};
    return states[static_cast<size_t>(state)];
}

JsonText grid_cell_json(const ide::ValueGrid::Cell& cell, const Positions& positions) {
    JsonText json = object({{"text", cell.text ? JsonText(*cell.text) : JsonText()}});
    if (cell.absence) {
        json.set("state", state_name(cell.absence->state));
        json.set("mark", cell.absence->mark);
        json.set("reason", cell.absence->reason);
    }
    add_cell_source(json, positions, cell.source);
    return json;
}

}  // namespace graphcal::lsp
