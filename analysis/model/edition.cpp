#include "analysis/model/edition.hpp"

namespace graphcal {
namespace {

constexpr EditionRules current{};

constexpr EditionRules classic{
    .dot_punctuation = true,
    .literals_span_lines = true,
    .braced_payloads = true,
    .simple_units = true,
    .simple_numbers = true,
    .unmarked_items = true,
    .unmarked_bindings = true,
    .qualified_header_cells = true,
    .first_multi_declarations = true,
    .public_includes = true,
    .percent_tolerance = true,
    .reserved_recurrence_words = true,
    .first_vocabulary = true,
    .bare_sizes = true,
    .stepped_linspace = true,
    .self_reading_unfold = true,
    .real_exponents = true,
    .keys_are_plain_values = true,
    .first_name_codes = true,
    .builtins_can_be_redeclared = true,
    .locals_can_shadow = true,
    .namespaces_can_overlap = true,
    .bare_constants = true,
    .recursive_types = true,
    .loose_declarations = true,
    .patterns_can_omit_fields = true,
    .loose_units = true,
    .loose_bounds = true,
    .loose_attributes = true,
    .loose_plots = true,
    .loose_conversions = true,
    .whole_value_comparison = true,
    .loose_functions = true,
    .loose_datetimes = true,
    .types_are_ambient = true,
    .loose_modules = true,
    .any_type_can_be_bound = true,
    .bodies_can_rely_on_defaults = true,
    .first_dag_calls = true,
    .private_param_types = true,
    .first_arithmetic = true,
    .first_calendar = true,
    .first_output = true,
    .first_plot_titles = true,
};

constexpr EditionRules transitional{
    .dot_punctuation = true,
    .unmarked_bindings = true,
    .qualified_header_cells = true,
    .builtins_can_be_redeclared = true,
    .locals_can_shadow = true,
    .recursive_types = true,
    .patterns_can_omit_fields = true,
    .any_type_can_be_bound = true,
    .bodies_can_rely_on_defaults = true,
    .first_plot_titles = true,
};

}  // namespace

std::string_view edition_name(Edition edition) {
    switch (edition) {
        case Edition::Classic: return "classic";
        case Edition::Transitional: return "transitional";
        default: return "current";
    }
}

std::optional<Edition> edition_named(std::string_view name) {
    for (const Edition edition : all_editions) {
        if (edition_name(edition) == name) return edition;
    }
    return std::nullopt;
}

const EditionRules& EditionRules::of(Edition edition) {
    switch (edition) {
        case Edition::Classic: return classic;
        case Edition::Transitional: return transitional;
        default: return current;
    }
}

}  // namespace graphcal
