#include "analysis/eval/results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/eval/instance.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/semantics/database/file.hpp"

namespace graphcal {
namespace {

// An include with a list of items has no name but its module's. Where that is not enough to tell it from
// another, it is known by its place in the text.
std::string result_name(const Computation& computation, Instance& root) {
    std::string name = computation_name(computation, root);
    const Instance* outermost = &computation.instance();
    while (outermost != nullptr && outermost->parent() != &root) outermost = outermost->parent();
    if (outermost != nullptr && outermost->called() && &outermost->module().file() != &root.module().file()) {
        // What is called in another file goes by its whole path.
        std::vector<std::string> path = outermost->module().file().package().module_path;
        if (outermost->module().dag() == nullptr) path.pop_back();
        path.push_back(name);
        return fmt::format("{}", fmt::join(path, "."));
    }
    Decl* include = outermost != nullptr ? outermost->origin() : nullptr;
    if (include == nullptr || !include->head().selective) return name;
    const auto& uses = root.module().named({});
    const auto is_namesake = [&](const Module::Entry& use) {
        return use.decl->head().kind == DeclKind::Include && use.decl->head().name == include->head().name;
    };
    if (std::count_if(uses.begin(), uses.end(), is_namesake) == 1) return name;
    return name.replace(0, include->head().name.text().size(),
                        fmt::format("<include@{}>", include->span(include->lowered().value).start));
}

}  // namespace

Results::Results(File& file, bool everything) : root_(standalone(file.module())) {
    add_imports(file.module());
    add_own(file.module());
    add_instances(file.module(), everything);
    if (file.module().rules().all_assertions_run) add_imported_assertions(file);
    std::vector<Computation*> called;
    for (const std::vector<Entry>* entries : {&values, &assertions}) {
        for (const Entry& entry : *entries)
            called.insert(called.end(), entry.computation->link().unfinished_calls.begin(),
                          entry.computation->link().unfinished_calls.end());
    }
    unfinished_calls = names_of(called, false);
}

void Results::add_imports(Module& module) {
    for (const Module::Entry& use : module.named({})) {
        Module* target = use.decl->signature().target;
        if (use.decl->head().kind != DeclKind::Import || use.decl->head().selective || target == nullptr)
            continue;
        const Entity holder = lookup(module, {}, Space::Alias, use.decl->head().name);
        for (Decl* member : target->members()) {
            const Entity constant = member->head().kind != DeclKind::Binding
                                        ? lookup_member(holder, Space::Value, member->head().name)
                                        : Entity{};
            Computation* computation = constant.found() && constant.decl->head().kind == DeclKind::Const
                                           ? root_.resolve(constant.route, *constant.decl)
                                           : nullptr;
            if (computation != nullptr)
                values.push_back({use.decl->head().name.str() + "::" + member->head().name.str(),
                                  DeclKind::Const, computation});
        }
    }
}

void Results::add_own(Module& module) {
    std::vector<Entry> included;
    for (Decl* member : module.members()) {
        const Head& head = member->head();
        if (head.is_value() || head.kind == DeclKind::Assert) {
            (head.is_value() ? values : assertions)
                .push_back({head.name.str(), head.kind, &root_.computation(*member)});
        }
        const Entity target = head.kind == DeclKind::Item && item_admits(*member, Space::Value)
                                  ? item_target(*member, {}, Space::Value)
                                  : Entity{};
        Computation* computation = target.found() && !target.decl->head().is_plot()
                                       ? root_.resolve(target.route, *target.decl)
                                       : nullptr;
        if (computation == nullptr) continue;
        const DeclKind kind = target.decl->head().kind;
        const bool selected = member->owner()->head().kind == DeclKind::Include;
        selected_.emplace(computation, head.name.str());
        (kind == DeclKind::Assert ? assertions
         : selected               ? included
                                  : values)
            .push_back(
                {head.name.str(), kind == DeclKind::Param ? DeclKind::Node : kind, computation, selected});
    }
    values.insert(values.end(), included.begin(), included.end());
}

void Results::add_instances(Module& module, bool everything) {
    for (const Module::Entry& use : module.named({})) {
        Instance* instance = use.decl->head().kind == DeclKind::Include ? root_.included(*use.decl) : nullptr;
        std::vector<Computation*> computations;
        if (instance == nullptr || !instance->collect_computations(computations)) continue;
        const bool whole = !use.decl->head().selective;
        const bool all_visible = module.rules().local_dags_are_open && instance->module().dag() != nullptr &&
                                 &instance->module().file() == &module.file();
        for (Computation* computation : computations) {
            const Head& head = computation->decl().head();
            const bool visible =
                &computation->instance() == instance &&
                (head.kind == DeclKind::Param || head.visibility != Visibility::Private || all_visible);
            if (head.kind == DeclKind::Assert) {
                if (!selected_.contains(computation) && is_reported(*computation))
                    assertions.push_back({result_name(*computation, root_), head.kind, computation});
            } else if (everything || (whole && visible) || !computation->outcome().known()) {
                values.push_back({result_name(*computation, root_),
                                  head.kind == DeclKind::Const ? head.kind : DeclKind::Node, computation});
            }
        }
        // What the module passes on from its own includes.
        for (Decl* member : whole ? instance->module().members() : std::vector<Decl*>()) {
            if (member->head().kind != DeclKind::Item || member->head().visibility == Visibility::Private)
                continue;
            const Entity target = item_target(*member, instance->env(), Space::Value);
            Computation* computation = target.found() && target.decl->head().is_value()
                                           ? instance->resolve(target.route, *target.decl)
                                           : nullptr;
            const DeclKind kind = computation != nullptr && target.decl->head().kind == DeclKind::Const
                                      ? DeclKind::Const
                                      : DeclKind::Node;
            if (computation != nullptr)
                values.push_back({use.decl->head().name.str() + "::" + member->head().name.str(), kind,
                                  computation, true});
        }
    }
}

void Results::add_imported_assertions(File& file) {
    std::vector<Module*> done{&file.module()};
    for (File* reached : reachable_files(file)) {
        for (Decl* use : reached->imports_and_includes()) {
            Module* target = use->head().kind == DeclKind::Import ? use->signature().target : nullptr;
            if (target == nullptr || std::find(done.begin(), done.end(), target) != done.end() ||
                &target->file() == reached)
                continue;
            done.push_back(target);
            std::vector<Computation*> computations;
            standalone(*target).collect_computations(computations);
            for (Computation* computation : computations) {
                if (computation->decl().head().kind != DeclKind::Assert || selected_.contains(computation) ||
                    computation->outcome().state == Outcome::State::Unbound)
                    continue;
                assertions.push_back({target->file().package().module_path.back() +
                                          "::" + computation_name(*computation, standalone(*target)),
                                      DeclKind::Assert, computation});
            }
        }
    }
}

// The file's own names come first, and then those inside instances.
std::vector<std::string> Results::names_of(const std::vector<Computation*>& computations,
                                           bool as_selected) const {
    std::vector<std::string> names;
    for (Computation* computation : computations) {
        const auto own = as_selected ? selected_.find(computation) : selected_.end();
        names.push_back(own != selected_.end() ? own->second : result_name(*computation, root_));
    }
    std::sort(names.begin(), names.end());
    names.erase(std::unique(names.begin(), names.end()), names.end());
    std::stable_partition(names.begin(), names.end(),
                          [](const std::string& name) { return name.find(':') == std::string::npos; });
    return names;
}

std::vector<std::string> Results::failed_inputs(const Entry& entry) const {
    const Outcome& outcome = entry.computation->outcome();
    const bool failed =
        outcome.state == Outcome::State::Failed || outcome.state == Outcome::State::FailedDependency;
    if (entry.selected && failed && entry.kind != DeclKind::Assert)
        return {result_name(*entry.computation, root_)};
    // An included param reads what its binding does, in this file's terms.
    const std::vector<Computation*>& inputs = entry.computation->link().inputs;
    const bool is_bound =
        entry.computation->decl().head().kind == DeclKind::Param && !inputs.empty() && inputs[0] != nullptr;
    return names_of(outcome.failed, &(is_bound ? inputs[0] : entry.computation)->instance() == &root_);
}

std::vector<std::string> Results::notices() const {
    std::vector<std::string> all;
    for (const Entry& entry : values) {
        if (!entry.computation->outcome().known()) continue;
        const Link& link = entry.computation->link();
        const auto subject = [&] { return "`" + entry.name + "` is shown in SI units: "; };
        for (size_t each = 0; each < link.inputs.size(); ++each) {
            if (link.display_only[each] && !link.inputs[each]->outcome().known())
                all.push_back(subject() + outcome_text(*link.inputs[each], root_));
        }
        for (const DisplayUnit* unit : link.executable.program->displays) {
            if (unit != nullptr && std::isinf(unit->scale))
                all.push_back(subject() + "`" + unit->label + "` is too large or too small to represent");
        }
    }
    return all;
}

std::vector<std::string> Results::holes(const Entry& entry) const {
    return names_of(entry.computation->outcome().holes, false);
}

std::vector<std::string> Results::affected_by(const Entry& assertion) const {
    std::vector<Computation*> computations;
    root_.collect_computations(computations);
    std::vector<std::string> names;
    for (Computation* computation : computations) {
        if (computation->decl().lowered().attributes == no_expr) continue;
        for (const Read& assumed : computation->decl().body(computation->instance().env()).assumes) {
            if (computation->instance().resolve(assumed.route, *assumed.decl) == assertion.computation)
                names.push_back(result_name(*computation, root_));
        }
    }
    return names;
}

}  // namespace graphcal
