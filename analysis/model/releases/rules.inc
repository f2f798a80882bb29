// Every way in which the releases differ, one thing to an entry, as RULE(name, first, last): the rule holds
// from the release `first` through the release `last`. A rule that ends in `Latest` holds in future ones too.
/// For the tables of built-in names, which name a rule for each entry.
RULE(always, Classic, Latest)

// Punctuation.
/// `Pump.Main` rather than `Pump#Main`.
RULE(dotted_labels, Classic, Transitional)
/// `lib.x` and `lib.{ x }` rather than `lib::x` and `lib::{ x }`.
RULE(dotted_members, Classic, Transitional)
/// A string may hold a line break.
RULE(strings_span_lines, Classic, Classic)
/// A line break may stand between a number and its unit.
RULE(quantities_span_lines, Classic, Classic)
/// `Open { gap: Length }` as well as `Open(gap: Length)`.
RULE(braced_payloads, Classic, Classic)
/// In `5.0 m * (3.0)`, the parentheses are read as more of the unit.
RULE(unit_swallows_parentheses, Classic, Classic)
/// No `1/s`, and no unit that starts with `(`.
RULE(units_start_with_a_name, Classic, Classic)
/// No `^(1/2)` in a unit or a dimension.
RULE(whole_unit_exponents, Classic, Classic)
/// `^0` in a unit or a dimension.
RULE(zero_unit_exponents, Classic, Classic)
/// No `1e1_0`.
RULE(unseparated_exponents, Classic, Classic)
/// No `-9223372036854775808`.
RULE(no_lowest_int_literal, Classic, Classic)
/// `type` is the only marker on an import's items.
RULE(unmarked_items, Classic, Classic)
/// `(Axis: I)` rather than `(index Axis: I)`.
RULE(unmarked_bindings, Classic, Transitional)
/// A multi-declaration's header may write a label with its index.
RULE(qualified_header_cells, Classic, Transitional)
/// No `pub` on a slot of a multi-declaration.
RULE(private_slots, Classic, Classic)
/// A multi-declaration has no positional rows.
RULE(labelled_slot_rows, Classic, Classic)
/// `table[Part (_, _)]`.
RULE(optional_comma_before_slots, Classic, Classic)
/// `pub include`, and `pub import` with a list of items.
RULE(public_includes, Classic, Classic)
/// `a ~= b +/- 5%`.
RULE(percent_tolerance, Classic, Classic)
/// A computed tolerance needs parentheses.
RULE(unary_tolerance, Classic, Classic)
/// `scan`, `unfold`, `linspace` and `step` are keywords.
RULE(reserved_recurrence_words, Classic, Classic)
/// `Mass[3]` and `range(3)` rather than `Fin(3)`.
RULE(bare_sizes, Classic, Classic)
/// No `Mass[I,]`.
RULE(no_comma_after_axes, Classic, Classic)
/// No `Row<3>`.
RULE(no_sizes_as_type_arguments, Classic, Classic)
/// No `table[lib.I]`.
RULE(unqualified_table_axes, Classic, Classic)
/// `linspace(a, b, step: d)` rather than `range`, and no `points:`.
RULE(stepped_linspace, Classic, Classic)
/// `unfold(x0, |a, b| ...)` takes its axis from the declared type and reads its own node.
RULE(self_reading_unfold, Classic, Classic)
/// `epoch("...", TT)` rather than `epoch<TT>("...")`.
RULE(scale_as_argument, Classic, Classic)
/// No `#[expected_fail(#0)]`.
RULE(no_expected_positions, Classic, Classic)
/// In `F(p: a < b, q: a > (c))`, the `<` is taken to start type arguments.
RULE(comparisons_can_look_generic, Classic, Alpha44)
/// `type T: Pair<Mass>` is a syntax error rather than a wrong binding.
RULE(bindings_are_parsed_as_values, Classic, Alpha44)
/// A pattern without fields may have `()`.
RULE(empty_parentheses_in_patterns, Classic, Transitional)

