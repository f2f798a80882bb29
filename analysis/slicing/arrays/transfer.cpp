#include "analysis/slicing/arrays/transfer.hpp"

#include <bit>
#include <cstdint>
#include <optional>
#include <type_traits>

namespace graphcal::slicing {
namespace {

/// Cuts a selection into runs: passes of one selector, which the innermost loops make.
/// `A(:, j)` and `A(:, :, k)` are one contiguous run, and `A(i, :)` is one strided run.
class Runs {
public:
    /// `source` is the shape of what a broadcasting store repeats, or null.
    Runs(const Selection& selection, const Shape* source) : selectors_(selection.selectors), source_(source) {
        const std::size_t last = selectors_.size() - 1;
        for (; inner_ < last && selectors_[inner_].count == 1; ++inner_) {
            selectors_[inner_].for_each([&](std::size_t at) { offset_ += at * stride_; });
            stride_ *= selectors_[inner_].extent;
        }
        outer_ = inner_ + 1;
        length_ = selectors_[inner_].count;
        if (source == nullptr && selectors_[inner_].is_whole()) {
            for (; outer_ <= last && selectors_[outer_].is_whole(); ++outer_)
                length_ *= selectors_[outer_].count;
        }
    }

    const Selector& selector() const { return selectors_[inner_]; }
    std::size_t length() const { return length_; }
    /// The distance in the array between neighbouring positions of the selector.
    std::size_t stride() const { return stride_; }
    bool repeats_one_element() const { return source_ != nullptr && (*source_)[inner_] == 1; }

    /// Calls `function(offset in the array, offset in the source)` for each run, in column-major order.
    void for_each(const std::function<void(std::size_t, std::size_t)>& function) const {
        walk(selectors_.size(), offset_, 0, function);
    }

private:
    void walk(std::size_t remaining, std::size_t offset, std::size_t source_offset,
              const std::function<void(std::size_t, std::size_t)>& function) const {
        if (remaining == outer_) return function(offset, source_offset);
        const std::size_t dimension = remaining - 1;
        std::size_t stride = 1;
        std::size_t source_stride = 1;
        for (std::size_t before = 0; before < dimension; ++before) {
            stride *= selectors_[before].extent;
            source_stride *= source_ != nullptr ? (*source_)[before] : selectors_[before].count;
        }
        if (source_ != nullptr && (*source_)[dimension] == 1) source_stride = 0;
        selectors_[dimension].for_each([&](std::size_t at) {
            walk(dimension, offset + at * stride, source_offset, function);
            source_offset += source_stride;
        });
    }

