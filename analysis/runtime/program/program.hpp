#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "analysis/model/releases/edition.hpp"
#include "analysis/plugins/plugin_call.hpp"
#include "analysis/runtime/program/instruction.hpp"

namespace graphcal {

/// A checked formula, as a tree of typed instructions. It refers to no declaration.
struct Program {
    IdVector<InstructionId, Instruction> code;
    /// The members of every InstructionList, one list after another.
    std::vector<InstructionId> lists;

    // The tables of what does not fit into an instruction.
    std::vector<Value> constants;
    std::vector<const DisplayUnit*> displays{nullptr};
    std::vector<const Constructor*> constructors;
    std::vector<Name> names;
    std::vector<std::string> texts;
    std::vector<std::shared_ptr<const AxisData>> axes;
    std::vector<std::vector<std::uint32_t>> array_shapes;
    std::vector<PluginFunction> plugins;

    InstructionId root;
    /// The For or Unfold by which a recurrence steps.
    InstructionId loop = no_instruction;
    std::uint32_t local_count = 0;
    /// About how many instructions one run takes, and how often it makes each call.
    double cost = 0;
    std::vector<double> call_counts;
    const EditionRules* rules = &EditionRules::of(Edition::Latest);

    std::span<const InstructionId> list(InstructionList members) const {
        return {lists.data() + members.start, members.size};
    }
};

struct Routine;
class Computation;

/// A program with the dags that it calls.
struct Executable {
    struct Callee {
        std::shared_ptr<const Routine> routine;
        /// Where, among the caller's inputs, those that follow the routine's arguments start.
        std::uint32_t first_input = 0;
        friend bool operator==(const Callee&, const Callee&) = default;
    };

    std::shared_ptr<const Program> program;
    std::vector<Callee> callees;
    /// Whose formula it is. A run only names it in gaps, and never looks at it.
    Computation* computation = nullptr;
    /// What has no result becomes a gap, and the run goes on with the other cells.
    bool by_cell = false;

    double cost() const;
    /// If so, no cost says how long it takes.
    bool calls_plugin() const {
        return !program->plugins.empty() || (!callees.empty() && callee_calls_plugin());
    }
    bool callee_calls_plugin() const;
    friend bool operator==(const Executable&, const Executable&) = default;
};

/// Values to compute in order. Its slots are its inputs, and then the result of each step.
struct Routine {
    static constexpr std::uint32_t no_slot = UINT32_MAX;

    struct Step {
        Executable executable;
        /// `no_slot` for a unit that is only used for display, and is not computed yet.
        std::vector<std::uint32_t> slots;
        /// How many steps, from this one on, are computed together as a recurrence.
        std::uint32_t together = 1;
        std::string name;
        /// It is an assertion, which fails the call where it is false but for these entries.
        bool asserts = false;
        std::vector<std::uint32_t> expected_failures;
        /// It is a unit that is only used for display.
        bool display_only = false;
        /// The routine's output may read it.
        bool feeds_output = false;
    };

    std::uint32_t input_count = 0;
    std::vector<Step> steps;
    std::uint32_t output = 0;
    double cost = 0;
    /// Those of the dag that it lays out.
    std::vector<Computation*> holes;

    bool calls_plugin() const;
};

}  // namespace graphcal
