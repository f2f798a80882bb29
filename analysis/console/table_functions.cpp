// Built-in functions on tables: the bare arrays do the work, and this decides dimension, unit and labels.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/console/table.hpp"
#include "analysis/model/declarations/interned.hpp"
#include "analysis/slicing/arrays/builtins.hpp"
#include "analysis/slicing/syntax/syntax.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal::console {
namespace {

using slicing::fail;
using Tables = std::span<const Table>;

bool is_among(std::string_view name, std::initializer_list<std::string_view> names) {
    return std::find(names.begin(), names.end(), name) != names.end();
}

/// The labels that the operands of this extent agree on.
SharedLabels common_axis(Tables operands, size_t along, size_t extent) {
    SharedLabels common;
    for (const Table& operand : operands) {
        const SharedLabels own = operand.axis(along);
        if (!own || own->entries.size() != extent) continue;
        if (common && common != own && *common != *own) return nullptr;
        common = own;
    }
    return common;
}

SharedLabels joined_axis(Tables parts, size_t along) {
    Labels joined;
    for (const Table& part : parts) {
        if (part.data.shape().count() == 0) continue;
        const SharedLabels own = part.axis(along);
        if (!own || (!joined.name.empty() && joined.name != own->name)) return nullptr;
        joined.name = own->name;
        joined.entries.insert(joined.entries.end(), own->entries.begin(), own->entries.end());
    }
    return joined.name.empty() ? nullptr : std::make_shared<const Labels>(std::move(joined));
}

Rational exponent_of(const Table& exponent) {
    constexpr int largest = 12;
    const double number = exponent.data.is_scalar() ? exponent.data.scalar() : NAN;
    for (int denominator = 1; denominator <= largest && std::abs(number) < 1e6; ++denominator) {
        const double numerator = std::round(number * denominator);
        if (numerator / denominator == number) return {static_cast<std::int32_t>(numerator), denominator};
    }
    fail(id::dimension, "the power of a quantity must be one whole number or simple fraction");
}

class TableCall {
public:
    explicit TableCall(const slicing::Call& call) : call_(call), name_(call.name) {
        for (const slicing::Value& argument : call.arguments) {
            arguments_.push_back(to_table(argument));
            if (arguments_.back().module != nullptr) result_.module = arguments_.back().module;
        }
    }

    slicing::Values run() {
        if (name_ == "deal") return deal();
        if (name_ == "isequal" && arguments_[0].dimension != arguments_[1].dimension)
            return {slicing::Value::logical(false)};
        const Tables operands = find_operands();
        measure(operands);
        slicing::Values bare;
        for (const Table& argument : arguments_) bare.push_back(argument.data);
        slicing::Values results = slicing::call_builtin(name_, bare, call_.outputs);
        if (results[0].kind() >= slicing::Kind::cell) return results;
        if (results[0].kind() == slicing::Kind::string) require_plain(operands);
        result_.data = results[0];
        label(operands);
        results[0] = to_value(std::move(result_));
        return results;
    }

private:
    bool is_any(std::initializer_list<std::string_view> names) const { return is_among(name_, names); }
    bool joins() const { return is_any({"horzcat", "vertcat", "cat"}); }
    bool measures_shape() const {
        return is_any({"size", "length", "numel", "ndims", "isempty", "nnz", "find"});
    }

    slicing::Values deal() const {
        slicing::Values values(call_.arguments.begin(), call_.arguments.end());
        if (values.size() == 1) values.resize(std::max<size_t>(call_.outputs, 1), call_.arguments[0]);
        return values;
    }

    /// The arguments that are data. The others, such as sizes and dimensions, must be plain numbers.
    Tables find_operands() const {
        const Tables all = arguments_;
        if (name_ == "cat") {
            require_plain(all.first(1));
            return all.subspan(1);
        }
        const bool takes_options = measures_shape() || (is_any({"min", "max"}) && all.size() == 3) ||
                                   is_any({"sum", "prod", "mean", "any", "all", "cumsum", "reshape",
                                           "permute", "repmat", "power", "mpower"});
        if (!takes_options) return all;
        require_plain(all.subspan(1));
        return all.first(1);
    }

    void require_plain(Tables tables) const {
        for (const Table& table : tables)
            require_dimension({}, table, name_ == "subsindex" ? "a subscript" : fmt::format("`{}`", name_));
    }

