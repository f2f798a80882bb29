#include "analysis/study/seek/seek.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/console/changes.hpp"
#include "analysis/console/table.hpp"
#include "analysis/edit/edits.hpp"
#include "analysis/edit/element_indexing.hpp"
#include "analysis/eval/printer.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/semantics/database/database.hpp"
#include "analysis/study/cells/trial.hpp"
#include "analysis/study/seek/failure_text.hpp"
#include "analysis/study/seek/goal.hpp"
#include "analysis/study/seek/rounding.hpp"
#include "analysis/study/seek/search.hpp"

namespace graphcal::seek {
namespace {

// `explain` names the params of a called dag too, but no trial reaches into a call.
void refuse_param_of_call(File& file, const study::Names& names, std::string_view text) {
    constexpr size_t most_calls = 1000;
    if (text.starts_with('@')) text.remove_prefix(1);
    const std::string wanted = console::console_name(std::string(text.substr(0, text.find('['))));
    std::vector<Instance*> instances{&standalone(file.module())};
    for (size_t each = 0; each < std::min(instances.size(), most_calls); ++each) {
        std::vector<Computation*> computations;
        instances[each]->collect_computations(computations);
        for (Computation* computation : computations) {
            const Head& head = computation->decl().head();
            if (each > 0 && head.kind == DeclKind::Param &&
                (wanted + ".").starts_with(console::console_name(names.of(*computation)) + ".")) {
                throw Refusal(fmt::format(
                    "`{0}` is a param of a dag that is called, so it has a value only inside each call and "
                    "cannot be varied; declare a param of your own, pass it in the call, as in `{1}: @{1}`, "
                    "and vary that",
                    names.of(*computation), head.name.text()));
            }
            for (const DagCall& call : computation->decl().body(computation->instance().env()).calls) {
                Instance* called = computation->instance().called(call);
                if (called != nullptr && std::count(instances.begin(), instances.end(), called) == 0)
                    instances.push_back(called);
            }
        }
    }
}

study::Cell input_named(File& file, const study::Names& names, const std::string& text) {
    if (text.empty()) throw Refusal("name the input to vary: a param, or one cell of a param");
    study::Cell input;
    try {
        input = names.find(text);
    } catch (const Refusal&) {
        refuse_param_of_call(file, names, text);
        throw;
    }
    if (input.kind() != DeclKind::Param) {
        throw Refusal(fmt::format("`{}` is {}, and only a param can be varied", names.of(input),
                                  input.kind() == DeclKind::Const    ? "a const node"
                                  : input.kind() == DeclKind::Assert ? "an assertion"
                                                                     : "a node, computed from its formula"));
    }
    require_number(input, names, "varied");
    if (const Absence gap = input.value().gap()) {
        throw Refusal(fmt::format("`{}` has no value to start from: {}", names.of(input),
                                  outcome_text(*gap, standalone(file.module()))));
    }
    return input;
}

/// The assertions that hold, and the values that do not fail.
std::vector<Results::Entry> sound_results(File& file) {
    Results results(file, Results::Included::All);
    std::erase_if(results.assertions, [](const Results::Entry& entry) {
        return verdict_of(*entry.computation).status != Verdict::Status::Pass;
    });
    std::copy_if(results.values.begin(), results.values.end(), std::back_inserter(results.assertions),
                 [](const Results::Entry& entry) { return entry.computation->outcome().known(); });
    return std::move(results.assertions);
}

std::vector<Solution::Harm> harm_to(const std::vector<Results::Entry>& sound) {
    std::vector<Solution::Harm> harms;
    for (const Results::Entry& entry : sound) {
        if (entry.kind == DeclKind::Assert) {
            if (Verdict verdict = verdict_of(*entry.computation); verdict.status != Verdict::Status::Pass)
                harms.push_back({entry.name, std::move(verdict.message)});
        } else if (std::optional<OwnFailure> failure = own_failure(*entry.computation)) {
            harms.push_back({entry.name, std::move(failure->message)});
        }
    }
    return harms;
}

/// Changes a file's text while it lives. That costs what a key does, where a copy would be analysed anew.
class TemporaryEdit {
public:
    TemporaryEdit(File& file, const std::vector<TextEdit>& edits)
        : file_(file), original_(file.source().text()) {
        set_text(edited(original_, edits));
    }
    TemporaryEdit(const TemporaryEdit&) = delete;
    ~TemporaryEdit() { set_text(original_); }

private:
    void set_text(std::string_view text) {
        file_.database().documents().open(file_.path(), text);
        file_.database().sync();
    }

    File& file_;
    std::string original_;
};

class Seeker {
public:
    Seeker(File& file, const Question& question, const std::atomic<bool>& cancelled)
        : file_(file),
          question_(question),
          tracer_(cancelled),
          names_(file),
          input_(input_named(file, names_, question.input)),
          name_(names_.of(input_)),
          type_(input_.type()),
          goal_(file, names_, question.goal),
          unit_(console::written_unit(file, *input_.computation, offset(), input_.value())),
          digits_(file.database().preferences().significant_digits),
          problem_{number_of(input_).value_or(0), unit_ != nullptr ? unit_->scale : 1,
                   type_.is(TypeKind::Int), goal_.is_equation(),
                   [this](double input) { return respond(input); }},
          trial_(input_) {}

