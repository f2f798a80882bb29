// Brings values up to date: in dependency order, with cycles found on the way.

#include <algorithm>

#include "analysis/eval/computation_graph.hpp"
#include "analysis/runtime/machine/machine.hpp"
#include "analysis/semantics/database/database.hpp"

namespace graphcal {

using State = Outcome::State;

namespace {

bool is_skipped(Decl& decl) {
    return !decl.file().database().evaluating() && decl.head().kind != DeclKind::Const &&
           decl.head().kind != DeclKind::Unit;
}

}  // namespace

/// State that few computations need, which is allocated only for those.
struct Computation::ColdState {
    std::shared_ptr<const std::vector<Computation*>> cycle;
    /// The cycle is a recurrence, or closes only through a unit that is used for display.
    bool computable = false;
    /// The outcome worked out for its whole component.
    Outcome shared;
    Computation* source = nullptr;
    std::optional<Value> fixed;
    /// The job that a worker has for it, or had.
    std::shared_ptr<Job> job;
    /// What formulas that run cell by cell read of it while it has no whole value.
    std::optional<Value> gaps_as_read;
};

class Computation::Linker final : public Memo<Link> {
public:
    explicit Linker(Computation& computation) : computation_(computation) {}

private:
    Link compute() override {
        return link_computation(computation_,
                                computation_.cold_state_ ? computation_.cold_state_->source : nullptr);
    }

    Computation& computation_;
};

/// Works out the outcomes of one computation, or of the members of one recurrence, once their inputs are
/// known.
class Evaluation {
public:
    /// How the members are computed: as one recurrence, or one after the other and then again.
    enum class Order : std::uint8_t { Together, Twice };

    explicit Evaluation(std::span<Computation* const> members, Order order = Order::Together)
        : members_(members),
          order_(order),
          leader_(*members[0]),
          database_(leader_.decl().file().database()) {}

    std::vector<Outcome> run() {
        Outcome obstacle = find_obstacle();
        if (obstacle.known()) return compute();
        std::vector<Outcome> outcomes;
        for (Computation* member : members_) outcomes.push_back(blocked_by(obstacle, *member));
        return outcomes;
    }

    /// The same for one computation, most of which are too cheap to be worth a job.
    Outcome run_alone() {
        const Link& link = leader_.link();
        if (!link.executable.by_cell || !can_run_by_cell(link)) {
            Outcome obstacle = find_obstacle();
            if (!obstacle.known()) return blocked_by(std::move(obstacle), leader_);
        }
        if (leader_.cold_state_ || link.executable.calls_plugin() ||
            !database_.scheduler().spend_if_trivial(link.executable.cost()))
            return std::move(compute().front());
        std::vector<Value> inputs;
        inputs.reserve(link.inputs.size());
        for (Computation* input : link.inputs) inputs.push_back(input_value(leader_, input));
        ++database_.work().evaluated;
        return run_executable(link.executable, std::move(inputs), std::atomic(false));
    }

    static void update(Computation& root) {
        const Query::Untracked untracked;
        const std::vector<Computation*>& inputs = root.link().inputs;
        Computation* const start = &root;
        if (std::none_of(inputs.begin(), inputs.end(),
                         [](Computation* input) { return input != nullptr && input->stale(); }))
            return update_single(root);
        // A cycle that an edit makes or breaks is stale all the way round, so the search can skip the rest.
        for_each_component(
            {&start, 1}, [](Computation& computation) { return computation.stale(); },
            [](std::vector<Computation*>& component) {
                is_cycle(component) ? update_cycle(component) : update_single(*component[0]);
            });
    }

private:
    /// Beyond this many instructions, an evaluation would take minutes.
    static constexpr double most_work = 2e10;

    static void update_single(Computation& computation) {
        if (computation.cold_state_ && computation.cold_state_->cycle) {
            computation.cold_state_->cycle = nullptr;
            computation.invalidate();
        }
        computation.update();
    }

