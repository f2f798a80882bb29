// Takes the computations in the reverse of the order in which they are evaluated.

#include <algorithm>
#include <deque>

#include "analysis/eval/computation_graph.hpp"
#include "analysis/study/drivers/sweep.hpp"

namespace graphcal::study {

void BackwardPass::record(const Step& step, const Sensitivity& sensitivity) {
    Computation* computation = step.source.computation;
    if (computation->decl().head().kind == DeclKind::Param && !step.source.argument())
        params[computation].add(sensitivity);
}

void BackwardPass::pass_on(std::span<const Step> members) {
    size_t count = 0;
    for (const Step& member : members) count = std::max(count, member.own->parts.size());
    if (members.size() == 1) {
        const Step& step = members.front();
        if (!step.own->any()) return;
        step.own->settle();
        record(step, *step.own);
        // A table of literals, which most inputs are, leads no further.
        if (step.inputs.empty() && step.source.computation->link().executable.callees.empty()) return;
        Sweep sweep(*this, step);
        sweep.pull_formula(*step.own);
        return sweep.pull_deferred();
    }
    if (count == 0) return;
    std::deque<Sweep> sweeps;
    std::vector<Sensitivity> totals(members.size());
    for (const Step& member : members) sweeps.emplace_back(*this, member);
    for (auto position = static_cast<std::uint32_t>(count); position-- > 0;) {
        for (size_t each = members.size(); each-- > 0;)
            totals[each].add(std::array{position}, sweeps[each].pull_entry(position, *members[each].own));
    }
    for (size_t each = 0; each < members.size(); ++each) {
        sweeps[each].pull_deferred();
        record(members[each], totals[each]);
    }
}

void BackwardPass::run(const Cell& result, const Sensitivity& seed) {
    std::vector<std::vector<Computation*>> groups;
    for_each_component(
        {&result.computation, 1}, [](Computation& /*computation*/) { return true; },
        [&](std::vector<Computation*>& component) {
            if (!is_cycle(component) || order_recurrence(component)) return groups.push_back(component);
            // What is left is a true cycle, which has no values, or one through a unit that is only shown.
            if (!order_around_displays(component)) return;
            for (Computation* member : component) groups.push_back({member});
        });

    std::unordered_map<Computation*, Sensitivity> gathered;
    gathered[result.computation].add(result.path, seed);
    std::vector<Step> members;
    for (auto group = groups.rbegin(); group != groups.rend(); ++group) {
        members.clear();
        for (Computation* computation : *group) {
            constexpr double cost_of_a_computation = 100;
            const Link& link = computation->link();
            if (link.status < Body::Status::Open) cost += cost_of_a_computation + link.executable.cost();
            Step& step = members.emplace_back(Step{{computation}, &gathered[computation]});
            for (Computation* input : link.inputs) step.inputs.push_back(&gathered[input]);
        }
        pass_on(members);
        for (Computation* computation : *group) gathered.erase(computation);
    }
}

}  // namespace graphcal::study
