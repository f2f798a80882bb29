// The functions that make, measure, rearrange and join arrays.

#include <numeric>

#include "analysis/slicing/arrays/builtins.hpp"
#include "analysis/slicing/arrays/transfer.hpp"

namespace graphcal::slicing {
namespace {

Value count_value(std::size_t count) {
    return Value::number(static_cast<double>(count));
}

Value reshaped(const Value& value, const Shape& shape) {
    return value.visit([&](const auto& array) { return Value(array.reshaped(shape)); });
}

/// Reads `n`, `m, n, ...` or `[m n ...]`. A negative extent counts as 0.
Shape shape_argument(const Call& call, std::span<const Value> arguments) {
    std::vector<std::size_t> extents;
    const auto add = [&](double extent) {
        extents.push_back(whole_argument(call, std::max(extent, 0.0), 0, "a size"));
    };
    if (arguments.size() == 1) {
        for (const double extent : arguments[0].numbers()) add(extent);
        if (extents.size() < 2) extents.resize(2, extents.empty() ? 0 : extents[0]);
    } else {
        for (const Value& argument : arguments) add(argument.scalar());
    }
    return Shape(extents);
}

template <class T>
Values filled(const Call& call, const T& element) {
    return {Array<T>(shape_argument(call, call.arguments), element)};
}

Values size(const Call& call) {
    const Shape shape = call.arguments[0].shape();
    if (call.arguments.size() == 2) return {count_value(shape[dimension_argument(call, 1)])};
    if (call.outputs <= 1) return {Numbers::of(Shape(1, shape.rank()), shape.extents())};
    Values extents;
    for (std::size_t at = 0; at < call.outputs; ++at)
        extents.push_back(count_value(shape.end(at, call.outputs)));
    return extents;
}

Values length(const Call& call) {
    const std::vector<std::size_t> extents = call.arguments[0].shape().extents();
    const auto [least, most] = std::minmax_element(extents.begin(), extents.end());
    return {count_value(*least == 0 ? 0 : *most)};
}

Values reshape(const Call& call) {
    const Value& source = call.arguments[0];
    const std::size_t count = source.shape().count();
    std::vector<std::size_t> extents;
    std::optional<std::size_t> open;
    for (const Value& argument : call.arguments.subspan(1)) {
        const Numbers given = argument.numbers();
        if (given.empty() && !open) {
            open = extents.size();
            extents.push_back(1);
        } else if (given.size() != 1 && call.arguments.size() > 2) {
            fail(id::bad_argument, "`reshape` takes one number for each size, and at most one []");
        }
        for (const double extent : given) extents.push_back(whole_argument(call, extent, 0, "a size"));
    }
    if (extents.size() < 2) fail(id::bad_argument, "`reshape` needs at least two sizes");
    Shape shape(extents);
    if (open) shape.set(*open, shape.count() == 0 ? 0 : count / shape.count());
    if (shape.count() != count) {
        fail(id::shape_mismatch, "cannot reshape the {} elements of {} to {}", count, source.description(),
             shape.text());
    }
    return {reshaped(source, shape)};
}

Values squeeze(const Call& call) {
    const Shape shape = call.arguments[0].shape();
    return {reshaped(call.arguments[0], shape.rank() == 2 ? shape : Shape(shape.squeezed()))};
}

Value permuted(const Value& value, const std::vector<std::size_t>& order) {
    return value.visit([&]<class A>(const A& source) -> Value {
        Shape shape(1, 1);
        std::vector<std::size_t> strides;
        for (const std::size_t dimension : order) {
            shape.set(strides.size(), source.shape()[dimension]);
            strides.push_back(source.shape().stride(dimension));
        }
        A result(shape);
        auto* to = result.write();
        std::vector<std::size_t> counters(order.size());
        for (std::size_t done = 0, from = 0; done < result.size(); ++done) {
            to[done] = source[from];
            for (std::size_t at = 0; at < order.size(); ++at) {
                from += strides[at];
                if (++counters[at] < shape[at]) break;
                from -= strides[at] * std::exchange(counters[at], 0);
            }
        }
        return result;
    });
}

Values transpose(const Call& call) {
    const Value& source = call.arguments[0];
    if (source.shape().rank() > 2) {
        fail(id::shape_mismatch, "{} has no transpose; `permute` reorders its dimensions",
             source.description());
    }
    return {permuted(source, {1, 0})};
}

Values permute(const Call& call) {
    std::vector<std::size_t> order;
    for (const double dimension : call.arguments[1].numbers()) {
        order.push_back(whole_argument(call, dimension, 1, "a dimension") - 1);
    }
    std::vector<std::size_t> all(std::max(order.size(), call.arguments[0].shape().rank()));
    std::iota(all.begin(), all.end(), 0);
    std::vector<std::size_t> sorted = order;
    std::sort(sorted.begin(), sorted.end());
    if (sorted != all)
        fail(id::bad_argument, "`permute` needs each of the dimensions 1 to {} once", all.size());
    return {permuted(call.arguments[0], order)};
}

Values repmat(const Call& call) {
    const Shape shape = call.arguments[0].shape();
    const Shape copies = shape_argument(call, call.arguments.subspan(1));
    std::vector<Subscript> subscripts;
    for (std::size_t dimension = 0; dimension < std::max(shape.rank(), copies.rank()); ++dimension) {
        Numbers cycle(Shape(shape[dimension], copies[dimension]));
        double* to = cycle.write();
        for (std::size_t at = 0; at < cycle.size(); ++at)
            to[at] = static_cast<double>(at % shape[dimension] + 1);
        subscripts.emplace_back(Value(cycle));
    }
    return {gather(call.arguments[0], select(shape, subscripts))};
}

/// Which empty arrays join an array of any shape: for `cat` only `[]`, but in brackets also 1x0 and 0x1.
enum class Skipped : std::uint8_t { ZeroByZero, EmptyVectorsToo };

Shape joined_shape(const Shape& left, const Shape& right, std::size_t dimension, Skipped skipped) {
    if (left.with(dimension, 1) == right.with(dimension, 1)) {
        return left.with(dimension, left[dimension] + right[dimension]);
    }
    if (right == Shape()) return left;
    if (left == Shape()) return right;
    if (skipped == Skipped::EmptyVectorsToo && left.rank() == 2 && right.rank() == 2) {
        const bool skip_left = left[0] + left[1] == 1;
        if (right[0] + right[1] == 1) return skip_left ? Shape() : left;
        if (skip_left) return right;
    }
    fail(id::shape_mismatch, "arrays of {} and {} cannot be joined along dimension {}", left.text(),
         right.text(), dimension + 1);
}

Values concatenate(std::span<const Value> arguments, std::size_t dimension, Skipped skipped) {
    Kind kind = Kind::logical;
    for (const Value& argument : arguments) kind = std::max(kind, argument.kind());
    Values parts;
    Shape shape;
    for (const Value& argument : arguments) {
        if (kind != Kind::cell || argument.kind() == Kind::cell) {
            parts.push_back(argument.converted(kind));
        } else if (argument.shape().count() != 0) {
            parts.emplace_back(Cells::scalar(argument));
        } else {
            continue;
        }
        const Shape next = parts.back().shape();
        shape = parts.size() == 1 ? next : joined_shape(shape, next, dimension, skipped);
    }
    if (parts.size() < 2) return {parts.empty() ? Value() : parts[0]};
    return {parts[0].visit([&]<class A>(const A&) -> Value {
        A result(shape);
        if (result.empty()) return result;
        const std::size_t period = shape.stride(dimension + 1);
        const std::size_t blocks = result.size() / period;
        auto* to = result.write();
        for (const Value& part : parts) {
            const A& from = *part.as<A>();
            const std::size_t length = from.size() / blocks;
            for (std::size_t block = 0; block < blocks; ++block) {
                std::copy_n(from.begin() + block * length, length, to + block * period);
            }
            to += length;
        }
        return result;
    })};
}

constexpr std::size_t many = Builtin::any_number;
using Limits = std::numeric_limits<double>;

constexpr Builtin shaping_table[] = {
    {"size", 1, 2, size, Accepts::ObjectsToo},
    {"length", 1, 1, length, Accepts::ObjectsToo},
    {"numel", 1, 1, [](const Call& call) { return Values{count_value(call.arguments[0].shape().count())}; },
     Accepts::ObjectsToo},
    {"ndims", 1, 1, [](const Call& call) { return Values{count_value(call.arguments[0].shape().rank())}; },
     Accepts::ObjectsToo},
    {"isempty", 1, 1,
     [](const Call& call) { return Values{Value::logical(call.arguments[0].shape().count() == 0)}; },
     Accepts::ObjectsToo},
    {"deal", 1, many,
     [](const Call& call) {
         const auto& given = call.arguments;
         if (given.size() == 1) return Values(std::max<std::size_t>(call.outputs, 1), given[0]);
         if (given.size() != call.outputs)
             fail(id::bad_argument, "`deal` needs one input, or one for each output");
         return Values(given.begin(), given.end());
     },
     Accepts::ObjectsToo},
    {"zeros", 0, many, [](const Call& call) { return filled(call, 0.0); }},
    {"ones", 0, many, [](const Call& call) { return filled(call, 1.0); }},
    {"Inf", 0, many, [](const Call& call) { return filled(call, Limits::infinity()); }},
    {"inf", 0, many, [](const Call& call) { return filled(call, Limits::infinity()); }},
    {"NaN", 0, many, [](const Call& call) { return filled(call, Limits::quiet_NaN()); }},
    {"nan", 0, many, [](const Call& call) { return filled(call, Limits::quiet_NaN()); }},
    {"true", 0, many, [](const Call& call) { return filled(call, true); }},
    {"false", 0, many, [](const Call& call) { return filled(call, false); }},
    {"strings", 0, many, [](const Call& call) { return filled(call, std::string()); }},
    {"cell", 1, many, [](const Call& call) { return filled(call, Value()); }},
    {"reshape", 2, many, reshape},
    {"squeeze", 1, 1, squeeze},
    {"permute", 2, 2, permute},
    {"transpose", 1, 1, transpose},
    {"repmat", 2, many, repmat},
    {"vertcat", 0, many,
     [](const Call& call) { return concatenate(call.arguments, 0, Skipped::EmptyVectorsToo); }},
    {"horzcat", 0, many,
     [](const Call& call) { return concatenate(call.arguments, 1, Skipped::EmptyVectorsToo); }},
    {"cat", 1, many,
     [](const Call& call) {
         return concatenate(call.arguments.subspan(1), dimension_argument(call, 0), Skipped::ZeroByZero);
     }},
};

}  // namespace

std::span<const Builtin> shaping_builtins() {
    return shaping_table;
}

}  // namespace graphcal::slicing
