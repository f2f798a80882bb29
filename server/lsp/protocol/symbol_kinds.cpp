#include "server/lsp/protocol/symbol_kinds.hpp"

namespace graphcal::lsp {
namespace {

enum class Icon : std::uint8_t {
    Module = 2,
    Class = 5,
    Property = 7,
    Field = 8,
    Constructor = 9,
    Enum = 10,
    Interface = 11,
    Function = 12,
    Variable = 13,
    Constant = 14,
    Number = 16,
    Boolean = 17,
    Array = 18,
    EnumMember = 22,
    Struct = 23,
};

Icon icon_of(SymbolKind kind, DeclKind decl_kind) {
    if (kind == SymbolKind::Label) return Icon::EnumMember;
    if (kind == SymbolKind::Constructor) return Icon::Constructor;
    if (kind == SymbolKind::Field) return Icon::Field;
    switch (decl_kind) {
        case DeclKind::Param:
        case DeclKind::Binding: return Icon::Property;
        case DeclKind::Const: return Icon::Constant;
        case DeclKind::Assert: return Icon::Boolean;
        case DeclKind::Plot:
        case DeclKind::Figure:
        case DeclKind::Layer: return Icon::Array;
        case DeclKind::Dimension: return Icon::Interface;
        case DeclKind::Unit: return Icon::Number;
        case DeclKind::Index: return Icon::Enum;
        case DeclKind::Type: return Icon::Struct;
        case DeclKind::Dag:
        case DeclKind::Function: return Icon::Function;
        case DeclKind::Import:
        case DeclKind::Include:
        case DeclKind::Plugin: return Icon::Module;
        default: return Icon::Variable;
    }
}

}  // namespace

SymbolKinds::SymbolKinds(const rpc::Json& capability) {
    const rpc::Json listed = capability["symbolKind"]["valueSet"];
    if (!listed.is_array()) return;
    for (const rpc::Json& kind : listed.items()) {
        if (kind.is_number()) known_.insert(kind.integer());
    }
}

int SymbolKinds::of(SymbolKind kind, DeclKind decl_kind) const {
    const auto known = [&](Icon icon) {
        return known_.empty() ? icon <= Icon::Array : known_.contains(static_cast<int>(icon));
    };
    const Icon best = icon_of(kind, decl_kind);
    const Icon older = best == Icon::EnumMember ? Icon::Constant : best == Icon::Struct ? Icon::Class : best;
    return static_cast<int>(known(best) ? best : known(older) ? older : Icon::Variable);
}

}  // namespace graphcal::lsp
