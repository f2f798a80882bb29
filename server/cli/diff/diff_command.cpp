#include "server/cli/diff/diff_command.hpp"

#include <fmt/format.h>

#include <charconv>

#include "analysis/study/compare/comparison.hpp"
#include "server/cli/diff/old_version.hpp"
#include "server/cli/eval/value_json.hpp"
#include "server/cli/output/message.hpp"
#include "server/cli/output/progress_line.hpp"
#include "server/cli/output/terminal.hpp"
#include "server/cli/project/entry_file.hpp"
#include "server/cli/project/project.hpp"
#include "server/files/file_io.hpp"
#include "server/formats/comparison_output.hpp"
#include "server/platform/files.hpp"

namespace graphcal::cli {
namespace {

double tolerance_in(std::string_view text) {
    const bool is_percent = text.ends_with('%');
    const std::string_view digits = text.substr(0, text.size() - (is_percent ? 1 : 0));
    double share = -1;
    const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), share).ptr;
    if (is_percent) share /= 100;
    if (end == digits.data() + digits.size() && share >= 0 && share < 1) return share;
    throw std::runtime_error(fmt::format(
        "--tolerance takes a share of a value below one, such as `1e-6` or `0.1%`, and not `{}`", text));
}

/// `file` is null only if there is no reading.
nlohmann::json reading_json(const std::optional<compare::Reading>& reading, compare::Role role, File* file) {
    if (!reading) return nullptr;
    switch (reading->state) {
        case compare::Reading::State::Known:
            return value_json(reading->value, reading->type, ValuePrinter(file->module()));
        case compare::Reading::State::Pass: return {{"status", "pass"}};
        case compare::Reading::State::Fail: return {{"status", "fail"}, {"message", reading->reason}};
        default:
            if (role == compare::Role::Assertion) return {{"status", "error"}, {"message", reading->reason}};
            return {{"error", {{"message", reading->reason}}}};
    }
}

nlohmann::json comparison_json(const compare::Comparison& comparison, File* before, File* after,
                               const std::vector<std::string>& notes) {
    nlohmann::json changes = nlohmann::json::array();
    for (const compare::Change& change : comparison.changes) {
        changes.push_back({{"name", change.name},
                           {"kind", formats::role_name(change.role)},
                           {"before", reading_json(change.before, change.role, before)},
                           {"after", reading_json(change.after, change.role, after)},
                           {"percent", change.percent ? nlohmann::json(*change.percent) : nlohmann::json()}});
    }
    return {{"changes", std::move(changes)},
            {"broken_assertions", comparison.broken},
            {"lost_values", comparison.lost},
            {"notes", notes}};
}

size_t count_to_fail_on(const compare::Comparison& comparison, const std::string& what) {
    if (what == "assertion") return comparison.broken;
    if (what == "failure") return comparison.broken + comparison.lost;
    return what == "change" ? comparison.count : 0;
}

}  // namespace

int run(DiffOptions options) {
    if (!options.base && !options.new_path)
        throw std::runtime_error("say what to compare with: `diff FILE --base HEAD`, or `diff OLD NEW`");
    Project& project = Project::open(options.edition);
    project.set_root(options.root);
    // Until the new version is known to be sound, nothing has to be evaluated.
    project.workspace.set_evaluating(false);
    options.path = entry_file(project, options.path);
    if (options.new_path) options.new_path = entry_file(project, *options.new_path);
    const std::string new_path = options.new_path.value_or(options.path);
    if (options.path == "-" && new_path == "-" && !options.base)
        throw std::runtime_error("only one of the two versions can come from standard input");
    const compare::Options choices{
        .tolerance = tolerance_in(options.tolerance),
        .most_cells = options.format == "json" || options.limit == 0 ? SIZE_MAX : options.limit};

    const OldVersion old(options, project.workspace);
    formats::ComparisonHeading heading{old.name(), std::string(shown_path(new_path)), old.error_notes()};

    File* file = nullptr;
    const std::error_code fault = platform::status_of(new_path).error;
    if (!options.new_path && old.file() != nullptr &&
        (fault == std::errc::no_such_file_or_directory || fault == std::errc::not_a_directory)) {
        heading.notes.push_back(
            fmt::format("{} has been removed, so all its values are gone", heading.after));
    } else {
        file = &project.load(new_path);
        if (!project.report(*file)) return 2;
        project.workspace.set_evaluating(true);
        project.workspace.analyse(file->path());
    }
    if (old.file() == nullptr) {
        heading.notes.push_back(fmt::format("{} does not exist at {}, so all its values are new",
                                            options.path, options.base.value_or("")));
    }

    compare::Comparison comparison;
    {
        ProgressLine progress("Comparing");
        const compare::Poll poll = [&] { progress.step(); };
        const auto recording_of = [&](File* version) {
            return version != nullptr ? compare::record(*version, poll) : compare::Recording();
        };
        comparison = compare::compare(recording_of(old.file()), recording_of(file), choices, poll);
    }
    for (const std::string& note : heading.notes)
        print_message({.level = MessageLevel::Note, .message = note});
    if (options.format == "json") {
        write_json(comparison_json(comparison, old.file(), file, heading.notes));
    } else {
        write_output(options.format == "text" ? formats::comparison_text(comparison)
                                              : formats::comparison_markdown(comparison, heading));
    }
    return count_to_fail_on(comparison, options.fail_on) > 0 ? 1 : 0;
}

}  // namespace graphcal::cli
