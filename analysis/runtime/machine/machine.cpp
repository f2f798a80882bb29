#include "analysis/runtime/machine/machine.hpp"

#include <fmt/format.h>

#include "analysis/model/declarations/interned.hpp"
#include "analysis/runtime/builtins/calendar.hpp"
#include "analysis/runtime/builtins/exact.hpp"
#include "analysis/runtime/builtins/functions.hpp"
#include "analysis/runtime/builtins/integers.hpp"
#include "analysis/runtime/builtins/module_call.hpp"
#include "analysis/runtime/builtins/plugin.hpp"
#include "analysis/runtime/values/array_patch.hpp"
#include "analysis/runtime/values/failure.hpp"
#include "parser/text/number_text.hpp"

namespace graphcal {
namespace {

using Kind = Value::Kind;

template <typename T>
bool holds(Operator op, const T& a, const T& b) {
    switch (op) {
        case Operator::Equal: return a == b;
        case Operator::NotEqual: return a != b;
        case Operator::Less: return a < b;
        case Operator::LessEqual: return a <= b;
        case Operator::Greater: return a > b;
        default: return a >= b;
    }
}

// These pairs are in the order of the numbers, even where a bound mixes reals and `Int`s beyond 2^53.
std::pair<double, double> exact_parts(const Value& number) {
    const RoundedReal parts =
        number.kind() == Kind::Integer ? two_reals(number.integer()) : RoundedReal{number.real()};
    return {parts.rounded, parts.error};
}

bool values_hold(Operator op, const Value& a, const Value& b) {
    if (op == Operator::Equal || op == Operator::NotEqual) return a.equals(b) == (op == Operator::Equal);
    if (a.kind() == Kind::Instant) return holds(op, a.instant(), b.instant());
    return holds(op, exact_parts(a), exact_parts(b));
}

std::string in_unit_of(const Value& number, const Value& bound) {
    if (number.kind() == Kind::Integer) return std::to_string(number.integer());
    const DisplayUnit* unit = bound.display();
    return unit == nullptr ? number_text(number.real())
                           : fmt::format("{} {}", number_text(number.real() / unit->scale), unit->label);
}

// The failures that a long loop can well have in most of its cells, told without the cost of a throw.
bool is_outside_domain(const instr::Apply& call, const Value& argument, const Program& program) {
    if (call.function == Builtin::ToInt)
        return !program.rules->to_int_truncates && std::trunc(argument.real()) != argument.real();
    return call.function == Builtin::FinKey &&
           (argument.integer() < 0 || argument.integer() >= program.axes[call.detail]->size);
}

Value frozen(std::shared_ptr<Array> array) {
    return Value(std::shared_ptr<const Array>(std::move(array)));
}

Operator opposite_relation(Operator relation) {
    switch (relation) {
        case Operator::Equal: return Operator::NotEqual;
        case Operator::NotEqual: return Operator::Equal;
        case Operator::Less: return Operator::GreaterEqual;
        case Operator::LessEqual: return Operator::Greater;
        case Operator::Greater: return Operator::LessEqual;
        default: return Operator::Less;
    }
}

}  // namespace

Machine::Machine(const Executable& executable, std::vector<Value> inputs, const std::atomic<bool>& cancelled)
    : executable_(executable),
      program_(*executable.program),
      inputs_(std::move(inputs)),
      locals_(program_.local_count),
      cancelled_(cancelled) {}

void Machine::poll() const {
    if (cancelled_.load(std::memory_order_relaxed)) throw Cancelled{};
}

double Machine::checked(double result, const char* operation, size_t before) {
    if (std::isfinite(result)) return result;
    if (misses_ == before) {
        fail_here("the result is not finite", [&] {
            return Failure{fmt::format("{} is {}", operation,
                                       std::isnan(result) ? "undefined" : "too large to represent")};
        });
    }
    return 0;
}

double Machine::nonzero(double result, double a, double b, size_t before) {
    if (result == 0 && a != 0 && b != 0 && !program_.rules->silent_underflow && misses_ == before)
        [[unlikely]]
        fail_here("the result is too small to represent");
    return result;
}

double Machine::power(const Instruction& at) {
    const size_t before = misses_;
    const double base = real(base_of(at));
    const double exponent = at.op == Op::Power ? real(at.as<instr::Binary>().right) : 0;
    if (misses_ != before) return 0;
    return nonzero(checked(raised(at, base, exponent, *program_.rules), "the power", before), base, 1,
                   before);
}

double Machine::math(const instr::Apply& call) {
    const size_t before = misses_;
    std::array<double, 3> arguments{};
    const auto operands = program_.list(call.arguments);
    for (size_t i = 0; i < operands.size(); ++i) arguments[i] = real(operands[i]);
    if (misses_ != before) return 0;
    if (described_ < most_described) return math_function(call.function, arguments, program_);
    const double result = math_result(call.function, arguments, program_);
    if (!std::isfinite(result)) fail_here("the function has no finite result");
    return result;
}

double Machine::unit_scale(const instr::UnitScale& unit) {
    const size_t before = misses_;
    const double scale = real(unit.scale);
    if (scale <= 0 && misses_ == before)
        fail(fmt::format("the unit `{}` has the scale {}, which is not positive",
                         program_.texts[unit.unit_name], number_text(scale)));
    return scale;
}

// Most reads in a recurrence are of its last value, and this spares them every copy.
inline double Machine::real_field(const Instruction& at) {
    const auto read = at.as<instr::Field>();
    const Instruction& holder = program_.code[read.record];
    if (holder.op == Op::Local && local(holder).kind() == Kind::Record) {
        const Value* found = local(holder).record().field(program_.names[read.name]);
        if (found != nullptr && found->kind() == Kind::Real) return found->real();
    }
    return field(at).real();
}

inline double Machine::coordinate(const instr::Coordinate& read) {
    const Instruction& key = program_.code[read.key];
    return program_.axes[read.axis]->coordinate(key.op == Op::Local ? local(key).integer()
                                                                    : integer(read.key));
}

[[gnu::always_inline]] inline double Machine::operand(InstructionId id) {
    const Instruction& at = program_.code[id];
    if (at.op == Op::Real) return at.as<instr::Real>().value;
    if (at.op >= Op::Add && at.op <= Op::Divide) return arithmetic(at);
    if (at.op == Op::Input) return input(at).real();
    if (at.op == Op::Field) return real_field(at);
    return at.op == Op::Coordinate ? coordinate(at.as<instr::Coordinate>()) : real(id);
}

double Machine::arithmetic(const Instruction& at) {
    const size_t before = misses_;
    const double a = operand(at.as<instr::Binary>().left);
    const double b = operand(at.as<instr::Binary>().right);
    const double result = at.op == Op::Multiply   ? a * b
                          : at.op == Op::Add      ? a + b
                          : at.op == Op::Subtract ? a - b
                                                  : a / b;
    return std::isfinite(result) && result != 0 ? result : zero_or_failure(at.op, a, b, result, before);
}

double Machine::zero_or_failure(Op op, double a, double b, double result, size_t before) {
    if (op == Op::Add || op == Op::Subtract)
        return checked(result, op == Op::Add ? "the sum" : "the difference", before);
    if (op == Op::Divide && b == 0 && misses_ == before) fail_here("division by zero");
    return nonzero(checked(result, op == Op::Divide ? "the quotient" : "the product", before), a, b, before);
}

double Machine::real(InstructionId id) {
    const Instruction& at = program_.code[id];
    const size_t before = misses_;
    switch (at.op) {
        case Op::Real: return at.as<instr::Real>().value;
        case Op::Input: return input(at).real();
        case Op::Local: return local(at).real();
        case Op::Add:
        case Op::Subtract:
        case Op::Multiply:
        case Op::Divide: return arithmetic(at);
        case Op::Negate: return -real(at.as<instr::Unary>().operand);
        case Op::Power:
        case Op::WholePower:
        case Op::RationalPower: return power(at);
        case Op::Math: return math(at.as<instr::Apply>());
        case Op::Coordinate: return coordinate(at.as<instr::Coordinate>());
        case Op::ToReal: {
            const std::int64_t number = integer(at.as<instr::Unary>().operand);
            return misses_ == before ? to_real(number, *program_.rules) : 0;
        }
        case Op::UnitScale: return unit_scale(at.as<instr::UnitScale>());
        case Op::If:
        case Op::MatchKey: {
            const InstructionId branch = chosen(at);
            return branch != no_instruction ? real(branch) : 0;
        }
        case Op::Subscript: {
            Value scratch;
            size_t offset = 0;
            const Array* array = subscripted(at.as<instr::Subscript>(), scratch, offset);
            return array != nullptr ? array->reals[offset] : 0;
        }
        case Op::Field: return real_field(at);
        default: return value(id).real();
    }
}

std::int64_t Machine::integer(InstructionId id) {
    const Instruction& at = program_.code[id];
    const size_t before = misses_;
    const auto operands = [&] { return at.as<instr::Binary>(); };
    switch (at.op) {
        case Op::Integer: return at.as<instr::Integer>().value;
        case Op::Input: return input(at).integer();
        case Op::Local: return local(at).integer();
        case Op::AddInt:
        case Op::SubtractInt:
        case Op::MultiplyInt:
        case Op::DivideInt:
        case Op::Remainder:
        case Op::PowerInt:
        case Op::DivideFloor:
        case Op::DivideCeil: {
            const std::int64_t a = integer(operands().left);
            const std::int64_t b = integer(operands().right);
            if (const std::optional<std::int64_t> result = integer_arithmetic(at.op, a, b, *program_.rules))
                return *result;
            if (misses_ == before)
                fail_here(b == 0 ? "division by zero" : "the result is too large for an `Int`");
            return 0;
        }
        case Op::Not: {
            const Instruction& operand = program_.code[at.as<instr::Unary>().operand];
            if (operand.op != Op::CompareValue) return integer(at.as<instr::Unary>().operand) ^ 1;
            // The opposite comparison leaves a witness where the negation fails.
            auto comparison = operand.as<instr::Compare>();
            comparison.relation = opposite_relation(comparison.relation);
            return compare_values(comparison) ? 1 : 0;
        }
        case Op::And: {
            const std::int64_t a = integer(operands().left);
            return a & integer(operands().right);
        }
        case Op::Or: {
            const size_t witnessed = witnesses.size();
            const std::int64_t a = integer(operands().left);
            const std::int64_t either = a | integer(operands().right);
            if (either != 0 && witnesses.size() > witnessed) witnesses.resize(witnessed);
            return either;
        }
        case Op::CompareReal: {
            const auto comparison = at.as<instr::Compare>();
            const double a = real(comparison.left);
            return holds(comparison.relation, a, real(comparison.right)) ? 1 : 0;
        }
        case Op::CompareInt: {
            const auto comparison = at.as<instr::Compare>();
            const std::int64_t a = integer(comparison.left);
            return holds(comparison.relation, a, integer(comparison.right)) ? 1 : 0;
        }
        case Op::CompareValue: return compare_values(at.as<instr::Compare>()) ? 1 : 0;
        case Op::If:
        case Op::MatchKey: {
            const InstructionId branch = chosen(at);
            return branch != no_instruction ? integer(branch) : 0;
        }
        case Op::Subscript: {
            Value scratch;
            size_t offset = 0;
            const Array* array = subscripted(at.as<instr::Subscript>(), scratch, offset);
            return array != nullptr ? array->integers[offset] : 0;
        }
        default: return value(id).integer();
    }
}

const Value& Machine::stored(InstructionId id, Value& scratch) {
    const Instruction& at = program_.code[id];
    return at.op == Op::Input ? input(at) : at.op == Op::Local ? local(at) : scratch = value(id);
}

std::vector<Value> Machine::values(std::span<const InstructionId> ids) {
    std::vector<Value> all;
    all.reserve(ids.size());
    for (const InstructionId id : ids) {
        if (is_bare_arithmetic(program_.code[id].op)) {
            all.emplace_back(operand(id));
        } else {
            all.push_back(whole(value(id)));
        }
    }
    return all;
}

Value Machine::value(InstructionId id) {
    const Instruction& at = program_.code[id];
    switch (at.op) {
        case Op::Real: {
            const auto [number, display] = at.as<instr::Real>();
            return Value(number, program_.displays[display]);
        }
        case Op::Constant: return program_.constants[at.as<instr::Constant>().index];
        case Op::Input: return input(at);
        case Op::Local: return local(at);
        case Op::Sequence: return sequence(at.as<instr::Sequence>());
        case Op::Fail: lack(at.as<instr::Fail>()); return {};
        case Op::Within: return within(at.as<instr::Within>());
        case Op::Shift: return shift(at.as<instr::Shift>());
        case Op::Elapsed: return time_between(at.as<instr::Binary>());
        case Op::ComplexArithmetic: return complex(at.as<instr::ComplexArithmetic>());
        case Op::Function:
            if (std::optional<Value> reduced = reduce_loop(at.as<instr::Apply>())) return std::move(*reduced);
            return apply(at.as<instr::Apply>());
        case Op::Plugin: return call_plugin(at);
        case Op::Show: return show(at.as<instr::Show>());
        case Op::Bounds: return bounded(at.as<instr::Bounds>());
        case Op::If:
        case Op::MatchKey:
        case Op::MatchRecord: {
            const InstructionId branch = chosen(at);
            return branch != no_instruction ? value(branch) : Value();
        }
        case Op::Construct:
            return Value(std::shared_ptr<const Record>(new_record(at.as<instr::Construct>())));
        case Op::Field: return field(at);
        case Op::Collect: return collect(at.as<instr::Collect>());
        case Op::Overlay: return overlay(at.as<instr::Overlay>());
        case Op::For:
        case Op::Unfold:
            if (finished_loop_ && id == program_.loop) return whole_or_part(*finished_loop_);
            return whole_or_part(at.op == Op::For ? for_loop(at) : unfold(at));
        case Op::Subscript: {
            if (std::optional<Value> entry = unfolded_entry(at)) return std::move(*entry);
            Value scratch;
            size_t block = 0;
            const Array* array = subscripted(at.as<instr::Subscript>(), scratch, block);
            return array != nullptr ? array->slice(at.as<instr::Subscript>().subscripts.size, block)
                                    : Value();
        }
        case Op::Scan: return whole_or_part(scan(at.as<instr::Scan>()));
        case Op::Call: return call(at.as<instr::Call>());
        default: return at.kind == Kind::Real ? Value(operand(id)) : Value(integer(id));
    }
}

Value Machine::sequence(const instr::Sequence& sequence) {
    const auto steps = program_.list(sequence.steps);
    for (const InstructionId step : steps.first(steps.size() - 1)) locals_[sequence.slot] = value(step);
    return value(steps.back());
}

template <typename Operation>
Value Machine::operate(InstructionId left, InstructionId right, Operation operation) {
    const size_t before = misses_;
    const Value a = value(left);
    const Value b = value(right);
    return misses_ == before ? operation(a, b) : Value();
}

Value Machine::shift(const instr::Shift& shift) {
    const double sign = shift.direction == Operator::Add ? 1 : -1;
    return operate(shift.instant, shift.seconds, [&](const Value& start, const Value& seconds) {
        return Value(shifted(start.instant(), seconds.real() * sign, *program_.rules));
    });
}

Value Machine::time_between(const instr::Binary& instants) {
    return operate(instants.left, instants.right, [&](const Value& end, const Value& start) {
        return Value(elapsed(start.instant(), end.instant(), *program_.rules));
    });
}

Value Machine::complex(const instr::ComplexArithmetic& arithmetic) {
    return operate(arithmetic.left, arithmetic.right, [&](const Value& a, const Value& b) {
        return complex_arithmetic(arithmetic.operation, a, b, *program_.rules);
    });
}

std::shared_ptr<Record> Machine::new_record(const instr::Construct& record) {
    return std::make_shared<Record>(
        Record{program_.constructors[record.constructor], values(program_.list(record.fields))});
}

Value Machine::field(const Instruction& at) {
    const size_t before = misses_;
    const auto read = at.as<instr::Field>();
    Value scratch;
    const Value& record = stored(read.record, scratch);
    if (misses_ != before) return {};
    const Value* found =
        record.kind() == Kind::Record ? record.record().field(program_.names[read.name]) : nullptr;
    if (found == nullptr || found->kind() != at.kind)
        fail(fmt::format("this value has no such field `{}`", program_.names[read.name].text()));
    return *found;
}

InstructionId Machine::chosen(const Instruction& at) {
    const size_t before = misses_;
    if (at.op == Op::If) {
        const auto [condition, then, otherwise] = at.as<instr::If>();
        const std::int64_t truth = integer(condition);
        return misses_ != before ? no_instruction : truth != 0 ? then : otherwise;
    }
    if (at.op == Op::MatchKey) {
        const auto [key, arms] = at.as<instr::MatchKey>();
        const std::int64_t position = integer(key);
        return misses_ != before ? no_instruction : program_.list(arms)[position];
    }
    const auto match = at.as<instr::MatchRecord>();
    locals_[match.slot] = value(match.record);
    if (misses_ != before) return no_instruction;
    const Name name = locals_[match.slot].record().constructor->name;
    for (std::uint32_t arm = 0; arm < match.arms.size; ++arm) {
        if (program_.constructors[match.first_constructor + arm]->name == name)
            return program_.list(match.arms)[arm];
    }
    fail(fmt::format("this `match` has no arm for `{}`", name.text()));
}

bool Machine::compare_values(const instr::Compare& comparison) {
    const size_t before = misses_;
    Value a = whole(value(comparison.left));
    Value b = whole(value(comparison.right));
    if (misses_ != before) return false;
    const bool result = values_hold(comparison.relation, a, b);
    if (!result && comparison.witness != instr::Compare::no_witness && witnesses.size() < most_witnesses)
        witnesses.push_back({std::move(a), std::move(b), {}, comparison.witness});
    return result;
}

Value Machine::apply(const instr::Apply& call) {
    constexpr double most_matrix_work = 1e7;
    const size_t before = misses_;
    const std::vector<Value> arguments = values(program_.list(call.arguments));
    if (misses_ != before) return {};
    const Builtin function = call.function;
    matrix_work_ += is_matrix_function(function) ? call.detail : 0;
    if (matrix_work_ > most_matrix_work && program_.rules->linear_algebra_budget)
        fail("this linear algebra would take more than 10 million operations");
    if (is_matrix_function(function))
        return matrix_function(function, arguments, *program_.rules, [this] { poll(); });
    if (described_ == most_described && is_outside_domain(call, arguments[0], program_)) {
        fail_here("the function has no result for this number");
        return {};
    }
    return apply_function(function, arguments, call.detail, program_);
}

Value Machine::call_plugin(const Instruction& at) {
    const size_t before = misses_;
    const auto call = at.as<instr::Plugin>();
    const std::vector<Value> arguments = values(program_.list(call.arguments));
    if (misses_ != before) return {};
    const std::string& name = program_.texts[call.name];
    const Constructor* record = program_.constructors[call.result_constructor];
    if (call.function == instr::Plugin::built_in) return call_demo_function(name, arguments, at.kind, record);
    std::optional<Value> result =
        call_module_function(program_.plugins[call.function], name, arguments, record, cancelled_);
    if (!result) throw Cancelled{};
    return std::move(*result);
}

Value Machine::within(const instr::Within& tolerance) {
    const size_t before = misses_;
    const std::vector<Value> parts =
        values(std::array{tolerance.actual, tolerance.expected, tolerance.margin});
    if (misses_ != before) return {};
    const auto holds_at = [&](size_t offset) {
        const auto part = [&](size_t each) {
            return parts[each].kind() == Kind::Array ? parts[each].array().at(offset) : parts[each];
        };
        const Value actual = part(0);
        const Value expected = part(1);
        const Value margin = tolerance.is_percentage
                                 ? Value(std::abs(expected.real()) * part(2).real() / 100, expected.display())
                                 : part(2);
        if (margin.real() < 0 && !program_.rules->negative_tolerances) fail("the tolerance is negative");
        const bool result = std::abs(actual.real() - expected.real()) <= margin.real();
        if (!result && witnesses.size() < most_witnesses)
            witnesses.push_back({actual, expected, margin, 0, static_cast<std::uint32_t>(offset)});
        return Value(std::int64_t{result ? 1 : 0});
    };
    if (parts[0].kind() != Kind::Array) return holds_at(0);
    auto results = std::make_shared<Array>(Array{parts[0].array().shape});
    for (size_t offset = 0; offset < parts[0].array().size(); ++offset) results->append(holds_at(offset));
    return frozen(std::move(results));
}

const DisplayUnit* Machine::fixed_display(const instr::Show& show) const {
    const DisplayUnit* display = program_.displays[show.display];
    return display != nullptr && std::isinf(display->scale) ? nullptr : display;
}

Value Machine::show(const instr::Show& show) {
    const Value shown = value(show.value);
    if (show.scale == no_instruction) return shown.shown_in(fixed_display(show));
    // A unit that has no usable scale is reported where it is declared.
    const DisplayUnit* display = program_.displays[show.display];
    try {
        const Value scale = cell([&] { return Value(real(show.scale)); });
        return shown.shown_in(
            scale.missing() ? nullptr : intern(DisplayUnit{display->label, display->scale * scale.real()}));
    } catch (const Failure&) {
        return shown.shown_in(nullptr);
    }
}

void Machine::hold_against(const Value& element, const Value& bound, Operator beyond,
                           const std::string& subject) {
    if (!values_hold(beyond, element, bound)) return;
    const bool upper = beyond == Operator::Greater;
    fail_here(upper ? "it is above its maximum" : "it is below its minimum", [&] {
        return Failure{
            element.kind() == Kind::Instant
                ? fmt::format("{} is {}", subject, upper ? "after its maximum" : "before its minimum")
                : fmt::format("{} is {}, {} of {}", subject, in_unit_of(element, bound),
                              upper ? "above its maximum" : "below its minimum", in_unit_of(bound, bound)),
            true};
    });
}

Value Machine::bounded(const instr::Bounds& bounds) {
    const size_t before = misses_;
    Value held = value(bounds.value);
    const std::string& subject = program_.texts[bounds.subject];
    for (const Operator beyond : {Operator::Less, Operator::Greater}) {
        const InstructionId limit = beyond == Operator::Greater ? bounds.maximum : bounds.minimum;
        if (limit == no_instruction) continue;
        const Value bound = value(limit);
        if (misses_ != before) return {};
        if (held.kind() != Kind::Array) {
            hold_against(held, bound, beyond, subject);
            continue;
        }
        std::shared_ptr<Array> marked;
        for (size_t offset = 0; offset < held.array().size(); ++offset) {
            const Value element = held.array().at(offset);
            if (element.missing() || !values_hold(beyond, element, bound)) continue;
            const Value fault = cell([&] {
                hold_against(element, bound, beyond,
                             executable_.by_cell ? subject : "an element of " + subject);
                return Value();
            });
            if (!marked) marked = std::make_shared<Array>(held.array());
            marked->gaps.resize(marked->size());
            marked->gap = merged(marked->gap, marked->gaps[offset] = fault.gap());
        }
        if (marked) held = frozen(std::move(marked));
    }
    return held;
}

const Array* Machine::subscripted(const instr::Subscript& read, Value& scratch, size_t& block) {
    const size_t before = misses_;
    const auto subscripts = program_.list(read.subscripts);
    const Value& source = stored(read.array, scratch);
    if (misses_ != before) {
        for (const InstructionId subscript : subscripts) integer(subscript);
        return nullptr;
    }
    const Array& array = source.array();
    for (std::uint32_t along = 0; along < subscripts.size() && along < array.shape.size(); ++along) {
        const std::int64_t position = integer(subscripts[along]);
        if ((position < 0 || position >= array.shape[along]) && misses_ == before) {
            fail_here("there is no such position", [&] {
                return Failure{
                    fmt::format("there is no position {}; the last is {}", position, array.shape[along] - 1)};
            });
        }
        block = block * array.shape[along] + position;
    }
    if (misses_ != before) return nullptr;
    size_t end = block + 1;
    for (size_t along = subscripts.size(); along < array.shape.size(); ++along) end *= array.shape[along];
    if (end > array.size() || subscripts.size() > array.shape.size())
        fail("this reads an entry of the recurrence that is not computed yet");
    if (!array.gap || subscripts.size() < array.shape.size() || !array.gaps[block]) return &array;
    miss(array.gaps[block]);
    return nullptr;
}

Value Machine::collect(const instr::Collect& table) {
    const auto entries = program_.list(table.entries);
    ArrayBuilder array(std::make_shared<Array>(Array{program_.array_shapes[table.shape]}),
                       entries.empty() ? Kind::Real : program_.code[entries[0]].kind);
    for (size_t position = 0; position < entries.size(); ++position) {
        const size_t witnessed = witnesses.size();
        const Value entry = cell([&] { return value(entries[position]); });
        place_witnesses(witnessed, position, entry);
        array.add(entry);
    }
    return whole_or_part(array.finish());
}

Value Machine::overlay(const instr::Overlay& table) {
    Value base = value(table.array);
    if (table.cells.size == 0) return base;
    ArrayPatch array(base.array());
    const std::uint32_t* offset = program_.array_shapes[table.offsets].data();
    for (const InstructionId entry : program_.list(table.cells)) array.set(*offset++, run(entry));
    return Value(array.finish());
}

}  // namespace graphcal
