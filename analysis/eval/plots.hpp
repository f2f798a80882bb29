#pragma once

#include <map>
#include <string>
#include <variant>
#include <vector>

#include "analysis/eval/instance.hpp"

namespace graphcal {

/// What a plot, a figure or a layer draws, in no drawing library's terms.
struct Chart {
    using Datum = std::variant<double, std::string, bool>;
    using Properties = std::map<std::string, Datum>;

    struct Channel {
        enum class Kind : std::uint8_t { Numbers, Labels, Instants };

        std::string name;
        Kind kind = Kind::Numbers;
        /// `Velocity (km/s)`, or the plot's own label; may be empty.
        std::string title;
        /// The type of its numbers and the name of that dimension; empty for plain numbers.
        Type measured;
        std::string dimension;
        /// SI units in the unit that they are in.
        double scale = 1;
        /// One for each row; only classic leaves a channel shorter than the others.
        std::vector<Datum> cells;
    };

    std::string name;
    /// Plot, Figure or Layer.
    DeclKind kind = DeclKind::Plot;
    Computation* computation = nullptr;
    /// It is only there for figures and layers to use.
    bool hidden = false;
    Properties properties;

    std::string mark;
    Properties mark_properties;
    std::vector<Channel> channels;
    /// The plots of a figure or a layer.
    std::vector<Chart> parts;

    /// Why it cannot be drawn; empty if it can.
    std::string failure;
    /// Why the plot that it needs cannot be drawn.
    std::string cause;
    /// It only waits for a `todo`.
    bool unfinished = false;
    /// Why its numbers are not in the units that they ask for.
    std::vector<std::string> notices;
};

/// The chart of a plot's, figure's or layer's computation, with dimensions named as `viewer` names them. Its
/// formulas are evaluated like any value's, and only again when what they read has changed.
Chart chart_of(Computation& computation, Module& viewer);

/// A file's own charts and those that it includes: plots, then figures, then layers.
std::vector<Chart> charts_of(File& file);

}  // namespace graphcal
