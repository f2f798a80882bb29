#include "server/cli/migrate_command.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <memory>
#include <set>

#include "analysis/migration/migration.hpp"
#include "server/cli/options/common_options.hpp"
#include "server/cli/output/message.hpp"
#include "server/cli/output/terminal.hpp"
#include "server/cli/output/unified_diff.hpp"
#include "server/cli/project/project.hpp"
#include "server/files/write_file.hpp"
#include "server/formats/migration_layout.hpp"

namespace graphcal::cli {
namespace {

using migration::Migration;

struct Change {
    std::string path;
    std::string_view before;
    std::string after;
};

void print_remarks(Project& project, const std::vector<migration::Remark>& remarks, MessageLevel level) {
    for (const auto& [place, message, advice] : remarks) {
        print_message(
            {.level = level,
             .message = message,
             .places = {place_in(project.shown(place.path),
                                 project.workspace.documents().document(place.path).source, place.span)},
             .help = advice});
    }
}

// A package in two editions is of no use, so a failure puts back what was written before it.
bool write_all(Project& project, const std::vector<Change>& changes) {
    std::vector<FileChange> files;
    size_t written = 0;
    try {
        for (const Change& change : changes)
            files.emplace_back(project.shown(change.path), change.before, change.after);
        for (; written < files.size(); ++written) files[written].write();
        return true;
    } catch (const FileError& error) {
        print_error(error.what());
    }
    std::vector<std::string> migrated;
    for (const FileChange& file : std::span(files).first(written)) {
        try {
            file.undo();
            write_error(fmt::format("{} was written, and has been put back\n", file.path()));
        } catch (const FileError& error) {
            print_error(error.what());
            migrated.push_back(file.path());
        }
    }
    write_error(migrated.empty()
                    ? "no file of this model is changed\n"
                    : fmt::format("only these files stay migrated: {}\n", fmt::join(migrated, ", ")));
    return false;
}

// Returns whether all is well.
bool carry_out(Project& project, const Migration& migration, const std::string& path,
               const MigrateOptions& options) {
    print_remarks(project, migration.obstacles, MessageLevel::Error);
    if (!migration.obstacles.empty()) {
        write_error(fmt::format("{}{} was not migrated, and nothing of it was written\n",
                                migration.paths.size() > 1 ? "the package of " : "", shown_path(path)));
        return false;
    }
    print_remarks(project, migration.notes, MessageLevel::Note);
    std::vector<Change> changes;
    for (const auto& [file, edits] : migration.edits) {
        const std::string_view before = project.workspace.documents().document(file).text();
        changes.push_back({file, before, edited(before, edits)});
    }

    if (options.check || options.diff) {
        for (const Change& change : changes) {
            const std::string name = project.shown(change.path);
            write_output(options.diff ? unified_diff(name, change.before, change.after, colour_for(stdout))
                                      : fmt::format("Would migrate: {}\n", name));
        }
        return changes.empty();
    }
    if (path == "-") {
        write_output(encode(changes.empty()
                                ? project.workspace.documents().document(migration.paths.front()).text()
                                : changes.front().after,
                            project.encoding));
        return true;
    }
    if (!write_all(project, changes)) return false;
    for (const Change& change : changes)
        write_output(fmt::format("Migrated: {}\n", project.shown(change.path)));
    if (!changes.empty()) {
        write_error(
            fmt::format("from the {} edition to {}; values and assertions compared: {}, all the same\n",
                        edition_name(migration.from), edition_name(migration.to), migration.compared));
    }
    return true;
}

}  // namespace

int run(const MigrateOptions& options) {
    const std::optional<Edition> to = edition_named(options.to);
    if (const Edition from = chosen_edition(options.edition).value_or(EditionRange()).oldest;
        to && *to < from) {
        print_error(fmt::format("a model cannot be migrated backwards, from {} to {}", edition_name(from),
                                edition_name(*to)));
        return 1;
    }
    Project& project = Project::open(options.edition, Project::Plugins::Never);
    project.workspace.set_evaluating(false);
    const FoundSources found = find_sources(options.sources);
    for (const FileError& problem : found.problems) print_error(problem.what());
    bool well = found.problems.empty();
    std::set<std::string> done;
    for (const std::string& path : found.files) {
        try {
            if (path != "-" && done.contains(Disk::canonical(path))) continue;
            const Migration migration = migration::migrate(project.workspace, project.load(path).path(), to,
                                                           formats::migration_layout);
            done.insert(migration.paths.begin(), migration.paths.end());
            well = carry_out(project, migration, path, options) && well;
        } catch (const FileError& error) {
            print_error(error.what());
            well = false;
        }
    }
    project.reporter.finish();
    return found.incomplete ? 2 : well ? 0 : 1;
}

Command migrate_command() {
    auto options = std::make_shared<MigrateOptions>();
    std::vector<std::string> releases{"latest"};
    for (const Edition edition : all_editions) {
        if (edition >= oldest_current) releases.emplace_back(edition_name(edition));
    }
    Command command{
        "migrate",
        "Rewrite models for a newer release, keeping their results",
        {
            {.value = "PATH",
             .target = &options->sources.paths,
             .description =
                 "Files or folders, or - for standard input; a file of a package stands for all of it",
             .required = true},
            {{"--to"},
             "RELEASE",
             &options->to,
             "The release to migrate to (default: the lockfile's, or else the latest, and only from classic "
             "or transitional)",
             releases},
            check_option(options->check),
            diff_option(options->diff),
            edition_option(options->edition),
        },
        {
            {"See what would change", "--diff budget.gcl"},
            {"Bring all models under this folder to the latest release", "--to latest ."},
        },
        [options] { return run(*options); }};
    add_selection(command, options->sources);
    return command;
}

}  // namespace graphcal::cli
