// Checks constructors, fields and `match`.

#include <fmt/format.h>

#include "analysis/semantics/check/checker.hpp"
#include "analysis/semantics/resolve/suggestions.hpp"
#include "analysis/semantics/text/type_text.hpp"

namespace graphcal {
namespace {

std::optional<size_t> field_position(const Variant& variant, Name name) {
    const std::vector<Name>& names = variant.constructor->fields;
    const auto found = std::find(names.begin(), names.end(), name);
    return found != names.end() ? std::optional<size_t>(found - names.begin()) : std::nullopt;
}

Symbol field_symbol(Decl* type, const Variant& variant, Name name) {
    return {.kind = SymbolKind::Field, .decl = type, .name = name, .owner = variant.constructor->name};
}

void report_empty_parentheses(Resolver& resolver, ExprId name, ExprId whole) {
    std::string bare = resolver.lowered.path_text(name);
    if (const size_t dot = bare.rfind('.'); dot != std::string::npos && !resolver.rules.dotted_members)
        bare.replace(dot, 1, "::");
    resolver
        .report(Code::S010, whole,
                fmt::format("{} has no fields, and is written without parentheses", resolver.quoted(name)))
        .fixes.push_back({"Remove the parentheses", whole, bare});
}

template <typename NameAt>
std::string missing_names(const std::vector<std::uint32_t>& codes, NameAt name_at) {
    std::string text;
    for (size_t each = 0; each < codes.size(); ++each) {
        if (codes[each] == Program::absent)
            text += fmt::format("{}`{}`", text.empty() ? "" : ", ", name_at(each).text());
    }
    return text;
}

// Compiles a field's bounds where they are written, into the program of whoever constructs it.
Typed guard_field(const Type record, const Variant& variant, Name field, Emitter& emitter,
                  const Typed& value) {
    SideOutputs unused;
    Checker owner(*record->decl, record->env, unused, emitter);
    const LoweredDecl& lowered = owner.lowered;
    for (const ExprId constructor : lowered.operands(lowered.value)) {
        for (const ExprId each : lowered.operands(lowered.operand(constructor, 1))) {
            const ExprId bounds = owner.bounds_of(lowered.operand(each, 1));
            if (lowered.name_of(constructor) != variant.constructor->name || lowered.name_of(each) != field ||
                bounds == no_expr)
                continue;
            return owner.guard(
                value, bounds,
                fmt::format("the field `{}` of `{}`", field.text(), variant.constructor->name.text()));
        }
    }
    return value;
}

}  // namespace

Typed Checker::fields(Typed record, std::span<const ExprId> names) {
    for (const ExprId at : names) {
        const Name name = lowered.name_of(at);
        const Signature* signature =
            record.type.is(TypeKind::Record) ? &record.type->decl->signature(record.type->env) : nullptr;
        if (!record || !name || (signature != nullptr && !signature->valid)) return {};
        if (signature == nullptr || signature->variants.size() != 1 ||
            signature->variants[0].constructor->name != record.type->name) {
            report(Code::S007, at,
                   fmt::format("{} has no fields to read{}", quoted(record.type),
                               signature != nullptr
                                   ? "; only a type with one constructor of its own name does, so use `match`"
                                   : ""));
            return {};
        }
        const Variant& variant = signature->variants[0];
        const std::optional<size_t> position = field_position(variant, name);
        if (!position) {
            suggest(
                report(Code::S003, at, fmt::format("{} has no field {}", quoted(record.type), quoted(at))),
                at, variant.constructor->fields);
            return {};
        }
        mention(at, field_symbol(record.type->decl, variant, name), variant.fields[*position]);
        record = emitter_.emit(variant.fields[*position], Op::Field, record.code,
                               place_in(emitter_.program.names, name));
    }
    return record;
}

Typed Checker::construct(const Entity& entity, ExprId name, ExprId call, const Expect& expect) {
    const auto arguments = call != no_expr ? arguments_of(call) : std::span<const ExprId>();
    const auto generics = lowered.operands(lowered.operand(call, 1));
    check_rebindable(entity.decl, name);
    Entity owner = entity;
    owner.name = entity.decl->head().name;
    const Type replacement =
        entity.env.find(entity.decl) != nullptr ? entity.env.find(entity.decl)->type : Type();
    if (replacement) owner.env = {};

    const auto& parameters = entity.decl->signature().generics;
    const bool lacks_generics = generics.empty() && !parameters.empty() && !parameters.front().has_default;
    Type type;
    if (lacks_generics && call == no_expr && rules.inferred_type_arguments &&
        expect.type->decl == entity.decl) {
        type = expect.type;
    } else if (lacks_generics && call == no_expr) {
        report(
            Code::S025, name,
            fmt::format("{} belongs to a generic type, and nothing here gives its arguments", quoted(name)));
    } else {
        type = record_type(owner, generics, name);
    }
    const Variant* variant = type ? entity.decl->signature(type->env).variant(entity.name) : nullptr;
    if (variant == nullptr || (!arguments.empty() && lowered[arguments[0]].form != Form::Named)) {
        if (variant != nullptr)
            report(Code::N031, arguments[0],
                   fmt::format("the fields of {} are given by name, as in `field: value`", quoted(name)));
        for (const ExprId each : arguments) check(each, {.shown = true});
        return {};
    }
    if (call != no_expr && arguments.empty() && variant->fields.empty())
        report_empty_parentheses(*this, name, call);

    std::vector<std::uint32_t> codes(variant->fields.size(), Program::absent);
    bool all_known = true;
    for (const ExprId each : arguments) {
        const ExprId at = lowered.operand(each, 0);
        const Name field = lowered.name_of(at);
        const std::optional<size_t> position = field_position(*variant, field);
        if (!position) {
            if (field)
                suggest(report(Code::S005, at, fmt::format("{} has no field {}", quoted(name), quoted(at))),
                        at, variant->constructor->fields);
            all_known = false;
            check(each, {.shown = true});
            continue;
        }
        mention(at, field_symbol(entity.decl, *variant, field), variant->fields[*position]);
        if (codes[*position] != Program::absent)
            report(Code::S022, at, fmt::format("{} is given twice", quoted(at)));
        Typed value = require(lowered.operand(each, 1), {variant->fields[*position], expect.shown},
                              Code::S006, fmt::format("the field {} is", quoted(at)));
        if (value && variant->bounded) {
            value = guard_field(type, *variant, field, emitter_, value);
            if (!value && !failed()) bounds_fit_arguments(*this, type, name);
        }
        if (!value) emitter_.degrade(Body::Status::Broken);
        codes[*position] = value.code;
    }
    const std::string missing =
        missing_names(codes, [&](size_t each) { return variant->constructor->fields[each]; });
    if (!missing.empty() && all_known) {
        const bool qualified_and_bare =
            call == no_expr && lowered[name].form == Form::Path && !rules.catch_all_name_codes;
        report(qualified_and_bare ? Code::S024 : Code::S004, name,
               fmt::format("{} lacks {}", quoted(name), missing));
    }
    if (!missing.empty() || !all_known) return {};
    return emitter_.emit_list(replacement ? replacement : type, Op::Construct, codes,
                              place_in(emitter_.program.constructors, variant->constructor));
}

std::optional<std::uint32_t> Checker::label_pattern(ExprId arm, Type scrutinee, const AxisData& data) {
    const ExprId pattern = lowered.operand(arm, 0);
    AxisRef index;
    if (lowered[pattern].form == Form::Label) {
        index = axis(lowered.operand(pattern, 0));
    } else if (const Qualified path = qualify(pattern); path.rest.size() == 2) {
        if (!rules.dotted_labels)
            report(Code::N030, pattern, "a label follows its index after `#`, not `::`");
        Entity entity = peek(path, Space::Index);
        accept(path, entity, Space::Index);
        if (entity.missing())
            suggest(report(Code::I001, path.rest[0], fmt::format("unknown index {}", quoted(path.rest[0]))),
                    path, Space::Index);
        if (entity.found()) index = axis_of(entity);
    } else if (lowered.name_of(pattern)) {
        ExprDiagnostic& diagnostic =
            report(Code::S013, pattern, fmt::format("expected a label of `{}`", scrutinee->axis.name.text()));
        const Name written = lowered.name_of(pattern);
        for (const Name label :
             data.positions.contains(written) ? std::vector{written} : nearest_names(written, data.labels))
            propose(diagnostic, pattern, label_text(scrutinee->axis, label, module));
    }
    if (!index) return std::nullopt;
    const std::optional<std::uint32_t> position =
        label_position(index, lowered.operands(pattern).back(), Code::I002);
    if (scrutinee && index.axis != scrutinee->axis) {
        report(Code::I005, pattern, fmt::format("expected a label of `{}`", scrutinee->axis.name.text()));
        return std::nullopt;
    }
    if (!lowered.operands(lowered.operand(arm, 1)).empty())
        report(Code::S003, lowered.operand(arm, 1), "a label has no fields");
    return position;
}

// Declares the pattern's variables, and adds to `bindings` the instructions that fill them, in order.
std::optional<std::uint32_t> Checker::constructor_pattern(ExprId arm, const Typed& scrutinee,
                                                          const Signature* record, std::uint32_t slot,
                                                          std::vector<std::uint32_t>& bindings) {
    const ExprId pattern = lowered.operand(arm, 0);
    const bool is_label = lowered[pattern].form == Form::Label;
    const Entity entity = is_label ? Entity{} : resolve(pattern, Space::Constructor);
    const Variant* variant =
        record != nullptr && entity.decl == scrutinee.type->decl ? record->variant(entity.name) : nullptr;
    if (is_label && record != nullptr) {
        report(Code::S016, pattern,
               fmt::format("expected a constructor of {}, not a label", quoted(scrutinee.type)));
    } else if (entity.missing() && !is_label) {
        suggest(report(Code::N030, pattern, fmt::format("unknown constructor {}", quoted(pattern))), pattern,
                Space::Constructor);
    } else if (entity.found() && record != nullptr && variant == nullptr) {
        report(rules.catch_all_name_codes ? Code::S003 : Code::S016, pattern,
               fmt::format("{} is no constructor of {}", quoted(pattern), quoted(scrutinee.type)));
    }
    if (entity.found()) check_rebindable(entity.decl, pattern);

    std::vector<std::uint32_t> seen(variant != nullptr ? variant->fields.size() : 0, Program::absent);
    bool all_known = true;
    for (const ExprId each : lowered.operands(lowered.operand(arm, 1))) {
        const ExprId at = lowered.operand(each, 0);
        const std::optional<size_t> position =
            variant != nullptr ? field_position(*variant, lowered.name_of(at)) : std::nullopt;
        const Type type = position ? variant->fields[*position] : Type();
        if (position) {
            mention(at, field_symbol(entity.decl, *variant, lowered.name_of(at)), type);
            if (std::exchange(seen[*position], 0) == 0 && !rules.repeated_fields)
                report(Code::S018, at, fmt::format("{} is named twice", quoted(at)));
        } else if (variant != nullptr) {
            suggest(report(Code::S003, at, fmt::format("{} has no field {}", quoted(pattern), quoted(at))),
                    at, variant->constructor->fields);
            all_known = false;
        }
        if (lowered.operand(each, 1) == no_expr) continue;
        const Typed whole = emitter_.emit(scrutinee.type, Op::Local, slot);
        bindings.push_back(
            emitter_.emit(type, Op::Field, whole.code, place_in(emitter_.program.names, lowered.name_of(at)))
                .code);
        bind(lowered.operand(each, 1), {.type = type, .slot = emitter_.new_locals(1)});
    }
    if (variant == nullptr) return std::nullopt;
    if (const ExprId list = lowered.operand(arm, 1); list != no_expr && lowered.operands(list).empty() &&
                                                     variant->fields.empty() &&
                                                     !rules.empty_parentheses_in_patterns)
        report_empty_parentheses(*this, pattern, list);
    const std::string missing =
        missing_names(seen, [&](size_t each) { return variant->constructor->fields[each]; });
    if (!missing.empty() && all_known && !rules.patterns_can_omit_fields) {
        report(Code::S009, pattern,
               fmt::format("this pattern lacks {}; write `field: _` to ignore one", missing));
    }
    return variant - record->variants.data();
}

Typed Checker::match(ExprId id, const Expect& expect) {
    const ExprId subject = lowered.operand(id, 0);
    const Typed scrutinee = check(subject);
    std::shared_ptr<const AxisData> data =
        scrutinee.type.is(TypeKind::Key) ? axis_data(scrutinee.type->axis) : nullptr;
    const Signature* record =
        scrutinee.type.is(TypeKind::Record) ? &scrutinee.type->decl->signature(scrutinee.type->env) : nullptr;
    if (data &&
        (data->kind != AxisData::Kind::Labels || (data->size == 0 && !rules.labels_of_required_indexes))) {
        const Code code = data->kind == AxisData::Kind::Positions     ? Code::S011
                          : data->kind == AxisData::Kind::Coordinates ? Code::S012
                                                                      : Code::S021;
        report(code, subject, "`match` needs an index whose labels are known");
        data = nullptr;
    } else if (scrutinee && !data && record == nullptr) {
        report(Code::S020, subject,
               fmt::format("`match` needs a union or a label, not {}; use `if` for conditions",
                           quoted(scrutinee.type)));
    }
    if (record != nullptr && !record->valid) record = nullptr;

    const std::uint32_t slot = emitter_.new_locals(1);
    std::vector<std::uint32_t> codes(data                ? data->size
                                     : record != nullptr ? record->variants.size()
                                                         : 0,
                                     Program::absent);
    std::vector<Branch> branches;
    bool all_known = data || record != nullptr;
    for (const ExprId arm : lowered.operands(id).subspan(1)) {
        const Scope scope(*this);
        const size_t first_local = locals_.size();
        std::vector<std::uint32_t> bindings;
        std::optional<Silence> silence;
        if (!data && record == nullptr) silence.emplace(*this);
        const bool of_label = data || (record == nullptr && lowered.operand(arm, 1) == no_expr &&
                                       lowered[lowered.operand(arm, 0)].form != Form::Name);
        const std::optional<std::uint32_t> position =
            of_label ? label_pattern(arm, data ? scrutinee.type : Type(), data ? *data : AxisData{})
                     : constructor_pattern(arm, scrutinee, record, slot, bindings);
        silence.reset();
        Typed value = check(lowered.operand(arm, 2), expect.inner(expect.type));
        for (size_t each = bindings.size(); each-- > 0;) {
            value = emitter_.emit_list(value.type, Op::Sequence, std::array{bindings[each], value.code},
                                       locals_[first_local + each].slot);
        }
        branches.push_back({lowered.operand(arm, 2), value});
        if (!position || *position >= codes.size()) {
            all_known = all_known && data && data->size == 0;
        } else if (std::exchange(codes[*position], value.code) != Program::absent) {
            report(data ? Code::S014 : Code::S017, lowered.operand(arm, 0),
                   fmt::format("{} is matched twice", quoted(lowered.operand(arm, 0))));
            all_known = false;
        }
    }
    const Type type = common_type(branches, expect.type, "arms");
    if (!all_known) return {};
    const std::string missing = missing_names(codes, [&](size_t each) {
        return data ? data->labels[each] : record->variants[each].constructor->name;
    });
    if (!missing.empty()) {
        report(data ? Code::S015 : Code::S019, subject,
               fmt::format("this `match` has no arm for {}", missing));
        return {};
    }
    if (data) return emitter_.emit(type, Op::MatchKey, scrutinee.code, emitter_.list(codes), codes.size());
    std::vector<std::uint32_t> pairs;
    for (size_t each = 0; each < codes.size(); ++each) {
        pairs.insert(
            pairs.end(),
            {place_in(emitter_.program.constructors, record->variants[each].constructor), codes[each]});
    }
    return emitter_.emit(type, Op::MatchRecord, scrutinee.code, emitter_.list(pairs), pairs.size(), slot);
}

}  // namespace graphcal
