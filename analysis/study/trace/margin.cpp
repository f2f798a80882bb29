#include "analysis/study/trace/margin.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "analysis/edit/element_indexing.hpp"
#include "analysis/eval/computation_graph.hpp"
#include "analysis/runtime/builtins/calendar.hpp"
#include "analysis/study/trace/frame.hpp"
#include "analysis/types/prelude_quantity.hpp"

namespace graphcal::study {
namespace {

// A condition that no number turns, such as a `Bool` input.
Margin unmovable(bool holds) {
    return {.amount = holds ? INFINITY : -INFINITY, .holds = holds};
}

void negate(Margin& margin) {
    margin.amount = 0 - margin.amount;
    margin.holds = !margin.holds;
    margin.negated = !margin.negated;
}

bool is_worse(const Margin& a, const Margin& b) {
    if (a.holds != b.holds) return b.holds;
    return a.type == b.type ? a.amount < b.amount : a.relative() < b.relative();
}

class MarginFinder {
public:
    explicit MarginFinder(Tracer& tracer) : tracer_(tracer) {}

    std::optional<Margin> of(const Source& source, Path path) {
        Frame& frame = frames_.try_emplace(source, tracer_, source).first->second;
        if (!frame.can_run()) return std::nullopt;
        return of(frame, {frame.program().root, std::move(path)});
    }

private:
    std::optional<Margin> of(Frame& frame, Part part) {
        tracer_.poll();
        // A recurrence over conditions is not followed, since each step would set the variables anew.
        const auto recurs = [&] { return frame[part.at].op == Op::Scan || frame[part.at].op == Op::Unfold; };
        while (!recurs() && frame.step_in(part)) continue;
        const Value truth = frame.value(part);
        if (truth.missing()) return std::nullopt;
        const bool holds = truth.integer() != 0;
        const Instruction& at = frame[part.at];
        switch (at.op) {
            case Op::Not: {
                std::optional<Margin> margin = of(frame, {at.as<instr::Unary>().operand});
                if (margin) negate(*margin);
                return margin;
            }
            case Op::And:
            case Op::Or: return of_pair(frame, at);
            case Op::CompareReal:
            case Op::CompareInt:
            case Op::CompareValue:
            case Op::Within: return compared(frame, part, unmovable(holds));
            case Op::Input: {
                const std::optional<Source> read = frame.source().input(at.as<instr::Input>().index);
                if (read) return of(*read, std::move(part.path));
                return frame.source().call ? std::nullopt : std::optional(unmovable(holds));
            }
            case Op::Call: {
                const std::shared_ptr<const Call> call = frame.call(part.at);
                const std::optional<Source> output = source_of_slot(call, call->callee.routine->output);
                return output ? of(*output, std::move(part.path)) : std::nullopt;
            }
            case Op::Integer: return unmovable(holds);
            default: return std::nullopt;
        }
    }

    std::optional<Margin> of_pair(Frame& frame, const Instruction& at) {
        const auto along = [&](InstructionId operand) {
            std::optional<Margin> margin = of(frame, {operand});
            if (margin) margin->route.emplace_back(frame.source().computation, operand);
            return margin;
        };
        const bool either = at.op == Op::Or;
        const auto [left, right] = at.as<instr::Binary>();
        if ((frame.value(left).integer() != 0) == either) return along(left);
        if ((frame.value(right).integer() != 0) == either) return along(right);
        const std::optional<Margin> first = along(left);
        const std::optional<Margin> second = along(right);
        if (!first || !second) return std::nullopt;
        return (either ? is_worse(*first, *second) : is_worse(*second, *first)) ? second : first;
    }

    static Margin compared(Frame& frame, const Part& part, Margin margin) {
        const Instruction& at = frame[part.at];
        const auto entry = [&](InstructionId id) {
            return frame[id].kind == Value::Kind::Array ? frame.value({id, part.path}) : frame.value(id);
        };
        const auto tolerance = at.as<instr::Within>();
        const auto comparison = at.op == Op::Within
                                    ? instr::Compare{tolerance.actual, tolerance.expected, Operator::None}
                                    : at.as<instr::Compare>();
        const Type written = frame.map().type_of(comparison.right);
        const Type type = at.op == Op::Within ? written.scalar() : written;
        if (!type.is(TypeKind::Quantity) && !type.is(TypeKind::Int) && !type.is(TypeKind::Datetime))
            return margin;

        margin.left = entry(comparison.left);
        margin.right = entry(comparison.right);
        margin.side_type = type;
        margin.type = type.is(TypeKind::Datetime) ? prelude_quantity("Time") : type;
        margin.relation = comparison.relation;
        margin.computation = frame.source().computation;
        margin.at = frame.map().exprs[part.at];
        const double rise =
            type.is(TypeKind::Datetime)
                ? elapsed(margin.left.instant(), margin.right.instant(), *frame.program().rules)
                : number_in(margin.right) - number_in(margin.left);
        switch (comparison.relation) {
            case Operator::Less:
            case Operator::LessEqual: margin.amount = rise; break;
            case Operator::Greater:
            case Operator::GreaterEqual: margin.amount = 0 - rise; break;
            case Operator::Equal: margin.amount = 0 - std::abs(rise); break;
            case Operator::NotEqual: margin.amount = std::abs(rise); break;
            default: {
                const double allowed = entry(tolerance.margin).real();
                margin.tolerance =
                    tolerance.is_percentage ? std::abs(margin.right.real()) * allowed / 100 : allowed;
                margin.amount = margin.tolerance - std::abs(rise);
            }
        }
        return margin;
    }

    Tracer& tracer_;
    std::map<Source, Frame> frames_;
};

}  // namespace

double Margin::relative() const {
    if (!side_type || side_type.is(TypeKind::Datetime) || amount == 0) return amount;
    const double size = std::max(std::abs(number_in(left)), std::abs(number_in(right)));
    return size == 0 ? std::copysign(1.0, amount) : amount / size;
}

std::optional<Margin> margin_of(const Cell& condition, Tracer& tracer) {
    const ElementIndexing entries(condition.type());
    if (!entries.element.is(TypeKind::Bool) || condition.value().gap()) return std::nullopt;
    const bool asserts = condition.kind() == DeclKind::Assert;
    const ElementIndexing all(condition.computation->type());
    const std::vector<std::uint32_t> expected =
        asserts ? expected_failures(*condition.computation) : std::vector<std::uint32_t>();

    MarginFinder finder(tracer);
    std::optional<Margin> worst;
    for (size_t offset = 0; offset < entries.count; ++offset) {
        Path path = condition.path;
        path.resize(path.size() + entries.extents.size());
        for (size_t along = entries.extents.size(), rest = offset; along-- > 0;
             rest /= entries.extents[along])
            path[condition.path.size() + along] = rest % entries.extents[along];
        std::optional<Margin> margin = finder.of({condition.computation}, path);
        if (!margin) return std::nullopt;
        margin->reversed = !expected.empty() && std::count(expected.begin(), expected.end(),
                                                           all.offset_of({path.begin(), path.end()})) > 0;
        if (margin->reversed) negate(*margin);
        margin->path = std::move(path);
        if (!worst || is_worse(*margin, *worst)) worst = std::move(margin);
    }
    return worst && worst->type ? worst : std::nullopt;
}

}  // namespace graphcal::study
