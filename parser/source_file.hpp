#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "parser/incremental/declaration_parser.hpp"
#include "parser/incremental/splitter.hpp"
#include "parser/text/line_index.hpp"

namespace graphcal {

/// One declaration, or one end of a `dag` block. Only comments and spaces lie between pieces.
struct Piece : Cut {
    static constexpr std::uint32_t top_level = UINT32_MAX;

    /// Null for a dag's closing brace. An edit elsewhere leaves it the same object, and one inside may
    /// leave that object empty.
    TreePointer tree;
    /// The opening of the dag that holds this piece, or that it closes.
    std::uint32_t parent = top_level;
};

/// How many leading and trailing pieces of a file are unchanged, and are still inside the same dags.
struct KeptPieces {
    size_t front = SIZE_MAX;
    size_t back = SIZE_MAX;
};

/// A file's text, with its lines and trees kept up to date through edits.
class SourceFile {
public:
    SourceFile() = default;
    explicit SourceFile(std::string_view text) { assign(text); }

    /// An edit may empty a tree, so two files cannot share one.
    SourceFile(const SourceFile&) = delete;
    SourceFile(SourceFile&&) = default;
    SourceFile& operator=(SourceFile&&) = default;

    void edit(Span replaced, std::string_view replacement);
    /// Reparses only what differs from the old text, as an edit does.
    void assign(std::string_view text);

    std::string_view text() const { return text_; }
    const LineIndex& lines() const { return lines_; }
    Span line(std::uint32_t number) const { return lines_.line(text_, number); }
    const std::vector<Piece>& pieces() const { return pieces_; }
    /// The first piece that ends at or after `offset`; the number of pieces if there is none.
    size_t piece_from(Offset offset) const;

    /// How many edits it has had.
    std::uint64_t revision() const { return revision_; }
    /// A lower bound, which is zero if that revision is many edits ago.
    KeptPieces kept_since(std::uint64_t revision) const;
    /// One change that covers all the text whose trees may differ; absent if that revision is many edits ago.
    std::optional<Difference> reparsed_since(std::uint64_t revision) const;

    bool has_dags() const { return dag_braces_ > 0; }
    /// Dag braces that do not pair up. Every other error is in a piece's tree.
    const std::vector<SyntaxError>& nesting_errors() const { return nesting_errors_; }
    /// All errors, in order, with offsets in the file.
    std::vector<SyntaxError> errors() const;

private:
    struct PastEdit {
        Difference reparsed;
        KeptPieces kept{0, 0};
    };

    void recut(Difference change);
    /// Returns the row that was edited in place, if one was.
    std::optional<Span> parse(std::span<Piece> fresh, std::span<const Piece> replaced,
                              Difference change) const;
    void nest();
    void nest_beside(size_t first, size_t end, std::uint32_t added);
    Offset indentation(const Piece& piece) const;

    std::string text_;
    LineIndex lines_;
    std::vector<Piece> pieces_;
    std::vector<SyntaxError> nesting_errors_;
    size_t dag_braces_ = 0;
    std::uint64_t revision_ = 0;
    /// One for each of the latest edits, the oldest first.
    std::vector<PastEdit> history_;
};

}  // namespace graphcal