    static void update_cycle(std::vector<Computation*>& component) {
        const Order order = order_recurrence(component) ? Order::Together : Order::Twice;
        const bool computable = order == Order::Together || order_around_displays(component);
        const std::vector<Outcome> outcomes =
            computable ? Evaluation(component, order).run() : std::vector<Outcome>(component.size());
        std::vector<Query*> queries;
        const auto shared = std::make_shared<const std::vector<Computation*>>(component);
        for (size_t each = 0; each < component.size(); ++each) {
            Computation::ColdState& cold_state = component[each]->cold_state();
            cold_state.cycle = shared;
            cold_state.computable = computable;
            cold_state.shared = outcomes[each];
            queries.push_back(component[each]);
        }
        Computation::settle(queries);
    }

    /// Whether all that may lack a value can be left to the cells that read it.
    bool can_run_by_cell(const Link& link) {
        const DeclKind kind = leader_.decl().head().kind;
        if (link.status >= Body::Status::Open ||
            (!database_.evaluating() && kind != DeclKind::Const && kind != DeclKind::Unit))
            return false;
        return std::all_of(link.inputs.begin(), link.inputs.end(), [&](Computation* input) {
            if (input == nullptr) return leader_.cold_state_ && leader_.cold_state_->fixed;
            input->read();
            const State state = input->outcome_.state;
            return state != State::Pending && state != State::Skipped && state != State::Unbound;
        });
    }

    /// Known if nothing stands in the way.
    Outcome find_obstacle() {
        Outcome obstacle{.state = State::Known};
        for (Computation* member : members_) gather(*member, obstacle);
        if (obstacle.known()) return obstacle;
        if (leader_.cold_state_ && leader_.cold_state_->job)
            std::exchange(leader_.cold_state_->job, nullptr)->cancelled = true;
        for (std::vector<Computation*>* computations : {&obstacle.failed, &obstacle.holes}) {
            std::vector<Computation*> distinct;
            std::copy_if(computations->begin(), computations->end(), std::back_inserter(distinct),
                         [&](Computation* computation) {
                             return std::find(distinct.begin(), distinct.end(), computation) ==
                                    distinct.end();
                         });
            *computations = std::move(distinct);
        }
        return obstacle;
    }

    static Outcome blocked_by(Outcome obstacle, Computation& member) {
        if (obstacle.state == State::Blocked && member.link().status == Body::Status::Hole)
            obstacle.state = State::Unfinished;
        return obstacle;
    }

    static Value input_value(Computation& member, Computation* input) {
        if (input == nullptr) return member.cold_state_->fixed.value_or(Value());
        if (input->outcome_.known()) return input->outcome_.value;
        return member.link().executable.by_cell ? input->value_as_read() : Value(NAN);
    }

    bool is_member(Computation* computation) const {
        return members_.size() > 1 &&
               std::find(members_.begin(), members_.end(), computation) != members_.end();
    }

    void gather(Computation& member, Outcome& obstacle) {
        const Link& link = member.link();
        const auto worsen = [&](State state) { obstacle.state = std::max(obstacle.state, state); };
        if (is_skipped(member.decl())) worsen(State::Skipped);
        constexpr std::array by_status{State::Known, State::NotEvaluated, State::Blocked, State::Unbound,
                                       State::Broken};
        // The members of a recurrence find out for themselves whether they reach their holes.
        if (link.status != Body::Status::Hole || !link.executable.by_cell || members_.size() == 1) {
            worsen(by_status[static_cast<size_t>(link.status)]);
            if (link.status == Body::Status::Hole) obstacle.holes.push_back(&member);
        }
        if (!link.holes.empty()) worsen(State::Blocked);
        obstacle.holes.insert(obstacle.holes.end(), link.holes.begin(), link.holes.end());

        for (size_t each = 0; each < link.inputs.size(); ++each) {
            Computation* input = link.inputs[each];
            // Only a call gives arguments, and it runs its own steps.
            if (input == nullptr && !(member.cold_state_ && member.cold_state_->fixed))
                worsen(State::Unbound);
            if (input == nullptr || is_member(input)) continue;
            input->read();
            const Outcome& read = input->outcome_;
            if (read.known() || (link.display_only[each] && read.state != State::Pending)) continue;
            const bool failed = read.state == State::Failed || read.state == State::FailedDependency;
            if (failed && !is_auxiliary(*input)) {
                worsen(State::FailedDependency);
                obstacle.failed.push_back(input);
                continue;
            }
            worsen(read.state == State::Unfinished ? State::Blocked : read.state);
            if (read.state == State::Failed) obstacle.message = read.message;
            // What an unfinished formula means to read is no concern of its readers yet.
            if (read.state != State::Unfinished)
                obstacle.failed.insert(obstacle.failed.end(), read.failed.begin(), read.failed.end());
            obstacle.holes.insert(obstacle.holes.end(), read.holes.begin(), read.holes.end());
        }
    }

