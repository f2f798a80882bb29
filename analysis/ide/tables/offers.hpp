#pragma once

#include "analysis/ide/actions/actions.hpp"
#include "analysis/ide/tables/editing/axis_coverage.hpp"
#include "analysis/ide/tables/editing/editor.hpp"

namespace graphcal::ide::tables {

/// A selection, and the actions that are gathered for it.
struct Menu {
    File& file;
    Span selection;
    const Sources& sources;
    std::vector<Action>& actions;
    /// All of the file's.
    std::vector<Diagnostic> diagnostics;

    /// `change` is run when the action is chosen.
    void offer(std::string title, std::function<void(Editor&)> change, const Diagnostic* fixes = nullptr);
    /// The first diagnostic with one of these codes that starts within a span.
    const Diagnostic* diagnostic(Span within, std::initializer_list<Code> codes) const;
    /// Whether each of its cells is there once, and has a known place.
    bool is_whole(const Collection& collection) const;
};

// One for each file of this folder that makes actions.
void offer_missing(Menu& menu, const Collection& collection, const AxisCoverage& coverage);
void offer_sorting(Menu& menu, const Collection& collection, const AxisCoverage& coverage);
void offer_conversion(Menu& menu, const Collection& collection);
void offer_slots(Menu& menu, const Collection& collection, const AxisCoverage& coverage);
void offer_split(Menu& menu, const Collection& collection);
/// For the declarations in the selection, or else those around `piece`.
void offer_merge(Menu& menu, size_t piece);
void offer_labels(Menu& menu, const Collection& collection, const AxisCoverage& coverage);
void offer_labels(Menu& menu, Decl& index);
/// Offers to add the labels that a collection lacks, if others lack them too.
void offer_labels_everywhere(Menu& menu, const Collection& collection, const Diagnostic& lack);

}  // namespace graphcal::ide::tables
