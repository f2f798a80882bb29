#include "analysis/spreadsheet/columns/decimal_mark.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/edit/edits.hpp"
#include "analysis/spreadsheet/units/currencies.hpp"

namespace graphcal::spreadsheet {
namespace {

bool is_unmarked_number(const Field& field) {
    return field.kind == Field::Kind::Number && field.digits != "0" &&
           field.digits.find_first_of(".,") == std::string::npos;
}

// Where the dollar, the pound or the yen comes first, a comma separates thousands.
bool has_english_currency(const Field& field) {
    const std::string_view text = field.text;
    const std::string_view sign =
        leading_currency(text.substr(std::min(text.find_first_not_of("(- "), text.size())));
    return sign == "$" || sign == "£" || sign == "¥";
}

}  // namespace

char infer_decimal_mark(const PastedColumns& pasted, std::vector<std::string>& notes) {
    const char usual = pasted.separator == ';' ? ',' : '.';
    std::string doubt;
    std::string assumption;
    for (const Column& column : pasted.columns) {
        if (column.kind != Field::Kind::Number) continue;
        const bool beside_whole = std::any_of(column.fields.begin(), column.fields.end(), is_unmarked_number);
        for (size_t row = 0; row < column.fields.size(); ++row) {
            const Field& field = column.fields[row];
            if (field.kind != Field::Kind::Number || field.digits.find_first_of(".,") == std::string::npos)
                continue;
            const std::optional<std::string> by_point = plain_number(field, '.');
            const std::optional<std::string> by_comma = plain_number(field, ',');
            if (!by_point || !by_comma) return by_point ? '.' : ',';
            if (!doubt.empty()) continue;
            const bool english = has_english_currency(field) && pasted.separator != ';';
            const bool as_decimals = field.digits.find(usual) != std::string::npos;
            const bool money =
                !currency_named(field.spelt_unit.empty() ? column.unit : field.spelt_unit).empty();
            // A format that shows the zero of `1.200` would show `950.000` too.
            const bool refused = as_decimals
                                     ? beside_whole && field.digits.ends_with('0') && field.exponent.empty()
                                     : pasted.separator != ',' && !english;
            if (refused) {
                doubt = fmt::format("{} could be {} or {}", pasted.place(column, row), *by_point, *by_comma);
            } else if (assumption.empty() &&
                       (as_decimals ? beside_whole || money : pasted.separator != ',')) {
                assumption =
                    fmt::format("{} is read as {}, not as {}.", pasted.place(column, row),
                                usual == '.' ? *by_point : *by_comma, usual == '.' ? *by_comma : *by_point);
            }
        }
    }
    if (!doubt.empty())
        throw Refusal(doubt + "; copy it without thousands separators, or with another number of decimals");
    if (!assumption.empty()) notes.push_back(assumption);
    return usual;
}

}  // namespace graphcal::spreadsheet
