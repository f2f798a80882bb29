#pragma once

#include <deque>
#include <unordered_set>

#include "analysis/model/lowering/lowering.hpp"
#include "analysis/packages/document.hpp"
#include "analysis/packages/package.hpp"
#include "analysis/semantics/database/decl.hpp"

namespace graphcal {

class UnusedNames;

/// A document as one edition reads it.
class File {
public:
    File(Database& database, Document& document);
    File(const File&) = delete;
    ~File();

    Database& database() const { return database_; }
    const std::string& path() const { return document_.path; }
    const SourceFile& source() const { return document_.source; }
    Module& module() { return module_; }
    /// What a piece of the source declares: nothing, one thing, or its slots, items and bindings too.
    const std::vector<Decl*>& decls(size_t piece) const { return units_[piece].decls; }

    // These are tracked.
    bool exists();
    /// Why the file, though it exists, cannot be read or is no text; empty if all is well.
    const std::string& fault();
    std::string_view text();
    const Package& package();
    /// For a manifest: where its dependencies are.
    const Checkouts& checkouts();
    /// The imports and includes in it, in dags too.
    const std::vector<Decl*>& imports_and_includes();

    /// Everything wrong with it, in the order of the text, evaluating whatever that takes.
    std::vector<Diagnostic> diagnostics();
    /// The same without pointers to other files' errors, which does not depend on their formulas.
    std::vector<Diagnostic> own_diagnostics();
    /// Whether its reports evaluate what it declares. If nobody has asked for more, they only find errors,
    /// which spares an imported file its own set of values.
    bool reports_failures();
    /// Whether an Error is among its own diagnostics.
    bool has_errors();
    /// Nothing is spent on these until they are first asked for.
    UnusedNames& unused_names();
    bool has_constants_or_imports() const { return constants_and_imports_ > 0; }
    /// How many there are, apart from its package's. It stops checking once it has found `enough`.
    size_t count_errors(size_t enough);
    /// Those in these pieces, and in whatever else has been checked already.
    size_t count_errors_so_far(std::span<const std::uint32_t> pieces);
    /// The pieces about which checking has had something to say.
    std::vector<std::uint32_t> noisy_pieces() const;

    /// Adds a declaration that is in no text, such as the formula given for a param on the command line.
    Decl& add_unwritten(LoweredDecl declaration, Decl* owner);
    /// Lets one piece's declarations be checked as if they stood in `module`, where no name finds them.
    /// They are good until the next call.
    std::vector<Decl*> add_temporary_decls(std::vector<LoweredDecl> declarations, Module& module);

private:
    friend class Database;
    friend class Module;
    friend class DeclDiagnostics;
    friend class UnusedNames;

    struct Unit {
        TreePointer tree;
        std::vector<Decl*> decls;
        /// Syntax errors and what lowering found, with spans in the piece.
        std::vector<Diagnostic> faults;
    };

    /// Follows the document after it has changed.
    void sync();
    std::optional<EarlierLowering> earlier_table(size_t first, size_t end) const;
    void relower(size_t first, size_t old_end, size_t new_end);
    void nest(size_t first, size_t end);
    std::vector<Decl*> decls_in(const Module& module) const;
    void place(Decl& decl, Module* module);
    void assign(Decl& decl, LoweredDecl next);
    void list_names(Decl& decl, bool listed);
    Decl& spare_decl();
    void stir();
    void want_failures();

    /// Returns whether it was stale, and now has an error.
    bool refresh_report(Decl& decl);
    /// Stops after `enough` with an error.
    void refresh_reports(size_t enough = SIZE_MAX);
    /// From the reports that are up to date.
    std::vector<Diagnostic> known_diagnostics() const;
    bool known_faulty() const;
    /// The imports and includes that lead to an error, or back to this file.
    const std::vector<Decl*>& troubled_uses();

    Database& database_;
    Document& document_;
    Module module_;
    std::vector<Unit> units_;
    std::deque<Decl> decls_;
    std::vector<Decl*> spare_;
    std::vector<Decl*> temporary_decls_;
    /// Names whose entries may be out of order until `sync` ends.
    std::vector<Module::Cell*> unsorted_;
    int constants_and_imports_ = 0;
    bool uses_changed_ = false;
    /// The revision of the source that the units are of.
    std::uint64_t revision_ = 0;
    std::vector<std::uint32_t> faulty_units_;
    bool failures_wanted_ = false;
    bool failures_omitted_ = false;
    bool has_dags_ = false;
    bool existed_ = false;
    std::string fault_;
    Signal existence_changed_;
    Signal text_changed_;
    std::unique_ptr<Memo<Package>> package_;
    std::unique_ptr<Memo<Checkouts>> checkouts_;
    std::vector<Decl*> imports_and_includes_;
    Signal imports_and_includes_changed_;
    std::vector<Decl*> stale_reports_;
    std::unordered_set<Decl*> noisy_;
    std::unique_ptr<UnusedNames> unused_names_;
    std::unique_ptr<Memo<std::vector<Decl*>>> troubled_uses_;
    /// Its share of the database's stirs, and the others' when the troubled uses were found.
    std::uint64_t own_stirs_ = 0;
    std::uint64_t other_stirs_ = 0;
};

/// The file and all that it imports or includes, however indirectly; the file itself comes last.
std::vector<File*> reachable_files(File& file);

}  // namespace graphcal
