#include "analysis/study/seek/candidates.hpp"

#include <algorithm>

#include "analysis/edit/element_indexing.hpp"
#include "analysis/eval/computation_graph.hpp"
#include "analysis/eval/printer.hpp"
#include "analysis/study/cells/trial.hpp"
#include "analysis/study/drivers/drivers.hpp"
#include "analysis/study/seek/goal.hpp"

namespace graphcal::seek {
namespace {

/// The params of the file's own with this kind of element that the goal may read.
std::vector<Computation*> params_read(File& file, const Goal& goal, TypeKind element) {
    std::vector<Computation*> params;
    for_each_component(
        {&goal.subject().computation, 1}, [](Computation& /*any*/) { return true; },
        [&](std::vector<Computation*>& component) {
            std::copy_if(component.begin(), component.end(), std::back_inserter(params),
                         [&](Computation* each) {
                             return each->decl().head().kind == DeclKind::Param &&
                                    &each->instance() == &standalone(file.module()) &&
                                    each->outcome().known() && each->type().scalar().is(element);
                         });
        });
    return params;
}

study::Cell cell_at(Computation& computation, const ElementIndexing& indexing, size_t offset) {
    study::Cell cell{&computation, study::Path(indexing.extents.size())};
    for (size_t along = indexing.extents.size(); along-- > 0; offset /= indexing.extents[along])
        cell.path[along] = offset % indexing.extents[along];
    return cell;
}

// Drivers are reals, so these are found by a step to each side. The first cells of a long table stand for it.
std::vector<study::Cell> integers_that_move(File& file, const Goal& goal, study::Tracer& tracer) {
    constexpr size_t most_cells = 8;
    constexpr size_t most_found = 8;
    const Response start = goal.respond(tracer);
    std::vector<study::Cell> found;
    for (Computation* param : params_read(file, goal, TypeKind::Int)) {
        const ElementIndexing indexing(param->type());
        for (size_t offset = 0; offset < std::min(indexing.count, most_cells) && found.size() < most_found;
             ++offset) {
            const study::Cell cell = cell_at(*param, indexing, offset);
            study::Trial trial(cell);
            const auto moves_at = [&](std::int64_t input) {
                if (!trial.set(Value(input))) return false;
                const Response response = goal.respond(tracer);
                return std::isnan(start.residual) || response.residual != start.residual;
            };
            const std::int64_t own = std::clamp(trial.original().integer(), INT64_MIN + 1, INT64_MAX - 1);
            if (moves_at(own + 1) || moves_at(own - 1)) found.push_back(cell);
            tracer.poll();
        }
    }
    return found;
}

}  // namespace

std::vector<Candidate> candidates(File& file, const std::string& goal, size_t most,
                                  const std::atomic<bool>& cancelled) {
    study::Tracer tracer(cancelled);
    const study::Names names(file);
    const Goal wanted(file, names, goal);
    const study::Drivers drivers = study::drivers_of(wanted.subject(), tracer);
    const std::vector<study::Cell> integers = integers_that_move(file, wanted, tracer);

    std::vector<Candidate> all;
    const auto add = [&](const study::Cell& cell, std::optional<double> elasticity, size_t limit) {
        if (all.size() < limit)
            all.push_back(
                {names.of(cell), printer_for(*cell.computation).line(cell.value(), cell.type()), elasticity});
    };
    const size_t most_reals = most - std::min(integers.size(), most / 3);
    for (const study::Driver& driver : drivers.inputs) add(driver.input, driver.elasticity, most_reals);
    for (const study::Cell& cell : integers) add(cell, std::nullopt, most);
    for (const study::Driver& driver : drivers.switches) add(driver.input, std::nullopt, most);
    if (drivers.result) return all;
    // A goal without a number has no drivers, although some input may give it one.
    for (Computation* param : params_read(file, wanted, TypeKind::Quantity)) {
        const auto is_listed = [&](const Candidate& each) { return each.name == names.of(*param); };
        if (param->type().is(TypeKind::Quantity) && std::none_of(all.begin(), all.end(), is_listed))
            add({param}, std::nullopt, most);
    }
    return all;
}

}  // namespace graphcal::seek
