#include "analysis/slicing/arrays/builtins.hpp"

#include <cmath>
#include <unordered_map>

#include "parser/text/number_text.hpp"

namespace graphcal::slicing {
namespace {

using Registry = std::unordered_map<std::string_view, const Builtin*>;

const Registry& registry() {
    static const Registry all = [] {
        Registry found;
        for (const auto group : {elementwise_builtins(), shaping_builtins(), reducing_builtins()}) {
            for (const Builtin& builtin : group) found.emplace(builtin.name, &builtin);
        }
        return found;
    }();
    return all;
}

Values dispatch(const Builtin& builtin, const Call& call) {
    const Value* declined = nullptr;
    for (const Value& argument : call.arguments) {
        if (argument.object() == nullptr) continue;
        if (std::optional<Values> results = argument.object()->call(call)) return std::move(*results);
        declined = &argument;
    }
    if (declined != nullptr && builtin.accepts == Accepts::Arrays) {
        fail(id::undefined, "`{}` is not defined for {}", call.name, declined->description());
    }
    return builtin.run(call);
}

}  // namespace

std::vector<std::string> builtin_names() {
    std::vector<std::string> names;
    for (const auto& entry : registry()) names.emplace_back(entry.first);
    std::sort(names.begin(), names.end());
    return names;
}

bool is_builtin(std::string_view name) {
    return registry().contains(name);
}

Values call_builtin(std::string_view name, std::span<const Value> arguments, std::size_t outputs) {
    const auto found = registry().find(name);
    if (found == registry().end()) {
        if (name.find('.') != std::string_view::npos) {
            fail(id::undefined, "`{}` is not defined, and this console has no structs or fields", name);
        }
        fail(id::undefined,
             "`{}` is neither a variable nor one of this console's functions, which `help` lists", name);
    }
    const Builtin& builtin = *found->second;
    if (arguments.size() < builtin.min_inputs) {
        fail(id::too_few_inputs, "`{}` takes at least {} inputs, but was given {}", name, builtin.min_inputs,
             arguments.size());
    }
    if (arguments.size() > builtin.max_inputs) {
        fail(id::too_many_inputs, "`{}` takes at most {} inputs here, but was given {}", name,
             builtin.max_inputs, arguments.size());
    }
    Values results = dispatch(builtin, {name, arguments, outputs});
    if (results.size() < std::max<std::size_t>(outputs, 1)) {
        fail(id::too_many_outputs, "{} outputs were asked of `{}`, which gives {}", outputs, name,
             results.size());
    }
    return results;
}

std::size_t whole_argument(const Call& call, double number, double least, std::string_view what) {
    constexpr double most = std::numeric_limits<int>::max();
    if (number != std::trunc(number) || number < least) {
        fail(id::bad_argument, "`{}` needs {} to be a whole number of at least {}, but it is {}", call.name,
             what, number_text(least, NumberStyle::Matlab), number_text(number, NumberStyle::Matlab));
    }
    if (number > most)
        fail(id::too_large, "{} is too large for {} in `{}`", number_text(number, NumberStyle::Matlab), what,
             call.name);
    return static_cast<std::size_t>(number);
}

std::size_t dimension_argument(const Call& call, std::size_t position) {
    return whole_argument(call, call.arguments[position].scalar(), 1, "the dimension") - 1;
}

}  // namespace graphcal::slicing
