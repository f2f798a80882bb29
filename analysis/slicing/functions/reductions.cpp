// The functions that work along a dimension, and `find`.

#include <cmath>
#include <numeric>

#include "analysis/slicing/arrays/broadcast.hpp"
#include "analysis/slicing/arrays/builtins.hpp"

namespace graphcal::slicing {
namespace {

/// An array seen as lines along one dimension.
struct Lines {
    Numbers elements;
    std::size_t dimension;

    std::size_t length() const { return elements.shape()[dimension]; }

    /// Calls `function(line number, position of its first element, distance to the next)`.
    template <class Function>
    void for_each(Function function) const {
        const std::size_t stride = elements.shape().stride(dimension);
        const std::size_t count = elements.shape().with(dimension, 1).count();
        for (std::size_t line = 0; line < count; ++line) {
            function(line, line / stride * stride * length() + line % stride, stride);
        }
    }
};

/// The first argument, along the dimension or "all" given at `position`, or else its leading dimension.
Lines lines_of(const Call& call, std::size_t position) {
    const Numbers elements = call.arguments[0].numbers();
    if (call.arguments.size() <= position) return {elements, elements.shape().leading_dimension()};
    const auto* option = call.arguments[position].as<Strings>();
    if (option == nullptr) return {elements, dimension_argument(call, position)};
    if (option->size() != 1 || (*option)[0] != "all") {
        fail(id::unsupported, "`{}` takes a dimension or \"all\"; this console has no other options",
             call.name);
    }
    return {elements.reshaped(Shape(elements.size(), 1)), 0};
}

/// As `lines_of`, except that `[]` reduces to a scalar.
Lines lines_to_fold(const Call& call) {
    if (call.arguments.size() == 1 && call.arguments[0].shape() == Shape()) {
        return {call.arguments[0].numbers().reshaped(Shape(0, 1)), 0};
    }
    return lines_of(call, 1);
}

template <class T, class Function>
Array<T> fold(const Lines& lines, T initial, Function function) {
    Array<T> result(lines.elements.shape().with(lines.dimension, 1));
    T* to = result.write();
    const std::size_t length = lines.length();
    lines.for_each([&](std::size_t line, std::size_t first, std::size_t stride) {
        T total = initial;
        for (std::size_t at = 0; at < length; ++at)
            total = function(total, lines.elements[first + at * stride]);
        to[line] = total;
    });
    return result;
}

Values sum(const Call& call) {
    return {fold(lines_to_fold(call), 0.0, std::plus<>())};
}

Values prod(const Call& call) {
    return {fold(lines_to_fold(call), 1.0, std::multiplies<>())};
}

Values mean(const Call& call) {
    const Lines lines = lines_to_fold(call);
    const auto length = static_cast<double>(lines.length());
    return {fold(lines, 0.0, std::plus<>()).map<double>([&](double total) { return total / length; })};
}

Values any(const Call& call) {
    return {fold(lines_to_fold(call), false,
                 [](bool found, double x) { return found || (x != 0 && !std::isnan(x)); })};
}

Values all(const Call& call) {
    return {fold(lines_to_fold(call), true, [](bool holds, double x) { return holds && x != 0; })};
}

Values cumsum(const Call& call) {
    const Lines lines = lines_of(call, 1);
    Numbers result = lines.elements;
    if (result.empty()) return {result};
    double* to = result.write();
    lines.for_each([&](std::size_t, std::size_t first, std::size_t stride) {
        for (std::size_t at = 1; at < lines.length(); ++at)
            to[first + at * stride] += to[first + (at - 1) * stride];
    });
    return {result};
}

/// `min` and `max`, which pass over NaN. The second output is the position of the first extreme.
template <auto is_better>
Values extreme(const Call& call) {
    const auto& arguments = call.arguments;
    const auto replaces = [](double best, double next) {
        return is_better(next, best) || (std::isnan(best) && !std::isnan(next));
    };
    const Kind kind = arguments[0].kind();
    if (arguments.size() == 2) {
        const Value best = broadcast<double>(arguments[0].numbers(), arguments[1].numbers(),
                                             [&](double a, double b) { return replaces(a, b) ? b : a; });
        return {best.converted(std::max(kind, arguments[1].kind()))};
    }
    if (arguments.size() == 3 && arguments[1].shape().count() != 0) {
        fail(id::bad_argument, "with a dimension, write `{}(A, [], dimension)`", call.name);
    }
    const Lines lines = lines_of(call, 2);
    const std::size_t length = lines.length();
    Numbers values(lines.elements.shape().with(lines.dimension, std::min<std::size_t>(length, 1)));
    Numbers positions(values.shape());
    if (!values.empty()) {
        lines.for_each([&](std::size_t line, std::size_t first, std::size_t stride) {
            const double* from = lines.elements.begin() + first;
            std::size_t best = 0;
            for (std::size_t at = 1; at < length; ++at) {
                if (replaces(from[best * stride], from[at * stride])) best = at;
            }
            values.write()[line] = from[best * stride];
            positions.write()[line] = static_cast<double>(best + 1);
        });
    }
    return {Value(values).converted(kind), positions};
}

Values nnz(const Call& call) {
    const Numbers elements = call.arguments[0].numbers();
    const auto count = std::count_if(elements.begin(), elements.end(), [](double x) { return x != 0; });
    return {Value::number(static_cast<double>(count))};
}

Values find(const Call& call) {
    const Numbers elements = call.arguments[0].numbers();
    const Shape& shape = elements.shape();
    const std::size_t limit = call.arguments.size() == 2
                                  ? whole_argument(call, call.arguments[1].scalar(), 1, "the count")
                                  : elements.size();
    std::vector<std::size_t> found;
    for (std::size_t at = 0; at < elements.size() && found.size() < limit; ++at) {
        if (elements[at] != 0) found.push_back(at);
    }
    Shape result(found.size(), 1);
    if (shape.rank() == 2 && shape[0] == 1) result = Shape(1, found.size());
    if (found.empty() && (elements.size() == 1 || (shape[0] == 0 && shape.end(1, 2) == 0))) result = Shape();
    const auto positions = Array<std::size_t>::of(result, found);
    if (call.outputs <= 1) return {positions.map<double>([](std::size_t at) { return at + 1; })};
    return {positions.map<double>([&](std::size_t at) { return at % shape[0] + 1; }),
            positions.map<double>([&](std::size_t at) { return at / shape[0] + 1; }),
            Value(positions.map<double>([&](std::size_t at) {
                return elements[at];
            })).converted(call.arguments[0].kind())};
}

constexpr Builtin reducing_table[] = {
    {"sum", 1, 2, sum},
    {"prod", 1, 2, prod},
    {"mean", 1, 2, mean},
    {"any", 1, 2, any},
    {"all", 1, 2, all},
    {"cumsum", 1, 2, cumsum},
    {"min", 1, 3, extreme<std::less<>{}>},
    {"max", 1, 3, extreme<std::greater<>{}>},
    {"nnz", 1, 1, nnz},
    {"find", 1, 2, find},
};

}  // namespace

std::span<const Builtin> reducing_builtins() {
    return reducing_table;
}

}  // namespace graphcal::slicing
