#include "server/cli/slice/slice_model.hpp"

#include "analysis/console/model_host.hpp"
#include "server/cli/output/terminal.hpp"
#include "server/cli/project/project.hpp"
#include "server/cli/slice/write_back.hpp"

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
    print_rewrite(options_.path, host_->file(), rewrite_of(*host_, formulas));
}

void SliceModel::write(console::Formulas formulas) {
    if (options_.diff) return diff(formulas);
    require_file_to_write(options_.path);
    const console::Rewrite rewrite = rewrite_of(*host_, formulas);
    write_rewrite(options_.path, host_->file(), rewrite);
    if (!rewrite.edits.empty()) host_->adopt(rewrite);
}

void SliceModel::reset() {
    host_->reset();
}

}  // namespace graphcal::cli
