// Compares and converts the numbers of a spreadsheet, which keeps 15 digits and copies only those that it
// shows.

#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace graphcal::spreadsheet {

struct PastedNumber {
    enum class Likeness : std::uint8_t {
        Same,
        /// It is the other number rounded, to so many digits that nobody would type them.
        Shortened,
        /// It is the other number rounded, to few digits.
        MayBeRounded,
        Different,
    };

    /// `text` is in Graphcal's notation, and stands for that times ten to the `power`. Nothing if it is out
    /// of range.
    static std::optional<PastedNumber> read(const std::string& text, int power);

    Likeness compared_with(double other) const;
    /// In another unit, without the rounding of the conversion. The scales are the units' sizes.
    double converted(double own_scale, double scale) const;

    double value = 0;
    /// What a one in its last digit is worth.
    double last_digit = 1;
    bool has_many_digits = false;
};

/// Whether `pasted` is what remains of `number` in a spreadsheet, which rounds or cuts it to 15 digits.
bool same_in_a_spreadsheet(double pasted, double number);

}  // namespace graphcal::spreadsheet
