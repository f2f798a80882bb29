#include "analysis/eval/printer.hpp"

namespace graphcal {

ValuePrinter printer_for(Computation& computation) {
    const Instance* outermost = &computation.instance();
    while (outermost->parent() != nullptr) outermost = outermost->parent();
    return printer_for(computation, outermost->module());
}

ValuePrinter printer_for(Computation&, Module& reader) {
    return printer_for(reader);
}

ValuePrinter printer_for(Module& reader) {
    return ValuePrinter::with_named_units(reader);
}

}  // namespace graphcal
