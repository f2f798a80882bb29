#include "analysis/console/model_words.hpp"

#include <algorithm>
#include <array>

#include "analysis/semantics/names/scope.hpp"
#include "analysis/semantics/resolve/signature.hpp"
#include "analysis/semantics/text/value_text.hpp"
#include "analysis/slicing/arrays/builtins.hpp"
#include "analysis/slicing/errors/error.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal::console {
namespace {

using Synonym = std::pair<std::string_view, std::string_view>;

/// Graphcal's functions of a whole table, and the console's that do the same along one column.
constexpr auto whole_table_functions =
    std::to_array<Synonym>({{"maximum", "max"}, {"minimum", "min"}, {"product", "prod"}, {"count", "numel"}});

constexpr auto console_spellings = std::to_array<Synonym>({{"argmax", "[top, i] = max(x)"},
                                                           {"argmin", "[low, i] = min(x)"},
                                                           {"greatest", "max(a, b)"},
                                                           {"least", "min(a, b)"},
                                                           {"rss", "sqrt(sum(x .^ 2))"},
                                                           {"norm", "sqrt(sum(x .^ 2))"},
                                                           {"dot", "sum(a .* b)"},
                                                           {"matmul", "a * b"},
                                                           {"trunc", "fix(x)"},
                                                           {"to_float", "double(x)"}});

}  // namespace

Axis ModelWords::labelled_axis(const std::string& index) const {
    const size_t dot = index.find('.');
    Entity entity = lookup(module_, {}, dot == std::string::npos ? Space::Index : Space::Alias,
                           Name(index.substr(0, dot)));
    if (entity.found() && dot != std::string::npos)
        entity = lookup_member(entity, Space::Index, Name(index.substr(dot + 1)));
    if (!entity.found()) return {};
    const Axis axis{entity.decl, entity.name};
    const std::shared_ptr<const AxisData> data = axis_data(axis);
    return data && data->kind == AxisData::Kind::Labels ? axis : Axis();
}

std::optional<std::string> ModelWords::axis_of(const std::string& index) const {
    const Axis axis = labelled_axis(index);
    return axis ? std::optional(ValuePrinter(module_).axis_name(axis)) : std::nullopt;
}

bool ModelWords::has_label(const std::string& index, const std::string& label) const {
    if (index.empty()) {
        return std::ranges::any_of(module_.members(), [&](Decl* member) {
            const Head& head = member->head();
            return (head.kind == DeclKind::Index || head.kind == DeclKind::Item) && head.name &&
                   has_label(head.name.str(), label);
        });
    }
    const Axis axis = labelled_axis(index);
    return axis && axis_data(axis)->positions.contains(Name(label));
}

std::optional<slicing::Values> ModelWords::call(const slicing::Call& call) const {
    const std::string name(call.name);
    if (call.arguments.empty() && has_label("", name)) return slicing::Values{slicing::Value::string(name)};
    for (const auto& [own, consoles] : whole_table_functions) {
        if (name != own) continue;
        if (call.arguments.size() != 1)
            slicing::fail(slicing::id::bad_argument, "`{}` takes one table, but was given {} inputs", name,
                          call.arguments.size());
        const slicing::Value& table = call.arguments[0];
        const slicing::Values shape{table, slicing::Value::number(static_cast<double>(table.shape().count())),
                                    slicing::Value::number(1)};
        return slicing::call_builtin(consoles, slicing::call_builtin("reshape", shape));
    }
    for (const auto& [own, spelling] : console_spellings) {
        if (name == own)
            slicing::fail(slicing::id::undefined, "in this console, `{}` is written `{}`", name, spelling);
    }
    if (prelude_function(Name(name), module_.rules()) != nullptr) {
        slicing::fail(
            slicing::id::undefined,
            "this console lacks Graphcal's `{}`; use it in a node of the model, and read that node here",
            name);
    }
    return std::nullopt;
}

}  // namespace graphcal::console
