#include "analysis/slicing/arrays/selector.hpp"

#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>

#include "analysis/slicing/arrays/builtins.hpp"
#include "parser/text/number_text.hpp"

namespace graphcal::slicing {
namespace {

/// From here up, every double is a whole number.
constexpr double two_to_52 = 0x1p52;

std::size_t count_true(const Logicals& mask) {
    // Summing in bytes lets the compiler take a whole vector register of flags at a time.
    constexpr std::size_t block = 240;
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(mask.begin());
    std::size_t total = 0;
    for (std::size_t start = 0; start < mask.size(); start += block) {
        const std::size_t stop = std::min(start + block, mask.size());
        std::uint8_t sum = 0;
        for (std::size_t at = start; at < stop; ++at) sum += bytes[at];
        total += sum;
    }
    return total;
}

/// Builds the selector of one subscript.
class SelectorBuilder {
public:
    SelectorBuilder(const Shape& shape, std::size_t dimension, std::size_t subscripts,
                    const SelectOptions& options, Selector& selector)
        : shape_(shape),
          dimension_(dimension),
          linear_(subscripts == 1),
          options_(options),
          selector_(selector) {}

    /// Fills the selector in, and returns the subscript's own shape.
    Shape build(const Subscript& subscript) {
        if (is_colon(subscript)) return {selector_.count, 1};
        if (const auto* range = std::get_if<Range>(&subscript)) return from_range(*range);
        const auto& value = std::get<Value>(subscript);
        if (value.object() == nullptr) return from_value(value);
        return from_value(call_builtin("subsindex", {&value, 1}).front());
    }

private:
    Shape from_value(const Value& value) {
        if (const auto* numbers = value.as<Numbers>()) return from_list(*numbers);
        if (const auto* mask = value.as<Logicals>()) return from_mask(*mask);
        const auto* labels = value.as<Strings>();
        if (labels == nullptr || !options_.find_label) {
            fail(options_.wrong_type, "subscript {} is {}, but must be numbers or a logical mask",
                 dimension_ + 1, value.description());
        }
        return from_list(labels->map<double>(
            [&](const std::string& label) { return options_.find_label(dimension_, label) + 1; }));
    }

    Shape from_range(const Range& range) {
        const std::size_t count = range.count();
        selector_.count = count;
        if (count > 0) {
            check(range.start);
            selector_.first = static_cast<std::size_t>(range.start) - 1;
        }
        if (count > 1) {
            check(range.start + range.step);
            check(range.start + range.step * static_cast<double>(count - 1));
            selector_.step = static_cast<std::ptrdiff_t>(std::round(range.step));
        }
        return {1, count};
    }

    Shape from_list(const Numbers& list) {
        selector_.count = list.size();
        if (list.size() == 1) {
            check(list[0]);
            selector_.first = static_cast<std::size_t>(list[0]) - 1;
            return list.shape();
        }
        if (!all_valid(list)) {
            for (const double number : list) check(number);
        }
        selector_.form = Selector::Form::list;
        selector_.source = list;
        return list.shape();
    }

    Shape from_mask(const Logicals& mask) {
        if (mask.size() != selector_.extent) {
            fail(id::index_shape, "the logical mask has {} elements, but {}", mask.size(), extent_text());
        }
        const std::size_t count = count_true(mask);
        selector_.count = count;
        selector_.form = Selector::Form::mask;
        selector_.source = mask;
        if (!linear_) {
            // It will be walked once for each position of the later subscripts, and a list has no gaps.
            Numbers list(Shape(count, 1));
            double* next = list.write();
            selector_.for_each([&](std::size_t at) { *next++ = static_cast<double>(at + 1); });
            selector_.form = Selector::Form::list;
            selector_.source = list;
        }
        const Shape& own = mask.shape();
        if (mask.size() == 1) return {count, count};
        return own.is_vector() ? own.with(own.leading_dimension(), count) : Shape(count, 1);
    }

    /// `check` for a whole list, without branches: a fault shows as a sign bit or a remainder.
    bool all_valid(const Numbers& list) const {
        const auto extent = static_cast<double>(selector_.extent);
        std::uint64_t signs = 0;
        std::uint64_t remainders = 0;
        for (const double number : list) {
            signs |= std::bit_cast<std::uint64_t>(number - 1) | std::bit_cast<std::uint64_t>(extent - number);
            remainders |= std::bit_cast<std::uint64_t>(number + two_to_52 - two_to_52 - number);
        }
        return (signs >> 63) == 0 && remainders == 0;
    }

