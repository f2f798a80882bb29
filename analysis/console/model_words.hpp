// The labels and functions of Graphcal, as the console's statements use them.

#pragma once

#include "analysis/semantics/database/module.hpp"
#include "analysis/slicing/arrays/host.hpp"

namespace graphcal::console {

class ModelWords final : public slicing::ModelNames {
public:
    ModelWords(Module& module, const slicing::Host& host) : module_(module), host_(host) {}

    bool has_name(const std::string& name) const override { return host_.has_variable(name); }
    std::optional<std::string> axis_of(const std::string& index) const override;
    bool has_label(const std::string& index, const std::string& label) const override;

    /// Runs `maximum` and its like, and gives a bare label as a string. Fails for Graphcal's other functions.
    std::optional<slicing::Values> call(const slicing::Call& call) const;

private:
    /// Empty unless it is an index of labels. That of another module is `lib.Part`.
    Axis labelled_axis(const std::string& index) const;

    Module& module_;
    const slicing::Host& host_;
};

}  // namespace graphcal::console
