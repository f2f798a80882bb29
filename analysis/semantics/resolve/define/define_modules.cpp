// Finds the module that the path of an import or include names.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/semantics/database/database.hpp"
#include "analysis/semantics/resolve/definers.hpp"
#include "parser/text/characters.hpp"

namespace graphcal {
namespace {

bool differ_in_case(std::string_view a, std::string_view b) {
    return a != b && std::equal(a.begin(), a.end(), b.begin(), b.end(),
                                [](unsigned char x, unsigned char y) { return equal_ignoring_case(x, y); });
}

Decl* dag_named(Module& module, Name name) {
    for (const Module::Entry& entry : module.named(name)) {
        if (entry.decl->head().kind == DeclKind::Dag) return entry.decl;
    }
    return nullptr;
}

class PathResolver {
public:
    explicit PathResolver(Resolver& resolver)
        : resolver_(resolver),
          lowered_(resolver.lowered),
          file_(resolver.decl.file()),
          path_(resolver.segments(lowered_.value)),
          included_(lowered_.head.kind == DeclKind::Include) {}

    Module* run() {
        if (std::any_of(path_.begin(), path_.end(), [&](ExprId each) { return !lowered_.name_of(each); }))
            return nullptr;
        const Package& package = file_.package();
        const Name first = lowered_.name_of(path_[0]);
        if (first == (package.member ? package.manifest.name : package.module_path.front()) &&
            !is_hidden_by_dag()) {
            return package.member ? in_folder(package.root, package.source_folder(), 0) : in_own_file();
        }
        if (const Entity dag = local_dag(); dag.found()) {
            resolver_.mention(path_[0], dag.symbol(Space::Dag));
            return descend(dag.decl->inner_module(), 1);
        }
        if (!package.manifest.error.empty()) return nullptr;
        if (package.member && resolver_.module.dag() != nullptr && first == package.module_path.back() &&
            !package.manifest.dependencies.contains(first.str())) {
            if (resolver_.rules.stem_means_own_file && path_.size() == 1) return in_own_file();
            if (resolver_.rules.stems_are_for_lone_files) return report_stem(package);
        }
        if (Decl* outer = dag_out_of_reach()) return report_out_of_reach(package, *outer);
        if (first == "std" || first == "graphcal") {
            resolver_.report(Code::M014, path_[0],
                             fmt::format("`{}` is reserved for a standard library, which does not exist yet",
                                         first.text()));
        } else if (!package.member) {
            resolver_.suggest(resolver_.report(Code::M017, path_[0],
                                               fmt::format("there is no dag `{}` here, and only a file in a "
                                                           "package's source folder can use other files",
                                                           first.text())),
                              path_[0], Space::Dag);
        } else {
            return in_dependency(package, first);
        }
        return nullptr;
    }

private:
    // A dag may be called after its package. A longer path then means the package, if it can.
    bool is_hidden_by_dag() {
        if (!local_dag().found()) return false;
        return path_.size() == 1 ||
               (!file_.package().member && dag_named(file_.module(), lowered_.name_of(path_[1])) == nullptr);
    }

    Module* report_stem(const Package& package) {
        const std::string own = fmt::format("{}", fmt::join(package.module_path, "."));
        resolver_
            .report(Code::M037, path_[0],
                    fmt::format("in a package, this file is called by its whole path, `{}`", own))
            .fixes.push_back({fmt::format("Write `{}`", own), path_[0], own});
        return nullptr;
    }

    Decl* dag_out_of_reach() {
        for (Module* scope = resolver_.module.parent(); scope != nullptr; scope = scope->parent()) {
            if (Decl* dag = dag_named(*scope, lowered_.name_of(path_[0]))) return dag;
        }
        return nullptr;
    }

    Module* report_out_of_reach(const Package& package, Decl& dag) {
        std::string whole;
        for (Decl* each = &dag; each != nullptr; each = each->module().dag())
            whole.insert(0, "." + each->head().name.str());
        whole.insert(0, fmt::format("{}", fmt::join(package.module_path, ".")));
        const Code code = !package.member                         ? Code::M017
                          : package.manifest.dependencies.empty() ? Code::M013
                                                                  : Code::M035;
        ExprDiagnostic& diagnostic = resolver_.report(
            code, path_[0],
            fmt::format("{} is neither in this dag nor beside it, so its name alone does not reach it",
                        resolver_.quoted(path_[0])));
        diagnostic.related.push_back({&dag, no_expr, "declared here"});
        if (package.member) diagnostic.fixes.push_back({fmt::format("Write `{}`", whole), path_[0], whole});
        return nullptr;
    }

