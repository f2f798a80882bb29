#include "analysis/spreadsheet/columns/labels.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/spreadsheet/text/words.hpp"
#include "parser/text/characters.hpp"
#include "parser/text/display_width.hpp"

namespace graphcal::spreadsheet {
namespace {

// `1.2.3`, `100-200-01` or `2N2222`.
bool could_be_code(const Field& field) {
    return field.kind != Field::Kind::Unreadable ||
           std::all_of(field.text.begin(), field.text.end(),
                       [](char c) { return is_digit(c) || (c >= 'A' && c <= 'Z') || c == '-' || c == '.'; });
}

// `5 US gallons` above `12 US gallons`.
bool are_numbers_with_one_suffix(const Column& column) {
    std::vector<std::string_view> suffixes;
    for (const Field& field : column.fields) {
        if (field.kind == Field::Kind::Missing) continue;
        const size_t end = field.text.find_first_not_of("0123456789.,-");
        if (field.digits.empty() || end == 0 || end == std::string::npos || field.text[end] != ' ')
            return false;
        suffixes.push_back(std::string_view(field.text).substr(end));
    }
    return suffixes.size() > 1 && std::equal(suffixes.begin() + 1, suffixes.end(), suffixes.begin());
}

bool continues_above(const Field& field) {
    return is_among(field.text, {"", "\"", "''", "〃", "”"});
}

// A section's name may have a row to itself, above at least two others.
void take_section_rows(PastedColumns& pasted, std::vector<std::string>& notes) {
    const Column& first = pasted.columns.front();
    const size_t rows = pasted.lines.size();
    if (pasted.columns.size() < 2 || first.kind != Field::Kind::Text) return;
    std::vector<bool> heads(rows);
    Column sections{.heading = "Section", .name = "Section", .kind = Field::Kind::Text};
    size_t count = 0;
    for (size_t row = 0, head = 0; row < rows; ++row) {
        heads[row] = !first.fields[row].text.empty() &&
                     std::all_of(pasted.columns.begin() + 1, pasted.columns.end(),
                                 [&](const Column& column) { return column.fields[row].text.empty(); });
        if (!heads[0] || (heads[row] && ((row > 0 && row < head + 3) || row + 2 >= rows))) return;
        if (heads[row]) head = row;
        count += heads[row] ? 1 : 0;
        sections.fields.push_back({first.fields[head].text, Field::Kind::Text});
    }
    if (count < 2) return;
    notes.push_back(fmt::format("Rows without values, such as `{}`, are read as the names of sections.",
                                first.fields[0].text));
    pasted.columns.insert(pasted.columns.begin(), std::move(sections));
    pasted.remove_rows(heads);
}

}  // namespace

bool is_headed_as_remarks(const Column& column) {
    const std::string heading = normalized_key(column.heading);
    return heading.starts_with("note") || heading.starts_with("comment") || heading.starts_with("remark") ||
           heading.starts_with("description");
}

bool holds_labels(const Column& column) {
    constexpr size_t longest = 32;
    return !is_headed_as_remarks(column) &&
           std::all_of(column.fields.begin(), column.fields.end(), [](const Field& field) {
               return !field.text.empty() && display_width(field.text) <= longest &&
                      std::count(field.text.begin(), field.text.end(), ' ') < 3;
           });
}

void tell_names_from_figures(PastedColumns& pasted, std::vector<std::string>& notes) {
    for (Column& column : pasted.columns) {
        const bool first = &column == &pasted.columns.front() && pasted.columns.size() > 1;
        const auto all = [&](auto test) {
            return std::all_of(column.fields.begin(), column.fields.end(), test);
        };
        const auto is_period = [](const Field& field) { return names_period(field.text); };
        const bool headed_as_names = has_word(
            column.heading, {"no", "nr", "number", "id", "code", "ref", "pn", "sku", "item", "part", "wbs",
                             "drawing", "model", "name", "alloy", "grade", "material", "version"});
        if (column.kind == Field::Kind::Text && !first && !headed_as_names && !is_headed_as_remarks(column) &&
            are_numbers_with_one_suffix(column)) {
            column.kind = Field::Kind::Unreadable;
            for (Field& field : column.fields) {
                if (field.kind == Field::Kind::Text) field.kind = Field::Kind::Unreadable;
            }
        }
        if (column.kind != Field::Kind::Unreadable) continue;
        const bool some_words = !all([](const Field& field) { return field.kind != Field::Kind::Text; });
        const bool names =
            (first && (some_words || all(is_period))) || ((first || headed_as_names) && all(could_be_code));
        if (!names && !is_headed_as_remarks(column)) continue;
        const auto example = std::find_if(column.fields.begin(), column.fields.end(), [](const Field& field) {
            return field.kind == Field::Kind::Unreadable;
        });
        if (names)
            notes.push_back(pasted.place(column, example - column.fields.begin()) +
                            " and the rest of its column are read as names.");
        column.kind = Field::Kind::Text;
        for (Field& field : column.fields) {
            if (field.kind != Field::Kind::Missing) field.kind = Field::Kind::Text;
        }
    }
}

void fill_sections_down(PastedColumns& pasted, std::vector<std::string>& notes) {
    take_section_rows(pasted, notes);
    std::vector<Column>& columns = pasted.columns;
    // What the columns so far say of each row.
    std::vector<std::string> names(pasted.lines.size());
    for (size_t each = 0; each + 1 < columns.size(); ++each) {
        Column& column = columns[each];
        const bool words_follow =
            columns[each + 1].kind == Field::Kind::Text && !is_headed_as_remarks(columns[each + 1]);
        const bool repeats_follow = words_follow && distinct_texts(columns[each + 1]).size() < names.size();
        // A blank in a later column, or among numbers, is more often a value that is not known.
        if (column.kind == Field::Kind::Text ? each > 0 && !words_follow : each > 0 || !repeats_follow)
            return;
        if (continues_above(column.fields.front()) || is_headed_as_remarks(column)) return;
        for (size_t row = 0; row < names.size(); ++row) {
            if (continues_above(column.fields[row])) {
                column.fields[row] = column.fields[row - 1];
                notes.push_back(
                    fmt::format("The blanks under `{}` are read as merged cells, and filled from above.",
                                column.heading));
            }
            names[row].append(column.fields[row].text).append("\n");
        }
        std::vector<std::string> sorted = names;
        std::sort(sorted.begin(), sorted.end());
        if (std::adjacent_find(sorted.begin(), sorted.end()) == sorted.end()) return;
    }
}

}  // namespace graphcal::spreadsheet
