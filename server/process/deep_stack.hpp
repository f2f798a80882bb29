#pragma once

#include <functional>

namespace graphcal {

/// Runs a task, which must not throw, on a stack with room for the deepest model that the limits allow.
void run_on_deep_stack(const std::function<void()>& task);

}  // namespace graphcal
