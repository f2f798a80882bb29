#include "analysis/spreadsheet/text/delimited.hpp"

#include <algorithm>
#include <charconv>
#include <map>
#include <utility>

#include "analysis/edit/edits.hpp"
#include "analysis/spreadsheet/text/words.hpp"
#include "parser/text/characters.hpp"
#include "parser/text/utf8.hpp"

namespace graphcal::spreadsheet {
namespace {

bool starts_formula(std::string_view field) {
    return field.find_first_of("=+-@\t\r") == 0;
}

bool reads_as_number(std::string_view field) {
    double number = 0;
    const char* end = field.data() + field.size();
    return std::from_chars(field.data(), end, number).ptr == end;
}

class FieldReader {
public:
    FieldReader(std::string_view text, char separator) : text_(text), ends_{separator, '\r', '\n'} {}

    Delimited read() {
        Delimited result{ends_[0], {}};
        while (!text_.empty()) {
            row_ = text_;
            Delimited::Row& row = result.rows.emplace_back(Delimited::Row{line_, {}});
            do {
                std::string field = normalized_text(next_field());
                if (field.starts_with('\'') && starts_formula(field.substr(1))) field.erase(0, 1);
                row.fields.push_back(std::move(field));
            } while (skip(ends_[0]));
            skip('\r');
            skip('\n');
            ++line_;
        }
        result.stray_quotes = std::move(stray_quotes_);
        return result;
    }

private:
    bool skip(char c) {
        const bool there = text_.starts_with(c);
        if (there) text_.remove_prefix(1);
        return there;
    }

    // For each field of a line, whether it starts with a digit.
    std::vector<bool> numbers_in(std::string_view line) const {
        line = line.substr(0, line.find_first_of("\r\n"));
        std::vector<bool> numbers;
        for (size_t start = 0; start <= line.size();
             start = std::min(line.find(ends_[0], start), line.size()) + 1) {
            const size_t first = line.find_first_not_of(" +-\"", start);
            numbers.push_back(first < line.size() && is_digit(line[first]));
        }
        return numbers;
    }

    // Two ditto or inch marks can look like the quotes around a cell of several lines. But no cell holds a
    // tab, and none starts and ends on lines that are like whole rows.
    bool joins_rows(const std::string& field, size_t end) const {
        if (field.find_first_of("\r\n") == std::string::npos || field.find(ends_[0]) == std::string::npos)
            return false;
        if (ends_[0] == '\t') return true;
        const std::vector<bool> first = numbers_in(row_);
        const std::vector<bool> last = numbers_in(text_.substr(text_.find_last_of("\r\n", end - 1) + 1));
        if (first.size() != last.size()) return false;
        for (size_t each = 0; each < first.size(); ++each) {
            if (first[each] && last[each]) return true;
        }
        return false;
    }

    // A quote that does not enclose a whole field is text, as in `3" pipe`.
    std::string next_field() {
        while (skip(' ')) continue;
        if (text_.starts_with('"')) {
            std::string field;
            size_t at = 1;
            for (; at < text_.size() && (text_[at] != '"' || text_.substr(++at).starts_with('"')); ++at)
                field += text_[at];
            const bool closed = at > 1 && text_[at - 1] == '"';
            at = std::min(text_.find_first_not_of(' ', at), text_.size());
            if (closed && (at == text_.size() || ends_.find(text_[at]) != std::string::npos)) {
                if (!joins_rows(field, at)) {
                    line_ += std::count(field.begin(), field.end(), '\n');
                    text_.remove_prefix(at);
                    return field;
                }
                stray_quotes_.push_back(line_);
            }
        }
        const std::string_view field = text_.substr(0, text_.find_first_of(ends_));
        text_.remove_prefix(field.size());
        return std::string(field);
    }

