#pragma once

#include "analysis/edit/scratch_workspace.hpp"

// What an edit must pass before it is sent. Each function throws a Refusal that names the harm.

namespace graphcal {

/// What an edit is meant to change. Anything else that it changes is harm.
struct Intent {
    /// A declaration that goes.
    Name removed;
    /// It writes names for the user to replace, and each is an error until then.
    bool adds_placeholders = false;
    /// An index grows, and every value along it with that.
    bool changes_values = false;
};

void require_comments_kept(Documents& documents, const FileEdits& edits);

/// The files that a change to `changed` can reach: those, and all of `paths` that import or include one of
/// them, however indirectly.
std::vector<File*> files_affected_by(Database& database, const std::vector<std::string>& changed,
                                     const std::vector<std::string>& paths);

/// Tries the edits out. They may lose no comment, bring no error, and change no value or display unit in any
/// instance or call. `paths` are the sources that could use the edited files.
void require_harmless(Database& database, const FileEdits& edits, const std::vector<std::string>& paths,
                      const Intent& intent);

/// `name.gcl:12`, for a message.
std::string short_place(const File& file, Offset offset);

}  // namespace graphcal
