#include "analysis/ide/hints/literals.hpp"

#include "analysis/ide/cells/sheet.hpp"

namespace graphcal::ide {
namespace {

bool is_literal_call(SyntaxNode call, Type type) {
    const SyntaxNode arguments = call.child(Syntax::Arguments);
    for (const SyntaxNode argument : arguments.parts()) {
        if (!is_literal(argument, type)) return false;
    }
    return type.is(TypeKind::Record) || (type.is(TypeKind::Complex) && call.part(0).text() == "complex") ||
           (type.is(TypeKind::Datetime) && arguments.part(0).is(Syntax::String));
}

// Whether it is `2.0 km -> km`.
bool converts_nothing(SyntaxNode conversion) {
    SyntaxNode value = conversion.part(0);
    if (value.is(Syntax::UnaryExpression)) value = value.part(0);
    return value.is(Syntax::Quantity) && value.part(1).text() == conversion.part(1).text();
}

}  // namespace

bool is_literal(SyntaxNode formula, Type type) {
    switch (formula.kind()) {
        case Syntax::Number:
        case Syntax::Quantity:
        case Syntax::Boolean:
        case Syntax::String:
        case Syntax::Label: return true;
        case Syntax::Identifier:
        case Syntax::Path: return type.is(TypeKind::Key) || type.is(TypeKind::Record);
        case Syntax::UnaryExpression: return formula.child("-") && is_literal(formula.part(0), type);
        case Syntax::Conversion: return converts_nothing(formula);
        case Syntax::ParenthesizedExpression:
        case Syntax::MapEntry:
        case Syntax::NamedArgument: return is_literal(formula.last_part(), type);
        case Syntax::Call: return is_literal_call(formula, type);
        case Syntax::Map:
            for (const SyntaxNode entry : formula.parts()) {
                if (!is_literal(entry, type.scalar())) return false;
            }
            return true;
        default: return false;
    }
}

SyntaxNode formula_of(Decl& decl) {
    const TreePointer& tree = decl.file().source().pieces()[decl.piece()].tree;
    return tree && decl.head().kind != DeclKind::Item ? tree->root().after("=") : SyntaxNode();
}

bool has_only_literals(Decl& decl, Type type) {
    const SyntaxNode formula = formula_of(decl);
    if (!formula.is(Syntax::Table)) return is_literal(formula, type);
    const Offset start = decl.file().source().pieces()[decl.piece()].span.start;
    const std::optional<Sheet> sheet = Sheet::at(decl.file(), start + formula.span().start);
    if (!sheet) return false;
    for (const Sheet::Line& line : sheet->lines(sheet->span())) {
        for (const Sheet::Cell& cell : sheet->cells(line)) {
            if (cell.is_value() && sheet->declaration(cell) == &decl && !is_literal(cell.node, type.scalar()))
                return false;
        }
    }
    return true;
}

}  // namespace graphcal::ide