    std::shared_ptr<Job> make_job() const {
        auto job = std::make_shared<Job>();
        job->on_finished = [members = std::vector(members_.begin(), members_.end())] {
            for (Computation* member : members) member->invalidate();
        };
        for (Computation* member : members_) {
            for (Computation* input : member->link().inputs)
                job->routine.input_count += is_member(input) ? 0 : 1;
        }
        for (Computation* member : members_) {
            Routine::Step& step = job->routine.steps.emplace_back(Routine::Step{member->link().executable});
            for (Computation* input : member->link().inputs) {
                if (is_member(input)) {
                    step.slots.push_back(
                        job->routine.input_count +
                        (std::find(members_.begin(), members_.end(), input) - members_.begin()));
                    continue;
                }
                step.slots.push_back(job->inputs.size());
                job->inputs.push_back(input_value(*member, input));
            }
            job->routine.cost += step.executable.cost();
        }
        if (order_ == Order::Twice) {
            repeat_steps(job->routine);
        } else {
            job->routine.steps[0].together = members_.size();
        }
        return job;
    }

    // The first round finds the units, and the second shows the values in them.
    void repeat_steps(Routine& routine) const {
        const size_t count = members_.size();
        for (size_t each = 0; each < count; ++each) {
            routine.steps[each].display_only = true;
            Routine::Step again = routine.steps[each];
            for (size_t input = 0; input < again.slots.size(); ++input) {
                if (again.slots[input] >= routine.input_count + each) {
                    routine.steps[each].slots[input] = Routine::no_slot;
                } else if (again.slots[input] >= routine.input_count) {
                    again.slots[input] += count;
                }
            }
            routine.steps.push_back(std::move(again));
        }
        routine.cost *= 2;
    }

    // A member that reads one which failed has no failure of its own.
    std::vector<Outcome> of_second_round(const std::vector<Outcome>& rounds) const {
        std::vector<Outcome> outcomes(rounds.begin() + members_.size(), rounds.end());
        for (size_t each = 0; each < members_.size(); ++each) {
            const Link& link = members_[each]->link();
            for (size_t input = 0; input < link.inputs.size(); ++input) {
                const size_t read =
                    std::find(members_.begin(), members_.end(), link.inputs[input]) - members_.begin();
                if (read >= each || link.display_only[input]) continue;
                if (outcomes[read].state == State::Failed || outcomes[read].state == State::FailedDependency)
                    outcomes[each] = {.state = State::FailedDependency, .failed = {members_[read]}};
            }
        }
        return outcomes;
    }

    static bool same_work(const Job& a, const Job& b) {
        return a.inputs == b.inputs &&
               std::equal(a.routine.steps.begin(), a.routine.steps.end(), b.routine.steps.begin(),
                          b.routine.steps.end(), [](const Routine::Step& x, const Routine::Step& y) {
                              return x.executable == y.executable;
                          });
    }

