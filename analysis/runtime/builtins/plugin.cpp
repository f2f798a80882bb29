#include "analysis/runtime/builtins/plugin.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/runtime/builtins/functions.hpp"
#include "analysis/runtime/values/failure.hpp"

namespace graphcal {
namespace {

using Arguments = std::span<const Value>;

struct DemoFunction {
    std::string_view name;
    DemoSignature signature;
    /// The number of axes of each argument.
    std::string_view ranks;
    Value::Kind result;
    Value (*call)(Arguments, const Constructor*);
};

[[noreturn]] void fail_signature() {
    fail("the plugin's function does not have the declared signature");
}

Value normalize(Arguments arguments, const Constructor* /*record*/) {
    std::vector<double> shares = arguments[0].array().reals;
    const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
    if (total == 0) fail("the elements add up to zero, so they have no shares");
    for (double& each : shares) each = finite(each / total, "a share");
    return array_of(arguments[0].array().shape, std::move(shares));
}

Value extremes(Arguments arguments, const Constructor* record) {
    if (record == nullptr || record->fields.size() != 2) fail_signature();
    const std::vector<double>& values = arguments[0].array().reals;
    const auto [least, greatest] = std::minmax_element(values.begin(), values.end());
    return Value(std::make_shared<const Record>(Record{record, {Value(*least), Value(*greatest)}}));
}

constexpr auto demo_functions = std::to_array<DemoFunction>({
    {"lerp",
     {"(D1, D1, Dimensionless) -> D1", "<D: Dim>(a: D, b: D, t: Dimensionless) -> D"},
     "000",
     Value::Kind::Real,
     [](Arguments x, const Constructor*) {
         return Value(finite(x[0].real() + (x[1].real() - x[0].real()) * x[2].real(), "the result"));
     }},
    {"inverse",
     {"(D1) -> D1^-1", "<D: Dim>(x: D) -> D^-1"},
     "0",
     Value::Kind::Real,
     [](Arguments x, const Constructor*) {
         if (x[0].real() == 0) fail("division by zero");
         return Value(finite(1 / x[0].real(), "the inverse"));
     }},
    {"geometric_mean",
     {"(D1, D2) -> D1^(1/2) * D2^(1/2)", "<A: Dim, B: Dim>(x: A, y: B) -> A^(1/2) * B^(1/2)"},
     "00",
     Value::Kind::Real,
     [](Arguments x, const Constructor*) {
         return Value(finite(std::sqrt(x[0].real() * x[1].real()), "the geometric mean"));
     }},
    {"normalize",
     {"(D1[I1]) -> Dimensionless[I1]", "<D: Dim, I: Index>(xs: D[I]) -> Dimensionless[I]"},
     "1",
     Value::Kind::Array,
     normalize},
    {"matrix_transpose",
     {"(D1[I1, I2]) -> D1[I2, I1]", "<D: Dim, I: Index, J: Index>(xs: D[I, J]) -> D[J, I]"},
     "2",
     Value::Kind::Array,
     [](Arguments x, const Constructor*) { return transposed(x[0]); }},
    {"dv_range",
     {"(Length * Time^-1[I1]) -> { min: Length * Time^-1, max: Length * Time^-1 }", ""},
     "1",
     Value::Kind::Record,
     extremes},
});

const DemoFunction* find_function(std::string_view name) {
    const auto* found = std::find_if(demo_functions.begin(), demo_functions.end(),
                                     [&](const DemoFunction& each) { return each.name == name; });
    return found != demo_functions.end() ? found : nullptr;
}

}  // namespace

bool demo_function_exists(std::string_view name) {
    return find_function(name) != nullptr;
}

DemoSignature demo_signature(std::string_view name) {
    return find_function(name)->signature;
}

Value call_demo_function(std::string_view name, Arguments arguments, Value::Kind result,
                         const Constructor* record) {
    const DemoFunction& function = *find_function(name);
    const auto fits = [](const Value& argument, char rank) {
        if (argument.kind() != Value::Kind::Array) return argument.kind() == Value::Kind::Real && rank == '0';
        return argument.array().element == Value::Kind::Real &&
               argument.array().shape.size() == static_cast<size_t>(rank - '0');
    };
    if (result != function.result ||
        !std::equal(arguments.begin(), arguments.end(), function.ranks.begin(), function.ranks.end(), fits))
        fail_signature();
    return function.call(arguments, record);
}

}  // namespace graphcal