    const std::vector<Selector>& selectors_;
    const Shape* source_;
    std::size_t inner_ = 0;
    std::size_t outer_ = 0;
    std::size_t length_ = 0;
    std::size_t offset_ = 0;
    std::size_t stride_ = 1;
};

/// Reads in a shuffled order miss the cache, unless they are prefetched.
template <class T>
void copy_listed(const Selector& selector, const T* from, T* to) {
    constexpr std::size_t cache_line = 64;
    constexpr std::size_t cache_size = std::size_t{256} << 10;
    constexpr std::size_t lookahead = 64;
    const std::size_t bytes = selector.extent * sizeof(T);
    const std::size_t count = selector.count;
    const double* list = selector.source.as<Numbers>()->begin();
    const auto element = [&](std::size_t at) { return from + (static_cast<std::ptrdiff_t>(list[at]) - 1); };
    std::size_t at = 0;
    if (bytes > cache_size) {
        for (; at + lookahead < count; ++at) {
            __builtin_prefetch(element(at + lookahead));
            to[at] = *element(at);
        }
    } else if (count >= bytes / cache_line) {
        // Most of a short column is wanted, so it is first read in order.
        const auto* column = reinterpret_cast<const volatile char*>(from);
        for (std::size_t byte = 0; byte < bytes; byte += cache_line) static_cast<void>(column[byte]);
    }
    for (; at < count; ++at) to[at] = *element(at);
}

template <class T>
void copy_strided(const T* __restrict from, std::ptrdiff_t step, std::size_t length, T* __restrict to) {
#pragma GCC unroll 4
    for (std::size_t at = 0; at < length; ++at) to[at] = from[static_cast<std::ptrdiff_t>(at) * step];
}

template <class T>
void gather_run(const Runs& runs, const T* from, T* to) {
    const Selector& selector = runs.selector();
    const std::size_t stride = runs.stride();
    const std::size_t length = runs.length();
    if (selector.form == Selector::Form::strided) {
        from += selector.first * stride;
        const std::ptrdiff_t step = selector.step * static_cast<std::ptrdiff_t>(stride);
        if (step == 1) {
            std::copy_n(from, length, to);
        } else {
            copy_strided(from, step, length, to);
        }
    } else if (selector.form == Selector::Form::mask && std::is_arithmetic_v<T>) {
        // Writing every element and advancing past the chosen ones avoids a branch that cannot be predicted.
        const bool* mask = selector.source.as<Logicals>()->begin();
        for (const T* stop = to + length; to != stop; ++from, ++mask) {
            *to = *from;
            to += static_cast<std::size_t>(*mask);
        }
    } else if (selector.form == Selector::Form::list && stride == 1) {
        copy_listed(selector, from, to);
    } else {
        selector.for_each([&](std::size_t at) { *to++ = from[at * stride]; });
    }
}

template <class T>
void fill(T* to, std::size_t length, const T& element) {
    std::fill_n(to, length, element);
}

#ifdef __x86_64__
// The processor's own fill writes whole cache lines without first reading them, but is slow to start.
void fill(double* to, std::size_t length, double element) {
    constexpr std::size_t long_run = 256;
    if (length < long_run) {
        std::fill_n(to, length, element);
    } else {
        asm volatile("rep stosq"
                     : "+D"(to), "+c"(length)
                     : "a"(std::bit_cast<std::uint64_t>(element))
                     : "memory");
    }
}
#endif

template <class T>
void fill_where(const Logicals& mask, const T& element, T* to) {
    const auto* flags = reinterpret_cast<const std::uint8_t*>(mask.begin());
    for (std::size_t at = 0, all = mask.size(); at < all; ++at) {
        if constexpr (std::is_same_v<T, double>) {
            // Blending the bits needs no branch, and vectorises.
            const std::uint64_t chosen = -std::uint64_t{flags[at]};
            to[at] = std::bit_cast<double>((std::bit_cast<std::uint64_t>(to[at]) & ~chosen) |
                                           (std::bit_cast<std::uint64_t>(element) & chosen));
        } else if (flags[at] != 0) {
            to[at] = element;
        }
    }
}

template <class T>
void scatter_run(const Runs& runs, const T* from, bool repeat, T* to) {
    const Selector& selector = runs.selector();
    const std::size_t stride = runs.stride();
    const std::size_t length = runs.length();
    const T first = *from;
    if (selector.form == Selector::Form::strided) {
        to += selector.first * stride;
        const std::ptrdiff_t step = selector.step * static_cast<std::ptrdiff_t>(stride);
        if (step == 1 && repeat) {
            fill(to, length, first);
        } else if (step == 1) {
            std::copy_n(from, length, to);
        } else if (repeat) {
#pragma GCC unroll 4
            for (std::size_t at = 0; at < length; ++at) to[static_cast<std::ptrdiff_t>(at) * step] = first;
        } else {
            for (std::size_t at = 0; at < length; ++at) to[static_cast<std::ptrdiff_t>(at) * step] = from[at];
        }
    } else if (repeat && selector.form == Selector::Form::mask) {
        fill_where(*selector.source.as<Logicals>(), first, to);
    } else if (repeat) {
        selector.for_each([&](std::size_t at) { to[at * stride] = first; });
    } else {
        selector.for_each([&](std::size_t at) { to[at * stride] = *from++; });
    }
}

enum class Fit { one_element, in_order, broadcast };

Fit fit(const Selection& selection, const Value& source) {
    if (source.is_scalar()) return Fit::one_element;
    const Shape given = source.shape();
    const Shape& wanted = selection.shape;
    if (given == wanted || (given.count() == 0 && wanted.count() == 0)) return Fit::in_order;
    if (selection.selectors.size() == 1) {
        if (given.count() == wanted.count()) return Fit::in_order;
        fail(id::shape_mismatch, "cannot store {} into {} elements: with one subscript the counts must agree",
             source.description(), wanted.count());
    }
    for (std::size_t dimension = 0; dimension < std::max(given.rank(), wanted.rank()); ++dimension) {
        if (given[dimension] == 1 || given[dimension] == wanted[dimension]) continue;
        if (given.squeezed() == wanted.squeezed()) return Fit::in_order;
        fail(
            id::shape_mismatch,
            "cannot store {} into a {} selection: subscript {} selects {}, but the value has extent {} there",
            source.description(), wanted.text(), dimension + 1, wanted[dimension], given[dimension]);
    }
    return Fit::broadcast;
}

}  // namespace

Value gather(const Value& array, const Selection& selection) {
    return array.visit([&]<class A>(const A& elements) -> Value {
        const auto& selectors = selection.selectors;
        if (std::all_of(selectors.begin(), selectors.end(), std::mem_fn(&Selector::is_whole))) {
            return elements.reshaped(selection.shape);
        }
        A result(selection.shape);
        if (result.empty()) return result;
        const Runs runs(selection, nullptr);
        auto* to = result.write();
        const auto run = [&](std::size_t offset, std::size_t done) {
            gather_run(runs, elements.begin() + offset, to + done);
        };
        runs.for_each(std::cref(run));
        return result;
    });
}

void scatter(Value& array, const Selection& selection, const Value& source) {
    const Fit how = fit(selection, source);
    const bool widens = array.kind() == Kind::logical && source.kind() == Kind::number;
    // A copy also makes a source that is the array itself count as sharing it.
    std::optional<Value> copy;
    if (source.kind() != array.kind() || &source == &array)
        copy = source.converted(widens ? Kind::number : array.kind());
    const Value& elements = copy ? *copy : source;
    // Repeated indices can select far more elements than the array has.
    const bool is_empty = affordable_count(selection.shape, 1) == 0;
    if (widens) array = array.numbers();
    if (is_empty) return;
    array.update(elements, [&](auto& target, const auto& from) {
        const Runs runs(selection, how == Fit::broadcast ? &from.shape() : nullptr);
        const bool single = how == Fit::one_element;
        const bool repeat = single || runs.repeats_one_element();
        auto* to = target.write();
        const auto run = [&](std::size_t offset, std::size_t source_offset) {
            scatter_run(runs, from.begin() + (single ? 0 : source_offset), repeat, to + offset);
        };
        runs.for_each(std::cref(run));
    });
}

}  // namespace graphcal::slicing
