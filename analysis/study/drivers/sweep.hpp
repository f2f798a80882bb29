// Reverse-mode differentiation. It computes no value itself, and asks the machine for each that it needs.

#pragma once

#include <complex>
#include <map>
#include <unordered_map>

#include "analysis/study/drivers/sensitivity.hpp"
#include "analysis/study/trace/frame.hpp"
#include "analysis/study/trace/margin.hpp"

namespace graphcal::study {

/// Finds how one result responds to every value that it reads, in one pass from the result back to the
/// inputs.
class BackwardPass {
public:
    /// A computation, with where the sensitivities to it and to each input of its link are gathered.
    struct Step {
        Source source;
        Sensitivity* own = nullptr;
        std::vector<Sensitivity*> inputs;
    };

    /// With a margin, that is what the slope of the condition means.
    BackwardPass(Tracer& tracer, const Margin* margin) : tracer(tracer), margin(margin) {}

    void run(const Cell& result, const Sensitivity& seed);
    /// Passes on what has been gathered for one computation, or for the members of one recurrence.
    void pass_on(std::span<const Step> members);

    Tracer& tracer;
    const Margin* const margin;
    /// That to each param, over all the calls of its dag.
    std::unordered_map<Computation*, Sensitivity> params;
    /// About how many instructions it takes to evaluate the result anew.
    double cost = 0;

private:
    void record(const Step& step, const Sensitivity& sensitivity);
};

/// Passes a sensitivity back through one formula. Its methods are spread over the files sweep*.cpp.
class Sweep {
public:
    Sweep(BackwardPass& pass, const BackwardPass::Step& step);

    void pull_formula(const Sensitivity& weight);
    /// For the member of a recurrence: one of its entries. `weights` gains those of the earlier ones.
    Sensitivity pull_entry(std::uint32_t position, Sensitivity& weights);
    /// Call last.
    void pull_deferred();

private:
    // sweep.cpp
    /// `weight` is the sensitivity to that part of the instruction's result.
    void pull(InstructionId id, const Sensitivity& weight, PathView path = {});
    /// Where the weights of the instruction are gathered; null if each is passed on at once.
    Sensitivity* store_of(InstructionId id);
    void pull_operands(InstructionId id, const Sensitivity& weight);
    void pull_bounded(const instr::Bounds& bounds, const Sensitivity& weight);
    void pull_branch(InstructionId id, const Sensitivity& weight);
    void pull_sequence(const instr::Sequence& sequence, const Sensitivity& weight);
    void pull_subscript(const instr::Subscript& read, const Sensitivity& weight);
    void pull_table(const instr::Collect& table, const Sensitivity& weight, size_t axis, size_t block);
    void pull_loop(InstructionId id, Sensitivity weights);
    Sensitivity pull_step(InstructionId loop, const Value& entries, std::uint32_t position,
                          Sensitivity& weights);
    void pull_call(InstructionId id, const Sensitivity& weight);
    /// Takes what has been gathered for a variable.
    Sensitivity take(LocalId slot);
    double real(InstructionId id) { return frame_.value(id).real(); }

    // sweep_conditions.cpp
    void pull_logic(InstructionId id, const Sensitivity& weight);
    void pull_comparison(const instr::Compare& comparison, const Sensitivity& weight);
    void pull_tolerance(const instr::Within& tolerance, const Sensitivity& weight, Path& path);
    /// Gives each number in the operand's result the same weight.
    void pull_throughout(InstructionId id, const Sensitivity& weight);

    // sweep_numbers.cpp
    void pull_arithmetic(InstructionId id, const Sensitivity& weight);
    void pull_math(InstructionId id, const Sensitivity& weight);
    void pull_function(InstructionId id, const Sensitivity& weight);
    void pull_reduction(InstructionId id, const Sensitivity& weight);
    void pull_complex_arithmetic(const instr::ComplexArithmetic& arithmetic, const Sensitivity& weight);
    void pull_complex_function(InstructionId id, const Sensitivity& weight);
    void pull_complex(InstructionId id, const Sensitivity& weight, std::complex<double> derivative);

    // sweep_matrices.cpp
    void pull_matrix(InstructionId id, const Sensitivity& weight);
    /// For an operation whose derivative is not known, such as a plugin's function.
    void pull_by_differences(InstructionId id, const Sensitivity& weight);

    BackwardPass& pass_;
    const BackwardPass::Step& step_;
    Frame frame_;
    IdVector<LocalId, Sensitivity> locals_;
    size_t loop_depth_ = 0;
    /// What every entry of a loop reads alike is gone through once, after the loop.
    std::map<InstructionId, Sensitivity> deferred_;
    /// Of the loops that are being gone through: the weights of each `scan`'s source.
    std::map<InstructionId, Sensitivity> items_;
};

}  // namespace graphcal::study
