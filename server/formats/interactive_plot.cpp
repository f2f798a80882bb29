#include "server/formats/interactive_plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <nlohmann/json.hpp>
#include <set>
#include <span>

#include "server/formats/json_dump.hpp"
#include "server/formats/vega_lite.hpp"

namespace graphcal::formats {
namespace {

using Spec = nlohmann::json;
using ChannelKind = Chart::Channel::Kind;

constexpr std::array axis_channels{"x", "y"};

const Chart::Channel* find_channel(const Chart& plot, std::string_view name) {
    const auto found = std::find_if(plot.channels.rbegin(), plot.channels.rend(),
                                    [&](const Chart::Channel& channel) { return channel.name == name; });
    return found != plot.channels.rend() ? &*found : nullptr;
}

const std::string* text_property(const Chart::Properties& properties, const char* name) {
    const auto found = properties.find(name);
    return found != properties.end() ? std::get_if<std::string>(&found->second) : nullptr;
}

bool is_continuous(const Chart::Channel* channel) {
    return channel != nullptr && channel->kind != ChannelKind::Labels;
}

// A bar or an area shows its value as a length, which only means something from zero.
bool rises_from_zero(const Chart& plot, std::string_view axis) {
    if (plot.mark != "bar" && plot.mark != "area") return false;
    const Chart::Channel* y = find_channel(plot, "y");
    return (axis == "y") == (y != nullptr && y->kind == ChannelKind::Numbers);
}

bool measure_the_same(std::span<const Chart> plots, std::string_view name) {
    std::set<std::pair<ChannelKind, std::string>> measures;
    for (const Chart& plot : plots) {
        if (const Chart::Channel* channel = find_channel(plot, name))
            measures.emplace(channel->kind, channel->dimension);
    }
    return measures.size() <= 1;
}

// `frame` holds the plots that are drawn over each other, this one among them.
void refine_view(Spec& spec, const Chart& plot, std::span<const Chart> frame) {
    // Classic has every flag as text.
    if (Spec& mark = spec["mark"]; mark.contains("filled") && mark["filled"].is_string())
        mark["filled"] = mark["filled"] == "true";
    for (const Chart::Channel& channel : plot.channels) {
        Spec& encoding = spec["encoding"][channel.name];
        const bool is_axis = channel.name == "x" || channel.name == "y";
        const bool has_scale =
            channel.name != "detail" && channel.name != "text" && channel.name != "tooltip";
        // Without a scale, an instant would be read in the viewer's zone, while its text is in UTC.
        if (channel.name == "shape" || (channel.kind == ChannelKind::Instants && !has_scale)) {
            encoding["type"] = "nominal";
        } else if (channel.kind == ChannelKind::Instants) {
            encoding["scale"]["type"] = "utc";
        } else if (channel.kind == ChannelKind::Numbers && is_axis) {
            const auto needs_zero = [&](const Chart& each) { return rises_from_zero(each, channel.name); };
            encoding["scale"]["zero"] = measure_the_same(frame, channel.name)
                                            ? std::any_of(frame.begin(), frame.end(), needs_zero)
                                            : needs_zero(plot);
        }
    }
}

// The wheel alone must go on scrolling the page.
void add_zoom(Spec& spec, const Chart& plot, size_t number, std::span<const char* const> axes) {
    Spec encodings = Spec::array();
    for (const char* axis : axes) {
        if (is_continuous(find_channel(plot, axis))) encodings.push_back(axis);
    }
    if (encodings.empty()) return;
    spec["params"].push_back({{"name", fmt::format("zoom{}", number)},
                              {"select",
                               {{"type", "interval"},
                                {"encodings", encodings},
                                {"zoom", "wheel![event.ctrlKey || event.metaKey]"}}},
                              {"bind", "scales"}});
}

// Tableau 10, which is also what Vega-Lite gives the labels of a `color` channel.
constexpr std::array palette{"#4c78a8", "#f58518", "#e45756", "#72b7b2", "#54a24b",
                             "#eeca3b", "#b279a2", "#ff9da6", "#9d755d", "#bab0ac"};

std::string layer_colour(size_t number) {
    if (number < palette.size()) return palette.at(number);
    // Hues a golden angle apart never repeat.
    constexpr double golden_angle = 137.508;
    return fmt::format("hsl({:.1f}, 55%, 55%)", std::fmod(static_cast<double>(number) * golden_angle, 360));
}

// A plot keeps a colour or a `color` channel of its own. The others take colours that neither has used.
void colour_layers(Spec& spec, const Chart& layer) {
    size_t next = 0;
    bool has_channels = false;
    std::set<std::string> chosen;
    std::multiset<std::string> titles;
    for (const Chart& part : layer.parts) {
        if (const Chart::Channel* channel = find_channel(part, "color")) {
            has_channels = true;
            const size_t used = channel->kind == ChannelKind::Labels
                                    ? std::set(channel->cells.begin(), channel->cells.end()).size()
                                    : 1;
            next = std::max(next, used);
        }
        if (const std::string* colour = text_property(part.mark_properties, "color")) chosen.insert(*colour);
        if (const std::string* title = text_property(part.properties, "title")) titles.insert(*title);
    }
    Spec scale{{"domain", Spec::array()}, {"range", Spec::array()}};
    for (size_t each = 0; each < layer.parts.size(); ++each) {
        const Chart& part = layer.parts[each];
        if (find_channel(part, "color") != nullptr) continue;
        const std::string* title = text_property(part.properties, "title");
        const std::string& name = title != nullptr && titles.count(*title) == 1 ? *title : part.name;
        const std::string* own = text_property(part.mark_properties, "color");
        while (chosen.contains(layer_colour(next))) ++next;
        const std::string colour = own != nullptr ? *own : layer_colour(next++);
        scale["domain"].push_back(name);
        scale["range"].push_back(colour);
        // A constant `datum` would be shorter, but may not have a scale.
        Spec& view = spec["layer"][each];
        for (Spec& row : view["data"]["values"]) row["plot"] = name;
        view["encoding"]["color"] = {
            {"field", "plot"},
            {"type", "nominal"},
            {"title", nullptr},
            {"scale", {{"domain", Spec::array({name})}, {"range", Spec::array({colour})}}}};
    }
    if (has_channels) {
        spec["resolve"]["scale"]["color"] = "independent";
        return;
    }
    for (Spec& part : spec["layer"]) part["encoding"]["color"]["scale"] = scale;
}

void refine_layer(Spec& spec, const Chart& layer) {
    std::vector<const char*> shared;
    for (const char* axis : axis_channels) {
        if (measure_the_same(layer.parts, axis)) {
            shared.push_back(axis);
        } else {
            spec["resolve"]["scale"][axis] = "independent";
        }
    }
    for (size_t each = 0; each < layer.parts.size(); ++each)
        refine_view(spec["layer"][each], layer.parts[each], layer.parts);
    // One plot zooms the shared scales for all, so it should be one that has both.
    const auto has_both = [](const Chart& plot) {
        return find_channel(plot, "x") != nullptr && find_channel(plot, "y") != nullptr;
    };
    const auto found = std::find_if(layer.parts.begin(), layer.parts.end(), has_both);
    const size_t zoomed = found != layer.parts.end() ? found - layer.parts.begin() : 0;
    add_zoom(spec["layer"][zoomed], layer.parts[zoomed], 0, shared);
    colour_layers(spec, layer);
}

void refine_plot(Spec& spec, const Chart& plot, size_t number) {
    refine_view(spec, plot, {&plot, 1});
    add_zoom(spec, plot, number, axis_channels);
}

void refine_figure(Spec& spec, const Chart& figure) {
    for (size_t each = 0; each < figure.parts.size(); ++each) {
        Spec& part = spec["hconcat"][each];
        part.erase("$schema");
        if (!part.contains("title")) part["title"] = figure.parts[each].name;
        refine_plot(part, figure.parts[each], each);
    }
    // Its plots have nothing to do with each other, so they share no legend.
    for (const char* channel : {"color", "size", "shape", "opacity"})
        spec["resolve"]["scale"][channel] = "independent";
}

}  // namespace

rpc::JsonText interactive_plot(const Chart& chart, EditionRules rules) {
    rules.plain_plot_titles = false;
    Spec spec = specification(chart, rules);
    spec["$schema"] = "https://vega.github.io/schema/vega-lite/v6.json";
    if (chart.kind == DeclKind::Plot) refine_plot(spec, chart, 0);
    if (chart.kind == DeclKind::Layer) refine_layer(spec, chart);
    if (chart.kind == DeclKind::Figure) refine_figure(spec, chart);
    return json_text(spec);
}

}  // namespace graphcal::formats
