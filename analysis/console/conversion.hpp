// Between a model's values and the console's tables.

#pragma once

#include <map>

#include "analysis/console/table.hpp"
#include "analysis/edit/element_indexing.hpp"

namespace graphcal::console {

class Converter {
public:
    explicit Converter(Module& module) : module_(module), printer_(module) {}

    /// One axis makes a column. What is neither a number nor a `Bool` becomes its text.
    /// Without a value, the table has the type's shape and placeholders for elements.
    Table table(const Value* value, const ElementIndexing& indexing);
    /// That of a value which is known, to be shown in the units that it has everywhere else.
    Table table(Computation& computation);
    /// An index's labels, or its coordinates.
    slicing::Value entries(Axis axis);

    /// Whether stores can make elements of this type.
    static bool is_storable(Type element);
    /// The element at a position of `data`. Fails, naming `name`, unless it fits the type.
    Value element(const slicing::Value& data, size_t position, Type type, const std::string& name) const;

private:
    Table table(const Value* value, const ElementIndexing& indexing, const ValuePrinter& printer);
    SharedLabels labels(Axis axis, const AxisData& data);

    Module& module_;
    ValuePrinter printer_;
    std::map<Axis, SharedLabels> labels_;
};

}  // namespace graphcal::console