// Vocabulary.
/// `min` and `max`, of two values or of an axis.
RULE(min_and_max, Classic, Classic)
/// `least`, `greatest`, `minimum` and `maximum`.
RULE(extremes_by_arity, Transitional, Latest)
/// `argmin`, `argmax`, `product` and `rss`.
RULE(further_aggregates, Transitional, Latest)
/// The unit `hour`.
RULE(hour_in_full, Classic, Classic)
/// The unit `h`.
RULE(hour_as_h, Transitional, Latest)
/// `Complex<D>` and its functions.
RULE(complex_numbers, Transitional, Latest)
/// `Key<I>` and its functions.
RULE(keys, Transitional, Latest)
/// `dot`, `matmul`, `solve` and their kin.
RULE(linear_algebra, Transitional, Latest)
/// `todo<T> { ... }`.
RULE(holes, Transitional, Latest)
/// `import plugin`.
RULE(plugins, Transitional, Latest)
/// `div_trunc`, `div_floor` and `div_ceil`.
RULE(rounded_quotients, Alpha44, Latest)
/// `to_jd`, `to_mjd`, `from_jd` and `from_mjd`.
RULE(julian_dates, Classic, Alpha44)
/// `#[lazy]`.
RULE(lazy_attribute, Classic, Classic)
/// `#[hidden]` keeps a plot from being shown alone. Without it, a private plot is hidden.
RULE(hidden_attribute, Transitional, Latest)
/// Upstream's flag for a param is `--set` rather than `--param`.
RULE(set_flag, Classic, Classic)
/// Unknown names have the codes from before the module system had its own.
RULE(catch_all_name_codes, Classic, Classic)

// Names.
/// A declaration may take a built-in name.
RULE(builtins_can_be_redeclared, Classic, Transitional)
/// A variable may hide a declaration or another variable.
RULE(locals_can_shadow, Classic, Transitional)
/// A generic parameter may hide a type.
RULE(generics_can_shadow, Classic, Transitional)
/// A type and an index, or an alias and a value, may share a name.
RULE(namespaces_can_overlap, Classic, Classic)
/// A value may be read without `@`.
RULE(bare_constants, Classic, Classic)
/// A dimension, unit, index or type may take a built-in name if an include selects it, or an import from its
/// own file.
RULE(selected_types_take_builtin_names, Classic, Alpha44)
/// An import or an include may be called after a built-in function or constant.
RULE(aliases_take_builtin_names, Classic, Alpha45)
/// A generic parameter of a plugin's function may hide a type.
RULE(plugin_generics_can_shadow, Classic, Alpha44)
/// An unknown module before `::` has the code of whatever was wanted after it.
RULE(unknown_modules_have_many_codes, Alpha43, Alpha44)
/// An unknown module before a function or a constructor is M006 rather than N004.
RULE(calls_blame_unknown_modules, Alpha45, Latest)
/// A private dimension or unit in the definition of another has the code of an unknown one.
RULE(private_definitions_are_unknown, Alpha43, Alpha44)
/// `I<Mass>`, where `I` is an index, is N021.
RULE(applied_index_is_no_type, Alpha45, Latest)
/// An entry of a map or table that differs from the others is D001 rather than D002.
RULE(entries_are_compared, Alpha45, Latest)

// Types and declarations.
/// A type may contain itself.
RULE(recursive_types, Classic, Transitional)
/// A constructor or a pattern may name a field twice.
RULE(repeated_fields, Classic, Classic)
/// A type may give a bound twice.
RULE(repeated_bounds, Classic, Classic)
/// A name may be bound twice, and the last binding wins.
RULE(repeated_bindings, Classic, Classic)
/// A generic parameter without a default may follow one with.
RULE(defaults_in_any_order, Classic, Classic)
/// `sqrt<3>(x)`, where the argument is ignored.
RULE(type_arguments_on_functions, Classic, Classic)
/// A type argument may be indexed.
RULE(indexed_type_arguments, Classic, Classic)
/// A constructor without fields takes its type arguments from the expected type.
RULE(inferred_type_arguments, Classic, Classic)
/// A pattern need not name every field.
RULE(patterns_can_omit_fields, Classic, Transitional)
/// An index is its labels' type, in place of `Key<I>`.
RULE(index_is_a_type, Classic, Classic)
/// A param over a private type is only warned about.
RULE(private_param_types, Classic, Classic)
/// An attribute, or a name in `#[assumes]`, may be given twice.
RULE(repeated_attributes, Classic, Classic)
/// `#[assumes()]`.
RULE(empty_assumes, Classic, Classic)

