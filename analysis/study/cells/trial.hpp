#pragma once

#include "analysis/study/cells/cell.hpp"

namespace graphcal::study {

/// A what-if on one cell of a param, which lasts until `reset` or until the trial is destroyed. Read its
/// effect with `Cell::value`, `verdict_of` or `margin_of`.
class Trial {
public:
    /// The cell must be a single value. Throws Refusal if the rest of the param has no value to keep.
    explicit Trial(Cell input);
    Trial(const Trial&) = delete;
    ~Trial() { reset(); }

    /// What the cell held before; missing if it had no value.
    Value original() const { return value_at(whole_, input_.path); }
    /// Returns false if the param's bounds refuse it. Those of a record's field are not asked.
    bool set(const Value& value);
    void reset();

private:
    Cell input_;
    Value whole_;
    bool was_overridden_;
    bool in_force_ = false;
};

}  // namespace graphcal::study
