// Boost.Math's root finder and minimiser. They are slow to compile, so only one small file includes them.
//
// Neither returns anything: the caller keeps every point that `function` is asked for.

#pragma once

#include <functional>

namespace graphcal::seek {

using RealFunction = std::function<double(double)>;

/// Closes in on a change of sign between `low` and `high`, and stops at a zero.
void approach_root(const RealFunction& function, double low, double high);
/// Closes in on a least value between them.
void approach_minimum(const RealFunction& function, double low, double high);

}  // namespace graphcal::seek
