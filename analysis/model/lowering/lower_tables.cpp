// Lowers maps and tables, and splits a multi-declaration into one declaration for each slot.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/model/lowering/lost_separators.hpp"
#include "analysis/model/lowering/lowerer.hpp"
#include "parser/text/count_of.hpp"
#include "parser/text/parsed_as.hpp"

namespace graphcal {
namespace {

size_t length(SyntaxNode::Children nodes) {
    size_t count = 0;
    for (; nodes != SyntaxNode::Children::end(); ++nodes) ++count;
    return count;
}

std::optional<size_t> literal(SyntaxNode number) {
    return number.is(Syntax::Number) ? parsed_as<size_t>(number.text()) : std::nullopt;
}

std::optional<size_t> literal_size(SyntaxNode axis) {
    return literal(axis.is(Syntax::PositionalAxis) ? axis.part(1) : axis);
}

// Whether `Mode.Safe` or `Mode#Safe` is written with this axis before its label.
bool is_qualified_by(SyntaxNode label, SyntaxNode axis) {
    const auto words = [](SyntaxNode node, std::vector<std::string_view>& into) {
        if (node.is(Syntax::Identifier)) into.push_back(node.text());
        for (const SyntaxNode part : node.parts()) into.push_back(part.text());
    };
    std::vector<std::string_view> written;
    std::vector<std::string_view> wanted;
    words(label.is(Syntax::Label) ? label.part(0) : label, written);
    if (label.is(Syntax::Path)) written.pop_back();
    words(axis, wanted);
    return written == wanted;
}

}  // namespace

ExprId Lowerer::map(SyntaxNode node) {
    const size_t mark = pending_.size();
    for (const SyntaxNode entry : node.parts()) {
        const SyntaxNode written = entry.part(0);
        push(written.is(Syntax::KeyTuple) ? key(written) : add(Form::List, written.span(), {key(written)}));
        const ExprId value = expression(entry.part(1));
        push(tree_.damaged(entry.span()) ? damaged(value) : value);
    }
    const auto is_inside = [&](const SyntaxError& error) {
        return node.span().start < error.damage.start && error.damage.end <= node.span().end &&
               error.span.end < node.span().end;
    };
    if (!tree_.errors.empty() && tree_.root().after("=").index() == node.index())
        out().damaged_only_in_entries = std::all_of(tree_.errors.begin(), tree_.errors.end(), is_inside);
    return finish(Form::Map, node.span(), mark);
}

// After a syntax error, a wrong shape most likely follows from that error.
bool Lowerer::table_fault(Code code, SyntaxNode at, std::string message) {
    if (!tree_.damaged(tree_.root().span()) || tree_.certainty() >= Certainty::Understood)
        fault(code, at.span(), std::move(message));
    return false;
}

ExprId Lowerer::table(SyntaxNode node) {
    const TableView view(node);
    const size_t mark = pending_.size();
    for (const SyntaxNode each : view.axes) push(axis(each, AxisPlace::Brackets));
    push(finish(Form::List, node.child(Syntax::TableAxes).span(), mark));
    bool sound = !view.axes.empty();
    for (const TableView::Section& part : view.sections) {
        size_t width = 1;
        if (view.needs_header()) {
            width = part.header.part_count();
        } else if (view.column_axis()) {
            width = literal_size(view.column_axis())
                        .value_or(part.rows.empty() ? 0 : length(row_cells(part.rows[0])));
        }
        sound = check_section(view, part, width) && sound;
        push(section(part, {.count = width, .total = width, .labelled = view.needs_header()}));
    }
    const ExprId result =
        finish(Form::Table, node.span(), mark, tree_.certainty() < Certainty::Understood ? 1 : 0);
    return sound ? result : damaged(result);
}

// Reports what has the wrong length. A wrong row spoils only its own cells, so the section stays sound.
bool Lowerer::check_section(const TableView& view, const TableView::Section& section, size_t width) {
    const Code code = view.slots ? Code::P009 : Code::P004;
    const auto blame = [&](const std::vector<Offset>& ends, const std::string& separator) {
        for (const Offset end : tree_.damaged(tree_.root().span()) ? std::vector<Offset>() : ends) {
            fault(code, {end, end},
                  fmt::format("expected `{}`; without it, the `-` of the next cell subtracts", separator))
                .fixes.push_back({fmt::format("Insert `{}`", separator), {{{end, end}, separator}}});
        }
        return !ends.empty();
    };
    const std::optional<size_t> size = literal_size(view.row_axis());
    bool has_joined_rows = false;
    for (const SyntaxNode line : section.rows) {
        const size_t cells = length(row_cells(line));
        if ((cells > width || size > section.rows.size()) && blame(lost_row_ends(tree_.text, line), ";")) {
            has_joined_rows = true;
        } else if (cells > width || (cells < width && !blame(lost_cell_ends(tree_.text, line), ","))) {
            // A syntax error in another row does not make this one wrong.
            const bool stands_alone =
                line.child(Syntax::RowLabel) && section.header && !tree_.damaged(section.header.span());
            std::string message = fmt::format("this row has {}, but the table has {}",
                                              count_of(cells, "value"), count_of(width, "column"));
            if (stands_alone) {
                fault(code, line.span(), std::move(message));
            } else {
                table_fault(code, line, std::move(message));
            }
        }
    }
    if (has_joined_rows) return false;
    if (size && *size != section.rows.size()) {
        return table_fault(Code::P004, *size < section.rows.size() ? section.rows[*size] : view.row_axis(),
                           fmt::format("expected {}, found {}", count_of(*size, "row"), section.rows.size()));
    }
    size_t position = 0;
    for (const SyntaxNode chosen : section.slice.parts()) {
        if (position >= view.slice_count()) return false;
        const SyntaxNode along = view.axes[position++];
        if (chosen.is(Syntax::Position)) {
            const auto size = literal_size(along);
            if (size && literal(chosen.part(0)) >= size) {
                return table_fault(
                    Code::P003, chosen,
                    fmt::format("this axis has only {}, from `#0`", count_of(*size, "position")));
            }
        } else if (view.slots && !is_qualified_by(chosen, along)) {
            return table_fault(Code::P012, chosen,
                               fmt::format("expected a label of `{}` here", along.text()));
        }
    }
    return true;
}

ExprId Lowerer::section(const TableView::Section& section, Columns columns) {
    const size_t mark = pending_.size();
    push(section.slice ? key(section.slice) : no_expr);
    if (columns.labelled) {
        size_t position = 0;
        for (const SyntaxNode cell : section.header.parts()) {
            if (position >= columns.first && position < columns.first + columns.count) push(key(cell));
            ++position;
        }
        push(finish(Form::List, section.header.span(), mark + 1));
    } else {
        push(no_expr);
    }
    for (const SyntaxNode line : section.rows) push(row(line, columns));
    const SyntaxNode first = section.slice    ? section.slice
                             : section.header ? section.header
                                              : section.rows.front();
    return finish(Form::Section, first.span(), mark);
}

ExprId Lowerer::row(SyntaxNode node, Columns columns) {
    const bool broken = !tree_.errors.empty() && tree_.damaged(node.span());
    const bool ragged = length(row_cells(node)) != columns.total;
    has_ragged_row_ = has_ragged_row_ || ragged;
    if (const ExprId kept =
            broken || ragged ? no_expr : reuse_.copy(node.span(), result_.decls.size() - 1, out()))
        return kept;
    ++result_.rows_lowered;
    const size_t mark = pending_.size();
    const SyntaxNode first = node.part(0);
    push(first.is(Syntax::RowLabel) ? name(first.part(0)) : no_expr);
    // The last columns also take any cells that are too many, so that their names still navigate.
    const size_t last =
        columns.first + columns.count == columns.total ? SIZE_MAX : columns.first + columns.count;
    size_t position = 0;
    for (const SyntaxNode cell : row_cells(node)) {
        if (position >= last) break;
        if (position++ < columns.first) continue;
        const ExprId value = expression(cell);
        // In a row of the wrong length, only the cells before a syntax error are known to be in place.
        const bool doubtful = ragged ? !broken || tree_.damaged({node.span().start, cell.span().end})
                                     : broken && tree_.damaged(cell.span());
        push(doubtful ? damaged(value) : value);
    }
    while (pending_.size() - mark - 1 < std::min<size_t>(columns.count, tree_.text.size()))
        push(add(Form::Invalid, node.span()));
    return finish(Form::Row, node.span(), mark);
}

bool Lowerer::check_slots(const TableView& view, size_t slot_count, std::optional<size_t>& wide) {
    if (!view.slots) return false;
    if (view.axes.empty()) {
        return table_fault(Code::P011, view.slots,
                           "expected the index of the rows before the slots, as in `table[Part, (_, _)]`");
    }
    if (view.slots.part_count() != slot_count) {
        return table_fault(Code::P007, view.slots,
                           fmt::format("this declares {}, so the tuple needs as many entries, not {}",
                                       count_of(slot_count, "slot"), view.slots.part_count()));
    }
    if (rules_.labelled_slot_rows && TableView::positional(view.row_axis())) {
        not_in_edition(view.row_axis().span(), "positional rows in a multi-declaration");
    }
    const Span gap{view.axes.back().span().end, view.slots.span().start};
    if (!rules_.optional_comma_before_slots && gap.of(tree_.text).find(',') == std::string_view::npos) {
        respell({gap.start, gap.start}, ",", "before the slots");
    }
    size_t position = 0;
    for (const SyntaxNode entry : view.slots.parts()) {
        if (!entry.is(Syntax::Placeholder)) {
            if (wide)
                return table_fault(Code::P012, entry,
                                   "only one slot of a multi-declaration can have an axis of its own");
            wide = position;
        }
        ++position;
    }
    return true;
}

bool Lowerer::check_header(const TableView& view, SyntaxNode header, std::optional<size_t> wide) {
    const size_t slots = view.slots.part_count();
    const size_t cells = header.part_count();
    if (cells < slots || (!wide && cells > slots)) {
        return table_fault(
            Code::P008, header,
            fmt::format("this header has {} for {}", count_of(cells, "cell"), count_of(slots, "slot")));
    }
    size_t position = 0;
    for (const SyntaxNode cell : header.parts()) {
        const bool labelled = wide && position >= *wide && position <= *wide + cells - slots;
        ++position;
        if (!labelled) {
            if (!cell.is(Syntax::Placeholder))
                return table_fault(Code::P012, cell,
                                   "expected `_`: this column's slot has no axis of its own");
            continue;
        }
        const SyntaxNode along = view.slots.part(*wide);
        if (cell.is(Syntax::Placeholder) || (!cell.is(Syntax::Identifier) && !is_qualified_by(cell, along))) {
            return table_fault(Code::P012, cell, fmt::format("expected a label of `{}`", along.text()));
        }
        if (!cell.is(Syntax::Identifier) && !rules_.qualified_header_cells)
            respell(cell.span(), cell.last_part().text(), "in a header");
    }
    return true;
}

void Lowerer::multi_declaration(SyntaxNode node) {
    std::vector<SyntaxNode> slots;
    for (const SyntaxNode part : node.parts()) {
        if (part.is(Syntax::Slot)) slots.push_back(part);
    }
    const SyntaxNode written = node.child(Syntax::Table);
    const TableView view(written);
    std::optional<size_t> wide;
    bool sound = check_slots(view, slots.size(), wide);
    for (const TableView::Section& part : view.sections) {
        sound = sound && check_header(view, part.header, wide) &&
                check_section(view, part, part.header.part_count());
    }

    for (size_t position = 0; position < slots.size(); ++position) {
        const size_t known_faults = result_.faults.size();
        value_head(slots[position]);
        out().is_slot = true;
        if (const SyntaxNode word = slots[position].child(Syntax::Visibility); word && rules_.private_slots) {
            fault(Code::P001, word.span(), "a multi-declaration and its slots take no `pub` in this edition");
        }
        const size_t estimate = tree_.entries.size() / slots.size();
        out().exprs.reserve(estimate);
        out().spans.reserve(estimate);
        out().operand_ids.reserve(estimate);

        const size_t mark = pending_.size();
        for (const SyntaxNode each : view.axes) push(axis(each, AxisPlace::Brackets));
        if (wide == position) push(member_name(view.slots.part(position)));
        push(finish(Form::List, written.child(Syntax::TableAxes).span(), mark));
        for (const TableView::Section& part : view.sections) {
            const size_t total = std::max(part.header.part_count(), slots.size());
            const size_t extra = total - slots.size();
            const size_t owner = wide.value_or(slots.size() - 1);
            push(section(part, {.first = position + (position > owner ? extra : 0),
                                .count = position == owner ? extra + 1 : 1,
                                .total = total,
                                .labelled = wide == position}));
        }
        const ExprId value =
            finish(Form::Table, written.span(), mark, tree_.certainty() < Certainty::Understood ? 1 : 0);
        out().value = sound && (errors_in_rows_ || !tree_.damaged(written.span())) ? value : damaged(value);
        // The slots share their axes and labels, and so would share the faults in them.
        const auto fresh = result_.faults.begin() + known_faults;
        result_.faults.erase(std::remove_if(fresh, result_.faults.end(),
                                            [&](const Diagnostic& again) {
                                                return std::find(result_.faults.begin(), fresh, again) !=
                                                       fresh;
                                            }),
                             result_.faults.end());
    }
}

}  // namespace graphcal
