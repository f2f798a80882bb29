// `graphcal/plots`: a file's charts as Vega-Lite specifications.

#include <algorithm>

#include "analysis/ide/grid/live_plots.hpp"
#include "server/formats/interactive_plot.hpp"
#include "server/lsp/features/features.hpp"
#include "server/lsp/features/what_if.hpp"

namespace graphcal::lsp {
namespace {

Reply plots(const ModelView& view, const Json& params) {
    File& file = view.file;
    const std::vector<Chart> charts = ide::live_plots(file);
    const bool pending = std::any_of(charts.begin(), charts.end(), [](const Chart& chart) {
        return chart.computation->outcome().state == Outcome::State::Pending;
    });
    const auto chart_json = [&](const Chart& chart) {
        Decl& decl = chart.computation->decl();
        JsonText json = object({{"name", chart.name},
                                {"kind", kind_text(chart.kind)},
                                {"hidden", chart.hidden},
                                {"location", view.location(decl)},
                                {"notices", array_of(chart.notices, std::identity())}});
        if (!chart.failure.empty()) {
            json.set("failure", chart.failure);
            return json;
        }
        const std::string id = std::to_string(ide::chart_fingerprint(chart));
        json.set("id", id);
        if (!params["known"].contains(id))
            json.set("spec", formats::interactive_plot(chart, file.module().rules()));
        return json;
    };
    return {object({{"plots", array_of(charts, chart_json)}, {"pending", pending}}),
            pending ? Reply::Wait::Values : Reply::Wait::No};
}

}  // namespace

void add_plots(Session& /*session*/, Routes& routes) {
    routes.requests["graphcal/plots"] = with_what_if<plots>;
}

}  // namespace graphcal::lsp
