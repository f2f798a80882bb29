#include "analysis/study/cells/trial.hpp"

#include <fmt/format.h>

#include <utility>

#include "analysis/edit/edits.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/runtime/values/gaps.hpp"

namespace graphcal::study {

Trial::Trial(Cell input)
    : input_(std::move(input)),
      whole_(value_with_gaps(input_.computation->outcome())),
      was_overridden_(input_.computation->overridden()) {
    const size_t axes = input_.computation->type().axes().size();
    const bool is_field = input_.path.size() > axes;
    if (input_.path.empty() || !(is_field ? original() : whole_).missing()) return;
    throw Refusal(fmt::format("`{}` has no value: {}", input_.computation->decl().head().name.text(),
                              outcome_text(*input_.computation, input_.computation->instance())));
}

bool Trial::set(const Value& value) {
    const Value before = original();
    const Value shown = before.missing() ? value : value.shown_like(before, Value::OwnUnits::Keep);
    input_.computation->override_with(with_part(whole_, input_.path, shown));
    in_force_ = true;
    return !input_.value().missing();
}

void Trial::reset() {
    if (!std::exchange(in_force_, false)) return;
    if (was_overridden_ && !whole_.missing()) return input_.computation->override_with(whole_);
    input_.computation->clear_override();
}

}  // namespace graphcal::study
