#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "analysis/semantics/check/literal_rows.hpp"
#include "analysis/semantics/names/scope.hpp"

namespace graphcal {

struct Program;

/// Which entries of another value a step of a recurrence reads. Later ones subsume earlier ones.
enum class Lag : std::uint8_t { Previous, Same, Whole };

/// A value that a formula reads.
struct Read {
    /// Null for the argument of a bound param.
    Decl* decl = nullptr;
    Route route;
    Lag lag = Lag::Whole;
    /// A unit that is only used for display, so that its failure is no failure of the reader.
    bool display_only = false;
    /// The first place that reads it.
    ExprId at = no_expr;

    friend bool operator==(const Read&, const Read&) = default;
};

struct DagCall {
    Module* module = nullptr;
    Env env;
    /// The params that the arguments bind, in order.
    std::vector<Decl*> parameters;
    Decl* output = nullptr;
    Route output_route;
    ExprId at = no_expr;

    friend bool operator==(const DagCall&, const DagCall&) = default;
};

/// A formula, checked and compiled.
struct Body {
    /// A formula for which several hold has the last of them.
    enum class Status : std::uint8_t {
        Ready,
        /// It calls a WebAssembly plugin, and those may not run here.
        External,
        /// It holds a `todo`.
        Hole,
        /// It waits for an include to bind something.
        Open,
        Broken,
    };

    /// A formula over constants that is run when its declaration is checked.
    struct BoundCheck {
        ExprId at = no_expr;
        std::shared_ptr<const Program> program;
        std::vector<Read> reads;
        friend bool operator==(const BoundCheck&, const BoundCheck&) = default;
    };

    /// A formula in a plot. The plot's value is a record with one field for each.
    struct PlotPart {
        enum class Role : std::uint8_t { Channel, Property, MarkProperty };
        Role role = Role::Property;
        Name name;
        ExprId at = no_expr;
        Type type;
        friend bool operator==(const PlotPart&, const PlotPart&) = default;
    };

    Status status = Status::Broken;
    /// Set if it is Broken only in cells of tables, and has a program with a gap for each of those.
    std::optional<Status> status_of_sound_cells;
    std::shared_ptr<const Program> program;
    std::vector<Read> reads;
    std::vector<DagCall> calls;
    /// Each gives true if a type's lower bound exceeds its upper.
    std::vector<BoundCheck> bounds;
    /// Each bound that is no plain literal.
    std::vector<BoundCheck> computed_bounds;
    std::vector<PlotPart> plot_parts;
    /// The type of an assertion, and of the two sides of each comparison that can give a witness.
    Type type;
    std::vector<Type> compared;
    /// The axis along which it can be computed step by step, as part of a recurrence.
    Axis stepped;
    /// The entries at which an assertion, or the one that an item selects, is expected to fail.
    std::vector<std::uint32_t> expected_failures;
    /// The assertions that a value rests on.
    std::vector<Read> assumes;

    SideOutputs side_outputs;
    /// Only in an editor, and only if the formula is a long table.
    std::shared_ptr<LiteralRows> literal_rows;

    /// Compares every member but the last two.
    friend bool operator==(const Body& a, const Body& b);
};

Body check_body(Decl& decl, Env env);
/// The same, when nothing has changed since `earlier` but rows that are open in it. Its mentions are taken
/// over.
Body check_open_rows(Decl& decl, Env env, Body& earlier);
/// The body that a param has when it is given a value: that value, held against its bounds.
Body check_argument(Decl& param, Env env);

}  // namespace graphcal
