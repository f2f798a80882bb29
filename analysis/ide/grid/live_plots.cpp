#include "analysis/ide/grid/live_plots.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/container_hash/hash.hpp>

#include "analysis/semantics/database/file.hpp"

namespace graphcal::ide {
namespace {

void title_with_units(Chart& chart) {
    for (Chart& part : chart.parts) title_with_units(part);
    for (Chart::Channel& channel : chart.channels) {
        if (channel.unit.empty()) continue;
        const bool is_labelled = chart.properties.contains(channel.name + "_label");
        if (!is_labelled) channel.title = channel.dimension;
        // A label that ends in brackets gives the unit in its author's words.
        if (!is_labelled || !(channel.title.ends_with(')') || channel.title.ends_with(']')))
            channel.title += fmt::format(" ({})", channel.unit);
    }
}

}  // namespace

std::vector<Chart> live_plots(File& file) {
    std::vector<Chart> charts = charts_of(file);
    std::erase_if(charts, [](const Chart& chart) { return chart.name.empty(); });
    for (Chart& chart : charts) title_with_units(chart);
    const auto place = [&](const Chart& chart) {
        const Decl& decl = chart.computation->decl();
        return &decl.file() == &file ? decl.piece() : UINT32_MAX;
    };
    std::stable_sort(charts.begin(), charts.end(),
                     [&](const Chart& a, const Chart& b) { return place(a) < place(b); });
    return charts;
}

size_t chart_fingerprint(const Chart& chart) {
    size_t hash = 0;
    const auto add = [&](const auto&... parts) { (boost::hash_combine(hash, parts), ...); };
    add(chart.kind, chart.mark, chart.properties, chart.mark_properties);
    for (const Chart::Channel& channel : chart.channels)
        add(channel.name, channel.kind, channel.title, channel.cells);
    for (const Chart& part : chart.parts) add(chart_fingerprint(part));
    return hash;
}

}  // namespace graphcal::ide
