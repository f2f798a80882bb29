// Checks the built-in functions on indexed values and on keys.

#include <fmt/format.h>

#include <cmath>

#include "analysis/semantics/check/checker.hpp"
#include "analysis/semantics/text/type_text.hpp"

namespace graphcal {
namespace {

/// The axes of each argument and of the result; equal letters are equal axes.
struct MatrixRule {
    std::string_view first;
    std::string_view second;
    std::string_view result;
};

MatrixRule rule_of(Builtin function) {
    switch (function) {
        case Builtin::Dot: return {"i", "i", ""};
        case Builtin::Cross: return {"i", "i", "i"};
        case Builtin::Outer: return {"i", "j", "ij"};
        case Builtin::Norm: return {"i", "", ""};
        case Builtin::Matmul: return {"ij", "jk", "ik"};
        case Builtin::Transpose: return {"ij", "", "ji"};
        case Builtin::Inverse: return {"ii", "", "ii"};
        case Builtin::Solve: return {"ii", "i", "i"};
        default: return {"ii", "", ""};
    }
}

bool factorises(Builtin function) {
    return function == Builtin::Det || function == Builtin::Inverse || function == Builtin::Solve;
}

// `axes` has the axis of each letter in the function's rule.
double operation_count(Builtin function, std::span<const Axis> axes) {
    if (factorises(function)) return std::pow(axis_data(axes[0])->size, 3);
    double count = 1;
    for (const Axis axis : axes) count *= axis ? axis_data(axis)->size : 1;
    return count;
}

}  // namespace

Typed Checker::aggregate(ExprId id, Builtin function) {
    const ExprId name = lowered.operand(id, 0);
    const bool either_arity = function == Builtin::Min || function == Builtin::Max;
    if (rules.unchecked_aggregates && arguments_of(id).size() != 1) {
        report(Code::N004, name, fmt::format("{} takes one indexed value", quoted(name)));
        check_quietly(arguments_of(id));
        return {};
    }
    if (!has_arity(id, 1)) return {};
    const ExprId written = arguments_of(id)[0];
    const Typed source = check(written);
    if (!source) return {};
    if (!source.type.is(TypeKind::Indexed)) {
        report(!rules.unchecked_aggregates ? Code::D001
               : either_arity              ? Code::N006
                                           : Code::N004,
               written,
               fmt::format("{} needs {}an indexed value, not {}", quoted(name),
                           either_arity ? "two values or " : "", quoted(source.type)));
        return {};
    }
    const Type element = source.type->element;
    const std::uint32_t size = axis_data(source.type->axis)->size;
    emitter_.charge(size);
    if (element.is(TypeKind::Indexed) && !rules.unchecked_aggregates) {
        report(Code::D021, written,
               fmt::format("{} runs along one axis; nest a `for` for each of the others", quoted(name)));
        return {};
    }
    if (function == Builtin::Count) {
        const Typed count = apply(Type::integer(), function, {source});
        return rules.real_count ? emitter_.to_real(count) : count;
    }
    if (!element.is(TypeKind::Quantity)) {
        if (!rules.unchecked_aggregates)
            return mismatch(written, fmt::format("quantities for {}", quoted(name)), element);
        return emitter_.fail(element, fmt::format("{} needs quantities along one axis, not {}", quoted(name),
                                                  quoted(source.type)));
    }
    if (function == Builtin::Argmin || function == Builtin::Argmax)
        return apply(Type::key(source.type->axis), function, {source});
    if (function != Builtin::Product) return apply(element, function, {source});
    if (size == 0 && !element->dimension.dimensionless()) {
        report(Code::D027, written,
               "the dimension of this product depends on the length of an axis that is not bound yet");
        return {};
    }
    const std::optional<Dimension> dimension =
        checked(element->dimension.power({static_cast<std::int32_t>(size), 1}), id);
    return dimension ? apply(Type::quantity(*dimension), function, {source}) : Typed{};
}

Typed Checker::matrix_function(ExprId id, Builtin function) {
    const MatrixRule rule = rule_of(function);
    if (!has_arity(id, rule.second.empty() ? 1 : 2)) return {};
    const std::string name = quoted(lowered.operand(id, 0));
    std::array<Axis, 3> axes;
    std::array<Typed, 2> values;
    bool sound = true;
    for (size_t each = 0; each < arguments_of(id).size(); ++each) {
        const ExprId written = arguments_of(id)[each];
        const std::string_view letters = each == 0 ? rule.first : rule.second;
        values[each] = check(written);
        const std::vector<Axis> given = values[each].type.axes();
        if (given.size() != letters.size() || !values[each].type.scalar().is(TypeKind::Quantity)) {
            mismatch(written,
                     fmt::format("quantities along {} for {}", letters.size() == 1 ? "one axis" : "two axes",
                                 name),
                     values[each].type);
            sound = false;
        }
        for (size_t along = 0; sound && along < given.size(); ++along) {
            Axis& known = axes[letters[along] - 'i'];
            sound = !known || known == given[along];
            if (!sound)
                report(Code::D022, written,
                       fmt::format("{} needs the axis `{}` here, not `{}`", name, axis_text(known, module),
                                   axis_text(given[along], module)));
            known = given[along];
        }
    }
    if (!sound) return {};

    const std::uint32_t size = axis_data(axes[0])->size;
    const double work = operation_count(function, axes);
    emitter_.charge(work);
    const Dimension first = values[0].type.scalar()->dimension;
    if ((function == Builtin::Cross && size != 3) || (function == Builtin::Det && size == 0)) {
        report(Code::D022, arguments_of(id)[0],
               function == Builtin::Cross ? "`cross` needs an axis of three entries"
                                          : "`det` needs an axis whose length is known");
        return {};
    }
    const Dimension second = values[1].type.scalar()->dimension;
    const std::optional<Dimension> dimension =
        checked(function == Builtin::Det ? first.power({static_cast<std::int32_t>(size), 1})
                                         : second.times(first, {factorises(function) ? -1 : 1, 1}),
                id);
    if (!dimension) return {};
    Type result = Type::quantity(*dimension);
    for (auto letter = rule.result.rbegin(); letter != rule.result.rend(); ++letter)
        result = Type::indexed(axes[*letter - 'i'], result);
    const auto spent = static_cast<std::uint32_t>(std::min<double>(work, UINT32_MAX));
    return values[1] ? apply(result, function, {values[0], values[1]}, spent)
                     : apply(result, function, {values[0]}, spent);
}

Typed Checker::key_function(ExprId id, Builtin function) {
    if (!has_arity(id, 2)) return {};
    const auto arguments = arguments_of(id);
    const AxisRef along = axis(arguments[0]);
    const bool by_position = function == Builtin::Key || function == Builtin::FinKey;
    if (!along ||
        along.data->kind != (by_position ? AxisData::Kind::Positions : AxisData::Kind::Coordinates)) {
        const Code code = function == Builtin::Key ? Code::I011 : by_position ? Code::I015 : Code::I016;
        if (along)
            report(code, arguments[0],
                   fmt::format("{} needs {}", quoted(lowered.operand(id, 0)),
                               by_position ? "a `Fin` axis" : "an axis of coordinates"));
        check(arguments[1]);
        return {};
    }
    const Type result = Type::key(along.axis);
    const std::uint32_t size = along.data->size;
    if (size == 0) emitter_.degrade(Body::Status::Open);
    const Typed where = require(arguments[1], {by_position ? Type::integer() : coordinate_type(along.axis)},
                                Code::D001, "this axis is searched by");
    if (function != Builtin::Key)
        return apply(result, function, {where}, place_in(emitter_.program.axes, along.data));
    const std::optional<std::int64_t> position = emitter_.constant_integer(where);
    if (!where) return {};
    if (!position) {
        report(Code::I012, arguments[1], "`key` needs a constant position; use `fin_key` for a computed one");
    } else if (*position < 0) {
        report(Code::I013, arguments[1], "positions start at 0");
    } else if (size > 0 && *position >= size) {
        report(lowered.head.kind == DeclKind::Type && !env.empty() ? Code::I025 : Code::I014, arguments[1],
               fmt::format("the last position is {}", size - 1));
    } else {
        return emitter_.integer(result, *position);
    }
    return {};
}

}  // namespace graphcal
