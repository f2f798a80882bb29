#pragma once

#include "analysis/types/resolver.hpp"

namespace graphcal {

// The parts of `define`, one for each kind of declaration that needs more than a few lines.

void define_unit(Resolver& resolver, Definition& result);
void define_index(Resolver& resolver, Definition& result);
void define_type(Resolver& resolver, Definition& result);
void define_function(Resolver& resolver, Definition& result);
void define_plugin(Resolver& resolver, Definition& result);
void define_module_use(Resolver& resolver, Definition& result);
void define_item(Resolver& resolver, Definition& result);
void define_binding(Resolver& resolver, Definition& result);

/// Reports a function that its plugin lacks, or has with another signature.
void check_provided(Resolver& resolver, const Definition& declared);
/// Reports a declaration that is defined in terms of itself.
bool report_circle(Resolver& resolver, Code code);
/// Whether a unit's scale reads a value.
bool reads_values(const Declaration& unit);
/// The plugin that is built in.
constexpr std::string_view demo_plugin = "graphcal:demo";

}  // namespace graphcal
