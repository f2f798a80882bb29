// A table and its results, as one sheet of rows and columns.

#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "analysis/edit/element_indexing.hpp"
#include "analysis/ide/grid/listing.hpp"

namespace graphcal::worksheet {

/// How a user has chosen to see a sheet.
struct Options {
    /// For a value that is no slot. By default, the last of several axes.
    std::optional<size_t> across;
    bool shows_results = true;
    std::set<std::string> hidden;
    /// By the names of values.
    std::map<std::string, std::string> units;
};

struct Area {
    size_t first_row = 0;
    size_t first_column = 0;
    size_t rows = 0;
    size_t columns = 0;
    /// It takes in the rows' labels, which are none of its columns.
    bool has_labels = false;

    size_t end_row() const { return first_row + rows; }
    size_t end_column() const { return first_column + columns; }
};

/// One value of a sheet, with its run of columns.
struct Member {
    ide::NamedValue value;
    ElementIndexing indexing;
    /// It is declared apart from the sheet's first value.
    bool is_result = false;
    /// Which of its own axes each axis of the rows is, and those that are left to run across.
    std::vector<size_t> down;
    std::vector<size_t> across;
    /// False for a slot whose type is broken, which has one column without cells.
    bool fits = false;
    size_t first_column = 0;
    size_t columns = 1;

    Decl& decl() const { return value.computation->decl(); }
    /// A cell's position on each of its own axes.
    std::vector<size_t> positions(size_t row, size_t column) const;
    size_t offset(size_t row, size_t column) const { return indexing.offset_of(positions(row, column)); }
};

/// Rows run through the shared axes, the last fastest. It is good until the next edit.
class Layout {
public:
    /// A slot of the file's own stands for its whole multi-declaration.
    Layout(File& file, const ide::NamedValue& value, Options options);

    Area cut(Area area) const;
    const Member& member_at(size_t column) const;
    /// Whether the file itself declares the sheet's first value, so that its cells can be edited.
    bool is_own() const { return ide::is_own(file, *members.front().value.computation); }
    size_t piece() const { return members.front().decl().piece(); }

    /// One for each of `axes`.
    std::vector<std::string> row_labels(size_t row) const;
    /// Empty for a value with only one column.
    std::string column_label(size_t column) const;

    File& file;
    Options options;
    /// The axes that run down.
    std::vector<Axis> axes;
    std::vector<std::shared_ptr<const AxisData>> entries;
    /// Zero if no slot has a sound type.
    size_t rows = 0;
    size_t columns = 0;
    /// The slots, and then the results that are shown.
    std::vector<Member> members;
    size_t slot_count = 0;
    /// The names of the results, shown or not.
    std::vector<std::string> results;

private:
    void add_slots(const ide::NamedValue& slot);
    void add_single(const ide::NamedValue& value);
    void add_results();
    void run_down(const ElementIndexing& indexing, const std::vector<size_t>& own_axes);
    Member fitted(const ide::NamedValue& value, std::vector<size_t> down) const;
    void append(Member member);

    ValuePrinter printer_;
};

/// Where a place of the source is in a sheet.
struct Cursor {
    std::optional<size_t> row;
    /// Nothing on a row's label.
    std::optional<size_t> column;
};
/// Nothing if no value of the sheet is declared there.
std::optional<Cursor> cursor_in(const Layout& layout, Offset offset);

}  // namespace graphcal::worksheet
