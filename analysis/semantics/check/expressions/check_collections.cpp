// Checks loops, subscripts and recurrences.

#include <fmt/format.h>

#include "analysis/semantics/check/checker.hpp"
#include "analysis/semantics/resolve/suggestions.hpp"
#include "analysis/semantics/text/type_text.hpp"

namespace graphcal {

Typed Checker::loop(ExprId id, const Expect& expect) {
    const Scope scope(*this);
    const auto binders = lowered.operands(id).first(lowered.operands(id).size() - 1);
    std::vector<LocalId> slots;
    std::vector<AxisRef> axes;
    Type element = expect.type;
    double count = 1;
    for (const ExprId binder : binders) {
        const AxisRef& along = axes.emplace_back(axis(lowered.operand(binder, 1)));
        const bool steps = expect.outermost && axes.size() == 1;
        if (steps) emitter_.stepped = along.axis;
        bind(lowered.operand(binder, 0), {.type = along ? Type::key(along.axis) : Type(),
                                          .slot = slots.emplace_back(emitter_.new_locals(1)),
                                          .lag = steps ? Lag::Same : Lag::Whole,
                                          .loops = true});
        if (const Local* repeated = find_local(lowered.operand(binder, 2)))
            read_local(*repeated, lowered.operand(binder, 2));
        if (along && along.data->size == 0) emitter_.degrade(Body::Status::Open);
        if (along) count *= std::max(along.data->size, 1U);
        element = element->element;
    }
    Typed result;
    {
        const Emitter::Loop repeated(emitter_,
                                     static_cast<std::uint32_t>(std::min<double>(count, most_elements)));
        result = check(lowered.operands(id).back(), expect.inner(element));
    }
    for (const Axis inner : result.type.axes()) count *= std::max(axis_data(inner)->size, 1U);
    if (count > most_elements) {
        report(Code::D035, binders.back(),
               fmt::format("this has {} elements, and a value can have at most {}", count, most_elements));
        return {};
    }
    for (std::uint32_t each = axes.size(); each-- > 0;) {
        if (!axes[each]) return {};
        result = emitter_.emit(
            Type::indexed(axes[each].axis, result.type),
            instr::For{.key = slots[each], .count = axes[each].data->size, .body = result.code});
    }
    if (expect.outermost) emitter_.program.loop = result.code;
    return result;
}

Typed Checker::subscript(ExprId id) {
    const ExprId source = lowered.operand(id, 0);
    const auto subscripts = lowered.operands(id).subspan(1);
    const Local* first = find_local(subscripts[0]);
    const Typed base = lowered[source].form == Form::Reference
                           ? reference(source, first != nullptr ? first->lag : Lag::Whole)
                           : check(source);
    if (options_.types != nullptr) (*options_.types)[source] = base.type;

    Type type = base.type;
    std::vector<InstructionId> codes;
    for (const ExprId each : subscripts) {
        if (type && !type.is(TypeKind::Indexed)) {
            report(Code::I017, each,
                   type == base.type
                       ? fmt::format("{} is not indexed, so it takes no subscript", quoted(type))
                       : fmt::format("this is one subscript too many for {}", quoted(base.type)));
            type = {};
        }
        if (!type) {
            // After a wrong subscript the axes may be out of step, so the others are not held against them.
            check(each);
            continue;
        }
        const std::optional<InstructionId> code = subscript_on(each, type->axis);
        codes.push_back(code.value_or(InstructionId()));
        type = code ? type->element : Type();
    }
    if (type.is(TypeKind::Indexed)) emitter_.charge(axis_data(type->axis)->size);
    return emitter_.emit(type, instr::Subscript{base.code, emitter_.list(codes)});
}

// Reports a label without its index, or a misspelt variable. Returns false if the name may be something else.
bool Checker::report_bare_subscript(ExprId name, Axis along, const AxisData& data) {
    if (data.positions.contains(lowered[name].name()) &&
        lookup(module, env, Space::Value, lowered[name].name()).missing()) {
        mention(name, {.kind = SymbolKind::Label, .decl = along.decl, .name = lowered[name].name()});
        const std::string right = label_text(along, lowered[name].name(), module);
        report(Code::S008, name, fmt::format("a label is written with its index: `{}`", right))
            .fixes.push_back({fmt::format("Write `{}`", right), name, right});
        return true;
    }
    const auto is_unknown = [&](Space space) {
        return lookup(module, env, space, lowered[name].name()).missing();
    };
    const std::vector<Name> near = nearest_labels(lowered[name].name(), along, axis_data(along), module);
    if (is_unknown(Space::Value) &&
        (!rules.catch_all_name_codes || (!near.empty() && is_unknown(Space::Constructor)))) {
        ExprDiagnostic& diagnostic =
            report(Code::S008, name, fmt::format("unknown variable {}", quoted(name)));
        std::vector<Name> variables;
        for (const Local& each : locals_) {
            if (each.type == Type::key(along)) variables.push_back(each.name);
        }
        // However it is spelt, a loop along this axis is what was meant.
        for (const Name variable : variables) propose(diagnostic, name, variable.str());
        for (const Name label : near) propose(diagnostic, name, label_text(along, label, module));
        return true;
    }
    return false;
}

std::optional<InstructionId> Checker::subscript_on(ExprId id, Axis along) {
    const std::shared_ptr<const AxisData> data = axis_data(along);
    const ExprId inner = without_parentheses(id);
    const Local* local = find_local(inner);
    if (lowered[inner].form == Form::Name && local == nullptr && report_bare_subscript(inner, along, *data))
        return std::nullopt;
    if (lowered[inner].form == Form::String && data->positions.contains(lowered[inner].name())) {
        const std::string right = label_text(along, lowered[inner].name(), module);
        report(Code::D001, inner,
               fmt::format("a label is written with its index, and without quotes: `{}`", right))
            .fixes.push_back({fmt::format("Write `{}`", right), inner, right});
        return std::nullopt;
    }
    const Typed key = local != nullptr ? read_local(*local, inner) : check(id);
    if (!key) return std::nullopt;
    if (key.type.is(TypeKind::Int) && (local == nullptr || rules.any_int_subscripts)) {
        return check_position(id, key, along, *data) ? std::optional(key.code) : std::nullopt;
    }
    const std::string wanted = axis_text(along, module);
    if (!key.type.is(TypeKind::Key)) {
        const Code not_a_key = along.size != nullptr || rules.catch_all_name_codes ? Code::I022 : Code::I020;
        const Code code = local == nullptr                  ? not_a_key
                          : key.type.is(TypeKind::Quantity) ? Code::I018
                          : key.type.is(TypeKind::Int)      ? Code::I021
                                                            : Code::I019;
        report(code, id, fmt::format("expected a subscript along `{}`, found {}", wanted, quoted(key.type)));
        return std::nullopt;
    }
    const Axis given = key.type->axis;
    const bool positions =
        given.size != nullptr && along.size != nullptr && given.size->constant() && along.size->constant();
    if (given == along || (positions && given.size->constant() <= along.size->constant())) {
        const bool written_in_place =
            local != nullptr || lowered[inner].form == Form::Path || lowered[inner].form == Form::Label;
        if (written_in_place || !rules.no_computed_label_subscripts) return key.code;
        report(Code::I022, id,
               "in this edition, a subscript is a label or a loop's variable, not a computed label");
    } else if (positions) {
        report(Code::I005, id,
               fmt::format("this goes up to {}, but the last position is {}", *given.size->constant() - 1,
                           data->size - 1));
    } else {
        report(
            Code::I005, id,
            fmt::format("this belongs to `{}`, but the axis here is `{}`", axis_text(given, module), wanted));
    }
    return std::nullopt;
}

bool Checker::check_position(ExprId id, const Typed& position, Axis along, const AxisData& data) {
    const std::optional<std::int64_t> known = emitter_.constant_integer(position);
    if (data.kind != AxisData::Kind::Positions) {
        report(Code::I020, id, fmt::format("`{}` is not subscripted by numbers", axis_text(along, module)));
    } else if (!known && !rules.any_int_subscripts) {
        report(Code::I021, id,
               fmt::format("a computed `Int` needs `fin_key({}, ...)` to be a subscript",
                           axis_text(along, module)));
    } else if (known < 0 && known) {
        report(Code::I023, id, "positions start at 0");
    } else if (data.size > 0 && known && *known >= data.size) {
        report(Code::I024, id, fmt::format("the last position is {}", data.size - 1));
    } else if (data.size > 0 && position.limit > data.size) {
        report(Code::I005, id,
               fmt::format("this goes up to {}, but the last position is {}", position.limit - 1,
                           data.size - 1));
    } else {
        return true;
    }
    return false;
}

Typed Checker::scan(ExprId id, const Expect& expect) {
    const auto arguments = arguments_of(id);
    if (arguments.size() != 3 || lowered.operands(arguments[2]).size() != 3 ||
        lowered[arguments[2]].form != Form::Lambda)
        return {};
    const auto lambda = lowered.operands(arguments[2]);
    Typed source = check(arguments[0], {.keeps_display_unit = expect.keeps_display_unit});
    Typed initial = check(arguments[1], expect.inner(expect.type->element));
    if (source && !source.type.is(TypeKind::Indexed)) {
        report(Code::I035, arguments[0],
               fmt::format("`scan` needs an indexed value, not {}", quoted(source.type)));
        source = {};
    } else if (source.type->element.is(TypeKind::Indexed) && !rules.unchecked_aggregates) {
        report(Code::D026, arguments[0], "`scan` runs along one axis; pick the others with `for`");
        source = {};
    } else if (source && initial && rules.scan_keeps_its_type && initial.type != source.type->element) {
        initial = mismatch(arguments[1], fmt::format("{}, like the elements", quoted(source.type->element)),
                           initial.type);
    }
    const Scope scope(*this);
    const LocalId total = emitter_.new_locals(1);
    const LocalId item = emitter_.new_locals(1);
    bind(lambda[0], {.type = initial.type, .slot = total});
    bind(lambda[1], {.type = source.type->element, .slot = item});
    const Emitter::Loop repeated(emitter_, source ? axis_data(source.type->axis)->size : 1);
    const Typed step = require(lambda[2], expect.inner(initial.type), Code::D001, "the initial value is");
    return emitter_.emit(
        Type::indexed(source.type->axis, step.type),
        instr::Scan{
            .source = source.code, .initial = initial.code, .total = total, .item = item, .body = step.code});
}

Typed Checker::unfold(ExprId id, const Expect& expect) {
    const auto arguments = arguments_of(id);
    if (arguments.size() < 2 || lowered[arguments.back()].form != Form::Lambda ||
        lowered.operands(arguments.back()).size() != arguments.size() + 1)
        return {};
    const auto lambda = lowered.operands(arguments.back());
    const bool named_axis = arguments.size() == 3;
    AxisRef along = named_axis
                        ? axis(arguments[0])
                        : AxisRef{expect.type->axis, nullptr,
                                  expect.type.is(TypeKind::Indexed) ? axis_data(expect.type->axis) : nullptr};
    const bool unknown = !along && (named_axis || !decl.signature(env).type);
    if (!unknown && (!along || along.data->kind != AxisData::Kind::Coordinates)) {
        report(Code::I036, named_axis ? arguments[0] : lowered.operand(id, 0),
               named_axis ? "`unfold` steps along an axis of coordinates"
                          : "`unfold` must give a value that is declared over a range index");
        along = {};
    }
    if (along && along.data->size == 0) emitter_.degrade(Body::Status::Open);
    const Typed initial = check(arguments[arguments.size() - 2], expect.inner(expect.type->element));

    const Scope scope(*this);
    const instr::Unfold::Locals slots{emitter_.new_locals(instr::Unfold::Locals::count)};
    const Type key = Type::key(along ? along.axis : Axis{});
    const bool steps = expect.outermost && named_axis;
    if (named_axis) bind(lambda[0], {.type = initial.type, .slot = slots.previous_value()});
    bind(lambda[lambda.size() - 3], {.type = key,
                                     .slot = slots.previous_key(),
                                     .lag = steps ? Lag::Previous : Lag::Whole,
                                     .loops = true});
    bind(lambda[lambda.size() - 2],
         {.type = key, .slot = slots.key(), .lag = steps ? Lag::Same : Lag::Whole, .loops = true});
    const std::optional<LocalId> outer_entries = own_entries_;
    if (!named_axis && (!along || expect.type == decl.signature(env).type))
        own_entries_ = slots.entries_so_far();
    const Emitter::Loop repeated(emitter_, along ? along.data->size : 1);
    const Typed step = require(lambda.back(), expect.inner(initial.type), Code::D001, "the initial value is");
    own_entries_ = outer_entries;
    if (!along) return {};

    const Typed result = emitter_.emit(
        Type::indexed(along.axis, step.type),
        instr::Unfold{
            .initial = initial.code, .locals = slots, .count = along.data->size, .body = step.code});
    if (steps) {
        emitter_.stepped = along.axis;
        emitter_.program.loop = result.code;
    }
    return result;
}

}  // namespace graphcal
