// Puts the values into each kind of expression.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/edit/written.hpp"
#include "analysis/runtime/builtins/reduction.hpp"
#include "analysis/semantics/database/file.hpp"
#include "analysis/study/explain/formula_writer.hpp"

namespace graphcal::study {
namespace {

constexpr std::string_view left_out = "…";

// On one line and without comments, but with one space at an end where it has any.
std::string compact_text(const SourceFile& source, Span span) {
    const std::string_view raw = span.of(source.text());
    std::string text = written(source, span);
    if (raw.empty()) return text;
    const auto is_blank = [](char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; };
    if (!text.empty() && is_blank(raw.back())) text += ' ';
    return is_blank(raw.front()) || text.empty() ? " " + text : text;
}

bool picks_an_argument(const Instruction& at) {
    const Builtin function = at.as<instr::Apply>().function;
    return at.op == Op::Math &&
           (function == Builtin::Clamp || (function >= Builtin::Min && function <= Builtin::Greatest));
}

}  // namespace

std::string TreeBuilder::FormulaWriter::write(ExprId id, const Path& path) {
    visit(id, path, Setting::Whole);
    return text_of(decl_.span(id));
}

std::string TreeBuilder::FormulaWriter::text_of(Span span) {
    constexpr size_t longest = 240;
    std::stable_sort(edits_.begin(), edits_.end(),
                     [](const TextEdit& a, const TextEdit& b) { return a.span < b.span; });
    std::string text;
    for (const TextEdit& edit : edits_) {
        if (edit.span.start < span.start || edit.span.end > span.end) continue;
        if (text.size() > longest) return text.append(" ").append(left_out);
        text.append(compact_text(decl_.file().source(), {span.start, edit.span.start})).append(edit.text);
        span.start = edit.span.end;
    }
    return text + compact_text(decl_.file().source(), span);
}

void TreeBuilder::FormulaWriter::put(Span span, std::string text, Setting setting) {
    const bool negative = text.starts_with('-');
    const bool enclosed = setting == Setting::Term ? negative
                          : setting == Setting::Factor
                              ? negative || text.find_first_of("*/+") != std::string::npos
                              : setting == Setting::Base && (negative || text.find(' ') != std::string::npos);
    edits_.push_back({span, enclosed ? "(" + text + ")" : std::move(text)});
}

void TreeBuilder::FormulaWriter::leave_out(std::span<const ExprId> ids) {
    if (!ids.empty()) edits_.push_back({span_of(ids), std::string(left_out)});
}

void TreeBuilder::FormulaWriter::visit(ExprId id, const Path& path, Setting setting) {
    if (!frame_.map().parts[id]) {
        if (lowered_[id].form == Form::Named) visit(lowered_.operand(id, 1), {}, Setting::Free);
        return;
    }
    visit_checked(id, path, setting);
    // The innermost expression without a value comes first, and is at fault unless it reads one.
    if (!seeks_fault_ || !frame_.value({code_of(id), path}).missing()) return;
    seeks_fault_ = false;
    const Value result = frame_.value({code_of(id), path});
    const auto lacks = [&](size_t child) { return builder_.lines_[child].state != Line::State::Known; };
    if (std::any_of(line().children.begin(), line().children.end(), lacks)) return;
    line().place = {decl_.file().path(), decl_.span(id)};
    const bool is_part = setting != Setting::Whole && lowered_[id].form != Form::Hole;
    line().notes.push_back(builder_.faults_[line_] =
                               builder_.reason(result) +
                               (is_part ? fmt::format(", in `{}`", written(decl_, id)) : ""));
}

void TreeBuilder::FormulaWriter::visit_checked(ExprId id, const Path& path, Setting setting) {
    const auto operands = lowered_.operands(id);
    const Instruction& at = frame_[code_of(id)];
    const Setting inside = setting == Setting::Whole ? setting : Setting::Free;
    switch (lowered_[id].form) {
        case Form::Hole:
        case Form::Label: return;
        case Form::Quantity: return visit_units(id);
        case Form::Convert:
            // The line's value is in that unit already.
            if (setting == Setting::Whole)
                edits_.push_back({{decl_.span(operands[0]).end, decl_.span(id).end}, ""});
            [[fallthrough]];
        case Form::Parentheses: return visit(operands[0], path, inside);
        case Form::If: return visit_if(id, path);
        case Form::Match: return visit_match(id, path);
        case Form::Chain: return visit_run({operands, code_of(id)}, setting);
        case Form::Negate: return visit(operands[0], {}, Setting::Term);
        case Form::Power: visit(operands[0], {}, Setting::Base); return visit(operands[1], {}, Setting::Term);
        case Form::Tolerance:
            for (const ExprId each : operands)
                visit(each, frame_[code_of(each)].kind == Value::Kind::Array ? path : Path(), Setting::Free);
            return;
        case Form::Name:
        case Form::Path:
            if (at.op < Op::Input || at.op == Op::Construct) return;
            [[fallthrough]];
        case Form::Reference:
        case Form::Subscript:
        case Form::Field:
        case Form::DagCall:
        case Form::For:
        case Form::Map:
        case Form::Table: return visit_read(id, path, setting);
        default: break;
    }
    if (at.op == Op::Scan || at.op == Op::Unfold ||
        (at.op == Op::Function && Reduction::folds(at.as<instr::Apply>().function)))
        return visit_read(id, path, setting);
    if (lowered_[id].form == Form::Call && picks_an_argument(at)) return visit_choice(id);
    for (const ExprId each : operands) visit(each, {}, Setting::Free);
}

// A unit whose size is computed is a value like any other.
void TreeBuilder::FormulaWriter::visit_units(ExprId id) {
    if (quiet_) return;
    const std::vector<Computation*>& inputs = frame_.source().computation->link().inputs;
    for (size_t each = 0; frame_[code_of(id)].op == Op::Show && each < inputs.size(); ++each) {
        const std::optional<Source> unit = frame_.source().input(each);
        if (unit && unit->computation->decl().head().kind == DeclKind::Unit &&
            written(decl_, id).find(unit->computation->decl().head().name.text()) != std::string::npos)
            builder_.adopt(line_, builder_.add_subject(*unit, {}, unit->value()));
    }
}

void TreeBuilder::FormulaWriter::visit_read(ExprId id, const Path& path, Setting setting) {
    const Form form = lowered_[id].form;
    const Part part{code_of(id), path};
    const Op op = frame_[part.at].op;
    const Value value = frame_.value(part);
    const Type type = type_at(frame_.map().parts[id].type, frame_.value(part.at), path);
    Part inner = part;
    const bool reaches = (op != Op::Subscript && op != Op::Field) || frame_.step_in(inner);
    std::optional<size_t> child;
    // A loop's variable that stands for a number is computed from its key, and has no line.
    const bool has_line = op == Op::Input || op == Op::Local || op == Op::Function || op >= Op::Field;
    if (reaches && has_line) {
        child = builder_.line_for(scope_, op == Op::Subscript || op == Op::Field ? inner : part, value, type,
                                  written(decl_, id));
    } else if (op == Op::Field) {
        const InstructionId record = frame_[part.at].as<instr::Field>().record;
        child = builder_.line_for(scope_, {record}, frame_.value(record), frame_.map().type_of(record),
                                  written(decl_, id));
    }
    if (child && op == Op::Call && !value.missing()) note_call(*child, id);
    if (!quiet_) builder_.adopt(line_, child);
    last_read_ = child;

    const size_t edits = edits_.size();
    if (form == Form::Subscript || (form == Form::DagCall && !child)) {
        for (const ExprId each : lowered_.operands(id).subspan(1)) visit(each, {}, Setting::Free);
        last_read_ = child;
    }
    if (value.missing()) return;
    edits_.resize(edits);
    const bool is_own_line = child && builder_.lines_[*child].state == Line::State::Known;
    put(decl_.span(id),
        is_own_line ? builder_.lines_[*child].value
                    : builder_.printer_in(scope_, type).summary(value, type, 48),
        setting);
}

void TreeBuilder::FormulaWriter::note_call(size_t child, ExprId id) {
    FormulaWriter arguments(builder_, scope_, line_);
    arguments.quiet_ = true;
    arguments.seeks_fault_ = false;
    for (const ExprId each : lowered_.operands(id).subspan(2)) arguments.visit(each, {}, Setting::Free);
    builder_.lines_[child].notes.push_back(
        fmt::format("in the call `{}`", arguments.text_of(decl_.span(id))));
}

void TreeBuilder::FormulaWriter::note(std::string text) {
    if (!quiet_) line().notes.push_back(std::move(text));
}

void TreeBuilder::FormulaWriter::visit_if(ExprId id, const Path& path) {
    const auto parts = lowered_.operands(id);
    visit(parts[0], {}, Setting::Free);
    const Value truth = frame_.value(code_of(parts[0]));
    if (truth.missing()) return;
    const size_t taken = truth.integer() != 0 ? 1 : 2;
    if (const Form form = lowered_[parts[0]].form; form != Form::Reference && form != Form::Subscript)
        note(fmt::format("`{}` is {}", written(decl_, parts[0]), taken == 1 ? "true" : "false"));
    leave_out(parts.subspan(3 - taken, 1));
    visit(parts[taken], path, Setting::Free);
}

void TreeBuilder::FormulaWriter::visit_match(ExprId id, const Path& path) {
    const auto arms = lowered_.operands(id).subspan(1);
    visit(lowered_.operand(id, 0), {}, Setting::Free);
    // The steps before an arm's value fill the variables of its pattern.
    for (Part part{code_of(id)}; frame_.step_in(part);) {
        const auto taken = std::find_if(arms.begin(), arms.end(), [&](ExprId arm) {
            return code_of(lowered_.operand(arm, 2)) == part.at;
        });
        if (taken == arms.end()) continue;
        note(fmt::format("`{}` matches `{}`", written(decl_, lowered_.operand(id, 0)),
                         written(decl_, lowered_.operand(*taken, 0))));
        leave_out({arms.begin(), taken});
        leave_out({taken + 1, arms.end()});
        return visit(lowered_.operand(*taken, 2), path, Setting::Free);
    }
}

void TreeBuilder::FormulaWriter::visit_choice(ExprId id) {
    const Value result = frame_.value(code_of(id));
    const bool was_quiet = quiet_;
    bool found = false;
    for (const ExprId each : lowered_.operands(id).subspan(2)) {
        const bool wins = !result.missing() && !found && frame_.value(code_of(each)).real() == result.real();
        found = found || wins;
        if (wins)
            note(fmt::format("`{}` takes `{}`", written(decl_, lowered_.operand(id, 0)),
                             written(decl_, each)));
        quiet_ = was_quiet || (!wins && !result.missing());
        visit(each, {}, Setting::Free);
        quiet_ = was_quiet;
    }
}

void TreeBuilder::write_formula(const Scope& scope, const Item& item) {
    if (const ExprId id = scope.frame->map().exprs[item.part.at]) {
        std::string text = FormulaWriter(*this, scope, item.line).write(id, item.part.path);
        lines_[item.line].with_values = std::move(text);
    }
}

void TreeBuilder::write_condition(const Scope& scope, size_t line, InstructionId choice) {
    Frame& frame = *scope.frame;
    const ExprId subject = scope.decl().lowered().operand(frame.map().exprs[choice], 0);
    const Typed& typed = frame.map().parts[subject];
    FormulaWriter(*this, scope, line).write(subject, {});
    lines_[line].notes.push_back(
        fmt::format("`{}` is {}", written(scope.decl(), subject),
                    printer_in(scope, typed.type).line(frame.value(typed.code), typed.type, 48)));
}

}  // namespace graphcal::study
