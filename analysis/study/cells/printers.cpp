#include "analysis/study/cells/printers.hpp"

#include "analysis/eval/printer.hpp"

namespace graphcal::study {

const ValuePrinter& Printers::of(Computation& computation, const Value& whole, PathView path) {
    std::pair<Computation*, Fields> key(&computation, {});
    auto known = printers_.find(key);
    if (known == printers_.end()) known = printers_.emplace(key, printer_for(computation, reader_)).first;
    const size_t axes = whole.kind() == Value::Kind::Array ? whole.array().shape.size() : 0;
    for (size_t step = axes; step < path.size(); ++step) {
        const Value outer = value_at(whole, path.first(step));
        if (outer.kind() != Value::Kind::Record || path[step] >= outer.record().fields.size()) continue;
        const ValuePrinter& of_record = known->second;
        key.second.emplace_back(outer.record().constructor, path[step]);
        known = printers_.find(key);
        if (known == printers_.end())
            known = printers_.emplace(key, of_record.for_field(outer.record(), path[step])).first;
    }
    return known->second;
}

}  // namespace graphcal::study
