// Brings a file's reports up to date, as far as it takes to know how many errors it has.

#include <algorithm>

#include "analysis/diagnostics/decl_diagnostics.hpp"
#include "analysis/semantics/database/file.hpp"
#include "analysis/workspace/workspace.hpp"

namespace graphcal {

bool File::reports_failures() {
    const bool wanted = database_.evaluating() && (document_.open || failures_wanted_);
    failures_omitted_ = failures_omitted_ || !wanted;
    return wanted;
}

void File::want_failures() {
    failures_wanted_ = true;
    if (!database_.evaluating() || !std::exchange(failures_omitted_, false)) return;
    for (Decl& decl : decls_) decl.report_->invalidate();
}

bool File::refresh_report(Decl& decl) {
    DeclDiagnostics& report = *decl.report_;
    if (!report.stale()) return false;
    const bool was_noisy = !report.diagnostics().empty();
    report.refresh();
    if (!report.diagnostics().empty()) {
        noisy_.insert(&decl);
    } else if (was_noisy) {
        noisy_.erase(&decl);
    }
    return has_error(report.diagnostics());
}

void File::refresh_reports(size_t enough) {
    size_t next = 0;
    for (size_t found = 0; next < stale_reports_.size() && found < enough; ++next) {
        Decl& decl = *stale_reports_[next];
        found += refresh_report(decl) ? 1 : 0;
        decl.report_->queued = false;
    }
    stale_reports_.erase(stale_reports_.begin(), stale_reports_.begin() + next);
}

bool File::known_faulty() const {
    return !faulty_units_.empty() || !package_->get().misnamed.empty() ||
           !source().nesting_errors().empty() || std::any_of(noisy_.begin(), noisy_.end(), [](Decl* decl) {
               return !decl->report_->stale() && has_error(decl->report_->diagnostics());
           });
}

bool File::has_errors() {
    return count_errors(1) > 0 || !package().error().empty() || !fault().empty();
}

size_t File::count_errors_so_far(std::span<const std::uint32_t> pieces) {
    for (const std::uint32_t piece : pieces) {
        for (Decl* decl : decls(piece)) refresh_report(*decl);
    }
    if (!known_faulty()) return 0;
    const std::vector<Diagnostic> known = known_diagnostics();
    return std::count_if(known.begin(), known.end(),
                         [](const Diagnostic& each) { return each.severity == Severity::Error; });
}

size_t File::count_errors(size_t enough) {
    if (stale_reports_.empty() && !known_faulty()) return 0;
    // What was wrong before an edit most likely still is.
    for (Decl* decl : std::vector(noisy_.begin(), noisy_.end())) refresh_report(*decl);
    const auto counted = [&] { return enough == 1 ? size_t{known_faulty()} : count_errors_so_far({}); };
    size_t count = counted();
    for (; count < enough && !stale_reports_.empty(); count = counted()) refresh_reports(enough - count);
    return count;
}

std::vector<std::uint32_t> File::noisy_pieces() const {
    std::vector<std::uint32_t> pieces;
    for (Decl* decl : noisy_) {
        if (!decl->report_->stale()) pieces.push_back(decl->piece());
    }
    return pieces;
}

}  // namespace graphcal
