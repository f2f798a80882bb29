// Moves elements out of and into a selection, which `select` must have made for the array's shape.

#pragma once

#include "analysis/slicing/arrays/selector.hpp"

namespace graphcal::slicing {

Value gather(const Value& array, const Selection& selection);

/// Stores `source`, which is one element, or has the selection's extents (those of 1 aside), or has
/// an extent of 1 wherever it differs and is then repeated. With one subscript only the count matters.
/// Works in place unless the elements are shared, and changes nothing if it fails.
void scatter(Value& array, const Selection& selection, const Value& source);

}  // namespace graphcal::slicing
