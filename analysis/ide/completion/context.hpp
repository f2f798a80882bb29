#pragma once

#include <map>

#include "analysis/ide/completion/completion.hpp"
#include "analysis/ide/completion/expectation.hpp"
#include "analysis/ide/completion/visible.hpp"

namespace graphcal::ide::completion {

using Kind = Completion::Kind;
using Names = std::unordered_set<std::string_view>;
/// Fills in an item. It is called only for the items that are kept, which in a long list are few.
using Details = std::function<void(Completion&)>;

/// The order of the list, best first. An item is fitting if it is of the type or kind that is expected.
enum class Rank : std::uint8_t {
    FittingLocal,
    Fitting,
    /// A subscript or a field of it may fit.
    Near,
    Local,
    Declared,
    Qualifier,
    Builtin,
    Keyword,
    Last,
};

struct Offer {
    std::string label;
    Kind kind;
    Rank rank;
    Details details;
};

/// One request: what is known about the cursor, and what has been offered so far.
struct Context {
    Context(File& source, Offset at, Snippets snippets);

    /// The word, as far as the cursor.
    std::string_view typed() const { return Span{probe.around().word.start, cursor}.of(text); }

    File& file;
    const std::string_view text;
    const Offset cursor;
    const bool with_snippets;
    const Probe probe;
    Module& module;
    const EditionRules& rules;
    /// The names of the module itself, or of the one that the qualifiers name.
    const Visible scope;
    /// The word comes after a qualifier, such as `lib::`.
    const bool qualified;
    Expectation expected;

    std::vector<Offer> offers;
    /// The offers' filters fit only what has been typed so far.
    bool depends_on_word = false;
    std::optional<TextEdit> respelling;
    std::map<Type, std::string> type_texts;
};

void offer(Context& context, std::string_view label, Kind kind, Rank rank, Details details = {});
/// Offers a declared name, described as its hover is.
void offer_entity(Context& context, Name name, const Entity& entity, Space space, Rank rank);
void offer_builtin(Context& context, Name name, SymbolKind kind, Rank rank);
/// The names that start the other items in the innermost brackets.
Names names_already_listed(const Context& context);
/// Whether this token follows the word on its line.
bool followed_by(const Context& context, std::string_view token);
/// Adds `: ` to an item, unless the text has it already.
void add_colon(const Context& context, Completion& item);
const std::string& cached_type_text(Context& context, Type type);
const char* member_separator(const Context& context);
/// Whether the cursor is in the first part of the node around it.
bool is_first_part(const Context& context);
/// Corrects the `.`, `#` or `::` before the word, if the release spells it as `separator`.
void correct_separator(Context& context, std::string_view separator);

}  // namespace graphcal::ide::completion
