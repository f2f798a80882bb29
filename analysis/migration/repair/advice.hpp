#pragma once

#include <string>

#include "analysis/model/codes/diagnostic.hpp"

namespace graphcal::migration {

/// What the user can do by hand about an error that migration cannot fix.
std::string advice_for(Code code);

}  // namespace graphcal::migration
