// Why a value is what it is, in the words that every client shows.

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/study/cells/names.hpp"
#include "analysis/study/trace/tracer.hpp"

namespace graphcal::study {

/// A value, or a part of a formula, with how it comes about.
struct Line {
    enum class State : std::uint8_t { Known, Passes, Fails, NoValue };
    enum class Role : std::uint8_t {
        Plain,
        Input,
        /// Another line explains it.
        Repeated,
        /// It has a formula, which the depth or the number of lines leaves out.
        Cut,
    };

    /// `load[Imaging]`, or the text of a part of a formula.
    std::string name;
    std::string value;
    State state = State::Known;
    Role role = Role::Plain;
    /// Its name can be explained on its own, which that of a part or of a value inside a call cannot.
    bool is_named = false;
    /// Each is empty if it would only repeat what stands before it.
    std::string formula;
    std::string with_values;
    std::vector<std::string> notes;
    /// Its part of the sum that it is a term of.
    std::optional<double> share;
    Place place;
    /// In Explanation::lines.
    std::vector<size_t> children;
};

struct DriverLine {
    std::string input;
    std::string value;
    std::optional<double> elasticity;
    /// The derivative, in SI units.
    std::optional<double> slope;
    /// The size of its effect as a part of the largest; zero if it has no slope.
    double strength = 0;
    /// `bound`, `flat`, `kink`, `step`, `distant step`, `zero input` or `zero result`; empty if none holds.
    std::string mark;
    std::string note;
    Place place;
};

struct Explanation {
    struct MarginLine {
        /// In SI units; below zero if the assertion fails.
        double amount = 0;
        std::string value;
        std::string sentence;
        Place place;
    };
    /// Where the way to a missing value begins.
    struct Cause {
        std::string name;
        std::string reason;
        Place place;
    };

    /// The first is the root of the tree. Some may belong to no line.
    std::vector<Line> lines;
    std::optional<MarginLine> margin;
    std::optional<Cause> cause;
    /// What the drivers are of and how to read them, or else why there are none.
    std::string about_drivers;
    std::vector<DriverLine> drivers;
    /// The inputs that move it only in steps, none of which is near.
    std::vector<DriverLine> switches;
    size_t drivers_left_out = 0;
    size_t switches_left_out = 0;
};

struct ExplainLimits {
    static constexpr size_t usual_depth = 20;

    /// How many levels of named values get their formulas shown.
    size_t depth = usual_depth;
    /// For the drivers, and again for the switches.
    size_t drivers = SIZE_MAX;
};

/// Throws Cancelled once the tracer is cancelled. It leaves the model as it was.
Explanation explain(const Cell& cell, const Names& names, Tracer& tracer, ExplainLimits limits = {});

/// `50%` or `0.25%`.
std::string percent_text(double part);
/// With its sign, and four digits.
std::string elasticity_text(double elasticity);

}  // namespace graphcal::study
