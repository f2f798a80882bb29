#pragma once

#include <vector>

#include "analysis/semantics/names/symbol.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal {

/// Equal spellings in different spaces are different things.
enum class Space : std::uint8_t {
    /// Params, nodes, constants, assertions and plots.
    Value,
    Constructor,
    Dimension,
    Unit,
    Index,
    Type,
    Dag,
    /// The name of an import, an include or a plugin.
    Alias,
};
inline constexpr std::array all_spaces{Space::Value, Space::Constructor, Space::Dimension, Space::Unit,
                                       Space::Index, Space::Type,        Space::Dag,       Space::Alias};

/// The includes that lead from a module to one of the instances in it.
using Route = std::vector<Decl*>;

/// What a name resolves to, through any imports and includes.
struct Entity {
    enum class Status : std::uint8_t {
        Missing,
        /// It comes through a broken import. That has been reported, so this name causes no further error.
        Poisoned,
        /// It exists, but is not visible from here.
        Private,
        Found,
    };

    Status status = Status::Missing;
    /// The declaration itself; for a constructor, its type.
    Decl* decl = nullptr;
    /// Its name where it is declared.
    Name name;
    /// The bindings under which its declaration is to be read.
    Env env;
    Route route;
    /// The nearest item that renames it, if any.
    Decl* alias = nullptr;

    bool found() const { return status == Status::Found; }
    bool missing() const { return status == Status::Missing; }
    Symbol symbol(Space space) const;
};

/// A name as it is seen inside a module. The prelude is not searched.
Entity lookup(Module& module, Env env, Space space, Name name);
/// A name as it is seen from outside the module that `holder`, an Alias or a Dag, stands for.
Entity lookup_member(const Entity& holder, Space space, Name name);
/// What an import's or include's item stands for in one space, whatever its marker says.
Entity item_target(Decl& item, Env env, Space space);
/// Whether the item's marker lets it bring a name into this space.
bool item_admits(Decl& item, Space space);
/// The module that an Alias or a Dag stands for; null if it is broken or a plugin.
Module* module_of(const Entity& holder);

/// The space in which a declaration of this kind puts its own name; none for items and bindings.
std::optional<Space> space_of(DeclKind kind);
/// Whether one module cannot have the same name in both spaces.
bool spaces_clash(Space a, Space b, const EditionRules& rules);
/// Whether the prelude has this name in the space, or in one that clashes with it.
bool is_builtin_name(Name name, Space space, const EditionRules& rules);

/// Whether it means the same whatever replaces the defaults of `pub(bind)` declarations.
bool keeps_defaults(Decl& decl);
/// The part of `env` that declarations in `module` can see.
Env restricted(Env env, const Module& module);
/// The bindings of the instance that an include makes, when its own module is under `env`.
Env instance_env(Decl& include, Env env);
/// The declaration that an include's argument binds; null if there is none.
Decl* bound_declaration(Module& module, Name name, Marker marker);

}  // namespace graphcal
