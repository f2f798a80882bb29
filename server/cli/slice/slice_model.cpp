#include "server/cli/slice/slice_model.hpp"

#include "analysis/console/model_host.hpp"
#include "analysis/edit/edits.hpp"
#include "server/cli/output/terminal.hpp"
#include "server/cli/output/unified_diff.hpp"
#include "server/cli/project/project.hpp"
#include "server/files/file_io.hpp"
#include "server/files/write_file.hpp"

namespace graphcal::cli {
namespace {

using slicing::fail;

console::Rewrite rewrite_of(const console::ModelHost& host, console::Formulas formulas) {
    try {
        return host.rewrite(formulas);
    } catch (const slicing::Error& error) {
        const bool can_force = error.identifier == console::id::formula;
        fail(error.identifier, "{}{}", error.what(),
             can_force ? "; `--force` or `write force` replaces it" : "");
    }
}

void note_formulas(const console::Rewrite& rewrite) {
    for (const std::string& sentence : rewrite.overwritten) write_error(fmt::format("note: {}\n", sentence));
}

}  // namespace

SliceModel::SliceModel(const SliceOptions& options) : options_(options) {
    Project& project = Project::open(options.edition);
    project.set_root(options.root);
    // Only the errors are printed, so nothing has to be evaluated yet.
    project.workspace.set_evaluating(false);
    File& file = project.load(options.path);
    project.report(file);
    project.workspace.set_evaluating(true);
    host_ = std::make_unique<console::ModelHost>(project.workspace.analyse(file.path()));
}

SliceModel::~SliceModel() = default;

slicing::Host& SliceModel::host() {
    return *host_;
}

void SliceModel::report_effects(std::string_view but_last_of) {
    for (console::Effect& effect : host_->take_effects()) unreported_.push_back(std::move(effect));
    const bool holds_last = !unreported_.empty() && unreported_.back().param == but_last_of;
    const auto end = unreported_.end() - (holds_last ? 1 : 0);
    // JSON and CSV are for programs, so nothing else may stand among them.
    const auto print = options_.format == "text" ? write_output : write_error;
    for (auto effect = unreported_.begin(); effect != end; ++effect) print(console::effect_text(*effect));
    unreported_.erase(unreported_.begin(), end);
}

void SliceModel::diff(console::Formulas formulas) {
    const console::Rewrite rewrite = rewrite_of(*host_, formulas);
    const std::string_view text = host_->file().source().text();
    write_output(
        unified_diff(shown_path(options_.path), text, edited(text, rewrite.edits), colour_for(stdout)));
    note_formulas(rewrite);
}

void SliceModel::write(console::Formulas formulas) {
    if (options_.diff) return diff(formulas);
    const std::string& path = options_.path;
    if (path == "-")
        fail(console::id::not_written, "the model came from standard input, so there is no file to write");
    const console::Rewrite rewrite = rewrite_of(*host_, formulas);
    if (rewrite.edits.empty()) return write_error(fmt::format("nothing to write to {}\n", path));
    const std::string_view text = host_->file().source().text();
    try {
        FileChange(path, text, edited(text, rewrite.edits)).write();
    } catch (const FileError& error) {
        fail(console::id::not_written, "{}; nothing was written, and `diff` shows what was stored",
             error.what());
    }
    host_->adopt(rewrite);
    note_formulas(rewrite);
    write_error(
        fmt::format("wrote {} cell{} to {}\n", rewrite.cell_count, rewrite.cell_count == 1 ? "" : "s", path));
}

void SliceModel::reset() {
    host_->reset();
}

}  // namespace graphcal::cli
