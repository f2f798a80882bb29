#pragma once

#include <string>

#include "analysis/eval/plots.hpp"
#include "analysis/eval/results.hpp"
#include "analysis/semantics/text/value_text.hpp"

namespace graphcal::cli {

/// Upstream's layout: values that failed go to standard error, and the rest to standard output.
void print_text(const Results& results, const ValuePrinter& printer, const EditionRules& rules);
/// Only what goes to standard error.
void print_failures(const Results& results, const ValuePrinter& printer, const EditionRules& rules);
void print_json(const Results& results, const std::vector<std::string>& notices, const ValuePrinter& printer,
                const EditionRules& rules);
/// For people, and all on standard output.
void print_table(const Results& results, Module& reader);
/// Why a result, or a cell of it, has no value.
std::string absence_text(const Results& results, const Results::Entry& entry, const Outcome& outcome);
/// It is or reads a `todo`, and has no failure of its own.
inline bool waits_for_holes(const Outcome& outcome) {
    return !outcome.holes.empty() && outcome.state != Outcome::State::Failed;
}

}  // namespace graphcal::cli
