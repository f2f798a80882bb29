#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "analysis/eval/units/unit_trace.hpp"
#include "analysis/semantics/text/unit_choice.hpp"

namespace graphcal {

/// Chooses one unit for all the cells of a value, and one for each field of its records, when first asked.
class ValueUnits final : public UnitChoice {
public:
    /// All may be left out, and then each number gets a unit of its own.
    struct Subject {
        /// Without its axes.
        Type type;
        const DeclaredDimension* declared = nullptr;
        std::function<std::vector<Value>()> values = [] { return std::vector<Value>(); };
        std::function<UnitTrace()> trace = [] { return UnitTrace(); };
        /// The types of the fields, for a plot.
        std::vector<Type> parts;
        /// It belongs to a `const node`.
        bool constant = false;
    };

    ValueUnits(Subject subject, Module& reader) : subject_(std::move(subject)), reader_(reader) {}

    const DisplayUnit* unit(const Value& value, Dimension dimension) const override;
    std::shared_ptr<const UnitChoice> for_field(const Constructor& constructor, size_t field) const override;

private:
    Type field_type(const Constructor& constructor, size_t field) const;

    Subject subject_;
    Module& reader_;
    mutable std::optional<const DisplayUnit*> chosen_;
    mutable std::map<std::pair<const Constructor*, size_t>, std::shared_ptr<const UnitChoice>> fields_;
};

}  // namespace graphcal
