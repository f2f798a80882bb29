// `graphcal-ls explain`: where a value comes from, and which inputs drive it.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <memory>

#include "analysis/edit/edits.hpp"
#include "parser/text/display_width.hpp"
#include "server/cli/eval/eval_params.hpp"
#include "server/cli/options/common_options.hpp"
#include "server/cli/output/message.hpp"
#include "server/cli/output/progress_line.hpp"
#include "server/cli/output/terminal.hpp"
#include "server/cli/output/text_table.hpp"
#include "server/cli/project/entry_file.hpp"
#include "server/cli/project/project.hpp"
#include "server/files/file_io.hpp"
#include "server/formats/explanation_output.hpp"

namespace graphcal::cli {
namespace {

struct ExplainOptions {
    /// The file, the format, and the values for params.
    EvalOptions model;
    std::string name;
    size_t depth = study::ExplainLimits::usual_depth;
    size_t top = 20;
};

study::Explanation explanation_of(File& file, const ExplainOptions& options) {
    const std::atomic<bool> cancelled = false;
    ProgressLine progress("Explaining");
    study::Tracer tracer(cancelled);
    tracer.on_progress = [&] { progress.step(); };
    const study::Names names(file);
    return study::explain(names.find(options.name), names, tracer,
                          {options.depth, options.model.format == "json" ? SIZE_MAX : options.top});
}

std::vector<std::string> lines_of_row(const formats::ExplanationRow& row, size_t width) {
    // Deep in a tree, the lead may leave less than this.
    constexpr size_t least_room = 24;
    if (display_width(row.text) <= width) return {row.text};
    const size_t room = std::max(width - std::min(width, display_width(row.further_lead)), least_room);
    std::vector<std::string> lines = wrapped_lines(std::string_view(row.text).substr(row.lead), room);
    for (size_t each = 0; each < lines.size(); ++each)
        lines[each].insert(0, each == 0 ? row.text.substr(0, row.lead) : row.further_lead);
    return lines;
}

void print_explanation(Project& project, const study::Explanation& explanation, const std::string& format) {
    using Kind = formats::ExplanationRow::Kind;
    std::map<std::string, std::string> shown;
    const auto file_and_line = [&](const Place& place) {
        const auto [known, fresh] = shown.try_emplace(place.path);
        if (fresh) known->second = project.shown(place.path);
        return std::pair(
            known->second,
            project.workspace.documents().document(place.path).source.lines().line_of(place.span.start) + 1);
    };
    if (format == "json") {
        const auto location_of = [&](const Place& place) {
            const auto [file, line] = file_and_line(place);
            return rpc::object({{"file", file}, {"line", line}});
        };
        return write_output(formats::explanation_json(explanation, location_of).text() + "\n");
    }
    constexpr size_t place_column = 56;
    const size_t width = terminal_width();
    std::string text;
    std::string last_file;
    for (const formats::ExplanationRow& row : formats::explanation_rows(explanation)) {
        std::vector<std::string> lines = lines_of_row(row, width);
        if (row.place && (row.kind == Kind::Value || (row.kind == Kind::Heading && explanation.cause))) {
            const auto [file, line] = file_and_line(*row.place);
            std::string place = fmt::format("  {}:{}", file, line);
            const auto fits = [&] { return display_width(lines.back()) + display_width(place) <= width; };
            if (!fits() && file == last_file) place = fmt::format("  :{}", line);
            if (!fits()) lines.push_back(row.further_lead);
            const size_t column = std::min(place_column, width - std::min(width, display_width(place)));
            lines.back().append(column - std::min(display_width(lines.back()), column), ' ').append(place);
            last_file = file;
        }
        text += fmt::format("{}\n", fmt::join(lines, "\n"));
    }
    write_output(text);
}

int run_explain(const ExplainOptions& options) {
    constexpr int refused = 2;
    Project& project = Project::open(options.model.edition);
    project.set_root(options.model.root);
    project.workspace.set_evaluating(false);
    try {
        File& file = project.load(entry_file(project, options.model.path));
        // A mistake costs only the values that depend on it, and is then the cause that is shown.
        project.report(file);
        if (!apply_params(file, options.model)) return refused;
        file.database().set_evaluating(true);
        print_explanation(project, explanation_of(file, options), options.model.format);
        return 0;
    } catch (const FileError& error) {
        project.print_unreadable(error);
    } catch (const Refusal& refusal) {
        print_error(refusal.what());
    }
    return refused;
}

}  // namespace

Command explain_command() {
    auto options = std::make_shared<ExplainOptions>();
    return {"explain",
            "Show where a value comes from, and rank the inputs that drive it",
            {
                {.value = "FILE",
                 .target = &options->model.path,
                 .description = "The file, a package's folder, or - for standard input",
                 .required = true},
                {.value = "NAME",
                 .target = &options->name,
                 .description = "A value, a cell such as load[Imaging], or an assertion",
                 .required = true},
                {{"--depth"}, "LEVELS", &options->depth, "How many levels of formulas to show"},
                {{"--top"}, "COUNT", &options->top, "How many drivers the text lists; JSON has all"},
                format_option(options->model.format, {"text", "json"}),
                {{"--param"}, "NAME=VALUE", &options->model.values, "Give a param a value"},
                edition_option(options->model.edition),
                root_option(options->model.root),
            },
            {
                {"See why an assertion fails, and by how much", "budget.gcl battery_lasts"},
                {"Explain one cell, two levels deep", "budget.gcl 'load[Imaging]' --depth 2"},
                {"Hand the drivers to a script", "budget.gcl peak_load --format json"},
            },
            [options] { return run_explain(*options); }};
}

}  // namespace graphcal::cli