    void check(double number) const {
        if (number != std::trunc(number)) {
            fail(options_.wrong_type, "index {} in subscript {} is not a whole number",
                 number_text(number, NumberStyle::Matlab, 17), dimension_ + 1);
        }
        if (number < 1 || number > static_cast<double>(selector_.extent)) {
            fail(options_.out_of_bounds, "index {} is out of bounds: {}{}",
                 number_text(number, NumberStyle::Matlab), extent_text(),
                 number < 1 ? ", counted from 1" : "");
        }
    }

    std::string extent_text() const {
        if (linear_) return fmt::format("the {} array has {} elements", shape_.text(), selector_.extent);
        return fmt::format("subscript {} of the {} array has extent {}", dimension_ + 1, shape_.text(),
                           selector_.extent);
    }

    const Shape& shape_;
    std::size_t dimension_;
    bool linear_;
    const SelectOptions& options_;
    Selector& selector_;
};

}  // namespace

std::size_t Range::count() const {
    if (std::isnan(start) || std::isnan(step) || std::isnan(stop)) {
        fail(id::bad_argument, "the start, step and stop of a range cannot be NaN");
    }
    if (step == 0 || (step > 0 ? start > stop : start < stop)) return 0;
    // The tolerance lets 0:0.1:0.3 reach its stop.
    const double tolerance = 2 * std::numeric_limits<double>::epsilon() *
                             std::max(std::abs(start), std::abs(stop)) / std::abs(step);
    const double steps = std::floor((stop - start) / step + std::min(tolerance, 0.25));
    if (!(steps < two_to_52)) {
        fail(id::too_large, "the range from {} to {} is too long", number_text(start, NumberStyle::Matlab),
             number_text(stop, NumberStyle::Matlab));
    }
    return static_cast<std::size_t>(steps) + 1;
}

Numbers Range::expanded() const {
    Numbers result(Shape(1, count()));
    double* elements = result.write();
    for (std::size_t at = 0; at < result.size(); ++at) {
        const double next = at == 0 ? start : start + step * static_cast<double>(at);
        elements[at] = step > 0 ? std::min(next, stop) : std::max(next, stop);
    }
    return result;
}

std::vector<std::size_t> Selector::positions() const {
    std::vector<std::size_t> result;
    result.reserve(count);
    for_each([&](std::size_t at) { result.push_back(at); });
    return result;
}

std::vector<std::size_t> Selection::positions() const {
    if (affordable_count(shape, sizeof(std::size_t)) == 0) return {};
    std::vector<std::size_t> result{0};
    std::size_t stride = 1;
    for (const Selector& selector : selectors) {
        std::vector<std::size_t> wider;
        wider.reserve(result.size() * selector.count);
        selector.for_each([&](std::size_t at) {
            for (const std::size_t inner : result) wider.push_back(inner + at * stride);
        });
        result = std::move(wider);
        stride *= selector.extent;
    }
    return result;
}

bool is_colon(const Subscript& subscript) {
    const auto* value = std::get_if<Value>(&subscript);
    if (value == nullptr) return std::holds_alternative<Colon>(subscript);
    const auto* text = value->as<Strings>();
    return text != nullptr && text->size() == 1 && (*text)[0] == ":";
}

Selection select(const Shape& shape, Subscripts subscripts, const SelectOptions& options) {
    const std::size_t count = subscripts.size();
    if (count > Shape::max_rank) fail(id::too_large, "there can be at most {} subscripts", Shape::max_rank);
    if (count == 0) return {{Selector(shape.count())}, shape};
    Selection selection{{}, Shape(1, 1)};
    selection.selectors.reserve(count);
    for (std::size_t dimension = 0; dimension < count; ++dimension) {
        Selector& selector = selection.selectors.emplace_back(shape.end(dimension, count));
        Shape own = SelectorBuilder(shape, dimension, count, options, selector).build(subscripts[dimension]);
        if (count > 1) {
            selection.shape.set(dimension, selector.count);
        } else if (shape.is_vector() && own.is_vector() && !is_colon(subscripts[0])) {
            // A vector indexed by a vector keeps its own orientation.
            selection.shape = shape.with(shape.leading_dimension(), selector.count);
        } else {
            selection.shape = std::move(own);
        }
    }
    return selection;
}

}  // namespace graphcal::slicing