    std::vector<Outcome> compute() {
        std::shared_ptr<Job> job = make_job();
        const std::shared_ptr<Job> earlier =
            leader_.cold_state_ ? std::exchange(leader_.cold_state_->job, nullptr) : nullptr;
        if (earlier && same_work(*earlier, *job)) {
            job = earlier;
        } else {
            if (earlier) earlier->cancelled = true;
            if (job->routine.cost > most_work) {
                return {
                    members_.size(),
                    {.state = State::Failed, .message = "this would take more than 20 billion operations"}};
            }
            database_.work().evaluated += members_.size();
            database_.scheduler().start(job);
        }
        if (!job->finished) {
            leader_.cold_state().job = job;
            return {members_.size(), {.state = State::Pending}};
        }
        if (order_ == Order::Twice) return of_second_round(job->outcomes);
        for (size_t each = 0; each < members_.size(); ++each) {
            if (job->outcomes[each].state != State::FailedDependency || !job->outcomes[each].failed.empty())
                continue;
            for (size_t other = 0; other < members_.size(); ++other) {
                if (job->outcomes[other].state == State::Failed)
                    job->outcomes[each].failed.push_back(members_[other]);
            }
        }
        return std::move(job->outcomes);
    }

    std::span<Computation* const> members_;
    Order order_;
    Computation& leader_;
    Database& database_;
};

Computation::Computation(Instance& instance, Decl& decl)
    : instance_(instance), decl_(decl), linker_(std::make_unique<Linker>(*this)) {}

Computation::~Computation() {
    if (cold_state_ && cold_state_->job) cold_state_->job->cancelled = true;
}

Computation::ColdState& Computation::cold_state() {
    if (!cold_state_) cold_state_ = std::make_unique<ColdState>();
    return *cold_state_;
}

Type Computation::type() {
    return decl_.head().kind == DeclKind::Assert ? decl_.body(instance_.env()).type
                                                 : decl_.signature(instance_.env()).type;
}

const Link& Computation::link() {
    return linker_->get();
}

const Outcome& Computation::outcome() {
    if (stale()) Evaluation::update(*this);
    track();
    return outcome_;
}

const Value& Computation::value_as_read() {
    if (outcome_.known()) return outcome_.value;
    std::optional<Value>& known = cold_state().gaps_as_read;
    if (known) return *known;
    using enum Outcome::State;
    const bool auxiliary = is_auxiliary(*this);
    const auto as_read = [&](Outcome& reason) {
        reason.origin = nullptr;
        // What an unfinished formula means to read is no concern of its readers yet.
        if (reason.state == Unfinished) {
            reason.state = Blocked;
            reason.failed.clear();
        } else if ((reason.state == Failed || reason.state == FailedDependency) && !auxiliary) {
            reason = {.state = FailedDependency, .failed = {this}};
        }
    };
    return known.emplace(with_reasons_changed(value_with_gaps(outcome_), as_read));
}

const std::vector<Computation*>& Computation::cycle() const {
    static const std::vector<Computation*> none;
    return cold_state_ && cold_state_->cycle && !cold_state_->computable ? *cold_state_->cycle : none;
}

bool Computation::recompute() {
    if (is_skipped(decl_)) decl_.file().database().evaluation_resumed().read();
    Outcome next;
    if (cold_state_ && cold_state_->cycle) {
        for (Computation* input : link().inputs) {
            if (input != nullptr) input->track();
        }
        next = std::move(cold_state_->shared);
    } else {
        Computation* const self = this;
        next = Evaluation({&self, 1}).run_alone();
    }
    const bool changed = next != outcome_;
    if (changed) outcome_ = std::move(next);
    if (changed && cold_state_) cold_state_->gaps_as_read.reset();
    return changed;
}

void Computation::override_with(Computation* source) {
    cold_state().source = source;
    cold_state_->fixed.reset();
    linker_->invalidate();
    invalidate();
}

void Computation::override_with(Value value) {
    override_with(nullptr);
    cold_state_->fixed = std::move(value);
}

void Computation::clear_override() {
    override_with(nullptr);
}

bool Computation::overridden() const {
    return cold_state_ && (cold_state_->source != nullptr || cold_state_->fixed);
}

}  // namespace graphcal
