#include "analysis/plugins/plugin_signature.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "parser/text/tokens.hpp"

namespace graphcal {
namespace {

class PluginTypeWriter {
public:
    enum class Variables : std::uint8_t {
        Named,
        /// In the order in which they first stand in the signature.
        Numbered,
    };

    explicit PluginTypeWriter(Variables variables) : variables_(variables) {}

    std::string write(const PluginType& type) {
        const std::string element = scalar(type);
        std::vector<std::string> axes;
        axes.reserve(type.axes.size());
        for (const std::string& axis : type.axes) axes.push_back(variable('I', indexes_, axis));
        return axes.empty() ? element : fmt::format("{}[{}]", element, fmt::join(axes, ", "));
    }

    std::string write(const std::vector<PluginField>& fields) {
        std::vector<std::string> written;
        written.reserve(fields.size());
        for (const auto& [name, type] : fields) written.push_back(name + ": " + write(type));
        return fmt::format("{}", fmt::join(written, ", "));
    }

    /// The variables that have been written, in angle brackets.
    std::string generics() const {
        std::vector<std::string> all;
        all.reserve(dimensions_.size() + indexes_.size());
        for (const std::string& name : dimensions_) all.push_back(name + ": Dim");
        for (const std::string& name : indexes_) all.push_back(name + ": Index");
        return all.empty() ? "" : fmt::format("<{}>", fmt::join(all, ", "));
    }

private:
    std::string variable(char letter, std::vector<std::string>& known, const std::string& name) const {
        const size_t place = std::find(known.begin(), known.end(), name) - known.begin();
        if (place == known.size()) known.push_back(name);
        return variables_ == Variables::Named ? name : fmt::format("{}{}", letter, place + 1);
    }

    std::string scalar(const PluginType& type) {
        if (type.kind == PluginType::Kind::Int) return "Int";
        if (type.kind == PluginType::Kind::Bool) return "Bool";
        if (type.kind == PluginType::Kind::Record) return fmt::format("{{ {} }}", write(type.fields));
        std::vector<std::string> factors;
        for (const auto& [name, is_variable, exponent] : type.dimension) {
            factors.push_back(is_variable ? variable('D', dimensions_, name) : name);
            if (exponent != Rational{}) factors.back() += "^" + exponent.text();
        }
        std::sort(factors.begin(), factors.end());
        return factors.empty() ? "Dimensionless" : fmt::format("{}", fmt::join(factors, " * "));
    }

    Variables variables_;
    std::vector<std::string> dimensions_;
    std::vector<std::string> indexes_;
};

}  // namespace

std::string PluginSignature::shape() const {
    PluginTypeWriter writer(PluginTypeWriter::Variables::Numbered);
    std::vector<std::string> types;
    types.reserve(parameters.size());
    for (const PluginField& parameter : parameters) types.push_back(writer.write(parameter.type));
    return fmt::format("({}) -> {}", fmt::join(types, ", "), writer.write(result));
}

std::string PluginSignature::declaration() const {
    PluginTypeWriter writer(PluginTypeWriter::Variables::Named);
    const std::string taken = writer.write(parameters);
    const std::string given = writer.write(result);
    return fmt::format("{}({}) -> {}", writer.generics(), taken, given);
}

bool PluginSignature::can_be_declared() const {
    // Every variable stands in some parameter.
    const auto has_plain_names = [](const PluginField& parameter) {
        const PluginType& type = parameter.type;
        return is_identifier(parameter.name) &&
               std::all_of(type.axes.begin(), type.axes.end(), is_identifier) &&
               std::all_of(type.dimension.begin(), type.dimension.end(),
                           [](const PluginType::Factor& factor) { return is_identifier(factor.name); });
    };
    return result.kind != PluginType::Kind::Record &&
           std::all_of(parameters.begin(), parameters.end(), has_plain_names);
}

std::string PluginSignature::wasm_type() const {
    std::vector<std::string_view> slots;
    for (const auto& [name, type] : parameters)
        slots.insert(slots.end(), 1 + type.axes.size(), type.is_buffer() ? "i32" : "f64");
    if (result.is_buffer()) slots.emplace_back("i32");
    return fmt::format("({}) -> ({})", fmt::join(slots, ", "), result.is_buffer() ? "" : "f64");
}

}  // namespace graphcal
