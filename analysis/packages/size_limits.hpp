#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace graphcal {

constexpr size_t mebibyte = size_t{1} << 20U;
constexpr size_t largest_source = 16 * mebibyte;
/// Any other file, such as data in a dependency's checkout.
constexpr size_t largest_file = 256 * mebibyte;

/// The most bytes that are read from a file of this name.
size_t size_limit(std::string_view path);
std::string too_large(size_t limit);

}  // namespace graphcal
