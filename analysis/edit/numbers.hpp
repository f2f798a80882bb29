#pragma once

#include <string_view>

namespace graphcal {

/// The number with the fewest digits that gives `si` when multiplied by `scale`; the nearest if none does.
double in_unit(double si, double scale);

/// The same, but forgiving the rounding of a conversion: 350 g is 0.35 kg, although 350 * 0.001 is not 0.35.
double converted_to_unit(double si, double scale);

/// Whether two numbers differ by no more than the rounding of a conversion.
bool nearly_equal(double a, double b);

/// The length of the Graphcal number that starts a text, such as a quantity; zero if none does.
size_t number_length(std::string_view text);

/// Moves the decimal point, which unlike a multiplication does not round: 7 times 10 to the -2 is 0.07.
double times_power_of_ten(double number, int power);

}  // namespace graphcal
