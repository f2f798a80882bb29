// Keeps the trace of each computation up to date.

#include <algorithm>

#include "analysis/eval/computation_graph.hpp"
#include "analysis/eval/units/unit_memos.hpp"

namespace graphcal {
namespace {

class TraceMemo final : public Memo<UnitTrace> {
public:
    explicit TraceMemo(Computation& computation) : computation_(computation) {}

    static Memo<UnitTrace>& of(Computation& computation) {
        auto& memo = UnitMemos::of(computation.instance()).traces[&computation.decl()];
        if (!memo) memo = std::make_unique<TraceMemo>(computation);
        return *memo;
    }

private:
    UnitTrace compute() override {
        Link link = computation_.link();
        // A what-if leaves the units as the file has them.
        if (computation_.overridden() && std::count(link.inputs.begin(), link.inputs.end(), nullptr) > 0)
            link = link_as_written();
        if (link.status >= Body::Status::Open) link.executable.program = nullptr;
        std::vector<UnitTrace> inputs;
        for (Computation* input : link.inputs)
            inputs.push_back(input != nullptr ? of(*input).get() : UnitTrace());
        return trace_of(link.executable, inputs);
    }

    // Without the dags that it calls.
    Link link_as_written() const {
        Instance& instance = computation_.instance();
        const Body& body = computation_.decl().body(instance.env());
        Link link{.status = body.status,
                  .executable = {.program = body.program, .computation = &computation_}};
        for (const Read& read : body.reads)
            link.inputs.push_back(read.decl != nullptr ? instance.resolve(read.route, *read.decl) : nullptr);
        return link;
    }

    Computation& computation_;
};

}  // namespace

const UnitTrace& trace_of(Computation& computation) {
    Memo<UnitTrace>& memo = TraceMemo::of(computation);
    if (memo.stale()) {
        // Inputs go first, since a chain of values can be longer than the call stack is deep.
        const Query::Untracked untracked;
        Computation* const root = &computation;
        for_each_component(
            {&root, 1}, [](Computation& each) { return TraceMemo::of(each).stale(); },
            [](std::vector<Computation*>& component) {
                for (Computation* each : component) TraceMemo::of(*each).read();
            });
    }
    return memo.get();
}

}  // namespace graphcal
