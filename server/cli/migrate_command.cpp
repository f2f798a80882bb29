#include "server/cli/migrate_command.hpp"

#include <fmt/format.h>

#include <set>

#include "analysis/migration/migration.hpp"
#include "server/cli/console.hpp"
#include "server/cli/file_io.hpp"
#include "server/cli/find_sources.hpp"
#include "server/cli/project.hpp"
#include "server/cli/report.hpp"
#include "server/cli/unified_diff.hpp"

namespace graphcal::cli {
namespace {

using migration::Migration;

struct Change {
    std::string path;
    std::string_view before;
    std::string after;
};

void print_remarks(Project& project, const std::vector<migration::Remark>& remarks, ReportLevel level) {
    for (const auto& [place, message, advice] : remarks) {
        print_report({.level = level,
                      .message = message,
                      .places = {{project.shown(place.path), &project.workspace.document(place.path).source,
                                  place.span}},
                      .help = advice});
    }
}

// A package in two editions is of no use, so a failure puts back what was written before it.
void write_all(const std::vector<Change>& changes) {
    for (const Change& change : changes) {
        if (read_file(change.path) != change.before)
            throw FileError(
                fmt::format("cannot write {}: it changed while it was being migrated", change.path));
    }
    size_t written = 0;
    try {
        for (; written < changes.size(); ++written) write_file(changes[written].path, changes[written].after);
    } catch (const FileError&) {
        for (size_t each = 0; each < written; ++each) {
            try {
                write_file(changes[each].path, changes[each].before);
            } catch (const FileError& error) {
                print_error(
                    fmt::format("{}; it stays migrated, unlike the rest of its package", error.what()));
            }
        }
        throw;
    }
}

// Returns whether all is well.
bool carry_out(Project& project, const Migration& migration, const std::string& path,
               const MigrateOptions& options) {
    print_remarks(project, migration.obstacles, ReportLevel::Error);
    if (!migration.obstacles.empty()) {
        write_error(fmt::format("{}{} was not migrated, and nothing of it was written\n",
                                migration.paths.size() > 1 ? "the package of " : "", shown_path(path)));
        return false;
    }
    print_remarks(project, migration.notes, ReportLevel::Note);
    std::vector<Change> changes;
    for (const auto& [file, edits] : migration.edits) {
        const std::string_view before = project.workspace.document(file).text();
        changes.push_back({file, before, ide::edited(before, edits)});
    }

    if (options.check || options.diff) {
        for (const Change& change : changes) {
            const std::string name = project.shown(change.path);
            write_output(options.diff ? unified_diff(name, change.before, change.after, wants_colour(stdout))
                                      : fmt::format("Would migrate: {}\n", name));
        }
        return changes.empty();
    }
    if (path == "-") {
        write_output(changes.empty() ? project.workspace.document(migration.paths.front()).text()
                                     : changes.front().after);
        return true;
    }
    write_all(changes);
    for (const Change& change : changes)
        write_output(fmt::format("Migrated: {}\n", project.shown(change.path)));
    if (!changes.empty()) {
        write_error(fmt::format("from the {} edition; values and assertions compared: {}, all the same\n",
                                edition_name(migration.from), migration.compared));
    }
    return true;
}

}  // namespace

int run(const MigrateOptions& options) {
    Project& project = Project::open(options.edition);
    project.workspace.set_evaluating(false);
    const FoundSources found = find_sources(options.paths);
    for (const std::string& problem : found.problems) print_error(problem);
    bool well = found.problems.empty();
    std::set<std::string> done;
    for (const std::string& path : found.files) {
        try {
            if (path != "-" && done.contains(Disk::canonical(path))) continue;
            const Migration migration = migration::migrate(project.workspace, project.load(path).path());
            done.insert(migration.paths.begin(), migration.paths.end());
            well = carry_out(project, migration, path, options) && well;
        } catch (const FileError& error) {
            print_error(error.what());
            well = false;
        }
    }
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
        print_error("cannot write to standard output");
        well = false;
    }
    return found.incomplete ? 2 : well ? 0 : 1;
}

}  // namespace graphcal::cli
