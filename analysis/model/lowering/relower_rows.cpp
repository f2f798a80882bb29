// Follows edits inside the rows of a table, by changing its lowered declarations in place.

#include <algorithm>
#include <utility>

#include "analysis/model/lowering/lowerer.hpp"
#include "parser/text/splice.hpp"

namespace graphcal {
namespace {

// An offset before `from` stays.
Span moved(Span span, Offset from, Offset shift) {
    return {span.start + (span.start >= from ? shift : 0), span.end + (span.end >= from ? shift : 0)};
}

void move_spans(LoweredDecl& decl, const LoweredRow& row, Span now) {
    const Span was = decl.spans[row.last];
    if (const Offset shift = now.end - was.end; shift != 0) {
        // Of the expressions after the row, only these two start before it.
        const Span section = decl.spans[row.section];
        const Span table = decl.spans[decl.value];
        for (Span& span : std::span(decl.spans.data(), decl.spans.size()).subspan(row.last.next().index()))
            span = span.shifted(shift);
        decl.spans[row.section] = moved(section, was.end, shift);
        decl.spans[decl.value] = moved(table, was.end, shift);
        decl.spans[decl.attributes] = moved(decl.spans[decl.attributes], was.end, shift);
        decl.extent = moved(decl.extent, was.end, shift);
    }
    // A section without a header has the span of its first row.
    if (decl.spans[row.section].start == was.start) decl.spans[row.section] = now;
}

// Numbers the expressions of a row that was lowered alone as they would be at `first` in `decl`.
void renumber(LoweredDecl& alone, const LoweredDecl& decl, ExprId first) {
    for (Expr& expr : alone.exprs) expr.first_operand += decl[first].first_operand;
    for (ExprId& id : alone.operand_ids) id = id ? ExprId(id.index() + first.index() - 1) : no_expr;
}

// Returns the row's new identifier, or no_expr if it means what it did.
ExprId replace_row(LoweredDecl& decl, const LoweredRow& row, LoweredDecl alone) {
    move_spans(decl, row, alone.spans.back());
    renumber(alone, decl, row.first);
    const Span ids{row.first.index(), row.last.next().index()};
    const Span operands{decl[row.first].first_operand,
                        decl[row.last].first_operand + decl[row.last].operand_count};
    const auto exprs = std::span(alone.exprs.data(), alone.exprs.size()).subspan(1);
    splice(decl.spans, ids, std::span(alone.spans.data(), alone.spans.size()).subspan(1));
    if (std::ranges::equal(exprs, std::span(decl.exprs.data() + ids.start, ids.size())) &&
        std::ranges::equal(alone.operand_ids,
                           std::span(decl.operand_ids).subspan(operands.start, operands.size())))
        return no_expr;

    const std::uint32_t more_ids = exprs.size() - ids.size();
    const std::uint32_t more_operands = alone.operand_ids.size() - operands.size();
    if (more_ids != 0 || more_operands != 0) {
        for (const ExprId later : decl.ids_from(row.last.next()))
            decl.exprs[later].first_operand += more_operands;
        for (ExprId& id : std::span(decl.operand_ids).subspan(operands.end))
            id = ExprId(id.index() + (id >= row.last ? more_ids : 0));
        decl.value = ExprId(decl.value.index() + more_ids);
    }
    splice(decl.exprs, ids, exprs);
    splice(decl.operand_ids, operands, alone.operand_ids);
    return ExprId(row.last.index() + more_ids);
}

void replace_faults(std::vector<Diagnostic>& faults, Span was, Offset shift, std::vector<Diagnostic> fresh) {
    std::erase_if(faults, [&](const Diagnostic& fault) {
        return was.start <= fault.span.start && fault.span.start < was.end;
    });
    for (Diagnostic& fault : faults) {
        fault.span = moved(fault.span, was.end, shift);
        for (Diagnostic::Fix& fix : fault.fixes) {
            for (TextEdit& edit : fix.edits) edit.span = moved(edit.span, was.end, shift);
        }
    }
    for (Diagnostic& fault : fresh) {
        if (std::ranges::find(faults, fault) == faults.end()) faults.push_back(std::move(fault));
    }
}

}  // namespace

void Lowerer::relower_row(const SyntaxTree::Row& written, std::span<LoweredDecl* const> slots,
                          std::vector<Diagnostic>& faults, const RowListener& changed) {
    const SyntaxNode node(&tree_, written.entries.start);
    Columns columns{.total = node.part_count() - (node.part(0).is(Syntax::RowLabel) ? 1 : 0)};
    Span was;
    for (size_t slot = 0; slot < slots.size(); ++slot) {
        LoweredDecl& decl = *slots[slot];
        // The rows before it have been followed already, so its stretch starts where it did.
        const LoweredRow old = *row_ending_after(decl, written.span.start);
        was = decl.spans[old.last];
        columns.first += std::exchange(columns.count, decl[old.last].operand_count - 1);
        result_.decls.assign(1, {});
        row(node, columns);
        if (const ExprId last = replace_row(decl, old, std::move(out()))) changed(slot, RowChange{old, last});
    }
    std::erase_if(result_.faults, [&](const Diagnostic& fault) { return tree_.damaged(fault.span); });
    replace_faults(faults, was, node.span().end - was.end, std::exchange(result_.faults, {}));
}

std::vector<Diagnostic> relower_rows(const SyntaxTree& tree, const EditionRules& rules,
                                     std::span<const std::uint32_t> rows, std::span<LoweredDecl* const> slots,
                                     RegularTable& table, const RowListener& changed) {
    Lowerer lowerer(tree, rules, nullptr);
    for (const std::uint32_t row : rows)
        lowerer.relower_row(tree.rows[row], slots, table.own_faults, changed);
    const std::uint64_t in_doubt = tree.certainty() < Certainty::Understood ? 1 : 0;
    for (size_t slot = 0; slot < slots.size(); ++slot) {
        if (std::exchange(slots[slot]->exprs[slots[slot]->value].bits, in_doubt) != in_doubt)
            changed(slot, std::nullopt);
    }
    std::vector<Diagnostic> faults = table.own_faults;
    complete_faults(tree, rules, faults);
    return faults;
}

}  // namespace graphcal
