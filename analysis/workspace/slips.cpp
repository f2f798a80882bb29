#include "analysis/workspace/slips.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/diagnostics/file_diagnostics.hpp"

namespace graphcal {

ErrorPlaces::ErrorPlaces(const std::vector<Diagnostic>& diagnostics) {
    for (const Diagnostic& each : diagnostics) {
        if (each.severity != Severity::Error) continue;
        if (spans_.empty() || spans_.back().end < each.span.start) spans_.push_back(each.span);
        spans_.back().end = std::max(spans_.back().end, each.span.end);
    }
}

bool ErrorPlaces::touch(Span span) const {
    const auto next = std::ranges::lower_bound(spans_, span.start, {}, &Span::end);
    return next != spans_.end() && next->touches(span);
}

std::vector<Diagnostic> diagnostics_with_slips(Workspace& workspace, File& file,
                                               const EditionChoice& choice) {
    std::vector<Diagnostic> all = diagnostics_of(file);
    if (!choice.has_slips) return all;
    std::vector<Diagnostic> rejected =
        diagnostics_of(workspace.analyse_without_values(file.path(), choice.reference));
    std::erase_if(rejected, [](const Diagnostic& each) { return each.severity != Severity::Error; });

    const ErrorPlaces errors(all);
    const ErrorPlaces rejections(rejected);
    std::erase_if(all, [&](const Diagnostic& each) {
        return each.severity != Severity::Failure && rejections.touch(each.span);
    });
    for (Diagnostic& each : rejected) {
        if (!errors.touch(each.span)) {
            each.severity = Severity::Warning;
            each.message +=
                fmt::format(" ({} rejects this, so the {} is read as {})", edition_name(choice.reference),
                            file.package().member ? "package" : "file", edition_name(choice.edition));
        }
        all.push_back(std::move(each));
    }
    std::stable_sort(all.begin(), all.end(),
                     [](const Diagnostic& a, const Diagnostic& b) { return a.span < b.span; });
    return all;
}

}  // namespace graphcal
