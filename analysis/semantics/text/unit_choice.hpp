#pragma once

#include <memory>

#include "analysis/runtime/values/value.hpp"
#include "analysis/types/dimension.hpp"

namespace graphcal {

/// Says in which units a printer shows the numbers of one value.
class UnitChoice {
public:
    UnitChoice() = default;
    UnitChoice(const UnitChoice&) = delete;
    virtual ~UnitChoice() = default;

    /// Null for base units. `value` only matters if the choice was not made for that dimension.
    virtual const DisplayUnit* unit(const Value& value, Dimension dimension) const = 0;
    virtual std::shared_ptr<const UnitChoice> for_field(const Constructor& constructor,
                                                        size_t field) const = 0;
};

}  // namespace graphcal
