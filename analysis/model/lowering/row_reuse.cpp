#include "analysis/model/lowering/row_reuse.hpp"

#include <algorithm>
#include <tuple>

namespace graphcal {
namespace {

// All that decides which of a row's cells go to which declaration.
std::tuple<Syntax, std::string_view, size_t> column_plan(const SyntaxTree& tree) {
    return {tree.root().kind(), tree.root().child(Syntax::Table).child(Syntax::TableAxes).text(),
            tree.root().part_count()};
}

}  // namespace

RowReuse::RowReuse(const SyntaxTree& tree, const EarlierLowering* earlier) {
    if (earlier == nullptr || tree.rows.empty() || earlier->tree.rows.empty() ||
        column_plan(tree) != column_plan(earlier->tree))
        return;
    earlier_ = earlier;
    change_ = difference(earlier->tree.text, tree.text);
}

void RowReuse::list_rows(size_t position) {
    position_ = position;
    rows_.clear();
    next_ = 0;
    const LoweredDecl& from = *earlier_->decls[position];
    const ExprId table = from[from.value].form == Form::Damaged ? from.operand(from.value, 0) : from.value;
    if (from.has_syntax_error || from[table].form != Form::Table) return;
    for (const ExprId section : from.operands(table).subspan(1)) {
        const auto rows = from.operands(section).subspan(2);
        for (size_t each = 1; each < rows.size(); ++each)
            rows_.emplace_back(rows[each], rows[each - 1].next());
    }
}

bool RowReuse::was_sound(const LoweredDecl& from, ExprId first, ExprId row) const {
    const Span span = from.spans[row];
    for (const ExprId each : IdRange(first, row)) {
        if (from[each].form == Form::Damaged || from[each].form == Form::Invalid ||
            from.spans[each].start < span.start)
            return false;
    }
    return earlier_->faults.empty() ||
           (!earlier_->tree.damaged(span) &&
            std::none_of(earlier_->faults.begin(), earlier_->faults.end(),
                         [&](const Diagnostic& fault) { return fault.span.touches(span); }));
}

ExprId RowReuse::copy(Span row, size_t position, LoweredDecl& into) {
    if (earlier_ == nullptr || position >= earlier_->decls.size() ||
        row.touches(Span{change_.start, change_.new_end}))
        return no_expr;
    if (position != position_) list_rows(position);
    const LoweredDecl& from = *earlier_->decls[position];
    const Offset shift = row.start > change_.start ? change_.new_end - change_.old_end : 0;
    const Span was = row.shifted(-shift);
    while (next_ < rows_.size() && from.spans[rows_[next_].first].start < was.start) ++next_;
    if (next_ == rows_.size()) return no_expr;
    const auto [last, first] = rows_[next_];
    if (from.spans[last] != was || !was_sound(from, first, last)) return no_expr;

    const std::uint32_t id_shift = into.exprs.size() - first.index();
    const auto moved = [&](ExprId id) { return id == no_expr ? no_expr : ExprId(id.index() + id_shift); };
    const std::uint32_t operand_shift = into.operand_ids.size() - from[first].first_operand;
    for (const ExprId each : IdRange(first, last.next())) {
        into.exprs.emplace_back(from[each]).first_operand += operand_shift;
        into.spans.push_back(from.spans[each].shifted(shift));
        for (const ExprId operand : from.operands(each)) into.operand_ids.push_back(moved(operand));
    }
    return moved(last);
}

}  // namespace graphcal
