#include "analysis/slicing/vm/compiler.hpp"

#include <span>

#include "analysis/slicing/errors/error.hpp"

namespace graphcal::slicing {
namespace {

using Form = Expression::Kind;
using Expressions = std::span<const Expression>;

/// The subscripts of an indexing, or the arguments of a call.
Expressions arguments_of(const Expression& expression) {
    return expression.operands.empty() ? Expressions() : Expressions(expression.operands).subspan(1);
}

const std::string& root_of(const Expression& target) {
    return target.kind == Form::name ? target.text : root_of(target.operands[0]);
}

Op store_for(Op gather) {
    switch (gather) {
        case Op::Index: return Op::StoreIndex;
        case Op::IndexSlice: return Op::StoreSlice;
        case Op::IndexSliceEx: return Op::StoreSliceEx;
        case Op::IndexRangeEnd: return Op::StoreRangeEnd;
        case Op::Index1DRangeEnd: return Op::StoreSlice1DRangeEnd;
        case Op::IndexCell: return Op::StoreIndexCell;
        default: return Op::StoreExpandMulti;
    }
}

class Compiler {
public:
    explicit Compiler(Scope& scope) : scope_(scope) {}

    Code run(const Statement& statement) {
        if (statement.targets.empty()) {
            answer(statement);
            return std::move(code_);
        }
        if (statement.targets.size() == 1 && statement.targets[0].kind != Form::ignored) {
            assign_one(statement.targets[0], statement.value);
        } else {
            assign_several(statement.targets, statement.value);
        }
        for (const Expression& target : statement.targets) {
            if (statement.shown && target.kind != Form::ignored) display(root_of(target));
        }
        return std::move(code_);
    }

private:
    /// What `end` refers to. `dims` is 0 where a comma list leaves the count unknown.
    struct EndContext {
        std::size_t slot;
        std::size_t dimension;
        std::size_t dims;
    };

    void emit(Instruction instruction) { code_.push_back(std::move(instruction)); }

    void display(const std::string& name) {
        emit({.op = Op::LoadVar, .name = name});
        emit({.op = Op::Display, .name = name});
    }

    void answer(const Statement& statement) {
        const Expression& expression = statement.value;
        if (expression.kind == Form::name && scope_.callee(expression) == nullptr) {
            if (statement.shown) display(expression.text);
            return;
        }
        const bool is_list = scope_.may_expand(expression) || scope_.callee(expression) != nullptr;
        values(expression, is_list ? whole_list : 1);
        emit({.op = Op::Answer, .count = statement.shown ? 1U : 0U, .outputs = is_list ? whole_list : 1});
        scope_.bind("ans", Binding::other);
    }

    void assign_one(const Expression& target, const Expression& source) {
        const bool is_slice = target.kind == Form::parentheses;
        if (is_slice && source.kind == Form::matrix && source.operands.empty()) {
            assign(target.operands[0], [&] {
                value(target.operands[0]);
                emit({.op = Op::Delete, .arguments = listed_subscripts(arguments_of(target))});
            });
        } else if (scope_.may_expand(source)) {
            assign(target, [&] {
                values(source, is_slice ? whole_list : 1);
                if (!is_slice) return;
                const Expressions written = arguments_of(target);
                const bool is_column = written.size() > 1 && scope_.is_numeric_scalar(written[1]);
                emit({.op = is_column ? Op::PackToCol : Op::PackToRow, .count = whole_list});
            });
        } else {
            const bool is_scalar = target.kind == Form::name && scope_.is_numeric_scalar(source);
            assign(target, [&] { value(source); });
            if (is_scalar) scope_.bind(target.text, Binding::scalar);
        }
    }

    void assign_several(Expressions targets, const Expression& source) {
        values(source, targets.size());
        for (std::size_t slot = 0; slot < targets.size(); ++slot) {
            depth_ = targets.size();
            if (targets[slot].kind != Form::ignored)
                assign(targets[slot], [&] { emit({.op = Op::Copy, .slot = slot}); });
        }
        emit({.op = Op::Pop, .count = targets.size()});
    }

    void assign(const Expression& target, const std::function<void()>& push_value) {
        if (target.kind == Form::name) {
            push_value();
            emit({.op = Op::StoreVar, .name = target.text});
            scope_.bind(target.text, Binding::other);
            return;
        }
        const Expression& base = target.operands[0];
        const auto store = [&](const std::string& variable) {
            value(base);
            Instruction instruction = subscripts(target);
            push_value();
            instruction.op = store_for(instruction.op);
            instruction.name = variable;
            emit(std::move(instruction));
        };
        if (base.kind != Form::name) {
            // `C{i}(j) = x` stores into a copy of `C{i}`, and that into `C`.
            assign(base, [&] { store(""); });
        } else if (scope_.binding(base.text) == Binding::none) {
            fail(id::undefined,
                 "`{0}` is not defined, and a store never grows an array; start with `{0} = zeros(m, n)`",
                 base.text);
        } else {
            store(base.text);
        }
    }

