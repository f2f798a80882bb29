// The printer of all the values that people read.

#pragma once

#include "analysis/eval/instance.hpp"
#include "analysis/semantics/text/value_text.hpp"

namespace graphcal {

/// The module in which a value is read: its own, or the one that includes or calls that.
Module& reader_of(Computation& computation);

/// Prints a computation's value, its cells, and other values of its type, all in the unit that its author
/// would choose. It must not outlive a change to the model.
ValuePrinter printer_for(Computation& computation);
/// The same in units that `reader` can write, for a value that is shown in another module than its own.
ValuePrinter printer_for(Computation& computation, Module& reader);
/// For values that no declaration has. Each is shown in its own unit, or else in one that suits its size.
ValuePrinter printer_for(Module& reader);

}  // namespace graphcal
