#pragma once

#include <functional>
#include <optional>
#include <span>

#include "analysis/eval/instance.hpp"

namespace graphcal {

/// Visits the computations that `roots` need, among those that are `wanted`, each after all that it reads.
/// Computations that read each other come together. It keeps its own stack, since chains can be very long.
void for_each_component(std::span<Computation* const> roots, const std::function<bool(Computation&)>& wanted,
                        const std::function<void(std::vector<Computation*>&)>& visit);

bool is_cycle(std::span<Computation* const> component);

/// Puts computations that read each other into the order in which one step of their recurrence computes them.
/// Returns false if they are no recurrence but a true cycle.
bool order_recurrence(std::vector<Computation*>& component);

/// Sorts computations so that each reads only earlier ones, ignoring reads that only give a display unit.
/// Evaluating them a second time in that order fills in those units. Returns false if there is no such order.
bool order_around_displays(std::vector<Computation*>& component);

/// The link of a computation. If it is overridden, it reads `source`, which is null for a fixed value.
Link link_computation(Computation& computation, Computation* source);

/// The entries at which an assertion is expected to fail, by its own attribute or that of the include.
std::vector<std::uint32_t> expected_failures(Computation& assertion);

/// The first `todo` in a declaration, or no_expr.
ExprId first_hole(Decl& decl);
/// The computations with a `todo` among these, and among all that they mention or call, in any branch.
std::vector<Computation*> holes_mentioned(std::span<Computation* const> roots);

/// A unit or a binding: a step on the way to a value, which is not shown as one.
bool is_auxiliary(Computation& computation);

}  // namespace graphcal
