#pragma once

#include "analysis/model/releases/edition.hpp"
#include "parser/incremental/declaration_parser.hpp"
#include "parser/tree/syntax_tree.hpp"

namespace graphcal {

class File;

/// What syntax alone says about the release of a declaration, or in total of several.
struct Spellings {
    /// For each release, how often the text uses syntax that the release does not have.
    std::array<std::uint32_t, all_editions.size()> foreign{};
    /// How many of them are punctuation from before the current edition, such as `lib.{ x }` or `table[3]`.
    std::uint32_t old_punctuation = 0;
    /// Names with dots, of which only `has_dotted_qualifier` can tell whether they are old.
    std::uint32_t paths = 0;
    std::uint32_t syntax_errors = 0;

    void add(const Spellings& other, int times);
    friend bool operator==(const Spellings&, const Spellings&) = default;
};

/// Those of one piece. A table's are kept row by row, so that an edit in a row counts only that row.
class PieceSpellings {
public:
    const TreePointer& tree() const { return tree_; }
    const Spellings& total() const { return total_; }
    /// Counts another tree in place of the present one.
    void count(const TreePointer& tree);

private:
    void count_row(std::uint32_t position);

    TreePointer tree_;
    Spellings total_;
    /// By position. Empty until some row has anything to count.
    std::vector<Spellings> rows_;
};

/// Whether a piece of the file writes a dot after an index or a module, as in `Pump.Main` or `@inst.x`.
bool has_dotted_qualifier(File& file, size_t piece);

}  // namespace graphcal
