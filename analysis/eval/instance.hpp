#pragma once

#include <map>
#include <memory>
#include <unordered_map>

#include "analysis/runtime/machine/job.hpp"
#include "analysis/semantics/database/module.hpp"

namespace graphcal {

class Instance;

/// A computation's formula, with what it reads resolved to other computations.
struct Link {
    Body::Status status = Body::Status::Broken;
    Executable executable;
    /// First one for each of the body's reads, then those that called dags need. Null stands for the
    /// argument of a call.
    std::vector<Computation*> inputs;
    std::vector<Lag> lags;
    std::vector<bool> display_only;
    Axis stepped;
    /// The holes (`todo`) in called dags that block the result before it is run.
    std::vector<Computation*> holes;
    /// All the holes in called dags, blocking or not.
    std::vector<Computation*> unfinished_calls;
    /// A dag that calls itself, if the calls lead to one, and the call that does.
    Module* recursion = nullptr;
    ExprId recursion_at = no_expr;
    /// That call is no recursion, but is nested too deeply.
    bool too_deep = false;

    friend bool operator==(const Link&, const Link&) = default;
};

/// A declaration in an instance: the thing that has a value.
class Computation final : private Query {
public:
    Computation(Instance& instance, Decl& decl);
    ~Computation() override;

    Instance& instance() const { return instance_; }
    Decl& decl() const { return decl_; }
    Type type();
    const Link& link();
    /// Evaluates it, and what it needs, unless nothing has changed. Tracked.
    const Outcome& outcome();
    /// What a formula reads of it: its value, with a gap wherever that has none. Ask after `outcome`.
    const Value& value_as_read();
    /// The computations with which it forms a cycle, itself too; empty if it is in none. Ask after `outcome`.
    const std::vector<Computation*>& cycle() const;

    /// Gives a param the value of another computation, or a fixed value, in place of its own formula.
    void override_with(Computation* source);
    void override_with(Value value);
    void clear_override();
    bool overridden() const;

private:
    friend class Evaluation;
    class Linker;
    struct ColdState;

    bool recompute() override;
    ColdState& cold_state();

    Instance& instance_;
    Decl& decl_;
    std::unique_ptr<Linker> linker_;
    Outcome outcome_;
    std::unique_ptr<ColdState> cold_state_;
};

/// A module with its inputs bound: on its own, or by one include or one call.
class Instance {
public:
    explicit Instance(Module& module, Instance* parent = nullptr, Decl* origin = nullptr, Env env = {},
                      std::vector<Decl*> arguments = {});

    Module& module() const { return module_; }
    Env env() const { return env_; }
    Instance* parent() const { return parent_; }
    /// The include that makes it, if one does.
    Decl* origin() const { return origin_; }
    bool called() const { return parent_ != nullptr && origin_ == nullptr; }
    const std::vector<Decl*>& arguments() const { return arguments_; }

    /// The computation of a value, assertion, binding or run-time unit of this module.
    Computation& computation(Decl& decl);
    /// The computation that a name in this instance resolves to; null if an include on the way is broken, or
    /// makes too many instances.
    Computation* resolve(const Route& route, Decl& decl);
    /// The instance that one of its includes makes; null if that is broken or recursive.
    Instance* included(Decl& include);
    Instance* called(const DagCall& call);
    /// Whether it is an instance of this module, or lies inside one.
    bool within(const Module& module) const;
    /// It lies too deep to include or call anything.
    bool is_deepest() const;

    /// Whether the module makes more instances than may be evaluated. Finding out makes none. Tracked.
    static bool makes_too_many(Module& module);

    /// `WithStaticBindings` leaves out the instances that bind no dimension, index or type.
    enum class Among : std::uint8_t { AllInstances, WithStaticBindings };
    /// Its own computations and those of all that it includes, in the order of the text. Returns false if it
    /// stopped at the limit on instances, or on their depth.
    bool collect_computations(std::vector<Computation*>& computations, Among among = Among::AllInstances);

    /// Holds what is memoised about the units in which its values are shown.
    Attachment units_attachment;

private:
    using Key = std::tuple<Decl*, Module*, Env, std::vector<Decl*>>;

    class InstanceCount;

    /// That of the module on its own, which is counted once.
    static size_t instance_count(Module& module);
    Instance* child(const Key& key);
    bool collect_computations(std::vector<Computation*>& computations, Among among, size_t& budget);

    Module& module_;
    Instance* parent_;
    Decl* origin_;
    Env env_;
    std::vector<Decl*> arguments_;
    std::unordered_map<Decl*, Computation> computations_;
    std::map<Key, std::unique_ptr<Instance>> children_;
    std::unique_ptr<Memo<size_t>> count_;
};

/// The module evaluated on its own, with nothing bound.
inline Instance& standalone(Module& module) {
    return module.standalone_attachment.get<Instance>(module);
}

/// `x` for a computation of `from` itself, `stage::x` for one of an instance inside it.
std::string computation_name(const Computation& computation, const Instance& from);

}  // namespace graphcal
