#include "analysis/runtime/values/array_patch.hpp"

#include <algorithm>

#include "analysis/runtime/values/gaps.hpp"

namespace graphcal {

ArrayPatch::ArrayPatch(const Array& base) : array_(std::make_shared<Array>(base)) {
    size_t count = 1;
    for (const std::uint32_t extent : base.shape) count *= extent;
    if (base.element == Value::Kind::Real) {
        array_->reals.resize(count);
    } else if (base.element == Value::Kind::Integer) {
        array_->integers.resize(count);
    } else {
        array_->others.resize(count);
    }
}

void ArrayPatch::set_display(size_t offset, const DisplayUnit* display) {
    std::vector<const DisplayUnit*>& displays = array_->displays;
    if (displays.size() <= 1) {
        const DisplayUnit* uniform = displays.empty() ? nullptr : displays.front();
        if (display == uniform) return;
        displays.assign(array_->size(), uniform);
    }
    displays[offset] = display;
}

void ArrayPatch::set(size_t offset, const Value& cell) {
    Array& array = *array_;
    if (const Absence reason = cell.gap()) {
        array.gaps.resize(array.size());
        array.gaps[offset] = reason;
        array.gap = merged(array.gap, reason);
    }
    if (array.element == Value::Kind::Real) {
        array.reals[offset] = cell.missing() ? 0 : cell.real();
        // A gap has the unit of the cell before it.
        const size_t before = array.displays.size() > 1 && offset > 0 ? offset - 1 : 0;
        set_display(offset, !cell.missing()                         ? cell.display()
                            : offset == 0 || array.displays.empty() ? nullptr
                                                                    : array.displays[before]);
    } else if (array.element == Value::Kind::Integer) {
        array.integers[offset] = cell.missing() ? 0 : cell.integer();
    } else {
        array.others[offset] = cell.missing() ? Value() : cell;
    }
}

std::shared_ptr<const Array> ArrayPatch::finish() {
    std::vector<const DisplayUnit*>& displays = array_->displays;
    if (!displays.empty() && std::equal(displays.begin() + 1, displays.end(), displays.begin()))
        displays = std::vector(displays.front() != nullptr ? 1 : 0, displays.front());
    return std::move(array_);
}

}  // namespace graphcal