    /// Pushes several values, or a whole list.
    void values(const Expression& expression, std::size_t count) {
        if (const std::string* name = scope_.callee(expression)) return call(*name, expression, count);
        if (expression.kind == Form::braces && (count != 1 || scope_.may_expand(expression))) {
            emit({.op = Op::IndexCellExpand, .count = expansion(expression).num_indices, .outputs = count});
        } else if (count == 1) {
            value(expression);
        } else {
            fail(id::too_many_outputs, "{} values are needed, which only a function or `C{{...}}` can give",
                 count);
        }
    }

    /// Pushes exactly one operand.
    void value(const Expression& expression) {
        const std::size_t slot = depth_;
        if (const std::string* name = scope_.callee(expression)) {
            call(*name, expression, 1);
        } else {
            operand(expression);
        }
        depth_ = slot + 1;
    }

    void operand(const Expression& expression) {
        const auto& operands = expression.operands;
        switch (expression.kind) {
            case Form::number:
                return emit({.op = Op::LoadConst, .constant = Value::number(expression.number)});
            case Form::string: return emit({.op = Op::LoadConst, .constant = Value::string(expression.text)});
            case Form::quantity:
                return emit({.op = Op::LoadQuantity,
                             .name = expression.text,
                             .constant = Value::number(expression.number)});
            case Form::name: return emit({.op = Op::LoadVar, .name = expression.text});
            case Form::colon: return emit({.op = Op::LoadColon});
            case Form::end: return load_end();
            case Form::both:
            case Form::either: return short_circuit(expression);
            case Form::parentheses:
            case Form::braces: value(operands[0]); return emit(subscripts(expression));
            case Form::matrix:
            case Form::cell: return literal(expression);
            default:
                for (const Expression& part : operands) value(part);
                return emit({.op = expression.kind == Form::range ? Op::MakeRange : Op::CallBuiltin,
                             .name = expression.text,
                             .count = operands.size()});
        }
    }

    void load_end() {
        if (ends_.empty()) fail(id::syntax, "`end` has a value only in a subscript");
        const EndContext& context = ends_.back();
        if (context.dims == 0)
            fail(id::unsupported, "this console has no `end` beside a comma list in subscripts; use `size`");
        emit(
            {.op = Op::LoadEnd, .count = context.dims, .slot = context.slot, .dimension = context.dimension});
    }

    void short_circuit(const Expression& expression) {
        value(expression.operands[0]);
        emit({.op = Op::ToCondition});
        emit({.op = expression.kind == Form::both ? Op::SkipIfFalse : Op::SkipIfTrue});
        const std::size_t after_skip = code_.size();
        --depth_;
        value(expression.operands[1]);
        emit({.op = Op::ToCondition});
        code_[after_skip - 1].count = code_.size() - after_skip;
    }

    bool any_expands(Expressions list) const {
        return std::any_of(list.begin(), list.end(),
                           [&](const Expression& item) { return scope_.may_expand(item); });
    }

    void literal(const Expression& expression) {
        const auto& rows = expression.operands;
        const bool is_cell = expression.kind == Form::cell;
        if (rows.empty()) return emit({.op = Op::LoadConst, .constant = is_cell ? Value(Cells()) : Value()});
        for (const Expression& row : rows) {
            const std::size_t slot = depth_;
            const auto& elements = row.operands;
            if (is_cell) {
                emit({.op = Op::MakeCell, .arguments = arguments(elements)});
            } else if (!any_expands(elements)) {
                arguments(elements);
                if (elements.size() > 1) emit({.op = Op::PackToRow, .count = elements.size()});
            } else if (elements.size() == 1) {
                values(elements[0], whole_list);
                emit({.op = Op::PackToRow, .count = whole_list});
            } else {
                emit({.op = Op::CallBuiltinExpandMulti, .name = "horzcat", .arguments = arguments(elements)});
            }
            depth_ = slot + 1;
        }
        if (rows.size() > 1) emit({.op = Op::PackToCol, .count = rows.size()});
    }

    ArgSpec argument(const Expression& expression) {
        if (scope_.may_expand(expression)) return expansion(expression);
        value(expression);
        return {};
    }

    std::vector<ArgSpec> arguments(Expressions list) {
        std::vector<ArgSpec> specs;
        for (const Expression& item : list) specs.push_back(argument(item));
        return specs;
    }

    /// Pushes the cell and the subscripts of `C{...}`.
    ArgSpec expansion(const Expression& expression) {
        value(expression.operands[0]);
        const Expressions list = arguments_of(expression);
        if (list.size() == 1 && list[0].kind == Form::colon) return {.is_expand = true, .expand_all = true};
        return {.is_expand = true, .num_indices = subscripts(expression).count};
    }

