// Follows units through compiled formulas, as the machine follows numbers.

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "analysis/eval/instance.hpp"
#include "analysis/eval/units/si_units.hpp"
#include "analysis/eval/units/unit_trace.hpp"

namespace graphcal {
namespace {

using TraceSource = UnitTrace::Source;
using Traces = std::vector<UnitTrace>;

/// The calls that were followed for one formula, since dags may call each other very often.
struct TracedCall {
    const Routine* routine = nullptr;
    Traces arguments;
    UnitTrace result;
};

UnitTrace trace_formula(const Executable& executable, const Traces& inputs, std::vector<TracedCall>& calls);

UnitTrace as_input(UnitTrace trace) {
    if (trace.source > TraceSource::Arithmetic) trace.source = TraceSource::Input;
    for (UnitTrace& field : trace.fields) field = as_input(std::move(field));
    return trace;
}

// Cells vote for their units, so that one odd cell does not change the column.
UnitTrace trace_of_cells(const Traces& cells) {
    UnitTrace all;
    Traces written;
    std::vector<size_t> votes;
    for (const UnitTrace& cell : cells) {
        all = all.joined(cell);
        if (cell.source < TraceSource::Literal) continue;
        const size_t place = std::find_if(written.begin(), written.end(),
                                          [&](const UnitTrace& each) { return each.unit == cell.unit; }) -
                             written.begin();
        if (place == written.size()) written.push_back(cell);
        votes.resize(written.size());
        ++votes[place];
    }
    if (written.empty() || all.source == TraceSource::Conversion) return all;
    return written[std::max_element(votes.begin(), votes.end()) - votes.begin()];
}

class Tracer {
public:
    Tracer(const Executable& executable, const Traces& inputs, std::vector<TracedCall>& calls)
        : executable_(executable),
          program_(*executable.program),
          module_(executable.computation->instance().module()),
          inputs_(inputs),
          calls_(calls),
          locals_(program_.local_count) {}

    UnitTrace trace(InstructionId id) {
        const Instruction& at = program_.code[id];
        switch (at.op) {
            case Op::Real: {
                const auto [number, display] = at.as<instr::Real>();
                return written(program_.displays[display],
                               number == 0 ? TraceSource::Zero : TraceSource::Literal);
            }
            case Op::Constant: return of_constant(program_.constants[at.as<instr::Constant>().index]);
            case Op::Input: return as_input(inputs_[at.as<instr::Input>().index]);
            case Op::Local: return local(at.as<instr::Local>().slot);
            case Op::Sequence: return sequence(at.as<instr::Sequence>());
            case Op::Add:
            case Op::Subtract:
            case Op::And:
            case Op::Or: return joined(std::array{at.as<instr::Binary>().left, at.as<instr::Binary>().right});
            case Op::Multiply:
            case Op::Divide: {
                const auto [left, right] = at.as<instr::Binary>();
                return trace(left).times(trace(right), {at.op == Op::Divide ? -1 : 1, 1});
            }
            case Op::ComplexArithmetic: {
                const auto [left, operation, right] = at.as<instr::ComplexArithmetic>();
                if (operation == Operator::Add || operation == Operator::Subtract)
                    return joined(std::array{left, right});
                return trace(left).times(trace(right), {operation == Operator::Divide ? -1 : 1, 1});
            }
            case Op::Power:
            case Op::WholePower:
            case Op::RationalPower: return raised(base_of(at), exponent_of(at));
            case Op::Not:
            case Op::Negate: return trace(at.as<instr::Unary>().operand);
            case Op::Math:
            case Op::Function: return function(at.as<instr::Apply>());
            case Op::Plugin: return joined(program_.list(at.as<instr::Plugin>().arguments));
            case Op::Coordinate:
                return written(program_.axes[at.as<instr::Coordinate>().axis]->display, TraceSource::Input);
            case Op::CompareValue: {
                const auto comparison = at.as<instr::Compare>();
                if (comparison.witness == instr::Compare::no_witness) return {};
                return compared(comparison.left, comparison.right, comparison.witness);
            }
            case Op::Within:
                return compared(at.as<instr::Within>().actual, at.as<instr::Within>().expected, 0);
            case Op::Show:
                return written(program_.displays[at.as<instr::Show>().display], TraceSource::Conversion);
            case Op::Bounds: return trace(at.as<instr::Bounds>().value);
            case Op::If: return joined(std::array{at.as<instr::If>().then, at.as<instr::If>().otherwise});
            case Op::MatchKey: return cells(at.as<instr::MatchKey>().arms);
            case Op::MatchRecord: {
                const auto match = at.as<instr::MatchRecord>();
                local(match.slot) = trace(match.record);
                return joined(program_.list(match.arms));
            }
            case Op::Construct: return construct(at.as<instr::Construct>());
            case Op::Field:
                return trace(at.as<instr::Field>().record).field(program_.names[at.as<instr::Field>().name]);
            case Op::Collect: return cells(at.as<instr::Collect>().entries);
            case Op::Overlay: return overlaid_cells(at.as<instr::Overlay>());
            case Op::For: return trace(at.as<instr::For>().body);
            case Op::Subscript: return trace(at.as<instr::Subscript>().array);
            case Op::Scan: return scan(at.as<instr::Scan>());
            case Op::Unfold: return unfold(at.as<instr::Unfold>());
            case Op::Call: return call(at.as<instr::Call>());
            default: return {};
        }
    }

private:
    UnitTrace& local(LocalId slot) { return locals_[slot.index()]; }

