#pragma once

#include "analysis/ide/tables/editing/collection.hpp"
#include "analysis/ide/tables/editing/editor.hpp"

// Takes tables and maps apart into keyed cells, and lays those out anew, for the changes of shape.
namespace graphcal::ide::tables {

struct Comments {
    /// Adds a comment of a line's end, which goes above if there is one already.
    void add_remark(std::string comment);
    void add(const Comments& more);

    std::vector<std::string> above;
    std::string remark;
};

struct KeyedCell {
    /// A label, or `#2`, for each axis.
    std::vector<std::string> key;
    /// Its further lines are without the indentation of its first.
    std::string text;
    Comments comments;
    /// The comments at the top of the section that it starts.
    std::vector<std::string> heading;
};

/// One declaration, or one slot, with its cells. Comments that slots share go with the first.
struct KeyedValue {
    /// `pub node`, `mass` and `Mass[Part]`; empty for a collection inside a formula.
    std::string keywords;
    std::string name;
    std::string type;
    Comments comments;

    std::vector<WrittenAxis> axes;
    std::vector<KeyedCell> cells;
    /// The comments after its last cell.
    std::vector<std::string> ending;
};

struct TakenApart {
    std::vector<KeyedValue> values;
    /// The text that they were in.
    Span span;
    Indentation indentation;
};

/// A table or a map alone. It must be whole.
TakenApart take_literal(const Editor& editor, const Collection& collection);
/// The declaration of which it is the formula.
TakenApart take_declaration(const Editor& editor, const Collection& collection);

/// How many leading axes values with these axes would share in one table; zero if they cannot share one.
size_t shared_rank(std::span<const std::vector<WrittenAxis>> axes, const EditionRules& rules);
/// Whether a table's brackets can hold these.
bool fits_brackets(std::span<const WrittenAxis> axes, const EditionRules& rules);
/// Whether a declaration can be one slot of several.
bool can_be_slot(const Collection& declared);

// `source` is any collection of the same file. They throw a Refusal if cells are missing or repeated.
std::string table_text(std::span<const KeyedValue> values, const Collection& source,
                       const Indentation& indentation);
std::string map_text(const KeyedValue& value, const Collection& source, const Indentation& indentation);
/// A single declaration for one value, and a multi-declaration for more.
std::string declaration_text(std::span<const KeyedValue> values, const Collection& source,
                             const Indentation& indentation);

}  // namespace graphcal::ide::tables
