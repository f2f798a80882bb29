#pragma once

#include <string>
#include <vector>

#include "analysis/semantics/database/file.hpp"

namespace graphcal::ide {

/// A declaration, or one of the labels, constructors or fields that it declares.
struct OutlineEntry {
    Name name;
    SymbolKind kind = SymbolKind::Declaration;
    DeclKind decl_kind = DeclKind::None;
    /// Its type or its module, as it is written.
    std::string detail;
    Span extent;
    Span name_span;
    std::vector<OutlineEntry> children;
    /// It only repeats a name that another module declares.
    bool borrowed = false;
};

/// What a file declares, slot by slot. It needs no checking, so it is there however broken the file is.
std::vector<OutlineEntry> outline(File& file);

/// Whether the letters of `query` all occur in `name` in order, in any case.
bool matches_query(std::string_view name, std::string_view query);

}  // namespace graphcal::ide
