// To be merged into rules.inc.

// Punctuation.
/// In `F(p: a < b, q: a > (c))`, the `<` is taken to start type arguments.
RULE(comparisons_can_look_generic, Classic, Alpha44)
/// `type T: Pair<Mass>` is a syntax error rather than a wrong binding.
RULE(bindings_are_parsed_as_values, Classic, Alpha44)
/// A pattern without fields may have `()`.
RULE(empty_parentheses_in_patterns, Classic, Transitional)

// Names.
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

// Modules.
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
/// A function of `graphcal:demo` may be declared with any signature.
RULE(demo_signatures_are_trusted, Classic, Alpha44)
/// Two files must agree on the signature of a plugin's function.
RULE(plugin_copies_must_agree, Alpha43, Latest)
