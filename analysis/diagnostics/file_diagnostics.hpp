#pragma once

#include <deque>
#include <unordered_set>

#include "analysis/diagnostics/decl_diagnostics.hpp"
#include "analysis/diagnostics/unused_names.hpp"

namespace graphcal {

/// Everything that is wrong with one file.
///
/// It keeps a list of the declarations whose diagnostics have gone stale, and one of those that have any, so
/// that an edit costs the declarations that it touches rather than all of them.
class FileDiagnostics {
public:
    static FileDiagnostics& of(File& file) { return file.diagnostics_attachment.get<FileDiagnostics>(file); }
    explicit FileDiagnostics(File& file) : file_(file), unused_names_(file) {}

    /// In the order of the text, evaluating whatever that takes.
    std::vector<Diagnostic> all();
    /// The same without those that point at other files' errors, so it does not depend on their formulas.
    std::vector<Diagnostic> own();
    /// Nothing is spent on these until they are first asked for.
    UnusedNames& unused_names() { return unused_names_; }

    /// Checks the declarations that are stale. Stops after `enough` with an error.
    void refresh_stale(size_t enough = SIZE_MAX);
    /// How many errors there are, apart from its package's. It stops checking once it has found `enough`.
    size_t count_errors(size_t enough);
    /// Those in these pieces, and in whatever else has been checked already.
    size_t count_errors_so_far(std::span<const std::uint32_t> pieces);
    /// Among the pieces that have been checked.
    std::vector<std::uint32_t> pieces_with_diagnostics() const;

    /// Whether its declarations are evaluated to find failures. Until someone asks for its diagnostics, they
    /// are only checked for errors, which spares an imported file its own set of values.
    bool reports_failures();
    /// Only a DeclDiagnostics calls this.
    void note_stale(DeclDiagnostics& stale);

private:
    /// Starts to follow the declarations that are new.
    void adopt_new_decls();
    void want_failures();
    /// Returns whether it was stale, and now has an error.
    bool refresh(DeclDiagnostics& decl);

    /// From the declarations that are up to date.
    std::vector<Diagnostic> known() const;
    bool knows_an_error() const;
    /// The imports and includes that lead to an error, or back to this file.
    const std::vector<Decl*>& imports_with_errors();

    File& file_;
    /// By the declaration's number.
    std::deque<DeclDiagnostics> decls_;
    std::vector<DeclDiagnostics*> stale_;
    std::unordered_set<DeclDiagnostics*> decls_with_diagnostics_;
    bool failures_wanted_ = false;
    bool failures_omitted_ = false;
    UnusedNames unused_names_;

    std::unique_ptr<Memo<std::vector<Decl*>>> imports_with_errors_;
    /// How often its declarations have bumped the database's revision of diagnostics.
    std::uint64_t own_bumps_ = 0;
    /// How often anything but this file had, when `imports_with_errors_` was computed.
    std::uint64_t seen_foreign_bumps_ = 0;
};

inline std::vector<Diagnostic> diagnostics_of(File& file) {
    return FileDiagnostics::of(file).all();
}

inline std::vector<Diagnostic> own_diagnostics_of(File& file) {
    return FileDiagnostics::of(file).own();
}

/// Whether an Error is among its own diagnostics.
bool has_errors(File& file);

}  // namespace graphcal
