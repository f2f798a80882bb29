// Finds the input at which a goal is met.

#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "analysis/console/rewrite.hpp"
#include "analysis/slicing/errors/error.hpp"

namespace graphcal::seek {

struct Question {
    /// A cell of a param, as `eval` names it.
    std::string input;
    /// As `Goal` takes it.
    std::string goal;
    console::Formulas formulas = console::Formulas::Keep;
    /// Whether the answer is wanted as an edit too.
    bool wants_edit = false;
    /// Called before each evaluation.
    std::function<void()> on_try;
};

struct Solution {
    /// With all its digits, and as it is written: rounded to a side on which the goal holds. Both are in the
    /// unit of the input's cell.
    Value exact;
    Value written;
    Type type;
    /// The input for people, as it is and as it would be written.
    std::string before;
    std::string after;
    /// The assertions that no longer hold at the written input, and the values that fail there.
    struct Harm {
        std::string name;
        std::string reason;
    };
    std::vector<Harm> breaks;

    /// If an edit is wanted and the input changes, one of these is set. The edited text meets the goal.
    std::optional<console::Rewrite> rewrite;
    std::optional<slicing::Error> rewrite_error;
};

struct Answer {
    std::string input;
    std::optional<Solution> solution;
    /// Sentences for people: the solution and what it does to the goal, or else what was tried.
    std::string message;
    size_t tries = 0;
};

/// It tries values and edits in the file's own workspace, and undoes them, so that must be a private one.
/// Throws Refusal for a question that makes no sense, and Cancelled.
Answer solve(File& file, const Question& question, const std::atomic<bool>& cancelled);

/// One sentence; empty if the solution breaks nothing.
std::string harm_text(const Solution& solution);

}  // namespace graphcal::seek
