#include "analysis/ide/grid/typed_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/edit/edits.hpp"
#include "analysis/edit/numbers.hpp"
#include "analysis/ide/grid/cell_unit.hpp"
#include "analysis/semantics/database/file.hpp"
#include "parser/text/characters.hpp"
#include "parser/text/number_text.hpp"
#include "parser/text/parsed_as.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::ide {
namespace {

// Refuses what would reach beyond the cell.
std::string_view typed_expression(std::string_view typed) {
    typed.remove_prefix(std::min(typed.find_first_not_of(" \t\r\n"), typed.size()));
    if (typed.starts_with('=')) typed.remove_prefix(std::min(typed.find_first_not_of(' ', 1), typed.size()));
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

// People type `15`, `.5` and `15W`, where the language wants a real, and a space before its unit.
std::string with_real_first(std::string_view typed) {
    const std::string_view sign = typed.substr(0, typed.starts_with('-') ? 1 : 0);
    std::string rest(typed.substr(sign.size()));
    if (rest.starts_with('.') && is_digit(rest[1])) rest.insert(0, "0");
    if (number_length(rest) == 0) return std::string(typed);
    const size_t point = std::min(rest.find_first_not_of("0123456789_"), rest.size());
    if (rest[point] != '.') rest.insert(point, ".");
    if (!is_digit(rest[point + 1])) rest.insert(point + 1, "0");
    if (const size_t end = number_length(rest); is_identifier(rest.substr(end, 1))) rest.insert(end, " ");
    return std::string(sign) + rest;
}

// In `12 * 1.1` or `1/3`, every number but an exponent is meant as a real.
std::string with_reals(std::string_view arithmetic) {
    std::string text;
    Token before;
    for (Token token; (token = next_token(arithmetic, token.span.end)).kind != TokenKind::End;
         before = token) {
        text += Span{before.span.end, token.span.start}.of(arithmetic);
        text += token.kind == TokenKind::Number && !before.is("^") ? with_real_first(token.text) : token.text;
    }
    return text;
}

std::optional<double> typed_number(std::string text) {
    std::erase(text, '_');
    return parsed_as<double>(text);
}

std::string with_unit(std::string_view number, std::string_view unit) {
    return fmt::format("{}{}{}", number, unit.empty() ? "" : " ", unit);
}

std::string quantity_text(std::string_view typed, Decl& decl, ExprId cell, const BareUnit& unit) {
    std::string text = with_real_first(typed);
    if (!lacks_unit(text)) return text;
    const auto& [shown, writable] = unit;
    const std::optional<double> number = typed_number(text);
    if (!number) {
        if (shown.label.empty()) return with_reals(text);
        const double one = converted_to_unit(shown.scale, writable.scale);
        return fmt::format("({}) * {} {}", with_reals(text), number_text(one, NumberStyle::Literal),
                           writable.label);
    }

    const std::string own = literal_unit(decl, cell);
    const DisplayUnit* written = fitting_display(decl, cell);
    if (written != nullptr ? written->scale == shown.scale : own == shown.label) return with_unit(text, own);
    const double si = *number * shown.scale;
    if (!std::isfinite(si)) throw Refusal(fmt::format("`{}` is too large", typed));
    const auto converted = [&](const DisplayUnit& into) {
        return number_text(converted_to_unit(si, into.scale), NumberStyle::Literal);
    };
    // A cell keeps its unit, unless that would turn `100` into `27.77777777777778`.
    constexpr size_t most_more_digits = 8;
    if (written != nullptr && converted(*written).size() <= text.size() + most_more_digits)
        return with_unit(converted(*written), own);
    return with_unit(writable == shown ? text : converted(writable), writable.label);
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

std::string literal_unit(Decl& decl, ExprId cell) {
    const ExprId literal = quantity_literal(decl.lowered(), cell);
    if (literal == no_expr) return {};
    const std::string_view text = decl.span(literal).of(decl.file().source().text());
    return std::string(text.substr(std::min(text.find_first_not_of(' ', number_length(text)), text.size())));
}

bool lacks_unit(std::string_view typed) {
    for (Token token; (token = next_token(typed, token.span.end)).kind != TokenKind::End;) {
        if (token.kind == TokenKind::Word || token.kind == TokenKind::String) return false;
    }
    return true;
}

std::string completed_text(Computation& computation, ExprId cell, std::string_view typed,
                           const BareUnit& unit) {
    const Type element = computation.type().scalar();
    std::string text = with_plain_sign(typed_expression(typed));
    if (element.is(TypeKind::Quantity)) return quantity_text(text, computation.decl(), cell, unit);
    if (element.is(TypeKind::Key)) return as_label(text, computation.decl(), cell, element->axis);
    if (element.is(TypeKind::Datetime) && is_digit(text.front()))
        return fmt::format("datetime(\"{}\")", text);
    std::string word = lower_case(text);
    return element.is(TypeKind::Bool) && (word == "true" || word == "false") ? word : text;
}

}  // namespace graphcal::ide
