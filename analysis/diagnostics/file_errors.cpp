// Brings the diagnostics of a file's declarations up to date, as far as it takes to count its errors.

#include <algorithm>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/semantics/database/database.hpp"

namespace graphcal {

void FileDiagnostics::adopt_new_decls() {
    std::deque<Decl>& all = file_.decl_table().all();
    while (decls_.size() < all.size()) stale_.push_back(&decls_.emplace_back(all[decls_.size()]));
}

void FileDiagnostics::note_stale(DeclDiagnostics& stale) {
    if (!std::exchange(stale.queued, true)) stale_.push_back(&stale);
    ++own_bumps_;
    file_.database().bump_diagnostics_revision();
}

bool FileDiagnostics::reports_failures() {
    const bool wanted = file_.database().evaluating() && (file_.is_open() || failures_wanted_);
    failures_omitted_ = failures_omitted_ || !wanted;
    return wanted;
}

void FileDiagnostics::want_failures() {
    failures_wanted_ = true;
    if (!file_.database().evaluating() || !std::exchange(failures_omitted_, false)) return;
    for (DeclDiagnostics& decl : decls_) decl.invalidate();
}

bool FileDiagnostics::refresh(DeclDiagnostics& decl) {
    if (!decl.stale()) return false;
    const bool had_any = !decl.list().empty();
    decl.refresh();
    if (!decl.list().empty()) {
        decls_with_diagnostics_.insert(&decl);
    } else if (had_any) {
        decls_with_diagnostics_.erase(&decl);
    }
    return has_error(decl.list());
}

void FileDiagnostics::refresh_stale(size_t enough) {
    adopt_new_decls();
    size_t next = 0;
    for (size_t found = 0; next < stale_.size() && found < enough; ++next) {
        DeclDiagnostics& decl = *stale_[next];
        found += refresh(decl) ? 1 : 0;
        decl.queued = false;
    }
    stale_.erase(stale_.begin(), stale_.begin() + next);
}

bool FileDiagnostics::knows_an_error() const {
    return !file_.decl_table().faulty_pieces().empty() || !file_.package().misnamed.empty() ||
           !file_.source().nesting_errors().empty() ||
           std::any_of(decls_with_diagnostics_.begin(), decls_with_diagnostics_.end(),
                       [](DeclDiagnostics* decl) { return !decl->stale() && has_error(decl->list()); });
}

size_t FileDiagnostics::count_errors_so_far(std::span<const std::uint32_t> pieces) {
    adopt_new_decls();
    for (const std::uint32_t piece : pieces) {
        for (Decl* decl : file_.decls(piece)) refresh(decls_[decl->number()]);
    }
    if (!knows_an_error()) return 0;
    const std::vector<Diagnostic> found = known();
    return std::count_if(found.begin(), found.end(),
                         [](const Diagnostic& diagnostic) { return diagnostic.severity == Severity::Error; });
}

size_t FileDiagnostics::count_errors(size_t enough) {
    adopt_new_decls();
    if (stale_.empty() && !knows_an_error()) return 0;
    // What was wrong before an edit most likely still is.
    for (DeclDiagnostics* decl : std::vector(decls_with_diagnostics_.begin(), decls_with_diagnostics_.end()))
        refresh(*decl);
    const auto counted = [&] { return enough == 1 ? size_t{knows_an_error()} : count_errors_so_far({}); };
    size_t count = counted();
    for (; count < enough && !stale_.empty(); count = counted()) refresh_stale(enough - count);
    return count;
}

std::vector<std::uint32_t> FileDiagnostics::pieces_with_diagnostics() const {
    std::vector<std::uint32_t> pieces;
    for (DeclDiagnostics* decl : decls_with_diagnostics_) {
        if (!decl->stale()) pieces.push_back(decl->decl().piece());
    }
    return pieces;
}

bool has_errors(File& file) {
    return FileDiagnostics::of(file).count_errors(1) > 0 || !file.package().error().empty() ||
           !file.fault().empty();
}

}  // namespace graphcal
