// Puts the values into a run of operators, and finds the terms of a sum and the operand that decides a
// condition.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/edit/written.hpp"
#include "analysis/semantics/database/file.hpp"
#include "analysis/study/explain/formula_writer.hpp"

namespace graphcal::study {

// The operands that the last operator of a run joins. Empty if the first cannot be computed on its own.
std::vector<TreeBuilder::FormulaWriter::Run> TreeBuilder::FormulaWriter::pieces_of(const Run& run,
                                                                                   Op op) const {
    constexpr size_t longest_first_piece = 32;
    const Operator last = lowered_[run.operands.back()].op;
    size_t start = run.operands.size() - 1;
    while (start > 1 && lowered_[run.operands[start - 1]].op == last) --start;
    // An operator's instruction comes straight after its right operand.
    const InstructionId joining = code_of(run.operands[start]).next();
    if (start > longest_first_piece || joining >= frame_.program().code.end_id() || frame_[joining].op != op)
        return {};
    std::vector<Run> pieces{{run.operands.first(start), frame_[joining].as<instr::Binary>().left}};
    for (; start < run.operands.size(); ++start)
        pieces.push_back({run.operands.subspan(start, 1), code_of(run.operands[start])});
    return pieces;
}

void TreeBuilder::FormulaWriter::visit_run(const Run& run, Setting setting) {
    if (run.operands.size() == 1) return visit(run.operands.front(), {}, setting);
    const Operator last = lowered_[run.operands.back()].op;
    const bool is_logic = last == Operator::And || last == Operator::Or;
    const bool is_sum = last == Operator::Add && setting == Setting::Whole && !quiet_ &&
                        std::none_of(run.operands.begin() + 1, run.operands.end(),
                                     [&](ExprId each) { return lowered_[each].op == Operator::Subtract; });
    const std::vector<Run> pieces = (is_logic || is_sum) && !frame_.value(run.code).missing()
                                        ? pieces_of(run, is_sum                  ? Op::Add
                                                         : last == Operator::And ? Op::And
                                                                                 : Op::Or)
                                        : std::vector<Run>();
    if (!pieces.empty()) return is_sum ? visit_sum(pieces) : visit_until_decided(pieces, last);
    const auto multiplies = [&](size_t each) {
        return each > 0 && each < run.operands.size() &&
               lowered_[run.operands[each]].op >= Operator::Multiply &&
               lowered_[run.operands[each]].op <= Operator::Remainder;
    };
    for (size_t each = 0; each < run.operands.size(); ++each) {
        const bool adds = each > 0 && lowered_[run.operands[each]].op <= Operator::Subtract;
        visit(run.operands[each], {},
              multiplies(each) || multiplies(each + 1) ? Setting::Factor
              : adds                                   ? Setting::Term
                                                       : Setting::Free);
    }
}

void TreeBuilder::FormulaWriter::visit_until_decided(std::span<const Run> pieces, Operator op) {
    for (size_t each = 0; each < pieces.size(); ++each) {
        visit_run(pieces[each], Setting::Free);
        if ((frame_.value(pieces[each].code).integer() != 0) != (op == Operator::Or)) continue;
        note(fmt::format("`{}` is {}, which decides the `{}`",
                         written(decl_.file().source(), span_of(pieces[each].operands)),
                         op == Operator::Or ? "true" : "false", operator_text(op)));
        if (each + 1 < pieces.size())
            leave_out({pieces[each + 1].operands.begin(), pieces.back().operands.end()});
        return;
    }
}

void TreeBuilder::FormulaWriter::visit_sum(std::span<const Run> pieces) {
    std::vector<double> terms;
    quiet_ = true;
    for (const Run& piece : pieces) {
        terms.push_back(frame_.value(piece.code).real());
        // The text is cut short anyway, and a long sum would use up the lines.
        constexpr size_t most_terms_written = 64;
        if (terms.size() <= most_terms_written)
            visit_run(piece, terms.size() > 1 ? Setting::Term : Setting::Free);
    }
    quiet_ = false;
    builder_.add_terms(line_, terms, [&](std::uint32_t place) {
        return line_of_term(pieces[place], frame_.map().parts[pieces.back().operands[0]].type);
    });
}

size_t TreeBuilder::FormulaWriter::line_of_term(const Run& term, Type type) {
    const Span span = span_of(term.operands);
    const size_t index = builder_.add_line(written(decl_.file().source(), span), frame_.value(term.code),
                                           type, builder_.printer_in(scope_, type));
    FormulaWriter writer(builder_, scope_, index);
    writer.visit_run(term, Setting::Free);
    Line& own = builder_.lines_[index];
    if (writer.last_read_ && own.children.size() == 1 && writer.edits_.size() == 1 &&
        writer.edits_[0].span == span)
        return *writer.last_read_;
    own.place = {decl_.file().path(), span};
    if (!writer.edits_.empty()) own.with_values = writer.text_of(span);
    return index;
}

}  // namespace graphcal::study
