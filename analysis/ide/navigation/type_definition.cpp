#include "analysis/ide/navigation/type_definition.hpp"

#include <algorithm>

namespace graphcal::ide {
namespace {

bool declares_a_type(Decl& decl) {
    const DeclKind kind = decl.head().kind;
    return kind == DeclKind::Dimension || kind == DeclKind::Index || kind == DeclKind::Type;
}

// What is written says which of several equal dimensions is meant, and survives a mistake beside it.
std::vector<Decl*> types_written_at(Decl& decl, ExprId type) {
    std::vector<Occurrence> names;
    for (const Mention& mention : decl.signature().side_outputs.mentions) {
        if (type != no_expr && !mention.declares && decl.span(type).touches(decl.span(mention.at).start))
            names.push_back({&decl, mention});
    }
    put_in_order(names);
    std::vector<Decl*> found;
    for (const Occurrence& name : names) {
        const Symbol symbol = original_of(name.symbol());
        if (symbol.kind == SymbolKind::Declaration && declares_a_type(*symbol.decl))
            found.push_back(symbol.decl);
    }
    return found;
}

ExprId type_of_field(const LoweredDecl& lowered, ExprId name) {
    for (const ExprId id : lowered.ids_from(name)) {
        if (lowered[id].form == Form::Named && lowered.operand(id, 0) == name) return lowered.operand(id, 1);
    }
    return no_expr;
}

Decl* dimension_declared_as(Module& module, Type quantity) {
    for (Decl* member : module.members()) {
        const Symbol symbol = original_of({.decl = member});
        if (symbol.kind == SymbolKind::Declaration && symbol.decl->head().kind == DeclKind::Dimension &&
            symbol.decl->signature().type == quantity)
            return symbol.decl;
    }
    return module.parent() != nullptr ? dimension_declared_as(*module.parent(), quantity) : nullptr;
}

std::vector<Decl*> types_within(Type type, Module& reader) {
    const Type element = type.scalar();
    std::vector<Decl*> found{element->decl, element->axis.decl};
    if (element.is(TypeKind::Quantity) || element.is(TypeKind::Complex))
        found.push_back(dimension_declared_as(reader, Type::quantity(element->dimension)));
    for (const Axis& axis : type.axes()) found.push_back(axis.decl);
    return found;
}

std::vector<Decl*> types_of(const Occurrence& name) {
    const Symbol symbol = original_of(name.symbol());
    switch (symbol.kind) {
        case SymbolKind::Label:
        case SymbolKind::Constructor: return {symbol.decl};
        case SymbolKind::Declaration:
            if (declares_a_type(*symbol.decl)) return {symbol.decl};
            return types_written_at(*symbol.decl, symbol.decl->lowered().type);
        case SymbolKind::Field:
            if (const std::optional<Occurrence> field = declaration_of(symbol)) {
                std::vector<Decl*> found =
                    types_written_at(*field->decl, type_of_field(field->decl->lowered(), field->mention.at));
                if (!found.empty()) return found;
            }
            // A generic field has its type from where it is read.
            [[fallthrough]];
        default: return types_within(name.mention.type, name.decl->module());
    }
}

}  // namespace

std::vector<Place> type_definitions(const Occurrence& name) {
    const std::vector<Decl*> types = types_of(name);
    std::vector<Place> places;
    for (auto type = types.begin(); type != types.end(); ++type) {
        if (*type != nullptr && std::find(types.begin(), type, *type) == type)
            places.push_back({(*type)->file().path(), (*type)->span(no_expr)});
    }
    return places;
}

}  // namespace graphcal::ide
