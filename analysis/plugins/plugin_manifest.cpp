#include "analysis/plugins/plugin_manifest.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>
#include <set>

#include "analysis/plugins/plugin_fault.hpp"

namespace graphcal {
namespace {

using ManifestJson = nlohmann::json;
using NameSet = std::set<std::string>;

constexpr std::int64_t interface_version = 5;
constexpr size_t largest_manifest = size_t{256} * 1024;
constexpr size_t most_functions = 256;
constexpr size_t longest_name = 256;
constexpr size_t most_variables = 32;
constexpr size_t most_wasm_parameters = 32;
constexpr size_t most_axes = 31;
constexpr size_t most_fields = 256;
constexpr size_t most_factors = 64;
constexpr std::array<std::string_view, 8> base_dimensions{
    "Length", "Time", "Mass", "Temperature", "ElectricCurrent", "Amount", "LuminousIntensity", "Angle"};

class ManifestReader {
public:
    PluginManifest read(const ManifestJson& root) {
        // Another version may differ in everything else.
        if (const std::int64_t version = whole(root, "abi_version"); version != interface_version) {
            throw PluginFault{
                fmt::format("it is built for version {} of the plugin interface; rebuild it for version {}",
                            version, interface_version),
                version > 0 && version < interface_version ? PluginFault::Kind::OlderInterface
                                                           : PluginFault::Kind::Invalid};
        }
        allow_only(root, {"abi_version", "functions"});
        PluginManifest manifest;
        NameSet names;
        for (const ManifestJson& each : filled_list(root, "functions", most_functions)) {
            function_.clear();
            function_ = unique_name(member(each, "name"), names);
            manifest.emplace(function_, signature(each));
        }
        return manifest;
    }

private:
    enum class Place : std::uint8_t { Parameter, Result, Field };

    [[noreturn]] void reject(const std::string& reason) const {
        throw PluginFault{fmt::format("its manifest is wrong{}: {}",
                                      function_.empty() ? "" : fmt::format(" at `{}`", function_), reason)};
    }

    void allow_only(const ManifestJson& object, const std::vector<std::string_view>& keys) const {
        if (!object.is_object()) reject(fmt::format("expected an object with `{}`", fmt::join(keys, "`, `")));
        for (const auto& entry : object.items()) {
            if (std::find(keys.begin(), keys.end(), entry.key()) == keys.end())
                reject(fmt::format("`{}` is none of `{}`", entry.key(), fmt::join(keys, "`, `")));
        }
    }

    const ManifestJson& member(const ManifestJson& object, const char* key) const {
        if (!object.contains(key)) reject(fmt::format("`{}` is missing", key));
        return object[key];
    }

    std::int64_t whole(const ManifestJson& object, const char* key) const {
        const ManifestJson& number = member(object, key);
        if (!number.is_number_integer() || number.get<double>() < INT32_MIN ||
            number.get<double>() > INT32_MAX)
            reject(fmt::format("`{}` must be an integer of 32 bits", key));
        return number.get<std::int64_t>();
    }

    const ManifestJson& list(const ManifestJson& object, const char* key, size_t most) const {
        const ManifestJson& items = member(object, key);
        if (!items.is_array() || items.size() > most)
            reject(fmt::format("`{}` must be a list of at most {}", key, most));
        return items;
    }

    const ManifestJson& filled_list(const ManifestJson& object, const char* key, size_t most) const {
        const ManifestJson& items = list(object, key, most);
        if (items.empty()) reject(fmt::format("`{}` is empty", key));
        return items;
    }

    const ManifestJson& optional_list(const ManifestJson& object, const char* key, size_t most) const {
        static const ManifestJson none = ManifestJson::array();
        return object.contains(key) ? list(object, key, most) : none;
    }

    std::string name(const ManifestJson& written) const {
        std::string text = written.is_string() ? written.get<std::string>() : "";
        if (text.empty() || text.size() > longest_name || text.find('.') != std::string::npos)
            reject(fmt::format("a name must be a string of 1 to {} bytes, without a dot", longest_name));
        return text;
    }

    std::string unique_name(const ManifestJson& written, NameSet& earlier) const {
        std::string text = name(written);
        if (!earlier.insert(text).second) reject(fmt::format("`{}` is given twice", text));
        return text;
    }

    /// A function's variables of one sort. A call reads each off the first parameter in which it stands
    /// alone.
    struct Variables {
        NameSet declared;
        NameSet bound;
    };

    Variables variables(const ManifestJson& function, const char* key) const {
        Variables found;
        for (const ManifestJson& each : optional_list(function, key, most_variables))
            unique_name(each, found.declared);
        return found;
    }

    void require_bound(const Variables& sort, const std::string& variable) const {
        if (!sort.declared.contains(variable))
            reject(fmt::format("the variable `{}` is not declared", variable));
        if (!sort.bound.contains(variable))
            reject(fmt::format("the variable `{}` must first stand alone in a parameter", variable));
    }