// Units, axes and bounds.
/// A plain `unit` can stand wherever a `const unit` can.
RULE(every_unit_is_constant, Classic, Classic)
/// Any dimension takes any number of base units.
RULE(base_units_of_any_dimension, Classic, Classic)
/// A unit of `Temperature` may have a scale.
RULE(scaled_temperatures, Classic, Classic)
/// An axis of coordinates ascends, and stops short of an end that its steps miss.
RULE(ascending_axes, Classic, Classic)
/// An axis that starts at a negated quantity is shown in SI units.
RULE(negated_start_loses_unit, Classic, Classic)
/// `Datetime(min: ...)`.
RULE(bounds_on_datetimes, Transitional, Latest)
/// `Int(min: 0.5)`.
RULE(real_bounds_on_ints, Classic, Classic)
/// A whole-number bound on a real need not be exact as one.
RULE(inexact_int_bounds, Classic, Classic)
/// The bounds on a called dag's params are not checked.
RULE(calls_ignore_bounds, Classic, Classic)
/// A unit's scale is typed and computed like a formula, and may be an `Int`.
RULE(typed_unit_scales, Alpha45, Latest)
/// The ends and the step of an axis are typed and computed like formulas.
RULE(typed_coordinates, Alpha45, Latest)
/// A whole number that is a unit's scale is rounded if no real equals it.
RULE(rounded_whole_scales, Classic, Alpha44)
/// A unit may be declared for a dimension that an include has to bind.
RULE(units_of_required_dimensions, Classic, Alpha44)
/// `base unit` may have a definition, and is then a `const unit`.
RULE(defined_base_units, Classic, Alpha44)
/// A bound on a field of a generic dimension is held against that dimension only once it is given.
RULE(bounds_on_generic_dimensions, Transitional, Latest)
/// A coordinate is rounded twice: the distance from the start, and then the sum.
RULE(stepwise_coordinates, Classic, Classic)
/// Neighbouring coordinates of an axis may be the same real.
RULE(repeated_coordinates, Classic, Classic)
/// `Dimensionless(min: 0)`.
RULE(int_bounds_on_reals, Classic, Alpha44)
/// In `2.0 m / s`, `s` is the unit even where a variable has that name.
RULE(units_named_like_locals, Classic, Alpha44)
/// A bound that cannot be computed fails only the values that are held against it.
RULE(bounds_fail_when_run, Classic, Classic)

// Formulas.
/// `x ^ 2.0` rather than `x ^ 2`.
RULE(real_exponents, Classic, Classic)
/// A loop over positions gives an `Int`, and one over coordinates a quantity.
RULE(loop_variables_are_numbers, Classic, Classic)
/// A computed `Int` is a subscript without `fin_key`.
RULE(any_int_subscripts, Classic, Classic)
/// A label that is stored or computed is no subscript.
RULE(no_computed_label_subscripts, Classic, Classic)
/// `->` may stand where it has no effect, or twice.
RULE(conversions_anywhere, Classic, Classic)
/// `->` takes no indexed value.
RULE(scalar_conversions, Classic, Classic)
/// `==` compares indexed values.
RULE(whole_value_comparison, Classic, Classic)
/// `~=` takes no indexed value.
RULE(scalar_tolerance, Classic, Classic)
/// A negative tolerance is no mistake; the assertion just fails.
RULE(negative_tolerances, Classic, Classic)
/// `count` gives a real.
RULE(real_count, Classic, Classic)
/// `round` and its kin take any dimension, and round the SI value.
RULE(rounding_any_dimension, Classic, Classic)
/// An aggregate or a `scan` over the wrong kind of value fails only when it is run.
RULE(unchecked_aggregates, Classic, Classic)
/// A `scan`'s total has the type of its elements.
RULE(scan_keeps_its_type, Classic, Classic)
/// A date alone, no offset, or a time scale at the end.
RULE(free_datetime_spellings, Classic, Classic)
/// A wrong datetime literal fails only when it is evaluated.
RULE(datetimes_read_when_run, Classic, Classic)
/// A local time that the clocks skip or repeat is accepted.
RULE(ambiguous_local_times, Classic, Classic)
/// `7 / 2` is 3.
RULE(slash_divides_ints, Classic, Alpha43)
/// An `Int` multiplies or divides a quantity or a complex number, either way round.
RULE(int_scaling, Alpha45, Latest)
/// A plain number may be raised to a computed `Int`.
RULE(computed_int_exponents, Alpha45, Latest)
/// `1e-400` is 0.
RULE(literals_can_underflow, Classic, Alpha44)
/// `+` and `-` take a `Datetime<UTC>`.
RULE(utc_arithmetic, Classic, Alpha44)
/// A time may have the second `:60`, which is read as `:59`.
RULE(sixtieth_second, Classic, Alpha44)
/// A time without an offset may take any form of ISO 8601, such as `2024-11-05 12:00` or `20241105T12`.
RULE(any_iso_civil_time, Transitional, Alpha45)
/// `datetime` takes no instant after 9999-12-30T22:00:00Z, which is in the year 10000 somewhere.
RULE(last_datetime_literal, Transitional, Latest)
/// `to_unix` takes an instant on any time scale.
RULE(to_unix_of_any_scale, Classic, Alpha44)
/// `from_unix` takes an `Int`.
RULE(from_unix_of_int, Classic, Alpha44)
/// A `todo` can stand in the formula of a `const node`.
RULE(holes_in_constants, Alpha45, Latest)

