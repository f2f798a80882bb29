// Checks calls of the built-in functions on single values.

#include <fmt/format.h>

#include "analysis/semantics/check/checker.hpp"
#include "analysis/semantics/check/foreign_names.hpp"
#include "analysis/semantics/check/mismatches.hpp"
#include "analysis/types/prelude_quantity.hpp"
#include "parser/text/count_of.hpp"

namespace graphcal {

bool Checker::has_arity(ExprId id, size_t count) {
    const auto arguments = arguments_of(id);
    if (arguments.size() == count) return true;
    ExprDiagnostic& diagnostic = report(Code::N006, lowered.operand(id, 0),
                                        fmt::format("{} takes {}, not {}", quoted(lowered.operand(id, 0)),
                                                    count_of(count, "argument"), arguments.size()));
    if (lowered[lowered.operand(id, 0)].form == Form::Name) advise_on_arity(*this, diagnostic, id);
    check_quietly(arguments);
    return false;
}

Typed Checker::argument(ExprId id, TypeKind kind, std::string_view wanted) {
    const Typed value = check(id);
    return value.type.is(kind) ? value : mismatch(id, wanted, value.type);
}

Typed Checker::apply(Type type, Builtin function, std::initializer_list<Typed> arguments,
                     std::uint32_t detail) {
    std::vector<InstructionId> codes;
    bool on_reals = type.is(TypeKind::Quantity);
    for (const Typed& each : arguments) {
        if (!each) return {};
        codes.push_back(each.code);
        on_reals = on_reals && each.type.is(TypeKind::Quantity);
    }
    return emitter_.emit(type, on_reals ? Op::Math : Op::Function,
                         instr::Apply{function, emitter_.list(codes), detail});
}

Typed Checker::builtin(ExprId id, const PreludeFunction& function, const Expect& expect) {
    if (const ExprId generics = lowered.operand(id, 1);
        generics != no_expr && function.builtin != Builtin::Epoch && !rules.type_arguments_on_functions) {
        report(Code::N032, generics, fmt::format("`{}` takes no type arguments", function.name.text()));
    }
    switch (function.shape) {
        case Shape::Recurrence:
            return function.builtin == Builtin::Scan ? scan(id, expect) : unfold(id, expect);
        case Shape::Special: return special(id, function);
        case Shape::Quotient: return quotient(id, function);
        case Shape::Aggregate: return aggregate(id, function.builtin);
        case Shape::Matrix: return matrix_function(id, function.builtin);
        case Shape::Complex: return complex_function(id, function.builtin);
        case Shape::Key: return key_function(id, function.builtin);
        case Shape::Calendar:
        case Shape::Rescale:
        case Shape::FromDays:
        case Shape::ToDays: return datetime_function(id, function);
        default: return math(id, function);
    }
}

Typed Checker::math(ExprId id, const PreludeFunction& function) {
    const Shape shape = function.shape;
    const size_t count = shape == Shape::Same3                                                        ? 3
                         : shape == Shape::Same2 || shape == Shape::Plain2 || shape == Shape::Special ? 2
                                                                                                      : 1;
    if (!has_arity(id, count)) return {};
    const bool any_dimension = (shape >= Shape::Same1 && shape <= Shape::Special) ||
                               (shape == Shape::Rounding && rules.rounding_any_dimension);
    Type wanted = any_dimension             ? Type()
                  : shape == Shape::OfAngle ? prelude_quantity("Angle")
                                            : Type::quantity();
    std::array<Typed, 3> values;
    std::vector<Side> quantities;
    for (size_t each = 0; each < count; ++each) {
        values[each] = check(arguments_of(id)[each]);
        if (values[each].type.is(TypeKind::Quantity))
            quantities.push_back({arguments_of(id)[each], values[each].type});
    }
    const Side* model = wanted || quantities.empty() ? nullptr : model_among(quantities, {});
    if (model != nullptr) wanted = model->type;
    for (size_t each = 0; each < count; ++each) {
        const Side side{arguments_of(id)[each], values[each].type};
        if (!side.type || side.type == wanted) continue;
        const std::string text = model != nullptr ? side_text(*this, *model)
                                 : wanted         ? quoted(wanted)
                                                  : "a quantity";
        ExprDiagnostic& diagnostic = report(Code::D001, side.at,
                                            fmt::format("expected {} for `{}`, found {}", text,
                                                        function.name.text(), side_text(*this, side)));
        if (model != nullptr) point_at(*this, diagnostic, *model);
        point_at(*this, diagnostic, side);
        values[each] = {};
    }
    if (!wanted) return {};
    Type result = shape == Shape::ToAngle || function.builtin == Builtin::Atan2 ? prelude_quantity("Angle")
                  : shape == Shape::OfAngle                                     ? Type::quantity()
                                                                                : wanted;
    if (shape == Shape::Root) {
        const auto dimension =
            checked(wanted->dimension.power({1, function.builtin == Builtin::Sqrt ? 2 : 3}), id);
        result = dimension ? Type::quantity(*dimension) : Type();
    }
    if (count == 1) return apply(result, function.builtin, {values[0]});
    return count == 2 ? apply(result, function.builtin, {values[0], values[1]})
                      : apply(result, function.builtin, {values[0], values[1], values[2]});
}

Typed Checker::quotient(ExprId id, const PreludeFunction& function) {
    if (!has_arity(id, 2)) return {};
    const std::string wanted = fmt::format("an `Int` for `{}`", function.name.text());
    const Typed dividend = argument(arguments_of(id)[0], TypeKind::Int, wanted);
    const Typed divisor = argument(arguments_of(id)[1], TypeKind::Int, wanted);
    const Op how = function.builtin == Builtin::DivTrunc   ? Op::DivideInt
                   : function.builtin == Builtin::DivFloor ? Op::DivideFloor
                                                           : Op::DivideCeil;
    return dividend && divisor ? integer_operation(how, dividend, divisor) : Typed{};
}

Typed Checker::special(ExprId id, const PreludeFunction& function) {
    const Builtin which = function.builtin;
    if (which == Builtin::Datetime) return datetime_literal(id);
    if (which == Builtin::Epoch) return epoch_literal(id);
    if (which == Builtin::Min || which == Builtin::Max)
        return arguments_of(id).size() == 1 ? aggregate(id, which) : math(id, function);
    if (!has_arity(id, 1)) return {};

    const ExprId written = arguments_of(id)[0];
    const Typed value = check(written);
    const Type type = value.type;
    const bool number = type.is(TypeKind::Quantity) || type.is(TypeKind::Complex);
    const std::shared_ptr<const AxisData> data = type.is(TypeKind::Key) ? axis_data(type->axis) : nullptr;
    switch (which) {
        case Builtin::Abs:
            return number ? apply(Type::quantity(type->dimension), which, {value})
                          : mismatch(written, "a quantity for `abs`", type);
        case Builtin::Sign:
            return type.is(TypeKind::Quantity) ? apply(Type::quantity(), which, {value})
                                               : mismatch(written, "a quantity for `sign`", type);
        case Builtin::Exp:
            return number && type->dimension.dimensionless()
                       ? apply(type, which, {value})
                       : mismatch(written, "`Dimensionless` for `exp`", type);
        case Builtin::ToFloat:
            return type.is(TypeKind::Int) ? emitter_.to_real(value)
                                          : mismatch(written, "an `Int` for `to_float`", type);
        case Builtin::ToInt:
            if (data && data->kind == AxisData::Kind::Positions)
                return emitter_.binary(Type::integer(), Op::AddInt, value,
                                       emitter_.integer(Type::integer(), 0));
            return type == Type::quantity()
                       ? apply(Type::integer(), which, {value})
                       : mismatch(written, "`Dimensionless` or a position for `to_int`", type);
        default:
            if (!data || data->kind != AxisData::Kind::Coordinates)
                return mismatch(written, "the key of a coordinate axis for `coord`", type);
            if (data->size == 0) emitter_.degrade(Body::Status::Open);
            return emitter_.coordinate(coordinate_type(type->axis), value, data);
    }
}

Typed Checker::complex_function(ExprId id, Builtin function) {
    const bool two = function == Builtin::MakeComplex || function == Builtin::Polar;
    if (!has_arity(id, two ? 2 : 1)) return {};
    const auto arguments = arguments_of(id);
    if (two || function == Builtin::ToComplex) {
        const Typed first = argument(arguments[0], TypeKind::Quantity, "a real quantity");
        const Type result = first ? Type::complex(first.type->dimension) : Type();
        if (!two) return apply(result, function, {first});
        const Typed second =
            function == Builtin::Polar
                ? require(arguments[1], {prelude_quantity("Angle")}, Code::D001, "the phase must be")
                : require(arguments[1], {first.type}, Code::D001, "the real part is");
        return apply(result, function, {first, second});
    }
    const Typed value = argument(arguments[0], TypeKind::Complex, "a complex quantity");
    return apply(function == Builtin::Conj    ? value.type
                 : function == Builtin::Phase ? prelude_quantity("Angle")
                                              : Type::quantity(value.type->dimension),
                 function, {value});
}

}  // namespace graphcal
