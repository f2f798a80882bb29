#include "analysis/eval/instance.hpp"

#include "analysis/semantics/database/file.hpp"

namespace graphcal {
namespace {

/// Includes that double at each level reach this long before they exhaust memory.
constexpr size_t most_instances = 20'000;
constexpr size_t deepest_instance = 200;

}  // namespace

class Instance::InstanceCount final : public Memo<size_t> {
public:
    explicit InstanceCount(Module& module) : module_(module) {}

private:
    size_t compute() override {
        size_t count = 1;
        for (const Module::Entry& use : module_.named({})) {
            Module* target =
                use.decl->head().kind == DeclKind::Include ? use.decl->signature().target : nullptr;
            if (target != nullptr) count += instance_count(*target);
        }
        return std::min(count, most_instances + 1);
    }

    Module& module_;
};

size_t Instance::instance_count(Module& module) {
    std::unique_ptr<Memo<size_t>>& count = standalone(module).count_;
    if (!count) count = std::make_unique<InstanceCount>(module);
    return count->get();
}

bool Instance::makes_too_many(Module& module) {
    return instance_count(module) > most_instances;
}

Instance::Instance(Module& module, Instance* parent, Decl* origin, Env env, std::vector<Decl*> arguments)
    : module_(module), parent_(parent), origin_(origin), env_(env), arguments_(std::move(arguments)) {}

Computation& Instance::computation(Decl& decl) {
    return computations_.try_emplace(&decl, *this, decl).first->second;
}

bool Instance::within(const Module& module) const {
    return &module_ == &module || (parent_ != nullptr && parent_->within(module));
}

bool Instance::is_deepest() const {
    size_t depth = 0;
    for (const Instance* outer = this; outer != nullptr; outer = outer->parent_) ++depth;
    return depth > deepest_instance;
}

Computation* Instance::resolve(const Route& route, Decl& decl) {
    Module* first = route.empty() ? nullptr : route.front()->signature().target;
    if (first != nullptr && makes_too_many(*first)) return nullptr;
    Module& home = route.empty() ? decl.module() : route.front()->module();
    // A dag sees the instance around it; another file is seen as it stands alone.
    Instance* holder = this;
    while (holder != nullptr &&
           (&holder->module_ != &home || (holder != this && &home.file() != &module_.file())))
        holder = holder->parent_;
    if (holder == nullptr) holder = &standalone(home);
    for (Decl* include : route) {
        if (holder != nullptr)
            holder = &include->module() == &holder->module_
                         ? holder->included(*include)
                         : standalone(include->module()).included(*include);
    }
    if (holder == nullptr) return nullptr;
    return &decl.module() == &holder->module_ ? &holder->computation(decl) : holder->resolve({}, decl);
}

Instance* Instance::child(const Key& key) {
    const auto& [origin, module, env, arguments] = key;
    if (module == nullptr || within(*module) || is_deepest()) return nullptr;
    std::unique_ptr<Instance>& known = children_[key];
    if (!known) known = std::make_unique<Instance>(*module, this, origin, env, arguments);
    return known.get();
}

Instance* Instance::included(Decl& include) {
    return child({&include, include.signature().target, instance_env(include, env_), {}});
}

Instance* Instance::called(const DagCall& call) {
    return child({nullptr, call.module, call.env, call.parameters});
}

bool Instance::collect_computations(std::vector<Computation*>& computations, Among among) {
    size_t budget = most_instances;
    return collect_computations(computations, among, budget);
}

bool Instance::collect_computations(std::vector<Computation*>& computations, Among among, size_t& budget) {
    if (budget == 0) return false;
    --budget;
    for (Decl* member : module_.members()) {
        const Head& head = member->head();
        if (head.is_value() || head.kind == DeclKind::Assert) {
            if (among == Among::AllInstances || !env_.empty()) computations.push_back(&computation(*member));
        } else if (head.kind == DeclKind::Include) {
            Instance* inner = included(*member);
            if (inner != nullptr ? !inner->collect_computations(computations, among, budget) : is_deepest())
                return false;
        }
    }
    return true;
}

std::string computation_name(const Computation& computation, const Instance& from) {
    std::string name = computation.decl().head().name.str();
    const char* separator = "::";
    for (const Instance* holder = &computation.instance(); holder != &from && holder->parent() != nullptr;
         holder = holder->parent()) {
        Decl* named = holder->origin() != nullptr ? holder->origin() : holder->module().dag();
        name.insert(0, (named != nullptr ? named->head().name.str()
                                         : holder->module().file().package().module_path.back()) +
                           separator);
        separator = ".";
    }
    return name;
}

}  // namespace graphcal
