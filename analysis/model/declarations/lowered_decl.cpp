#include "analysis/model/declarations/lowered_decl.hpp"

#include <array>

namespace graphcal {

std::string_view operator_text(Operator op) {
    static constexpr auto texts = std::to_array<std::string_view>(
        {"", "+", "-", "*", "/", "%", "==", "!=", "<", "<=", ">", ">=", "&&", "||"});
    return texts[static_cast<size_t>(op)];
}

std::string_view marker_text(Marker marker) {
    constexpr auto texts = std::to_array<std::string_view>({"", "type", "dim", "unit", "index"});
    return texts[static_cast<size_t>(marker)];
}

Marker marker_of(DeclKind kind) {
    switch (kind) {
        case DeclKind::Type: return Marker::Type;
        case DeclKind::Dimension: return Marker::Dimension;
        case DeclKind::Unit: return Marker::Unit;
        case DeclKind::Index: return Marker::Index;
        default: return Marker::None;
    }
}

std::string_view kind_text(DeclKind kind) {
    constexpr auto texts = std::to_array<std::string_view>(
        {"", "param", "node", "const node", "assert", "plot", "figure", "layer", "dim", "unit", "index",
         "type", "dag", "import", "include", "import plugin", "fn", "item", "binding"});
    return texts[static_cast<size_t>(kind)];
}

Name LoweredDecl::name_of(ExprId id) const {
    switch (exprs[id].form) {
        case Form::Name: return exprs[id].name();
        case Form::Named: return name_of(operand(id, 0));
        case Form::Path:
        case Form::Label: return name_of(operands(id).back());
        default: return {};
    }
}

std::string LoweredDecl::path_text(ExprId id) const {
    if (exprs[id].form != Form::Path) return name_of(id).str();
    std::string text;
    for (const ExprId segment : operands(id))
        text.append(text.empty() ? "" : ".").append(name_of(segment).text());
    return text;
}

bool LoweredDecl::same_meaning(const LoweredDecl& other) const {
    return head == other.head && name == other.name && type == other.type && value == other.value &&
           attributes == other.attributes && has_syntax_error == other.has_syntax_error &&
           damaged == other.damaged && damaged_only_in_entries == other.damaged_only_in_entries &&
           operand_ids == other.operand_ids && exprs == other.exprs;
}

}  // namespace graphcal
