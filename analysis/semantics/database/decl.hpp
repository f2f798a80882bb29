#pragma once

#include <map>
#include <memory>
#include <unordered_map>
#include <vector>

#include "analysis/model/releases/edition.hpp"
#include "analysis/semantics/check/body.hpp"
#include "analysis/semantics/database/query.hpp"
#include "analysis/semantics/resolve/signature.hpp"

namespace graphcal {

class Database;
class File;
class Instance;

/// A declaration's identity, which survives edits, with what is memoised about it.
///
/// A Decl is never freed: when its text goes, its kind becomes None and it waits to be used again.
/// Every accessor below brings its answer up to date, and is tracked when called from a query.
class Decl {
public:
    explicit Decl(File& file);
    Decl(const Decl&) = delete;
    ~Decl();

    const Head& head();
    /// Reading this makes a query depend on the whole declaration, so only its own queries should.
    const LoweredDecl& lowered();
    Module& module();
    /// The import, include or plugin that it is part of, and those parts.
    Decl* owner();
    const std::vector<Decl*>& parts();
    /// The inside of a dag.
    Module& inner_module();

    const Signature& signature(Env env = {});
    const Body& body(Env env = {});
    const Body& argument_body(Env env);

    File& file() const { return file_; }
    /// Its piece in the file's SourceFile.
    std::uint32_t piece() const { return piece_; }
    bool precedes(const Decl& other) const {
        return std::pair(piece_, place_) < std::pair(other.piece_, other.place_);
    }
    /// Where an expression stands in the file now; its name, or else its start, for no_expr. Not tracked.
    Span span(ExprId expr) const;
    Span extent() const;

private:
    friend class File;
    struct Memos;

    Memos& memos(Env env);
    Offset start() const;

    File& file_;
    Module* module_ = nullptr;
    Decl* owner_ = nullptr;
    std::vector<Decl*> parts_;
    std::uint32_t piece_ = 0;
    std::uint32_t place_ = 0;
    LoweredDecl lowered_;
    Signal head_changed_;
    /// Fires whenever `head_changed_` does, too.
    Signal lowered_changed_;
    std::unique_ptr<Memos> memos_;
    std::unique_ptr<Module> inner_;
    std::unique_ptr<class DeclDiagnostics> report_;
};

/// A file's top level, or the inside of a dag.
class Module {
public:
    /// A declaration that brings a name; a type brings its constructors' too.
    struct Entry {
        Decl* decl = nullptr;
        bool constructor = false;
        friend bool operator==(const Entry&, const Entry&) = default;
    };

    Module(File& file, Decl* dag);
    Module(const Module&) = delete;
    ~Module();

    File& file() const { return file_; }
    /// Null at a file's top level.
    Decl* dag() const { return dag_; }
    Module* parent() const { return dag_ != nullptr ? &dag_->module() : nullptr; }
    const EditionRules& rules() const;

    /// In the order of the text, but those with a syntax error last. Under the empty name stand the imports
    /// and includes themselves.
    const std::vector<Entry>& named(Name name);
    /// Its `pub(bind)` declarations.
    const std::vector<Entry>& bindables() { return named(bindables_key()); }
    /// Every declaration in it, parts too, in the order of the text.
    const std::vector<Decl*>& members();
    /// The module evaluated on its own, with nothing bound.
    Instance& standalone();

private:
    friend class File;

    static Name bindables_key();

    struct Cell {
        std::vector<Entry> entries;
        Signal changed;
    };

    File& file_;
    Decl* dag_;
    std::unordered_map<Name, Cell> names_;
    std::vector<Decl*> members_;
    bool members_known_ = false;
    Signal members_changed_;
    std::unique_ptr<Instance> standalone_;
};

}  // namespace graphcal