    PluginSignature signature(const ManifestJson& function) {
        allow_only(function, {"name", "dim_vars", "index_vars", "params", "result"});
        dimensions_ = variables(function, "dim_vars");
        indexes_ = variables(function, "index_vars");
        PluginSignature result{fields(list(function, "params", most_wasm_parameters), Place::Parameter)};
        result.result = type(member(function, "result"), Place::Result);
        for (const Variables* sort : {&dimensions_, &indexes_}) {
            for (const std::string& variable : sort->declared) require_bound(*sort, variable);
        }
        size_t slots = result.result.is_buffer() ? 1 : 0;
        for (const PluginField& parameter : result.parameters) slots += 1 + parameter.type.axes.size();
        if (slots > most_wasm_parameters)
            reject(fmt::format("it needs {} WebAssembly parameters, and may have {}", slots,
                               most_wasm_parameters));
        return result;
    }

    std::vector<PluginField> fields(const ManifestJson& items, Place place) {
        std::vector<PluginField> result;
        NameSet names;
        for (const ManifestJson& each : items) {
            allow_only(each, {"name", "kind"});
            result.push_back({unique_name(member(each, "name"), names), type(member(each, "kind"), place)});
        }
        return result;
    }

    static bool is_tagged(const ManifestJson& kind, const char* tag) {
        return kind.size() == 1 && kind.contains(tag);
    }

    PluginType type(const ManifestJson& kind, Place place) {
        if (place == Place::Result && is_tagged(kind, "struct")) {
            allow_only(kind["struct"], {"fields"});
            return {.kind = PluginType::Kind::Record,
                    .fields = fields(filled_list(kind["struct"], "fields", most_fields), Place::Field)};
        }
        if (place == Place::Field || !is_tagged(kind, "array")) return scalar(kind, place);
        const ManifestJson& array = kind["array"];
        allow_only(array, {"element", "indexes"});
        PluginType result = scalar(member(array, "element"), place);
        for (const ManifestJson& axis : filled_list(array, "indexes", most_axes)) {
            result.axes.push_back(name(axis));
            if (place == Place::Parameter) indexes_.bound.insert(result.axes.back());
            require_bound(indexes_, result.axes.back());
        }
        return result;
    }

    PluginType scalar(const ManifestJson& kind, Place place) {
        const auto is_word = [&](const char* word) {
            return kind.is_string() ? kind.get_ref<const std::string&>() == word
                                    : is_tagged(kind, word) && kind[word].is_null();
        };
        if (is_word("bool")) return {PluginType::Kind::Bool};
        if (is_word("int")) return {PluginType::Kind::Int};
        if (!is_tagged(kind, "quantity"))
            reject("a kind is `quantity`, `bool` or `int`, an `array` of one, or for a result a `struct`");
        PluginType result{.dimension = dimension(kind["quantity"])};
        for (const auto& [variable, is_variable, exponent] : result.dimension) {
            if (!is_variable) continue;
            if (place == Place::Field) reject("a field's dimension cannot have a variable");
            if (place == Place::Parameter && result.dimension.size() == 1 && exponent == Rational{})
                dimensions_.bound.insert(variable);
            require_bound(dimensions_, variable);
        }
        return result;
    }

    std::vector<PluginType::Factor> dimension(const ManifestJson& quantity) const {
        allow_only(quantity, {"vars", "fixed"});
        std::vector<PluginType::Factor> factors;
        NameSet variable_names;
        for (const ManifestJson& each : optional_list(quantity, "vars", most_factors)) {
            allow_only(each, {"var", "pow"});
            factors.push_back({unique_name(member(each, "var"), variable_names), true, exponent_of(each)});
        }
        NameSet bases;
        for (const ManifestJson& each : optional_list(quantity, "fixed", most_factors - factors.size())) {
            allow_only(each, {"dim", "pow"});
            factors.push_back({unique_name(member(each, "dim"), bases), false, exponent_of(each)});
            if (std::count(base_dimensions.begin(), base_dimensions.end(), factors.back().name) == 0)
                reject(fmt::format("`{}` is no built-in base dimension", factors.back().name));
        }
        return factors;
    }

    Rational exponent_of(const ManifestJson& factor) const {
        const ManifestJson& power = member(factor, "pow");
        allow_only(power, {"num", "den"});
        const std::int64_t numerator = whole(power, "num");
        const std::int64_t denominator = whole(power, "den");
        const std::optional<Rational> exponent = Rational::of(numerator, denominator);
        if (!exponent || numerator == 0 || denominator < 0)
            reject(fmt::format("{}/{} is no exponent: it must not be zero, and `den` must be positive",
                               numerator, denominator));
        return *exponent;
    }

    std::string function_;
    Variables dimensions_;
    Variables indexes_;
};

}  // namespace

PluginManifest read_plugin_manifest(std::string_view json) {
    if (json.size() > largest_manifest)
        throw PluginFault{fmt::format("its manifest is larger than {} KiB", largest_manifest / 1024)};
    const ManifestJson root = ManifestJson::parse(json, nullptr, /*allow_exceptions=*/false);
    if (root.is_discarded()) throw PluginFault{"its manifest is not JSON"};
    PluginManifest manifest = ManifestReader().read(root);
    // The parser keeps only the last of two members with one key.
    const auto colons = [](std::string_view text) { return std::count(text.begin(), text.end(), ':'); };
    if (colons(json) > colons(root.dump())) throw PluginFault{"its manifest has a key twice in one object"};
    return manifest;
}

}  // namespace graphcal
