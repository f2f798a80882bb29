// Follows a named value to the formula that gives it, and to the values that this reads.

#include "analysis/study/explain/tree_builder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/eval/computation_graph.hpp"
#include "analysis/eval/printer.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/semantics/database/file.hpp"
#include "parser/text/count_of.hpp"

namespace graphcal::study {
namespace {

bool is_literal(const Frame& frame, InstructionId id) {
    const Instruction& at = frame[id];
    if (at.op == Op::Negate) return is_literal(frame, at.as<instr::Unary>().operand);
    if (at.op == Op::Show) return is_literal(frame, at.as<instr::Show>().value);
    return at.op < Op::Input || (at.op == Op::Construct && at.as<instr::Construct>().fields.size == 0);
}

bool is_false_assertion(const Source& source, PathView path) {
    const Value whole = source.value();
    if (whole.gap()) return false;
    size_t block = 0;
    size_t size = whole.kind() == Value::Kind::Array ? whole.array().size() : 1;
    for (size_t along = 0; along < path.size(); ++along) {
        block = block * whole.array().shape[along] + path[along];
        size /= whole.array().shape[along];
    }
    const std::vector<std::uint32_t> wrong = surprises(whole, expected_failures(*source.computation));
    return std::any_of(wrong.begin(), wrong.end(),
                       [&](std::uint32_t offset) { return offset / size == block; });
}

}  // namespace

std::vector<Line> TreeBuilder::build(const Cell& cell, size_t depth, const Path& worst) {
    worst_ = worst;
    std::vector<size_t> open{add_subject({cell.computation}, cell.path, cell.value())};
    for (size_t next = 0; next < open.size(); ++next) {
        const size_t line = open[next];
        expand(line, lines_.size() < most_lines ? depth : 0);
        const size_t first = open.size();
        collect_subjects(line, open);
        for (size_t each = first; each < open.size(); ++each) {
            subjects_.at(open[each]).depth = subjects_.at(line).depth + 1;
            subjects_.at(open[each]).reader = line;
        }
    }
    return {std::make_move_iterator(lines_.begin()), std::make_move_iterator(lines_.end())};
}

void TreeBuilder::collect_subjects(size_t line, std::vector<size_t>& subjects) const {
    for (const size_t child : lines_[line].children)
        subjects_.contains(child) ? subjects.push_back(child) : collect_subjects(child, subjects);
}

Frame& TreeBuilder::frame_of(const Source& source) {
    return frames_.try_emplace(source, tracer_, source).first->second;
}

Value TreeBuilder::computed_value(const Source& source) {
    Frame& frame = frame_of(source);
    Value outcome = source.value();
    if (!outcome.missing() || !frame.can_run()) return outcome;
    const Locals outer = frame.locals();
    Value computed = frame.value(frame.program().root);
    frame.locals() = outer;
    return computed;
}

void TreeBuilder::adopt(size_t parent, std::optional<size_t> child) {
    if (!child) return;
    const auto own = subjects_.find(*child);
    const auto is_same = [&](size_t sibling) {
        const auto other = subjects_.find(sibling);
        return other != subjects_.end() && other->second.source == own->second.source &&
               other->second.path == own->second.path;
    };
    std::vector<size_t>& children = lines_[parent].children;
    const auto same =
        own != subjects_.end() ? std::find_if(children.begin(), children.end(), is_same) : children.end();
    if (same == children.end()) return children.push_back(*child);
    if (lines_[*child].share) lines_[*same].share = lines_[*same].share.value_or(0) + *lines_[*child].share;
}

ValuePrinter TreeBuilder::printer_in(const Scope& scope, Type type) const {
    Computation& owner = *scope.owner.computation;
    return owner.type().scalar() == type.scalar() ? printers_.of(owner) : printer_for(names_.module());
}

size_t TreeBuilder::add_line(std::string name, const Value& value, Type type, const ValuePrinter& printer) {
    constexpr size_t width = 48;
    lines_.push_back({.name = std::move(name),
                      .value = value.missing() ? "no value" : printer.summary(value, type, width),
                      .state = value.gap() ? Line::State::NoValue : Line::State::Known});
    return lines_.size() - 1;
}

size_t TreeBuilder::add_subject(const Source& source, const Path& path, const Value& value) {
    Computation& computation = *source.computation;
    const Value whole = source.value();
    const Type type = computation.type();
    const size_t index = add_line(names_.of(computation) + names_.suffix(type, whole, path), value,
                                  type_at(type, whole, path), printers_.of(computation, whole, path));
    Line& line = lines_[index];
    line.is_named = !source.call && names_.knows(computation);
    line.place = {computation.decl().file().path(), computation.decl().span(no_expr)};
    if (computation.decl().head().kind == DeclKind::Assert && !whole.gap()) {
        line.state = is_false_assertion(source, path) ? Line::State::Fails : Line::State::Passes;
        line.value = line.state == Line::State::Fails ? "FAIL" : "PASS";
    }
    subjects_.emplace(index, Subject{source, path, value});
    return index;
}

std::optional<size_t> TreeBuilder::line_for_call(const Scope& scope, const Part& part, const Value& value) {
    const std::shared_ptr<const Call> call = scope.frame->call(part.at);
    if (!call) return std::nullopt;
    callers_.emplace(call, scope);
    const Routine& routine = *call->callee.routine;
    for (std::uint32_t each = 0; value.missing() && each < call->outcomes.size(); ++each) {
        const Source step = *source_of_slot(call, routine.input_count + each);
        if (fails_call(routine.steps[each], call->outcomes[each]) ||
            (routine.steps[each].asserts && is_false_assertion(step, {})))
            return add_subject(step, {}, step.value());
    }
    const std::optional<Source> output = source_of_slot(call, routine.output);
    return output ? std::optional(add_subject(*output, part.path, value)) : std::nullopt;
}

std::optional<size_t> TreeBuilder::line_for(Scope scope, Part part, const Value& value, Type type,
                                            std::string label) {
    Frame& frame = *scope.frame;
    const Locals outer = frame.locals();
    Item item{0, std::move(part), value, type};
    std::vector<InstructionId> conditions;
    std::optional<size_t> line;
    for (bool moved = true; moved;) {
        const std::vector<InstructionId> passed = locate(scope, item);
        conditions.insert(conditions.end(), passed.begin(), passed.end());
        const Instruction& at = frame[item.part.at];
        moved =
            conditions.empty() && (at.op == Op::Subscript || at.op == Op::Field) && frame.step_in(item.part);
        if (at.op != Op::Local || !conditions.empty()) continue;
        const auto known = scope.origins.find(at.as<instr::Local>().slot);
        if (known == scope.origins.end()) break;
        Path path = known->second.own.value_or(known->second.part.path);
        path.insert(path.end(), item.part.path.begin(), item.part.path.end());
        moved = !known->second.own;
        if (known->second.own) line = add_subject(scope.owner, path, value);
        item.part = {moved ? known->second.part.at : item.part.at, std::move(path)};
        const Op holder = frame[item.part.at].op;
        if ((holder == Op::Scan || holder == Op::Unfold) && ++scope.steps_back > most_steps) break;
    }
    const Instruction& at = frame[item.part.at];
    const std::optional<Source> read =
        at.op == Op::Input ? frame.source().input(at.as<instr::Input>().index) : std::nullopt;
    if (read && conditions.empty()) {
        line = add_subject(*read, item.part.path, value);
    } else if (at.op == Op::Call && conditions.empty()) {
        line = line_for_call(scope, item.part, value);
    } else if (at.op != Op::Local || !conditions.empty()) {
        line = item.line = add_line(std::move(label), value, type, printer_in(scope, type));
        lines_[*line].place = {scope.decl().file().path(),
                               scope.decl().span(frame.map().exprs[item.part.at])};
        if ((lines_.size() < 2 * most_lines || value.gap()) && scope.steps_back <= most_steps) {
            describe(scope, item, conditions);
        } else {
            lines_[*line].role = Line::Role::Cut;
        }
    }
    frame.locals() = outer;
    return line;
}

// Each step of a recurrence reads the one before, and they all look alike.
bool TreeBuilder::skips_steps(size_t line, const Subject& subject) {
    size_t steps = 0;
    size_t along = 0;
    for (std::optional<size_t> above = subject.reader; above; above = subjects_.at(*above).reader) {
        const Subject& later = subjects_.at(*above);
        if (later.source != subject.source || later.path.size() != subject.path.size() ||
            later.path == subject.path)
            continue;
        along = std::mismatch(later.path.begin(), later.path.end(), subject.path.begin()).first -
                later.path.begin();
        ++steps;
    }
    if (steps < most_steps || subject.path[along] == 0 || subject.value.gap()) return false;
    Path first = subject.path;
    first[along] = 0;
    const std::uint32_t count = subject.path[along];
    lines_[line].notes.push_back(
        fmt::format("it follows in the same way from the first entry, in {}", count_of(count, "step")));
    adopt(line, add_subject(subject.source, first, value_at(computed_value(subject.source), first)));
    return true;
}

std::pair<TreeBuilder::Scope, Part> TreeBuilder::formula_of(size_t line, const Subject& subject) {
    const Source& source = subject.source;
    if (const std::optional<std::uint32_t> argument = source.argument()) {
        const Scope& caller = callers_.at(source.call);
        caller.frame->locals() = source.call->locals;
        const InstructionList arguments = (*caller.frame)[source.call->at].as<instr::Call>().arguments;
        lines_[line].notes.emplace_back("an argument of the call");
        return {caller, {caller.frame->program().list(arguments)[*argument], subject.path}};
    }
    const std::optional<Source> first =
        source.computation->link().inputs.empty() ? std::nullopt : source.input(0);
    const bool given = source.computation->overridden();
    const bool bound = first && first->computation->decl().head().kind == DeclKind::Binding && !given;
    if (given) lines_[line].notes.emplace_back("given from outside the model");
    Frame& frame = frame_of(bound ? *first : source);
    if (bound) lines_[line].notes.emplace_back("bound by the include");
    if (!frame.can_run() || given) return {{&frame, source}, {no_instruction}};
    const LoweredDecl& lowered = source.computation->decl().lowered();
    const Typed scale =
        lowered.head.kind == DeclKind::Unit ? frame.map().parts[lowered.operand(lowered.value, 0)] : Typed{};
    return {{&frame, source}, {scale ? scale.code : frame.program().root, subject.path}};
}

void TreeBuilder::expand(size_t line, size_t depth) {
    tracer_.poll();
    const Subject& subject = subjects_.at(line);
    Computation& computation = *subject.source.computation;
    auto [scope, part] = formula_of(line, subject);
    Frame& frame = *scope.frame;
    Item item{line, std::move(part), subject.value,
              type_at(computation.type(), subject.source.value(), subject.path)};
    if (!subject.source.argument()) item.own = subject.path;
    const bool runs = item.part.at != no_instruction;
    const std::vector<InstructionId> conditions = runs ? locate(scope, item) : std::vector<InstructionId>();
    const bool is_param = computation.decl().head().kind == DeclKind::Param && !subject.source.argument();
    const Link& link = frame.source().computation->link();
    const bool stands_alone = link.inputs.empty() && link.executable.callees.empty();
    const bool written_out =
        runs && conditions.empty() &&
        (is_literal(frame, item.part.at) ||
         (stands_alone && is_param && line > 0 && subject.value.kind() >= Value::Kind::Record));
    if (is_param && (written_out || stands_alone || computation.overridden()))
        lines_[line].role = Line::Role::Input;
    if (const ExprId written = runs ? frame.map().exprs[item.part.at] : no_expr;
        written &&
        (written_out || !subject.path.empty() || &frame.source().computation->decl() != &computation.decl()))
        lines_[line].place = {scope.decl().file().path(), scope.decl().span(written)};
    if (!subject.value.gap() && (written_out || !runs)) return;

    if (explained_.contains({subject.source, subject.path}) || subject.depth >= depth) {
        lines_[line].role =
            explained_.contains({subject.source, subject.path}) ? Line::Role::Repeated : Line::Role::Cut;
        return;
    }
    if (skips_steps(line, subject)) return;
    explained_.emplace(subject.source, subject.path);
    if (runs && !written_out) describe(scope, item, conditions);
    if (subject.value.gap()) trace_failure(line, subject, frame);
}

}  // namespace graphcal::study
