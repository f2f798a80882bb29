// How the reasons of cells without a value are merged and passed on.

#pragma once

#include <functional>
#include <span>

#include "analysis/runtime/values/outcome.hpp"

namespace graphcal {

inline Absence make_gap(Outcome reason) {
    return std::make_shared<const Outcome>(std::move(reason));
}

void add_new(std::vector<Computation*>& to, std::span<Computation* const> computations);

/// Both reasons in one; `first` itself if the other adds nothing. Either may be null.
Absence merged(const Absence& first, const Absence& second);

/// Known if the result is whole.
Outcome outcome_of(Value result);
/// The reverse: a value that may be missing, or have gaps.
Value value_with_gaps(const Outcome& outcome);

/// Changes each distinct reason in a value once.
Value with_reasons_changed(const Value& value, const std::function<void(Outcome&)>& change);

/// Builds an array from the entries of its first axis, any of which may be missing.
class ArrayBuilder {
public:
    ArrayBuilder(std::shared_ptr<Array> array, Value::Kind entries);

    void add(Value entry);
    /// For a recurrence that has stopped.
    void add_missing(const Absence& reason, size_t count);
    /// Missing if its entries are arrays and there was none.
    Value finish();

private:
    std::shared_ptr<Array> array_;
    /// The cells of an entry; zero until an entry that is an array has shown its shape.
    size_t entry_size_;
    std::vector<Absence> waiting_;
};

}  // namespace graphcal
