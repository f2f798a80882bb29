#include "analysis/edit/checks/value_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <set>

#include "analysis/eval/verdict.hpp"
#include "analysis/semantics/text/value_text.hpp"

namespace graphcal {
namespace {

/// For each of the two versions: about two seconds, during which no other request is answered.
constexpr double most_instructions = 4e8;

void evaluate_within_limit(ScratchWorkspace& scratch) {
    scratch.start_evaluating();
    scratch.scheduler().set_worker([left = most_instructions](const std::shared_ptr<Job>& job) mutable {
        left -= job->routine.cost;
        if (left < 0) return;
        job->run();
        job->finished = true;
    });
}

// Unlike `==`, it ignores how an array stores its units, and why a cell has no value.
bool same_value(const Value& a, const Value& b) {
    if (a == b || (a.missing() && b.missing())) return true;
    if (a.kind() != b.kind()) return false;
    if (a.kind() == Value::Kind::Record) {
        return a.record().constructor == b.record().constructor &&
               std::ranges::equal(a.record().fields, b.record().fields, same_value);
    }
    if (a.kind() != Value::Kind::Array || a.array().shape != b.array().shape) return false;
    for (size_t i = 0; i < a.array().size(); ++i) {
        if (!same_value(a.array().at(i), b.array().at(i))) return false;
    }
    return true;
}

bool has_failed(Computation& computation) {
    const Outcome::State state = computation.outcome().state;
    return state == Outcome::State::Failed || state == Outcome::State::FailedDependency;
}

bool same_result(Computation& before, Computation& after) {
    // An error that checking finds must not turn into one that only evaluation does.
    if (before.outcome().state == Outcome::State::Broken && after.outcome().state != Outcome::State::Broken)
        return false;
    const std::optional<Value> was = before.outcome().shown();
    const std::optional<Value> is = after.outcome().shown();
    return was && is ? same_value(*was, *is) : !was && !is;
}

std::string result_text(Computation& computation, const Instance& root) {
    constexpr size_t width = 40;
    if (!computation.outcome().known()) return fmt::format("no value ({})", outcome_text(computation, root));
    if (computation.decl().head().is_plot()) return "a drawing";
    return ValuePrinter(computation.decl().module())
        .line(computation.outcome().value, computation.type(), width);
}

std::vector<Computation*> computations_of(Module& module) {
    std::vector<Computation*> all;
    standalone(module).collect_computations(all);
    for (Decl* member : module.members()) {
        if (member->head().is_plot()) all.push_back(&standalone(module).computation(*member));
    }
    return all;
}

// If each edited formula keeps its value, so does all that reads it. So only those are evaluated, and the
// calls, in which an edited formula runs with no computation of its own.
class ValueCheck {
public:
    ValueCheck(ScratchWorkspace& before, const FileEdits& edits, const std::vector<File*>& files,
               Name removed)
        : removed_(removed) {
        for (File* file : files) affected_.insert(file->path());
        for (const auto& [path, changes] : edits) {
            File& file = before.analyse(path);
            const std::vector<Piece>& pieces = file.source().pieces();
            for (const TextEdit& edit : changes) {
                for (size_t i = file.source().piece_from(edit.span.start);
                     i < pieces.size() && pieces[i].span.start <= edit.span.end; ++i) {
                    for (Decl* decl : file.decls(i)) note_edited(*decl);
                }
            }
        }
    }

    void modules(Module& before, Module& after) {
        results(before, after);
        std::vector<Decl*> dags = after.members();
        std::erase_if(dags, [](Decl* decl) { return decl->head().kind != DeclKind::Dag; });
        size_t next = 0;
        for (Decl* member : before.members()) {
            if (member->head().kind == DeclKind::Dag && next < dags.size())
                modules(member->inner_module(), dags[next++]->inner_module());
        }
    }

private:
    void note_edited(Decl& decl) {
        const Head& head = decl.head();
        edited_.insert(&decl);
        if (!head.is_value() && !head.is_plot() && head.kind != DeclKind::Assert) only_formulas_ = false;
    }

    bool may_differ(Computation& computation) const {
        if (!only_formulas_ || edited_.contains(&computation.decl())) return true;
        // A bound param is computed by its binding.
        const bool is_bound =
            computation.decl().head().kind == DeclKind::Param && computation.instance().origin() != nullptr;
        return is_bound || std::ranges::any_of(computation.decl().body(computation.instance().env()).calls,
                                               [&](const DagCall& call) {
                                                   return affected_.contains(call.module->file().path());
                                               });
    }

    void results(Module& before, Module& after) {
        // Two instances can have one name. They keep their order.
        std::map<std::string, std::deque<Computation*>> unmatched;
        for (Computation* each : computations_of(after))
            unmatched[computation_name(*each, standalone(after))].push_back(each);
        // A part of a formula that fails may take the failure with it.
        bool failure_moved = false;
        for (Computation* was : computations_of(before)) {
            const std::string name = computation_name(*was, standalone(before));
            std::deque<Computation*>& namesakes = unmatched[name];
            if (namesakes.empty()) {
                if (was->decl().head().name != removed_)
                    throw Refusal(fmt::format("`{}` would be lost", name));
                continue;
            }
            Computation& is = *namesakes.front();
            namesakes.pop_front();
            if (!may_differ(*was)) continue;
            require_finished(*was, name);
            require_finished(is, name);
            if (edited_.contains(&was->decl()) && has_failed(*was) &&
                is.outcome().state == Outcome::State::FailedDependency)
                failure_moved = true;
            if (same_result(*was, is)) continue;
            throw Refusal(fmt::format("`{}` would change from {} to {}", name,
                                      result_text(*was, standalone(before)),
                                      result_text(is, standalone(after))));
        }
        for (const auto& [name, added] : unmatched) {
            for (Computation* is : added) {
                require_finished(*is, name);
                if (!failure_moved && has_failed(*is))
                    throw Refusal(fmt::format("`{}` would always be computed, and would fail: {}", name,
                                              outcome_text(*is, standalone(after))));
            }
        }
    }

    static void require_finished(Computation& computation, std::string_view name) {
        if (computation.outcome().state == Outcome::State::Pending)
            throw Refusal(
                fmt::format("`{}` takes too long to compute, so it cannot be shown to keep its value", name));
    }

    Name removed_;
    std::set<std::string> affected_;
    std::unordered_set<Decl*> edited_;
    bool only_formulas_ = true;
};

}  // namespace

void require_same_values(ScratchWorkspace& after, const FileEdits& edits, const std::vector<File*>& files,
                         Name removed) {
    if (files.empty()) return;
    // The real workspace will not do: its values may be pending, and it keeps cells that `eval` would not.
    ScratchWorkspace before(files.front()->database(), {});
    evaluate_within_limit(before);
    evaluate_within_limit(after);
    ValueCheck check(before, edits, files, removed);
    for (File* file : files)
        check.modules(before.analyse(file->path()).module(), after.analyse(file->path()).module());
}

}  // namespace graphcal
