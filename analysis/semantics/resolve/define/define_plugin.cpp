// Checks that what an `import plugin` names is there, is what the lockfile trusts, and has the declared
// functions. Nothing is run.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/packages/cache.hpp"
#include "analysis/packages/lockfile.hpp"
#include "analysis/plugins/plugin_module.hpp"
#include "analysis/runtime/builtins/plugin.hpp"
#include "analysis/semantics/database/database.hpp"
#include "analysis/semantics/resolve/definers.hpp"
#include "analysis/semantics/resolve/plugin_shape.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal {
namespace {

// Null if the path leads out of the project, or names a symbolic link.
File* plugin_file(File& importer, const std::string& path) {
    const Documents& documents = importer.database().documents();
    std::string root = importer.package().root;
    if (importer.package().manifest.name.empty())
        root = documents.root().empty() ? importer.path().substr(0, importer.path().rfind('/'))
                                        : documents.root();
    FileSystem& disk = documents.disk();
    if (!is_inner_path(path)) return nullptr;
    const std::string whole = root + "/" + path;
    const std::string real = disk.resolved(whole);
    const size_t last_slash = whole.rfind('/');
    if (!real.starts_with(disk.resolved(root) + "/") ||
        real != disk.resolved(whole.substr(0, last_slash)) + whole.substr(last_slash))
        return nullptr;
    return &importer.database().file_used_by(importer, whole);
}

// Returns whether the module may be used.
bool check_pin(Resolver& resolver, const std::string& path, std::string_view module) {
    File& importer = resolver.decl.file();
    const Package& package = importer.package();
    // A lone file has no lockfile, and a dependency's plugins are covered by its own hash.
    if (!package.member || package.fetched) return true;
    File& file =
        importer.database().file_used_by(importer, fmt::format("{}/{}", package.root, lockfile_name));
    const Lockfile lock = file.exists() ? Lockfile::parse(file.text(), file.fault()) : Lockfile{};
    const auto refuse = [&](Code code, std::string message) {
        // What is wrong with the package as a whole has been reported, and has the same remedy.
        if (package.error().empty()) resolver.report(code, resolver.lowered.value, std::move(message));
        return false;
    };
    if (!lock.error.empty()) return refuse(Code::M015, lock.error);
    if (!lock.plugins.contains(path))
        return refuse(Code::W009,
                      fmt::format("`{}` does not list this plugin; {}", lockfile_name, lock_advice));
    if (lock.plugins.at(path) == sha256(module)) return true;
    return refuse(Code::W010, fmt::format("this plugin has changed since it was locked; if that is meant, {}",
                                          lock_advice));
}

bool fails_only_calls(const PluginFault& fault, const EditionRules& rules) {
    return fault.kind == PluginFault::Kind::NoInterpreter ||
           (fault.kind == PluginFault::Kind::OlderInterface && rules.older_plugin_interfaces);
}

void check_module(Resolver& resolver, const std::string& path, const PluginModule& module) {
    const ExprId at = resolver.lowered.value;
    if (const std::optional<PluginFault>& fault = module.fault()) {
        if (!fails_only_calls(*fault, resolver.rules)) {
            resolver.report(fault->kind == PluginFault::Kind::ForbiddenImport ? Code::W007 : Code::W006, at,
                            "this plugin cannot be used: " + fault->message);
        }
        return;
    }
    for (const auto& [selected, fuel] : resolver.decl.file().package().manifest.function_fuel) {
        if (selected.first == path && !module.functions().contains(selected.second)) {
            resolver.report(
                Code::M015, at,
                fmt::format("`{}` gives fuel to the function `{}`, which this plugin does not have",
                            manifest_name, selected.second));
        }
    }
}

// A parameter's type that comes through a broken import is reported there.
bool differs_in_shape(Resolver& resolver, const Signature& declared, std::string_view shape) {
    const std::vector<Type>& parameters = declared.variants.front().fields;
    return std::count(parameters.begin(), parameters.end(), Type()) == 0 &&
           plugin_shape(resolver.decl, declared) != shape;
}

void offer_declaration(Resolver& resolver, ExprDiagnostic& diagnostic, std::string declaration) {
    diagnostic.fixes.push_back(
        {"Declare it as the plugin does", resolver.lowered.value, std::move(declaration)});
}

void check_demo_signature(Resolver& resolver, const Signature& declared) {
    const std::string_view name = resolver.lowered.head.name.text();
    const DemoSignature real = demo_signature(name);
    if (!differs_in_shape(resolver, declared, real.shape)) return;
    const std::string right = fmt::format("fn {}{};", name, real.declaration);
    ExprDiagnostic& diagnostic = resolver.report(Code::W005, resolver.lowered.name,
                                                 fmt::format("the built-in plugin has this function as `{}`",
                                                             real.declaration.empty() ? real.shape : right));
    if (!real.declaration.empty()) offer_declaration(resolver, diagnostic, right);
}

void check_module_signature(Resolver& resolver, const Signature& declared, const std::string& path,
                            const PluginManifest& functions) {
    const std::string_view name = resolver.lowered.head.name.text();
    const auto found = functions.find(name);
    if (found == functions.end()) {
        std::vector<Name> names;
        for (const auto& [each, signature] : functions) {
            if (is_identifier(each)) names.emplace_back(each);
        }
        const ExprId at = resolver.lowered.name;
        resolver.suggest(
            resolver.report(Code::W003, at, fmt::format("`{}` has no function `{}`", path, name)), at, names);
        return;
    }
    const PluginSignature& real = found->second;
    if (!differs_in_shape(resolver, declared, real.shape())) return;
    const std::string right = fmt::format("fn {}{};", name, printable_words(real.declaration()));
    ExprDiagnostic& diagnostic = resolver.report(Code::W005, resolver.lowered.name,
                                                 fmt::format("`{}` has this function as `{}`", path, right));
    if (real.can_be_declared()) offer_declaration(resolver, diagnostic, right);
}

}  // namespace

