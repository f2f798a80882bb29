#pragma once

#include <memory>
#include <string>
#include <vector>

#include "analysis/semantics/text/value_text.hpp"

namespace graphcal {

/// How a type's elements are numbered. A model's offsets run along the last axis first, the console's
/// positions along the first. A value without axes has one element.
struct ElementIndexing {
    explicit ElementIndexing(Type type);

    size_t offset_at(size_t position) const;
    /// From a position on each axis.
    size_t offset_of(const std::vector<size_t>& positions) const;
    /// The element as the console subscripts it: `duty("Radio", "Safe")`.
    std::string element_name(const std::string& name, size_t offset, const ValuePrinter& printer) const;

    Type element;
    std::vector<Axis> axes;
    std::vector<std::shared_ptr<const AxisData>> entries;
    std::vector<size_t> extents;
    /// Zero if the type or an axis is broken or unbound.
    size_t count;
};

inline Value element_at(const Value& value, size_t offset) {
    return value.kind() == Value::Kind::Array ? value.array().at(offset) : value;
}

}  // namespace graphcal
