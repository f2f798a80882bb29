#pragma once

#include <span>

#include "analysis/ide/actions/actions.hpp"

namespace graphcal::ide {

/// The declarations of everyday units and dimensions, such as `kWh` and `Voltage`.
struct EverydayDeclarations {
    struct Declared {
        Name name;
        /// `the unit` or `the dimension`.
        std::string_view what;
        /// Empty for a base unit or dimension.
        std::string definition;
    };

    /// Those that were asked for, in that order.
    std::vector<Declared> declared;
    std::vector<TextEdit> edits;
    /// How many of the diagnostics they mend.
    size_t mended = 0;
};

/// Declares what these diagnostics of a file call unknown, as far as it is everyday. It passes over the rest.
EverydayDeclarations declare_everyday_names(File& file, std::span<const Diagnostic> diagnostics);

}  // namespace graphcal::ide
