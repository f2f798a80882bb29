// Checks that what an `import plugin` names is there, and is what the lockfile trusts. Nothing is run.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/packages/cache.hpp"
#include "analysis/packages/lockfile.hpp"
#include "analysis/runtime/builtins/plugin.hpp"
#include "analysis/semantics/database/database.hpp"
#include "analysis/semantics/resolve/definers.hpp"
#include "analysis/semantics/resolve/plugin_shape.hpp"

namespace graphcal {
namespace {

/// Reads WebAssembly's binary format. Past the end it gives zeros and nothing.
class WasmReader {
public:
    explicit WasmReader(std::string_view bytes) : rest_(bytes) {}

    bool done() const { return rest_.empty(); }
    bool sound() const { return sound_; }

    std::string_view take(size_t count) {
        sound_ = sound_ && count <= rest_.size();
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    size_t number() {
        size_t value = 0;
        for (unsigned shift = 0; shift < 32; shift += 7) {
            const std::string_view next = take(1);
            const size_t byte = next.empty() ? 0 : static_cast<unsigned char>(next[0]);
            value |= (byte & 0x7FU) << shift;
            if (byte < 0x80) break;
        }
        return value;
    }

    std::string_view sized() { return take(number()); }

private:
    std::string_view rest_;
    bool sound_ = true;
};

// Empty if it is no WebAssembly module with a plugin's manifest.
std::optional<std::vector<std::string_view>> exported_functions(std::string_view module) {
    constexpr std::string_view header("\0asm\1\0\0\0", 8);
    constexpr size_t custom_section = 0;
    constexpr size_t export_section = 7;
    WasmReader reader(module);
    if (reader.take(header.size()) != header) return std::nullopt;
    std::vector<std::string_view> names;
    bool has_manifest = false;
    while (!reader.done()) {
        const size_t id = reader.number();
        WasmReader section(reader.sized());
        if (id == custom_section && section.sized() == "graphcal-manifest") has_manifest = true;
        for (size_t left = id == export_section ? section.number() : 0; left > 0 && !section.done(); --left) {
            const std::string_view name = section.sized();
            if (section.number() == 0) names.push_back(name);
            section.number();
        }
    }
    return reader.sound() && has_manifest ? std::optional(names) : std::nullopt;
}

// Null if the path, or a symbolic link on it, leads out of the project.
File* plugin_file(File& importer, const std::string& path) {
    const Documents& documents = importer.database().documents();
    std::string root = importer.package().root;
    if (importer.package().manifest.name.empty())
        root = documents.root().empty() ? importer.path().substr(0, importer.path().rfind('/'))
                                        : documents.root();
    FileSystem& disk = documents.disk();
    if (!is_inner_path(path) || !disk.resolved(root + "/" + path).starts_with(disk.resolved(root) + "/"))
        return nullptr;
    return &importer.database().file(root + "/" + path);
}

void check_pin(Resolver& resolver, const std::string& path, std::string_view module) {
    File& importer = resolver.decl.file();
    const Package& package = importer.package();
    // A lone file has no lockfile, and a dependency's plugins are covered by its own hash.
    if (!package.member || package.fetched || !package.error().empty()) return;
    File& file = importer.database().file(fmt::format("{}/{}", package.root, lockfile_name));
    const Lockfile lock = file.exists() ? Lockfile::parse(file.text(), file.fault()) : Lockfile{};
    const ExprId at = resolver.lowered.value;
    if (!lock.error.empty()) {
        resolver.report(Code::M015, at, lock.error);
    } else if (!lock.plugins.contains(path)) {
        resolver.report(Code::W009, at,
                        fmt::format("`{}` does not list this plugin; {}", lockfile_name, lock_advice));
    } else if (lock.plugins.at(path) != sha256(module)) {
        resolver.report(
            Code::W010, at,
            fmt::format("this plugin has changed since it was locked; if that is meant, {}", lock_advice));
    }
}

void check_demo_signature(Resolver& resolver, const Signature& declared) {
    const std::string_view name = resolver.lowered.head.name.text();
    const DemoSignature real = demo_signature(name);
    const std::vector<Type>& parameters = declared.variants.front().fields;
    // A parameter's type that comes through a broken import is reported there.
    if (std::count(parameters.begin(), parameters.end(), Type()) > 0 ||
        plugin_shape(resolver.decl, declared) == real.shape)
        return;
    const std::string right = fmt::format("fn {}{};", name, real.declaration);
    ExprDiagnostic& diagnostic = resolver.report(Code::W005, resolver.lowered.name,
                                                 fmt::format("the built-in plugin has this function as `{}`",
                                                             real.declaration.empty() ? real.shape : right));
    if (!real.declaration.empty())
        diagnostic.fixes.push_back({"Declare it as the plugin does", resolver.lowered.value, right});
}

}  // namespace

void define_plugin(Resolver& resolver, Signature& result) {
    // Calls are checked against the declared signatures, whatever is wrong with the file.
    result.valid = true;
    const std::string path = plugin_path(resolver.decl);
    if (!path.ends_with(".wasm")) return;
    const ExprId at = resolver.lowered.value;
    File* file = plugin_file(resolver.decl.file(), path);
    const Package& package = resolver.decl.file().package();
    if (!package.member && !package.manifest.name.empty() && !resolver.rules.loose_files_load_plugins) {
        resolver.report(Code::M038, at,
                        fmt::format("this file is not in the package `{0}`, whose lockfile pins the plugins "
                                    "here; move it into `{1}/{0}`",
                                    package.manifest.name, package.manifest.source_dir));
    } else if (file == nullptr) {
        resolver.report(
            Code::W006, at,
            "a plugin's path starts at the project's root and stays inside it, without `.` or `..`");
    } else if (!file->exists()) {
        resolver.report(Code::W006, at, fmt::format("there is no plugin at `{}`", file->path()));
    } else if (!file->fault().empty()) {
        resolver.report(Code::W006, at, fmt::format("this plugin cannot be read: {}", file->fault()));
    } else if (!exported_functions(file->text())) {
        resolver.report(Code::W006, at,
                        "this is not a WebAssembly module with a `graphcal-manifest` section");
    } else {
        check_pin(resolver, path, file->text());
    }
}

void check_provided(Resolver& resolver, const Signature& declared) {
    const std::string path = plugin_path(*resolver.decl.owner());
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
    } else if (File* file = plugin_file(resolver.decl.file(), path)) {
        const auto exported = exported_functions(file->text());
        if (exported && std::find(exported->begin(), exported->end(), name) == exported->end())
            report(fmt::format("`{}` has no function `{}`", path, name));
    }
}

}  // namespace graphcal
