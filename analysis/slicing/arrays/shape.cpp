#include "analysis/slicing/arrays/shape.hpp"

#include "analysis/slicing/errors/error.hpp"

namespace graphcal::slicing {

Shape::Shape(const std::vector<std::size_t>& extents) : rows_(1), columns_(1) {
    for (std::size_t dimension = 0; dimension < extents.size(); ++dimension)
        set(dimension, extents[dimension]);
}

void Shape::set(std::size_t dimension, std::size_t extent) {
    if (dimension < 2) {
        (dimension == 0 ? rows_ : columns_) = extent;
        return;
    }
    if (dimension >= rank()) {
        if (extent == 1) return;
        if (dimension >= max_rank) fail(id::too_large, "an array has at most {} dimensions", max_rank);
        higher_.resize(dimension - 1, 1);
    }
    higher_[dimension - 2] = extent;
    while (!higher_.empty() && higher_.back() == 1) higher_.pop_back();
}

Shape Shape::with(std::size_t dimension, std::size_t extent) const {
    Shape changed = *this;
    changed.set(dimension, extent);
    return changed;
}

std::size_t Shape::product(std::size_t from, std::size_t to) const {
    std::size_t result = 1;
    for (std::size_t dimension = from; dimension < to && dimension < rank(); ++dimension) {
        if (__builtin_mul_overflow(result, (*this)[dimension], &result)) {
            fail(id::too_large, "a {} array is too large", text());
        }
    }
    return result;
}

bool Shape::is_vector() const {
    std::size_t long_dimensions = 0;
    for (std::size_t dimension = 0; dimension < rank(); ++dimension) {
        if ((*this)[dimension] != 1) ++long_dimensions;
    }
    return long_dimensions == 1;
}

std::size_t Shape::leading_dimension() const {
    for (std::size_t dimension = 0; dimension < rank(); ++dimension) {
        if ((*this)[dimension] != 1) return dimension;
    }
    return 0;
}

std::vector<std::size_t> Shape::extents() const {
    std::vector<std::size_t> all(rank());
    for (std::size_t dimension = 0; dimension < rank(); ++dimension) all[dimension] = (*this)[dimension];
    return all;
}

std::vector<std::size_t> Shape::squeezed() const {
    std::vector<std::size_t> kept = extents();
    std::erase(kept, 1);
    return kept;
}

std::string Shape::text() const {
    std::string result = fmt::format("{}x{}", rows_, columns_);
    for (const std::size_t extent : higher_) result += fmt::format("x{}", extent);
    return result;
}

}  // namespace graphcal::slicing
