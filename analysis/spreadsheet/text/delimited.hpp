// Reads and writes tab-, comma- and semicolon-separated text.

#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace graphcal::spreadsheet {

struct Delimited {
    struct Row {
        /// Where it starts in the text, from 1.
        size_t line = 0;
        /// Unquoted and normalized_text.
        std::vector<std::string> fields;
    };

    char separator = '\t';
    std::vector<Row> rows;
    /// The lines on which a quote is read as text, since it would join rows.
    std::vector<size_t> stray_quotes;
    bool transposed = false;
};

/// Takes the separator that gives the most rows of one width. Throws a Refusal.
Delimited read_delimited(std::string_view text);

/// With its columns as rows.
Delimited transpose(Delimited text);

struct OutputField {
    std::string text;
    /// It is known to be a string, so it must be read neither as a number, like `-1`, nor as a blank.
    bool is_string = false;
};

/// Adds a row and its line end. A field that a spreadsheet would run as a formula gets a `'`.
void append_row(std::string& text, const std::vector<OutputField>& fields, char separator);

}  // namespace graphcal::spreadsheet
