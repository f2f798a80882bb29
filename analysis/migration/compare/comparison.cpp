#include "analysis/migration/compare/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/eval/instance.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/migration/compare/rounding.hpp"
#include "analysis/semantics/text/value_text.hpp"

namespace graphcal::migration {
namespace {

constexpr size_t shown_width = 60;

std::string result_text(Computation& computation) {
    if (computation.decl().head().kind == DeclKind::Assert) {
        const Verdict verdict = verdict_of(computation);
        if (verdict.status == Verdict::Status::Pass) return "passes";
        if (verdict.status == Verdict::Status::Fail) return "fails";
    }
    if (!computation.outcome().known())
        return fmt::format("has no value ({})", outcome_text(computation, computation.instance()));
    return "is " + ValuePrinter(computation.decl().module())
                       .line(computation.outcome().value, computation.type(), shown_width);
}

bool depends_on_sign_of_zero(Decl& decl) {
    return decl.module().rules().signed_zero_has_a_sign && has_word(decl, "sign");
}

std::string advice_for(Computation& before, Computation& after) {
    if (!before.outcome().known()) return "correct what makes it fail, and migrate again";
    if (depends_on_sign_of_zero(before.decl()))
        return "`sign` of zero is now 0; write `if x < 0.0 { -1.0 } else { 1.0 }` to keep the old result";
    if (!after.outcome().known())
        return "the newer release is stricter here; change the formula or its inputs so that it does not "
               "fail";
    return "rewrite the formula so that it does not rest on what the editions compute differently";
}

class Comparison {
public:
    Comparison(const Renaming& renaming, const std::set<Decl*>& through_tai, Migration& migration)
        : renaming_(renaming), through_tai_(through_tai), migration_(migration) {}

    void modules(Module& before, Module& after) {
        instances(standalone(before), standalone(after));
        for (Decl* member : before.members()) {
            Decl* other = member->head().kind == DeclKind::Dag ? counterpart(*member, after) : nullptr;
            if (other != nullptr) modules(member->inner_module(), other->inner_module());
        }
    }

    void report() {
        excuse_residues();
        const auto differs = [&](Computation* input) { return different_.contains(input); };
        // In a recurrence each follows from another, and all are named.
        const bool has_cause = std::any_of(order_.begin(), order_.end(), [&](Computation* computation) {
            return std::none_of(computation->link().inputs.begin(), computation->link().inputs.end(),
                                differs);
        });
        for (Computation* computation : order_) {
            if (has_cause &&
                std::any_of(computation->link().inputs.begin(), computation->link().inputs.end(), differs))
                continue;
            Computation& after = *different_[computation];
            add_remark(migration_.obstacles, computation->decl(), change_text(*computation, after),
                       advice(*computation, after));
        }
    }

private:
    static std::string change_text(Computation& before, Computation& after) {
        return fmt::format("`{}` {}, but after migration it {}", before.decl().head().name.text(),
                           result_text(before), result_text(after));
    }

    std::string advice(Computation& before, Computation& after) const {
        if (is_in_tai(before) && after.outcome().known()) {
            return "UTC arithmetic skipped leap seconds, and one lies between these instants; use `to_tai` "
                   "to "
                   "count it, or compute with `to_unix` and `from_unix` to go on skipping it";
        }
        if (after.outcome().known() && reads_any(before, rounded_) && !depends_on_sign_of_zero(before.decl()))
            return "this rests on the last bits of a real, which are now rounded otherwise; allow a "
                   "tolerance";
        return advice_for(before, after);
    }

    // A formula is computed in the dags that it calls and in the argument that it is bound to, too.
    bool is_in_tai(Computation& computation) const {
        const std::vector<DagCall>& calls = computation.decl().body().calls;
        return through_tai_.contains(&computation.decl()) ||
               std::any_of(through_tai_.begin(), through_tai_.end(), [&](Decl* decl) {
                   return (decl->head().kind == DeclKind::Binding &&
                           decl->head().name == computation.decl().head().name) ||
                          std::any_of(calls.begin(), calls.end(),
                                      [&](const DagCall& call) { return call.module == &decl->module(); });
               });
    }

    static bool reads_any(Computation& computation, const std::unordered_set<Computation*>& computations) {
        const std::vector<Computation*>& inputs = computation.link().inputs;
        return std::any_of(inputs.begin(), inputs.end(),
                           [&](Computation* input) { return computations.contains(input); });
    }

    // Where terms cancel, their last bits are the whole value, and of the reals that are computed from it.
    void excuse_residues() {
        std::unordered_set<Computation*> residues;
        const auto is_excused = [&](Computation* computation) {
            Computation& after = *different_[computation];
            const Outcome& was = computation->outcome();
            if (!was.known() || !after.outcome().known() ||
                computation->decl().head().kind == DeclKind::Assert || is_in_tai(*computation) ||
                depends_on_sign_of_zero(computation->decl()))
                return false;
            const bool follows = reads_any(*computation, residues);
            if (!follows && !may_round_once(*computation) && !reads_any(*computation, rounded_)) return false;
            const Tolerance tolerance =
                follows ? Tolerance{.absolute = INFINITY} : tolerance_of_residue(*computation);
            if (!agree(was.value, after.outcome().value, computation->type(), tolerance)) return false;
            if (!follows) {
                add_remark(
                    migration_.notes, computation->decl(), change_text(*computation, after),
                    "it is what rounding leaves of terms that cancel, and they are now rounded otherwise");
            }
            residues.insert(computation);
            rounded_.insert(computation);
            different_.erase(computation);
            return true;
        };
        while (std::erase_if(order_, is_excused) > 0) {
        }
    }

