#include "analysis/runtime/machine/machine.hpp"

#include <fmt/format.h>

#include "analysis/model/declarations/interned.hpp"
#include "analysis/runtime/builtins/calendar.hpp"
#include "analysis/runtime/builtins/functions.hpp"
#include "analysis/runtime/builtins/integers.hpp"
#include "analysis/runtime/builtins/plugin.hpp"
#include "analysis/runtime/values/failure.hpp"
#include "analysis/runtime/values/number_text.hpp"

namespace graphcal {
namespace {

using Kind = Value::Kind;

template <typename T>
bool holds(std::uint32_t op, const T& a, const T& b) {
    switch (static_cast<Operator>(op)) {
        case Operator::Equal: return a == b;
        case Operator::NotEqual: return a != b;
        case Operator::Less: return a < b;
        case Operator::LessEqual: return a <= b;
        case Operator::Greater: return a > b;
        default: return a >= b;
    }
}

// Exact for every real and every `Int`, which a bound may mix.
long double widened(const Value& number) {
    return number.kind() == Kind::Integer ? static_cast<long double>(number.integer()) : number.real();
}

bool values_hold(Operator op, const Value& a, const Value& b) {
    if (op == Operator::Equal || op == Operator::NotEqual) return a.equals(b) == (op == Operator::Equal);
    const auto code = static_cast<std::uint32_t>(op);
    return a.kind() == Kind::Instant ? holds(code, a.instant(), b.instant())
                                     : holds(code, widened(a), widened(b));
}

std::string in_unit_of(const Value& number, const Value& bound) {
    if (number.kind() == Kind::Integer) return std::to_string(number.integer());
    const DisplayUnit* unit = bound.display();
    return unit == nullptr ? number_text(number.real())
                           : fmt::format("{} {}", number_text(number.real() / unit->scale), unit->label);
}

Value frozen(std::shared_ptr<Array> array) {
    return Value(std::shared_ptr<const Array>(std::move(array)));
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

double Machine::nonzero(double result, double a, double b) const {
    if (result == 0 && a != 0 && b != 0 && !program_.rules->silent_underflow) [[unlikely]]
        fail("the result is too small to represent");
    return result;
}

double Machine::power(const Instruction& at) {
    const double base = real(at.a);
    const double result = raised(at, base, at.op == Op::Power ? real(at.b) : 0, *program_.rules);
    return nonzero(finite(result, "the power"), base, 1);
}

double Machine::real(Id id) {
    const Instruction& at = program_.code[id];
    switch (at.op) {
        case Op::Real: return at.real();
        case Op::Input: return inputs_[at.a].real();
        case Op::Local: return locals_[at.a].real();
        case Op::Add: {
            const double a = real(at.a);
            return finite(a + real(at.b), "the sum");
        }
        case Op::Subtract: {
            const double a = real(at.a);
            return finite(a - real(at.b), "the difference");
        }
        case Op::Multiply: {
            const double a = real(at.a);
            const double b = real(at.b);
            return nonzero(finite(a * b, "the product"), a, b);
        }
        case Op::Divide: {
            const double a = real(at.a);
            const double b = real(at.b);
            if (b == 0) fail("division by zero");
            return nonzero(finite(a / b, "the quotient"), a, b);
        }
        case Op::Negate: return -real(at.a);
        case Op::Power:
        case Op::WholePower:
        case Op::RationalPower: return power(at);
        case Op::Math: {
            std::array<double, 3> arguments{};
            for (std::uint32_t each = 0; each < at.b; ++each)
                arguments[each] = real(program_.lists[at.a + each]);
            return math_function(static_cast<Builtin>(at.integer), arguments, program_);
        }
        case Op::Coordinate: return program_.axes[at.b]->coordinate(integer(at.a));
        case Op::ToReal: return to_real(integer(at.a), *program_.rules);
        case Op::UnitScale: {
            const double scale = real(at.a);
            if (scale <= 0)
                fail(fmt::format("the unit `{}` has the scale {}, which is not positive",
                                 program_.texts[at.b], number_text(scale)));
            return scale;
        }
        case Op::If:
        case Op::MatchKey: return real(chosen(at));
        case Op::Subscript: {
            Value scratch;
            const Array& array = stored(at.a, scratch).array();
            return array.reals[block(at, array)];
        }
        default: return value(id).real();
    }
}

std::int64_t Machine::integer(Id id) {
    const Instruction& at = program_.code[id];
    switch (at.op) {
        case Op::Integer: return at.integer;
        case Op::Input: return inputs_[at.a].integer();
        case Op::Local: return locals_[at.a].integer();
        case Op::AddInt:
        case Op::SubtractInt:
        case Op::MultiplyInt:
        case Op::DivideInt:
        case Op::Remainder:
        case Op::PowerInt:
        case Op::DivideFloor:
        case Op::DivideCeil: {
            const std::int64_t a = integer(at.a);
            const std::int64_t b = integer(at.b);
            if (const std::optional<std::int64_t> result = integer_arithmetic(at.op, a, b, *program_.rules))
                return *result;
            fail(b == 0 ? "division by zero" : "the result is too large for an `Int`");
        }
        case Op::Not: return integer(at.a) ^ 1;
        case Op::And:
        case Op::Or: {
            const std::int64_t a = integer(at.a);
            return at.op == Op::And ? a & integer(at.b) : a | integer(at.b);
        }
        case Op::CompareReal: {
            const double a = real(at.a);
            return holds(at.c, a, real(at.b)) ? 1 : 0;
        }
        case Op::CompareInt: {
            const std::int64_t a = integer(at.a);
            return holds(at.c, a, integer(at.b)) ? 1 : 0;
        }
        case Op::CompareValue: return compare_values(at) ? 1 : 0;
        case Op::If:
        case Op::MatchKey: return integer(chosen(at));
        case Op::Subscript: {
            Value scratch;
            const Array& array = stored(at.a, scratch).array();
            return array.integers[block(at, array)];
        }
        default: return value(id).integer();
    }
}

const Value& Machine::stored(Id id, Value& scratch) {
    const Instruction& at = program_.code[id];
    return at.op == Op::Input ? inputs_[at.a] : at.op == Op::Local ? locals_[at.a] : scratch = value(id);
}

std::vector<Value> Machine::values(std::span<const Id> ids) {
    std::vector<Value> all;
    all.reserve(ids.size());
    for (const Id id : ids) all.push_back(value(id));
    return all;
}

Value Machine::value(Id id) {
    const Instruction& at = program_.code[id];
    switch (at.op) {
        case Op::Real: return Value(at.real(), program_.displays[at.a]);
        case Op::Constant: return program_.constants[at.a];
        case Op::Input: return inputs_[at.a];
        case Op::Local: return locals_[at.a];
        case Op::Sequence:
            for (const Id each : list(at.a, at.b - 1)) locals_[at.c] = value(each);
            return value(program_.lists[at.a + at.b - 1]);
        case Op::Fail: fail(program_.texts[at.a]);
        case Op::Within: return within(at);
        case Op::Shift: {
            const Instant from = value(at.a).instant();
            return Value(shifted(from, real(at.b) * static_cast<double>(at.integer), *program_.rules));
        }
        case Op::Elapsed: {
            const Instant to = value(at.a).instant();
            return Value(elapsed(value(at.b).instant(), to, *program_.rules));
        }
        case Op::ComplexArithmetic: {
            const Value left = value(at.a);
            return complex_arithmetic(static_cast<Operator>(at.c), left, value(at.b), *program_.rules);
        }
        case Op::Function:
            if (std::optional<Value> reduced = reduce_loop(at)) return std::move(*reduced);
            return apply(at);
        case Op::Plugin:
            return call_demo_function(program_.texts[at.c], values(list(at.a, at.b)), at.kind,
                                      program_.constructors[at.integer]);
        case Op::Show: return show(at);
        case Op::Bounds: return bounded(at);
        case Op::If:
        case Op::MatchKey:
        case Op::MatchRecord: return value(chosen(at));
        case Op::Construct:
            return Value(std::make_shared<const Record>(
                Record{program_.constructors[at.c], values(list(at.a, at.b))}));
        case Op::Field: {
            Value scratch;
            const Value& record = stored(at.a, scratch);
            const Value* field =
                record.kind() == Kind::Record ? record.record().field(program_.names[at.b]) : nullptr;
            if (field == nullptr || field->kind() != at.kind)
                fail(fmt::format("this value has no such field `{}`", program_.names[at.b].text()));
            return *field;
        }
        case Op::Collect: return collect(at);
        case Op::For:
        case Op::Unfold: return finished_loop_ && id == program_.loop ? *finished_loop_ : loop(at);
        case Op::Subscript: {
            Value scratch;
            const Array& array = stored(at.a, scratch).array();
            return array.slice(at.c, block(at, array));
        }
        case Op::Scan: return scan(at);
        case Op::Call: return call(at);
        default: return at.kind == Kind::Real ? Value(real(id)) : Value(integer(id));
    }
}

Machine::Id Machine::chosen(const Instruction& at) {
    if (at.op == Op::If) return integer(at.a) != 0 ? at.b : at.c;
    if (at.op == Op::MatchKey) return program_.lists[at.b + integer(at.a)];
    const Name name = (locals_[at.integer] = value(at.a)).record().constructor->name;
    for (std::uint32_t each = at.b; each < at.b + at.c; each += 2) {
        if (program_.constructors[program_.lists[each]]->name == name) return program_.lists[each + 1];
    }
    fail(fmt::format("this `match` has no arm for `{}`", name.text()));
}

bool Machine::compare_values(const Instruction& at) {
    Value a = value(at.a);
    Value b = value(at.b);
    const bool result = values_hold(static_cast<Operator>(at.c), a, b);
    if (!result && at.integer != 0 && witnesses.empty())
        witnesses.push_back({std::move(a), std::move(b), {}, static_cast<std::uint32_t>(at.integer - 1)});
    return result;
}

Value Machine::apply(const Instruction& at) {
    constexpr double most_matrix_work = 1e7;
    const auto function = static_cast<Builtin>(at.integer);
    const std::vector<Value> arguments = values(list(at.a, at.b));
    matrix_work_ += is_matrix_function(function) ? at.c : 0;
    if (matrix_work_ > most_matrix_work && program_.rules->linear_algebra_budget)
        fail("this linear algebra would take more than 10 million operations");
    if (is_matrix_function(function))
        return matrix_function(function, arguments, *program_.rules, [this] { poll(); });
    return apply_function(function, arguments, at.c, program_);
}

Value Machine::within(const Instruction& at) {
    const std::vector<Value> parts = values(std::array{at.a, at.b, at.c});
    const auto holds_at = [&](size_t offset) {
        const auto part = [&](size_t each) {
            return parts[each].kind() == Kind::Array ? parts[each].array().at(offset) : parts[each];
        };
        const Value actual = part(0);
        const Value expected = part(1);
        const Value margin = at.integer != 0
                                 ? Value(std::abs(expected.real()) * part(2).real() / 100, expected.display())
                                 : part(2);
        if (margin.real() < 0 && !program_.rules->negative_tolerances) fail("the tolerance is negative");
        const bool result = std::abs(actual.real() - expected.real()) <= margin.real();
        if (!result && witnesses.empty()) witnesses.push_back({actual, expected, margin});
        return Value(std::int64_t{result ? 1 : 0});
    };
    if (parts[0].kind() != Kind::Array) return holds_at(0);
    auto results = std::make_shared<Array>(Array{parts[0].array().shape});
    for (size_t offset = 0; offset < parts[0].array().size(); ++offset) results->append(holds_at(offset));
    return frozen(std::move(results));
}

const DisplayUnit* Machine::fixed_display(const Instruction& show) const {
    const DisplayUnit* display = program_.displays[show.b];
    return display != nullptr && std::isinf(display->scale) ? nullptr : display;
}

Value Machine::show(const Instruction& at) {
    const Value shown = value(at.a);
    if (at.c == 0) return shown.shown_in(fixed_display(at));
    const DisplayUnit* display = program_.displays[at.b];
    try {
        return shown.shown_in(intern(DisplayUnit{display->label, display->scale * real(at.c - 1)}));
    } catch (const Failure&) {
        // The unit has no usable scale, which is reported where it is declared.
        return shown.shown_in(nullptr);
    }
}

Value Machine::bounded(const Instruction& at) {
    Value checked = value(at.a);
    const size_t count = checked.kind() == Kind::Array ? checked.array().size() : 1;
    for (const bool upper : {false, true}) {
        const Id limit = program_.lists[at.b + (upper ? 1 : 0)];
        if (limit == Program::absent) continue;
        const Value bound = value(limit);
        for (size_t offset = 0; offset < count; ++offset) {
            const Value element = checked.kind() == Kind::Array ? checked.array().at(offset) : checked;
            if (!values_hold(upper ? Operator::Greater : Operator::Less, element, bound)) continue;
            const std::string subject = checked.kind() == Kind::Array
                                            ? "an element of " + program_.texts[at.c]
                                            : program_.texts[at.c];
            throw Failure{
                element.kind() == Kind::Instant
                    ? fmt::format("{} is {}", subject, upper ? "after its maximum" : "before its minimum")
                    : fmt::format("{} is {}, {} of {}", subject, in_unit_of(element, bound),
                                  upper ? "above its maximum" : "below its minimum",
                                  in_unit_of(bound, bound)),
                true};
        }
    }
    return checked;
}

size_t Machine::block(const Instruction& at, const Array& array) {
    size_t offset = 0;
    for (std::uint32_t along = 0; along < at.c && along < array.shape.size(); ++along) {
        const std::int64_t position = integer(program_.lists[at.b + along]);
        if (position < 0 || position >= array.shape[along])
            fail(fmt::format("there is no position {}; the last is {}", position, array.shape[along] - 1));
        offset = offset * array.shape[along] + position;
    }
    size_t end = offset + 1;
    for (size_t along = at.c; along < array.shape.size(); ++along) end *= array.shape[along];
    if (end > array.size() || at.c > array.shape.size())
        fail("this reads an entry of the recurrence that is not computed yet");
    return offset;
}

Value Machine::collect(const Instruction& at) {
    const auto shape = list(at.c, at.integer);
    auto array = std::make_shared<Array>(Array{{shape.begin(), shape.end()}});
    for (const Id cell : list(at.a, at.b)) array->append(value(cell));
    return frozen(std::move(array));
}

Value Machine::call(const Instruction& at) {
    poll();
    const Executable::Callee& callee = executable_.callees[at.c];
    const Routine& routine = *callee.routine;
    std::vector<Value> slots = values(list(at.a, at.b));
    const auto captured = inputs_.begin() + callee.first_input;
    slots.insert(slots.end(), captured, captured + (routine.input_count - at.b));
    const std::vector<Outcome> outcomes = run_routine(routine, slots, cancelled_);
    for (size_t each = 0; each < outcomes.size(); ++each) {
        const Routine::Step& step = routine.steps[each];
        if (outcomes[each].state == Outcome::State::Failed && !step.display_only)
            fail(fmt::format("in `{}`: {}", step.name, outcomes[each].message));
        if (step.asserts && outcomes[each].known() &&
            !surprises(outcomes[each].value, step.expected_failures).empty()) {
            fail(fmt::format("the assertion `{}` fails in this call", step.name));
        }
    }
    return slots[routine.output];
}

}  // namespace graphcal
