#pragma once

#include <vector>

#include "analysis/slicing/arrays/array.hpp"
#include "analysis/slicing/errors/error.hpp"

namespace graphcal::slicing {

/// Applies `function` to pairs of elements, repeating either array along its extents of 1.
template <class Result, class T, class Function>
Array<Result> broadcast(const Array<T>& left, const Array<T>& right, Function function) {
    const Shape& a = left.shape();
    const Shape& b = right.shape();
    Shape shape = a;
    for (std::size_t dimension = 0; dimension < std::max(a.rank(), b.rank()); ++dimension) {
        if (a[dimension] == 1) {
            shape.set(dimension, b[dimension]);
        } else if (b[dimension] != 1 && b[dimension] != a[dimension]) {
            fail(id::shape_mismatch, "arrays of {} and {} do not combine: they differ in dimension {}",
                 a.text(), b.text(), dimension + 1);
        }
    }
    Array<Result> result(shape);
    Result* to = result.write();
    const bool in_step = a == b || left.size() == 1 || right.size() == 1;
    const std::size_t run = in_step ? result.size() : shape[0];
    const std::size_t left_step = (in_step ? left.size() : a[0]) == 1 ? 0 : 1;
    const std::size_t right_step = (in_step ? right.size() : b[0]) == 1 ? 0 : 1;
    for (std::size_t done = 0; done < result.size(); done += run) {
        const T* x = left.begin();
        const T* y = right.begin();
        for (std::size_t dimension = 1, rest = done / run; rest != 0; rest /= shape[dimension++]) {
            const std::size_t at = rest % shape[dimension];
            if (a[dimension] != 1) x += at * a.stride(dimension);
            if (b[dimension] != 1) y += at * b.stride(dimension);
        }
        for (std::size_t at = 0; at < run; ++at)
            to[done + at] = function(x[at * left_step], y[at * right_step]);
    }
    return result;
}

}  // namespace graphcal::slicing
