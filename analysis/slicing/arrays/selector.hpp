// The one place where subscripts become positions. Every instruction that indexes, and every host
// object, goes through `select`.

#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string_view>
#include <variant>
#include <vector>

#include "analysis/slicing/arrays/value.hpp"
#include "analysis/slicing/errors/error.hpp"

namespace graphcal::slicing {

struct Colon {};

/// `start:step:stop`, unexpanded so that indexing by it allocates nothing.
struct Range {
    double start;
    double step;
    double stop;

    std::size_t count() const;
    Numbers expanded() const;
};

/// One subscript as written, with `end` already replaced by its number.
using Subscript = std::variant<Colon, Range, Value>;
using Subscripts = std::span<const Subscript>;

/// The checked positions that one subscript picks along its dimension, counted from 0.
struct Selector {
    enum class Form { strided, list, mask };

    /// Selects the whole of a dimension.
    explicit Selector(std::size_t length) : extent(length), count(length) {}

    Form form = Form::strided;
    /// The length of the dimension.
    std::size_t extent;
    std::size_t count;
    std::size_t first = 0;
    std::ptrdiff_t step = 1;
    /// A list's numbers, from 1, or a mask's logicals: the subscript's own elements, uncopied.
    Value source;

    bool is_whole() const { return form == Form::strided && step == 1 && count == extent; }

    template <class Function>
    void for_each(Function function) const {
        if (form == Form::strided) {
            for (std::size_t done = 0, at = first, all = count; done < all; ++done, at += step) function(at);
        } else if (form == Form::list) {
            for (const double number : *source.as<Numbers>()) {
                function(static_cast<std::size_t>(static_cast<std::ptrdiff_t>(number) - 1));
            }
        } else {
            const bool* mask = source.as<Logicals>()->begin();
            for (std::size_t at = 0, all = extent; at < all; ++at) {
                if (mask[at]) function(at);
            }
        }
    }
    std::vector<std::size_t> positions() const;
};

/// The elements that a list of subscripts picks.
struct Selection {
    /// One for each subscript. The last spans all remaining dimensions, so a lone one is linear.
    std::vector<Selector> selectors;
    /// The shape of what a gather returns.
    Shape shape;

    /// The linear positions covered, from 0, in the order of the gathered elements, with any repeats.
    std::vector<std::size_t> positions() const;
};

struct SelectOptions {
    std::string_view out_of_bounds = id::index_out_of_bounds;
    std::string_view wrong_type = id::bad_subscript;
    /// Gives the position, from 0, of a string subscript in a dimension, or throws an `Error`. Without
    /// it strings are refused. A lone subscript is reported as dimension 0.
    std::function<std::size_t(std::size_t dimension, const std::string& label)> find_label;
};

/// Checks `subscripts` against an array of that shape.
Selection select(const Shape& shape, Subscripts subscripts, const SelectOptions& options = {});

/// True for `:`, and for the string ":" that stands for it in a cell of subscripts.
bool is_colon(const Subscript& subscript);

}  // namespace graphcal::slicing
