// Relowering: keeps a file's declarations in step with its text.
//
// It guarantees that a declaration keeps its Decl across edits, and that a Decl signals a change only if its
// meaning has changed. Everything that is memoised hangs on a Decl or was read from one, so a new Decl for
// old text would check and evaluate all of its readers again, and typing would cost as much as opening the
// file. A signal that is missed would be worse: its readers would keep an answer about text that is gone.
//
// A piece whose tree is the same object as before is not looked at. Among the others, a declaration takes the
// Decl of the same kind and name, or else any other of its kind, so that even a rename is a change to one
// Decl.

#pragma once

#include <deque>
#include <span>

#include "analysis/model/lowering/lowering.hpp"
#include "analysis/semantics/database/decl.hpp"
#include "parser/incremental/declaration_parser.hpp"

namespace graphcal {

class DeclTable {
public:
    struct LoweredPiece {
        TreePointer tree;
        std::vector<Decl*> decls;
        /// Syntax errors and what lowering found, with spans in the piece.
        std::vector<Diagnostic> faults;
        std::unique_ptr<RegularTable> regular_table;
    };

    explicit DeclTable(File& file) : file_(file) {}

    /// Follows the file's source after it has changed.
    void sync();
    /// Makes all that was worked out from its declarations stale, before they are freed.
    void outdate_all();

    const LoweredPiece& piece(size_t position) const { return pieces_[position]; }
    /// The positions of the pieces that have faults.
    const std::vector<std::uint32_t>& faulty_pieces() const { return faulty_pieces_; }
    /// Every Decl that the file has had, deleted ones too, indexed by `number`. The list only grows.
    std::deque<Decl>& all() { return decls_; }
    std::vector<Decl*> decls_in(const Module& module) const;
    /// A query that calls this is run again when the answer changes.
    const std::vector<Decl*>& imports_and_includes();
    bool has_constants_or_imports() const { return constants_and_imports_ > 0; }

    /// Only a declaration's own check calls this, when it runs in full.
    void note_checked(Decl& decl);
    std::uint64_t check_count() const { return check_count_; }
    /// Those whose names may have changed their meaning since there were `count` checks. Absent if there are
    /// very many.
    std::optional<std::span<Decl* const>> checked_since(std::uint64_t count) const;

    /// Adds a declaration that is in no text, such as the formula given for a param on the command line.
    Decl& add_unwritten(LoweredDecl declaration, Decl* owner);
    /// Lets one piece's declarations be checked as if they stood in `module`, where no name finds them.
    /// They are good until the next call.
    std::vector<Decl*> add_temporary_decls(std::vector<LoweredDecl> declarations, Module& module);

private:
    /// The pieces [first, old_end) give way to `fresh`.
    struct Replacement {
        size_t first = 0;
        size_t old_end = 0;
        std::vector<LoweredPiece> fresh;
        /// For each of those, its new declarations; none if the piece is reused as it is.
        std::vector<std::vector<LoweredDecl>> lowered;
    };

    // The steps of `relower`, in their order.
    void relower(size_t first, size_t old_end, size_t new_end);
    void reuse_or_lower(Replacement& change);
    void match_identities(Replacement& change);
    void assign_parts(Replacement& change);
    void relist_reordered(std::vector<Decl*> before, const Replacement& change);
    void splice(Replacement& change);

    bool follow_row_edits(LoweredPiece& piece, const TreePointer& tree);
    std::optional<EarlierLowering> earlier_table(const Replacement& change) const;
    void nest_in_dags(size_t first, size_t end);
    void move_to(Decl& decl, Module& module);
    void assign(Decl& decl, LoweredDecl next);
    static void set_owner_and_parts(Decl& decl, size_t position, std::span<Decl* const> piece,
                                    const Head& first);
    void add_to_module(Decl& decl);
    void remove_from_module(Decl& decl);
    void note_listing_change(Decl& decl, int delta);
    Decl& spare_decl();

    File& file_;
    std::vector<LoweredPiece> pieces_;
    std::vector<std::uint32_t> faulty_pieces_;
    /// The revision of the source that the pieces are of.
    std::uint64_t revision_ = 0;
    bool has_dags_ = false;

    std::deque<Decl> decls_;
    /// Those whose text is gone.
    std::vector<Decl*> spare_;
    std::deque<Decl> unwritten_;
    std::vector<Decl*> temporary_;

    std::vector<Decl*> lately_checked_;
    std::uint64_t check_count_ = 0;

    /// Modules whose names may be out of order until `sync` ends.
    std::vector<Module*> unsorted_;
    int constants_and_imports_ = 0;
    std::vector<Decl*> imports_and_includes_;
    bool imports_outdated_ = false;
    Signal imports_changed_;
};

}  // namespace graphcal
