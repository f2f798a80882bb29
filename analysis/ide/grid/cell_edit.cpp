#include "analysis/ide/grid/cell_edit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "analysis/edit/cells.hpp"
#include "analysis/edit/numbers.hpp"
#include "analysis/edit/scratch_workspace.hpp"
#include "analysis/eval/instance.hpp"
#include "analysis/ide/grid/cell_unit.hpp"
#include "parser/text/characters.hpp"
#include "parser/text/number_text.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::ide {
namespace {

// Refuses what would reach beyond the cell.
std::string_view typed_expression(std::string_view typed) {
    typed.remove_prefix(std::min(typed.find_first_not_of(" \t\r\n"), typed.size()));
    typed = typed.substr(0, typed.find_last_not_of(" \t\r\n") + 1);
    if (typed.empty()) throw Refusal("a cell cannot be empty");
    bool escapes = typed.find_first_of("\r\n") != std::string_view::npos;
    int depth = 0;
    Offset end = 0;
    for (Token token; (token = next_token(typed, end)).kind != TokenKind::End; end = token.span.end) {
        if (token.is("(") || token.is("[") || token.is("{")) ++depth;
        if (token.is(")") || token.is("]") || token.is("}")) --depth;
        escapes = escapes || depth < 0 || (depth == 0 && (token.is(";") || token.is(",")));
    }
    if (escapes || end != typed.size())
        throw Refusal("a cell holds one expression, on one line and without a comment");
    return typed;
}

// `−5`, `- 5` and `+5` become `-5` and `5`.
std::string with_plain_sign(std::string_view typed) {
    for (const std::string_view sign : {"-", "−", "+"}) {
        if (!typed.starts_with(sign)) continue;
        const std::string_view rest =
            typed.substr(std::min(typed.find_first_not_of(' ', sign.size()), typed.size()));
        if (number_length(rest) > 0) return fmt::format("{}{}", sign == "+" ? "" : "-", rest);
    }
    return std::string(typed);
}

// What follows the number of a literal such as `-2.5 km`, with its space.
std::string literal_unit(Decl& decl, ExprId cell) {
    const ExprId literal = quantity_literal(decl.lowered(), cell);
    if (literal == no_expr) return {};
    const std::string_view text = decl.span(literal).of(decl.file().source().text());
    return std::string(text.substr(number_length(text)));
}

// People type `15`, `.5` and `15 W`, where the language wants a real.
std::string as_quantity(std::string_view typed, const std::string& unit) {
    const std::string_view sign = typed.substr(0, typed.starts_with('-') ? 1 : 0);
    std::string rest(typed.substr(sign.size()));
    if (rest.starts_with('.') && is_digit(rest[1])) rest.insert(0, "0");
    if (number_length(rest) == 0) return std::string(typed);
    const size_t point = std::min(rest.find_first_not_of("0123456789_"), rest.size());
    if (rest[point] != '.') rest.insert(point, ".");
    if (!is_digit(rest[point + 1])) rest.insert(point + 1, "0");
    const std::string_view number = std::string_view(rest).substr(0, number_length(rest));
    const std::string_view after = std::string_view(rest).substr(number.size());
    const bool touches_unit = is_identifier(after.substr(0, 1));
    return fmt::format("{}{}{}{}", sign, number, touches_unit ? " " : "", after.empty() ? unit : after);
}

bool has_scaled_literal(Decl& decl, ExprId id) {
    if (const DisplayUnit* unit = literal_display(decl, id)) return unit->scale != 1;
    return std::ranges::any_of(decl.lowered().operands(id),
                               [&](ExprId operand) { return has_scaled_literal(decl, operand); });
}

// A bare number is in the unit that the grid shows. That is the literal's own, unless a `->` converts it.
std::string in_unit_of_cell(std::string_view typed, Computation& computation, const ElementIndexing& indexing,
                            size_t offset, ExprId cell) {
    Decl& decl = computation.decl();
    const std::string own = literal_unit(decl, cell);
    const std::optional<Value> cells = computation.outcome().shown();
    if (!cells || element_at(*cells, offset).missing()) return as_quantity(typed, own);
    const Value element = element_at(*cells, offset);
    const DisplayUnit* shown = usable_display(element);
    const DisplayUnit* written = literal_display(decl, cell);
    if (!own.empty() && (shown == nullptr || shown == written)) return as_quantity(typed, own);

    double number = 0;
    const auto [end, error] = std::from_chars(typed.data(), typed.data() + typed.size(), number);
    if (shown != nullptr && written != nullptr && error == std::errc() &&
        end == typed.data() + typed.size()) {
        const double converted = converted_to_unit(number * shown->scale, written->scale);
        if (std::isfinite(converted)) return number_text(converted, NumberStyle::Literal) + own;
    }
    // The grid shows `2.0 * 6.0 mm` in metres, so either unit may be meant.
    if (shown == nullptr && as_quantity(typed, "") != as_quantity(typed, " ") &&
        has_scaled_literal(decl, cell))
        throw Refusal("type the unit too, since this cell's formula has another unit than is shown");
    const std::string unit = ValuePrinter::with_named_units(decl.module()).unit(element, indexing.element);
    return as_quantity(typed, unit.empty() ? "" : " " + unit);
}

// The text is tried in a node of its own with the element's type, so that a cell which is wrong already
// neither hides this one's failure nor stops it from being mended.
void refuse_failure(ScratchWorkspace& scratch, Decl& decl, std::string_view text) {
    const LoweredDecl& lowered = decl.lowered();
    const ExprId element =
        lowered[lowered.type].form == Form::Indexed ? lowered.operand(lowered.type, 0) : lowered.type;
    const std::string& path = decl.file().path();
    const std::string_view source = decl.file().source().text();
    std::string name = "typed_cell";
    while (source.find(name) != std::string_view::npos) name += '_';
    const Offset start = scratch.moved(path, decl.file().source().pieces()[decl.piece()].span.start);
    scratch.apply(path, {{{start, start},
                          fmt::format("node {}: {} = {};\n", name, decl.span(element).of(source), text)}});
    scratch.start_evaluating();
    const std::optional<NamedValue> tried = value_named(scratch.analyse(path), name);
    if (!tried) return;
    if (const Outcome& outcome = tried->computation->outcome(); outcome.state == Outcome::State::Failed)
        throw Refusal(
            fmt::format("`{}` cannot take `{}`: {}", decl.head().name.text(), text, outcome.message));
}

// The index is spelt as the cell spells it, since it may need its module's name.
std::string as_label(std::string_view typed, Decl& decl, ExprId cell, Axis axis) {
    const std::shared_ptr<const AxisData> entries = axis_data(axis);
    if (!entries || !is_identifier(typed) || !entries->positions.contains(Name(typed)))
        return std::string(typed);
    const LoweredDecl& lowered = decl.lowered();
    if (lowered[cell].form != Form::Label && lowered[cell].form != Form::Path)
        return ValuePrinter(decl.module()).key(axis, entries->positions.at(Name(typed)));
    const Span index{decl.span(cell).start, decl.span(lowered.operands(cell).back()).start};
    return fmt::format("{}{}", index.of(decl.file().source().text()), typed);
}

}  // namespace

