// A program that only an older or a newer release accepts is read in that release, so that whatever passed
// goes on passing. What the reference release rejects in it is a slip, and gets a warning.

#pragma once

#include "analysis/workspace/workspace.hpp"

namespace graphcal {

/// A file's diagnostics as its user sees them. If `choice` has slips, those are among them, and the errors
/// are in the reference's words, with its fixes.
std::vector<Diagnostic> diagnostics_with_slips(Workspace& workspace, File& file, const EditionChoice& choice);

/// Where the errors among some diagnostics lie.
class ErrorPlaces {
public:
    /// They are in the order of the text.
    explicit ErrorPlaces(const std::vector<Diagnostic>& diagnostics);

    bool touch(Span span) const;

private:
    /// In order and apart.
    std::vector<Span> spans_;
};

}  // namespace graphcal
