#include "analysis/worksheet/reshaping.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/edit/line_edits.hpp"
#include "analysis/ide/refactor/rename.hpp"
#include "analysis/ide/tables/cell_texts.hpp"
#include "analysis/ide/tables/rows.hpp"
#include "analysis/ide/tables/slots.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/spreadsheet/columns/headings.hpp"
#include "analysis/spreadsheet/plan/additions.hpp"
#include "analysis/spreadsheet/text/words.hpp"
#include "parser/text/characters.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::worksheet {
namespace {

namespace tables = ide::tables;

Reshaped tried_out(const Layout& layout, FileEdits edits, const Intent& intent, const ide::Sources& sources) {
    for (auto& [path, file_edits] : edits) sort_edits(file_edits);
    require_harmless(layout.file.database(), edits, sources.paths(), intent);
    return {std::move(edits), layout.members.front().value.name};
}

tables::Collection own_table(const Layout& layout) {
    std::optional<tables::Collection> table =
        layout.is_own() ? tables::Collection::declared(layout.file, layout.piece()) : std::nullopt;
    if (!table || !table->is_table()) {
        throw Refusal(fmt::format("`{}` is not written as a table in this file, or has a syntax error",
                                  layout.members.front().value.name));
    }
    return std::move(*table);
}

/// The axis that numbers the rows of a section.
struct RowAxis {
    explicit RowAxis(const Layout& layout) : layout(layout) {
        if (layout.axes.empty()) throw Refusal("this value has no rows");
        size = layout.entries.back()->size;
        index = layout.axes.back().decl;
        if (index != nullptr && !tables::label_list_of(index))
            throw Refusal(
                fmt::format("`{}` is not a list of labels that can be edited", index->head().name.text()));
    }

    size_t position(size_t row) const {
        if (row >= layout.rows) throw Refusal("there is no such row");
        return row % size;
    }

    Reshaped arranged(const tables::Order& order, const ide::Sources& sources) const {
        if (index != nullptr)
            return tried_out(layout, tables::rearrange_labels(*index, order, sources), tables::growing_index,
                             sources);
        const tables::Collection table = own_table(layout);
        const tables::WrittenAxis& axis = table.axes[table.row_axis()];
        if (table.row_axis() != layout.members.front().down.back())
            throw Refusal("these rows are not the rows of the table in the source");
        Reshaped result =
            tried_out(layout, rearrange_numbered_rows(table, order), tables::growing_index, sources);
        const std::string_view text = layout.file.source().text();
        const Span own = table.span(table.root());
        if (text.find(axis.text) < own.start || text.find(axis.text, own.end) != std::string_view::npos)
            result.notice = fmt::format("Other declarations over `{}` keep their rows.", axis.text);
        return result;
    }

