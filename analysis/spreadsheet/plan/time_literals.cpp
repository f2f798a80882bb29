#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "analysis/edit/edits.hpp"
#include "analysis/runtime/builtins/calendar.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/spreadsheet/plan/literals.hpp"
#include "analysis/spreadsheet/plan/source_text.hpp"

namespace graphcal::spreadsheet {
namespace {

// The one reading that fits every date of the column.
std::string DateReadings::*evident_reading(const PastedColumns& pasted, const Column& column) {
    const auto row_of = [&](auto test) {
        const auto found = std::find_if(column.fields.begin(), column.fields.end(), [&](const Field& field) {
            return field.kind == Field::Kind::Time && test(field.date);
        });
        return static_cast<size_t>(found - column.fields.begin());
    };
    const size_t none = column.fields.size();
    const size_t day_first = row_of([](const DateReadings& date) { return date.month_first.empty(); });
    const size_t month_first = row_of([](const DateReadings& date) { return date.day_first.empty(); });
    const size_t unclear =
        row_of([](const DateReadings& date) { return date.day_first != date.month_first; });
    if (day_first != none && month_first != none) {
        throw Refusal(fmt::format("{} has the day first, but {} has the month first",
                                  pasted.place(column, day_first), pasted.place(column, month_first)));
    }
    if (day_first == none && month_first == none && unclear != none) {
        throw Refusal(pasted.place(column, unclear) +
                      " is not a date in the form 2024-12-31, and no other shows whether the day or the "
                      "month is first");
    }
    return month_first == none ? &DateReadings::day_first : &DateReadings::month_first;
}

}  // namespace

Literals time_literals(const PastedColumns& pasted, const Column& column, Additions& additions) {
    const auto reading = evident_reading(pasted, column);
    std::optional<TimeScale> scale;
    bool assumed = false;
    bool century_assumed = false;
    Literals result;
    for (size_t row = 0; row < column.fields.size(); ++row) {
        std::string& cell = result.cells.emplace_back();
        const DateReadings& date = column.fields[row].date;
        std::optional<WrittenTime> time = parse_time(date.*reading, TimeSyntax::Loose);
        if (!time) continue;
        const TimeScale own = time->scale.value_or(time_scale_named(column.unit).value_or(TimeScale::UTC));
        if (scale.value_or(own) != own)
            throw Refusal(pasted.place(column, row) +
                          " is on another time scale than the rest of its column");
        scale = own;
        assumed = assumed || (!time->offset && !time->scale && !time_scale_named(column.unit));
        if (date.short_year && !std::exchange(century_assumed, true))
            additions.notes.push_back(
                fmt::format("{} is read as {}.", pasted.place(column, row), (date.*reading).substr(0, 10)));
        time->clock.seconds -= time->offset.value_or(0);
        cell = time_literal(time->clock, own, additions.module());
    }
    if (assumed)
        additions.notes.push_back(fmt::format("The times under `{}` are read as UTC.", column.heading));
    result.type = type_text(Type::datetime(scale.value_or(TimeScale::UTC)), additions.module());
    return result;
}

}  // namespace graphcal::spreadsheet
