#include "analysis/plugins/plugin_module.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>

#include "analysis/plugins/plugin_instance.hpp"
#include "analysis/plugins/start_function.hpp"
#include "analysis/plugins/wasmi/binding.hpp"

namespace graphcal {
namespace {

/// Names with their types, as `graphcal_wasmi_list_parts` spells them.
struct ModuleParts {
    std::vector<std::pair<std::string, std::string>> imports;
    std::map<std::string, std::string, std::less<>> exports;
    std::vector<std::string> manifests;
};

std::shared_ptr<wasmi::Module> compiled_module(std::string_view bytes) {
    if (!bytes.starts_with(std::string_view("\0asm", 4))) throw PluginFault{"it is not a WebAssembly module"};
    wasmi::Module* module = nullptr;
    std::string detail;
    const wasmi::Status status =
        graphcal_wasmi_compile(wasmi::Bytes::of(bytes), &module, wasmi::Detail::into(detail));
    if (status == wasmi::Status::Absent) {
        throw PluginFault{
            "this build of graphcal-ls cannot run plugins; build it again with Cargo 1.86 or later",
            PluginFault::Kind::NoInterpreter};
    }
    if (status != wasmi::Status::Done)
        throw PluginFault{"its WebAssembly is invalid, or beyond the limits: " + detail};
    return {module, wasmi::graphcal_wasmi_free_module};
}

ModuleParts parts_of(const wasmi::Module& module) {
    ModuleParts all;
    graphcal_wasmi_list_parts(
        &module, &all, [](void* context, wasmi::Part part, wasmi::Bytes name, wasmi::Bytes content) noexcept {
            auto& parts = *static_cast<ModuleParts*>(context);
            if (part == wasmi::Part::Import) {
                parts.imports.emplace_back(name.view(), content.view());
            } else if (part == wasmi::Part::Export) {
                parts.exports.emplace(name.view(), content.view());
            } else if (name.view() == "graphcal-manifest") {
                parts.manifests.emplace_back(content.view());
            }
        });
    return all;
}

void require_export(const ModuleParts& parts, std::string_view name, std::string_view type,
                    std::string_view purpose) {
    const auto found = parts.exports.find(name);
    if (found == parts.exports.end())
        throw PluginFault{fmt::format("it does not export `{}`, which {}", name, purpose)};
    if (found->second != type)
        throw PluginFault{
            fmt::format("it exports `{}` as `{}`, but that must be `{}`", name, found->second, type)};
}

void check_imports(const ModuleParts& parts) {
    for (const auto& [name, type] : parts.imports) {
        if (name != "graphcal::fail") {
            throw PluginFault{fmt::format("it imports `{}`, but a plugin may import only `graphcal::fail`; "
                                          "build it without WASI, as for `wasm32-unknown-unknown`",
                                          name),
                              PluginFault::Kind::ForbiddenImport};
        }
        if (constexpr std::string_view right = "(i32, i32) -> ()"; type != right)
            throw PluginFault{fmt::format("it imports `{}` as `{}`, but that is `{}`", name, type, right)};
    }
    if (!parts.imports.empty()) require_export(parts, "memory", "memory", "holds the message of `fail`");
}

void check_exports(const ModuleParts& parts, const PluginManifest& manifest) {
    for (const auto& [name, signature] : manifest) {
        require_export(parts, name, signature.wasm_type(), "its manifest lists");
        if (!signature.result.is_buffer() &&
            std::none_of(signature.parameters.begin(), signature.parameters.end(),
                         [](const PluginField& parameter) { return parameter.type.is_buffer(); }))
            continue;
        constexpr std::string_view purpose = "arrays and records need";
        require_export(parts, "memory", "memory", purpose);
        require_export(parts, plugin_allocator, "(i32) -> (i32)", purpose);
        require_export(parts, plugin_deallocator, "(i32, i32) -> ()", purpose);
    }
}

}  // namespace

PluginModule::PluginModule(std::string_view bytes) : bytes_(bytes) {
    try {
        load();
    } catch (const PluginFault& fault) {
        fault_ = {printable_words(fault.message), fault.kind};
        code_.reset();
    }
}

void PluginModule::load() {
    code_ = compiled_module(bytes_);
    const ModuleParts parts = parts_of(*code_);
    if (parts.manifests.size() != 1) {
        throw PluginFault{fmt::format("it has {} custom section `graphcal-manifest`",
                                      parts.manifests.empty() ? "no" : "more than one")};
    }
    PluginManifest manifest = read_plugin_manifest(parts.manifests.front());
    check_imports(parts);
    check_exports(parts, manifest);

    std::string unused_name = "start";
    while (parts.exports.contains(unused_name)) unused_name += '_';
    if (const std::optional<std::string> rewritten = with_start_exported(bytes_, unused_name)) {
        code_ = compiled_module(*rewritten);
        start_ = unused_name;
    }
    functions_ = std::move(manifest);
}

std::shared_ptr<const PluginModule> PluginModule::shared(std::string_view bytes, size_t& loads) {
    static std::mutex guard;
    static std::vector<std::weak_ptr<const PluginModule>> known;
    const std::lock_guard lock(guard);
    std::erase_if(known, [](const auto& each) { return each.expired(); });
    for (const auto& each : known) {
        if (auto module = each.lock(); module && module->bytes_ == bytes) return module;
    }
    ++loads;
    auto module = std::make_shared<const PluginModule>(bytes);
    known.push_back(module);
    return module;
}

std::optional<PluginResult> PluginModule::call(const std::string& function,
                                               std::span<const PluginNumbers> arguments, std::uint64_t fuel,
                                               const std::atomic<bool>& cancelled) const {
    std::string key = CallCache::key(function, arguments, fuel);
    if (std::optional<PluginResult> remembered = results_.find(key)) return remembered;
    ++calls_run_;
    std::optional<PluginResult> result =
        run_in_new_instance({*code_, start_, function, functions_.at(function), arguments, fuel}, cancelled);
    if (result) results_.add(std::move(key), *result);
    return result;
}

}  // namespace graphcal
