#include "server/lsp/features/sheet_params.hpp"

#include <fmt/format.h>

#include "analysis/edit/edits.hpp"
#include "server/lsp/features/value_json.hpp"

namespace graphcal::lsp {
namespace {

worksheet::Options sheet_options(const Json& params) {
    worksheet::Options options{.across = optional_natural(params["across"]),
                               .shows_results = !params["results"] || params["results"].is_true()};
    if (params["hidden"]) {
        for (const Json& name : params["hidden"].items()) options.hidden.emplace(name.string());
    }
    if (params["units"]) {
        for (const Json& each : params["units"].items())
            options.units[std::string(each["name"].string())] = each["unit"].string();
    }
    return options;
}

// Later requests have only the name, which does not reach into a dag.
bool is_found_by_name(File& file, const std::optional<ide::NamedValue>& value) {
    const std::optional<ide::NamedValue> again = value ? ide::value_named(file, value->name) : std::nullopt;
    return again && again->computation == value->computation;
}

}  // namespace

std::optional<worksheet::Layout> sheet_asked_for(File& file, const Positions& positions, const Json& params) {
    std::optional<worksheet::Layout> layout;
    if (params["name"] || !params["position"]) {
        if (const auto value = ide::value_named(file, params["name"].string()))
            layout.emplace(file, *value, sheet_options(params));
    }
    if (!params["position"]) return layout;
    const Offset cursor = positions.offset(params["position"]);
    if (layout && cursor_in(*layout, cursor)) return layout;
    const std::optional<ide::NamedValue> there =
        params["name"] ? ide::value_declared_at(file, cursor) : ide::value_at(file, cursor);
    if (there && is_found_by_name(file, there) &&
        (!params["name"] || there->computation->type().is(TypeKind::Indexed))) {
        worksheet::Options options = sheet_options(params);
        if (params["name"]) options.across.reset();
        layout.emplace(file, *there, std::move(options));
    }
    return layout;
}

worksheet::Layout required_sheet(File& file, const Positions& positions, const Json& params) {
    std::optional<worksheet::Layout> layout = sheet_asked_for(file, positions, params);
    if (!layout) throw Refusal("the document has no such value");
    if (layout->rows == 0)
        throw Refusal(fmt::format("the type of `{}` has an error, or an axis that is not bound",
                                  layout->members.front().value.name));
    return std::move(*layout);
}

worksheet::Area area_asked_for(const Json& params) {
    const Json area = params["area"];
    const bool has_labels = area["firstColumn"] && area["firstColumn"].integer() == -1;
    const size_t columns = optional_natural(area["columns"]).value_or(50);
    return {optional_natural(area["firstRow"]).value_or(0),
            has_labels ? 0 : optional_natural(area["firstColumn"]).value_or(0),
            optional_natural(area["rows"]).value_or(200), has_labels && columns > 0 ? columns - 1 : columns,
            has_labels};
}

worksheet::Area selected_area(const worksheet::Layout& layout, const Json& params) {
    constexpr size_t most_cells = 1'000'000;
    const worksheet::Area area = layout.cut(area_asked_for(params));
    if (area.rows * area.columns > most_cells)
        throw Refusal(fmt::format("select at most {} cells", most_cells));
    return area;
}

JsonText area_json(const worksheet::Area& area) {
    return object({{"firstRow", area.first_row},
                   {"firstColumn", area.first_column},
                   {"rows", area.rows},
                   {"columns", area.columns}});
}

}  // namespace graphcal::lsp
