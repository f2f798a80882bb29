#pragma once

#include "analysis/packages/document.hpp"
#include "analysis/packages/package.hpp"
#include "analysis/semantics/database/decl_table.hpp"
#include "analysis/semantics/database/module.hpp"

namespace graphcal {

class Database;

/// A document as one release reads it: the way from a path to its text, its package and its declarations.
class File {
public:
    File(Database& database, Document& document);
    File(const File&) = delete;
    ~File();

    Database& database() const { return database_; }
    const std::string& path() const { return document_.path; }
    const SourceFile& source() const { return document_.source; }
    bool is_open() const { return document_.open; }
    Module& module() { return module_; }
    DeclTable& decl_table() { return decl_table_; }
    /// What a piece of the source declares: nothing, one thing, or its slots, items and bindings too.
    const std::vector<Decl*>& decls(size_t piece) const { return decl_table_.piece(piece).decls; }

    // A query that calls one of these is run again when the answer changes.
    bool exists();
    /// Why the file, though it exists, cannot be read or is no text; empty if all is well.
    const std::string& fault();
    std::string_view text();
    const Package& package();
    /// For a manifest: where its dependencies are.
    const Checkouts& checkouts();
    /// Those in dags too.
    const std::vector<Decl*>& imports_and_includes() { return decl_table_.imports_and_includes(); }

    /// Follows the document after it has changed. Only the database calls this.
    void sync();
    std::uint64_t sync_count() const { return sync_count_; }

    /// Holds its FileDiagnostics.
    Attachment diagnostics_attachment;

private:
    Database& database_;
    Document& document_;
    Module module_;
    DeclTable decl_table_;
    std::uint64_t sync_count_ = 0;

    bool existed_ = false;
    std::string fault_;
    Signal existence_changed_;
    Signal text_changed_;
    std::unique_ptr<Memo<Package>> package_;
    std::unique_ptr<Memo<Checkouts>> checkouts_;
};

/// The other file that an import or an include names; null if it names none.
File* used_file(Decl& use);
/// The file and all that it imports or includes, however indirectly; the file itself comes last.
std::vector<File*> reachable_files(File& file);

}  // namespace graphcal
