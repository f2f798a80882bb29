#include "analysis/slicing/vm/vm.hpp"

#include <iterator>

#include "analysis/slicing/arrays/builtins.hpp"
#include "analysis/slicing/arrays/indexing.hpp"
#include "analysis/slicing/errors/watch.hpp"
#include "analysis/slicing/vm/compiler.hpp"

namespace graphcal::slicing {
namespace {

constexpr std::size_t max_call_depth = 200;

Value to_value(Subscript&& operand) {
    if (auto* value = std::get_if<Value>(&operand)) return std::move(*value);
    if (const auto* range = std::get_if<Range>(&operand)) return range->expanded();
    return Value::string(":");
}

Values to_values(std::vector<Subscript> operands) {
    Values values;
    values.reserve(operands.size());
    for (Subscript& operand : operands) values.push_back(to_value(std::move(operand)));
    return values;
}

Shape shape_of(const Subscript& operand) {
    if (const auto* range = std::get_if<Range>(&operand)) return {1, range->count()};
    return std::get<Value>(operand).shape();
}

bool is_number(const Value& value) {
    const auto* numbers = value.as<Numbers>();
    return numbers != nullptr && numbers->size() == 1;
}

Subscript make_range(const Values& parts) {
    if (!std::all_of(parts.begin(), parts.end(), is_number)) return call_builtin("colon", parts).front();
    return Range{parts[0].scalar(), parts.size() == 3 ? parts[1].scalar() : 1, parts.back().scalar()};
}

std::size_t operand_count(const ArgSpec& spec) {
    return 1 + spec.num_indices;
}

}  // namespace

void Machine::run(const Code& code, const Show& show) {
    try {
        for (std::size_t next = 0; next < code.size(); ++next) {
            const Instruction& instruction = code[next];
            if (instruction.op != Op::SkipIfFalse && instruction.op != Op::SkipIfTrue) {
                step(instruction, show);
            } else if ((std::get<Value>(stack_.back()).scalar() != 0) == (instruction.op == Op::SkipIfTrue)) {
                next += instruction.count;
            } else {
                stack_.pop_back();
            }
        }
    } catch (...) {
        // Operands left on the stack would go on sharing arrays, and so make the next store copy them.
        stack_.clear();
        throw;
    }
}

void Machine::step(const Instruction& instruction, const Show& show) {
    const auto push = [&]<class T>(T&& operand) { stack_.emplace_back(std::forward<T>(operand)); };
    switch (instruction.op) {
        case Op::LoadConst: return push(instruction.constant);
        case Op::LoadQuantity:
            return push(environment_.host.quantity(instruction.constant.scalar(), instruction.name));
        case Op::LoadVar: return push(load(instruction.name));
        case Op::LoadColon: return push(Colon());
        case Op::LoadEnd: {
            const std::size_t end =
                shape_of(stack_[instruction.slot]).end(instruction.dimension, instruction.count);
            return push(Value::number(static_cast<double>(end)));
        }
        case Op::Copy: return push(Subscript(stack_[instruction.slot]));
        case Op::Pop: return stack_.resize(stack_.size() - instruction.count);
        case Op::StoreVar: return assign(instruction.name, pop());
        case Op::MakeRange: return push(make_range(pop_values(instruction.count)));
        case Op::MakeCell: {
            const Values contents = to_values(pop_arguments(instruction.arguments));
            return push(Value(Cells::of(Shape(contents.empty() ? 0 : 1, contents.size()), contents)));
        }
        case Op::PackToRow:
        case Op::PackToCol:
            return push_list(call_builtin(instruction.op == Op::PackToRow ? "horzcat" : "vertcat",
                                          pop_values(instruction.count)),
                             1);
        case Op::ToCondition: {
            Value condition = call_builtin("logical", pop_values(1)).front();
            if (!condition.is_scalar()) {
                fail(id::bad_argument, "&& and || take scalars, but found {}; & and | take arrays",
                     condition.description());
            }
            return push(std::move(condition));
        }
        case Op::Index:
        case Op::IndexSlice:
        case Op::IndexSliceEx:
        case Op::IndexRangeEnd:
        case Op::Index1DRangeEnd:
        case Op::IndexExpandMulti: {
            const auto subscripts = pop_subscripts(instruction);
            const bool by_subscripts = instruction.op == Op::Index && subscripts.size() > 1;
            return push(index(pop(), subscripts,
                              by_subscripts ? id::subscript_out_of_bounds : id::index_out_of_bounds));
        }
        case Op::IndexCell:
        case Op::IndexCellExpand: {
            const auto subscripts = pop_operands(instruction.count);
            Values contents = index_contents(pop(), subscripts);
            const bool is_wrong = instruction.op == Op::IndexCell ? contents.size() != 1
                                                                  : instruction.outputs != whole_list &&
                                                                        contents.size() < instruction.outputs;
            if (is_wrong) {
                fail(id::shape_mismatch, "the comma list has {} values, but {} must stand here",
                     contents.size(), instruction.outputs);
            }
            return push_list(std::move(contents), instruction.outputs);
        }
        case Op::StoreIndex:
        case Op::StoreSlice:
        case Op::StoreSliceEx:
        case Op::StoreRangeEnd:
        case Op::StoreSlice1DRangeEnd:
        case Op::StoreExpandMulti:
        case Op::StoreIndexCell: return store(instruction);
        case Op::Delete: {
            const auto subscripts = pop_arguments(instruction.arguments);
            return push(without(pop(), subscripts));
        }
        case Op::Answer:
            for (const Value& value : pop_values(instruction.outputs)) {
                variables_["ans"] = value;
                if (instruction.count == 1) show("ans", value);
            }
            return;
        case Op::Display: return show(instruction.name, pop());
        default: return call(instruction, show);
    }
}

bool Machine::is_hosts(const std::string& name) const {
    return call_depth_ == 0 && !variables_.contains(name) && environment_.host.has_variable(name);
}

Binding Machine::binding(const std::string& name) const {
    const auto found = variables_.find(name);
    if (found == variables_.end()) return is_hosts(name) ? Binding::other : Binding::none;
    return is_number(found->second) ? Binding::scalar : Binding::other;
}

Value Machine::load(const std::string& name) const {
    if (const auto found = variables_.find(name); found != variables_.end()) return found->second;
    if (!is_hosts(name)) fail(id::undefined, "`{}` is not defined", name);
    return environment_.host.load(name);
}

void Machine::assign(const std::string& name, Value value) {
    if (is_hosts(name)) return environment_.host.assign(name, value);
    variables_[name] = std::move(value);
}

void Machine::store(const Instruction& instruction) {
    const Value value = pop();
    const bool is_cell = instruction.op == Op::StoreIndexCell;
    const auto subscripts = is_cell ? pop_operands(instruction.count) : pop_subscripts(instruction);
    const Store store{is_cell ? Brackets::braces : Brackets::parentheses, subscripts, value};
    if (instruction.name.empty()) {
        Value base = pop();
        store_into(base, store);
        stack_.emplace_back(std::move(base));
        return;
    }
    // Dropping the stack's reference lets an array that no other variable shares change in place.
    stack_.pop_back();
    const auto found = variables_.find(instruction.name);
    if (found == variables_.end()) return environment_.host.store(instruction.name, store);
    store_into(found->second, store);
}

void Machine::call(const Instruction& instruction, const Show& show) {
    Watch::poll();
    const Op op = instruction.op;
    const bool expands = op == Op::CallBuiltinExpandMulti || op == Op::CallFunctionExpandMulti;
    Values inputs = expands ? to_values(pop_arguments(instruction.arguments)) : pop_values(instruction.count);
    const std::size_t needed = instruction.outputs == whole_list ? 0 : instruction.outputs;
    Values results;
    if (op == Op::CallFunction || op == Op::CallFunctionMulti || op == Op::CallFunctionExpandMulti) {
        results = call_function(environment_.functions.at(instruction.name), std::move(inputs), needed, show);
    } else if (const auto command = environment_.commands.find(instruction.name);
               command != environment_.commands.end()) {
        results = command->second({instruction.name, inputs, needed}, variables_);
    } else {
        std::optional<Values> hosts = is_builtin(instruction.name)
                                          ? std::nullopt
                                          : environment_.host.call({instruction.name, inputs, needed});
        results = hosts ? std::move(*hosts) : call_builtin(instruction.name, inputs, needed);
    }
    if (results.size() < needed) {
        fail(id::too_many_outputs, "{} outputs were asked of `{}`, which gives {}", needed, instruction.name,
             results.size());
    }
    // A call that is a whole statement gives its first output, if it has one.
    if (instruction.outputs == whole_list && !results.empty()) results.resize(1);
    push_list(std::move(results), instruction.outputs);
}

Values Machine::call_function(const Function& function, Values inputs, std::size_t outputs,
                              const Show& show) const {
    if (call_depth_ == max_call_depth)
        fail(id::too_deep, "calls of `{}` nest more than {} deep", function.name, max_call_depth);
    if (inputs.size() != function.inputs.size()) {
        fail(inputs.size() < function.inputs.size() ? id::too_few_inputs : id::too_many_inputs,
             "`{}` takes {} inputs, but was given {}", function.name, function.inputs.size(), inputs.size());
    }
    Machine frame(environment_, call_depth_ + 1);
    for (std::size_t at = 0; at < inputs.size(); ++at)
        frame.variables_[function.inputs[at]] = std::move(inputs[at]);
    Scope scope(environment_.functions, function);
    for (const Statement& statement : function.body) frame.run(compile(statement, scope), show);

    Values results;
    for (const std::string& output : function.outputs) {
        const auto found = frame.variables_.find(output);
        if (found == frame.variables_.end()) {
            if (results.size() >= outputs) break;
            fail(id::unassigned_output, "`{}` does not assign its output `{}`", function.name, output);
        }
        results.push_back(found->second);
    }
    return results;
}

Value Machine::pop() {
    Value top = to_value(std::move(stack_.back()));
    stack_.pop_back();
    return top;
}

std::vector<Subscript> Machine::pop_operands(std::size_t count) {
    const auto first = stack_.end() - static_cast<std::ptrdiff_t>(count);
    std::vector<Subscript> operands(std::make_move_iterator(first), std::make_move_iterator(stack_.end()));
    stack_.erase(first, stack_.end());
    return operands;
}

Values Machine::pop_values(std::size_t count) {
    return to_values(pop_operands(count == whole_list ? list_size_ : count));
}

void Machine::push_list(Values values, std::size_t wanted) {
    if (wanted != whole_list) values.resize(wanted);
    list_size_ = values.size();
    for (Value& value : values) stack_.emplace_back(std::move(value));
}

std::vector<Subscript> Machine::pop_arguments(const std::vector<ArgSpec>& specs) {
    std::size_t count = 0;
    for (const ArgSpec& spec : specs) count += operand_count(spec);
    std::vector<Subscript> operands = pop_operands(count);
    std::vector<Subscript> arguments;
    Subscript* next = operands.data();
    for (const ArgSpec& spec : specs) {
        if (spec.is_expand) {
            for (Value& content : index_contents(to_value(std::move(*next)), {next + 1, spec.num_indices})) {
                arguments.emplace_back(std::move(content));
            }
        } else {
            arguments.push_back(std::move(*next));
        }
        next += operand_count(spec);
    }
    return arguments;
}

std::vector<Subscript> Machine::pop_subscripts(const Instruction& instruction) {
    if (!instruction.arguments.empty()) return pop_arguments(instruction.arguments);
    const SubscriptLayout& layout = instruction.layout;
    const std::size_t first_numeric = stack_.size() - layout.numeric_count;
    std::size_t first_operand = first_numeric;
    for (const RangeEnd& range : layout.ranges) first_operand -= range.has_step ? 2 : 1;
    if (layout.numeric_count == layout.dims && layout.end_offsets.empty()) return pop_operands(layout.dims);
    const auto extent = [&](std::size_t dimension) {
        return shape_of(stack_[first_operand - 1]).end(dimension, layout.dims);
    };

    std::vector<Subscript> subscripts;
    subscripts.reserve(layout.dims);
    std::size_t next_bound = first_operand;
    std::size_t position = 0;
    auto range = layout.ranges.begin();
    auto offset = layout.end_offsets.begin();
    for (std::size_t dimension = 0; dimension < layout.dims; ++dimension) {
        const auto from_end = [&](double back) {
            return Value::number(static_cast<double>(extent(dimension)) - back);
        };
        if ((layout.colon_mask >> dimension & 1) != 0) {
            subscripts.emplace_back(Colon());
        } else if ((layout.end_mask >> dimension & 1) != 0) {
            subscripts.emplace_back(from_end(0));
        } else if (range != layout.ranges.end() && range->dimension == dimension) {
            Values parts{to_value(std::move(stack_[next_bound++]))};
            if (range->has_step) {
                parts.push_back(to_value(std::move(stack_[next_bound++])));
                if (is_number(parts[1]) && parts[1].scalar() == 0) {
                    fail(id::index_step_zero, "the range in subscript {}, of extent {}, has a step of 0",
                         dimension + 1, extent(dimension));
                }
            }
            parts.push_back(from_end(range++->offset));
            subscripts.emplace_back(make_range(parts));
        } else if (offset != layout.end_offsets.end() && offset->position == position) {
            subscripts.emplace_back(from_end(offset++->offset));
            ++position;
        } else {
            subscripts.emplace_back(std::move(stack_[first_numeric + position++]));
        }
    }
    stack_.resize(first_operand);
    return subscripts;
}

}  // namespace graphcal::slicing
