#include "analysis/eval/verdict.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <unordered_set>

#include "analysis/eval/computation_graph.hpp"
#include "analysis/eval/witness_text.hpp"
#include "analysis/runtime/machine/machine.hpp"
#include "analysis/semantics/text/value_text.hpp"

namespace graphcal {
namespace {

/// A message names so many entries of an indexed assertion.
constexpr size_t most_named = 8;

// Each key is followed by its remark, if there are any.
std::string keys_text(std::span<const std::uint32_t> offsets, Type type, const ValuePrinter& printer,
                      std::span<const std::string> remarks = {}) {
    const std::vector<Axis> axes = type.axes();
    std::vector<std::string> keys;
    for (std::uint32_t offset : offsets.first(std::min(offsets.size(), most_named))) {
        std::vector<std::string> parts(axes.size());
        for (size_t along = axes.size(); along-- > 0;) {
            const std::shared_ptr<const AxisData> data = axis_data(axes[along]);
            const std::uint32_t position = offset % data->size;
            parts[along] = data->kind == AxisData::Kind::Labels ? printer.key(axes[along], position)
                                                                : printer.entry(axes[along], *data, position);
            offset /= data->size;
        }
        std::string key = parts.size() == 1 ? parts[0] : fmt::format("({})", fmt::join(parts, ", "));
        if (keys.size() < remarks.size() && !remarks[keys.size()].empty())
            key += fmt::format(" ({})", remarks[keys.size()]);
        keys.push_back(std::move(key));
    }
    return fmt::format(
        "{}{}", fmt::join(keys, ", "),
        offsets.size() > most_named ? fmt::format(" and {} more", offsets.size() - most_named) : "");
}

std::string failures_text(Computation& assertion, std::span<const std::uint32_t> failures, Type type,
                          const ValuePrinter& printer) {
    if (failures.size() > 1) {
        const auto named = failures.first(std::min(failures.size(), most_named));
        return "false at " +
               keys_text(failures, type, printer, witness_texts(assertion, named, WitnessWording::Brief));
    }
    const std::string numbers = witness_texts(assertion, failures, WitnessWording::Sentence).front();
    if (!type.is(TypeKind::Indexed)) return numbers.empty() ? "it is false" : numbers;
    return fmt::format("false at {}{}{}", keys_text(failures, type, printer), numbers.empty() ? "" : ": ",
                       numbers);
}

std::string names_text(const std::vector<Computation*>& computations, const Instance& from) {
    std::vector<std::string> names;
    names.reserve(computations.size());
    for (Computation* computation : computations) names.push_back(computation_name(*computation, from));
    std::sort(names.begin(), names.end());
    return fmt::format("{}", fmt::join(names, ", "));
}

// Follows a chain of failures back to the value that began it, if that is not read directly.
std::string origin_text(const Outcome& outcome, const Instance& from) {
    Computation* origin = outcome.failed.empty() ? nullptr : outcome.failed.front();
    std::unordered_set<Computation*> seen;
    while (origin != nullptr && seen.insert(origin).second &&
           origin->outcome().state == Outcome::State::FailedDependency && !origin->outcome().failed.empty())
        origin = origin->outcome().failed.front();
    if (origin == nullptr || std::count(outcome.failed.begin(), outcome.failed.end(), origin) > 0) return {};
    return fmt::format(" (caused by {})", computation_name(*origin, from));
}

}  // namespace

Verdict verdict_of(Computation& assertion) {
    const Outcome& outcome = assertion.outcome();
    if (!outcome.known()) {
        const bool failed =
            outcome.state == Outcome::State::Failed || outcome.state == Outcome::State::FailedDependency;
        return {failed ? Verdict::Status::Error : Verdict::Status::Unknown,
                outcome_text(assertion, assertion.instance())};
    }
    const std::vector<std::uint32_t> expected = expected_failures(assertion);
    std::vector<std::uint32_t> wrong = surprises(outcome.value, expected);
    if (wrong.empty()) return {Verdict::Status::Pass};

    const Body& body = assertion.decl().body(assertion.instance().env());
    const ValuePrinter printer(assertion.instance().module());
    const bool indexed = body.type.is(TypeKind::Indexed);
    const auto passes = std::stable_partition(wrong.begin(), wrong.end(), [&](std::uint32_t offset) {
        return std::find(expected.begin(), expected.end(), offset) == expected.end();
    });
    std::vector<std::string> parts;
    if (passes != wrong.begin())
        parts.push_back(failures_text(assertion, {wrong.begin(), passes}, body.type, printer));
    if (passes != wrong.end()) {
        parts.push_back(
            fmt::format("it was expected to fail, but holds{}",
                        indexed ? " at " + keys_text({passes, wrong.end()}, body.type, printer) : ""));
    }
    return {Verdict::Status::Fail, fmt::format("{}", fmt::join(parts, "; "))};
}

bool is_reported(Computation& assertion) {
    Decl* include = assertion.instance().origin();
    if (include == nullptr || !include->head().selective || include->module().rules().all_assertions_run)
        return true;
    return std::any_of(include->parts().begin(), include->parts().end(),
                       [&](Decl* part) { return part->head().original == assertion.decl().head().name; });
}

std::string cell_name(std::uint32_t offset, Type type, Module& reader) {
    return keys_text({&offset, 1}, type, ValuePrinter(reader));
}

std::optional<OwnFailure> own_failure(Computation& computation) {
    const auto is_failed = [](const Outcome& outcome) { return outcome.state == Outcome::State::Failed; };
    const Outcome& outcome = computation.outcome();
    if (!is_failed(outcome) && !outcome.cells) return std::nullopt;
    const std::vector<Computation*> inputs = computation.link().inputs;
    for (size_t each = 0; each < inputs.size(); ++each) {
        if (inputs[each] != nullptr && is_auxiliary(*inputs[each]) &&
            !computation.link().display_only[each] && is_failed(inputs[each]->outcome()))
            return std::nullopt;
    }
    if (!outcome.cells) return OwnFailure{outcome.message, outcome.out_of_bounds};
    std::vector<std::uint32_t> offsets;
    for (std::uint32_t offset = 0; offset < outcome.cells->gaps.size(); ++offset) {
        if (const Absence& gap = outcome.cells->gaps[offset]; gap && is_failed(*gap))
            offsets.push_back(offset);
    }
    if (offsets.empty()) return std::nullopt;
    const Outcome& first = *outcome.cells->gaps[offsets.front()];
    const size_t more = offsets.size() - 1;
    return OwnFailure{
        fmt::format(
            "at {}: {}{}", cell_name(offsets.front(), computation.type(), computation.instance().module()),
            first.message, more == 0 ? "" : fmt::format(" (and {} more cell{})", more, more == 1 ? "" : "s")),
        first.out_of_bounds};
}

bool failure_is_error(Computation& computation) {
    // An editor runs a constant that such a release would not have begun, and must not reject more for it.
    Computation* const root = &computation;
    return computation.decl().head().kind == DeclKind::Const &&
           (!computation.instance().module().rules().whole_value_outcomes ||
            holes_mentioned({&root, 1}).empty());
}

std::string outcome_text(Computation& computation, const Instance& from) {
    return outcome_text(computation.outcome(), from);
}

std::string outcome_text(const Outcome& outcome, const Instance& from) {
    switch (outcome.state) {
        case Outcome::State::Known: return {};
        case Outcome::State::Failed: return outcome.message;
        case Outcome::State::FailedDependency:
            return "dependency failed: " + names_text(outcome.failed, from) + origin_text(outcome, from);
        case Outcome::State::NotEvaluated:
            return "not evaluated: trust the workspace to run its plugins (Manage Workspace Trust in VS "
                   "Code, "
                   ":GraphcalTrust in Neovim, or else the initialization option workspaceTrusted)";
        case Outcome::State::Unfinished: return "unfinished";
        case Outcome::State::Blocked: return "waiting for " + names_text(outcome.holes, from);
        case Outcome::State::Unbound: return "it needs an input that is not bound";
        case Outcome::State::Pending: return "being computed";
        case Outcome::State::Skipped: return "not evaluated";
        default:
            return outcome.origin != nullptr && !outcome.cells
                       ? "it is lacking or has an error"
                       : "it has an error, or reads something that has one";
    }
}

}  // namespace graphcal
