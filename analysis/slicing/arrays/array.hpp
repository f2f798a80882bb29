#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>

#include "analysis/slicing/arrays/shape.hpp"

namespace graphcal::slicing {

/// The number of elements of `shape`. Fails if they would take more than 2 GiB.
std::size_t affordable_count(const Shape& shape, std::size_t element_bytes);

/// Each element of a large matrix's row lies on another page, so large pages save most TLB misses.
void prefer_huge_pages(void* memory, std::size_t bytes);

/// Elements in column-major order. Copies share them until one is written to.
template <class T>
class Array {
public:
    using Element = T;

    /// The 0x0 array.
    Array() = default;
    /// Leaves numbers uninitialised, for the caller to fill through `write`.
    explicit Array(Shape shape)
        : shape_(std::move(shape)),
          size_(affordable_count(shape_, sizeof(T))),
          elements_(std::make_shared_for_overwrite<T[]>(size_)) {
        prefer_huge_pages(elements_.get(), size_ * sizeof(T));
    }
    Array(Shape shape, const T& element) : Array(std::move(shape)) {
        std::fill_n(elements_.get(), size_, element);
    }
    static Array scalar(const T& element) { return Array(Shape(1, 1), element); }
    /// Copies a range, which must have as many elements as `shape`.
    template <class Elements>
    static Array of(Shape shape, const Elements& elements) {
        Array result(std::move(shape));
        std::copy_n(elements.begin(), result.size(), result.write());
        return result;
    }

    const Shape& shape() const { return shape_; }
    std::size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }
    const T* begin() const { return elements_.get(); }
    const T* end() const { return begin() + size_; }
    const T& operator[](std::size_t position) const { return begin()[position]; }

    /// The elements, for writing. They are copied first if, and only if, they are shared.
    T* write() {
        if (elements_.use_count() > 1) *this = of(shape_, *this);
        return elements_.get();
    }

    /// The same elements under another shape with the same count.
    Array reshaped(const Shape& shape) const {
        Array result = *this;
        result.shape_ = shape;
        return result;
    }

    template <class To, class Function>
    Array<To> map(Function function) const {
        Array<To> result(shape_);
        std::transform(begin(), end(), result.write(), function);
        return result;
    }

private:
    Shape shape_;
    std::size_t size_ = 0;
    std::shared_ptr<T[]> elements_;
};

}  // namespace graphcal::slicing