// Plots.
/// A plot's fields and properties may be anything, missing or repeated.
RULE(free_plot_fields, Classic, Classic)
/// Each channel is in SI units along its own first axis, whatever its type.
RULE(unaligned_channels, Classic, Classic)
/// A plot that cannot be drawn fails neither its figure nor `eval`.
RULE(plots_may_fail, Classic, Classic)
/// An include brings all of its plots, selected or not.
RULE(includes_show_all_plots, Classic, Classic)
/// A plot's titles sit on its axes and name no SI unit.
RULE(plain_plot_titles, Classic, Transitional)

// Modules.
/// A dag sees the file's dimensions, units, indexes and types, and an import brings its module's.
RULE(types_are_ambient, Classic, Classic)
/// An import may select a plot, an assertion, any unit, or what rests on a required declaration.
RULE(anything_can_be_imported, Classic, Classic)
/// An include's items are not checked for dags, repeats or replaced constructors.
RULE(anything_can_be_selected, Classic, Classic)
/// The assertions of every imported or included module run, selected or not.
RULE(all_assertions_run, Classic, Classic)
/// An include sees the private nodes of a dag in its own file.
RULE(local_dags_are_open, Classic, Classic)
/// A path that names both a file and a dag means the file.
RULE(files_hide_dags, Classic, Classic)
/// A required type cannot be bound to a dimension.
RULE(types_bind_only_types, Classic, Classic)
/// A required type can be bound to another required one.
RULE(required_types_can_be_passed_on, Classic, Classic)
/// A dimension, unit, index or type may share its name with an imported one.
RULE(declarations_hide_imports, Classic, Classic)
/// A second include of a dag needs a name of its own.
RULE(dags_are_selected_from_once, Classic, Classic)
/// An input that nothing binds, other than an index, is only missed by evaluation.
RULE(inputs_are_needed_when_run, Classic, Classic)
/// An include can bind a dimension, index or type that is not `pub(bind)`.
RULE(any_type_can_be_bound, Classic, Transitional)
/// A formula may rely on the default of a `pub(bind)` declaration.
RULE(bodies_can_rely_on_defaults, Classic, Transitional)
/// A param's default may name labels of a required index.
RULE(labels_of_required_indexes, Classic, Transitional)
/// A call cannot leave a param to its default.
RULE(calls_bind_every_param, Classic, Classic)
/// A call cannot bind a dimension, an index or a type.
RULE(calls_bind_only_params, Classic, Classic)
/// A call's output is a node.
RULE(calls_read_only_nodes, Classic, Classic)
/// What is called is a dag of this file, or a dag through its module's name.
RULE(calls_name_only_dags, Classic, Classic)
/// A constant may call a dag.
RULE(calls_in_constants, Classic, Classic)
/// A manifest has no dependencies, and its unknown keys are ignored.
RULE(lenient_manifests, Classic, Classic)
/// A dag can name the dags of every module around it, not only its children and its siblings.
RULE(outer_dags_are_in_reach, Classic, Transitional)
/// In a dag, the name of its file stands for that file, even in a package.
RULE(stem_means_own_file, Transitional, Alpha44)
/// In a package, a path that starts with the name of its file is M037.
RULE(stems_are_for_lone_files, Alpha45, Latest)
/// A binding takes any dimension or type, not only the plain name of a declared one.
RULE(bindings_take_any_type, Classic, Transitional)
/// An include can bind an index that has labels of its own to `Fin(3)`.
RULE(labels_can_be_bound_to_positions, Classic, Transitional)
/// A call binds an index to `Fin(3)`, but not to `Fin(2 + 1)`.
RULE(calls_bind_literal_sizes, Alpha43, Alpha45)
/// A size that overflows in an include's binding is I038.
RULE(bound_sizes_overflow_apart, Classic, Alpha44)
/// An include must select each type that it shows and that rests on what it binds.
RULE(rebound_types_must_be_selected, Alpha45, Latest)
/// `check` counts the unfinished declarations of every file that is imported, used or not.
RULE(unused_holes_count, Classic, Alpha44)