    void measure(Tables operands) {
        if (measures_shape() || is_any({"isnan", "any", "all", "double", "isequal"})) return;
        if (is_any({"times", "mtimes", "rdivide", "mrdivide"})) return multiply(operands[0], operands[1]);
        if (is_any({"power", "mpower", "sqrt"}) && !operands[0].dimension.dimensionless()) {
            const Rational exponent = name_ == "sqrt" ? Rational{1, 2} : exponent_of(arguments_[1]);
            result_.trace = UnitTrace().times(operands[0].unit_trace(), exponent);
            return set_dimension(operands[0].dimension.power(exponent));
        }
        const bool compares = is_any({"eq", "ne", "lt", "le", "gt", "ge"});
        if (!compares && !joins() &&
            !is_any({"plus", "minus", "mod", "min", "max", "uplus", "uminus", "abs", "sum", "mean", "cumsum",
                     "reshape", "squeeze", "permute", "transpose", "repmat"})) {
            return require_plain(operands);
        }
        const Table* first = nullptr;
        for (const Table& operand : operands) {
            if (operand.module == nullptr && operand.data.shape().count() == 0) continue;
            if (first == nullptr) first = &operand;
            require_dimension(*first, operand, fmt::format("`{}`", slicing::operator_or_name(name_)));
            if (!compares && result_.unit() == nullptr) result_.units = {operand.unit()};
            if (!compares) result_.trace = result_.trace.joined(operand.unit_trace());
        }
        if (!compares && first != nullptr) result_.dimension = first->dimension;
    }

    void set_dimension(std::optional<Dimension> dimension) {
        if (!dimension) fail(id::dimension, "an exponent of the result's dimension is too large");
        result_.dimension = *dimension;
        // `J` reads better than `m^2*kg/s^2`.
        for (const PreludeUnit& unit : prelude_units()) {
            if (unit.dimension == *dimension && unit.scale == 1)
                result_.units = {intern(DisplayUnit{unit.name.str(), 1})};
        }
    }

    /// A quantity that is only scaled stays in its unit.
    void multiply(const Table& left, const Table& right) {
        const bool divides = name_.ends_with("divide");
        set_dimension(left.dimension.times(right.dimension, {divides ? -1 : 1, 1}));
        result_.trace = left.unit_trace().times(right.unit_trace(), {divides ? -1 : 1, 1});
        if (right.dimension.dimensionless()) {
            result_.units = {left.unit()};
        } else if (left.dimension.dimensionless() && !divides) {
            result_.units = {right.unit()};
        }
    }

    void label(Tables operands) {
        if (operands.empty() || measures_shape() ||
            is_any({"double", "isequal", "subsindex", "reshape", "repmat", "colon", "zeros", "ones"}))
            return;
        const slicing::Shape shape = result_.data.shape();
        const Table& first = operands[0];
        std::vector<SharedLabels>& axes = result_.axes;
        if (name_ == "transpose") {
            axes = {first.axis(1), first.axis(0)};
        } else if (name_ == "permute") {
            for (const double along : arguments_[1].data.numbers())
                axes.push_back(first.axis(static_cast<size_t>(along) - 1));
        } else if (name_ == "squeeze" && first.data.shape().rank() > 2) {
            std::vector<size_t> extents = first.data.shape().extents();
            for (size_t along = 0; along < extents.size(); ++along) {
                if (extents[along] != 1) axes.push_back(first.axis(along));
            }
        } else if (name_ == "mtimes" && !first.data.is_scalar() && !operands[1].data.is_scalar()) {
            axes = {first.axis(0), operands[1].axis(1)};
        } else if (shape.count() != 1 ||
                   !is_any({"sum", "prod", "mean", "any", "all", "min", "max", "logical"})) {
            size_t rank = shape.rank();
            for (const Table& operand : operands) rank = std::max(rank, operand.axes.size());
            for (size_t along = 0; along < rank; ++along)
                axes.push_back(along == joined_along() ? joined_axis(operands, along)
                                                       : common_axis(operands, along, shape[along]));
        }
        for (size_t along = 0; along < axes.size(); ++along) {
            if (axes[along] && axes[along]->entries.size() != shape[along]) axes[along] = nullptr;
        }
    }

    std::optional<size_t> joined_along() const {
        if (!joins()) return std::nullopt;
        if (name_ == "cat") return static_cast<size_t>(arguments_[0].data.scalar()) - 1;
        return name_ == "horzcat" ? 1 : 0;
    }

    const slicing::Call& call_;
    std::string_view name_;
    std::vector<Table> arguments_;
    Table result_;
};

}  // namespace

slicing::Values call_on_tables(const slicing::Call& call) {
    return TableCall(call).run();
}

}  // namespace graphcal::console
