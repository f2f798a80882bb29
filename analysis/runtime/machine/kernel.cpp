// The loops over a block. They have no branches, so that the compiler can vectorise them.

#include "analysis/runtime/machine/kernel.hpp"

#include <cfloat>

#include "analysis/runtime/builtins/functions.hpp"
#include "analysis/runtime/builtins/integers.hpp"
#include "analysis/runtime/values/failure.hpp"

// A second copy with wider instructions is chosen when the program starts, too early for ThreadSanitizer.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define WIDEST_VECTORS [[gnu::flatten, gnu::target_clones("avx2", "default")]]
#define FUSED_VECTORS [[gnu::flatten, gnu::target_clones("fma", "default")]]
#else
#define WIDEST_VECTORS
#define FUSED_VECTORS
#endif

namespace graphcal {
namespace {

using Lane = Kernel::Lane;
using Flag = std::int64_t;

/// Whether an operation can give zero for a result that is only very small.
enum class Underflow : std::uint8_t { Impossible, Possible };

// Turns positions into coordinates, but for the last of the axis.
FUSED_VECTORS void space_out(const AxisData& axis, double* __restrict places, size_t count) {
    if (axis.spacing == AxisData::Spacing::BetweenEnds) {
        for (size_t each = 0; each < count; ++each) places[each] = axis.between_ends(places[each]);
    } else if (axis.spacing == AxisData::Spacing::ExactSteps) {
        for (size_t each = 0; each < count; ++each)
            places[each] = multiply_add(axis.step, places[each], axis.start);
    } else {
        for (size_t each = 0; each < count; ++each) places[each] = axis.start + axis.step * places[each];
    }
}

/// Computes one lane. Each method returns whether every entry is sound.
struct LaneRun {
    const Program& program;
    std::span<const Lane> lanes;
    Lane& out;
    size_t count;

    const double* reals(size_t operand) const { return lanes[out.operands[operand]].reals.data(); }
    const std::int64_t* integers(size_t operand) const {
        return lanes[out.operands[operand]].integers.data();
    }

    template <typename T, typename Entry>
    bool fill(std::vector<T>& results, Entry entry) const {
        T* __restrict into = results.data();
        const size_t size = count;
        for (size_t each = 0; each < size; ++each) into[each] = entry(each);
        return true;
    }

    /// Only a result that is zero or not finite can be a failure, and those are rare.
    template <typename Operation>
    bool arithmetic(const double* a, const double* b, Underflow underflow, Operation operation) const {
        double* __restrict into = out.reals.data();
        const size_t size = count;
        const Flag checks_zero = underflow == Underflow::Possible && !program.rules->silent_underflow ? 1 : 0;
        Flag unsound = 0;
        for (size_t each = 0; each < size; ++each) {
            const double result = into[each] = operation(a[each], b[each]);
            unsound |= Flag{!(std::abs(result) <= DBL_MAX)} |
                       (checks_zero & Flag{result == 0} & Flag{a[each] != 0} & Flag{b[each] != 0});
        }
        return unsound == 0;
    }

    template <typename T>
    bool compare(Operator op, const T* a, const T* b) const {
        const auto by = [&](auto holds) {
            return fill(out.integers, [=](size_t each) { return Flag{holds(a[each], b[each])}; });
        };
        switch (op) {
            case Operator::Equal: return by(std::equal_to<>());
            case Operator::NotEqual: return by(std::not_equal_to<>());
            case Operator::Less: return by(std::less<>());
            case Operator::LessEqual: return by(std::less_equal<>());
            case Operator::Greater: return by(std::greater<>());
            default: return by(std::greater_equal<>());
        }
    }

    template <typename T>
    bool choose(std::vector<T>& results, const T* then, const T* otherwise) const {
        return fill(results, [=, condition = integers(0)](size_t each) {
            const T a = then[each];
            const T b = otherwise[each];
            return condition[each] != 0 ? a : b;
        });
    }

    template <typename T>
    bool gather(std::vector<T>& results, const Array& array, const std::vector<T>& elements) const {
        if (array.shape.size() + 1 != out.operands.size()) return false;
        std::array<std::uint64_t, Kernel::block_size> offsets{};
        Flag unsound = 0;
        for (size_t along = 0; along < array.shape.size(); ++along) {
            const std::int64_t* positions = integers(along + 1);
            const std::int64_t extent = array.shape[along];
            for (size_t each = 0; each < count; ++each) {
                unsound |= Flag{positions[each] < 0} | Flag{positions[each] >= extent};
                offsets[each] = offsets[each] * extent + positions[each];
            }
        }
        // A recurrence's array is still growing.
        for (size_t each = 0; each < count; ++each) unsound |= Flag{offsets[each] >= elements.size()};
        for (size_t each = 0; array.gap && unsound == 0 && each < count; ++each)
            unsound = Flag{array.gaps[offsets[each]] != nullptr};
        return unsound == 0 && fill(results, [&](size_t each) { return elements[offsets[each]]; });
    }

