#include "analysis/eval/computation_graph.hpp"

#include <algorithm>

namespace graphcal {
namespace {

// Each computation comes after those of its inputs that it `needs`. Returns false if they need each other.
bool put_in_order(std::vector<Computation*>& component, bool (*needs)(const Link&, size_t input)) {
    std::vector<Computation*> order;
    const auto waits = [&](Computation* computation) {
        return std::find(component.begin(), component.end(), computation) != component.end() &&
               std::find(order.begin(), order.end(), computation) == order.end();
    };
    const auto ready = [&](Computation* computation) {
        const Link& link = computation->link();
        for (size_t each = 0; each < link.inputs.size(); ++each) {
            if (needs(link, each) && waits(link.inputs[each])) return false;
        }
        return waits(computation);
    };
    while (order.size() < component.size()) {
        const auto next = std::find_if(component.begin(), component.end(), ready);
        if (next == component.end()) return false;
        order.push_back(*next);
    }
    component = std::move(order);
    return true;
}

}  // namespace

// Tarjan's algorithm.
void for_each_component(std::span<Computation* const> roots, const std::function<bool(Computation&)>& wanted,
                        const std::function<void(std::vector<Computation*>&)>& visit) {
    struct Frame {
        Computation* computation;
        size_t place;
        size_t lowest;
        size_t next_input = 0;
    };
    constexpr size_t done = SIZE_MAX;
    std::unordered_map<Computation*, size_t> places;
    std::vector<Computation*> open;
    std::vector<Frame> path;
    std::vector<Computation*> component;
    const auto reach = [&](Computation* computation) {
        if (computation == nullptr || !wanted(*computation)) return;
        if (const auto [known, fresh] = places.emplace(computation, open.size()); fresh) {
            path.push_back({computation, open.size(), open.size()});
            open.push_back(computation);
        } else if (!path.empty()) {
            path.back().lowest = std::min(path.back().lowest, known->second);
        }
    };
    for (Computation* root : roots) {
        reach(root);
        while (!path.empty()) {
            const std::vector<Computation*>& inputs = path.back().computation->link().inputs;
            if (path.back().next_input < inputs.size()) {
                reach(inputs[path.back().next_input++]);
                continue;
            }
            const Frame finished = path.back();
            path.pop_back();
            if (finished.lowest < finished.place) {
                path.back().lowest = std::min(path.back().lowest, finished.lowest);
                continue;
            }
            component.assign(open.begin() + finished.place, open.end());
            open.resize(finished.place);
            for (Computation* member : component) places[member] = done;
            visit(component);
        }
    }
}

bool is_cycle(std::span<Computation* const> component) {
    const std::vector<Computation*>& inputs = component[0]->link().inputs;
    return component.size() > 1 || std::find(inputs.begin(), inputs.end(), component[0]) != inputs.end();
}

bool order_recurrence(std::vector<Computation*>& component) {
    // Text order makes the result the same wherever the search came in.
    std::stable_sort(component.begin(), component.end(),
                     [](Computation* a, Computation* b) { return a->decl().precedes(b->decl()); });
    const auto is_member = [&](Computation* computation) {
        return std::find(component.begin(), component.end(), computation) != component.end();
    };
    for (Computation* computation : component) {
        const Link& link = computation->link();
        if (!link.stepped || link.stepped != component[0]->link().stepped ||
            &computation->instance() != &component[0]->instance())
            return false;
        for (size_t each = 0; each < link.inputs.size(); ++each) {
            if (link.inputs[each] == computation ||
                (is_member(link.inputs[each]) && link.lags[each] == Lag::Whole))
                return false;
        }
    }
    return put_in_order(component,
                        [](const Link& link, size_t input) { return link.lags[input] == Lag::Same; });
}

bool order_around_displays(std::vector<Computation*>& component) {
    return std::any_of(
               component.begin(), component.end(),
               [](Computation* computation) { return computation->decl().head().kind == DeclKind::Unit; }) &&
           component.size() > 1 &&
           put_in_order(component, [](const Link& link, size_t input) { return !link.display_only[input]; });
}

std::vector<std::uint32_t> expected_failures(Computation& assertion) {
    std::vector<std::uint32_t> expected = assertion.decl().body(assertion.instance().env()).expected_failures;
    Name name = assertion.decl().head().name;
    // An assertion may be passed on through several includes, and the outermost that expects anything
    // decides.
    for (Instance* instance = &assertion.instance(); !instance->called() && instance->origin() != nullptr;
         instance = instance->parent()) {
        const std::vector<Decl*>& parts = instance->origin()->parts();
        const auto item = std::find_if(parts.begin(), parts.end(), [&](Decl* part) {
            return part->head().kind == DeclKind::Item && part->head().marker == Marker::None &&
                   part->head().original == name;
        });
        if (item == parts.end()) break;
        const std::vector<std::uint32_t>& given = (*item)->body(instance->parent()->env()).expected_failures;
        if (!given.empty()) expected = given;
        name = (*item)->head().name;
    }
    return expected;
}

ExprId first_hole(Decl& decl) {
    const LoweredDecl& lowered = decl.lowered();
    for (const ExprId id : lowered.ids()) {
        if (lowered[id].form == Form::Hole) return id;
    }
    return no_expr;
}

std::vector<Computation*> holes_mentioned(std::span<Computation* const> roots) {
    std::vector<Computation*> holes;
    for_each_component(
        roots, [](Computation& /*computation*/) { return true; },
        [&](std::vector<Computation*>& component) {
            for (Computation* computation : component) {
                const Link& link = computation->link();
                if (link.status >= Body::Status::Hole && first_hole(computation->decl()) != no_expr)
                    holes.push_back(computation);
                holes.insert(holes.end(), link.unfinished_calls.begin(), link.unfinished_calls.end());
            }
        });
    return holes;
}

bool is_auxiliary(Computation& computation) {
    return computation.decl().head().kind == DeclKind::Unit ||
           computation.decl().head().kind == DeclKind::Binding;
}

}  // namespace graphcal
