#pragma once

#include <map>

#include "analysis/ide/completion/callee.hpp"
#include "analysis/ide/completion/completion.hpp"
#include "analysis/ide/completion/expectation.hpp"
#include "analysis/ide/completion/visible.hpp"

namespace graphcal::ide {

/// Gathers what can stand at a probe's cursor. Its methods are spread over the offer_*.cpp files.
class Completer {
public:
    Completer(File& file, Offset cursor, bool with_snippets);

    Completions run() &&;

private:
    using Kind = Completion::Kind;
    using Names = std::unordered_set<std::string_view>;
    /// Fills in an item that is kept; most of a long list never is.
    using Details = std::function<void(Completion&)>;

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

    // completion.cpp
    void offer(std::string_view label, Kind kind, Rank rank, Details details = {});
    /// An item that only its own declaration's hover describes.
    void offer_entity(Name name, const Entity& entity, Space space, Rank rank);
    void offer_builtin(Name name, SymbolKind kind, Rank rank);
    void keep_best(Completions& result);
    /// The names that head the other items in the innermost brackets.
    Names taken() const;
    /// Adds `: ` to an item, unless the text has it already.
    void add_colon(Completion& item) const;
    bool followed_by(std::string_view token) const;
    const std::string& text_of(Type type);
    const char* member_separator() const { return rules_.dotted_members ? "." : "::"; }

    // offer_by_syntax.cpp
    void offer_for_name();
    void offer_in_declaration(SyntaxNode declaration);
    void offer_in_arguments();
    bool is_first() const { return probe_.up(1).part(0).index() == probe_.up(0).index(); }
    bool follows(std::string_view token) const {
        return probe_.up(1).after(token).index() == probe_.up(0).index();
    }

    // offer_values.cpp
    void offer_expression();
    void offer_references(std::string_view sigil);
    void offer_value(Name name, const Entity& entity, std::string_view sigil, Rank rank);
    void offer_constructor(const std::string& label, const Entity& constructor, Rank rank, bool as_pattern);
    void offer_functions();
    void offer_members();
    void offer_outputs(SyntaxNode call);
    void offer_fields(Type record);
    void offer_named(DeclKind kind);
    Type qualified_type(bool with_sigil) const;
    Rank rank_of(Type type, Rank otherwise) const;
    bool in_constant() const;

    // offer_labels.cpp
    void offer_labels(const Entity& index, const Names& left_out, bool as_row);
    void offer_qualified_labels();
    void offer_keys(Axis axis, const Names& left_out);
    void offer_key(Axis axis);
    void offer_pattern();
    void offer_pattern_fields();
    void offer_row_labels();
    void offer_header_cell();
    void offer_slice_key();
    void offer_map_key();
    void respell(std::string_view separator);

    // offer_types.cpp
    void offer_type(std::optional<Sort> sort = std::nullopt);
    void offer_type_argument();
    void offer_sort(Sort sort);
    void offer_time_scales();
    void offer_aliases();
    void offer_units();
    void offer_si_unit(Type wanted);

    // offer_modules.cpp
    void offer_path();
    void offer_folder(const std::string& folder);
    void offer_dags(Module& module, bool from_inside);
    void offer_bare_items(Module& module);
    void offer_items(Decl& use, std::string_view typed_marker, bool in_braces);
    /// What an `index`, `dim` or `type` can be bound to.
    void offer_binding(Sort sort);
    void offer_parameters(const std::vector<Callee>& forms, std::string_view marker);

    // offer_words.cpp
    void offer_keywords();
    void offer_declarations(bool unconditionally);
    void offer_expression_words();
    void offer_collection_snippets(Type type);
    void offer_snippet(std::string_view label, std::string text, std::string_view detail,
                       Rank rank = Rank::Last);
    void offer_words(std::initializer_list<std::string_view> words, Kind kind, bool with_colon = false);
    void offer_attributes();
    void offer_properties();
    void offer_range_words();

    File& file_;
    std::string_view text_;
    Offset cursor_;
    bool with_snippets_;
    Probe probe_;
    Module& module_;
    const EditionRules& rules_;
    /// The module itself, or the one that the qualifiers name.
    Visible scope_;
    bool qualified_;
    Expectation expected_;
    std::vector<Offer> offers_;
    std::optional<TextEdit> respelling_;
    std::map<Type, std::string> type_texts_;
};

}  // namespace graphcal::ide
