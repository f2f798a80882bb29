#include "analysis/types/type.hpp"

#include <algorithm>
#include <bit>

#include "analysis/model/declarations/interned.hpp"

namespace graphcal {

std::optional<TimeScale> time_scale_named(std::string_view name) {
    const auto* found = std::find(time_scale_names.begin(), time_scale_names.end(), name);
    if (found == time_scale_names.end()) return std::nullopt;
    return static_cast<TimeScale>(found - time_scale_names.begin());
}

Axis Axis::positional(Polynomial size) {
    return {.size = intern(std::move(size))};
}

Env::Env(std::vector<Substitution> entries) {
    std::sort(entries.begin(), entries.end());
    if (!entries.empty()) entries_ = intern(std::move(entries));
}

const std::vector<Substitution>& Env::entries() const {
    static const std::vector<Substitution> none;
    return entries_ != nullptr ? *entries_ : none;
}

const Substitution* Env::find(const Decl* decl, Name parameter) const {
    if (empty()) return nullptr;
    const auto found = std::find_if(entries_->begin(), entries_->end(), [&](const Substitution& entry) {
        return entry.decl == decl && entry.parameter == parameter;
    });
    return found != entries_->end() ? &*found : nullptr;
}

Type::Type(const TypeData& data) : data_(intern(data)) {}

Type Type::quantity(Dimension dimension) {
    // Every operator asks for one, and mostly for one that was asked for a moment ago.
    thread_local std::array<Type, 64> recent;
    Type& slot = recent[(std::bit_cast<std::uintptr_t>(dimension) >> 4U) % recent.size()];
    if (!slot || slot->dimension != dimension)
        slot = Type({.kind = TypeKind::Quantity, .dimension = dimension});
    return slot;
}

Type Type::complex(Dimension dimension) {
    return Type({.kind = TypeKind::Complex, .dimension = dimension});
}

Type Type::integer() {
    static const Type type({.kind = TypeKind::Int});
    return type;
}

Type Type::boolean() {
    static const Type type({.kind = TypeKind::Bool});
    return type;
}

Type Type::string() {
    return Type({.kind = TypeKind::String});
}

Type Type::datetime(TimeScale scale) {
    return Type({.kind = TypeKind::Datetime, .scale = scale});
}

Type Type::key(Axis axis) {
    return axis ? Type({.kind = TypeKind::Key, .axis = axis}) : Type();
}

Type Type::record(Decl* decl, Name name, Env env) {
    return Type({.kind = TypeKind::Record, .decl = decl, .name = name, .env = env});
}

Type Type::opaque(Decl* decl, Name name) {
    return Type({.kind = TypeKind::Opaque, .decl = decl, .name = name});
}

Type Type::indexed(Axis axis, Type element) {
    return axis && element ? Type({.kind = TypeKind::Indexed, .axis = axis, .element = element}) : Type();
}

Type Type::scalar() const {
    return is(TypeKind::Indexed) ? data_->element.scalar() : *this;
}

std::vector<Axis> Type::axes() const {
    std::vector<Axis> all;
    for (Type rest = *this; rest.is(TypeKind::Indexed); rest = rest->element) all.push_back(rest->axis);
    return all;
}

Type Type::with_scalar(Type element) const {
    return is(TypeKind::Indexed) ? indexed(data_->axis, data_->element.with_scalar(element)) : element;
}

}  // namespace graphcal
