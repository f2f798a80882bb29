#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_set>
#include <utility>

#include "analysis/spreadsheet/columns/pasted_columns.hpp"
#include "analysis/spreadsheet/text/words.hpp"
#include "parser/text/characters.hpp"

namespace graphcal::spreadsheet {

std::string PastedColumns::where(size_t row) const {
    return fmt::format("{} {}", transposed ? "in column" : "on line", lines[row]);
}

std::string PastedColumns::place(const Column& column, size_t row) const {
    return fmt::format("`{}` {}{}", column.fields[row].text, where(column.first_row + row),
                       column.heading.empty()
                           ? ""
                           : fmt::format(", {} `{}`,", transposed ? "beside" : "under", column.heading));
}

void PastedColumns::remove_rows(const std::vector<bool>& unwanted) {
    const auto remove_from = [&](auto& rows) {
        std::remove_reference_t<decltype(rows)> kept;
        for (size_t row = 0; row < rows.size(); ++row) {
            if (!unwanted[row]) kept.push_back(std::move(rows[row]));
        }
        rows = std::move(kept);
    };
    remove_from(lines);
    for (Column& column : columns) {
        remove_from(column.fields);
        column.kind = commonest_kind(column.fields);
    }
}

Field::Kind commonest_kind(std::span<const Field> fields) {
    std::map<Field::Kind, size_t> counts;
    for (const Field& field : fields) ++counts[field.kind];
    const size_t blanks = std::exchange(counts[Field::Kind::Missing], 0);
    const size_t words = std::exchange(counts[Field::Kind::Text], 0);
    if (2 * words > fields.size() - blanks) return Field::Kind::Text;
    return std::max_element(counts.begin(), counts.end(),
                            [](const auto& a, const auto& b) { return a.second < b.second; })
        ->first;
}

std::vector<std::string> distinct_texts(const Column& column) {
    std::unordered_set<std::string_view> seen;
    std::vector<std::string> texts;
    for (const Field& field : column.fields) {
        if (seen.insert(field.text).second) texts.push_back(field.text);
    }
    return texts;
}

bool is_year(std::string_view text) {
    return text.size() == 4 && (text.starts_with("19") || text.starts_with("20")) && is_digit(text[2]) &&
           is_digit(text[3]);
}

}  // namespace graphcal::spreadsheet