void define_plugin(Resolver& resolver, Signature& result) {
    // Calls are checked against the declared signatures, whatever is wrong with the file.
    result.valid = true;
    const std::string path = plugin_path(resolver.decl);
    if (!path.ends_with(".wasm")) return;
    const Package& package = resolver.decl.file().package();
    // That has been reported, and leaves it open where the plugin is and whether it is pinned.
    if (!package.manifest.error.empty()) return;
    const ExprId at = resolver.lowered.value;
    File* file = plugin_file(resolver.decl.file(), path);
    if (!package.member && !package.manifest.name.empty() && !resolver.rules.loose_files_load_plugins) {
        resolver.report(Code::M038, at,
                        fmt::format("this file is not in the package `{0}`, whose lockfile pins the plugins "
                                    "here; move it into `{1}/{0}`",
                                    package.manifest.name, package.manifest.source_dir));
    } else if (file == nullptr) {
        resolver.report(
            Code::W006, at,
            "a plugin's path starts at the project's root and stays inside it, without `.` or `..`, "
            "and the file is no symbolic link");
    } else if (!file->exists()) {
        resolver.report(Code::W006, at, fmt::format("there is no plugin at `{}`", file->path()));
    } else if (!file->fault().empty()) {
        resolver.report(Code::W006, at, fmt::format("this plugin cannot be read: {}", file->fault()));
    } else if (check_pin(resolver, path, file->text()) && !resolver.decl.parts().empty()) {
        result.plugin = PluginModule::shared(file->text(), file->database().work().plugins_loaded);
        check_module(resolver, path, *result.plugin);
    }
}

void check_provided(Resolver& resolver, const Signature& declared) {
    Decl& plugin = *resolver.decl.owner();
    const std::string path = plugin_path(plugin);
    const std::string_view name = resolver.lowered.head.name.text();
    const auto report = [&](std::string message) {
        resolver.report(Code::W003, resolver.lowered.name, std::move(message));
    };
    if (path == demo_plugin) {
        if (!demo_function_exists(name)) {
            report(fmt::format("the built-in plugin has no function `{}`", name));
        } else if (!resolver.rules.demo_signatures_are_trusted) {
            check_demo_signature(resolver, declared);
        }
    } else if (!path.ends_with(".wasm")) {
        report(
            fmt::format("nothing provides `{}`: a plugin is a `.wasm` file, or \"{}\"", name, demo_plugin));
    } else if (const auto& module = plugin.signature().plugin; module && !module->fault()) {
        check_module_signature(resolver, declared, path, module->functions());
    }
}

}  // namespace graphcal
