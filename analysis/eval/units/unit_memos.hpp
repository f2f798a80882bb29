#pragma once

#include <memory>
#include <unordered_map>

#include "analysis/eval/instance.hpp"
#include "analysis/eval/units/module_units.hpp"
#include "analysis/eval/units/unit_trace.hpp"

namespace graphcal {

/// What is memoised about the units of an instance. Each memo is made when it is first needed.
struct UnitMemos {
    static UnitMemos& of(Instance& instance) { return instance.units_attachment.get<UnitMemos>(instance); }

    explicit UnitMemos(Instance& /*instance*/) {}

    std::unordered_map<Decl*, std::unique_ptr<Memo<UnitTrace>>> traces;
    std::unordered_map<Decl*, std::unique_ptr<Query>> choices;
    // Only for a module on its own.
    std::unique_ptr<Memo<std::vector<ScopedUnit>>> in_scope;
    std::unique_ptr<Memo<std::vector<WrittenUnit>>> written;
    /// For each declared dimension, or else for each that has no name.
    std::unordered_multimap<const DeclaredDimension*, std::unique_ptr<Query>> coherent;
};

}  // namespace graphcal
