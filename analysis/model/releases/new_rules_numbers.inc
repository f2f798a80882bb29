// To be merged into rules.inc.

// Units, axes and bounds.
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

// Formulas.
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

// Results.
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
/// A quotient of complex numbers rounds at each step.
RULE(stepwise_complex_quotient, Classic, Classic)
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
