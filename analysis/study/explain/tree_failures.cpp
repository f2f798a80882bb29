// Follows a value that has none to where that begins.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/edit/written.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/semantics/database/file.hpp"
#include "analysis/study/explain/tree_builder.hpp"

namespace graphcal::study {
namespace {

const ExprDiagnostic* first_error(Computation& computation) {
    const Env env = computation.instance().env();
    for (const SideOutputs* outputs :
         {&computation.decl().signature(env).side_outputs, &computation.decl().body(env).side_outputs}) {
        for (const ExprDiagnostic& diagnostic : outputs->diagnostics) {
            if (diagnostic.severity == Severity::Error) return &diagnostic;
        }
    }
    return nullptr;
}

// The first cell that has no value; empty for a value that is whole, or missing altogether.
Path first_gap(const Value& value) {
    if (value.missing() || !value.gap()) return {};
    const Array& array = value.array();
    size_t offset = std::find_if(array.gaps.begin(), array.gaps.end(),
                                 [](const Absence& gap) { return gap != nullptr; }) -
                    array.gaps.begin();
    Path path(array.shape.size());
    for (size_t along = path.size(); along-- > 0; offset /= array.shape[along])
        path[along] = offset % array.shape[along];
    return path;
}

}  // namespace

std::string TreeBuilder::reason(const Value& value) const {
    if (value.gap()->state == Outcome::State::Unfinished) return "it is unfinished";
    if (value.gap()->state == Outcome::State::Unbound) return "nothing gives it a value";
    return outcome_text(*value.gap(), standalone(names_.module()));
}

void TreeBuilder::keep_way_to_cause(size_t line) {
    std::vector<size_t>& children = lines_[line].children;
    const auto is_sound = [&](size_t child) {
        return lines_[child].state == Line::State::Known || lines_[child].state == Line::State::Passes;
    };
    if (!std::all_of(children.begin(), children.end(), is_sound)) std::erase_if(children, is_sound);
}

void TreeBuilder::trace_failure(size_t index, const Subject& subject, Frame& frame) {
    Line& line = lines_[index];
    Computation& computation = *frame.source().computation;
    const auto leads_on = [&] {
        return std::any_of(line.children.begin(), line.children.end(), [&](size_t child) {
            return lines_[child].state == Line::State::NoValue || lines_[child].state == Line::State::Fails;
        });
    };
    const auto blame = [&](std::string why) { line.notes.push_back(faults_[index] = std::move(why)); };
    if (!computation.cycle().empty()) {
        line.children.clear();
        std::vector<std::string> members;
        for (const Computation* member : computation.cycle()) members.push_back(names_.of(*member));
        return blame(fmt::format("it depends on itself, in the cycle of {}", fmt::join(members, ", ")));
    }
    if (leads_on() || faults_.contains(index)) return;
    const Link& link = computation.link();
    const Value own = value_at(subject.source.value(), subject.path);
    const bool is_wrong =
        link.status == Body::Status::Broken || (own.gap() && own.gap()->state == Outcome::State::Broken);
    if (const ExprDiagnostic* error = is_wrong ? first_error(computation) : nullptr) {
        if (!frame.can_run())
            line.place = {computation.decl().file().path(), computation.decl().span(error->at)};
        return blame(frame.can_run() ? reason(own) : "it has an error: " + error->message);
    }
    if (!frame.can_run()) line.formula = written(computation.decl(), computation.decl().lowered().value);

    // Some releases give no value to a formula that only mentions what has none, or to any cell if one has
    // none.
    const Value computed = computed_value(subject.source);
    const Value part = value_at(computed, subject.path);
    // A param whose binding has no value leads to what that mentions.
    const bool is_own = frame.source() == subject.source || frame.source().value().gap() == nullptr;
    if (frame.can_run() && is_own && part.gap()) return blame(reason(part));
    if (const Path other = first_gap(computed); !part.gap() && !other.empty()) {
        line.notes.emplace_back("in this release it has no value because another entry has none");
        adopt(index, add_subject(subject.source, other, value_at(computed, other)));
        return keep_way_to_cause(index);
    }
    for (size_t each = 0; each < link.inputs.size() && !subject.source.argument(); ++each) {
        const std::optional<Source> input = frame.source().input(each);
        if (input && !link.display_only[each] && input->value().gap())
            adopt(index, add_subject(*input, {}, input->value()));
    }
    for (Computation* hole : link.holes)
        adopt(index, add_subject({hole}, {}, Value(make_gap({.state = Outcome::State::Unfinished}))));
    if (!leads_on()) return blame(reason(own.gap() ? own : subject.value));
    if (frame.can_run())
        line.notes.emplace_back("in this release a formula needs every value that it mentions");
    keep_way_to_cause(index);
}

Explanation::Cause TreeBuilder::find_cause(const Cell& cell) {
    size_t line = add_subject({cell.computation}, cell.path, cell.value());
    size_t named = line;
    while (true) {
        if (subjects_.contains(line)) {
            expand(line, SIZE_MAX);
            if (lines_[line].role == Line::Role::Repeated) break;
            named = line;
        }
        if (lines_[line].state == Line::State::Fails)
            return {lines_[line].name, "the assertion fails in this call", lines_[line].place};
        if (const auto fault = faults_.find(line); fault != faults_.end())
            return {lines_[named].name, fault->second, lines_[line].place};
        const std::vector<size_t>& children = lines_[line].children;
        if (children.empty() || lines_[children.front()].state == Line::State::Known) break;
        line = children.front();
    }
    // The members of a recurrence may each wait for another, though one of them failed itself.
    for (const auto& [index, subject] : subjects_) {
        const Value own = value_at(subject.source.value(), subject.path);
        if (own.gap() && own.gap()->state == Outcome::State::Failed)
            return {lines_[index].name, reason(own), lines_[index].place};
    }
    return {lines_[named].name, reason(subjects_.at(named).value), lines_[named].place};
}

}  // namespace graphcal::study
