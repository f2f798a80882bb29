#pragma once

#include <cstdint>
#include <set>

#include "analysis/slicing/syntax/lexer.hpp"
#include "analysis/slicing/syntax/syntax.hpp"

namespace graphcal::slicing {

/// Directly inside `[]` or `{}`, a space may separate elements.
enum class Spaces : std::uint8_t { Ignored, SeparateElements };

/// A cursor over tokens that reads expressions. The parser of statements drives it.
class ExpressionParser {
public:
    ExpressionParser(std::string_view source, const Vocabulary& vocabulary)
        : tokens_(tokenize(source, vocabulary.model)), vocabulary_(vocabulary) {}

    const Token& peek(std::size_t ahead = 0) const;
    const Token& advance();
    bool accept(std::string_view symbol);
    void expect(std::string_view symbol);
    [[noreturn]] void unexpected(std::string_view wanted) const;

    Expression expression(Spaces spaces = Spaces::Ignored) { return binary(0, spaces); }

    void declare(const std::string& variable) { declared_.insert(variable); }
    bool is_variable(const std::string& name) const;

private:
    /// Reads what follows the signs: `powers`, or in an exponent `indexed`.
    using Operand = Expression (ExpressionParser::*)(Spaces);

    Expression binary(int level, Spaces spaces);
    Expression range(Spaces spaces);
    Expression unary(Spaces spaces, Operand operand);
    Expression powers(Spaces spaces);
    Expression indexed(Spaces spaces);
    bool at_model_subscripts() const;
    Expression model_subscript();
    Expression primary(Spaces spaces);
    Expression literal(Expression::Kind kind, std::string_view closer);
    Expression number(Spaces spaces);
    /// The number of tokens, starting that far ahead, that make a unit or one factor of it; 0 if none do.
    std::size_t unit_length(std::size_t ahead, int depth) const;
    std::size_t unit_factor_length(std::size_t ahead, int depth) const;
    void adopt(Expression& parent, Expression child) const;
    Expression combine(Expression::Kind kind, std::string_view text, Expression first) const;

    std::vector<Token> tokens_;
    const Vocabulary& vocabulary_;
    std::set<std::string> declared_;
    std::size_t at_ = 0;
    std::size_t depth_ = 0;
};

}  // namespace graphcal::slicing
