#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

#include "analysis/eval/results.hpp"
#include "analysis/semantics/text/value_text.hpp"
#include "analysis/study/cells/cell.hpp"

namespace graphcal::study {

/// The names that `eval` gives to a file's values, their cells and its assertions.
class Names {
public:
    explicit Names(File& file);

    /// Takes `load[Imaging]`, `stage::mass`, `duty[Camera][Safe]`, `x[#2]`, `x[0.5 s]` and `tank.volume`, and
    /// also a formula's spelling, as in `@duty[Part#Camera, Mode#Safe]`. Throws Refusal, which says what may
    /// have been meant.
    Cell find(std::string_view text) const;
    /// The same for what follows the name.
    Cell find_part(Computation& computation, std::string_view suffix) const;

    Module& module() const { return root_.module(); }
    /// Whether `find` takes its name, which it does not for one inside a call.
    bool knows(const Computation& computation) const { return places_.contains(&computation); }
    std::string of(const Computation& computation) const;
    std::string of(const Cell& cell) const;
    /// What follows the name of a value of this type: `[Camera].mass`.
    std::string suffix(Type type, const Value& whole, PathView path) const;

private:
    /// Takes the longest name that the text starts with off its front.
    Computation& take_name(std::string_view& text) const;
    std::uint32_t position_on(Axis axis, std::string_view key) const;
    void enter_axis(Cell& cell, std::string_view key) const;
    void enter_field(Cell& cell, std::string_view name) const;

    Instance& root_;
    ValuePrinter printer_;
    std::vector<Results::Entry> entries_;
    /// The first of each computation.
    std::unordered_map<const Computation*, size_t> places_;
};

}  // namespace graphcal::study