    // A dag is named by itself in an include; through items too, but those are no concern of an import.
    Entity local_dag() {
        const Name first = lowered_.name_of(path_[0]);
        Module& own = resolver_.module;
        const bool far = resolver_.rules.outer_dags_are_in_reach;
        for (Module* scope = &own; scope != nullptr && (far || scope == &own || scope == own.parent());
             scope = scope->parent()) {
            for (const Module::Entry& entry : scope->named(first)) {
                if (entry.decl->head().kind == DeclKind::Dag)
                    return {.status = Entity::Status::Found, .decl = entry.decl, .name = first};
                if (!included_ || (!far && scope != &own) || entry.decl->head().kind != DeclKind::Item ||
                    entry.decl->owner()->head().kind != DeclKind::Import)
                    continue;
                Entity target = item_target(*entry.decl, {}, Space::Dag);
                if (entry.decl->head().aliased) target.alias = entry.decl;
                if (target.found()) return target;
            }
        }
        return {};
    }

    Module* in_own_file() {
        resolver_.mention(
            path_[0],
            {.kind = SymbolKind::File, .name = lowered_.name_of(path_[0]), .module = &file_.module()});
        return descend(file_.module(), 1);
    }

    Module* in_dependency(const Package& package, Name alias) {
        const auto& usable = package.checkouts.by_alias;
        if (const auto found = usable.find(alias.str()); found != usable.end())
            return in_folder(found->second.root, found->second.modules, 1);
        // Why a dependency cannot be used is reported for the whole file.
        if (package.manifest.dependencies.contains(alias.str())) return nullptr;
        if (package.manifest.dependencies.empty()) {
            resolver_.report(Code::M013, path_[0],
                             fmt::format("a path starts with this package's name, `{}`, not with `{}`",
                                         package.manifest.name, alias.text()));
            return nullptr;
        }
        std::vector<Name> names{Name(package.manifest.name)};
        for (const auto& [name, dependency] : package.manifest.dependencies) names.emplace_back(name);
        resolver_.suggest(
            resolver_.report(
                Code::M035, path_[0],
                fmt::format("`{}` is neither this package nor among the `[dependencies]` of its `{}`",
                            alias.text(), manifest_name)),
            path_[0], names);
        return nullptr;
    }

    // The longest start of the path that is a file; what is left names dags in it.
    Module* in_folder(const std::string& root, std::string folder, size_t spelt) {
        const std::string start = folder;
        std::vector<std::string> files;
        if (spelt == 1) files.push_back(folder + ".gcl");
        for (const ExprId segment : path_.subspan(spelt))
            files.push_back(folder.append("/").append(lowered_.name_of(segment).text()) + ".gcl");
        for (size_t length = files.size(); length > 0; --length) {
            FileSystem& disk = file_.database().documents().disk();
            const std::string real = disk.resolved(files[length - 1]);
            if (!real.starts_with(disk.resolved(root) + "/")) {
                resolver_.report(resolver_.rules.escaping_modules_have_a_code ? Code::M008 : Code::M002,
                                 lowered_.value, "this path follows a symbolic link out of its package");
                return nullptr;
            }
            File& found = file_.database().file_used_by(file_, files[length - 1]);
            if (!found.exists()) continue;
            // Some file systems find a file however it is spelt; on others, the path ends in no dag.
            const bool is_doubtful = differ_in_case(real, files[length - 1]) ||
                                     (length < path_.size() &&
                                      dag_named(found.module(), lowered_.name_of(path_[length])) == nullptr);
            if (is_doubtful && report_case(start, spelt)) return nullptr;
            // A file in a legacy code page has its error too, but most of it can still be used.
            if (!found.fault().empty() && found.source().text().empty()) {
                resolver_.report(
                    resolver_.rules.unreadable_modules_have_a_code ? Code::M039 : Code::M000, lowered_.value,
                    fmt::format("cannot read `{}`: {}", found.path().substr(root.size() + 1), found.fault()));
                return nullptr;
            }
            for (size_t each = 0; each < length; ++each) {
                resolver_.mention(path_[each], {.kind = SymbolKind::File,
                                                .name = lowered_.name_of(path_[each]),
                                                .module = each + 1 == length ? &found.module() : nullptr});
            }
            if (length > 1 && !resolver_.rules.files_hide_dags)
                check_unambiguous(file_.database().file_used_by(file_, files[length - 2]), path_[length - 1]);
            return descend(found.module(), length);
        }
        if (report_case(start, spelt)) return nullptr;
        const std::string shown = files.back().substr(root.size() + 1);
        resolver_.report(Code::M002, lowered_.value,
                         fmt::format("there is no module `{}`: `{}` does not exist",
                                     lowered_.path_text(lowered_.value), shown));
        return nullptr;
    }

