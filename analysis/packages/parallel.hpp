#pragma once

#include <cstddef>
#include <functional>

namespace graphcal {

/// Does each of `count` pieces of work, on all cores. If any throws, so does this, once all have ended.
void in_parallel(size_t count, const std::function<void(size_t index)>& work);

}  // namespace graphcal