    Answer run() {
        const SearchResult found = search(problem_);
        Answer answer{.input = name_, .tries = found.tries};
        if (!found.solution) {
            const auto comparison_at = [&](double input) {
                trial_.set(value_of(input));
                return goal_.comparison_text(tracer_);
            };
            const auto fuel_failure_at = [&](double input) {
                trial_.set(value_of(input));
                return goal_.fuel_failure();
            };
            answer.message =
                failure_text(problem_, found,
                             {.input = name_,
                              .goal = goal_.text(),
                              .input_text = [&](double input) { return input_text(input, digits_); },
                              .state_at = [&](double input) { return state_at(input); },
                              .comparison_at = comparison_at,
                              .fuel_failure_at = fuel_failure_at});
            return answer;
        }
        const bool is_unchanged = *found.solution == problem_.start;
        const Rounded rounded = is_unchanged ? Rounded{problem_.start, problem_.start, digits_}
                                             : rounded_solution(problem_, *found.solution, digits_);
        Solution solution{.exact = value_of(rounded.solution),
                          .written = value_of(rounded.written),
                          .type = type_,
                          .before = input_text(problem_.start, rounded.digits),
                          .after = input_text(rounded.written, rounded.digits)};
        trial_.reset();
        const std::vector<Results::Entry> sound = sound_results(file_);
        const std::string state = state_at(rounded.written);
        solution.breaks = harm_to(sound);
        tracer_.poll();
        answer.message = is_unchanged
                             ? fmt::format("{} already, with `{}` at {}.", state, name_, solution.before)
                             : fmt::format("With `{}` at {} instead of {}, {}.", name_, solution.after,
                                           solution.before, state);
        // A trial does not ask the bounds of a record's field, but the edited text does.
        const bool must_verify = has_bounded_record();
        if (!is_unchanged && (question_.wants_edit || must_verify)) add_rewrite(solution);
        if (must_verify && solution.rewrite_error &&
            solution.rewrite_error->identifier == console::id::not_written) {
            answer.message += fmt::format(" But it is not known to be within its bounds: {}.",
                                          solution.rewrite_error->what());
            return answer;
        }
        answer.solution = std::move(solution);
        return answer;
    }

private:
    size_t offset() const {
        const ElementIndexing indexing(input_.computation->type());
        return indexing.offset_of({input_.path.begin(), input_.path.end()});
    }

    bool has_bounded_record() const {
        for (study::Cell outer = input_; !outer.path.empty();) {
            outer.path.pop_back();
            const Variant* variant = study::variant_of(outer.type(), outer.value());
            if (variant != nullptr && variant->bounded) return true;
        }
        return false;
    }

    Value value_of(double input) const {
        return type_.is(TypeKind::Int) ? Value(static_cast<std::int64_t>(input)) : Value(input, unit_);
    }

    std::string input_text(double input, int digits) const {
        return printer_for(file_.module()).with_digits(digits).line(value_of(input), type_);
    }

    Response respond(double input) {
        if (question_.on_try) question_.on_try();
        Response response =
            trial_.set(value_of(input)) ? goal_.respond(tracer_) : Response{Response::State::Refused};
        response.out_of_fuel = response.state == Response::State::Absent && !goal_.fuel_failure().empty();
        // After a cancellation, values are missing for no reason of the model's.
        tracer_.poll();
        return response;
    }

    std::string state_at(double input) {
        trial_.set(value_of(input));
        return goal_.state_text();
    }

    void require_goal_with(const std::vector<TextEdit>& edits, const Response& start) {
        const TemporaryEdit edit(file_, edits);
        if (const Absence gap = input_.value().gap()) {
            slicing::fail(console::id::not_written, "with the new text, `{}` would have no value: {}", name_,
                          outcome_text(*gap, standalone(file_.module())));
        }
        study::Tracer tracer(tracer_.cancelled());
        if (!is_met(problem_, goal_.respond(tracer), start, digits_))
            slicing::fail(console::id::not_written, "with the new text, {}", goal_.state_text());
    }

    void add_rewrite(Solution& solution) {
        const Response start = respond(problem_.start);
        trial_.reset();
        const size_t axes = input_.computation->type().axes().size();
        const std::optional<Value> own = input_.computation->outcome().shown();
        const Value element = study::with_part(element_at(*own, offset()),
                                               study::PathView(input_.path).subspan(axes), solution.written);
        const console::WhatIf what_if{
            names_.of(*input_.computation), input_.computation, {{offset(), element}}, own};
        try {
            console::Rewrite rewrite = console::unchecked_rewrite(file_, {&what_if, 1}, question_.formulas);
            require_goal_with(rewrite.edits, start);
            solution.rewrite = std::move(rewrite);
        } catch (const slicing::Error& error) {
            solution.rewrite_error = error;
        }
        tracer_.poll();
    }

    File& file_;
    const Question& question_;
    study::Tracer tracer_;
    study::Names names_;
    study::Cell input_;
    std::string name_;
    Type type_;
    Goal goal_;
    /// Null for SI's.
    const DisplayUnit* unit_;
    int digits_;
    Problem problem_;
    study::Trial trial_;
};

}  // namespace

Answer solve(File& file, const Question& question, const std::atomic<bool>& cancelled) {
    return Seeker(file, question, cancelled).run();
}

std::string harm_text(const Solution& solution) {
    constexpr size_t most_named = 5;
    if (solution.breaks.empty()) return {};
    std::vector<std::string> parts;
    for (size_t each = 0; each < std::min(solution.breaks.size(), most_named); ++each)
        parts.push_back(fmt::format("`{}` ({})", solution.breaks[each].name, solution.breaks[each].reason));
    const size_t more = solution.breaks.size() - parts.size();
    return fmt::format("That breaks {}{}.", fmt::join(parts, ", "),
                       more > 0 ? fmt::format(" and {} more", more) : "");
}

}  // namespace graphcal::seek