// Packages and plugins.
/// A package's files and folders need not be named in lower snake case.
RULE(modules_take_any_name, Classic, Alpha44)
/// A path that differs from its file in letter case is M041.
RULE(path_case_is_checked, Alpha45, Latest)
/// A module behind a link that leaves its package is M008 rather than missing.
RULE(escaping_modules_have_a_code, Alpha45, Latest)
/// A module that cannot be read is M039.
RULE(unreadable_modules_have_a_code, Alpha45, Latest)
/// A file under a manifest, but outside its package, can use a plugin without a pin.
RULE(loose_files_load_plugins, Classic, Alpha44)
/// A plugin may be built for an interface before version 5. It passes `check`, and its calls fail.
RULE(older_plugin_interfaces, Classic, Transitional)
/// A function of `graphcal:demo` may be declared with any signature.
RULE(demo_signatures_are_trusted, Classic, Alpha44)
/// Two files must agree on the signature of a plugin's function.
RULE(plugin_copies_must_agree, Alpha43, Latest)

// Results.
/// A product, quotient or power that underflows gives 0.
RULE(silent_underflow, Classic, Classic)
/// `sign(0.0)` is 1.
RULE(signed_zero_has_a_sign, Classic, Classic)
/// `to_int(3.7)` is 3.
RULE(to_int_truncates, Classic, Classic)
/// `mean` rounds at each step.
RULE(stepwise_mean, Classic, Classic)
/// A declaration may spend 10 million operations on linear algebra.
RULE(linear_algebra_budget, Classic, Alpha44)
/// `year`, `hour` and their kin read an instant in UTC, whatever its scale.
RULE(calendar_in_utc, Classic, Classic)
/// `weekday` counts from 0.
RULE(monday_is_zero, Classic, Classic)
/// An instant that is out of range stops at the end.
RULE(instants_saturate, Classic, Classic)
/// `@t` is shown in no time zone, even if `t` is.
RULE(reading_drops_the_zone, Classic, Classic)
/// A recurrence is shown in its initial value's unit.
RULE(initial_unit_wins, Classic, Classic)
/// `eval` prints at most six decimals, and no exponent.
RULE(six_decimals, Classic, Classic)
/// `eval` names an included value `inst.x`.
RULE(dotted_result_names, Transitional, Transitional)
/// A value that cannot be shown in its unit does not fail `eval`.
RULE(notices_pass, Classic, Classic)
/// `eval`'s JSON has no `incomplete` and no `unfinished_calls`.
RULE(short_json, Classic, Classic)
/// An `Int` that no real equals is rounded when it is made one.
RULE(to_float_rounds, Classic, Alpha44)
/// A quantity whose value in SI units underflows is 0.
RULE(quantities_can_underflow, Classic, Alpha44)
/// A part of a complex number that underflows when it is scaled or divided is 0.
RULE(complex_parts_can_underflow, Classic, Alpha44)
/// The remainder of the lowest `Int` and -1 fails, as their quotient does.
RULE(remainder_can_overflow, Classic, Transitional)
/// `sum` rounds at each step.
RULE(stepwise_sum, Classic, Alpha44)
/// `product` has to stay within the range of reals at each step.
RULE(product_in_range_throughout, Classic, Alpha44)
/// A whole power is a run of multiplications, each of which rounds.
RULE(stepwise_whole_powers, Classic, Alpha44)
/// A product of complex numbers rounds at each step.
RULE(stepwise_complex_product, Classic, Alpha44)
/// `cross` rounds at each step.
RULE(stepwise_cross, Classic, Alpha44)
/// `solve` fails where the sizes in its check of the answer overflow, though the answer does not.
RULE(residual_can_overflow, Transitional, Alpha44)
/// The power of an `Int` is less than 2^32, even if the base is 0, 1 or -1.
RULE(narrow_int_exponents, Classic, Alpha44)
/// On the way to UTC, a leap second counts from midnight on the TAI clock, which is too early.
RULE(early_leap_seconds, Classic, Alpha44)
/// A shift of an instant drops the part of a nanosecond, rather than rounding it.
RULE(shifts_truncate, Classic, Alpha44)
/// The time between two instants is rounded in parts, rather than once.
RULE(stepwise_durations, Classic, Alpha44)
/// A value has no result if anything that its formula mentions lacks one, in any cell or any branch.
RULE(whole_value_outcomes, Classic, Alpha45)
/// `eval` prints records over several axes as a grid of their constructors, without their fields.
RULE(records_in_grids, Classic, Alpha44)
