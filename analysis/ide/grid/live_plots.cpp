#include "analysis/ide/grid/live_plots.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/container_hash/hash.hpp>

#include "analysis/eval/printer.hpp"
#include "analysis/ide/grid/plot_faults.hpp"
#include "analysis/semantics/database/file.hpp"

namespace graphcal::ide {
namespace {

using Channel = Chart::Channel;

bool is_labelled(const Chart& plot, const Channel& channel) {
    const auto label = plot.properties.find(channel.name + "_label");
    return label != plot.properties.end() && std::holds_alternative<std::string>(label->second);
}

void rescale(Channel& channel, double scale) {
    if (scale == channel.scale) return;
    for (Chart::Datum& cell : channel.cells) {
        if (double* number = std::get_if<double>(&cell)) *number = *number * channel.scale / scale;
    }
    channel.scale = scale;
}

// `field` is the channel's place in the record that is the plot's value.
DisplayUnit chosen_unit(const Chart& plot, const Channel& channel, Type type, size_t field, Module& viewer) {
    const Record& record = plot.computation->outcome().value.record();
    const Value& whole = record.fields[field];
    Value sample = whole.kind() == Value::Kind::Array ? whole.array().at(0) : whole;
    ValuePrinter printer = printer_for(*plot.computation, viewer).for_field(record, field);
    if (type.scalar().is(TypeKind::Key)) {
        const std::shared_ptr<const AxisData> axis = axis_data(type.scalar()->axis);
        sample = Value(axis->last, axis->display);
        printer = printer_for(viewer);
    }
    return {printer.unit(sample, channel.measured), printer.scale(sample, channel.measured)};
}

void show_in(const Chart& plot, Channel& channel, const DisplayUnit& unit) {
    const std::string suffix = fmt::format("({})", unit.label);
    if (!is_labelled(plot, channel)) channel.title = fmt::format("{} {}", channel.dimension, suffix);
    if (!channel.title.ends_with(')') && !channel.title.ends_with(']')) channel.title += " " + suffix;
    // Other words in brackets are the author's for the numbers of `eval --plot`, which must then stay.
    if (channel.title.ends_with(suffix) || channel.title.ends_with(fmt::format("[{}]", unit.label)))
        rescale(channel, unit.scale);
}

void use_model_units(Chart& plot, Module& viewer) {
    Computation& computation = *plot.computation;
    const std::vector<Body::PlotPart>& parts =
        computation.decl().body(computation.instance().env()).plot_parts;
    auto channel = plot.channels.begin();
    for (size_t field = 0; field < parts.size() && channel != plot.channels.end(); ++field) {
        if (parts[field].role != Body::PlotPart::Role::Channel) continue;
        if (channel->measured) {
            show_in(plot, *channel, chosen_unit(plot, *channel, parts[field].type, field, viewer));
        } else if (channel->kind == Channel::Kind::Instants) {
            channel->title = channel->title.empty() ? "Time (UTC)" : channel->title + " (UTC)";
        }
        ++channel;
    }
    // They only say that `eval --plot` falls back on SI units.
    plot.notices.clear();
}

// The plots of a layer share an axis wherever they measure the same. One with a label of its own leads.
void share_units(Chart& layer) {
    std::vector<std::pair<const Chart*, Channel*>> all;
    for (Chart& part : layer.parts) {
        for (Channel& channel : part.channels) all.emplace_back(&part, &channel);
    }
    std::stable_partition(all.begin(), all.end(),
                          [](const auto& each) { return is_labelled(*each.first, *each.second); });
    for (const auto& each : all) {
        Channel& channel = *each.second;
        const Channel& leader = *std::find_if(all.begin(), all.end(), [&](const auto& other) {
                                     return other.second->name == channel.name &&
                                            other.second->kind == channel.kind &&
                                            other.second->measured == channel.measured;
                                 })->second;
        if (&leader == &channel || (!channel.measured && is_labelled(*each.first, channel))) continue;
        rescale(channel, leader.scale);
        channel.title = leader.title;
    }
}

void prepare(Chart& chart, Module& viewer) {
    for (Chart& part : chart.parts) prepare(part, viewer);
    if (chart.kind == DeclKind::Plot) use_model_units(chart, viewer);
    if (chart.kind == DeclKind::Layer) share_units(chart);
}

// Classic leaves out of a figure or a layer what cannot be drawn.
void note_missing_parts(Chart& chart) {
    const LoweredDecl& lowered = chart.computation->decl().lowered();
    size_t listed = 0;
    for (const ExprId field : lowered.operands(lowered.value)) {
        if (lowered.name_of(field) == "plots") listed += lowered.operands(lowered.operand(field, 1)).size();
    }
    if (chart.kind != DeclKind::Plot && listed > chart.parts.size())
        chart.notices.push_back(
            fmt::format("{} of its {} plots cannot be drawn", listed - chart.parts.size(), listed));
}

}  // namespace

std::vector<Chart> live_plots(File& file) {
    std::vector<Chart> charts = charts_of(file);
    std::erase_if(charts, [](const Chart& chart) { return chart.name.empty(); });
    for (Chart& chart : charts) {
        if (!chart.cause.empty()) chart.failure += ", which cannot be drawn either: " + chart.cause;
        if (chart.failure.empty()) chart.failure = drawing_fault(chart);
        if (!chart.failure.empty()) continue;
        prepare(chart, file.module());
        note_missing_parts(chart);
    }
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
        add(channel.name, channel.kind, channel.title, channel.dimension, channel.cells);
    for (const Chart& part : chart.parts) add(part.name, chart_fingerprint(part));
    return hash;
}

}  // namespace graphcal::ide
