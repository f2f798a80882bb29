#include "analysis/migration/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/eval/instance.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/semantics/text/value_text.hpp"

namespace graphcal::migration {
namespace {

constexpr double rounding = 1e-9;
constexpr size_t shown_width = 60;

template <typename Number>
bool is_close(Number a, Number b) {
    return a == b || std::abs(a - b) <= rounding * std::max(std::abs(a), std::abs(b));
}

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

std::string advice_for(Computation& before, Computation& after) {
    const std::vector<Expr>& parts = before.decl().lowered().exprs;
    const auto uses = [&](std::string_view word) {
        return std::any_of(parts.begin(), parts.end(),
                           [&](const Expr& each) { return each.form == Form::Name && each.name() == word; });
    };
    if (!before.outcome().known()) return "correct what makes it fail, and migrate again";
    if (uses("sign"))
        return "`sign` of zero is now 0; write `if x < 0.0 { -1.0 } else { 1.0 }` to keep the old result";
    if (!after.outcome().known())
        return "the current edition is stricter here; change the formula or its inputs so that it does not "
               "fail";
    return "rewrite the formula so that it does not rest on what the editions compute differently";
}

class Comparison {
public:
    Comparison(const Renaming& renaming, Migration& migration) : renaming_(renaming), migration_(migration) {}

    void modules(Module& before, Module& after) {
        instances(standalone(before), standalone(after));
        for (Decl* member : before.members()) {
            Decl* other = member->head().kind == DeclKind::Dag ? counterpart(*member, after) : nullptr;
            if (other != nullptr) modules(member->inner_module(), other->inner_module());
        }
    }

    void report() {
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
            add_obstacle(
                computation->decl(),
                fmt::format("`{}` {}, but after migration it {}", computation->decl().head().name.text(),
                            result_text(*computation), result_text(after)),
                advice_for(*computation, after));
        }
    }

private:
    void add_obstacle(Decl& decl, std::string message, std::string advice) {
        const Place place{decl.file().path(), decl.span(no_expr)};
        std::vector<Remark>& all = migration_.obstacles;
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
            add_obstacle(decl, fmt::format("`{}` would be lost in migration", decl.head().name.text()),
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
        ++migration_.compared;
        const bool same = was.known() == is.known() &&
                          (!was.known() || agree(was.value, is.value, before.type())) &&
                          (before.decl().head().kind != DeclKind::Assert ||
                           verdict_of(before).status == verdict_of(after).status);
        if (!same && different_.emplace(&before, &after).second) order_.push_back(&before);
    }

    bool agree(const Value& a, const Value& b, Type type) const {
        if (a.kind() != b.kind()) return false;
        switch (a.kind()) {
            case Value::Kind::Real: return is_close(a.real(), b.real());
            case Value::Kind::Complex: return is_close(a.complex(), b.complex());
            case Value::Kind::Record: return records_agree(a.record(), b.record(), type);
            case Value::Kind::Array:
                if (a.array().shape != b.array().shape) return false;
                for (size_t each = 0; each < a.array().size(); ++each) {
                    if (!agree(a.array().at(each), b.array().at(each), type.scalar())) return false;
                }
                return true;
            default: return a.equals(b);
        }
    }

    bool records_agree(const Record& a, const Record& b, Type type) const {
        const Name name = a.constructor->name;
        const Symbol constructor{.kind = SymbolKind::Constructor, .decl = type->decl, .name = name};
        if (renaming_.name_of(constructor, name) != b.constructor->name || a.fields.size() != b.fields.size())
            return false;
        for (size_t each = 0; each < a.fields.size(); ++each) {
            if (!agree(a.fields[each], b.fields[each], ValuePrinter::field_type(a, type, each))) return false;
        }
        return true;
    }

    const Renaming& renaming_;
    Migration& migration_;
    std::unordered_map<Computation*, Computation*> different_;
    std::vector<Computation*> order_;
};

}  // namespace

void compare_results(File& before, File& after, const Renaming& renaming, Migration& migration) {
    Comparison comparison(renaming, migration);
    comparison.modules(before.module(), after.module());
    comparison.report();
}

}  // namespace graphcal::migration
