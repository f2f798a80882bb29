#pragma once

#include <map>
#include <utility>
#include <vector>

#include "analysis/semantics/text/value_text.hpp"
#include "analysis/study/cells/cell.hpp"

namespace graphcal::study {

/// Keeps the printers of many cells. Choosing a unit looks at a whole table, so it is done once for each.
class Printers {
public:
    explicit Printers(Module& reader) : reader_(reader) {}

    /// For that part of a value of the computation.
    const ValuePrinter& of(Computation& computation, const Value& whole = {}, PathView path = {});
    const ValuePrinter& of(const Cell& cell) {
        return of(*cell.computation, Cell{cell.computation}.value(), cell.path);
    }

private:
    using Fields = std::vector<std::pair<const Constructor*, std::uint32_t>>;

    Module& reader_;
    std::map<std::pair<Computation*, Fields>, ValuePrinter> printers_;
};

}  // namespace graphcal::study
