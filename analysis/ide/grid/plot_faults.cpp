#include "analysis/ide/grid/plot_faults.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace graphcal::ide {
namespace {

constexpr auto interpolations = std::to_array<std::string_view>(
    {"linear", "linear-closed", "step", "step-before", "step-after", "basis", "basis-open", "basis-closed",
     "cardinal", "cardinal-open", "cardinal-closed", "catmull-rom", "bundle", "monotone", "natural"});

template <typename T>
const T* property_of(const Chart::Properties& properties, const char* name) {
    const auto found = properties.find(name);
    return found != properties.end() ? std::get_if<T>(&found->second) : nullptr;
}

std::string mark_fault(const Chart& plot) {
    const Chart::Properties& properties = plot.mark_properties;
    if (const auto* opacity = property_of<double>(properties, "opacity");
        opacity && (*opacity < 0 || *opacity > 1))
        return "its `opacity` must be from 0 to 1";
    for (const char* name : {"size", "stroke_width"}) {
        if (const auto* size = property_of<double>(properties, name); size && *size < 0)
            return fmt::format("its `{}` must not be below zero", name);
    }
    const auto* interpolation = property_of<std::string>(properties, "interpolate");
    if (interpolation == nullptr ||
        std::find(interpolations.begin(), interpolations.end(), *interpolation) != interpolations.end())
        return {};
    return fmt::format("`{}` is no way to interpolate; choose one of {}", *interpolation,
                       fmt::join(interpolations, ", "));
}

}  // namespace

std::string drawing_fault(const Chart& chart) {
    // A browser refuses to make a much larger picture.
    constexpr int most_pixels = 10'000;
    for (const char* name : {"width", "height"}) {
        if (const auto* size = property_of<double>(chart.properties, name);
            size && (*size <= 0 || *size > most_pixels))
            return fmt::format("its `{}` must be above zero, and at most {}", name, most_pixels);
    }
    if (chart.kind != DeclKind::Plot) {
        for (const Chart& part : chart.parts) {
            if (const std::string fault = drawing_fault(part); !fault.empty())
                return fmt::format("in `{}`, {}", part.name, fault);
        }
        return chart.parts.empty() ? "it lists no plot that can be drawn" : "";
    }
    return chart.channels.empty() ? "it has no channel in `encode`" : mark_fault(chart);
}

}  // namespace graphcal::ide
