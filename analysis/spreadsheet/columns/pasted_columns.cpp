#include "analysis/spreadsheet/columns/pasted_columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>

#include "analysis/edit/edits.hpp"
#include "analysis/spreadsheet/columns/headings.hpp"
#include "analysis/spreadsheet/text/delimited.hpp"
#include "analysis/spreadsheet/text/words.hpp"
#include "parser/text/characters.hpp"
#include "parser/text/count_of.hpp"

namespace graphcal::spreadsheet {
namespace {

using TextRow = Delimited::Row;

size_t filled_count(const TextRow& row) {
    return row.fields.size() - std::count(row.fields.begin(), row.fields.end(), "");
}

size_t first_filled(const TextRow& row) {
    for (size_t each = 0; each < row.fields.size(); ++each) {
        if (!row.fields[each].empty()) return each;
    }
    return SIZE_MAX;
}

// Blank, or a line drawn with dashes. A lone `-` is a value's stand-in or a unit.
bool is_blank_or_rule(const TextRow& row) {
    return std::all_of(row.fields.begin(), row.fields.end(), [](const std::string& field) {
        return field.size() != 1 && field.find_first_not_of("-=_") == std::string::npos;
    });
}

std::string as_title(const TextRow& row) {
    std::vector<std::string> filled = row.fields;
    std::erase(filled, "");
    const std::string title = fmt::format("{}", fmt::join(filled, ", "));
    return title.substr(std::min(title.find_first_not_of("#/ "), title.size()));
}

bool names_units(std::string_view text) {
    return is_among(normalized_key(text), {"unit", "units"});
}

// Beside `EU`, or where they name the rows, `NA` and `NO` are codes rather than a blank and a flag.
void read_codes_as_text(Column& column, const Column& first) {
    const auto is_code = [](const Field& field) { return field.text == "NA" || field.text == "NO"; };
    const auto is_word = [](const Field& field) { return field.kind == Field::Kind::Text; };
    std::vector<Field>& fields = column.fields;
    const bool only_names = std::all_of(fields.begin(), fields.end(), [&](const Field& field) {
        return is_code(field) || is_word(field) || field.text.empty();
    });
    const bool names_rows =
        &column == &first && fields.size() > 1 && distinct_texts(column).size() == fields.size();
    if (!only_names || !(names_rows || std::any_of(fields.begin(), fields.end(), is_word))) return;
    for (Field& field : fields) {
        if (is_code(field)) field.kind = Field::Kind::Text;
    }
}

class ColumnFinder {
public:
    ColumnFinder(Delimited text, UnitCatalog& units) : rows_(std::move(text.rows)), units_(units) {
        pasted_.separator = text.separator;
        pasted_.transposed = text.transposed;
        for (const size_t line : text.stray_quotes)
            pasted_.notes.push_back(
                fmt::format("The quote on line {} is read as text, since it would join rows.", line));
    }

    PastedColumns run() && {
        take_titles();
        if (rows_.empty()) throw Refusal("there is no table in the text");
        take_columns();
        if (has_header()) {
            take_header();
            if (second_row_continues_header()) take_subheader();
            if (starts_with_units()) take_units();
        }
        if (pasted_.lines.empty()) throw Refusal("the text has a header, but no rows of data below it");
        for (Column& column : pasted_.columns) {
            read_codes_as_text(column, pasted_.columns.front());
            column.kind = commonest_kind(column.fields);
            interpret_heading(column, units_, pasted_.notes);
        }
        take_unit_columns();
        std::erase_if(pasted_.columns, [](const Column& column) {
            return column.heading.empty() && column.kind == Field::Kind::Missing;
        });
        if (pasted_.columns.empty()) throw Refusal("there are no values in the text");
        return std::move(pasted_);
    }

private:
    // A title has one cell, at the left. Above a blank line it may have two, as in `Author, Ann`.
    void take_titles() {
        size_t width = 0;
        size_t leftmost = SIZE_MAX;
        for (const TextRow& row : rows_) {
            width = std::max(width, filled_count(row));
            leftmost = std::min(leftmost, first_filled(row));
        }
        size_t first = 0;
        for (size_t each = 0; each < rows_.size(); ++each) {
            const TextRow& row = rows_[each];
            const size_t filled = filled_count(row);
            const bool comment =
                row.fields[0].starts_with("//") ||
                (row.fields[0].starts_with("# ") && row.fields.size() != rows_.back().fields.size());
            const bool lone = filled == 1 && width > 1 && first_filled(row) == leftmost;
            if (is_blank_or_rule(row) || (each == first && (comment || lone))) {
                first = each + 1;
            } else if (filled > 2 || filled == width) {
                break;
            }
        }
        for (const TextRow& row : std::span(rows_).first(first)) {
            if (!is_blank_or_rule(row)) pasted_.titles.push_back(as_title(row));
        }
        rows_.erase(rows_.begin(), rows_.begin() + static_cast<std::ptrdiff_t>(first));
        // In a single column, a blank line is a blank cell.
        while (!rows_.empty() && is_blank_or_rule(rows_.back())) rows_.pop_back();
        if (width > 1) std::erase_if(rows_, is_blank_or_rule);
    }

