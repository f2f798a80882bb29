#include "analysis/workspace/report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/eval/machine.hpp"
#include "analysis/eval/site_graph.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/workspace/file.hpp"

namespace graphcal {
namespace {

void report_cycle(Site& site, std::vector<Note>& notes) {
    // The first of its own declarations in the cycle speaks for all.
    const std::vector<Site*>& cycle = site.cycle();
    if (*std::find_if(cycle.begin(), cycle.end(),
                      [&](Site* each) { return &each->instance() == &site.instance(); }) != &site)
        return;
    // A recurrence whose axis is broken looks like a cycle.
    const auto is_broken = [](Site* each) { return each->link().status == Body::Status::Broken; };
    const auto unfolds = [](Site* each) {
        const std::vector<Expr>& exprs = each->decl().syntax().exprs;
        return std::any_of(exprs.begin(), exprs.end(), [](const Expr& expr) {
            return expr.form == Form::Name && expr.name() == "unfold";
        });
    };
    if (std::any_of(cycle.begin(), cycle.end(), is_broken) &&
        std::any_of(cycle.begin(), cycle.end(), unfolds))
        return;
    constexpr size_t most_named = 6;
    Note note{Code::G001, no_expr, fmt::format("`{}` depends on itself", site.decl().head().name.text())};
    for (Site* other : cycle) {
        if (other == &site || note.asides.size() == most_named) continue;
        note.message += fmt::format("{}`{}`", note.asides.empty() ? ", through " : ", ",
                                    site_name(*other, site.instance()));
        note.asides.push_back({&other->decl(), no_expr, "part of the cycle"});
    }
    if (cycle.size() > most_named + 1)
        note.message += fmt::format(" and {} more", cycle.size() - most_named - 1);
    notes.push_back(std::move(note));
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
std::vector<Site*> sites_read(Decl& decl, const Body::BoundCheck& check) {
    std::vector<Site*> sites;
    for (const Read& read : check.reads)
        sites.push_back(decl.module().standalone().resolve(read.route, *read.decl));
    return sites;
}

Outcome run_bound_check(Decl& decl, const Body::BoundCheck& check) {
    std::vector<Value> inputs;
    for (Site* site : sites_read(decl, check)) {
        if (site == nullptr || (!site->outcome().known() && decl.module().rules().whole_value_outcomes))
            return {};
        inputs.push_back(site->value_as_read());
    }
    return run_executable({.program = check.program, .by_cell = true}, std::move(inputs), std::atomic(false));
}

// Returns whether any is wrong.
bool report_bounds(Decl& decl, std::vector<Note>& notes) {
    const EditionRules& rules = decl.module().rules();
    const size_t known = notes.size();
    for (const Body::BoundCheck& bound : decl.body().computed_bounds) {
        const Outcome outcome = run_bound_check(decl, bound);
        const std::vector<Site*> holes =
            rules.whole_value_outcomes ? holes_mentioned(sites_read(decl, bound)) : outcome.holes;
        if (!holes.empty() && rules.holes_in_constants) {
            notes.push_back(
                {Code::C010, bound.at,
                 fmt::format("a bound must have a value, and this one waits for the unfinished `{}`",
                             site_name(*holes.front(), decl.module().standalone()))});
            notes.back().asides.push_back(
                {&holes.front()->decl(), first_hole(holes.front()->decl()), "unfinished here"});
        } else if (outcome.state == Outcome::State::Failed && !rules.bounds_fail_when_run) {
            notes.push_back({outcome.out_of_bounds ? Code::C001 : Code::E001, bound.at,
                             "this bound has no value: " + outcome.message});
        }
    }
    for (const Body::BoundCheck& order : decl.body().bounds) {
        if (const Outcome reversed = run_bound_check(decl, order);
            reversed.known() && reversed.value.integer() != 0)
            notes.push_back({Code::C003, order.at, "the minimum exceeds the maximum"});
    }
    return notes.size() > known;
}

}  // namespace

bool has_error(const std::vector<Note>& notes) {
    return std::any_of(notes.begin(), notes.end(),
                       [](const Note& note) { return note.severity == Severity::Error; });
}

void report_values(Decl& decl, std::vector<Note>& notes) {
    const Head& head = decl.head();
    const bool has_wrong_bounds = report_bounds(decl, notes);
    const bool has_value = head.is_value() || head.is_plot() || head.kind == DeclKind::Assert ||
                           head.kind == DeclKind::Binding || head.kind == DeclKind::Unit;
    if (!has_value || (decl.body().status == Body::Status::Broken && decl.body().reads.empty() &&
                       !decl.body().program && decl.body().calls.empty()))
        return;

    if (head.kind != DeclKind::Const && !may_lead_a_cycle(decl) && !decl.file().reports_failures()) return;

    Site& site = decl.module().standalone().site(decl);
    site.outcome();
    if (site.link().too_deep) {
        notes.push_back({Code::G009, site.link().recursion_at, "this nests calls more than 200 deep"});
    } else if (site.link().recursion == &decl.module()) {
        notes.push_back({Code::G001, site.link().recursion_at,
                         "this call leads back to the dag that makes it, and would never end"});
    }
    if (!site.cycle().empty()) return report_cycle(site, notes);
    // A dag's defaults are not how it is used, so only its constants can be known to fail.
    const bool is_constant = head.kind == DeclKind::Const;
    if (has_wrong_bounds || (decl.module().dag() != nullptr && !is_constant)) return;
    if (std::optional<OwnFailure> failure = own_failure(site)) {
        notes.push_back({failure->out_of_bounds ? Code::C001 : Code::E001, no_expr,
                         std::move(failure->message),
                         failure_is_error(site) ? Severity::Error : Severity::Failure});
    } else if (head.kind == DeclKind::Assert) {
        if (const Verdict verdict = verdict_of(site); verdict.status == Verdict::Status::Fail) {
            notes.push_back({Code::A001, no_expr,
                             fmt::format("`{}` fails: {}", head.name.text(), verdict.message),
                             Severity::Failure});
        }
    }
}

void Report::refresh() {
    invalidate();
    read();
}

void Report::on_stale() {
    if (!std::exchange(queued, true)) decl_.file().stale_reports_.push_back(&decl_);
    decl_.file().stir();
}

bool Report::recompute() {
    notes_.clear();
    const Declaration& syntax = decl_.syntax();
    if (syntax.head.kind == DeclKind::None) return false;
    for (const Findings* findings : {&decl_.definition().findings, &decl_.body().findings}) {
        notes_.insert(notes_.end(), findings->notes.begin(), findings->notes.end());
    }
    if (syntax.quiet) return false;
    report_names(decl_, notes_);
    report_values(decl_, notes_);
    report_instances(decl_, notes_);
    return false;
}

}  // namespace graphcal