    void call(const std::string& name, const Expression& expression, std::size_t outputs) {
        const Function* function = scope_.user_function(expression);
        const Expressions list = arguments_of(expression);
        if (function == nullptr && (name == "packrow" || name == "packcol"))
            return pack_outputs(name, list, outputs);
        if (any_expands(list)) {
            return emit({.op = function != nullptr ? Op::CallFunctionExpandMulti : Op::CallBuiltinExpandMulti,
                         .name = name,
                         .outputs = outputs,
                         .arguments = arguments(list)});
        }
        std::size_t count = list.size();
        // A user's function that is short of inputs takes them from the outputs of a last argument.
        const Function* last =
            function != nullptr && count != 0 ? scope_.user_function(list.back()) : nullptr;
        if (last != nullptr && count < function->inputs.size() &&
            count - 1 + last->outputs.size() >= function->inputs.size()) {
            arguments(list.first(count - 1));
            count = function->inputs.size();
            values(list.back(), count - list.size() + 1);
        } else {
            arguments(list);
        }
        const Op single = function != nullptr ? Op::CallFunction : Op::CallBuiltin;
        const Op multiple = function != nullptr ? Op::CallFunctionMulti : Op::CallBuiltinMulti;
        emit({.op = outputs == 1 ? single : multiple, .name = name, .count = count, .outputs = outputs});
    }

    /// `packrow(f(x))` and `packcol(f(x))` join every output of a user's function.
    void pack_outputs(const std::string& name, Expressions list, std::size_t outputs) {
        const Function* function = list.size() == 1 ? scope_.user_function(list[0]) : nullptr;
        if (function == nullptr) fail(id::bad_argument, "`{}` takes one call of a function of yours", name);
        if (outputs != 1 && outputs != whole_list) fail(id::too_many_outputs, "`{}` gives one output", name);
        values(list[0], function->outputs.size());
        emit({.op = name == "packrow" ? Op::PackToRow : Op::PackToCol, .count = function->outputs.size()});
    }

    /// Pushes part of a subscript of the base at `context.slot`.
    void subscript(const Expression& expression, const EndContext& context) {
        ends_.push_back(context);
        value(expression);
        ends_.pop_back();
    }

    /// Pushes every subscript of the base on top of the stack, some of which may be comma lists.
    std::vector<ArgSpec> listed_subscripts(Expressions list) {
        ends_.push_back({depth_ - 1, 0, any_expands(list) ? 0 : list.size()});
        std::vector<ArgSpec> specs;
        for (const Expression& item : list) {
            specs.push_back(argument(item));
            ++ends_.back().dimension;
        }
        ends_.pop_back();
        return specs;
    }

    /// Pushes the subscripts of the base on top of the stack, and returns the gather that takes them.
    Instruction subscripts(const Expression& expression) {
        const Expressions list = arguments_of(expression);
        if (list.size() > Shape::max_rank)
            fail(id::too_large, "there can be at most {} subscripts", Shape::max_rank);
        const std::size_t slot = depth_ - 1;
        if (expression.kind == Form::braces) {
            for (std::size_t at = 0; at < list.size(); ++at) subscript(list[at], {slot, at, list.size()});
            return {.op = Op::IndexCell, .count = list.size()};
        }
        if (any_expands(list)) return {.op = Op::IndexExpandMulti, .arguments = listed_subscripts(list)};

        SubscriptLayout layout{.dims = list.size()};
        std::vector<std::size_t> numerics;
        for (std::size_t at = 0; at < list.size(); ++at) {
            const auto& parts = list[at].operands;
            const auto offset = list[at].kind == Form::range ? end_offset(parts.back()) : std::nullopt;
            if (list[at].kind == Form::colon) {
                layout.colon_mask |= std::uint64_t{1} << at;
            } else if (list[at].kind == Form::end) {
                layout.end_mask |= std::uint64_t{1} << at;
            } else if (offset) {
                layout.ranges.push_back({at, parts.size() == 3, *offset});
                for (std::size_t part = 0; part + 1 < parts.size(); ++part)
                    subscript(parts[part], {slot, at, list.size()});
            } else {
                numerics.push_back(at);
            }
        }
        bool all_scalars = numerics.size() == list.size();
        for (const std::size_t at : numerics) {
            const auto offset = end_offset(list[at]);
            if (offset && layout.ranges.empty()) {
                layout.end_offsets.push_back({layout.numeric_count, *offset});
                value({.kind = Form::number});
            } else {
                subscript(list[at], {slot, at, list.size()});
            }
            all_scalars = all_scalars && scope_.is_numeric_scalar(list[at]) && !scope_.uses_end(list[at]);
            ++layout.numeric_count;
        }
        Op op = all_scalars ? Op::Index : Op::IndexSlice;
        if (!layout.end_offsets.empty()) op = Op::IndexSliceEx;
        if (!layout.ranges.empty()) op = list.size() == 1 ? Op::Index1DRangeEnd : Op::IndexRangeEnd;
        return {.op = op, .layout = std::move(layout)};
    }

    Scope& scope_;
    Code code_;
    /// The number of operands on the stack, so that `end` can find its base.
    std::size_t depth_ = 0;
    std::vector<EndContext> ends_;
};

}  // namespace

Code compile(const Statement& statement, Scope& scope) {
    return Compiler(scope).run(statement);
}

}  // namespace graphcal::slicing
