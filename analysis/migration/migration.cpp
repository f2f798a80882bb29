#include "analysis/migration/migration.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/migration/columns.hpp"
#include "analysis/migration/common/declarations.hpp"
#include "analysis/migration/compare/comparison.hpp"
#include "analysis/migration/repair/repairs.hpp"
#include "analysis/migration/translate/translator.hpp"
#include "analysis/packages/lockfile.hpp"

namespace graphcal::migration {
namespace {

std::vector<std::string> package_paths(ScratchWorkspace& scratch, FileSystem& disk, const std::string& path) {
    const Package package = scratch.analyse(path).package();
    if (!package.member) return {path};
    const std::string folder = package.source_folder() + "/" + package.manifest.name;
    std::vector<std::string> candidates = disk.sources_under(folder);
    candidates.insert(candidates.end(), {folder + ".gcl", path});
    std::set<std::string> paths;
    for (const std::string& candidate : candidates) {
        // A folder with a manifest of its own is another package. Unsaved files are found by their uses.
        if (scratch.analyse(candidate).package().root != package.root) continue;
        for (File* file : reachable_files(scratch.analyse(candidate))) {
            if (file->exists() && file->package().root == package.root) paths.insert(file->path());
        }
    }
    return {paths.begin(), paths.end()};
}

std::vector<Remark> errors_in(ScratchWorkspace& scratch, const Migration& migration) {
    std::vector<Remark> errors;
    for (const std::string& path : migration.paths) {
        for (const Diagnostic& found : own_diagnostics_of(scratch.analyse(path))) {
            if (found.severity != Severity::Error) continue;
            errors.push_back(
                {{path, found.span},
                 fmt::format("the {} edition reports {}: {}", edition_name(scratch.edition()),
                             code_name(found.code), found.message),
                 "correct this first; only a model without errors can be compared with its migration"});
        }
    }
    return errors;
}

void check_comments(const std::string& path, std::string_view text, const std::vector<TextEdit>& edits,
                    Migration& migration) {
    for (const TextEdit& edit : edits) {
        const std::string_view removed = edit.span.of(text);
        const size_t start = removed.find("//");
        if (start == std::string_view::npos) continue;
        const std::string_view comment = removed.substr(start, removed.find_first_of("\r\n", start) - start);
        if (edit.text.find(comment) != std::string::npos) continue;
        migration.obstacles.push_back(
            {{path, Span{0, static_cast<Offset>(comment.size())}.shifted(edit.span.start + start)},
             "this comment stands in text that must be rewritten, and would be lost",
             "move it above the declaration, and migrate again"});
    }
}

// `weekday(t) - 1` is the one translation that the classic edition accepts too, with another result.
bool shifts_every_weekday(ScratchWorkspace& scratch, const Migration& migration) {
    size_t calls = 0;
    size_t shifted = 0;
    for (const std::string& path : migration.paths) {
        for (Decl* decl : declarations_of(scratch.analyse(path))) {
            const LoweredDecl& lowered = decl->lowered();
            const auto is_call = [&](ExprId id) {
                return lowered[id].form == Form::Call && lowered.name_of(lowered.operand(id, 0)) == "weekday";
            };
            for (const ExprId id : lowered.ids()) {
                const Expr& second = lowered[lowered.operand(id, 1)];
                if (is_call(id)) ++calls;
                if (is_call(lowered.operand(id, 0)) && second.op == Operator::Subtract &&
                    second.form == Form::Int && second.integer() == 1)
                    ++shifted;
            }
        }
    }
    return calls > 0 && shifted == calls;
}

// A model that both editions accept counts as current, though it may have been written for classic.
void note_classic_results(Workspace& workspace, ScratchWorkspace& current, Migration& migration) {
    ScratchWorkspace classic(workspace.documents(), Edition::Classic);
    Migration as_classic{.from = Edition::Classic, .paths = migration.paths};
    if (!errors_in(classic, as_classic).empty() || shifts_every_weekday(classic, as_classic)) return;
    classic.start_evaluating();
    current.start_evaluating();
    const Renaming none({}, {}, as_classic);
    for (const std::string& path : as_classic.paths)
        compare_results(classic.analyse(path), current.analyse(path), none, {}, as_classic);
    for (const Remark& difference : as_classic.obstacles) {
        migration.notes.push_back(
            {difference.place,
             "this model is taken to be current already, but the classic edition accepts it too, and gives "
             "another result here",
             "if it was written for that edition, migrate it with `--edition classic`"});
    }
}

void sort_by_place(std::vector<Remark>& remarks) {
    std::stable_sort(remarks.begin(), remarks.end(),
                     [](const Remark& a, const Remark& b) { return a.place < b.place; });
}

std::set<Place> refused_names(ScratchWorkspace& scratch, const Migration& migration) {
    std::set<Place> places;
    for (const std::string& path : migration.paths) {
        for (const Diagnostic& found : own_diagnostics_of(scratch.analyse(path))) {
            if (found.code == Code::N009 || found.code == Code::N027) places.insert({path, found.span});
        }
    }
    return places;
}

// A file that was formatted is so afterwards; in any other, the columns of tables are kept.
std::vector<TextEdit> laid_out(File& file, std::vector<TextEdit> edits, const FormatFile& format_file) {
    keep_columns(file.source(), edits);
    const std::optional<std::vector<TextEdit>> formatting = format_file(file.source());
    if (!formatting || !formatting->empty()) return edits;
    const std::string& path = file.path();
    ScratchWorkspace scratch(file.database(), {{path, edits}});
    scratch.apply(path, format_file(scratch.analyse(path).source()).value_or(std::vector<TextEdit>()));
    return scratch.changes(path);
}

void rewrite(ScratchWorkspace& before, ScratchWorkspace& after, const FormatFile& format_file,
             Migration& migration) {
    before.start_evaluating();
    std::vector<File*> files;
    for (const std::string& each : migration.paths) files.push_back(&before.analyse(each));
    Renaming renaming(files, refused_names(after, migration), migration);
    std::set<Decl*> through_tai;
    for (File* file : files)
        after.apply(file->path(), Translator(*file, renaming, through_tai, migration).run());
    if (migration.obstacles.empty()) repair(after, migration);
    if (!migration.obstacles.empty()) return;

    after.start_evaluating();
    for (File* file : files) {
        compare_results(*file, after.analyse(file->path()), renaming, through_tai, migration);
        std::vector<TextEdit> edits = after.changes(file->path());
        check_comments(file->path(), file->source().text(), edits, migration);
        if (!edits.empty()) migration.edits[file->path()] = laid_out(*file, std::move(edits), format_file);
    }
}

// Both files may stand for other models too, so they are left to the user.
void note_pins(Workspace& workspace, const std::string& path, Edition reference, Migration& migration) {
    const std::string_view name = edition_name(migration.to);
    if (const SettingsFile* settings = workspace.documents().settings().nearest(path);
        settings != nullptr && !settings->editions.contains(migration.to)) {
        migration.notes.push_back(
            {{path},
             fmt::format("{} still pins {}, so the pin needs changing", settings->path,
                         edition_name(settings->editions.newest)),
             fmt::format("write `edition = \"{}\"` there, once every model below it is migrated", name)});
    }
    if (reference < migration.to) {
        migration.notes.push_back({{path},
                                   fmt::format("`{}` still names {}", lockfile_name, release_name(reference)),
                                   fmt::format("{} with {}", lock_advice, name)});
    }
}

void refuse_going_back(ScratchWorkspace& older, Migration& migration) {
    for (const Remark& error : errors_in(older, migration)) {
        migration.obstacles.push_back({error.place,
                                       fmt::format("a model cannot be migrated backwards, from {} to {}",
                                                   edition_name(migration.from), edition_name(migration.to)),
                                       error.message});
    }
}

}  // namespace

Migration migrate(Workspace& workspace, const std::string& path, std::optional<Edition> to,
                  const FormatFile& format_file) {
    const EditionChoice choice = workspace.edition_of(path);
    const Edition usual =
        choice.edition < oldest_current ? std::max(choice.reference, oldest_current) : choice.edition;
    Migration migration{.from = choice.edition, .to = to.value_or(usual)};
    ScratchWorkspace before(workspace.documents(), migration.from);
    ScratchWorkspace after(workspace.documents(), migration.to);
    migration.paths = package_paths(before, workspace.documents().disk(), path);
    for (const std::string& each : migration.paths) {
        if (const std::string& fault = workspace.documents().document(each).fault; !fault.empty())
            migration.obstacles.push_back({{each}, fmt::format("this file cannot be read: {}", fault)});
    }
    if (!migration.obstacles.empty()) return migration;
    // Of the releases that accept a model it is read in the newest, so it may be in an older one already.
    if (migration.to < migration.from) {
        refuse_going_back(after, migration);
        return migration;
    }
    migration.obstacles = errors_in(before, migration);
    if (migration.to == migration.from) {
        if (migration.obstacles.empty()) note_classic_results(workspace, after, migration);
        return migration;
    }
    // An edition that was asked for by name may be one that the model has left already.
    const bool has_left = !migration.obstacles.empty() || (EditionRules::of(migration.from).monday_is_zero &&
                                                           shifts_every_weekday(before, migration));
    if (has_left && errors_in(after, migration).empty()) {
        migration.obstacles.clear();
    } else if (migration.obstacles.empty()) {
        rewrite(before, after, format_file, migration);
    }
    note_pins(workspace, path, choice.reference, migration);
    if (!migration.obstacles.empty()) {
        migration.edits.clear();
        migration.notes.clear();
    }
    sort_by_place(migration.obstacles);
    sort_by_place(migration.notes);
    return migration;
}

}  // namespace graphcal::migration
