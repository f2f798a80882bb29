#include "analysis/study/cells/cell.hpp"

#include <algorithm>
#include <utility>

#include "analysis/runtime/values/gaps.hpp"

namespace graphcal::study {
namespace {

/// The block of an array that the start of a path leads to.
struct Block {
    size_t depth = 0;
    size_t offset = 0;
    bool exists = true;
};

Block block_at(const Array& array, PathView path) {
    Block block{std::min(path.size(), array.shape.size())};
    for (size_t along = 0; along < block.depth; ++along) {
        block.exists = block.exists && path[along] < array.shape[along];
        block.offset = block.offset * array.shape[along] + path[along];
    }
    return block;
}

void put_element(Array& array, size_t offset, const Value& element) {
    if (array.element == Value::Kind::Real) {
        array.reals[offset] = element.real();
    } else if (array.element == Value::Kind::Integer) {
        array.integers[offset] = element.integer();
    } else {
        array.others[offset] = element;
    }
    if (!array.gap || !std::exchange(array.gaps[offset], nullptr)) return;
    array.gap = nullptr;
    for (const Absence& gap : array.gaps) array.gap = merged(array.gap, gap);
    if (!array.gap) array.gaps.clear();
}

}  // namespace

Value value_at(const Value& whole, PathView path) {
    if (path.empty() || whole.missing()) return whole;
    if (whole.kind() == Value::Kind::Array) {
        if (const Block block = block_at(whole.array(), path); block.exists)
            return value_at(whole.array().slice(block.depth, block.offset), path.subspan(block.depth));
    } else if (whole.kind() == Value::Kind::Record && path.front() < whole.record().fields.size()) {
        return value_at(whole.record().fields[path.front()], path.subspan(1));
    }
    return Value(make_gap({.state = Outcome::State::Failed, .message = "the value has no such part"}));
}

const Variant* variant_of(Type type, const Value& record) {
    if (!type.is(TypeKind::Record)) return nullptr;
    const Signature& signature = type->decl->signature(type->env);
    if (record.kind() == Value::Kind::Record) return signature.variant(record.record().constructor->name);
    return signature.variants.size() == 1 ? signature.variants.data() : nullptr;
}

Type type_at(Type type, const Value& whole, PathView path) {
    for (size_t step = 0; step < path.size(); ++step) {
        if (type.is(TypeKind::Indexed)) {
            type = type->element;
            continue;
        }
        const Variant* variant = variant_of(type, value_at(whole, path.first(step)));
        type =
            variant != nullptr && path[step] < variant->fields.size() ? variant->fields[path[step]] : Type();
    }
    return type;
}

Value with_part(const Value& whole, PathView path, const Value& part) {
    if (path.empty()) return part;
    if (whole.kind() == Value::Kind::Record) {
        Record record = whole.record();
        record.fields[path.front()] = with_part(record.fields[path.front()], path.subspan(1), part);
        return Value(std::make_shared<const Record>(std::move(record)));
    }
    Array array = whole.array();
    const Block block = block_at(array, path);
    put_element(array, block.offset, with_part(array.at(block.offset), path.subspan(block.depth), part));
    return Value(std::make_shared<const Array>(std::move(array)));
}

double number_in(const Value& value) {
    return value.kind() == Value::Kind::Integer ? static_cast<double>(value.integer()) : value.real();
}

Value Cell::value() const {
    return value_at(value_with_gaps(computation->outcome()), path);
}

Type Cell::type() const {
    return path.empty() ? computation->type()
                        : type_at(computation->type(), value_with_gaps(computation->outcome()), path);
}

}  // namespace graphcal::study
