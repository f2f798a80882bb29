#pragma once

#include <set>

#include "analysis/semantics/names/symbol.hpp"
#include "server/rpc/json.hpp"

namespace graphcal::lsp {

/// Chooses the protocol's `SymbolKind` among those that the client knows.
class SymbolKinds {
public:
    /// From a capability with a `symbolKind`. A client that lists none knows those up to Array.
    explicit SymbolKinds(const rpc::Json& capability);

    int of(SymbolKind kind, DeclKind decl_kind) const;

private:
    std::set<std::int64_t> known_;
};

}  // namespace graphcal::lsp
