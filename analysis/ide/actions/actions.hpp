#pragma once

#include <functional>
#include <optional>

#include "analysis/edit/checks/edit_check.hpp"
#include "analysis/semantics/database/file.hpp"

namespace graphcal::ide {

enum class ActionKind : std::uint8_t { QuickFix, Extract, Inline, Rewrite, AlignTable, FixAll };

/// A change that the user can choose. It is good until the next edit.
struct Action {
    /// It tells the action from the others that are offered for the same range.
    std::string title;
    ActionKind kind = ActionKind::Rewrite;
    /// Called after the provider has returned, if at all. It may throw a Refusal.
    std::function<FileEdits()> edits;
    std::optional<Diagnostic> fixes;
    /// The one to take when the user asks for a fix without choosing.
    bool preferred = false;
    /// For a refactoring, which is refused if it changes anything else.
    Intent intent;
};

/// The sources of a file's package, open or not, the file itself among them.
///
/// Listing them can mean waiting for the disk, so they are only listed once an action asks: `paths`
/// throws Needed, and the caller lists them and starts again.
class Sources {
public:
    struct Needed : std::exception {};

    Sources() = default;
    explicit Sources(std::vector<std::string> paths) : paths_(std::move(paths)) {}

    const std::vector<std::string>& paths() const {
        if (!paths_) throw Needed();
        return *paths_;
    }

private:
    std::optional<std::vector<std::string>> paths_;
};

/// A provider adds the actions that apply to a selection. It runs whenever the cursor moves, so it
/// leaves the real work to `Action::edits`. `sources` outlives the actions.
#define PROVIDER(name, ...) void offer_##name(File& file, Span selection, std::vector<Action>& actions);
#define PACKAGE_PROVIDER(name, ...) \
    void offer_##name(File& file, Span selection, const Sources& sources, std::vector<Action>& actions);
#include "analysis/ide/actions/actions.inc"
#undef PROVIDER
#undef PACKAGE_PROVIDER

/// Makes an action refuse to do harm. No action may lose a comment. A quick fix is meant to change what the
/// file means, but a refactoring is tried out on every file that it can reach.
void add_edit_check(Action& action, File& file, const Sources& sources);

/// What every provider offers, of the kinds that are wanted, with their checks.
std::vector<Action> actions_at(File& file, Span selection, const Sources& sources,
                               const std::function<bool(ActionKind)>& wanted);
/// An action's edits, in order and without the files that it leaves alone.
FileEdits edits_of(const Action& action);

}  // namespace graphcal::ide
