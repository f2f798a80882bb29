#pragma once

#include "analysis/semantics/database/decl.hpp"

namespace graphcal {

/// All that is wrong with one declaration: what its own stages found, and what only shows beside
/// other declarations or in its value. It tells its FileDiagnostics when it goes stale.
class DeclDiagnostics final : public Query {
public:
    explicit DeclDiagnostics(Decl& decl) : decl_(decl) {}

    /// It is in its file's list of stale declarations.
    bool queued = true;

    /// Side outputs can change while a result stays equal, so a stale list is always gathered again.
    void refresh();
    Decl& decl() const { return decl_; }
    const std::vector<ExprDiagnostic>& list() const { return diagnostics_; }

private:
    bool recompute() override;
    void on_stale() override;

    Decl& decl_;
    std::vector<ExprDiagnostic> diagnostics_;
};

// Each of these adds to `diagnostics`.

/// Names that are declared twice, or are built in.
void report_names(Decl& decl, std::vector<ExprDiagnostic>& diagnostics);
/// Cycles, failed values and assertions, and bounds in the wrong order.
void report_values(Decl& decl, std::vector<ExprDiagnostic>& diagnostics);
/// What only goes wrong under the bindings of an include, a call or a type's arguments.
void report_instances(Decl& decl, std::vector<ExprDiagnostic>& diagnostics);

}  // namespace graphcal
