#pragma once

#include <atomic>
#include <functional>
#include <map>
#include <memory>
#include <unordered_map>

#include "analysis/eval/instance.hpp"
#include "analysis/semantics/check/emitter.hpp"

namespace graphcal::study {

/// A program that knows which of its instructions compute which expressions.
struct SourceMap {
    std::shared_ptr<const Program> program;
    /// Empty for a param that is given its value from outside.
    PerExpr<Typed> parts;
    /// The innermost expression that each instruction computes, if any does.
    IdVector<InstructionId, ExprId> exprs;
    /// Whether it reads no variable from around it, and so has one result in a whole run.
    IdVector<InstructionId, bool> constant;

    /// The error type if no expression stands for it.
    Type type_of(InstructionId id) const { return exprs[id] ? parts[exprs[id]].type : Type(); }
};

/// A computation's formula, ready to be run part by part.
struct Formula {
    /// Null if it cannot be run.
    std::shared_ptr<const SourceMap> map;
    /// It runs cell by cell in every release, so that a failure can be found where it lies.
    Executable executable;
};

/// Keeps the formulas that a study has looked into. The model's text must not change while it lives.
class Tracer {
public:
    /// Once that is set, whatever uses the tracer throws Cancelled.
    explicit Tracer(const std::atomic<bool>& cancelled) : cancelled_(cancelled) {}

    const Formula& formula(Computation& computation);
    const std::atomic<bool>& cancelled() const { return cancelled_; }
    void poll() const;

    /// Called at each poll, if it is set.
    std::function<void()> on_progress;

private:
    using ProgramPointer = std::shared_ptr<const Program>;

    const std::atomic<bool>& cancelled_;
    // Both go by the program of the link, which changes when a param is overridden.
    std::unordered_map<ProgramPointer, std::shared_ptr<const SourceMap>> maps_;
    std::map<std::pair<Computation*, ProgramPointer>, Formula> formulas_;
};

}  // namespace graphcal::study
