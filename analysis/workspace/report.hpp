#pragma once

#include "analysis/workspace/decl.hpp"

namespace graphcal {

/// All that is wrong with one declaration: what its own stages found, and what only shows beside
/// other declarations or in its value. It tells its file when it goes stale, so that an edit costs
/// the reports that it touches rather than all of them.
class Report final : public Query {
public:
    explicit Report(Decl& decl) : decl_(decl) {}

    /// It is in its file's list of stale reports.
    bool queued = true;

    /// Findings take no part in cut-off, so a stale report is always gathered again.
    void refresh();
    const std::vector<Note>& notes() const { return notes_; }

private:
    bool recompute() override;
    void on_stale() override;

    Decl& decl_;
    std::vector<Note> notes_;
};

// The parts of a report. Each adds to `notes`.

/// Names that are declared twice, or are built in.
void report_names(Decl& decl, std::vector<Note>& notes);
/// Cycles, failed values and assertions, and bounds in the wrong order.
void report_values(Decl& decl, std::vector<Note>& notes);
/// What only goes wrong under the bindings of an include, a call or a type's arguments.
void report_instances(Decl& decl, std::vector<Note>& notes);

bool has_error(const std::vector<Note>& notes);

}  // namespace graphcal
