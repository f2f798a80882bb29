#include "parser/text/padding.hpp"

#include <algorithm>

namespace graphcal {

std::vector<size_t> column_widths(const TextGrid& rows, size_t (*width_of)(std::string_view)) {
    std::vector<size_t> widths;
    for (const std::vector<std::string>& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (size_t column = 0; column < row.size(); ++column)
            widths[column] = std::max(widths[column], width_of(row[column]));
    }
    return widths;
}

std::vector<size_t> pad_grid(TextGrid& rows, GridPadding padding) {
    std::vector<size_t> widths = column_widths(rows);
    for (size_t& width : widths) width = std::max(width, padding.least_width);
    for (std::vector<std::string>& row : rows) {
        for (size_t column = 0; column < row.size(); ++column) {
            std::string& cell = row[column];
            cell.insert(column < padding.left_columns ? cell.size() : 0, widths[column] - display_width(cell),
                        ' ');
        }
    }
    return widths;
}

}  // namespace graphcal
