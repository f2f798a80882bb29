// Keeps account of the parts of a formula that have no result.

#include "analysis/runtime/machine/machine.hpp"

namespace graphcal {

Absence Machine::own_failure(Failure failure) const {
    return make_gap({.state = Outcome::State::Failed,
                     .out_of_bounds = failure.out_of_bounds,
                     .origin = executable_.computation,
                     .message = std::move(failure.message)});
}

void Machine::fail_here(std::string_view message) {
    if (!executable_.by_cell) fail(std::string(message));
    auto known = failures_.find(message);
    if (known == failures_.end())
        known = failures_.emplace(message, own_failure({std::string(message)})).first;
    miss(known->second);
}

void Machine::miss(const Absence& reason) {
    ++misses_;
    if (!gap_ || gap_ == reason) {
        gap_ = reason;
        return;
    }
    if (unions_.size() > most_described) unions_.clear();
    Absence& both = unions_[{gap_, reason}];
    if (!both) both = merged(gap_, reason);
    gap_ = both;
}

Value Machine::whole(Value read) {
    if (read.kind() == Value::Kind::Array && read.array().gap) miss(read.array().gap);
    return read;
}

Value Machine::whole_or_part(Value read) {
    if (read.missing()) miss(read.gap());
    return read;
}

void Machine::lack(const instr::Fail& failure) {
    const Lack cause = failure.cause;
    if (cause == Lack::Failure || !executable_.by_cell) return fail_here(program_.texts[failure.message]);
    Absence& known = lacks_[cause];
    if (!known && cause == Lack::Hole) {
        known = make_gap({.state = Outcome::State::Unfinished,
                          .origin = executable_.computation,
                          .holes = {executable_.computation}});
    } else if (!known) {
        known =
            make_gap({.state = cause == Lack::Plugin ? Outcome::State::NotEvaluated : Outcome::State::Broken,
                      .origin = executable_.computation});
    }
    miss(known);
}

}  // namespace graphcal
