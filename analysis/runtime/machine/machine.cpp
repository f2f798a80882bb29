#include "analysis/runtime/machine/machine.hpp"

#include <fmt/format.h>

#include "analysis/model/declarations/interned.hpp"
#include "analysis/runtime/builtins/calendar.hpp"
#include "analysis/runtime/builtins/functions.hpp"
#include "analysis/runtime/builtins/integers.hpp"
#include "analysis/runtime/builtins/plugin.hpp"
#include "analysis/runtime/values/failure.hpp"
#include "parser/text/number_text.hpp"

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

// The failures that a long loop can well have in most of its cells, told without the cost of a throw.
bool is_outside_domain(Builtin function, const Value& argument, const Instruction& at,
                       const Program& program) {
    if (function == Builtin::ToInt)
        return !program.rules->to_int_truncates && std::trunc(argument.real()) != argument.real();
    return function == Builtin::FinKey &&
           (argument.integer() < 0 || argument.integer() >= program.axes[at.c]->size);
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

inline double Machine::checked(double result, const char* operation, size_t before) {
    if (std::isfinite(result)) [[likely]]
        return result;
    if (misses_ == before) {
        fail_here("the result is not finite", [&] {
            return Failure{fmt::format("{} is {}", operation,
                                       std::isnan(result) ? "undefined" : "too large to represent")};
        });
    }
    return 0;
}

inline double Machine::nonzero(double result, double a, double b, size_t before) {
    if (result == 0 && a != 0 && b != 0 && !program_.rules->silent_underflow && misses_ == before)
        [[unlikely]]
        fail_here("the result is too small to represent");
    return result;
}

double Machine::power(const Instruction& at) {
    const size_t before = misses_;
    const double base = real(at.a);
    const double exponent = at.op == Op::Power ? real(at.b) : 0;
    if (misses_ != before) return 0;
    return nonzero(checked(raised(at, base, exponent, *program_.rules), "the power", before), base, 1,
                   before);
}

double Machine::math(const Instruction& at) {
    const size_t before = misses_;
    const auto function = static_cast<Builtin>(at.integer);
    std::array<double, 3> arguments{};
    for (std::uint32_t each = 0; each < at.b; ++each) arguments[each] = real(program_.lists[at.a + each]);
    if (misses_ != before) return 0;
    if (described_ < most_described) return math_function(function, arguments, program_);
    const double result = math_result(function, arguments, program_);
    if (!std::isfinite(result)) fail_here("the function has no finite result");
    return result;
}

double Machine::real(Id id) {
    const Instruction& at = program_.code[id];
    const size_t before = misses_;
    switch (at.op) {
        case Op::Real: return at.real();
        case Op::Input: return input(at).real();
        case Op::Local: return locals_[at.a].real();
        case Op::Add: {
            const double a = real(at.a);
            return checked(a + real(at.b), "the sum", before);
        }
        case Op::Subtract: {
            const double a = real(at.a);
            return checked(a - real(at.b), "the difference", before);
        }
        case Op::Multiply: {
            const double a = real(at.a);
            const double b = real(at.b);
            return nonzero(checked(a * b, "the product", before), a, b, before);
        }
        case Op::Divide: {
            const double a = real(at.a);
            const double b = real(at.b);
            if (b == 0 && misses_ == before) fail_here("division by zero");
            return nonzero(checked(a / b, "the quotient", before), a, b, before);
        }
        case Op::Negate: return -real(at.a);
        case Op::Power:
        case Op::WholePower:
        case Op::RationalPower: return power(at);
        case Op::Math: return math(at);
        case Op::Coordinate: return program_.axes[at.b]->coordinate(integer(at.a));
        case Op::ToReal: {
            const std::int64_t number = integer(at.a);
            return misses_ == before ? to_real(number, *program_.rules) : 0;
        }
        case Op::UnitScale: {
            const double scale = real(at.a);
            if (scale <= 0 && misses_ == before)
                fail(fmt::format("the unit `{}` has the scale {}, which is not positive",
                                 program_.texts[at.b], number_text(scale)));
            return scale;
        }
        case Op::If:
        case Op::MatchKey: {
            const Id branch = chosen(at);
            return branch != Program::absent ? real(branch) : 0;
        }
        case Op::Subscript: {
            Value scratch;
            size_t offset = 0;
            const Array* array = subscripted(at, scratch, offset);
            return array != nullptr ? array->reals[offset] : 0;
        }
        default: return value(id).real();
    }
}

std::int64_t Machine::integer(Id id) {
    const Instruction& at = program_.code[id];
    const size_t before = misses_;
    switch (at.op) {
        case Op::Integer: return at.integer;
        case Op::Input: return input(at).integer();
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
            if (misses_ == before)
                fail_here(b == 0 ? "division by zero" : "the result is too large for an `Int`");
            return 0;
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
        case Op::MatchKey: {
            const Id branch = chosen(at);
            return branch != Program::absent ? integer(branch) : 0;
        }
        case Op::Subscript: {
            Value scratch;
            size_t offset = 0;
            const Array* array = subscripted(at, scratch, offset);
            return array != nullptr ? array->integers[offset] : 0;
        }
        default: return value(id).integer();
    }
}

const Value& Machine::stored(Id id, Value& scratch) {
    const Instruction& at = program_.code[id];
    return at.op == Op::Input ? input(at) : at.op == Op::Local ? locals_[at.a] : scratch = value(id);
}

std::vector<Value> Machine::values(std::span<const Id> ids) {
    std::vector<Value> all;
    all.reserve(ids.size());
    for (const Id id : ids) all.push_back(whole(value(id)));
    return all;
}

Value Machine::value(Id id) {
    const Instruction& at = program_.code[id];
    switch (at.op) {
        case Op::Real: return Value(at.real(), program_.displays[at.a]);
        case Op::Constant: return program_.constants[at.a];
        case Op::Input: return input(at);
        case Op::Local: return locals_[at.a];
        case Op::Sequence:
            for (const Id each : list(at.a, at.b - 1)) locals_[at.c] = value(each);
            return value(program_.lists[at.a + at.b - 1]);
        case Op::Fail: lack(at); return {};
        case Op::Within: return within(at);
        case Op::Shift:
        case Op::Elapsed:
        case Op::ComplexArithmetic: return operate(at);
        case Op::Function:
            if (std::optional<Value> reduced = reduce_loop(at)) return std::move(*reduced);
            return apply(at);
        case Op::Plugin: return apply(at);
        case Op::Show: return show(at);
        case Op::Bounds: return bounded(at);
        case Op::If:
        case Op::MatchKey:
        case Op::MatchRecord: {
            const Id branch = chosen(at);
            return branch != Program::absent ? value(branch) : Value();
        }
        case Op::Construct:
            return Value(std::make_shared<const Record>(
                Record{program_.constructors[at.c], values(list(at.a, at.b))}));
        case Op::Field: return field(at);
        case Op::Collect: return collect(at);
        case Op::For:
        case Op::Unfold:
            return whole_or_part(finished_loop_ && id == program_.loop ? *finished_loop_ : loop(at));
        case Op::Subscript: {
            Value scratch;
            size_t block = 0;
            const Array* array = subscripted(at, scratch, block);
            return array != nullptr ? array->slice(at.c, block) : Value();
        }
        case Op::Scan: return whole_or_part(scan(at));
        case Op::Call: return call(at);
        default: return at.kind == Kind::Real ? Value(real(id)) : Value(integer(id));
    }
}

Value Machine::operate(const Instruction& at) {
    const size_t before = misses_;
    const Value a = value(at.a);
    const Value b = value(at.b);
    if (misses_ != before) return {};
    const EditionRules& rules = *program_.rules;
    if (at.op == Op::Shift)
        return Value(shifted(a.instant(), b.real() * static_cast<double>(at.integer), rules));
    if (at.op == Op::Elapsed) return Value(elapsed(b.instant(), a.instant(), rules));
    return complex_arithmetic(static_cast<Operator>(at.c), a, b, rules);
}

Value Machine::field(const Instruction& at) {
    const size_t before = misses_;
    Value scratch;
    const Value& record = stored(at.a, scratch);
    if (misses_ != before) return {};
    const Value* found =
        record.kind() == Kind::Record ? record.record().field(program_.names[at.b]) : nullptr;
    if (found == nullptr || found->kind() != at.kind)
        fail(fmt::format("this value has no such field `{}`", program_.names[at.b].text()));
    return *found;
}

Machine::Id Machine::chosen(const Instruction& at) {
    const size_t before = misses_;
    if (at.op != Op::MatchRecord) {
        const std::int64_t choice = integer(at.a);
        if (misses_ != before) return Program::absent;
        return at.op == Op::MatchKey ? program_.lists[at.b + choice] : choice != 0 ? at.b : at.c;
    }
    locals_[at.integer] = value(at.a);
    if (misses_ != before) return Program::absent;
    const Name name = locals_[at.integer].record().constructor->name;
    for (std::uint32_t each = at.b; each < at.b + at.c; each += 2) {
        if (program_.constructors[program_.lists[each]]->name == name) return program_.lists[each + 1];
    }
    fail(fmt::format("this `match` has no arm for `{}`", name.text()));
}

bool Machine::compare_values(const Instruction& at) {
    const size_t before = misses_;
    Value a = whole(value(at.a));
    Value b = whole(value(at.b));
    if (misses_ != before) return false;
    const bool result = values_hold(static_cast<Operator>(at.c), a, b);
    if (!result && at.integer != 0 && witnesses.empty())
        witnesses.push_back({std::move(a), std::move(b), {}, static_cast<std::uint32_t>(at.integer - 1)});
    return result;
}

Value Machine::apply(const Instruction& at) {
    constexpr double most_matrix_work = 1e7;
    const size_t before = misses_;
    const std::vector<Value> arguments = values(list(at.a, at.b));
    if (misses_ != before) return {};
    if (at.op == Op::Plugin)
        return call_demo_function(program_.texts[at.c], arguments, at.kind,
                                  program_.constructors[at.integer]);
    const auto function = static_cast<Builtin>(at.integer);
    matrix_work_ += is_matrix_function(function) ? at.c : 0;
    if (matrix_work_ > most_matrix_work && program_.rules->linear_algebra_budget)
        fail("this linear algebra would take more than 10 million operations");
    if (is_matrix_function(function))
        return matrix_function(function, arguments, *program_.rules, [this] { poll(); });
    if (described_ == most_described && is_outside_domain(function, arguments[0], at, program_)) {
        fail_here("the function has no result for this number");
        return {};
    }
    return apply_function(function, arguments, at.c, program_);
}

Value Machine::within(const Instruction& at) {
    const size_t before = misses_;
    const std::vector<Value> parts = values(std::array{at.a, at.b, at.c});
    if (misses_ != before) return {};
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
    // A unit that has no usable scale is reported where it is declared.
    const DisplayUnit* display = program_.displays[at.b];
    try {
        const Value scale = cell([&] { return Value(real(at.c - 1)); });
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

Value Machine::bounded(const Instruction& at) {
    const size_t before = misses_;
    Value held = value(at.a);
    const std::string& subject = program_.texts[at.c];
    for (const Operator beyond : {Operator::Less, Operator::Greater}) {
        const Id limit = program_.lists[at.b + (beyond == Operator::Greater ? 1 : 0)];
        if (limit == Program::absent) continue;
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

const Array* Machine::subscripted(const Instruction& at, Value& scratch, size_t& block) {
    const size_t before = misses_;
    const Value& source = stored(at.a, scratch);
    if (misses_ != before) {
        for (const Id subscript : list(at.b, at.c)) integer(subscript);
        return nullptr;
    }
    const Array& array = source.array();
    for (std::uint32_t along = 0; along < at.c && along < array.shape.size(); ++along) {
        const std::int64_t position = integer(program_.lists[at.b + along]);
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
    for (size_t along = at.c; along < array.shape.size(); ++along) end *= array.shape[along];
    if (end > array.size() || at.c > array.shape.size())
        fail("this reads an entry of the recurrence that is not computed yet");
    if (!array.gap || at.c < array.shape.size() || !array.gaps[block]) return &array;
    miss(array.gaps[block]);
    return nullptr;
}

Value Machine::collect(const Instruction& at) {
    const auto shape = list(at.c, at.integer);
    const auto entries = list(at.a, at.b);
    ArrayBuilder array(std::make_shared<Array>(Array{{shape.begin(), shape.end()}}),
                       entries.empty() ? Kind::Real : program_.code[entries[0]].kind);
    for (const Id entry : entries) array.add(cell([&] { return value(entry); }));
    return whole_or_part(array.finish());
}

Value Machine::call(const Instruction& at) {
    poll();
    const size_t before = misses_;
    const Executable::Callee& callee = executable_.callees[at.c];
    const Routine& routine = *callee.routine;
    std::vector<Value> slots;
    slots.reserve(routine.input_count + routine.steps.size());
    for (const Id argument : list(at.a, at.b)) slots.push_back(value(argument));
    if (misses_ != before) return {};
    const auto captured = inputs_.begin() + callee.first_input;
    slots.insert(slots.end(), captured, captured + (routine.input_count - at.b));
    const std::vector<Outcome> outcomes = run_routine(routine, slots, cancelled_);
    add_new(unfinished_calls, routine.holes);
    for (const Outcome& outcome : outcomes) add_new(unfinished_calls, outcome.unfinished_calls);
    for (size_t each = 0; each < outcomes.size(); ++each) {
        const Routine::Step& step = routine.steps[each];
        if (fails_call(step, outcomes[each])) {
            fail_here("the call fails",
                      [&] { return Failure{fmt::format("in `{}`: {}", step.name, outcomes[each].message)}; });
            return {};
        }
        if (step.asserts && outcomes[each].known() &&
            !surprises(outcomes[each].value, step.expected_failures).empty()) {
            fail_here(fmt::format("the assertion `{}` fails in this call", step.name));
            return {};
        }
    }
    const Value& output = slots[routine.output];
    if (!output.missing()) return output;
    if (!last_call_gap_ || *last_call_gap_ != *output.gap()) last_call_gap_ = output.gap();
    miss(last_call_gap_);
    return {};
}

}  // namespace graphcal
