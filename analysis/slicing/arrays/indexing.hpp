// What `()` and `{}` mean for each kind of value.

#pragma once

#include "analysis/slicing/arrays/host.hpp"

namespace graphcal::slicing {

/// `base(subscripts)`.
Value index(const Value& base, Subscripts subscripts,
            std::string_view out_of_bounds = id::index_out_of_bounds);

/// The comma list `base{subscripts}`, in column-major order. No subscripts means every cell.
Values index_contents(const Value& base, Subscripts subscripts);

/// Changes `base`, or fails and leaves it as it was.
void store_into(Value& base, const Store& store);

/// What is left of `base` after `base(subscripts) = []`.
Value without(const Value& base, Subscripts subscripts);

}  // namespace graphcal::slicing
