#pragma once

#include "analysis/eval/plots.hpp"

namespace graphcal {

struct ChannelSource {
    Body::PlotPart part;
    Value value;
};

/// Lays a plot's channels out in rows, and titles them. The chart has its properties already.
void add_channels(Chart& chart, std::span<const ChannelSource> sources, Computation& plot, Module& viewer);

}  // namespace graphcal
