#include "analysis/diagnostics/decl_diagnostics.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/eval/instance.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/runtime/machine/machine.hpp"
#include "analysis/runtime/values/failure.hpp"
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
        const std::vector<Expr>& exprs = each->decl().lowered().exprs;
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

bool is_reversed(Decl& decl, const Body::BoundsOrder& bounds) {
    std::vector<Value> inputs;
    for (const Read& read : bounds.reads) {
        Computation* computation = standalone(decl.module()).resolve(read.route, *read.decl);
        if (computation == nullptr || !computation->outcome().known()) return false;
        inputs.push_back(computation->outcome().value);
    }
    const std::atomic<bool> never = false;
    const Executable executable{bounds.program};
    try {
        return Machine(executable, std::move(inputs), never).run().integer() != 0;
    } catch (const Failure&) {
        // Whatever is held against these bounds fails, and says why.
        return false;
    }
}

}  // namespace

bool has_error(const std::vector<ExprDiagnostic>& diagnostics) {
    return std::any_of(diagnostics.begin(), diagnostics.end(), [](const ExprDiagnostic& diagnostic) {
        return diagnostic.severity == Severity::Error;
    });
}

void report_values(Decl& decl, std::vector<ExprDiagnostic>& diagnostics) {
    const Head& head = decl.head();
    bool reversed = false;
    for (const Body::BoundsOrder& bounds : decl.body().bounds) {
        if (!is_reversed(decl, bounds)) continue;
        diagnostics.push_back({Code::C003, bounds.at, "the minimum exceeds the maximum"});
        reversed = true;
    }
    const bool has_value = head.is_value() || head.is_plot() || head.kind == DeclKind::Assert ||
                           head.kind == DeclKind::Binding || head.kind == DeclKind::Unit;
    if (!has_value || (decl.body().status == Body::Status::Broken && decl.body().reads.empty() &&
                       decl.body().calls.empty()))
        return;

    if (head.kind != DeclKind::Const && !may_lead_a_cycle(decl) &&
        !FileDiagnostics::of(decl.file()).reports_failures())
        return;

    Computation& computation = standalone(decl.module()).computation(decl);
    const Outcome& outcome = computation.outcome();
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
    if (reversed || (decl.module().dag() != nullptr && !is_constant)) return;
    if (outcome.state == Outcome::State::Failed) {
        const auto inputs = computation.link().inputs;
        if (std::any_of(inputs.begin(), inputs.end(), [](Computation* input) {
                return input != nullptr && input->outcome().state == Outcome::State::Failed;
            }))
            return;
        diagnostics.push_back({outcome.out_of_bounds ? Code::C001 : Code::E001, no_expr, outcome.message,
                               is_constant ? Severity::Error : Severity::Failure});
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
    if (lowered.has_syntax_error) return false;
    report_names(decl_, diagnostics_);
    report_values(decl_, diagnostics_);
    report_instances(decl_, diagnostics_);
    return false;
}

}  // namespace graphcal
