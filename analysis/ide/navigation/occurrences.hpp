#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/workspace/workspace.hpp"

namespace graphcal::ide {

/// A name in the text, with what it refers to. It is good until the next edit.
struct Occurrence {
    /// The declaration in which it stands.
    Decl* decl = nullptr;
    Mention mention;

    const Symbol& symbol() const { return mention.symbol; }
    Name name() const { return decl->lowered()[mention.at].name(); }
    Span span() const { return decl->span(mention.at); }
    Place place() const { return {decl->file().path(), span()}; }
};

template <typename Visit>
void for_each_mention(Decl& decl, Visit visit, Env env = {}) {
    for (const Mention& mention : decl.signature(env).side_outputs.mentions) visit(mention);
    for (const Mention& mention : decl.body(env).side_outputs.mentions) visit(mention);
}

/// The same, but in a long table it skips the rows that are far from a span of the piece.
template <typename Visit>
void for_each_mention_near(Decl& decl, Span span, Visit visit) {
    const Body& body = decl.body();
    if (!body.literal_rows) return for_each_mention(decl, visit);
    const std::span<const Mention> all = body.side_outputs.mentions;
    for (const std::span<const Mention> part :
         {std::span<const Mention>(decl.signature().side_outputs.mentions),
          body.literal_rows->mentions_near(decl.lowered(), span, all),
          all.subspan(body.literal_rows->mentions_end)}) {
        for (const Mention& mention : part) visit(mention);
    }
}

/// The name under a cursor, or just before it.
std::optional<Occurrence> occurrence_at(File& file, Offset cursor);

/// Where `word` next stands whole in a text; npos if it does not.
size_t find_word(std::string_view text, std::string_view word, size_t from = 0);
/// The declarations whose text holds a word. Only these need checking to find a name's uses.
std::vector<Decl*> decls_with_word(File& file, Name word);
/// Sorts one file's occurrences by position, and keeps one for each place and symbol.
void put_in_order(std::vector<Occurrence>& occurrences);
/// Every name with this spelling, in the order of the text, once for each thing that it refers to.
std::vector<Occurrence> occurrences_of_word(File& file, Name word);

/// Where a symbol is declared; nothing for a built-in or a file.
std::optional<Occurrence> declaration_of(const Symbol& symbol);
/// The symbol itself, or what it stands for if it is an item's `as` name.
Symbol original_of(const Symbol& symbol);
/// The file that declares a symbol; null for a built-in.
File* home_of(const Symbol& symbol);
/// False for the checkout of a dependency.
bool is_editable(File& file);

}  // namespace graphcal::ide
