#pragma once

#include <unordered_map>

#include "analysis/semantics/database/attachment.hpp"
#include "analysis/semantics/database/decl.hpp"

namespace graphcal {

class DeclaredNames;

/// A file's top level, or the inside of a dag: its declarations, by name.
///
/// A query that looks a name up depends on that name alone, so a new declaration costs only those who asked
/// for it.
class Module {
public:
    /// A declaration that brings a name; a type brings its constructors' too.
    struct Entry {
        Decl* decl = nullptr;
        bool constructor = false;
        friend bool operator==(const Entry&, const Entry&) = default;
    };

    Module(File& file, Decl* dag) : file_(file), dag_(dag) {}
    Module(const Module&) = delete;

    File& file() const { return file_; }
    /// Null at a file's top level.
    Decl* dag() const { return dag_; }
    Module* parent() const { return dag_ != nullptr ? &dag_->module() : nullptr; }
    const EditionRules& rules() const;

    /// In the order of the text, but those with a syntax error last. `named({})` gives the imports and
    /// includes themselves.
    const std::vector<Entry>& named(Name name);
    /// Its `pub(bind)` declarations.
    const std::vector<Entry>& bindables();
    /// Its unit declarations, and the items of its imports and includes that may be units.
    const std::vector<Entry>& units();
    /// Every declaration in it, parts too, in the order of the text.
    const std::vector<Decl*>& members();
    /// For suggestions. Whoever reads it depends on every name.
    DeclaredNames& declared_names();

    // Only the file's DeclTable calls these.
    /// Returns whether `sort_namesakes` is due once every declaration has its place in the text.
    bool add(Decl& decl, const LoweredDecl& lowered);
    void remove(Decl& decl, const LoweredDecl& lowered);
    /// Whether a declaration that changes from one form to the other must be removed and added again.
    bool lists_differently(const LoweredDecl& before, const LoweredDecl& after);
    void sort_namesakes();

    /// Holds the Instance in which it is evaluated on its own.
    Attachment standalone_attachment;
    /// Holds the list of its values that an editor shows.
    Attachment listing_attachment;

private:
    struct NameBucket {
        std::vector<Entry> entries;
        Signal changed;
    };

    void forget_members();

    File& file_;
    Decl* dag_;
    std::unordered_map<Name, NameBucket> names_;
    std::vector<NameBucket*> unsorted_;
    std::vector<Decl*> members_;
    bool members_known_ = false;
    Signal members_changed_;
    /// Null until a suggestion is looked for.
    std::shared_ptr<DeclaredNames> declared_names_;
};

}  // namespace graphcal
