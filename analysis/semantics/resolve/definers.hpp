#pragma once

#include "analysis/semantics/resolve/resolver.hpp"

namespace graphcal {

// The parts of `define`, one for each kind of declaration that needs more than a few lines.

void define_unit(Resolver& resolver, Signature& result);
void define_index(Resolver& resolver, Signature& result);
void define_type(Resolver& resolver, Signature& result);
void define_function(Resolver& resolver, Signature& result);
void define_plugin(Resolver& resolver, Signature& result);
void define_module_use(Resolver& resolver, Signature& result);
void define_item(Resolver& resolver, Signature& result);
void define_binding(Resolver& resolver, Signature& result);

/// Reports a function that its plugin lacks, or has with another signature.
void check_provided(Resolver& resolver, const Signature& declared);
/// Reports a declaration that is defined in terms of itself.
bool report_circle(Resolver& resolver, Code code);
/// Whether a unit's scale reads a value.
bool reads_values(const LoweredDecl& unit);
/// The plugin that is built in.
constexpr std::string_view demo_plugin = "graphcal:demo";

}  // namespace graphcal
