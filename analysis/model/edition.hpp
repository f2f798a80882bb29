#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace graphcal {

/// In the order in which detection prefers them.
enum class Edition : std::uint8_t { Current, Classic, Transitional };
inline constexpr std::array all_editions{Edition::Current, Edition::Classic, Edition::Transitional};

std::string_view edition_name(Edition edition);
std::optional<Edition> edition_named(std::string_view name);

/// Every way in which the editions differ. Each field names a departure from the current edition, so
/// current is the default value and the others are presets. No other code asks which edition it is.
struct EditionRules {
    // Punctuation.
    /// `Pump.Main`, `lib.x` and `lib.{ x }` rather than `#` and `::`.
    bool dot_punctuation = false;
    /// A string, or a number and its unit, may run over lines.
    bool literals_span_lines = false;
    bool braced_payloads = false;
    /// No `1/s`, no unit that starts with `(`, no fractional exponents; `^0` is allowed.
    bool simple_units = false;
    /// No `1e1_0`, and no literal for the lowest `Int`.
    bool simple_numbers = false;
    /// `type` is the only marker on an import's items.
    bool unmarked_items = false;
    bool unmarked_bindings = false;
    bool qualified_header_cells = false;
    /// No `pub` on a slot and no positional rows; the comma before the slot tuple is optional.
    bool first_multi_declarations = false;
    bool public_includes = false;
    bool percent_tolerance = false;
    /// `scan`, `unfold`, `linspace` and `step` are keywords.
    bool reserved_recurrence_words = false;

    // Vocabulary.
    /// `min`, `max` and `hour`; no complex numbers, keys, linear algebra, holes or plugins.
    bool first_vocabulary = false;
    /// `Mass[3]` and `range(3)` rather than `Fin(3)`; no sizes as type arguments.
    bool bare_sizes = false;
    /// `linspace(a, b, step: d)` from plain quantities, ascending, stopping short of the end.
    bool stepped_linspace = false;
    /// `unfold(x0, |a, b| ...)` takes its axis from the declared type and reads its own node.
    bool self_reading_unfold = false;
    /// `x ^ 2.0` rather than `x ^ 2`.
    bool real_exponents = false;
    /// A loop variable is a number or a label, an index is its labels' type, any `Int` is a subscript.
    bool keys_are_plain_values = false;
    /// The codes for unknown names from before the module system had its own.
    bool first_name_codes = false;

    // Leniency.
    bool builtins_can_be_redeclared = false;
    bool locals_can_shadow = false;
    bool namespaces_can_overlap = false;
    bool bare_constants = false;
    bool recursive_types = false;
    /// Repeated fields and bounds, defaults in any order, type arguments on functions.
    bool loose_declarations = false;
    bool patterns_can_omit_fields = false;
    /// No line between `unit` and `const unit`; any dimension takes a base unit or a scaled one.
    bool loose_units = false;
    /// Real bounds on `Int`, none on `Datetime`, and none checked on a called dag's params.
    bool loose_bounds = false;
    /// `#[lazy]` but not `#[hidden]`; lists may be empty or repeat.
    bool loose_attributes = false;
    /// Properties are free, and only `pub` plots are shown alone.
    bool loose_plots = false;
    /// `->` anywhere, though only on single values.
    bool loose_conversions = false;
    /// `==` on whole collections, `~=` on single values only.
    bool whole_value_comparison = false;
    /// Rounding takes any dimension, and `count` is a real.
    bool loose_functions = false;
    /// Many spellings, parsed when evaluated; `epoch` takes its scale as an argument.
    bool loose_datetimes = false;
    /// A dag sees the file's dimensions, units, indexes and types, and an import brings its module's.
    bool types_are_ambient = false;
    /// Any unit or assertion can be imported, all assertions of other modules run, and a local dag's
    /// private nodes can be selected.
    bool loose_modules = false;
    /// An include can bind a dimension, index or type that is not `pub(bind)`.
    bool any_type_can_be_bound = false;
    bool bodies_can_rely_on_defaults = false;
    /// A call binds every param and reads a node, and may stand in a constant.
    bool first_dag_calls = false;
    /// A param over a private type is only warned about.
    bool private_param_types = false;

    // Results.
    /// Underflow gives 0, `sign(0.0)` is 1, `to_int` truncates, `mean` rounds at each step.
    bool first_arithmetic = false;
    /// Calendar fields are read in UTC, Monday is 0, instants saturate, and a zone is not passed on.
    bool first_calendar = false;
    /// Six decimals, the JSON without `incomplete`, and a recurrence shown in its initial value's unit.
    bool first_output = false;
    /// A plot's titles sit on its axes and name no SI unit, and its labels are left to be sorted.
    bool first_plot_titles = false;

    static const EditionRules& of(Edition edition);
};

}  // namespace graphcal
