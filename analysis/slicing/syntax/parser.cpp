// Statements and function definitions.

#include <algorithm>

#include "analysis/slicing/errors/error.hpp"
#include "analysis/slicing/syntax/expression_parser.hpp"

namespace graphcal::slicing {
namespace {

using Form = Expression::Kind;

constexpr std::string_view missing_keywords[] = {"if",       "elseif", "else",   "for",        "parfor",
                                                 "while",    "switch", "try",    "catch",      "break",
                                                 "continue", "return", "global", "persistent", "classdef"};

class Parser {
public:
    Parser(std::string_view source, const Vocabulary& vocabulary) : input_(source, vocabulary) {}

    Script script() {
        Script result;
        for (skip_separators(); input_.peek().kind != Token::Kind::finish; skip_separators()) {
            if (input_.peek().is_word("function")) {
                result.functions.push_back(function());
            } else {
                result.statements.push_back(statement());
            }
        }
        return result;
    }

private:
    bool at_separator() const {
        const Token& token = input_.peek();
        return token.is(";") || token.is(",") || token.kind == Token::Kind::newline;
    }

    void skip_separators() {
        while (at_separator()) input_.advance();
    }

    std::string name() {
        if (input_.peek().kind != Token::Kind::name || input_.peek().is_word("end"))
            input_.unexpected("a name");
        return input_.advance().text;
    }

    std::vector<std::string> names(std::string_view closer) {
        std::vector<std::string> found;
        while (!input_.accept(closer)) {
            found.push_back(closer == ")" && input_.accept("~") ? "~" : name());
            if (found.back() == "varargin" || found.back() == "varargout") {
                throw Error(id::unsupported, "this console has no " + found.back(), input_.peek().line);
            }
            input_.declare(found.back());
            input_.accept(",");
        }
        return found;
    }

    Function function() {
        input_.advance();
        Function result;
        if (input_.accept("[")) {
            result.outputs = names("]");
            input_.expect("=");
        } else if (input_.peek(1).is("=")) {
            result.outputs = {name()};
            input_.advance();
        }
        result.name = name();
        if (input_.accept("(")) result.inputs = names(")");
        for (skip_separators(); !input_.peek().is_word("end"); skip_separators()) {
            if (input_.peek().kind == Token::Kind::finish || input_.peek().is_word("function")) {
                input_.unexpected(fmt::format("the `end` of function `{}`", result.name));
            }
            result.body.push_back(statement());
        }
        input_.advance();
        return result;
    }

    /// Tells `[a, b] = ...` from a matrix.
    bool at_target_list() const {
        if (!input_.peek().is("[")) return false;
        std::size_t ahead = 1;
        for (std::size_t open = 1; open != 0 && input_.peek(ahead).kind != Token::Kind::finish; ++ahead) {
            if (input_.peek(ahead).is("[")) ++open;
            if (input_.peek(ahead).is("]")) --open;
        }
        return input_.peek(ahead).is("=");
    }

    Expression checked_target(Expression target) {
        const Expression* root = &target;
        while (root->kind == Form::parentheses || root->kind == Form::braces) root = &root->operands.front();
        if (root->kind != Form::name) {
            throw Error(id::syntax, "only a variable, or part of one, can be assigned; `==` compares",
                        input_.peek().line);
        }
        input_.declare(root->text);
        return target;
    }

    /// `clear a b`, which means `clear("a", "b")`.
    Expression command() {
        Expression call{.kind = Form::parentheses, .height = 1};
        call.operands.push_back({Form::name, name()});
        while (input_.peek().kind == Token::Kind::name) call.operands.push_back({Form::string, name()});
        return call;
    }

    Statement statement() {
        const Token& first = input_.peek();
        const auto is_first = [&](std::string_view keyword) { return first.is_word(keyword); };
        if (std::any_of(std::begin(missing_keywords), std::end(missing_keywords), is_first)) {
            throw Error(id::unsupported,
                        fmt::format("this is a console for tables, and has no `{}`", first.text), first.line);
        }
        Statement result{.line = first.line};
        if (at_target_list()) {
            input_.advance();
            do {
                result.targets.push_back(input_.accept("~")
                                             ? Expression{Form::ignored}
                                             : checked_target(input_.expression(Spaces::SeparateElements)));
                input_.accept(",");
            } while (!input_.accept("]"));
            input_.expect("=");
            result.value = input_.expression();
        } else if (first.kind == Token::Kind::name && input_.peek(1).kind == Token::Kind::name &&
                   !input_.peek(1).is_word("end") && !input_.is_variable(first.text)) {
            result.value = command();
        } else {
            result.value = input_.expression();
            if (input_.accept("=")) {
                result.targets.push_back(checked_target(std::move(result.value)));
                result.value = input_.expression();
            }
        }
        if (!at_separator() && input_.peek().kind != Token::Kind::finish && !input_.peek().is_word("end")) {
            input_.unexpected("the end of the statement");
        }
        result.shown = !input_.peek().is(";");
        return result;
    }

    ExpressionParser input_;
};

}  // namespace

Script parse(std::string_view source, const Vocabulary& vocabulary) {
    return Parser(source, vocabulary).script();
}

}  // namespace graphcal::slicing
