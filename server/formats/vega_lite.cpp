// Writes charts as Vega-Lite specifications.

#include "server/formats/vega_lite.hpp"

#include <cmath>
#include <nlohmann/json.hpp>
#include <set>

#include "server/formats/json_dump.hpp"

namespace graphcal::formats {
namespace {

using Json = nlohmann::json;
using Kind = Chart::Channel::Kind;

Json json_of(const Chart::Datum& datum) {
    return std::visit([](const auto& value) { return Json(value); }, datum);
}

// Copies a property under Vega-Lite's name for it, if it has the right type: classic checks none.
template <typename T>
void copy_property(const Chart::Properties& from, const char* name, Json& to, const char* renamed = nullptr) {
    const auto found = from.find(name);
    if (found != from.end() && std::holds_alternative<T>(found->second))
        to[renamed != nullptr ? renamed : name] = json_of(found->second);
}

Json rows(const Chart& plot) {
    Json all = Json::array();
    for (const Chart::Channel& channel : plot.channels) {
        for (size_t row = 0; row < channel.cells.size(); ++row) {
            const double* number = std::get_if<double>(&channel.cells[row]);
            const bool whole =
                number != nullptr && std::abs(*number) < 1e15 && std::trunc(*number) == *number;
            all[row][channel.name] =
                whole ? Json(static_cast<std::int64_t>(*number)) : json_of(channel.cells[row]);
        }
    }
    return all;
}

// Whether the chart is wide enough for its labels to stand upright.
bool has_room(const Chart::Channel& channel, const Chart& frame) {
    constexpr double pixels_per_label = 64;
    const auto found = frame.properties.find("width");
    const double* width = found != frame.properties.end() ? std::get_if<double>(&found->second) : nullptr;
    const std::set<Chart::Datum> labels(channel.cells.begin(), channel.cells.end());
    return width != nullptr && *width >= pixels_per_label * static_cast<double>(labels.size());
}

Json encoding(const Chart::Channel& channel, const Chart& frame, const EditionRules& rules) {
    Json json{{"field", channel.name},
              {"type", channel.kind == Kind::Numbers  ? "quantitative"
                       : channel.kind == Kind::Labels ? "nominal"
                                                      : "temporal"}};
    if (rules.plain_plot_titles) {
        if (!channel.title.empty()) json["axis"]["title"] = channel.title;
        return json;
    }
    json["title"] = channel.title.empty() ? Json() : Json(channel.title);
    if (channel.kind != Kind::Labels) return json;
    // Labels keep the order of their index, wherever there is a scale to order them on.
    if (channel.name != "detail" && channel.name != "text" && channel.name != "tooltip")
        json["sort"] = nullptr;
    if (channel.name == "x" && has_room(channel, frame)) json["axis"]["labelAngle"] = 0;
    return json;
}

Json mark(const Chart& plot) {
    Json json{{"type", plot.mark}};
    copy_property<double>(plot.mark_properties, "stroke_width", json, "strokeWidth");
    for (const char* name : {"opacity", "size"}) copy_property<double>(plot.mark_properties, name, json);
    for (const char* name : {"color", "interpolate", "filled"})
        copy_property<std::string>(plot.mark_properties, name, json);
    copy_property<bool>(plot.mark_properties, "filled", json);
    return json.size() == 1 ? Json(plot.mark) : json;
}

// All that a plot keeps inside a layer, which is then its frame.
Json view(const Chart& plot, const Chart& frame, const EditionRules& rules) {
    Json json{{"data", {{"values", rows(plot)}}}, {"mark", mark(plot)}, {"encoding", Json::object()}};
    for (const Chart::Channel& channel : plot.channels)
        json["encoding"][channel.name] = encoding(channel, frame, rules);
    return json;
}

}  // namespace

Json specification(const Chart& chart, const EditionRules& rules) {
    Json json;
    if (chart.kind == DeclKind::Plot) {
        json = view(chart, chart, rules);
    } else {
        const bool layered = chart.kind == DeclKind::Layer;
        Json& parts = json[layered ? "layer" : "hconcat"] = Json::array();
        for (const Chart& part : chart.parts)
            parts.push_back(layered ? view(part, chart, rules) : specification(part, rules));
    }
    json["$schema"] = "https://vega.github.io/schema/vega-lite/v5.json";
    copy_property<std::string>(chart.properties, "title", json);
    if (chart.kind == DeclKind::Figure) return json;
    for (const char* name : {"width", "height"}) copy_property<double>(chart.properties, name, json);
    return json;
}

rpc::JsonText plots_json(const std::vector<Chart>& charts, const EditionRules& rules) {
    Json all = Json::array();
    for (const Chart& chart : charts) {
        if (!chart.hidden && chart.failure.empty())
            all.push_back({{"name", chart.name}, {"spec", specification(chart, rules)}});
    }
    return json_text(all, 2);
}

}  // namespace graphcal::formats
