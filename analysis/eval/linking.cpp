// Turns what a formula reads and calls into computations and routines.

#include <algorithm>

#include "analysis/eval/computation_graph.hpp"
#include "analysis/runtime/values/gaps.hpp"
#include "analysis/semantics/database/database.hpp"

namespace graphcal {
namespace {

using Status = Body::Status;

/// The body of a param that is given a value and has no bounds to hold it against.
const Body& plain_argument() {
    static const Body body{
        .status = Status::Ready,
        .program = std::make_shared<const Program>(
            Program{.code = {Instruction(Op::Input, Value::Kind::Integer, instr::Input{})}, .cost = 1}),
        .reads = {Read{}}};
    return body;
}

void mark_what_feeds_output(Routine& routine) {
    for (std::vector<std::uint32_t> open{routine.output}; !open.empty();) {
        const std::uint32_t slot = open.back();
        open.pop_back();
        if (slot < routine.input_count || slot - routine.input_count >= routine.steps.size()) continue;
        Routine::Step& step = routine.steps[slot - routine.input_count];
        if (!std::exchange(step.feeds_output, true))
            open.insert(open.end(), step.slots.begin(), step.slots.end());
    }
}

/// Lays out every value of a called dag as one routine, and adds it to the caller's link.
class CallLinker {
public:
    CallLinker(Link& caller, Instance& callee, const DagCall& call)
        : caller_(caller), callee_(callee), call_(call) {}

    void run() {
        std::vector<Computation*> roots;
        Computation* output = callee_.resolve(call_.output_route, *call_.output);
        if (!callee_.collect_computations(roots) || output == nullptr) return degrade(Status::Broken);
        roots.push_back(output);
        for_each_component(
            roots, [&](Computation& computation) { return is_inside(computation); },
            [&](std::vector<Computation*>& component) { add(component); });
        if (const auto waiting = unfinished_.find(output); waiting != unfinished_.end()) {
            add_new(caller_.holes, waiting->second);
            if (waiting->second.empty()) degrade(Status::External);
        } else if (!is_inside(*output)) {
            add_new(captured_, {&output, 1});
        }
        assemble(*output);
    }

private:
    bool is_inside(Computation& computation) const {
        const Instance* holder = &computation.instance();
        while (holder != nullptr && holder != &callee_) holder = holder->parent();
        return holder != nullptr;
    }

    void degrade(Status status) { caller_.status = std::max(caller_.status, status); }

    void add(std::vector<Computation*>& component) {
        const bool recurs = is_cycle(component) && order_recurrence(component);
        if (is_cycle(component) && !recurs && !order_around_displays(component))
            return degrade(Status::Broken);
        bool skipped = false;
        std::vector<Computation*> holes;
        for (Computation* computation : component) {
            const Link& link = computation->link();
            if (link.recursion != nullptr) {
                caller_.recursion = link.recursion;
                caller_.recursion_at = call_.at;
                caller_.too_deep = link.too_deep;
            }
            if (link.status >= Status::Open) degrade(link.status);
            const bool runs_to_its_gaps = link.status < Status::Open && link.executable.by_cell;
            if (link.status == Status::Hole) add_new(runs_to_its_gaps ? holes_ : holes, {&computation, 1});
            add_new(holes, link.holes);
            add_new(caller_.unfinished_calls, link.unfinished_calls);
            skipped = skipped || (link.status != Status::Ready && !runs_to_its_gaps);
            for (Computation* input : link.inputs) {
                const auto waiting = unfinished_.find(input);
                if (waiting != unfinished_.end()) add_new(holes, waiting->second);
                skipped = skipped || waiting != unfinished_.end();
                if (input != nullptr && !is_inside(*input)) add_new(captured_, {&input, 1});
            }
        }
        add_new(holes_, holes);
        for (Computation* computation : component) {
            if (skipped || !holes.empty()) {
                unfinished_.emplace(computation, holes);
            } else {
                order_.emplace_back(computation,
                                    recurs && computation == component[0] ? component.size() : 1);
            }
        }
        if (skipped || !holes.empty() || recurs || component.size() == 1) return;
        for (Computation* computation : component) order_.emplace_back(computation, 1);
    }

