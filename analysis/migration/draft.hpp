#pragma once

#include "analysis/migration/migration.hpp"
#include "analysis/workspace/workspace.hpp"
#include "analysis/workspace/workspace_view.hpp"

namespace graphcal::migration {

/// A private copy of the workspace in one edition, which remembers where each byte came from.
class Draft final : private WorkspaceView {
public:
    Draft(Workspace& real, Edition edition);

    Edition edition() const { return edition_; }
    File& analyse(const std::string& path);
    void set_evaluating(bool evaluating) { workspace_.set_evaluating(evaluating); }
    /// The edits are in order and apart, and refer to the text as it is now.
    void apply(const std::string& path, const std::vector<TextEdit>& edits);

    /// All that has been applied to a file, as edits to the real one.
    std::vector<TextEdit> changes(const std::string& path);
    /// Where a place of the draft is in the real file.
    Place origin(const Place& place) const;

private:
    Workspace& real_;
    Edition edition_;
    /// For each byte of an edited file, and for its end, the real offset, unless the byte was added.
    std::map<std::string, std::vector<Offset>> origins_;
    Workspace workspace_{*this};
};

/// Every declaration of a file, in the order of the text, those in dags too.
std::vector<Decl*> declarations_of(File& file);

}  // namespace graphcal::migration
