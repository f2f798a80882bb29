#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace graphcal::slicing {

/// The extents of an array. As in MATLAB there are at least two, and all past the last are 1.
/// Dimensions count from 0 in C++, and from 1 in source and messages.
class Shape {
public:
    static constexpr std::size_t max_rank = 64;

    Shape() = default;
    Shape(std::size_t rows, std::size_t columns) : rows_(rows), columns_(columns) {}
    explicit Shape(const std::vector<std::size_t>& extents);

    std::size_t rank() const { return 2 + higher_.size(); }
    std::size_t operator[](std::size_t dimension) const {
        if (dimension < 2) return dimension == 0 ? rows_ : columns_;
        return dimension < rank() ? higher_[dimension - 2] : 1;
    }
    void set(std::size_t dimension, std::size_t extent);
    Shape with(std::size_t dimension, std::size_t extent) const;

    /// The number of elements. Fails rather than overflow.
    std::size_t count() const {
        std::size_t elements = 0;
        const bool is_easy = higher_.empty() && !__builtin_mul_overflow(rows_, columns_, &elements);
        return is_easy ? elements : product(0, rank());
    }
    /// The distance between neighbours along a dimension.
    std::size_t stride(std::size_t dimension) const { return product(0, dimension); }
    /// What `end` means in one of several subscripts: the last spans every remaining dimension.
    std::size_t end(std::size_t dimension, std::size_t subscripts) const {
        return dimension + 1 < subscripts ? (*this)[dimension] : product(dimension, rank());
    }

    /// True if exactly one extent differs from 1.
    bool is_vector() const;
    /// The first dimension whose extent differs from 1, or 0.
    std::size_t leading_dimension() const;
    std::vector<std::size_t> extents() const;
    /// The extents that differ from 1.
    std::vector<std::size_t> squeezed() const;
    /// Such as "2x3".
    std::string text() const;

    bool operator==(const Shape&) const = default;

private:
    std::size_t product(std::size_t from, std::size_t to) const;

    // A matrix's shape is copied without allocating.
    std::size_t rows_ = 0;
    std::size_t columns_ = 0;
    std::vector<std::size_t> higher_;
};

}  // namespace graphcal::slicing