    bool coordinates(const AxisData& axis) const {
        // Narrow integers convert to reals side by side, and wide ones do not.
        fill(out.reals, [keys = integers(0)](size_t each) { return static_cast<std::int32_t>(keys[each]); });
        space_out(axis, out.reals.data(), count);
        return fill(out.reals,
                    [this, keys = integers(0), end = Flag{axis.size} - 1, last = axis.last](size_t each) {
                        const double inner = out.reals[each];
                        return keys[each] == end ? last : inner;
                    });
    }

    bool math(const instr::Apply& call) const {
        std::array<double, 3> arguments{};
        for (size_t each = 0; each < count; ++each) {
            for (size_t operand = 0; operand < call.arguments.size; ++operand)
                arguments[operand] = reals(operand)[each];
            out.reals[each] = math_function(call.function, arguments, program);
        }
        return true;
    }

    bool as_reals() const {
        const std::int64_t* whole = integers(0);
        // Up to 2^53 every integer has a real that equals it.
        constexpr std::uint64_t exact = std::uint64_t{1} << 53U;
        std::uint64_t beyond = 0;
        for (size_t each = 0; each < count; ++each) beyond |= static_cast<std::uint64_t>(whole[each]) + exact;
        if (beyond >= 2 * exact)
            return fill(out.reals, [&](size_t each) { return to_real(whole[each], *program.rules); });
        return fill(out.reals, [=](size_t each) { return static_cast<double>(whole[each]); });
    }

    bool whole_numbers(Op op) const {
        for (size_t each = 0; each < count; ++each) {
            const std::optional<std::int64_t> result =
                integer_arithmetic(op, integers(0)[each], integers(1)[each], *program.rules);
            if (!result) return false;
            out.integers[each] = *result;
        }
        return true;
    }

    bool run(std::uint32_t first) const {
        const Instruction& at = program.code[out.instruction];
        const bool real = at.kind == Value::Kind::Real;
        if (out.role == Lane::Role::Square)
            return arithmetic(reals(0), reals(0), Underflow::Possible, std::multiplies<>());
        switch (at.op) {
            case Op::Local: return fill(out.integers, [=](size_t each) { return first + each; });
            case Op::Add: return arithmetic(reals(0), reals(1), Underflow::Impossible, std::plus<>());
            case Op::Subtract: return arithmetic(reals(0), reals(1), Underflow::Impossible, std::minus<>());
            case Op::Multiply:
                return arithmetic(reals(0), reals(1), Underflow::Possible, std::multiplies<>());
            case Op::Divide: return arithmetic(reals(0), reals(1), Underflow::Possible, std::divides<>());
            case Op::Negate: return fill(out.reals, [a = reals(0)](size_t each) { return -a[each]; });
            case Op::Power:
            case Op::WholePower:
            case Op::RationalPower:
                return arithmetic(
                    reals(0), reals(out.operands.size() - 1), Underflow::Possible,
                    [&](double base, double exponent) { return raised(at, base, exponent, *program.rules); });
            case Op::Math: return math(at.as<instr::Apply>());
            case Op::Coordinate: return coordinates(*program.axes[at.as<instr::Coordinate>().axis]);
            case Op::ToReal: return as_reals();
            case Op::Not: return fill(out.integers, [a = integers(0)](size_t each) { return a[each] ^ 1; });
            case Op::And:
                return fill(out.integers,
                            [a = integers(0), b = integers(1)](size_t each) { return a[each] & b[each]; });
            case Op::Or:
                return fill(out.integers,
                            [a = integers(0), b = integers(1)](size_t each) { return a[each] | b[each]; });
            case Op::CompareReal: return compare(at.as<instr::Compare>().relation, reals(0), reals(1));
            case Op::CompareInt: return compare(at.as<instr::Compare>().relation, integers(0), integers(1));
            case Op::If:
                return real ? choose(out.reals, reals(1), reals(2))
                            : choose(out.integers, integers(1), integers(2));
            case Op::Subscript: {
                const Array& array = lanes[out.operands[0]].value->array();
                return real ? gather(out.reals, array, array.reals)
                            : gather(out.integers, array, array.integers);
            }
            default: return whole_numbers(at.op);
        }
    }
};

// The compiler takes a cloned function for one that never throws.
WIDEST_VECTORS bool run_lanes(const Program& program, std::span<Lane> lanes, std::uint32_t first,
                              size_t count) {
    try {
        for (Lane& lane : lanes) {
            if (lane.role != Lane::Role::Invariant && !LaneRun{program, lanes, lane, count}.run(first))
                return false;
        }
        return true;
    } catch (const std::bad_alloc&) {
        return false;
    } catch (const Failure&) {
        return false;
    }
}

}  // namespace

bool Kernel::run(std::uint32_t first, std::uint32_t count) {
    return run_lanes(program_, lanes_, first, count);
}

}  // namespace graphcal
