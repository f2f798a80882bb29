#pragma once

#include <span>
#include <string>
#include <vector>

#include "analysis/eval/instance.hpp"

namespace graphcal {

/// Whether the numbers make a sentence of their own, or follow one of several labels.
enum class WitnessWording : std::uint8_t { Sentence, Brief };

/// The numbers that make each of these entries of an assertion false; empty for one that has none. Those of
/// one comparison share a unit.
std::vector<std::string> witness_texts(Computation& assertion, std::span<const std::uint32_t> offsets,
                                       WitnessWording wording);

}  // namespace graphcal
