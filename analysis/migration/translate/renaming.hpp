#pragma once

#include <set>

#include "analysis/migration/common/result.hpp"

namespace graphcal::migration {

/// New names for whatever a newer release would take for a built-in or for another declaration.
class Renaming {
public:
    /// `refused` has the places where the newer release reports a name of the unchanged text as taken.
    Renaming(const std::vector<File*>& files, std::set<Place> refused, Migration& migration);

    /// `name` itself if the symbol keeps it.
    Name name_of(const Symbol& symbol, Name name) const;
    Name name_of(Decl& decl) const { return name_of({.decl = &decl}, decl.head().name); }
    /// It only repeats a built-in dimension or unit, and is removed instead.
    bool is_redundant(Decl* decl) const { return redundant_.contains(decl); }
    /// A name like `wanted` that nothing in the package has. Each call gives another.
    Name fresh(const std::string& wanted);
    /// The same for a variable, which may have the name of one that is elsewhere.
    Name fresh_variable(const std::string& wanted, const std::vector<Name>& in_scope) const;

private:
    using Key = std::tuple<SymbolKind, ExprId, Decl*, Name>;
    static Key key_of(const Symbol& symbol) { return {symbol.kind, symbol.binder, symbol.decl, symbol.name}; }

    void find_redundant(const std::vector<Decl*>& decls);
    bool is_refused(Decl& decl) const;
    bool takes_builtin_name(Decl& decl, Name name, Space space) const;
    void rename_members(Module& module);
    void rename(const Symbol& symbol, Name name, Space space, std::string_view reason);
    void rename_generics(Decl& generic);
    void rename_variables(Decl& decl, ExprId id, std::vector<Name>& in_scope);
    bool must_rename_variable(Decl& decl, ExprId binder, ExprId scope, const std::vector<Name>& in_scope);

    const EditionRules& target_;
    std::set<Place> refused_;
    std::vector<Remark>& notes_;
    std::map<Key, Name> names_;
    std::set<Decl*> redundant_;
    std::unordered_set<Name> taken_;
};

/// The spaces into which an import's or include's item brings a name.
std::vector<Space> spaces_of_item(Decl& item);

}  // namespace graphcal::migration
