// Changes to the labels of an index, and to everything in its package that lists them.

#pragma once

#include <span>

#include "analysis/ide/actions/actions.hpp"
#include "analysis/ide/tables/editing/collection.hpp"
#include "analysis/ide/tables/editing/editor.hpp"

namespace graphcal::ide::tables {

inline constexpr Intent growing_index{.adds_placeholders = true, .changes_values = true};

class PackageEditor {
public:
    Editor& of(File& file) { return editors_.try_emplace(&file, file).first->second; }
    FileEdits edits() const;

private:
    std::map<File*, Editor> editors_;
};

/// Absent unless the index is declared here, soundly, as a list of labels.
SyntaxNode label_list_of(Decl* index);
bool runs_along(const WrittenAxis& axis, const Decl& index);
/// The tables, maps and matches of an index: file by file, and each before any that holds it.
std::vector<Collection> collections_along(Decl& index, const Sources& sources);

/// Adds labels before a position, each with a row, column, section, entry or arm of placeholders.
FileEdits add_labels(Decl& index, std::span<const std::string> labels, size_t position,
                     const Sources& sources);

}  // namespace graphcal::ide::tables