    static void add_remark(std::vector<Remark>& all, Decl& decl, std::string message, std::string advice) {
        const Place place{decl.file().path(), decl.span(no_expr)};
        if (std::none_of(all.begin(), all.end(), [&](const Remark& each) { return each.place == place; }))
            all.push_back({place, std::move(message), std::move(advice)});
    }

    // A constant may have become a node.
    Decl* counterpart(Decl& decl, Module& after) const {
        for (const Module::Entry& entry : after.named(renaming_.name_of(decl))) {
            const Head& head = entry.decl->head();
            if (head.kind == decl.head().kind || (head.is_value() && decl.head().is_value()))
                return entry.decl;
        }
        return nullptr;
    }

    // Includes keep their order, but new ones, which bind nothing and select assertions, may come between.
    static std::vector<Decl*> includes_of(Module& module) {
        const auto selects_assertion = [](Decl* part) {
            const Entity target =
                part->head().kind == DeclKind::Item ? item_target(*part, {}, Space::Value) : Entity();
            return target.found() && target.decl->head().kind == DeclKind::Assert;
        };
        std::vector<Decl*> includes;
        for (const Module::Entry& entry : module.named({})) {
            const std::vector<Decl*>& parts = entry.decl->parts();
            if (entry.decl->head().kind == DeclKind::Include &&
                (parts.empty() || !std::all_of(parts.begin(), parts.end(), selects_assertion)))
                includes.push_back(entry.decl);
        }
        return includes;
    }

    void instances(Instance& before, Instance& after) {
        const auto report_lost = [&](Decl& decl) {
            add_remark(migration_.obstacles, decl,
                       fmt::format("`{}` would be lost in migration", decl.head().name.text()),
                       "give it a name that nothing else has, and migrate again");
        };
        for (Decl* member : before.module().members()) {
            if (!member->head().is_value() && member->head().kind != DeclKind::Assert) continue;
            Decl* other = counterpart(*member, after.module());
            other != nullptr ? computations(before.computation(*member), after.computation(*other))
                             : report_lost(*member);
        }
        const std::vector<Decl*> old_includes = includes_of(before.module());
        const std::vector<Decl*> new_includes = includes_of(after.module());
        for (size_t each = 0; each < old_includes.size(); ++each) {
            Instance* inner = before.included(*old_includes[each]);
            Instance* other = each < new_includes.size() ? after.included(*new_includes[each]) : nullptr;
            if (inner != nullptr)
                other != nullptr ? instances(*inner, *other) : report_lost(*old_includes[each]);
        }
    }

    void computations(Computation& before, Computation& after) {
        const Outcome& was = before.outcome();
        const Outcome& is = after.outcome();
        // A value that waits for an input has nothing to compare.
        if (was.state == Outcome::State::Unbound && is.state == was.state) return;
        // Nor has one that waits for a hole, though a newer release may do without the hole.
        if (was.state == Outcome::State::Unfinished || was.state == Outcome::State::Blocked) return;
        if (!was.known() && is.known() && migration_.from >= oldest_current) {
            if (was.state == Outcome::State::Failed)
                add_remark(migration_.notes, before.decl(), change_text(before, after), {});
            return;
        }
        ++migration_.compared;
        const Tolerance tolerance = is_in_tai(before) ? tolerance_in_tai(before) : Tolerance();
        const bool same = was.known() == is.known() &&
                          (!was.known() || agree(was.value, is.value, before.type(), tolerance)) &&
                          (before.decl().head().kind != DeclKind::Assert ||
                           verdict_of(before).status == verdict_of(after).status);
        if (same && was.known() && !agree(was.value, is.value, before.type(), {.relative = 0}))
            rounded_.insert(&before);
        if (!same && different_.emplace(&before, &after).second) order_.push_back(&before);
    }

    bool agree(const Value& a, const Value& b, Type type, Tolerance tolerance) const {
        if (a.kind() != b.kind()) return false;
        switch (a.kind()) {
            case Value::Kind::Real: return is_close(a.real(), b.real(), tolerance);
            case Value::Kind::Complex: return is_close(a.complex(), b.complex(), tolerance);
            case Value::Kind::Instant: return is_close(a.instant(), b.instant());
            case Value::Kind::Record: return records_agree(a.record(), b.record(), type, tolerance);
            case Value::Kind::Array:
                if (a.array().shape != b.array().shape) return false;
                for (size_t each = 0; each < a.array().size(); ++each) {
                    if (!agree(a.array().at(each), b.array().at(each), type.scalar(), tolerance))
                        return false;
                }
                return true;
            default: return a.equals(b);
        }
    }

    bool records_agree(const Record& a, const Record& b, Type type, Tolerance tolerance) const {
        const Name name = a.constructor->name;
        const Symbol constructor{.kind = SymbolKind::Constructor, .decl = type->decl, .name = name};
        if (renaming_.name_of(constructor, name) != b.constructor->name || a.fields.size() != b.fields.size())
            return false;
        for (size_t each = 0; each < a.fields.size(); ++each) {
            if (!agree(a.fields[each], b.fields[each], field_type(type, *a.constructor, each), tolerance))
                return false;
        }
        return true;
    }

    const Renaming& renaming_;
    const std::set<Decl*>& through_tai_;
    Migration& migration_;
    /// Those that differ by rounding alone.
    std::unordered_set<Computation*> rounded_;
    std::unordered_map<Computation*, Computation*> different_;
    std::vector<Computation*> order_;
};

}  // namespace

void compare_results(File& before, File& after, const Renaming& renaming, const std::set<Decl*>& through_tai,
                     Migration& migration) {
    Comparison comparison(renaming, through_tai, migration);
    comparison.modules(before.module(), after.module());
    comparison.report();
}

}  // namespace graphcal::migration
