#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "parser/text/span.hpp"
#include "parser/tree/row_edits.hpp"

namespace graphcal {

enum class Syntax : std::uint8_t {
    None,
    /// A keyword or punctuation.
    Token,
#define KIND(enumerator, name) enumerator,
#include "parser/tree/syntax_kinds.inc"
#undef KIND
};

enum class SyntaxFault : std::uint8_t { Unexpected, UnexpectedEnd, StrayCharacter, MissingSlice, TooDeep };

/// The diagnostic code, such as `P001`.
std::string_view code_of(SyntaxFault fault);

/// How far a repair can be trusted, from least to most.
enum class Certainty : std::uint8_t {
    /// The tree may differ anywhere from what was meant.
    Guess,
    /// It may differ beside the damage, and inside a bracket that the repair closed.
    Local,
    /// It is as meant, but for parts that have no type.
    Understood,
    /// Nothing of the code is concerned.
    Harmless,
};

/// What an error's fix needs from outside its declaration.
enum class Lacks : std::uint8_t {
    Nothing,
    /// The formula's type, after `span`.
    Type,
    /// A name that is not taken, after `span`.
    Name,
    /// The index of the label at `span`.
    Index,
    /// A line break in its last edit, if code follows.
    LineEnd,
};

struct SyntaxError {
    SyntaxFault fault = SyntaxFault::Unexpected;
    /// Empty where something is missing: the place at which it would be typed.
    Span span;
    std::string message;
    /// What to type at `span` to mend it, where that is plain.
    std::string insertion;
    /// The text for which the repair had to guess, so that the tree there cannot be trusted.
    Span damage;
    /// Most likely a consequence of the error before it, so not worth reporting.
    bool is_cascade = false;
    /// Set if `insertion`, which may then be empty, is to take the place of the text at `span`.
    std::string fix_title;
    /// If there are any, they are the fix instead. They count from the start of `span`.
    std::vector<TextEdit> edits;
    Certainty certainty = Certainty::Guess;
    Lacks lacks = Lacks::Nothing;

    /// A forgotten `;` leaves no doubt about the rest.
    bool is_missing_semicolon() const { return insertion == ";"; }
};

class SyntaxNode;

/// The tree of one declaration, in pre-order, with offsets counted from its first token.
///
/// It always follows the grammar: broken text is repaired before it is parsed, and what the repair
/// added appears as empty, `missing` tokens. Comments are not nodes; they lie between tokens. A
/// left-leaning run of binary operators is one BinaryExpression, to be read from left to right.
struct SyntaxTree {
    struct Entry {
        Span span;
        /// Entries in the subtree, this one among them.
        std::uint32_t size = 1;
        std::uint16_t symbol = 0;
        Syntax kind = Syntax::None;
        bool missing = false;
    };

    /// A stretch of a table's body, up to a `;` or the closing brace, that is parsed on its own.
    struct Row {
        Span span;
        /// Which of the tree's entries, and which of its errors, are this row's.
        Span entries;
        Span errors;
        /// It is one DataRow, which ends with its `;`.
        bool is_data_row = false;
    };

    std::string text;
    /// Empty if the text is no declaration at all.
    std::vector<Entry> entries;
    std::vector<SyntaxError> errors;
    /// What the next edit may reuse. Empty unless the declaration's value is a table.
    std::vector<Row> rows;

    /// Shared by the trees that `edit_row` has made from one another, with how many edits this one has had.
    std::shared_ptr<RowEdits> row_edits;
    std::uint32_t row_edit_count = 0;
    /// Its nesting and shapes are known to be right, but in rows that have errors.
    bool has_sound_shapes = false;

    SyntaxNode root() const;
    /// The positions in `rows` of all that may differ from an earlier tree, if that lies only in their cells.
    std::optional<std::vector<std::uint32_t>> rows_changed_since(const SyntaxTree& earlier) const;
    /// Those that touch a span.
    std::span<const Row> rows_near(Span span) const;
    /// Whether an error casts doubt on this part of the text.
    bool damaged(Span span) const;
    /// That of its least certain error.
    Certainty certainty() const;
};

/// A view of one node. A default-constructed one is absent. It has no text, and its children are absent too.
class SyntaxNode {
public:
    class Children;

    SyntaxNode() = default;
    SyntaxNode(const SyntaxTree* tree, std::uint32_t index) : tree_(tree), index_(index) {}

    explicit operator bool() const { return tree_ != nullptr; }
    const SyntaxTree* tree() const { return tree_; }
    std::uint32_t index() const { return index_; }
    Syntax kind() const { return tree_ != nullptr ? entry().kind : Syntax::None; }
    Span span() const { return tree_ != nullptr ? entry().span : Span{}; }
    bool missing() const { return tree_ != nullptr && entry().missing; }
    std::string_view text() const { return tree_ != nullptr ? span().of(tree_->text) : std::string_view(); }
    /// The text of a keyword or punctuation, even a missing one.
    std::string_view spelling() const;
    bool is(Syntax wanted) const { return kind() == wanted; }
    bool is(std::string_view token) const { return is(Syntax::Token) && spelling() == token; }

    Children children() const;
    /// The children other than keywords and punctuation.
    Children parts() const;
    SyntaxNode part(size_t position) const;
    SyntaxNode last_part() const;
    size_t part_count() const;
    SyntaxNode child(Syntax wanted) const;
    SyntaxNode child(std::string_view token) const;
    /// The child that follows the first such token.
    SyntaxNode after(std::string_view token) const;

private:
    const SyntaxTree::Entry& entry() const { return tree_->entries[index_]; }

    const SyntaxTree* tree_ = nullptr;
    std::uint32_t index_ = 0;
};

/// A range of siblings that is its own iterator.
class SyntaxNode::Children {
public:
    struct End {};
    enum class Tokens : bool { Skip, Include };

    Children(const SyntaxTree* tree, std::uint32_t first, std::uint32_t last, Tokens tokens)
        : tree_(tree), at_(first), last_(last), tokens_(tokens) {
        skip_unwanted();
    }

    Children begin() const { return *this; }
    static End end() { return {}; }
    bool operator==(End /*end*/) const { return at_ >= last_; }
    SyntaxNode operator*() const { return at_ < last_ ? SyntaxNode(tree_, at_) : SyntaxNode(); }
    /// Only for lvalues, since a loop over `++temporary` would read a dangling reference.
    Children& operator++() & {
        if (at_ < last_) at_ += tree_->entries[at_].size;
        skip_unwanted();
        return *this;
    }
    Children after_first() const {
        Children rest = *this;
        return ++rest;
    }

private:
    void skip_unwanted() {
        while (tokens_ == Tokens::Skip && at_ < last_ && tree_->entries[at_].kind == Syntax::Token) ++at_;
    }

    const SyntaxTree* tree_;
    std::uint32_t at_;
    std::uint32_t last_;
    Tokens tokens_;
};

inline SyntaxNode::Children SyntaxNode::children() const {
    return {tree_, index_ + 1, tree_ != nullptr ? index_ + entry().size : 0, Children::Tokens::Include};
}

inline SyntaxNode::Children SyntaxNode::parts() const {
    return {tree_, index_ + 1, tree_ != nullptr ? index_ + entry().size : 0, Children::Tokens::Skip};
}

}  // namespace graphcal
