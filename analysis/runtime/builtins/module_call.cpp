// Turns values into the reals that a WebAssembly plugin takes, and those that it gives into values.

#include "analysis/runtime/builtins/module_call.hpp"

#include <fmt/format.h>

#include "analysis/plugins/plugin_module.hpp"
#include "analysis/runtime/values/failure.hpp"

namespace graphcal {
namespace {

double passed_integer(std::int64_t integer, std::string_view name) {
    const std::optional<double> real = exact_real(integer);
    if (!real)
        fail(
            fmt::format("`{}` cannot be given {}: a plugin takes an `Int` as a real, and none has that value",
                        name, integer));
    return *real;
}

PluginNumbers passed_numbers(const Value& value, std::string_view name) {
    if (value.kind() == Value::Kind::Real) return {{value.real()}};
    if (value.kind() == Value::Kind::Integer) return {{passed_integer(value.integer(), name)}};
    PluginNumbers passed{value.array().reals, value.array().shape};
    for (const std::int64_t each : value.array().integers)
        passed.numbers.push_back(passed_integer(each, name));
    return passed;
}

// `field` is empty unless it is part of a record.
Value returned_scalar(double number, PluginType::Kind kind, std::string_view name,
                      std::string_view field = {}) {
    const auto refuse = [&](std::string_view reason) {
        fail(fmt::format("`{}` returned {}{}{}", name, number, reason,
                         field.empty() ? "" : fmt::format(", in the field `{}`", field)));
    };
    if (kind == PluginType::Kind::Quantity) {
        if (!std::isfinite(number)) refuse(", which is not finite");
        return Value(number);
    }
    if (kind == PluginType::Kind::Bool && number != 0 && number != 1)
        refuse(" as a `Bool`, which must be 0 or 1");
    if (std::trunc(number) != number || number < -0x1p63 || number >= 0x1p63)
        refuse(" as an `Int`, which must be a whole number of 64 bits");
    return Value(static_cast<std::int64_t>(number));
}

Value returned_value(const PluginNumbers& returned, const PluginType& type, std::string_view name,
                     const Constructor* constructor) {
    const auto& [numbers, shape] = returned;
    if (!type.is_buffer()) return returned_scalar(numbers.front(), type.kind, name);
    if (type.kind == PluginType::Kind::Record) {
        Record record{constructor};
        for (const auto& [field, field_type] : type.fields)
            record.fields.push_back(
                returned_scalar(numbers[record.fields.size()], field_type.kind, name, field));
        return Value(std::make_shared<const Record>(std::move(record)));
    }
    const bool real = type.kind == PluginType::Kind::Quantity;
    Array array{shape, real ? Value::Kind::Real : Value::Kind::Integer};
    for (const double number : numbers) {
        const Value element = returned_scalar(number, type.kind, name);
        real ? array.reals.push_back(element.real()) : array.integers.push_back(element.integer());
    }
    return Value(std::make_shared<const Array>(std::move(array)));
}

}  // namespace

std::optional<Value> call_module_function(const PluginFunction& function, std::string_view name,
                                          std::span<const Value> arguments, const Constructor* record,
                                          const std::atomic<bool>& cancelled) {
    std::vector<PluginNumbers> passed;
    passed.reserve(arguments.size());
    for (const Value& argument : arguments) passed.push_back(passed_numbers(argument, name));
    const PluginModule& module = *function.module;
    const std::optional<PluginResult> result = module.call(function.name, passed, function.fuel, cancelled);
    if (!result) return std::nullopt;
    if (!result->failure.empty()) fail(fmt::format("`{}` {}", name, result->failure));
    return returned_value(result->value, module.functions().at(function.name).result, name, record);
}

}  // namespace graphcal
