#pragma once

#include "analysis/runtime/values/value.hpp"

namespace graphcal {

/// Makes a copy of an array that has no gaps, with some cells changed.
class ArrayPatch {
public:
    /// An array with a shape and a kind but no elements yet is filled up with zeros.
    explicit ArrayPatch(const Array& base);

    /// Cells that are missing must be set in the order of their offsets.
    void set(size_t offset, const Value& cell);
    /// It equals the array that appending the same cells one by one would give.
    std::shared_ptr<const Array> finish();

private:
    void set_display(size_t offset, const DisplayUnit* display);

    std::shared_ptr<Array> array_;
};

}  // namespace graphcal
