#pragma once

#include <optional>

#include "analysis/ide/hover/card.hpp"
#include "analysis/semantics/database/file.hpp"

namespace graphcal::ide {

struct CallSignature {
    struct Parameter {
        /// Its part of the label.
        Span span;
        Card card;
    };

    std::string label;
    Card card;
    std::vector<Parameter> parameters;
    /// The parameter that is being typed; their number if it is none of them.
    size_t active = 0;
};

struct SignatureHelp {
    std::vector<CallSignature> signatures;
    size_t active = 0;
};

/// For the innermost call, or row of a table, around the cursor. Good until the next edit.
std::optional<SignatureHelp> signature_help(File& file, Offset cursor);

}  // namespace graphcal::ide