    std::string_view text_;
    /// The text from the start of the current row.
    std::string_view row_;
    std::vector<size_t> stray_quotes_;
    std::string ends_;
    size_t line_ = 1;
};

// How many rows have the commonest width, if that is more than one field.
size_t regular_rows(const Delimited& table) {
    std::map<size_t, size_t> counts;
    size_t most = 0;
    for (const Delimited::Row& row : table.rows) {
        if (row.fields.size() > 1) most = std::max(most, ++counts[row.fields.size()]);
    }
    return most;
}

size_t split_rows(const Delimited& table) {
    return std::count_if(table.rows.begin(), table.rows.end(),
                         [](const Delimited::Row& row) { return row.fields.size() > 1; });
}

// A heading without a comma, above numbers with one, is a single column.
bool commas_are_in_numbers(const Delimited& by_commas) {
    const auto is_number = [](const Delimited::Row& row) {
        return std::all_of(row.fields.begin(), row.fields.end(), [](const std::string& field) {
            return field.find_first_not_of("-0123456789% ") == std::string::npos;
        });
    };
    return by_commas.rows.front().fields.size() == 1 &&
           std::all_of(by_commas.rows.begin() + 1, by_commas.rows.end(), is_number);
}

// Semicolons within the quoted fields separate nothing.
bool semicolons_are_quoted(std::string_view text) {
    if (text.find(",\"") == std::string_view::npos) return false;
    bool quoted = false;
    return std::none_of(text.begin(), text.end(), [&](char c) {
        quoted = quoted != (c == '"');
        return c == ';' && !quoted;
    });
}

Delimited with_likeliest_separator(std::string_view text) {
    Delimited best = FieldReader(text, '\t').read();
    for (const char separator : {';', ','}) {
        // Tabs and semicolons on most lines are no accident, even if the rows are ragged.
        if (2 * split_rows(best) > best.rows.size()) break;
        if (text.find(separator) == std::string_view::npos ||
            (separator == ';' && semicolons_are_quoted(text)))
            continue;
        Delimited other = FieldReader(text, separator).read();
        if (regular_rows(other) > regular_rows(best) && (separator != ',' || !commas_are_in_numbers(other)))
            best = std::move(other);
    }
    return best;
}

}  // namespace

Delimited read_delimited(std::string_view text) {
    text = without_byte_order_mark(text);
    if (std::count(text.begin(), text.end(), '\0') > 1)
        throw Refusal("the text holds NUL characters; if it is from a UTF-16 file, open that as UTF-16");
    // Excel's way to name the separator.
    constexpr std::string_view named = "sep=";
    const bool is_named = text.starts_with(named) && text.find_first_of("\r\n") == named.size() + 1;
    Delimited table =
        is_named ? FieldReader(text, text[named.size()]).read() : with_likeliest_separator(text);
    std::erase_if(table.rows, [&](const Delimited::Row& row) {
        return (is_named && row.line == 1) || row.fields[0].starts_with("```");
    });
    return table;
}

Delimited transpose(Delimited text) {
    std::vector<Delimited::Row> rows = std::exchange(text.rows, {});
    for (size_t number = 0; number < rows.size(); ++number) {
        for (size_t column = 0; column < rows[number].fields.size(); ++column) {
            if (column == text.rows.size())
                text.rows.push_back({column + 1, std::vector<std::string>(rows.size())});
            text.rows[column].fields[number] = std::move(rows[number].fields[column]);
        }
    }
    text.transposed = !text.transposed;
    return text;
}

void append_row(std::string& text, const std::vector<OutputField>& fields, char separator) {
    for (const OutputField& field : fields) {
        if (&field != &fields.front()) text += separator;
        const bool guarded = starts_formula(field.text) && (field.is_string || !reads_as_number(field.text));
        // Nothing shows which separator a single column has.
        const bool quoted =
            (field.is_string && (guarded || field.text.empty())) ||
            field.text.find_first_of(std::string{separator, '"', '\r', '\n'}) != std::string::npos ||
            (fields.size() == 1 && !field.is_string && field.text.find_first_of(",;") != std::string::npos);
        text.append(quoted ? "\"" : "").append(guarded ? "'" : "");
        for (const char c : field.text) text.append(c == '"' ? 2 : 1, c);
        text.append(quoted ? "\"" : "");
    }
    text += '\n';
}

}  // namespace graphcal::spreadsheet
