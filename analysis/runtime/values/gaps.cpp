#include "analysis/runtime/values/gaps.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>
#include <utility>

namespace graphcal {
namespace {

// The user must see a formula's own failure, so it is not hidden behind what is merely unfinished.
size_t urgency(Outcome::State state) {
    using enum Outcome::State;
    constexpr std::array order{Known,  FailedDependency, NotEvaluated, Blocked, Unfinished,
                               Failed, Unbound,          Skipped,      Broken,  Pending};
    return std::find(order.begin(), order.end(), state) - order.begin();
}

bool has_all(const std::vector<Computation*>& computations, const std::vector<Computation*>& wanted) {
    return std::all_of(wanted.begin(), wanted.end(), [&](Computation* computation) {
        return std::find(computations.begin(), computations.end(), computation) != computations.end();
    });
}

}  // namespace

void add_new(std::vector<Computation*>& to, std::span<Computation* const> computations) {
    for (Computation* computation : computations) {
        if (std::find(to.begin(), to.end(), computation) == to.end()) to.push_back(computation);
    }
}

std::optional<Value> Outcome::shown() const {
    if (known()) return value;
    if (!cells || std::find(cells->gaps.begin(), cells->gaps.end(), nullptr) == cells->gaps.end())
        return std::nullopt;
    return Value(cells);
}

bool operator==(const Outcome& a, const Outcome& b) {
    return a.state == b.state && a.out_of_bounds == b.out_of_bounds && a.origin == b.origin &&
           a.value == b.value && a.message == b.message && a.witness == b.witness && a.failed == b.failed &&
           a.holes == b.holes && a.unfinished_calls == b.unfinished_calls &&
           (a.cells == b.cells || (a.cells && b.cells && Value(a.cells) == Value(b.cells)));
}

Absence merged(const Absence& first, const Absence& second) {
    if (!first) return second;
    if (!second || first == second) return first;
    const bool outranked = urgency(second->state) > urgency(first->state);
    if (!outranked && has_all(first->failed, second->failed) && has_all(first->holes, second->holes))
        return first;
    Outcome both = outranked ? *second : *first;
    const Outcome& other = outranked ? *first : *second;
    add_new(both.failed, other.failed);
    add_new(both.holes, other.holes);
    return make_gap(std::move(both));
}

Outcome outcome_of(Value result) {
    const Absence gap = result.gap();
    if (!gap) return {.state = Outcome::State::Known, .value = std::move(result)};
    Outcome outcome = *gap;
    if (!result.missing()) {
        const auto owner = std::make_shared<const Value>(std::move(result));
        outcome.cells = std::shared_ptr<const Array>(owner, &owner->array());
    }
    return outcome;
}

Value value_with_gaps(const Outcome& outcome) {
    return outcome.known() ? outcome.value : outcome.cells ? Value(outcome.cells) : Value(make_gap(outcome));
}

Value with_reasons_changed(const Value& value, const std::function<void(Outcome&)>& change) {
    std::unordered_map<const Outcome*, Absence> done;
    const auto changed = [&](const Absence& gap) -> const Absence& {
        Absence& known = done[gap.get()];
        if (!known) {
            Outcome reason = *gap;
            change(reason);
            known = make_gap(std::move(reason));
        }
        return known;
    };
    if (!value.gap()) return value;
    if (value.missing()) return Value(changed(value.gap()));
    auto array = std::make_shared<Array>(value.array());
    array->gap = nullptr;
    const Outcome* previous = nullptr;
    Absence replacement;
    for (Absence& gap : array->gaps) {
        if (!gap) continue;
        if (gap.get() != previous) {
            previous = gap.get();
            replacement = changed(gap);
            array->gap = merged(array->gap, replacement);
        }
        gap = replacement;
    }
    return Value(std::shared_ptr<const Array>(std::move(array)));
}

ArrayBuilder::ArrayBuilder(std::shared_ptr<Array> array, Value::Kind entries)
    : array_(std::move(array)), entry_size_(entries == Value::Kind::Array ? 0 : 1) {
    if (entry_size_ == 1) array_->element = entries;
}

void ArrayBuilder::add(Value entry) {
    if (array_->element == Value::Kind::Record && entry.kind() == array_->element && !array_->gap)
        return array_->others.push_back(std::move(entry));
    if (entry.missing()) return add_missing(entry.gap(), 1);
    if (entry_size_ == 0 && entry.kind() == Value::Kind::Array) {
        const Array& inner = entry.array();
        entry_size_ = inner.size();
        if (!waiting_.empty())
            array_->shape.insert(array_->shape.end(), inner.shape.begin(), inner.shape.end());
        array_->element = inner.element;
        for (const Absence& reason : std::exchange(waiting_, {})) array_->append_gap(reason, entry_size_);
    }
    array_->append(entry);
}

void ArrayBuilder::add_missing(const Absence& reason, size_t count) {
    if (entry_size_ == 0) {
        waiting_.insert(waiting_.end(), count, reason);
    } else {
        array_->append_gap(reason, count * entry_size_);
    }
}

Value ArrayBuilder::finish() {
    Absence all;
    for (const Absence& reason : waiting_) all = merged(all, reason);
    return all ? Value(all) : Value(std::shared_ptr<const Array>(array_));
}

}  // namespace graphcal
