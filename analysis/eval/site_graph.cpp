#include "analysis/eval/site_graph.hpp"

#include <algorithm>

namespace graphcal {
namespace {

// Each site comes after those of its inputs that it `needs`. Returns false if they need each other.
bool put_in_order(std::vector<Site*>& component, bool (*needs)(const Link&, size_t input)) {
    std::vector<Site*> order;
    const auto waits = [&](Site* site) {
        return std::find(component.begin(), component.end(), site) != component.end() &&
               std::find(order.begin(), order.end(), site) == order.end();
    };
    const auto ready = [&](Site* site) {
        const Link& link = site->link();
        for (size_t each = 0; each < link.inputs.size(); ++each) {
            if (needs(link, each) && waits(link.inputs[each])) return false;
        }
        return waits(site);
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
void for_each_component(std::span<Site* const> roots, const std::function<bool(Site&)>& wanted,
                        const std::function<void(std::vector<Site*>&)>& visit) {
    struct Frame {
        Site* site;
        size_t place;
        size_t lowest;
        size_t next_input = 0;
    };
    constexpr size_t done = SIZE_MAX;
    std::unordered_map<Site*, size_t> places;
    std::vector<Site*> open;
    std::vector<Frame> path;
    std::vector<Site*> component;
    const auto reach = [&](Site* site) {
        if (site == nullptr || !wanted(*site)) return;
        if (const auto [known, fresh] = places.emplace(site, open.size()); fresh) {
            path.push_back({site, open.size(), open.size()});
            open.push_back(site);
        } else if (!path.empty()) {
            path.back().lowest = std::min(path.back().lowest, known->second);
        }
    };
    for (Site* root : roots) {
        reach(root);
        while (!path.empty()) {
            const std::vector<Site*>& inputs = path.back().site->link().inputs;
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
            for (Site* member : component) places[member] = done;
            visit(component);
        }
    }
}

bool is_cycle(std::span<Site* const> component) {
    const std::vector<Site*>& inputs = component[0]->link().inputs;
    return component.size() > 1 || std::find(inputs.begin(), inputs.end(), component[0]) != inputs.end();
}

bool order_recurrence(std::vector<Site*>& component) {
    // Text order makes the result the same wherever the search came in.
    std::sort(component.begin(), component.end(),
              [](Site* a, Site* b) { return a->decl().precedes(b->decl()); });
    const auto is_member = [&](Site* site) {
        return std::find(component.begin(), component.end(), site) != component.end();
    };
    for (Site* site : component) {
        const Link& link = site->link();
        if (!link.stepped || link.stepped != component[0]->link().stepped ||
            &site->instance() != &component[0]->instance())
            return false;
        for (size_t each = 0; each < link.inputs.size(); ++each) {
            if (link.inputs[each] == site || (is_member(link.inputs[each]) && link.lags[each] == Lag::Whole))
                return false;
        }
    }
    return put_in_order(component,
                        [](const Link& link, size_t input) { return link.lags[input] == Lag::Same; });
}

bool order_around_displays(std::vector<Site*>& component) {
    return std::any_of(component.begin(), component.end(),
                       [](Site* site) { return site->decl().head().kind == DeclKind::Unit; }) &&
           component.size() > 1 &&
           put_in_order(component, [](const Link& link, size_t input) { return !link.cosmetic[input]; });
}

std::vector<std::uint32_t> expected_failures(Site& assertion) {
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
    const std::vector<Expr>& exprs = decl.syntax().exprs;
    const auto hole =
        std::find_if(exprs.begin(), exprs.end(), [](const Expr& each) { return each.form == Form::Hole; });
    return hole != exprs.end() ? hole - exprs.begin() : no_expr;
}

std::vector<Site*> holes_mentioned(std::span<Site* const> roots) {
    std::vector<Site*> holes;
    for_each_component(
        roots, [](Site& /*site*/) { return true; },
        [&](std::vector<Site*>& component) {
            for (Site* site : component) {
                const Link& link = site->link();
                if (link.status >= Body::Status::Hole && first_hole(site->decl()) != no_expr)
                    holes.push_back(site);
                holes.insert(holes.end(), link.unfinished_calls.begin(), link.unfinished_calls.end());
            }
        });
    return holes;
}

bool is_auxiliary(Site& site) {
    return site.decl().head().kind == DeclKind::Unit || site.decl().head().kind == DeclKind::Binding;
}

}  // namespace graphcal
