#pragma once

#include "analysis/ide/completion/probe.hpp"
#include "analysis/ide/hover/card.hpp"

namespace graphcal::ide {

/// One way to call a function, a dag or a constructor.
struct Callee {
    struct Parameter {
        /// Empty unless it is given by name.
        Name name;
        /// As a signature shows it: `mass: Mass`.
        std::string text;
        /// A dag's param, or the dimension, index or type that a call can bind.
        Decl* decl = nullptr;
        bool required = true;
        /// Without a signature of its own.
        Card card;
    };

    /// What stands before and after the parameters: `sqrt(` and `) -> D^(1/2)`.
    std::string opening;
    std::string closing;
    std::vector<Parameter> parameters;
    Card card;
    bool takes_names = false;
    /// The dag or module, if it is one.
    Module* module = nullptr;

    std::string signature() const;
};

/// The forms of what the innermost arguments around the probe's cursor belong to.
std::vector<Callee> callees(const Probe& probe);

/// For a constructor as a module sees it.
Callee constructor_callee(const Entity& constructor);
/// For a plugin's function.
Callee function_callee(Decl& function);

}  // namespace graphcal::ide