    const Layout& layout;
    size_t size = 0;
    /// Null for numbered rows.
    Decl* index = nullptr;
};

// `solar panel` becomes `SolarPanel`, and `fan` follows the case of the other labels.
std::string label_for(std::string_view typed, const AxisData& axis) {
    const std::string text = spreadsheet::normalized_text(typed);
    const bool fits = is_identifier(text) && !is_keyword(text) &&
                      (is_upper_case(text.front()) || !is_upper_case(axis.labels.front().text().front()));
    std::string label = fits ? text : spreadsheet::pascal_case(text);
    if (!is_identifier(label))
        throw Refusal(fmt::format("`{}` cannot be a label, which starts with a letter", text));
    return label;
}

std::string name_for(const std::string& text) {
    return is_identifier(text) && !is_upper_case(text.front()) ? text : spreadsheet::snake_case(text);
}

std::string other_tables_notice(const Layout& layout, Decl& index, const ide::Sources& sources,
                                std::string_view what) {
    std::set<std::string> names;
    for (const tables::Collection& each : tables::collections_along(index, sources)) {
        if (each.file != &layout.file || each.piece != layout.piece())
            names.insert(fmt::format("`{}`", each.file->decls(each.piece).front()->head().name.text()));
    }
    return names.empty() ? "" : fmt::format("{} {}.", what, fmt::join(names, ", "));
}

// A name of another width would push its line out of line.
std::vector<TextEdit> with_rows_in_line(File& file, const std::vector<TextEdit>& edits) {
    std::map<size_t, std::vector<TextEdit>> by_piece;
    for (const TextEdit& edit : edits) by_piece[file.source().piece_from(edit.span.end)].push_back(edit);
    std::vector<TextEdit> all;
    for (auto& [piece, own] : by_piece) {
        if (tables::Collection::declared(file, piece))
            own = keeping_alignment(file, piece, std::move(own), tables::Overflow::WidenColumn);
        all.insert(all.end(), own.begin(), own.end());
    }
    return all;
}

Reshaped renamed(const Layout& layout, File& file, Offset old_name, std::string_view name,
                 const ide::Sources& sources) {
    const std::optional<ide::Occurrence> occurrence = ide::occurrence_at(file, old_name);
    if (!occurrence) throw Refusal("there is no name here to change");
    FileEdits all = ide::rename(*occurrence, name, sources.paths());
    for (auto& [path, edits] : all) edits = with_rows_in_line(file.database().file(path), edits);
    return {std::move(all), layout.members.front().value.name};
}

size_t slot_number(const Layout& layout, size_t column) {
    if (column >= layout.columns) throw Refusal("there is no such column");
    const Member& member = layout.member_at(column);
    if (member.is_result)
        throw Refusal(fmt::format("`{}` is a result, and no slot of this table", member.value.name));
    return &member - layout.members.data();
}

// What the brackets of a heading name, if it is no unit.
std::string type_named(const std::string& text, Module& module) {
    if (const Entity index = lookup(module, {}, Space::Index, Name(text)); index.found()) {
        if (auto key = written_type(Type::key({index.decl, index.name}), module)) return std::move(*key);
    }
    if (!is_upper_case(text.front()) || text.find_first_of(";{}[]") != std::string::npos)
        throw Refusal(fmt::format("`{}` is neither a known unit nor a type", text));
    return text;
}

}  // namespace

Reshaped add_rows(const Layout& layout, std::optional<size_t> before, std::string_view labels,
                  const ide::Sources& sources) {
    const RowAxis axis(layout);
    const size_t position = before && *before < layout.rows ? axis.position(*before) : axis.size;
    if (axis.index == nullptr) return axis.arranged(tables::order_with(axis.size, position), sources);
    const AxisData& data = *layout.entries.back();
    std::vector<std::string> added;
    do {
        const std::string_view line = labels.substr(0, labels.find('\n'));
        labels.remove_prefix(std::min(line.size() + 1, labels.size()));
        std::string label = label_for(line, data);
        if (data.positions.contains(Name(label)) || std::ranges::count(added, label) > 0)
            throw Refusal(fmt::format("there is a row `{}` already", label));
        added.push_back(std::move(label));
    } while (!labels.empty());
    Reshaped result = tried_out(layout, tables::add_labels(*axis.index, added, position, sources),
                                tables::growing_index, sources);
    result.notice = other_tables_notice(layout, *axis.index, sources, "There are new cells to fill in for");
    return result;
}

Reshaped rename_row(const Layout& layout, size_t row, std::string_view label, const ide::Sources& sources) {
    const RowAxis axis(layout);
    if (axis.index == nullptr) throw Refusal("these rows have numbers, not labels");
    File& home = axis.index->file();
    const Offset written = home.source().pieces()[axis.index->piece()].span.start +
                           tables::label_list_of(axis.index).part(axis.position(row)).span().start;
    return renamed(layout, home, written, label_for(label, *layout.entries.back()), sources);
}

Reshaped move_row(const Layout& layout, size_t row, size_t to, const ide::Sources& sources) {
    const RowAxis axis(layout);
    if (to >= layout.rows || to / axis.size != row / axis.size) throw Refusal("the row can go no further");
    const size_t from = axis.position(row);
    tables::Order order = tables::kept_order(axis.size);
    std::erase(order, from);
    order.insert(order.begin() + axis.position(to), from);
    return axis.arranged(order, sources);
}

