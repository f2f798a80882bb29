#include "analysis/diagnostics/decl_diagnostics.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/eval/computation_graph.hpp"
#include "analysis/eval/instance.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/runtime/machine/machine.hpp"
#include "analysis/semantics/database/file.hpp"

namespace graphcal {
namespace {

void report_cycle(Computation& computation, std::vector<ExprDiagnostic>& diagnostics) {
    // The first of its own declarations in the cycle speaks for all.
    const std::vector<Computation*>& cycle = computation.cycle();
    if (*std::find_if(cycle.begin(), cycle.end(), [&](Computation* each) {
            return &each->instance() == &computation.instance();
        }) != &computation)
        return;
    // A recurrence whose axis is broken looks like a cycle.
    const auto is_broken = [](Computation* each) { return each->link().status == Body::Status::Broken; };
    const auto unfolds = [](Computation* each) {
        const PerExpr<Expr>& exprs = each->decl().lowered().exprs;
        return std::any_of(exprs.begin(), exprs.end(), [](const Expr& expr) {
            return expr.form == Form::Name && expr.name() == "unfold";
        });
    };
    if (std::any_of(cycle.begin(), cycle.end(), is_broken) &&
        std::any_of(cycle.begin(), cycle.end(), unfolds))
        return;
    constexpr size_t most_named = 6;
    ExprDiagnostic diagnostic{Code::G001, no_expr,
                              fmt::format("`{}` depends on itself", computation.decl().head().name.text())};
    for (Computation* other : cycle) {
        if (other == &computation || diagnostic.related.size() == most_named) continue;
        diagnostic.message += fmt::format("{}`{}`", diagnostic.related.empty() ? ", through " : ", ",
                                          computation_name(*other, computation.instance()));
        diagnostic.related.push_back({&other->decl(), no_expr, "part of the cycle"});
    }
    if (cycle.size() > most_named + 1)
        diagnostic.message += fmt::format(" and {} more", cycle.size() - most_named - 1);
    diagnostics.push_back(std::move(diagnostic));
}

// The first member of a cycle reads something that does not come before it.
bool may_lead_a_cycle(Decl& decl) {
    const Body& body = decl.body();
    return !body.calls.empty() || std::any_of(body.reads.begin(), body.reads.end(), [&](const Read& read) {
        return !read.route.empty() || read.decl == nullptr || &read.decl->file() != &decl.file() ||
               !read.decl->precedes(decl);
    });
}

// Null for one that a broken include hides.
std::vector<Computation*> computations_read(Decl& decl, const Body::BoundCheck& check) {
    std::vector<Computation*> computations;
    for (const Read& read : check.reads)
        computations.push_back(standalone(decl.module()).resolve(read.route, *read.decl));
    return computations;
}

Outcome run_bound_check(Decl& decl, const Body::BoundCheck& check) {
    std::vector<Value> inputs;
    for (Computation* computation : computations_read(decl, check)) {
        if (computation == nullptr ||
            (!computation->outcome().known() && decl.module().rules().whole_value_outcomes))
            return {};
        inputs.push_back(computation->value_as_read());
    }
    return run_executable({.program = check.program, .by_cell = true}, std::move(inputs), std::atomic(false));
}

// Returns whether any is wrong.
bool report_bounds(Decl& decl, std::vector<ExprDiagnostic>& diagnostics) {
    const EditionRules& rules = decl.module().rules();
    const size_t known = diagnostics.size();
    for (const Body::BoundCheck& bound : decl.body().computed_bounds) {
        const Outcome outcome = run_bound_check(decl, bound);
        const std::vector<Computation*> holes =
            rules.whole_value_outcomes ? holes_mentioned(computations_read(decl, bound)) : outcome.holes;
        if (!holes.empty() && rules.holes_in_constants) {
            diagnostics.push_back(
                {Code::C010, bound.at,
                 fmt::format("a bound must have a value, and this one waits for the unfinished `{}`",
                             computation_name(*holes.front(), standalone(decl.module())))});
            diagnostics.back().related.push_back(
                {&holes.front()->decl(), first_hole(holes.front()->decl()), "unfinished here"});
        } else if (outcome.state == Outcome::State::Failed && !rules.bounds_fail_when_run) {
            diagnostics.push_back({outcome.out_of_bounds ? Code::C001 : Code::E001, bound.at,
                                   "this bound has no value: " + outcome.message});
        }
    }
    for (const Body::BoundCheck& order : decl.body().bounds) {
        if (const Outcome reversed = run_bound_check(decl, order);
            reversed.known() && reversed.value.integer() != 0)
            diagnostics.push_back({Code::C003, order.at, "the minimum exceeds the maximum"});
    }
    return diagnostics.size() > known;
}

}  // namespace

void report_values(Decl& decl, std::vector<ExprDiagnostic>& diagnostics) {
    const Head& head = decl.head();
    const bool has_wrong_bounds = report_bounds(decl, diagnostics);
    const bool has_value = head.is_value() || head.is_plot() || head.kind == DeclKind::Assert ||
                           head.kind == DeclKind::Binding || head.kind == DeclKind::Unit;
    if (!has_value || (decl.body().status == Body::Status::Broken && decl.body().reads.empty() &&
                       !decl.body().program && decl.body().calls.empty()))
        return;

    if (head.kind != DeclKind::Const && !may_lead_a_cycle(decl) &&
        !FileDiagnostics::of(decl.file()).reports_failures())
        return;

    Computation& computation = standalone(decl.module()).computation(decl);
    computation.outcome();
    if (computation.link().too_deep) {
        diagnostics.push_back(
            {Code::G009, computation.link().recursion_at, "this nests calls more than 200 deep"});
    } else if (computation.link().recursion == &decl.module()) {
        diagnostics.push_back({Code::G001, computation.link().recursion_at,
                               "this call leads back to the dag that makes it, and would never end"});
    }
    if (!computation.cycle().empty()) return report_cycle(computation, diagnostics);
    // A dag's defaults are not how it is used, so only its constants can be known to fail.
    const bool is_constant = head.kind == DeclKind::Const;
    if (has_wrong_bounds || (decl.module().dag() != nullptr && !is_constant)) return;
    if (std::optional<OwnFailure> failure = own_failure(computation)) {
        diagnostics.push_back({failure->out_of_bounds ? Code::C001 : Code::E001, no_expr,
                               std::move(failure->message),
                               failure_is_error(computation) ? Severity::Error : Severity::Failure});
    } else if (head.kind == DeclKind::Assert) {
        if (const Verdict verdict = verdict_of(computation); verdict.status == Verdict::Status::Fail) {
            diagnostics.push_back({Code::A001, no_expr,
                                   fmt::format("`{}` fails: {}", head.name.text(), verdict.message),
                                   Severity::Failure});
        }
    }
}

void DeclDiagnostics::refresh() {
    invalidate();
    read();
}

void DeclDiagnostics::on_stale() {
    FileDiagnostics::of(decl_.file()).note_stale(*this);
}

bool DeclDiagnostics::recompute() {
    diagnostics_.clear();
    const LoweredDecl& lowered = decl_.lowered();
    if (lowered.head.kind == DeclKind::None) return false;
    for (const SideOutputs* side_outputs : {&decl_.signature().side_outputs, &decl_.body().side_outputs}) {
        diagnostics_.insert(diagnostics_.end(), side_outputs->diagnostics.begin(),
                            side_outputs->diagnostics.end());
    }
    const bool is_damaged = lowered.has_syntax_error && lowered.damaged;
    if (!is_damaged || (lowered.head.is_value() && lowered.head.name)) report_names(decl_, diagnostics_);
    if (is_damaged) return false;
    report_values(decl_, diagnostics_);
    report_instances(decl_, diagnostics_);
    return false;
}

}  // namespace graphcal
