#pragma once

#include "analysis/ide/completion/callee.hpp"
#include "analysis/ide/completion/context.hpp"

// What the offer_*.cpp files call in each other. Each function adds to the context's offers, and
// `offer_for_name` is the place to start reading.

namespace graphcal::ide::completion {

/// In a pattern, a constructor's fields bind variables rather than take values.
enum class ConstructorUse : std::uint8_t { Value, Pattern };
/// Whether the braces around an import's items are there already.
enum class Braces : std::uint8_t { Typed, Missing };

// offer_by_syntax.cpp
void offer_for_name(Context& context);

// offer_labels.cpp
/// After `Part#` or `Part.`.
void offer_qualified_labels(Context& context);
/// Each label with its index before it.
void offer_keys(Context& context, Axis axis, const Names& left_out);
/// Where only a qualified label can stand.
void offer_key(Context& context, Axis axis);
void offer_pattern(Context& context);
void offer_pattern_fields(Context& context);
void offer_row_labels(Context& context);
void offer_header_cell(Context& context);
void offer_slice_key(Context& context);
void offer_map_key(Context& context);

// offer_modules.cpp
void offer_path(Context& context);
void offer_items(Context& context, Decl& use, std::string_view typed_marker, Braces braces);
/// What an `index`, `dim` or `type` can be bound to.
void offer_binding(Context& context, Sort sort);
void offer_parameters(Context& context, const std::vector<Callee>& forms, std::string_view typed_marker);

// offer_tables.cpp
/// A table over the axes of this type, as the module names them.
void offer_table(Context& context, Type type, const std::vector<std::string>& axis_names);
/// False, with nothing offered, unless the cursor follows the `=` of a multi-declaration.
bool offer_table_for_slots(Context& context);

// offer_types.cpp
/// Without a sort, it is whatever can be a value's type.
void offer_type(Context& context, std::optional<Sort> sort = std::nullopt);
void offer_sort(Context& context, Sort sort);
void offer_type_argument(Context& context);
void offer_time_scales(Context& context);
void offer_aliases(Context& context);
void offer_units(Context& context);

// offer_values.cpp
bool in_constant(const Context& context);
void offer_expression(Context& context);
/// `sigil` is the `@` that has yet to be typed.
void offer_references(Context& context, std::string_view sigil);
void offer_value(Context& context, Name name, const Entity& entity, std::string_view sigil, Rank rank);
void offer_constructor(Context& context, const std::string& label, const Entity& constructor, Rank rank,
                       ConstructorUse use);
void offer_outputs(Context& context, SyntaxNode call);
void offer_fields(Context& context, Type record);
/// Assertions or plots, which are named without `@`.
void offer_named(Context& context, DeclKind kind);

// offer_words.cpp
void offer_snippet(Context& context, std::string_view label, std::string text, std::string_view detail,
                   Rank rank = Rank::Last);
void offer_words(Context& context, std::initializer_list<std::string_view> words, Kind kind);
/// Each is followed by a colon, and is left out once it has been given.
void offer_property_names(Context& context, std::initializer_list<std::string_view> words);
/// The keywords that the grammar allows at the cursor.
void offer_keywords(Context& context);
void offer_expression_words(Context& context);
void offer_attributes(Context& context);
void offer_properties(Context& context);
/// After `index Name =`.
void offer_range_words(Context& context);

}  // namespace graphcal::ide::completion
