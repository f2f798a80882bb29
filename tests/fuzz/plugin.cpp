#include <algorithm>
#include <cstring>

#include "analysis/plugins/plugin_module.hpp"
#include "tests/fuzz/targets.hpp"

namespace graphcal::fuzz {
namespace {

bool is_one_printable_line(const std::string& text) {
    return std::none_of(text.begin(), text.end(), [](unsigned char byte) { return byte < 0x20; });
}

std::vector<PluginNumbers> plugin_arguments(const PluginSignature& signature) {
    std::vector<PluginNumbers> arguments;
    for (const PluginField& parameter : signature.parameters) {
        const size_t rank = parameter.type.axes.size();
        const std::uint32_t extent = rank <= 8 ? 2 : 1;
        arguments.push_back(
            {std::vector(size_t{1} << (rank * (extent - 1)), 1.0), std::vector(rank, extent)});
    }
    return arguments;
}

void try_module(std::string_view bytes) {
    const PluginModule module(bytes);
    promise(module.fault().has_value() == module.functions().empty(),
            "a module has a fault and functions, or neither");
    if (module.fault())
        return promise(is_one_printable_line(module.fault()->message), "a fault is not printable");
    const PluginModule twin(bytes);
    const std::atomic<bool> cancelled = false;
    constexpr std::uint64_t fuel = 250'000;
    for (const auto& [name, signature] : module.functions()) {
        const std::vector<PluginNumbers> arguments = plugin_arguments(signature);
        const auto [value, failure] = module.call(name, arguments, fuel, cancelled).value();
        promise(is_one_printable_line(failure), "a failure is not printable");
        promise(value.numbers.empty() != failure.empty(), "a call has a value and a failure, or neither");
        promise(!failure.ends_with("inside the interpreter"), "the interpreter panicked");
        const PluginResult again = twin.call(name, arguments, fuel, cancelled).value();
        promise(again.failure == failure && again.value.numbers.size() == value.numbers.size() &&
                    (!failure.empty() || std::memcmp(again.value.numbers.data(), value.numbers.data(),
                                                     value.numbers.size() * sizeof(double)) == 0),
                "the same call gave another result");
    }
}

void try_manifest(std::string_view json) {
    try {
        for (const auto& [name, signature] : read_plugin_manifest(json)) {
            promise(!signature.shape().empty() && !signature.declaration().empty() &&
                        !signature.wasm_type().empty(),
                    "a signature cannot be written");
        }
    } catch (const PluginFault& fault) {
        promise(!fault.message.empty(), "a manifest is refused without a reason");
    }
}

}  // namespace

// Within a module, a manifest could not change its length.
void plugin(std::string_view bytes) {
    bytes.starts_with('{') ? try_manifest(bytes) : try_module(bytes);
}

}  // namespace graphcal::fuzz
