#pragma once

#include <optional>

#include "analysis/ide/hover/card.hpp"
#include "analysis/semantics/database/file.hpp"

namespace graphcal::ide {

struct Completion {
    enum class Kind : std::uint8_t {
        Value,
        Constant,
        Local,
        Function,
        Constructor,
        Field,
        Label,
        Index,
        Type,
        Dimension,
        Generic,
        Unit,
        Module,
        File,
        Folder,
        Property,
        Keyword,
        Snippet,
    };

    std::string label;
    Kind kind = Kind::Value;
    /// Its type and value, or its signature, on one line.
    std::string detail;
    /// What is inserted, and what is matched against the typed word; each is the label if it is empty.
    std::string text;
    std::string filter;
    /// `text` has tab stops, such as `${1:name}` and `$0`.
    bool is_snippet = false;
    std::optional<Card> card;
    /// It goes past the cursor only over text that the item says again, or over a name that is being changed.
    Span replaced;
    /// The end of that for an editor that is set to insert, which keeps the rest of such a name.
    Offset inserted_until = 0;
};

struct Completions {
    /// The word at the cursor.
    Span word;
    /// The best first.
    std::vector<Completion> items;
    /// The editor must ask again as the word grows: there were too many items, or their filters fit only this
    /// word.
    bool incomplete = false;
    /// Goes with any item: it respells the other edition's punctuation before the word.
    std::optional<TextEdit> respelling;
};

constexpr size_t most_completions = 300;

/// Whether the editor understands tab stops.
enum class Snippets : std::uint8_t { Off, On };

/// What can be typed at the cursor. Good until the next edit.
Completions complete(File& file, Offset cursor, Snippets snippets);

}  // namespace graphcal::ide