    void take_columns() {
        const auto used = [](const TextRow& row) {
            const auto last = std::find_if(row.fields.rbegin(), row.fields.rend(),
                                           [](const std::string& field) { return !field.empty(); });
            return static_cast<size_t>(row.fields.rend() - last);
        };
        const TextRow& top = rows_.front();
        size_t width = 0;
        for (const TextRow& row : rows_) width = std::max(width, std::min(used(row), top.fields.size()));
        for (const TextRow& row : rows_) {
            if (used(row) <= width && row.fields.size() >= width) continue;
            const size_t cells = row.fields.size() < width ? row.fields.size() : used(row);
            throw Refusal(fmt::format("line {} has {}, but line {} has {}", row.line, count_of(cells, "cell"),
                                      top.line, width));
        }
        pasted_.columns.resize(width);
        for (TextRow& row : rows_) {
            pasted_.lines.push_back(row.line);
            for (size_t each = 0; each < width; ++each)
                pasted_.columns[each].fields.push_back(read_field(std::move(row.fields[each]), units_));
        }
        std::erase_if(pasted_.columns, [](const Column& column) {
            return std::all_of(column.fields.begin(), column.fields.end(),
                               [](const Field& field) { return field.text.empty(); });
        });
    }

    template <typename Test>
    size_t count_columns(Test test) const {
        return std::count_if(pasted_.columns.begin(), pasted_.columns.end(), test);
    }
    static bool data_below(const Column& column) {
        const Field::Kind kind = commonest_kind(std::span(column.fields).subspan(1));
        return kind != Field::Kind::Text && kind != Field::Kind::Missing;
    }
    static bool word_above_data(const Column& column) {
        return column.fields[0].kind == Field::Kind::Text && data_below(column);
    }

    static bool date_above_numbers(const Column& column) {
        return column.fields[0].kind == Field::Kind::Time &&
               commonest_kind(std::span(column.fields).subspan(1)) == Field::Kind::Number;
    }

    bool has_header() const {
        const size_t data = count_columns(
            [](const Column& column) { return column.fields[0].is_value() && !date_above_numbers(column); });
        const size_t years = count_columns([](const Column& column) {
            return is_year(column.fields[0].text) && column.fields.size() > 1 &&
                   !is_year(column.fields[1].text);
        });
        const bool corner = pasted_.columns[0].fields[0].text.empty() && pasted_.lines.size() > 1 &&
                            pasted_.columns[0].fields[1].kind == Field::Kind::Text;
        return data == 0 || corner || (years > 1 && years == data) || count_columns(word_above_data) >= data;
    }

    template <typename Use>
    void take_top_row(Use use) {
        for (Column& column : pasted_.columns) {
            use(column, column.fields.front().text);
            column.fields.erase(column.fields.begin());
        }
        pasted_.lines.erase(pasted_.lines.begin());
    }

    void take_header() {
        const auto like_data = [](const Column& column) {
            return column.fields[0].kind == Field::Kind::Unreadable ||
                   column.fields[0].kind == Field::Kind::Time;
        };
        if (count_columns(like_data) > 0)
            pasted_.notes.push_back(fmt::format("Line {} is read as the header.", pasted_.lines[0]));
        take_top_row([](Column& column, const std::string& text) {
            column.heading = text;
            std::tie(column.name, column.unit) = name_and_unit(text);
        });
    }

