// To be merged into rules.inc.
/// A `todo` can stand in the formula of a `const node`.
RULE(holes_in_constants, Alpha45, Latest)
/// `check` counts the unfinished declarations of every file that is imported, used or not.
RULE(unused_holes_count, Classic, Alpha44)
/// A value has no result if anything that its formula mentions lacks one, in any cell or any branch.
RULE(whole_value_outcomes, Classic, Alpha45)
/// A bound that cannot be computed fails only the values that are held against it.
RULE(bounds_fail_when_run, Classic, Classic)
/// `eval` prints records over several axes as a grid of their constructors, without their fields.
RULE(records_in_grids, Classic, Alpha44)