    // Reports the first name in the path that is on disk only in other letters. Returns whether there is one.
    bool report_case(std::string folder, size_t spelt) {
        if (!resolver_.rules.path_case_is_checked) return false;
        // Nothing tracks what a folder holds.
        file_.database().any_change().read();
        for (const ExprId segment : path_.subspan(spelt)) {
            const std::string_view written = lowered_.name_of(segment).text();
            std::vector<std::string> names;
            for (const FileSystem::Entry& each : file_.database().documents().disk().entries(folder)) {
                if (each.is_folder) names.push_back(each.name);
                if (!each.is_folder && each.name.ends_with(".gcl"))
                    names.push_back(each.name.substr(0, each.name.rfind('.')));
            }
            folder.append("/").append(written);
            if (std::find(names.begin(), names.end(), written) != names.end()) continue;
            const auto other = std::find_if(names.begin(), names.end(), [&](const std::string& each) {
                return differ_in_case(each, written);
            });
            if (other == names.end()) return false;
            resolver_
                .report(Code::M041, segment,
                        fmt::format("on disk, {} is spelt `{}`", resolver_.quoted(segment), *other))
                .fixes.push_back({fmt::format("Write `{}`", *other), segment, *other});
            return true;
        }
        return false;
    }

    void check_unambiguous(File& outer, ExprId segment) {
        if (!outer.exists()) return;
        for (const Module::Entry& entry : outer.module().named(lowered_.name_of(segment))) {
            if (entry.decl->head().kind != DeclKind::Dag) continue;
            resolver_
                .report(
                    Code::M034, segment,
                    fmt::format("{} is both a file and a dag; rename one of them", resolver_.quoted(segment)))
                .related.push_back({entry.decl, no_expr, "the dag"});
        }
    }

    Module* descend(Module& start, size_t used) {
        Module* module = &start;
        for (const ExprId segment : path_.subspan(used)) {
            Decl* dag = dag_named(*module, lowered_.name_of(segment));
            if (dag == nullptr) {
                const Code code = resolver_.rules.catch_all_name_codes ? Code::M002
                                  : included_                          ? Code::G008
                                                                       : Code::M002;
                resolver_.report(
                    code, segment,
                    fmt::format("there is no module or dag {} at this path", resolver_.quoted(segment)));
                return nullptr;
            }
            resolver_.mention(segment, {.decl = dag});
            if (&module->file() != &file_ && dag->head().visibility == Visibility::Private) {
                resolver_
                    .report(Code::V001, segment,
                            fmt::format("the dag {} is private to its file; declare it with `pub`",
                                        resolver_.quoted(segment)))
                    .related.push_back({dag, no_expr, "declared here"});
            }
            module = &dag->inner_module();
        }
        return module;
    }

    Resolver& resolver_;
    const LoweredDecl& lowered_;
    File& file_;
    std::span<const ExprId> path_;
    bool included_;
};

}  // namespace

void define_module_use(Resolver& resolver, Signature& result) {
    resolver.in_public_signature = false;
    result.target = PathResolver(resolver).run();
    if (result.target == &resolver.module && resolver.lowered.head.kind == DeclKind::Import) {
        resolver.report(resolver.rules.catch_all_name_codes ? Code::M001 : Code::M033, resolver.lowered.value,
                        "a module cannot import itself");
        result.target = nullptr;
    }
    result.valid = result.target != nullptr;
}

}  // namespace graphcal
