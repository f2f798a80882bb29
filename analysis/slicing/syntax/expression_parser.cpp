#include "analysis/slicing/syntax/expression_parser.hpp"

#include <algorithm>

#include "analysis/slicing/errors/error.hpp"

namespace graphcal::slicing {
namespace {

using Form = Expression::Kind;

constexpr std::size_t max_nesting = 64;
constexpr std::size_t max_height = 1000;

struct Operator {
    std::string_view symbol;
    std::string_view function;
    int level;
    Form form = Form::operation;
};

constexpr int range_level = 5;
constexpr int unary_level = 8;
constexpr Operator operators[] = {
    {"||", "", 0, Form::either},
    {"&&", "", 1, Form::both},
    {"|", "or", 2},
    {"&", "and", 3},
    {"==", "eq", 4},
    {"~=", "ne", 4},
    {"<", "lt", 4},
    {"<=", "le", 4},
    {">", "gt", 4},
    {">=", "ge", 4},
    {"+", "plus", 6},
    {"-", "minus", 6},
    {"*", "mtimes", 7},
    {"/", "mrdivide", 7},
    {".*", "times", 7},
    {"./", "rdivide", 7},
};

/// The feature of MATLAB that a stray symbol asks for, if any.
std::string_view missing_feature(const Token& token) {
    if (token.is("@")) return "function handles";
    if (token.is(".")) return "structs or fields";
    if (token.is("\\")) return "matrix division";
    return {};
}

}  // namespace

std::string_view operator_or_name(std::string_view function) {
    for (const Operator& each : operators) {
        if (each.function == function) return each.symbol;
    }
    return function;
}

const Token& ExpressionParser::peek(std::size_t ahead) const {
    return tokens_[std::min(at_ + ahead, tokens_.size() - 1)];
}

const Token& ExpressionParser::advance() {
    const Token& token = peek();
    ++at_;
    return token;
}

bool ExpressionParser::accept(std::string_view symbol) {
    if (!peek().is(symbol)) return false;
    ++at_;
    return true;
}

void ExpressionParser::expect(std::string_view symbol) {
    if (!accept(symbol)) unexpected(fmt::format("`{}`", symbol));
}

void ExpressionParser::unexpected(std::string_view wanted) const {
    const Token& token = peek();
    if (const std::string_view feature = missing_feature(token); !feature.empty()) {
        throw Error(id::unsupported, fmt::format("this console has no {}", feature), token.line);
    }
    if (vocabulary_.model != nullptr && token.is(">") && !token.space_before && at_ > 0 &&
        tokens_[at_ - 1].is("-")) {
        throw Error(id::syntax,
                    "this console has no `->`; for the numbers in a unit, divide by it, as in `x / 1 kW`",
                    token.line);
    }
    if (token.kind == Token::Kind::finish) {
        throw Error(id::incomplete, fmt::format("expected {}, but the input ends", wanted), token.line);
    }
    const std::string found =
        token.kind == Token::Kind::newline ? "the end of the line" : "`" + token.text + "`";
    throw Error(id::syntax, fmt::format("expected {}, but found {}", wanted, found), token.line);
}

bool ExpressionParser::is_variable(const std::string& name) const {
    return declared_.contains(name) || vocabulary_.is_variable(name);
}

void ExpressionParser::adopt(Expression& parent, Expression child) const {
    parent.height = std::max(parent.height, child.height + 1);
    if (parent.height > max_height) throw Error(id::too_deep, "the expression is too long", peek().line);
    parent.operands.push_back(std::move(child));
}

Expression ExpressionParser::combine(Form kind, std::string_view text, Expression first) const {
    Expression parent{kind, std::string(text)};
    adopt(parent, std::move(first));
    return parent;
}

Expression ExpressionParser::binary(int level, Spaces spaces) {
    if (level == range_level) return range(spaces);
    if (level == unary_level) return unary(spaces, &ExpressionParser::powers);
    Expression left = binary(level + 1, spaces);
    while (true) {
        const auto* found = std::find_if(
            std::begin(operators), std::end(operators),
            [&](const Operator& known) { return known.level == level && peek().is(known.symbol); });
        const bool is_sign =
            (peek().is("+") || peek().is("-")) && peek().space_before && !peek(1).space_before;
        if (found == std::end(operators) || (spaces == Spaces::SeparateElements && is_sign)) return left;
        advance();
        if (peek().is("=")) {
            throw Error(id::unsupported,
                        fmt::format("this console has no `{0}=`; write `x = x {0} y`", found->symbol),
                        peek().line);
        }
        left = combine(found->form, found->function, std::move(left));
        adopt(left, binary(level + 1, spaces));
    }
}

Expression ExpressionParser::range(Spaces spaces) {
    Expression left = binary(range_level + 1, spaces);
    while (accept(":")) {
        left = combine(Form::range, "", std::move(left));
        adopt(left, binary(range_level + 1, spaces));
        if (accept(":")) adopt(left, binary(range_level + 1, spaces));
    }
    return left;
}

Expression ExpressionParser::unary(Spaces spaces, Operand operand) {
    // Every recursion passes through here.
    if (++depth_ > max_nesting) throw Error(id::too_deep, "the expression nests too deeply", peek().line);
    Expression result;
    if (accept("-")) {
        result = unary(spaces, operand);
        if (result.kind == Form::number || result.kind == Form::quantity) {
            result.number = -result.number;
        } else {
            result = combine(Form::operation, "uminus", std::move(result));
        }
    } else if (peek().is("+") || peek().is("~")) {
        const char* function = advance().is("+") ? "uplus" : "not";
        result = combine(Form::operation, function, unary(spaces, operand));
    } else {
        result = (this->*operand)(spaces);
    }
    --depth_;
    return result;
}

Expression ExpressionParser::powers(Spaces spaces) {
    Expression left = indexed(spaces);
    while (true) {
        if (accept("'") || accept(".'")) {
            left = combine(Form::operation, "transpose", std::move(left));
        } else if (peek().is("^") || peek().is(".^")) {
            left = combine(Form::operation, advance().is("^") ? "mpower" : "power", std::move(left));
            adopt(left, unary(spaces, &ExpressionParser::indexed));
        } else {
            return left;
        }
    }
}

Expression ExpressionParser::indexed(Spaces spaces) {
    Expression base = primary(spaces);
    if (base.kind == Form::name && is_variable(base.text) && at_model_subscripts()) {
        base = combine(Form::parentheses, "", std::move(base));
        // `mass[Launch][Fore]` is `mass[Launch, Fore]`.
        while (at_model_subscripts()) {
            advance();
            do {
                adopt(base, model_subscript());
            } while (accept(","));
            expect("]");
        }
    }
    while ((peek().is("(") || peek().is("{")) &&
           !(spaces == Spaces::SeparateElements && peek().space_before)) {
        const bool is_round = advance().is("(");
        const std::string_view closer = is_round ? ")" : "}";
        base = combine(is_round ? Form::parentheses : Form::braces, "", std::move(base));
        if (is_round && accept(closer)) continue;
        do {
            const bool is_whole = (peek(1).is(",") || peek(1).is(closer)) && accept(":");
            adopt(base, is_whole ? Expression{Form::colon} : expression());
        } while (accept(","));
        expect(closer);
    }
    return base;
}

// MATLAB has no `[` directly after a name.
bool ExpressionParser::at_model_subscripts() const {
    return vocabulary_.model != nullptr && peek().is("[") && !peek().space_before;
}

// A model counts from 0 and MATLAB from 1, so nothing that is computed may stand here.
Expression ExpressionParser::model_subscript() {
    const Token& token = advance();
    const Token& next = peek();
    if (next.is(",") || next.is("]") || next.kind == Token::Kind::finish) {
        if (token.is(":")) return {Form::colon};
        if (token.is_word("end")) return {Form::end, token.text};
        if (token.kind == Token::Kind::number) return {Form::string, "#" + token.text};
        if (token.kind == Token::Kind::string)
            return {Form::string, token.axis.empty() ? token.text : token.axis + "#" + token.text};
        if (token.kind == Token::Kind::name && !token.is_reference &&
            (!is_variable(token.text) || vocabulary_.model->has_label("", token.text)))
            return {Form::string, token.text};
    }
    throw Error(id::syntax,
                "`[ ]` after a name takes labels, `:` and positions from 0, as the model does; put any other "
                "subscript in `( )`, which counts from 1",
                token.line);
}

Expression ExpressionParser::primary(Spaces spaces) {
    if (peek().kind == Token::Kind::number) return number(spaces);
    if (peek().kind == Token::Kind::string) return {Form::string, advance().text};
    if (vocabulary_.model != nullptr && peek().is_word("for") && peek(2).is(":")) {
        throw Error(id::unsupported,
                    "this console has no `for`; it works on whole tables, as in `sum(a .* b)`", peek().line);
    }
    if (peek().kind == Token::Kind::name) {
        const std::string& name = advance().text;
        return {name == "end" ? Form::end : Form::name, name};
    }
    if (accept("[")) return literal(Form::matrix, "]");
    if (accept("{")) return literal(Form::cell, "}");
    if (!accept("(")) unexpected("a value");
    Expression inner = expression();
    expect(")");
    return inner;
}

Expression ExpressionParser::literal(Form kind, std::string_view closer) {
    Expression result{kind};
    const auto ends_row = [&] {
        return peek().is(";") || peek().kind == Token::Kind::newline || peek().is(closer);
    };
    while (!accept(closer)) {
        if (ends_row()) {
            advance();
            continue;
        }
        Expression row{Form::row};
        while (!ends_row()) {
            adopt(row, expression(Spaces::SeparateElements));
            if (!accept(",") && !ends_row() && !peek().space_before)
                unexpected(fmt::format("`,` or `{}`", closer));
        }
        adopt(result, std::move(row));
    }
    return result;
}

Expression ExpressionParser::number(Spaces spaces) {
    Expression result{.kind = Form::number, .number = advance().number};
    const Token& next = peek();
    if (next.kind != Token::Kind::name || next.is_word("end")) return result;
    const bool may_be_element = spaces == Spaces::SeparateElements && next.space_before;
    if (may_be_element && (is_variable(next.text) || (peek(1).is("(") && !peek(1).space_before)))
        return result;
    const std::size_t length = unit_length(0, 0);
    if (length == 0) {
        if (may_be_element) return result;
        if (next.is_word("i") || next.is_word("j")) {
            throw Error(id::unsupported, "this console has no complex numbers", next.line);
        }
        throw Error(id::syntax, fmt::format("`{}` follows a number, but is not a known unit", next.text),
                    next.line);
    }
    result.kind = Form::quantity;
    for (std::size_t taken = 0; taken < length; ++taken) result.text += advance().text;
    return result;
}

std::size_t ExpressionParser::unit_length(std::size_t ahead, int depth) const {
    std::size_t length = unit_factor_length(ahead, depth);
    while (length != 0 && (peek(ahead + length).is("*") || peek(ahead + length).is("/"))) {
        // With a variable `s`, `6 m/s` is still a speed, but `6 m / s` divides by the variable.
        const Token& next = peek(ahead + length + 1);
        if (next.space_before && is_variable(next.text)) break;
        const std::size_t factor = unit_factor_length(ahead + length + 1, depth);
        if (factor == 0) break;
        length += 1 + factor;
    }
    return length;
}

std::size_t ExpressionParser::unit_factor_length(std::size_t ahead, int depth) const {
    constexpr int max_depth = 8;
    std::size_t length = 0;
    if (peek(ahead).kind == Token::Kind::name && vocabulary_.is_unit(peek(ahead).text)) {
        // `min(A)` is a call even where `min` is a unit.
        if (!peek(ahead + 1).is("(") || peek(ahead + 1).space_before) length = 1;
    } else if (peek(ahead).is("(") && depth < max_depth) {
        const std::size_t inner = unit_length(ahead + 1, depth + 1);
        if (inner != 0 && peek(ahead + 1 + inner).is(")")) length = inner + 2;
    }
    if (length == 0 || !peek(ahead + length).is("^")) return length;

    // The exponent is 2 or -2, or in parentheses one of those or a fraction.
    std::size_t at = ahead + length + 1;
    const auto skip = [&](std::string_view symbol) { return peek(at).is(symbol) && ++at != 0; };
    const auto skip_number = [&] { return peek(at).kind == Token::Kind::number && ++at != 0; };
    const bool is_grouped = skip("(");
    skip("-");
    if (!skip_number()) return length;
    if (is_grouped && ((skip("/") && !skip_number()) || !skip(")"))) return length;
    return at - ahead;
}

}  // namespace graphcal::slicing
