#pragma once

#include "analysis/edit/edits.hpp"
#include "analysis/edit/patch.hpp"
#include "analysis/ide/tables/editing/list_text.hpp"
#include "analysis/semantics/database/file.hpp"

namespace graphcal::ide::tables {

/// Reads editable lists from a file, and turns them back into edits. What is read holds the changes made
/// inside it so far, so that nested lists can be changed from the inside out.
class Editor {
public:
    explicit Editor(File& file) : file_(file), patch_(file.source().text()) {}

    /// A table's body, a map, a `match`, a list of labels or a slot tuple; or the slots of a
    /// multi-declaration. The piece must have no syntax error.
    EditableList read(size_t piece, SyntaxNode node) const;
    void write(const EditableList& list) { replace(list.span, text_of(list)); }
    void replace(Span span, std::string_view text) { patch_.replace_difference(span, text); }
    /// With the changes made inside it.
    std::string text(Span span) const { return patch_.rendered(span); }
    /// Of the line that holds an offset, with the step by which `inner` is indented.
    Indentation indentation(Offset offset, const EditableList* inner = nullptr) const;

    const SourceFile& source() const { return file_.source(); }
    FileEdits edits() const;

private:
    File& file_;
    Patch patch_;
};

/// The comment that follows an offset on its line, with the spaces before it; empty if there is none.
Span comment_after(std::string_view text, Offset offset);

}  // namespace graphcal::ide::tables
