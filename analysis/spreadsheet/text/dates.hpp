// Dates as spreadsheets show them.

#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace graphcal::spreadsheet {

/// The readings of a date, as `parse_time` takes them. One is empty if there is no such date, and they differ
/// only if the text is like `01/02/2024`.
struct DateReadings {
    std::string day_first;
    std::string month_first;
    /// The year has two digits, and is taken to be last and within 1930 to 2029.
    bool short_year = false;
};

/// `2024-03-15`, `15.03.2024`, `3/15/24 2:30 PM`, `Friday, March 15th, 2024` or `2024年3月15日`.
std::optional<DateReadings> read_date(std::string_view text);

/// Whether it is numbers and a month or a quarter, as `Mar 2024`, `15-Mar` and `Q1 2024` are.
bool names_period(std::string_view text);

}  // namespace graphcal::spreadsheet