    void assemble(Computation& output) {
        Routine routine{.input_count =
                            static_cast<std::uint32_t>(call_.parameters.size() + captured_.size())};
        std::unordered_map<Computation*, std::uint32_t> slots;
        for (Computation* computation : captured_)
            slots.emplace(computation, call_.parameters.size() + slots.size());
        const Instance& outermost = *callee_.parent();
        for (const auto& [computation, together] : order_) {
            const size_t place = routine.steps.size();
            for (size_t each = place; each < place + together; ++each)
                slots[order_[each].first] = routine.input_count + each;
            const DeclKind kind = computation->decl().head().kind;
            Routine::Step& step =
                routine.steps.emplace_back(Routine::Step{.executable = computation->link().executable,
                                                         .together = together,
                                                         .name = computation_name(*computation, outermost),
                                                         .asserts = kind == DeclKind::Assert,
                                                         .display_only = kind == DeclKind::Unit});
            if (step.asserts) step.expected_failures = expected_failures(*computation);
            const auto argument =
                std::find(call_.parameters.begin(), call_.parameters.end(), &computation->decl()) -
                call_.parameters.begin();
            for (Computation* input : computation->link().inputs) {
                step.slots.push_back(input == nullptr        ? argument
                                     : slots.contains(input) ? slots[input]
                                                             : Routine::no_slot);
            }
            constexpr double cost_of_a_step = 30;
            routine.cost += step.executable.cost() + cost_of_a_step;
        }
        routine.output = slots[&output];
        mark_what_feeds_output(routine);
        add_new(caller_.unfinished_calls, holes_);
        routine.holes = std::move(holes_);
        caller_.executable.callees.push_back({std::make_shared<const Routine>(std::move(routine)),
                                              static_cast<std::uint32_t>(caller_.inputs.size())});
        caller_.inputs.insert(caller_.inputs.end(), captured_.begin(), captured_.end());
        caller_.lags.resize(caller_.inputs.size(), Lag::Whole);
        caller_.display_only.resize(caller_.inputs.size(), false);
    }

    Link& caller_;
    Instance& callee_;
    const DagCall& call_;
    /// Each computation, and how many from it on form a recurrence.
    std::vector<std::pair<Computation*, std::uint32_t>> order_;
    /// Computations outside the call that it reads, such as imported constants.
    std::vector<Computation*> captured_;
    std::vector<Computation*> holes_;
    /// Computations that cannot be run, with the holes that they wait for; none if it is a plugin.
    std::unordered_map<Computation*, std::vector<Computation*>> unfinished_;
};

Computation* binding_of(Computation& param) {
    Instance& instance = param.instance();
    if (instance.called() || instance.origin() == nullptr) return nullptr;
    for (Decl* part : instance.origin()->parts()) {
        const Head& head = part->head();
        if (head.kind == DeclKind::Binding && head.name == param.decl().head().name &&
            head.marker == Marker::None)
            return &instance.parent()->computation(*part);
    }
    return nullptr;
}

}  // namespace

Link link_computation(Computation& computation, Computation* source) {
    bool given = computation.overridden();
    Instance& instance = computation.instance();
    Decl& decl = computation.decl();
    if (decl.head().kind == DeclKind::Param && !given) {
        source = binding_of(computation);
        given = source != nullptr ||
                std::count(instance.arguments().begin(), instance.arguments().end(), &decl) > 0;
    }
    const bool guarded = given && decl.signature(instance.env()).bounded &&
                         !(instance.called() && instance.module().rules().calls_ignore_bounds);
    const Body& body = !given    ? decl.body(instance.env())
                       : guarded ? decl.argument_body(instance.env())
                                 : plain_argument();

    const bool by_cell =
        !instance.module().rules().whole_value_outcomes || decl.file().database().keeps_sound_cells();
    Link link{.status = body.status_of_sound_cells.value_or(body.status),
              .executable = {.program = body.program, .computation = &computation, .by_cell = by_cell},
              .stepped = body.stepped};
    if (given && !decl.signature(instance.env()).valid) link.status = Status::Broken;
    for (const Read& read : body.reads) {
        link.inputs.push_back(read.decl != nullptr ? instance.resolve(read.route, *read.decl) : source);
        link.lags.push_back(read.lag);
        link.display_only.push_back(read.display_only);
        if (read.decl != nullptr && link.inputs.back() == nullptr) link.status = Status::Broken;
    }
    for (const DagCall& call : body.calls) {
        if (Instance* callee = instance.called(call)) {
            CallLinker(link, *callee, call).run();
        } else {
            link.status = Status::Broken;
            link.recursion = call.module;
            link.recursion_at = call.at;
            link.too_deep = instance.is_deepest() && !instance.within(*call.module);
        }
    }
    return link;
}

}  // namespace graphcal
