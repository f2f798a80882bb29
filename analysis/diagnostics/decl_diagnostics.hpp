#pragma once

#include "analysis/semantics/database/decl.hpp"

namespace graphcal {

/// All that is wrong with one declaration: what its own stages found, and what only shows beside
/// other declarations or in its value. It tells its file when it goes stale, so that an edit costs
/// the reports that it touches rather than all of them.
class DeclDiagnostics final : public Query {
public:
    explicit DeclDiagnostics(Decl& decl) : decl_(decl) {}

    /// It is in its file's list of stale reports.
    bool queued = true;

    /// SideOutputs take no part in cut-off, so a stale report is always gathered again.
    void refresh();
    const std::vector<ExprDiagnostic>& diagnostics() const { return diagnostics_; }

private:
    bool recompute() override;
    void on_stale() override;

    Decl& decl_;
    std::vector<ExprDiagnostic> diagnostics_;
};

// The parts of a report. Each adds to `notes`.

/// Names that are declared twice, or are built in.
void report_names(Decl& decl, std::vector<ExprDiagnostic>& diagnostics);
/// Cycles, failed values and assertions, and bounds in the wrong order.
void report_values(Decl& decl, std::vector<ExprDiagnostic>& diagnostics);
/// What only goes wrong under the bindings of an include, a call or a type's arguments.
void report_instances(Decl& decl, std::vector<ExprDiagnostic>& diagnostics);

bool has_error(const std::vector<ExprDiagnostic>& diagnostics);

}  // namespace graphcal
