#include "server/cli/eval/eval_command.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/eval/verdict.hpp"
#include "parser/text/digits_setting.hpp"
#include "server/cli/eval/eval_inputs.hpp"
#include "server/cli/eval/eval_output.hpp"
#include "server/cli/eval/eval_params.hpp"
#include "server/cli/output/message.hpp"
#include "server/cli/output/terminal.hpp"
#include "server/cli/project/entry_file.hpp"
#include "server/cli/project/project.hpp"
#include "server/files/file_io.hpp"
#include "server/formats/vega_lite.hpp"

namespace graphcal::cli {
namespace {

constexpr int failed = 1;
constexpr int rejected = 2;

bool all_hold(const Results& results, bool allow_incomplete) {
    const auto is_acceptable = [&](const Results::Entry& entry) {
        const Outcome& outcome = entry.computation->outcome();
        const bool unfinished =
            outcome.state == Outcome::State::Unfinished || outcome.state == Outcome::State::Blocked;
        if (unfinished) return outcome.failed.empty();
        return outcome.known() && (entry.kind != DeclKind::Assert ||
                                   verdict_of(*entry.computation).status == Verdict::Status::Pass);
    };
    return std::all_of(results.values.begin(), results.values.end(), is_acceptable) &&
           std::all_of(results.assertions.begin(), results.assertions.end(), is_acceptable) &&
           (allow_incomplete || !results.is_incomplete());
}

bool any_reaches_a_hole(const Results& results) {
    const auto waits = [](const Results::Entry& entry) {
        return !entry.computation->outcome().holes.empty();
    };
    return std::any_of(results.values.begin(), results.values.end(), waits) ||
           std::any_of(results.assertions.begin(), results.assertions.end(), waits);
}

// Returns whether all can be drawn.
bool report_undrawn(const std::vector<Chart>& charts, bool allow_incomplete, const EditionRules& rules) {
    bool drawn = true;
    for (const Chart& chart : charts) {
        if (chart.failure.empty()) continue;
        const bool counts = !rules.plots_may_fail && !(chart.unfinished && allow_incomplete);
        print_message({.level = counts ? MessageLevel::Error : MessageLevel::Warning,
                       .message = fmt::format("`{}` cannot be drawn: {}", chart.name, chart.failure)});
        drawn = drawn && !counts;
    }
    return drawn;
}

// Returns whether all is well.
void name_members_with_dots(Results& results) {
    for (auto* entries : {&results.values, &results.assertions}) {
        for (Results::Entry& entry : *entries) {
            if (const size_t at = entry.name.find("::"); at != std::string::npos)
                entry.name.erase(at, 1)[at] = '.';
        }
    }
}

bool print_results(File& file, const EvalOptions& options) {
    const EditionRules& rules = file.module().rules();
    Results results(file, options.output_view == "all" ? Results::Included::All : Results::Included::Visible);
    if (rules.dotted_result_names) name_members_with_dots(results);
    const std::vector<Chart> charts = charts_of(file);
    std::vector<std::string> notices = results.notices();
    for (const Chart& chart : charts)
        notices.insert(notices.end(), chart.notices.begin(), chart.notices.end());

    const ValuePrinter printer(file.module(),
                               rules.six_decimals ? NumberStyle::Decimals : NumberStyle::Significant);
    const auto warn = [](std::string message) {
        print_message({.level = MessageLevel::Warning, .message = std::move(message)});
    };
    if (!options.plot.empty()) {
        write_output(formats::plots_json(charts, rules).text() + "\n");
        print_failures(results, printer, rules);
        if (std::all_of(charts.begin(), charts.end(), [](const Chart& chart) { return chart.hidden; }))
            warn("this file shows no plots");
    } else if (options.format == "json") {
        print_json(results, notices, printer, rules);
    } else if (options.format == "table") {
        print_table(results, file.module());
    } else {
        print_text(results, printer, rules);
    }
    for (const std::string& notice : notices) warn(notice);
    const bool drawn = report_undrawn(charts, options.allow_incomplete, rules);
    if (results.is_incomplete()) {
        warn(any_reaches_a_hole(results)
                 ? "the model is incomplete: some formulas are unfinished"
                 : "the model is incomplete: some formulas are unfinished, though no result needs them");
    }
    return all_hold(results, options.allow_incomplete) && drawn && (notices.empty() || rules.notices_pass);
}

// Returns whether they were accepted.
bool apply_digits(Workspace& workspace, const EvalOptions& options) {
    if (!options.digits) return true;
    if (options.format != "table") {
        print_message({.message = "--digits needs `--format table`",
                       .help = "the other formats have fixed digits, for scripts"});
        return false;
    }
    const std::optional<int> digits = significant_digits_in(*options.digits);
    if (!digits) {
        print_message({.message = fmt::format("--digits takes a whole number from 1 to {}, not `{}`",
                                              reliable_digits, *options.digits)});
        return false;
    }
    Preferences preferences = workspace.preferences();
    preferences.significant_digits = *digits;
    workspace.set_preferences(preferences);
    return true;
}

}  // namespace

int run(const EvalOptions& options) {
    if (!options.plot.empty() && options.plot != "json") {
        print_message({.message = fmt::format(
                           "--plot takes only `json`, not `{}`: no page is written, and no browser is opened",
                           options.plot),
                       .help = "any Vega-Lite viewer draws what `--plot json` prints"});
        return rejected;
    }
    Project& project = Project::open(options.edition);
    project.set_root(options.root);
    if (!apply_digits(project.workspace, options)) return rejected;
    // Nothing is evaluated with a param's default that is about to be replaced.
    project.workspace.set_evaluating(false);
    try {
        File& file = project.load(entry_file(project, options.path));
        if (!project.report(file) || !apply_params(file, options) || !has_all_inputs(project, file))
            return rejected;
        file.database().set_evaluating(true);
        return print_results(file, options) ? 0 : failed;
    } catch (const FileError& error) {
        project.print_unreadable(error);
        return rejected;
    }
}

}  // namespace graphcal::cli