FileEdits edit_cell(File& file, const NamedValue& value, const std::vector<size_t>& at,
                    std::string_view typed) {
    if (!value.is_input) throw Refusal(fmt::format("`{}` is not a param of this file", value.name));
    Computation& computation = *value.computation;
    Decl& decl = computation.decl();
    const ElementIndexing indexing(computation.type());
    if (!std::equal(at.begin(), at.end(), indexing.extents.begin(), indexing.extents.end(), std::less()))
        throw Refusal(fmt::format("`{}` has no such cell", value.name));
    const size_t offset = indexing.offset_of(at);
    const std::map<size_t, ExprId> cells = find_cells(decl.lowered(), indexing, {offset});
    if (cells.empty() || !cell_source(value, cells.at(offset)).editable)
        throw Refusal(fmt::format("this element of `{}` has no cell of its own on one line", value.name));
    const ExprId cell = cells.at(offset);

    std::string text = with_plain_sign(typed_expression(typed));
    if (indexing.element.is(TypeKind::Quantity))
        text = in_unit_of_cell(text, computation, indexing, offset, cell);
    if (indexing.element.is(TypeKind::Key)) text = as_label(text, decl, cell, indexing.element->axis);
    FileEdits edits{{file.path(), {{decl.span(cell), text}}}};
    ScratchWorkspace scratch(file.database(), edits);
    if (const std::optional<Diagnostic> error = scratch.new_error(file)) throw Refusal(error->message);
    refuse_failure(scratch, decl, text);
    return edits;
}

}  // namespace graphcal::ide
