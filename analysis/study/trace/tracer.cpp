#include "analysis/study/trace/tracer.hpp"

#include <algorithm>

#include "analysis/runtime/machine/machine.hpp"
#include "analysis/runtime/program/operands.hpp"
#include "analysis/semantics/check/checker.hpp"

namespace graphcal::study {
namespace {

// A body that has been edited in place may number its reads and calls otherwise, and the link follows it.
// Returns null if it lacks one.
std::shared_ptr<const Program> numbered_like(const Body& linked, const Body& fresh) {
    if (!fresh.program || (linked.reads == fresh.reads && linked.calls == fresh.calls)) return fresh.program;
    Program program = *fresh.program;
    program.call_counts = linked.program->call_counts;
    for (Instruction& at : program.code) {
        if (at.op == Op::Input) {
            const Read& read = fresh.reads[at.as<instr::Input>().index];
            const auto same = std::find_if(linked.reads.begin(), linked.reads.end(), [&](const Read& each) {
                return each.decl == read.decl && each.route == read.route;
            });
            if (same == linked.reads.end()) return nullptr;
            at = {at.op, at.kind, instr::Input{static_cast<std::uint32_t>(same - linked.reads.begin())}};
        } else if (at.op == Op::Call) {
            auto call = at.as<instr::Call>();
            call.callee = std::find(linked.calls.begin(), linked.calls.end(), fresh.calls[call.callee]) -
                          linked.calls.begin();
            if (call.callee == linked.calls.size()) return nullptr;
            at = {at.op, at.kind, call};
        }
    }
    return std::make_shared<const Program>(std::move(program));
}

constexpr LocalId no_local(UINT32_MAX);

LocalId first_local_bound_by(const Instruction& at) {
    switch (at.op) {
        case Op::For: return at.as<instr::For>().key;
        case Op::Scan: return at.as<instr::Scan>().total;
        case Op::Unfold: return at.as<instr::Unfold>().locals.first;
        case Op::Sequence: return at.as<instr::Sequence>().slot;
        case Op::MatchRecord: return at.as<instr::MatchRecord>().slot;
        default: return no_local;
    }
}

// A variable has a lower slot than those that are bound inside its scope.
IdVector<InstructionId, bool> constant_instructions(const Program& program) {
    IdVector<InstructionId, LocalId> outermost;
    IdVector<InstructionId, bool> constant;
    for (const Instruction& at : program.code) {
        LocalId read = at.op == Op::Local ? at.as<instr::Local>().slot : no_local;
        for (const InstructionId operand : operands_of(program, at)) {
            // A cell with a mistake may leave instructions behind that have no operands yet.
            if (operand < outermost.end_id()) read = std::min(read, outermost[operand]);
        }
        outermost.push_back(read < first_local_bound_by(at) ? read : no_local);
        constant.push_back(outermost.back() == no_local);
    }
    return constant;
}

std::shared_ptr<const SourceMap> source_map(Computation& computation) {
    SourceMap map{computation.link().executable.program};
    const Env env = computation.instance().env();
    if (const Body& own = computation.decl().body(env); own.program == map.program)
        map.program = numbered_like(own, check_body_in_parts(computation.decl(), env, map.parts));
    if (!map.program) return nullptr;
    map.exprs.resize(map.program->code.size());
    for (const ExprId id : map.parts.ids()) {
        const Typed& part = map.parts[id];
        if (part && part.code < map.exprs.end_id() && !map.exprs[part.code]) map.exprs[part.code] = id;
    }
    map.constant = constant_instructions(*map.program);
    return std::make_shared<const SourceMap>(std::move(map));
}

// A routine leaves out the steps that wait for a hole or a plugin, so its output may be none of them.
bool can_run(const Link& link) {
    return link.executable.program && link.status < Body::Status::Open && link.holes.empty() &&
           (link.status != Body::Status::External || link.executable.callees.empty());
}

}  // namespace

void Tracer::poll() const {
    if (cancelled_.load(std::memory_order_relaxed)) throw Cancelled{};
    if (on_progress) on_progress();
}

const Formula& Tracer::formula(Computation& computation) {
    const Link& link = computation.link();
    const auto [known, fresh] = formulas_.try_emplace({&computation, link.executable.program});
    Formula& formula = known->second;
    if (!fresh || !can_run(link)) return formula;
    std::shared_ptr<const SourceMap>& map = maps_[link.executable.program];
    if (!map) map = source_map(computation);
    if (!map) return formula;

    formula = {map, link.executable};
    formula.executable.program = formula.map->program;
    formula.executable.by_cell = true;
    for (Executable::Callee& callee : formula.executable.callees) {
        Routine routine = *callee.routine;
        for (Routine::Step& step : routine.steps) {
            const Formula& inner = this->formula(*step.executable.computation);
            if (inner.map) step.executable = inner.executable;
        }
        callee.routine = std::make_shared<const Routine>(std::move(routine));
    }
    return formula;
}

}  // namespace graphcal::study
