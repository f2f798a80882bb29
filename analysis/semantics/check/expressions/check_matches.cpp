// Checks `match` and its patterns.

#include <fmt/format.h>

#include "analysis/semantics/check/checker.hpp"
#include "analysis/semantics/check/expressions/records.hpp"
#include "analysis/semantics/resolve/suggestions.hpp"
#include "analysis/semantics/text/type_text.hpp"

namespace graphcal {

/// The value that a `match` looks at. If it cannot be matched, neither `index` nor `record` is set.
struct Checker::Scrutinee {
    Typed value;
    std::shared_ptr<const AxisData> index;
    const Signature* record = nullptr;
    /// Where a record is kept while an arm reads its fields.
    LocalId slot;
};

struct Checker::Arm {
    /// Of the label or constructor that it matches, if that is known.
    std::optional<std::uint32_t> position;
    Typed value;
};

Checker::Scrutinee Checker::scrutinee_of(ExprId id) {
    const Typed scrutinee = check(id);
    std::shared_ptr<const AxisData> data =
        scrutinee.type.is(TypeKind::Key) ? axis_data(scrutinee.type->axis) : nullptr;
    const Signature* record =
        scrutinee.type.is(TypeKind::Record) ? &scrutinee.type->decl->signature(scrutinee.type->env) : nullptr;
    if (data &&
        (data->kind != AxisData::Kind::Labels || (data->size == 0 && !rules.labels_of_required_indexes))) {
        const Code code = data->kind == AxisData::Kind::Positions     ? Code::S011
                          : data->kind == AxisData::Kind::Coordinates ? Code::S012
                                                                      : Code::S021;
        report(code, id, "`match` needs an index whose labels are known");
        data = nullptr;
    } else if (scrutinee && !data && record == nullptr) {
        report(Code::S020, id,
               fmt::format("`match` needs a union or a label, not {}; use `if` for conditions",
                           quoted(scrutinee.type)));
    }
    if (record != nullptr && !record->valid) record = nullptr;
    return {scrutinee, std::move(data), record, emitter_.new_locals(1)};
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
             data.positions.contains(written)
                 ? std::vector{written}
                 : nearest_labels(written, scrutinee->axis, axis_data(scrutinee->axis), module))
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

// Null unless the pattern names a constructor of the type that is matched.
const Variant* Checker::variant_matched(ExprId pattern, const Scrutinee& scrutinee) {
    const Signature* record = scrutinee.record;
    const bool is_label = lowered[pattern].form == Form::Label;
    const Entity entity = is_label ? Entity{} : resolve(pattern, Space::Constructor);
    const Variant* variant = record != nullptr && entity.decl == scrutinee.value.type->decl
                                 ? record->variant(entity.name)
                                 : nullptr;
    if (is_label && record != nullptr) {
        report(Code::S016, pattern,
               fmt::format("expected a constructor of {}, not a label", quoted(scrutinee.value.type)));
    } else if (entity.missing() && !is_label) {
        suggest(report(Code::N030, pattern, fmt::format("unknown constructor {}", quoted(pattern))), pattern,
                Space::Constructor);
    } else if (entity.found() && record != nullptr && variant == nullptr) {
        report(rules.catch_all_name_codes ? Code::S003 : Code::S016, pattern,
               fmt::format("{} is no constructor of {}", quoted(pattern), quoted(scrutinee.value.type)));
    }
    if (entity.found()) check_rebindable(entity.decl, pattern);
    return variant;
}

// Declares the pattern's variables, and adds to `bindings` the instructions that fill them, in order.
std::optional<std::uint32_t> Checker::constructor_pattern(ExprId arm, const Scrutinee& scrutinee,
                                                          std::vector<InstructionId>& bindings) {
    const ExprId pattern = lowered.operand(arm, 0);
    const Variant* variant = variant_matched(pattern, scrutinee);
    std::vector<InstructionId> seen(variant != nullptr ? variant->fields.size() : 0, no_instruction);
    bool all_known = true;
    for (const ExprId each : lowered.operands(lowered.operand(arm, 1))) {
        const ExprId at = lowered.operand(each, 0);
        const std::optional<size_t> position =
            variant != nullptr ? field_position(*variant, lowered.name_of(at)) : std::nullopt;
        const Type type = position ? variant->fields[*position] : Type();
        if (position) {
            mention(at, field_symbol(scrutinee.value.type->decl, *variant, lowered.name_of(at)), type);
            if (std::exchange(seen[*position], InstructionId()) != no_instruction && !rules.repeated_fields)
                report(Code::S018, at, fmt::format("{} is named twice", quoted(at)));
        } else if (variant != nullptr) {
            suggest(report(Code::S003, at, fmt::format("{} has no field {}", quoted(pattern), quoted(at))),
                    at, variant->constructor->fields);
            all_known = false;
        }
        if (lowered.operand(each, 1) == no_expr) continue;
        const Typed whole = emitter_.local(scrutinee.value.type, scrutinee.slot);
        bindings.push_back(emitter_.field(type, whole, lowered.name_of(at)).code);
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
    return variant - scrutinee.record->variants.data();
}

Checker::Arm Checker::check_arm(ExprId arm, const Scrutinee& scrutinee, const Expect& expect) {
    const std::shared_ptr<const AxisData>& data = scrutinee.index;
    const Signature* record = scrutinee.record;
    const Scope scope(*this);
    const size_t first_local = locals_.size();
    std::vector<InstructionId> bindings;
    std::optional<Silence> silence;
    if (!data && record == nullptr) silence.emplace(*this);
    const bool of_label = data || (record == nullptr && lowered.operand(arm, 1) == no_expr &&
                                   lowered[lowered.operand(arm, 0)].form != Form::Name);
    const std::optional<std::uint32_t> position =
        of_label ? label_pattern(arm, data ? scrutinee.value.type : Type(), data ? *data : AxisData{})
                 : constructor_pattern(arm, scrutinee, bindings);
    silence.reset();
    Typed value = check(lowered.operand(arm, 2), expect.inner(expect.type));
    for (size_t each = bindings.size(); each-- > 0;) {
        value =
            emitter_.emit(value.type, instr::Sequence{emitter_.list(std::array{bindings[each], value.code}),
                                                      locals_[first_local + each].slot});
    }
    return {position, value};
}

Typed Checker::match(ExprId id, const Expect& expect) {
    const ExprId subject = lowered.operand(id, 0);
    const Scrutinee scrutinee = scrutinee_of(subject);
    const AxisData* data = scrutinee.index.get();
    const Signature* record = scrutinee.record;
    std::vector<InstructionId> codes(data != nullptr     ? data->size
                                     : record != nullptr ? record->variants.size()
                                                         : 0,
                                     no_instruction);
    std::vector<Branch> branches;
    bool all_known = data != nullptr || record != nullptr;
    for (const ExprId arm : lowered.operands(id).subspan(1)) {
        const auto [position, value] = check_arm(arm, scrutinee, expect);
        branches.push_back({lowered.operand(arm, 2), value});
        if (!position || *position >= codes.size()) {
            all_known = all_known && data != nullptr && data->size == 0;
        } else if (std::exchange(codes[*position], value.code) != no_instruction) {
            report(data != nullptr ? Code::S014 : Code::S017, lowered.operand(arm, 0),
                   fmt::format("{} is matched twice", quoted(lowered.operand(arm, 0))));
            all_known = false;
        }
    }
    const Type type = common_type(branches, expect.type, "arms");
    if (!all_known) return {};
    const std::string missing = missing_names(codes, [&](size_t each) {
        return data != nullptr ? data->labels[each] : record->variants[each].constructor->name;
    });
    if (!missing.empty()) {
        report(data != nullptr ? Code::S015 : Code::S019, subject,
               fmt::format("this `match` has no arm for {}", missing));
        return {};
    }
    const InstructionList arms = emitter_.list(codes);
    if (data != nullptr) return emitter_.emit(type, instr::MatchKey{scrutinee.value.code, arms});
    const std::uint32_t first_constructor = emitter_.program.constructors.size();
    for (const Variant& variant : record->variants)
        emitter_.program.constructors.push_back(variant.constructor);
    return emitter_.emit(type,
                         instr::MatchRecord{scrutinee.value.code, scrutinee.slot, arms, first_constructor});
}

}  // namespace graphcal
