#include "analysis/workspace/slips.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/diagnostics/file_diagnostics.hpp"

namespace graphcal {

bool has_error_at(const std::vector<Diagnostic>& diagnostics, Span span) {
    return std::any_of(diagnostics.begin(), diagnostics.end(), [&](const Diagnostic& each) {
        return each.severity == Severity::Error && each.span.touches(span);
    });
}

std::vector<Diagnostic> diagnostics_with_slips(Workspace& workspace, File& file,
                                               const EditionChoice& choice) {
    std::vector<Diagnostic> all = diagnostics_of(file);
    if (!choice.has_slips) return all;
    std::vector<Diagnostic> rejected =
        diagnostics_of(workspace.analyse_without_values(file.path(), choice.reference));
    std::erase_if(rejected, [](const Diagnostic& each) { return each.severity != Severity::Error; });

    std::vector<Diagnostic> errors;
    std::copy_if(all.begin(), all.end(), std::back_inserter(errors),
                 [](const Diagnostic& each) { return each.severity == Severity::Error; });
    std::erase_if(all, [&](const Diagnostic& each) {
        return each.severity != Severity::Failure && has_error_at(rejected, each.span);
    });
    for (Diagnostic& each : rejected) {
        if (!has_error_at(errors, each.span)) {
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
