#include "analysis/study/seek/root_finders.hpp"

#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <cstdint>
#include <limits>

namespace graphcal::seek {

void approach_root(const RealFunction& function, double low, double high) {
    // A smooth function needs about ten. At a step or a pole, halving is quicker than going on.
    std::uintmax_t most_calls = 24;
    boost::math::tools::toms748_solve(function, low, high, boost::math::tools::eps_tolerance<double>(),
                                      most_calls);
}

void approach_minimum(const RealFunction& function, double low, double high) {
    std::uintmax_t most_calls = 50;
    // Its tolerance is partly absolute, which suits only a range of about one.
    boost::math::tools::brent_find_minima([&](double share) { return function(low + share * (high - low)); },
                                          0.0, 1.0, std::numeric_limits<double>::digits, most_calls);
}

}  // namespace graphcal::seek
