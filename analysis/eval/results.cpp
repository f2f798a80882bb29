#include "analysis/eval/results.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "analysis/eval/computation_graph.hpp"
#include "analysis/eval/instance.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/runtime/values/gaps.hpp"
#include "analysis/semantics/database/file.hpp"
#include "analysis/semantics/text/value_text.hpp"

namespace graphcal {
namespace {

// An include with a list of items has no name of its own. In the file itself it goes by its module's, where
// that is enough to tell it from another; otherwise it is known by its place in the text.
std::string instance_name(const Instance& instance, Instance& root) {
    Decl& include = *instance.origin();
    const auto& uses = root.module().named({});
    const auto is_namesake = [&](const Module::Entry& use) {
        return use.decl->head().kind == DeclKind::Include && use.decl->head().name == include.head().name;
    };
    if (!include.head().selective ||
        (instance.parent() == &root && std::count_if(uses.begin(), uses.end(), is_namesake) == 1))
        return include.head().name.str();
    return fmt::format("<include@{}>", include.span(include.lowered().value).start);
}

// As an import writes it, but without the file if that is the one being evaluated.
std::string written_path(Module& module, Instance& root) {
    std::vector<std::string> path;
    for (Module* inner = &module; inner->dag() != nullptr; inner = inner->parent())
        path.insert(path.begin(), inner->dag()->head().name.str());
    if (&module.file() != &root.module().file()) {
        const std::vector<std::string>& file = module.file().package().module_path;
        path.insert(path.begin(), file.begin(), file.end());
    }
    return fmt::format("{}", fmt::join(path, "."));
}

// What lies in a call or an import is named after that module, and not after the way there.
std::string result_name(std::string name, const Instance& home, Instance& root) {
    const char* separator = "::";
    const Instance* holder = &home;
    for (; holder->origin() != nullptr; holder = holder->parent()) {
        name.insert(0, instance_name(*holder, root) + separator);
        separator = ".";
    }
    if (holder == &root) return name;
    const bool is_local = &holder->module().file() == &root.module().file();
    return written_path(holder->module(), root) + (is_local ? separator : "::") + name;
}

std::string result_name(const Computation& computation, Instance& root) {
    return result_name(computation.decl().head().name.str(), computation.instance(), root);
}

// An assertion that an included module selects goes by the name that it has there.
std::string assertion_name(const Computation& computation, Instance& root) {
    if (Decl* include = computation.instance().origin()) {
        for (Decl* part : include->parts()) {
            if (part->head().kind == DeclKind::Item &&
                part->head().original == computation.decl().head().name)
                return result_name(part->head().name.str(), *computation.instance().parent(), root);
        }
    }
    return result_name(computation, root);
}

// Adds the unit of each part of a value whose number does not fit it.
void add_unfit_displays(const Value& value, std::vector<const DisplayUnit*>& units) {
    if (value.kind() == Value::Kind::Record) {
        for (const Value& field : value.record().fields) add_unfit_displays(field, units);
    } else if (value.kind() == Value::Kind::Array) {
        const size_t count = value.has_display() ? value.array().size() : 0;
        for (size_t each = 0; each < count; ++each) add_unfit_displays(value.array().at(each), units);
    } else if (usable_display(value) != value.display()) {
        units.push_back(value.display());
    }
}

}  // namespace

Results::Results(File& file, Included included) : root_(standalone(file.module())) {
    add_imports(file.module());
    add_own(file.module());
    add_instances(file.module(), included);
    if (file.module().rules().all_assertions_run) add_imported_assertions(file);
}

std::vector<std::string> Results::unfinished_calls() const {
    std::vector<Computation*> called;
    for (Computation* computation : evaluated_computations())
        add_new(called, computation->outcome().unfinished_calls);
    return names_of(called, Naming::ByPath);
}

std::vector<Computation*> Results::evaluated_computations() const {
    std::vector<Computation*> computations;
    root_.collect_computations(computations);
    for (const std::vector<Entry>* entries : {&values, &assertions}) {
        for (const Entry& entry : *entries) computations.push_back(entry.computation);
    }
    for (Decl* member : root_.module().members()) {
        if (member->head().is_plot()) computations.push_back(&root_.computation(*member));
    }
    return computations;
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

void Results::add_instances(Module& module, Included included) {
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
                    assertions.push_back({assertion_name(*computation, root_), head.kind, computation});
            } else if (included == Included::All || (whole && visible) || !computation->outcome().known()) {
                values.push_back({result_name(*computation, root_),
                                  head.kind == DeclKind::Const ? head.kind : DeclKind::Node, computation});
            }
        }
        // What the module passes on from its own includes, and what it selects that has no value.
        for (Decl* member : instance->module().members()) {
            if (member->head().kind != DeclKind::Item) continue;
            const Entity target = item_target(*member, instance->env(), Space::Value);
            Computation* computation = target.found() && target.decl->head().is_value()
                                           ? instance->resolve(target.route, *target.decl)
                                           : nullptr;
            const bool passed_on = whole && member->head().visibility != Visibility::Private;
            if (computation == nullptr || (!passed_on && computation->outcome().known())) continue;
            values.push_back(
                {.name = result_name(member->head().name.str(), *instance, root_),
                 .kind = target.decl->head().kind == DeclKind::Const ? DeclKind::Const : DeclKind::Node,
                 .computation = computation,
                 .selected = true});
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
                                           Naming naming) const {
    std::vector<std::string> names;
    for (Computation* computation : computations) {
        const auto own = naming == Naming::ByItem ? selected_.find(computation) : selected_.end();
        names.push_back(own != selected_.end() ? own->second : result_name(*computation, root_));
    }
    std::sort(names.begin(), names.end());
    names.erase(std::unique(names.begin(), names.end()), names.end());
    std::stable_partition(names.begin(), names.end(),
                          [](const std::string& name) { return name.find(':') == std::string::npos; });
    return names;
}

std::vector<std::string> Results::failed_inputs(const Entry& entry, const Outcome& outcome) const {
    const bool failed =
        outcome.state == Outcome::State::Failed || outcome.state == Outcome::State::FailedDependency;
    if (entry.selected && failed && entry.kind != DeclKind::Assert)
        return {result_name(*entry.computation, root_)};
    if (outcome.state == Outcome::State::Failed && entry.computation->link().executable.by_cell) return {};
    // An included param reads what its binding does, in this file's terms.
    const std::vector<Computation*>& inputs = entry.computation->link().inputs;
    const bool is_bound =
        entry.computation->decl().head().kind == DeclKind::Param && !inputs.empty() && inputs[0] != nullptr;
    const bool in_this_file = &(is_bound ? inputs[0] : entry.computation)->instance() == &root_;
    return names_of(outcome.failed, in_this_file ? Naming::ByItem : Naming::ByPath);
}

std::vector<std::string> Results::notices() const {
    std::vector<std::string> all;
    for (const Entry& entry : values) {
        const std::optional<Value> shown = entry.computation->outcome().shown();
        if (!shown) continue;
        const Link& link = entry.computation->link();
        const auto subject = [&] { return "`" + entry.name + "` is shown in SI units: "; };
        for (size_t each = 0; each < link.inputs.size(); ++each) {
            if (link.display_only[each] && !link.inputs[each]->outcome().known())
                all.push_back(subject() + outcome_text(*link.inputs[each], root_));
        }
        std::vector<const DisplayUnit*> unfit;
        add_unfit_displays(*shown, unfit);
        for (const DisplayUnit* unit : unfit)
            all.push_back(subject() + "a number is too large or too small to represent in `" + unit->label +
                          "`");
        for (const DisplayUnit* unit : link.executable.program->displays) {
            if (unit != nullptr && std::isinf(unit->scale))
                all.push_back(subject() + "`" + unit->label + "` is too large or too small to represent");
        }
    }
    return all;
}

std::vector<std::string> Results::holes(const Outcome& outcome) const {
    return names_of(outcome.holes, Naming::ByPath);
}

bool Results::is_incomplete() const {
    const std::vector<File*> files = reachable_files(root_.module().file());
    if (std::none_of(files.begin(), files.end(),
                     [](File* file) { return file->source().text().find("todo") != std::string_view::npos; }))
        return false;
    const std::vector<Computation*> computations = evaluated_computations();
    if (!root_.module().rules().whole_value_outcomes) return !holes_mentioned(computations).empty();
    return std::any_of(computations.begin(), computations.end(), [](Computation* computation) {
        return !computation->outcome().holes.empty() || !computation->outcome().unfinished_calls.empty();
    });
}

std::vector<std::string> Results::affected_by(const Entry& assertion) const {
    std::vector<Computation*> computations;
    root_.collect_computations(computations);
    // A module's own values come before those of what it includes.
    const auto depth = [](Computation* computation) {
        size_t count = 0;
        for (const Instance* holder = &computation->instance(); holder != nullptr; holder = holder->parent())
            ++count;
        return count;
    };
    std::erase_if(computations, [](Computation* computation) {
        return computation->decl().lowered().attributes == no_expr;
    });
    std::stable_sort(computations.begin(), computations.end(),
                     [&](Computation* a, Computation* b) { return depth(a) < depth(b); });
    std::vector<std::string> names;
    for (Computation* computation : computations) {
        for (const Read& assumed : computation->decl().body(computation->instance().env()).assumes) {
            if (computation->instance().resolve(assumed.route, *assumed.decl) == assertion.computation)
                names.push_back(selected_.contains(computation) ? selected_.at(computation)
                                                                : result_name(*computation, root_));
        }
    }
    return names;
}

}  // namespace graphcal
