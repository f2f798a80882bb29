#include "analysis/ide/cells/entry.hpp"

#include <charconv>

#include "analysis/ide/navigation/computations.hpp"
#include "analysis/runtime/values/gaps.hpp"

namespace graphcal::ide {
namespace {

using KeyRole = Entry::Key::Role;

Entry::Key written_key(KeyRole role, SyntaxNode key) {
    if (!key.is(Syntax::Position)) return {role, (key.part(0) ? key.last_part() : key).text(), std::nullopt};
    const std::string_view digits = key.part(0).text();
    std::uint32_t position = 0;
    const bool valid =
        std::from_chars(digits.data(), digits.data() + digits.size(), position).ec == std::errc();
    return {role, {}, valid ? std::optional(position) : std::nullopt};
}

Entry::Key key_along(KeyRole role, SyntaxNode axis, SyntaxNode label, int number) {
    if (TableView::positional(axis)) return {role, {}, number};
    return written_key(role, label);
}

// A declaration's formula, without what leaves its entries where they are.
SyntaxNode bare_formula(const Piece& piece) {
    SyntaxNode formula = piece.tree ? piece.tree->root().after("=") : SyntaxNode();
    while (formula.is(Syntax::Conversion) || formula.is(Syntax::ParenthesizedExpression))
        formula = formula.part(0);
    return formula;
}

Computation* sole_computation(File& file, size_t piece) {
    const std::vector<Decl*>& decls = file.decls(piece);
    return decls.size() == 1 && decls.front()->head().is_value() ? computation_of(*decls.front()) : nullptr;
}

std::optional<Entry> map_entry_at(File& file, Offset cursor) {
    const size_t index = file.source().piece_from(cursor);
    if (index == file.source().pieces().size()) return std::nullopt;
    const Piece& piece = file.source().pieces()[index];
    const SyntaxNode map = bare_formula(piece);
    if (!map.is(Syntax::Map)) return std::nullopt;
    for (const SyntaxNode pair : map.parts()) {
        const Span span = pair.part(1).span().shifted(piece.span.start);
        if (!span.touches(cursor)) continue;
        Entry entry{sole_computation(file, index), {}, span};
        const SyntaxNode key = pair.part(0);
        if (key.is(Syntax::KeyTuple)) {
            for (const SyntaxNode each : key.parts())
                entry.keys.push_back(written_key(KeyRole::MapKey, each));
        } else {
            entry.keys.push_back(written_key(KeyRole::MapKey, key));
        }
        return entry;
    }
    return std::nullopt;
}

}  // namespace

std::string Entry::Key::text() const {
    if (position) return "#" + std::to_string(*position);
    return label.empty() ? "?" : std::string(label);
}

Type Entry::type() const {
    Type type = computation != nullptr ? computation->type() : Type();
    for (size_t depth = 0; depth < keys.size(); ++depth) type = type->element;
    return type;
}

std::vector<size_t> Entry::positions() const {
    std::vector<size_t> found;
    Type rest = computation != nullptr ? computation->type() : Type();
    for (const Key& key : keys) {
        const auto axis = rest.is(TypeKind::Indexed) ? axis_data(rest->axis) : nullptr;
        if (!axis) break;
        const auto labelled = key.position ? axis->positions.end() : axis->positions.find(Name(key.label));
        const size_t position =
            labelled != axis->positions.end() ? labelled->second : key.position.value_or(axis->size);
        if (position >= axis->size) break;
        found.push_back(position);
        rest = rest->element;
    }
    return found;
}

std::optional<Value> Entry::value() const {
    const Value whole = type() ? value_with_gaps(computation->outcome()) : Value();
    const std::vector<size_t> at = positions();
    if (whole.kind() != Value::Kind::Array || at.size() < keys.size()) return std::nullopt;
    const Array& array = whole.array();
    size_t block = 0;
    for (size_t depth = 0; depth < at.size(); ++depth) {
        if (at[depth] >= array.shape[depth]) return std::nullopt;
        block = block * array.shape[depth] + at[depth];
    }
    return array.slice(keys.size(), block);
}

Entry entry_of(File& file, const Sheet& sheet, const Sheet::Cell& cell) {
    const TableView& view = sheet.view();
    Entry entry{nullptr, {}, sheet.span(cell.node)};
    if (Decl* decl = sheet.declaration(cell)) {
        entry.computation = computation_of(*decl);
    } else if (bare_formula(file.source().pieces()[sheet.piece]).index() == sheet.node.index()) {
        entry.computation = sole_computation(file, sheet.piece);
    }
    SyntaxNode::Children chosen = view.sections[cell.section].slice.parts();
    for (size_t along = 0; along < view.slice_count(); ++along, ++chosen)
        entry.keys.push_back(written_key(KeyRole::Section, *chosen));
    entry.keys.push_back(key_along(KeyRole::Row, view.row_axis(), sheet.row_label(cell), cell.row));
    const SyntaxNode across = cell.slot ? sheet.slots[*cell.slot].entry : view.column_axis();
    if (across && !across.is(Syntax::Placeholder)) {
        entry.keys.push_back(key_along(KeyRole::Column, across, sheet.column_label(cell), cell.column));
    } else if (!cell.slot && cell.column > 0) {
        entry.computation = nullptr;
    }
    return entry;
}

std::optional<Entry> entry_at(File& file, Offset cursor) {
    const std::optional<Sheet> sheet = Sheet::at(file, cursor);
    if (!sheet) return map_entry_at(file, cursor);
    const std::optional<Sheet::Cell> cell = sheet->cell_at(cursor);
    if (!cell || !cell->is_value() || !sheet->span(cell->node).touches(cursor)) return std::nullopt;
    return entry_of(file, *sheet, *cell);
}

}  // namespace graphcal::ide
