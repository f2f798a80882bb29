#pragma once

#include <memory>
#include <unordered_map>
#include <vector>

#include "analysis/model/releases/edition.hpp"
#include "analysis/semantics/check/body.hpp"
#include "analysis/semantics/database/query.hpp"
#include "analysis/semantics/resolve/signature.hpp"

namespace graphcal {

class File;
class Module;

/// A declaration's identity, which survives edits, with what is memoised about it.
///
/// A Decl lives as long as its file: when its text goes, its kind becomes None and it waits to be used again.
/// Every accessor below brings its answer up to date, and is tracked when called from a query.
class Decl {
public:
    Decl(File& file, std::uint32_t number);
    Decl(const Decl&) = delete;
    ~Decl();

    const Head& head();
    /// A query that reads this runs again on any change to the declaration, so other declarations' queries
    /// should read `head` or `signature` instead.
    const LoweredDecl& lowered();
    Module& module();
    /// For an item, a binding or a function: the import, include or plugin that holds it.
    Decl* owner();
    /// For an import, include or plugin: its items, bindings or functions.
    const std::vector<Decl*>& parts();
    /// The inside of a dag.
    Module& inner_module();

    const Signature& signature(Env env = {});
    const Body& body(Env env = {});
    const Body& argument_body(Env env);

    File& file() const { return file_; }
    /// Its place among all the Decls that the file has had. It never changes.
    std::uint32_t number() const { return number_; }
    /// Its piece in the file's SourceFile.
    std::uint32_t piece() const { return piece_; }
    bool precedes(const Decl& other) const {
        return std::pair(piece_, place_) < std::pair(other.piece_, other.place_);
    }
    /// Where an expression stands in the file now; its name, or else its start, for no_expr. Not tracked.
    Span span(ExprId expr) const;
    Span extent() const;

private:
    /// It alone changes what a Decl stands for.
    friend class DeclTable;
    struct Memos;

    Memos& memos(Env env);
    /// In place of firing `lowered_changed_`, for what a RowListener is told.
    void note_row_change(const std::optional<RowChange>& change);
    Offset start() const;

    File& file_;
    Module* module_ = nullptr;
    Decl* owner_ = nullptr;
    std::vector<Decl*> parts_;
    std::uint32_t number_;
    std::uint32_t piece_ = 0;
    std::uint32_t place_ = 0;
    LoweredDecl lowered_;
    Signal head_changed_;
    /// Fires whenever `head_changed_` does, too.
    Signal lowered_changed_;
    std::unique_ptr<Memos> memos_;
    std::unique_ptr<Module> inner_;
};

}  // namespace graphcal