    UnitTrace written(const DisplayUnit* display, TraceSource source) {
        const auto [known, fresh] = written_.try_emplace({display, source});
        if (fresh) known->second = UnitTrace::of(display, source, module_);
        return known->second;
    }

    UnitTrace of_constant(const Value& value) {
        return written(commonest_display(sampled_cells({&value, 1})), TraceSource::Literal);
    }

    UnitTrace joined(std::span<const InstructionId> parts) {
        UnitTrace all;
        for (const InstructionId part : parts) all = all.joined(trace(part));
        return all;
    }

    UnitTrace cells(InstructionList entries) {
        entries.size = std::min<std::uint32_t>(entries.size, most_sampled);
        Traces traces;
        for (const InstructionId entry : program_.list(entries)) traces.push_back(trace(entry));
        return trace_of_cells(traces);
    }

    UnitTrace of_literal(const Value& value) {
        if (value.kind() == Value::Kind::Real)
            return written(value.display(), value.real() == 0 ? TraceSource::Zero : TraceSource::Literal);
        if (value.kind() == Value::Kind::Integer) return {};
        if (value.kind() != Value::Kind::Record) return of_constant(value);
        UnitTrace whole;
        for (const Value& field : value.record().fields) {
            whole.field_names.push_back(traced_name(*value.record().constructor, whole.fields.size()));
            whole.fields.push_back(of_literal(field));
        }
        return whole;
    }

    // It gives what `cells` does for the same table.
    UnitTrace overlaid_cells(const instr::Overlay& table) {
        static_assert(most_sampled == instr::Overlay::most_written);
        Traces traces;
        for (const Value& cell : program_.constants[table.written].array().others)
            traces.push_back(of_literal(cell));
        const std::vector<std::uint32_t>& offsets = program_.array_shapes[table.offsets];
        for (size_t each = 0; each < offsets.size() && offsets[each] < traces.size(); ++each)
            traces[offsets[each]] = trace(program_.list(table.cells)[each]);
        return trace_of_cells(traces);
    }

    UnitTrace sequence(const instr::Sequence& steps) {
        for (const InstructionId step : program_.list(steps.steps)) local(steps.slot) = trace(step);
        return local(steps.slot);
    }

    // Absent unless it is written out, as it must be for a base that has a dimension.
    std::optional<Rational> exponent_of(const Instruction& power) const {
        if (power.op == Op::WholePower) return Rational{power.as<instr::WholePower>().exponent, 1};
        if (power.op == Op::RationalPower)
            return Rational::of(power.as<instr::RationalPower>().numerator,
                                power.as<instr::RationalPower>().denominator);
        const Instruction& given = program_.code[power.as<instr::Binary>().right];
        const bool negated = given.op == Op::Negate;
        const Instruction& number = negated ? program_.code[given.as<instr::Unary>().operand] : given;
        const double halves = number.op == Op::Real ? 2 * number.as<instr::Real>().value : NAN;
        if (halves != std::round(halves) || std::abs(halves) > 1e6) return std::nullopt;
        return Rational::of(std::llround(negated ? -halves : halves), 2);
    }

    UnitTrace raised(InstructionId base, std::optional<Rational> exponent) {
        return exponent ? UnitTrace().times(trace(base), *exponent) : UnitTrace();
    }

