#pragma once

#include <memory>
#include <unordered_map>

#include "analysis/model/declarations/lowered_decl.hpp"
#include "analysis/semantics/names/name_search.hpp"

namespace graphcal {

struct AxisData;
class Decl;

/// What a module declares, arranged for suggesting what a misspelt name may mean. It is made when the first
/// is looked for, and then follows each edit.
class DeclaredNames {
public:
    void add(const LoweredDecl& lowered);
    void remove(const LoweredDecl& lowered);
    /// The labels of an index that the module uses. They are arranged anew when `data` changes.
    const NameIndex& labels(const Decl* index, const std::shared_ptr<const AxisData>& data);

    /// Params, nodes, constants, assertions and plots.
    NameIndex values;
    /// Constructors too. An item may be anything, and so is in both.
    NameIndex others;
    /// The items that are not renamed.
    NameIndex items;
    /// With how often each is declared or imported.
    std::map<Name, size_t> indexes;

private:
    struct Labels {
        std::shared_ptr<const AxisData> data;
        NameIndex names;
    };

    void update(const LoweredDecl& lowered, void (NameIndex::*change)(Name));

    std::unordered_map<const Decl*, Labels> labels_;
};

}  // namespace graphcal
