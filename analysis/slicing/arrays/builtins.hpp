#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string_view>

#include "analysis/slicing/arrays/host.hpp"

namespace graphcal::slicing {

/// A function that looks at no element can also take a host's object that does not implement it.
enum class Accepts : std::uint8_t { Arrays, ObjectsToo };

struct Builtin {
    static constexpr std::size_t any_number = std::numeric_limits<std::size_t>::max();

    std::string_view name;
    std::size_t min_inputs;
    std::size_t max_inputs;
    Values (*run)(const Call&);
    Accepts accepts = Accepts::Arrays;
};

std::span<const Builtin> elementwise_builtins();
std::span<const Builtin> shaping_builtins();
std::span<const Builtin> reducing_builtins();

std::vector<std::string> builtin_names();
bool is_builtin(std::string_view name);

/// Runs a built-in function or operator, after offering it to any objects among the arguments.
/// Returns at least `outputs` values, and at least one.
Values call_builtin(std::string_view name, std::span<const Value> arguments, std::size_t outputs = 1);

/// Reads a whole number of at least `least` for a function, which `what` describes in the error.
std::size_t whole_argument(const Call& call, double number, double least, std::string_view what);
/// Reads the argument at `position` as a dimension, and counts it from 0.
std::size_t dimension_argument(const Call& call, std::size_t position);

}  // namespace graphcal::slicing
