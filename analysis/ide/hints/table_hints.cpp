#include "analysis/ide/hints/table_hints.hpp"

#include "analysis/eval/verdict.hpp"
#include "analysis/ide/cells/entry.hpp"
#include "analysis/semantics/text/value_text.hpp"

namespace graphcal::ide {
namespace {

constexpr size_t cell_hint_width = 40;

// Whether a cell shows its value already. A label, a constructor and `datetime("...")` do, and can
// only be told from constants and functions by their type.
bool reads_as_its_value(SyntaxNode cell, Type type) {
    const bool symbolic = type.is(TypeKind::Key) || type.is(TypeKind::Record);
    switch (cell.kind()) {
        case Syntax::Number:
        case Syntax::Quantity:
        case Syntax::Boolean:
        case Syntax::String:
        case Syntax::Label: return true;
        case Syntax::Identifier:
        case Syntax::Path: return symbolic || cell.span().empty();
        case Syntax::UnaryExpression: return cell.child("-") && reads_as_its_value(cell.part(0), type);
        case Syntax::ParenthesizedExpression:
        case Syntax::NamedArgument: return reads_as_its_value(cell.last_part(), type);
        case Syntax::Call:
            for (const SyntaxNode argument : cell.child(Syntax::Arguments).parts()) {
                if (!reads_as_its_value(argument, type)) return false;
            }
            return type.is(TypeKind::Record) ||
                   (type.is(TypeKind::Datetime) && cell.child(Syntax::Arguments).part(0).is(Syntax::String));
        default: return false;
    }
}

std::optional<Hint> formula_hint(File& file, const Sheet& sheet, const Sheet::Cell& cell) {
    if (reads_as_its_value(cell.node, {})) return std::nullopt;
    const Entry entry = entry_of(file, sheet, cell);
    const Type type = entry.type();
    if (!type || reads_as_its_value(cell.node, type)) return std::nullopt;
    if (entry.computation->outcome().state == Outcome::State::Pending)
        return Hint{.offset = entry.span.end, .label = "= …", .pending = true};
    const std::optional<Value> value = entry.value();
    if (!value) return std::nullopt;
    if (const Absence gap = value->missing() ? value->gap() : nullptr) {
        // A `todo` and a mistake are plain to see where they are written.
        if (gap->state == Outcome::State::Unfinished || gap->state == Outcome::State::Broken)
            return std::nullopt;
        const bool failed =
            gap->state == Outcome::State::Failed || gap->state == Outcome::State::FailedDependency;
        return Hint{entry.span.end, Hint::Kind::Value,
                    (failed ? "⚠ " : "") + outcome_text(*gap, entry.computation->instance())};
    }
    const ValuePrinter printer = ValuePrinter::with_named_units(entry.computation->decl().module());
    return Hint{entry.span.end, Hint::Kind::Value, "= " + printer.line(*value, type, cell_hint_width)};
}

}  // namespace

void add_table_hints(File& file, Span range, const HintKinds& kinds, std::vector<Hint>& found) {
    for (const Sheet& sheet : Sheet::in(file, range)) {
        const bool numbered = kinds.row_numbers && TableView::positional(sheet.view().row_axis());
        for (const Sheet::Line& line : sheet.lines(range)) {
            const Span row = sheet.span(line.node);
            if (numbered && line.row != Sheet::margin && !row.empty() && range.touches(row.start))
                found.push_back({row.start, Hint::Kind::RowNumber, "#" + std::to_string(line.row)});
            for (const Sheet::Cell& cell : sheet.cells(line)) {
                const Span span = sheet.span(cell.node);
                if (span.empty() || !range.touches(span.end)) continue;
                if (kinds.slot_names && cell.slot && cell.node.is(Syntax::Placeholder)) {
                    if (const Name name = sheet.declaration(cell)->head().name)
                        found.push_back({span.end, Hint::Kind::SlotName, name.str()});
                } else if (kinds.cell_values && cell.is_value()) {
                    if (std::optional<Hint> hint = formula_hint(file, sheet, cell))
                        found.push_back(std::move(*hint));
                }
            }
        }
    }
}

}  // namespace graphcal::ide
