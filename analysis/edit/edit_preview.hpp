#pragma once

#include "analysis/edit/edits.hpp"
#include "analysis/workspace/workspace.hpp"
#include "analysis/workspace/workspace_view.hpp"

namespace graphcal::ide {

/// The workspace as it would be after some edits, analysed apart so that the real one is untouched.
class EditPreview final : private WorkspaceView {
public:
    /// `edits` must outlive it.
    EditPreview(Database& real, const FileEdits& edits);

    void evaluate() { workspace_.set_evaluating(true); }
    /// Until `evaluate` is called, only constants are evaluated.
    File& analyse(const std::string& path) { return workspace_.analyse(path, real_.edition()); }
    /// Where an offset that is inside no edit, or at its start, ends up.
    Offset moved(const std::string& path, Offset offset) const;
    /// The first error that the edits bring to a file.
    std::optional<Diagnostic> new_error(File& before);

private:
    std::optional<std::string> read(const std::string& path) override;

    Database& real_;
    const FileEdits& edits_;
    /// For each edit, its end and how far the text after it moves.
    std::map<std::string, std::map<Offset, Offset>> shifts_;
    Workspace workspace_{*this};
};

}  // namespace graphcal::ide