Reshaped remove_rows(const Layout& layout, size_t first, size_t count, const ide::Sources& sources) {
    const RowAxis axis(layout);
    const size_t position = axis.position(first);
    if (count >= axis.size) throw Refusal("a table keeps at least one row");
    if (position + count > axis.size) throw Refusal("the rows lie in several sections");
    tables::Order order = tables::kept_order(axis.size);
    order.erase(order.begin() + position, order.begin() + position + count);
    Reshaped result = axis.arranged(order, sources);
    if (axis.index != nullptr)
        result.notice = other_tables_notice(layout, *axis.index, sources, "Cells also went from");
    return result;
}

Reshaped add_slot(const Layout& layout, size_t after_column, std::string_view heading,
                  const ide::Sources& sources) {
    const tables::Collection table = own_table(layout);
    Module& module = layout.file.module();
    const auto [name, kind] = spreadsheet::name_and_unit(spreadsheet::normalized_text(heading));
    spreadsheet::Additions additions(module, spreadsheet::ExistingIndexes::Reuse);
    spreadsheet::UnitCatalog units(module);
    tables::SlotHeading slot{additions.claim(name_for(name))};
    const spreadsheet::Unit* unit = kind.empty() ? nullptr : units.find(kind);
    if (unit != nullptr) {
        additions.declare(*unit);
        slot.element = unit->counts ? "Int" : type_text(Type::quantity(unit->dimension), module);
    } else if (!kind.empty()) {
        slot.element = type_named(kind, module);
    }

    const size_t after =
        std::min<size_t>(&layout.member_at(after_column) - layout.members.data(), layout.slot_count - 1);
    FileEdits edits = with_slot_added(table, after, slot);
    TextEdit declarations;
    for (const std::string& line : additions.declarations()) {
        const TextEdit one = insertion_before(layout.file.source(), layout.piece(), line);
        declarations = {one.span, declarations.text + one.text};
    }
    std::vector<TextEdit>& own = edits[layout.file.path()];
    if (!declarations.text.empty()) own.insert(own.begin(), std::move(declarations));
    Reshaped result = tried_out(layout, std::move(edits), {.adds_placeholders = true}, sources);
    result.slot = slot.name;
    if (unit != nullptr) result.unit = unit->percent ? "%" : unit->text;
    if (!additions.declarations().empty())
        result.notice = fmt::format("`{}` is now declared above the table.", unit->text);
    return result;
}

Reshaped rename_slot(const Layout& layout, size_t column, std::string_view name,
                     const ide::Sources& sources) {
    if (column >= layout.columns) throw Refusal("there is no such column");
    const Member& member = layout.member_at(column);
    if (!ide::is_own(layout.file, *member.value.computation))
        throw Refusal(fmt::format("`{}` belongs to another module", member.value.name));
    const std::string chosen = name_for(spreadsheet::normalized_text(name));
    Reshaped result = renamed(layout, layout.file, member.decl().span(no_expr).start, chosen, sources);
    if (&member == layout.members.data()) result.name = chosen;
    return result;
}

Reshaped move_slot(const Layout& layout, size_t column, size_t to, const ide::Sources& sources) {
    const size_t slot = slot_number(layout, column);
    const size_t left = to < column ? slot - 1 : slot;
    if (left >= layout.slot_count - 1) throw Refusal("the slot can go no further");
    Reshaped result = tried_out(layout, with_slots_swapped(own_table(layout), left), {}, sources);
    if (left == 0) result.name = layout.members[1].value.name;
    return result;
}

Reshaped remove_slot(const Layout& layout, size_t column, const ide::Sources& sources) {
    const size_t slot = slot_number(layout, column);
    Reshaped result = tried_out(layout, with_slot_removed(own_table(layout), slot, sources),
                                {.removed = layout.members[slot].decl().head().name}, sources);
    if (slot == 0) result.name = layout.members[1].value.name;
    return result;
}

}  // namespace graphcal::worksheet