    UnitTrace function(const instr::Apply& call) {
        using enum Builtin;
        constexpr std::array keep_the_unit{Abs,   Round,       Trunc,     Floor, Ceil,     Clamp,
                                           Hypot, Min,         Max,       Least, Greatest, Sum,
                                           Mean,  Minimum,     Maximum,   Rss,   Norm,     Transpose,
                                           Trace, MakeComplex, ToComplex, Re,    Im,       Conj};
        const auto arguments = program_.list(call.arguments);
        switch (call.function) {
            case Sqrt: return raised(arguments[0], Rational{1, 2});
            case Cbrt: return raised(arguments[0], Rational{1, 3});
            case Inverse: return raised(arguments[0], Rational{-1, 1});
            case Polar: return trace(arguments[0]);
            case Solve: return trace(arguments[1]).times(trace(arguments[0]), {-1, 1});
            case Dot:
            case Cross:
            case Outer:
            case Matmul: return trace(arguments[0]).times(trace(arguments[1]));
            default: break;
        }
        return std::count(keep_the_unit.begin(), keep_the_unit.end(), call.function) > 0 ? joined(arguments)
                                                                                         : UnitTrace();
    }

    // The limit's unit is the one that the reader has before them.
    UnitTrace compared(InstructionId actual, InstructionId limit, size_t comparison) {
        UnitTrace right = trace(limit);
        if (right.source >= TraceSource::Literal) right.source = TraceSource::Conversion;
        return {.field_names = {traced_name(comparison)}, .fields = {trace(actual).joined(right)}};
    }

    UnitTrace construct(const instr::Construct& record) {
        UnitTrace whole;
        for (const InstructionId field : program_.list(record.fields)) {
            whole.field_names.push_back(
                traced_name(*program_.constructors[record.constructor], whole.fields.size()));
            whole.fields.push_back(trace(field));
        }
        return whole;
    }

    UnitTrace scan(const instr::Scan& steps) {
        local(steps.item) = trace(steps.source);
        const UnitTrace initial = local(steps.total) = trace(steps.initial);
        return trace(steps.body).joined(initial);
    }

    UnitTrace unfold(const instr::Unfold& steps) {
        const UnitTrace initial = trace(steps.initial);
        local(steps.locals.previous_value()) = initial;
        local(steps.locals.entries_so_far()) = initial;
        return trace(steps.body).joined(initial);
    }

    UnitTrace call(const instr::Call& site) {
        if (site.callee >= executable_.callees.size()) return {};
        const auto& [routine, first_input] = executable_.callees[site.callee];
        Traces slots;
        for (const InstructionId argument : program_.list(site.arguments)) slots.push_back(trace(argument));
        const auto captured = inputs_.begin() + first_input;
        slots.insert(slots.end(), captured, captured + (routine->input_count - site.arguments.size));
        for (const TracedCall& known : calls_) {
            if (known.routine == routine.get() && known.arguments == slots) return known.result;
        }
        TracedCall traced{routine.get(), slots};
        for (const Routine::Step& step : routine->steps) {
            Traces inputs;
            for (const std::uint32_t slot : step.slots)
                inputs.push_back(slot < slots.size() ? slots[slot] : UnitTrace());
            slots.push_back(step.feeds_output ? trace_formula(step.executable, inputs, calls_) : UnitTrace());
        }
        if (routine->output < slots.size()) traced.result = as_input(slots[routine->output]);
        return calls_.emplace_back(std::move(traced)).result;
    }

    const Executable& executable_;
    const Program& program_;
    Module& module_;
    const Traces& inputs_;
    std::vector<TracedCall>& calls_;
    Traces locals_;
    std::map<std::pair<const DisplayUnit*, TraceSource>, UnitTrace> written_;
};

UnitTrace trace_formula(const Executable& executable, const Traces& inputs, std::vector<TracedCall>& calls) {
    Computation& computation = *executable.computation;
    UnitTrace trace =
        executable.program ? Tracer(executable, inputs, calls).trace(executable.program->root) : UnitTrace();
    const DeclaredDimension* declared =
        computation.decl().head().is_value()
            ? declared_dimension(computation.decl(), computation.instance().env())
            : nullptr;
    if (declared == nullptr) return trace;
    Module& module = computation.instance().module();
    trace = trace.held_to(declared->dimension, declared, module);
    // What follows from an angular frequency is not in `Hz` either.
    if (declared->lookalike && declared->dimension == builtin_dimension("Frequency") &&
        trace.source <= TraceSource::Arithmetic &&
        (trace.unit.factors.size() != 1 || trace.unit.scale() == 1))
        return {TraceSource::Input, coherent_unit(declared->dimension, declared, module), declared};
    return trace;
}

}  // namespace

UnitTrace trace_of(const Executable& formula, const std::vector<UnitTrace>& inputs) {
    std::vector<TracedCall> calls;
    return trace_formula(formula, inputs, calls);
}

}  // namespace graphcal