    bool starts_with_words() const {
        return pasted_.lines.size() > 1 && count_columns([](const Column& column) {
                                               return column.fields[0].is_value() &&
                                                      column.fields[0].text != "1";
                                           }) == 0;
    }

    // A merged cell, such as `Mass` over `Dry` and `Wet`, leaves blanks in the first row.
    bool second_row_continues_header() {
        return starts_with_words() && !starts_with_units() && count_columns([](const Column& column) {
                                                                  return column.heading.empty() &&
                                                                         word_above_data(column);
                                                              }) > 0;
    }

    void take_subheader() {
        pasted_.notes.push_back(
            fmt::format("Line {} is read as a second line of the header.", pasted_.lines[0]));
        std::pair<std::string, std::string> group;
        take_top_row([&](Column& column, const std::string& text) {
            if (!column.heading.empty()) group = {column.name, column.unit};
            const auto [name, unit] = name_and_unit(text);
            column.heading = normalized_text(group.first + " " + text);
            column.name = normalized_text(group.first + " " + name);
            column.unit = unit.empty() ? group.second : unit;
        });
    }

    static std::string unbracketed(const std::string& text) {
        const auto [name, unit] = name_and_unit(text);
        return name.empty() ? unit : text;
    }

    bool starts_with_units() {
        // `Qty` may be a unit, but not beside names that stand under a merged cell.
        const auto is_subheading = [&](const Column& column) {
            return column.heading.empty() && word_above_data(column) &&
                   !is_meant_as_unit(unbracketed(column.fields[0].text), units_);
        };
        if (count_columns(is_subheading) > 0) return false;
        return starts_with_words() &&
               count_columns([&](const Column& column) {
                   const std::string& text = column.fields[0].text;
                   return word_above_data(column) &&
                          (unbracketed(text) != text || is_meant_as_unit(text, units_) ||
                           names_units(pasted_.columns[0].fields[0].text));
               }) > 0;
    }

    void take_units() {
        take_top_row([&](Column& column, const std::string& text) {
            const std::string unit = unbracketed(text);
            const Unit* above = column.unit.empty() ? nullptr : units_.find(column.unit);
            if (unit.empty() || (unit == "-" && above != nullptr)) return;
            const Unit* below = units_.find(unit);
            if (above != nullptr && below != nullptr &&
                (above->text != below->text || above->percent != below->percent))
                throw Refusal(
                    fmt::format("the column `{}` has another unit, `{}`, below it", column.heading, unit));
            // The brackets in `Mass (dry)` held no unit after all.
            if (above == nullptr && !column.unit.empty()) column.name = column.heading;
            column.unit = unit;
        });
    }

    // A column headed `Unit` says what the numbers before it are in.
    void take_unit_columns() {
        std::vector<Column>& columns = pasted_.columns;
        for (size_t each = columns.size(); each-- > 1;) {
            Column& numbers = columns[each - 1];
            if (!names_units(columns[each].heading) || columns[each].kind == Field::Kind::Number ||
                numbers.kind != Field::Kind::Number)
                continue;
            for (size_t row = 0; row < numbers.fields.size(); ++row) {
                const std::string unit = unbracketed(columns[each].fields[row].text);
                if (unit.empty() || numbers.fields[row].unit != nullptr) continue;
                numbers.fields[row].spelt_unit = unit;
                numbers.fields[row].unit = units_.find(unit);
                if (numbers.fields[row].unit == nullptr)
                    throw Refusal(
                        fmt::format("on line {}, {}", pasted_.lines[row], UnitCatalog::why_unknown(unit)));
            }
            columns.erase(columns.begin() + static_cast<std::ptrdiff_t>(each));
        }
    }

    std::vector<TextRow> rows_;
    UnitCatalog& units_;
    PastedColumns pasted_;
};

}  // namespace

PastedColumns read_columns(std::string_view text, UnitCatalog& units) {
    return read_columns(read_delimited(text), units);
}

PastedColumns read_columns(Delimited text, UnitCatalog& units) {
    return ColumnFinder(std::move(text), units).run();
}

}  // namespace graphcal::spreadsheet
