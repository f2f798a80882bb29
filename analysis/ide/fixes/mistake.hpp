#pragma once

#include <span>

#include "analysis/ide/actions/actions.hpp"

namespace graphcal::ide {

/// A diagnostic in the selection, and the fixes that are gathered for it.
struct Mistake {
    File& file;
    const Diagnostic& diagnostic;
    const Sources& sources;
    std::vector<Action>& actions;
    /// The file's diagnostics, for the fixes that mend several.
    std::span<const Diagnostic> all;

    void offer(std::string title, std::function<FileEdits()> edits) const;
    /// Edits to its own file.
    void offer(std::string title, std::vector<TextEdit> edits) const;
};

/// The declaration that holds an offset: an item or a binding rather than its owner, and among slots the
/// one whose name or type is there, or else the first. Null if there is none.
Decl* decl_at(File& file, Offset offset);

// One for each file of this folder. Each passes over the codes that are not its own.
void fix_by_importing(const Mistake& mistake);
void fix_module_path(const Mistake& mistake);
void fix_module_alias(const Mistake& mistake);
void fix_unselected_types(const Mistake& mistake);
void fix_visibility(const Mistake& mistake);
void fix_missing_arms(const Mistake& mistake);
void fix_everyday_name(const Mistake& mistake);

/// Whether a `pub` can be put on it.
bool can_publish(Decl& decl);
/// Makes it `pub`, and whatever private its signature would then show.
void publish(Decl& decl, FileEdits& edits, std::string_view word = "pub");

}  // namespace graphcal::ide
