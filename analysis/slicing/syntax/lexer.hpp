#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/slicing/syntax/model_names.hpp"

namespace graphcal::slicing {

struct Token {
    enum class Kind { number, name, string, symbol, newline, finish };

    Kind kind = Kind::finish;
    /// As written, except that a string has lost its quotes.
    std::string text;
    double number = 0;
    /// Spacing matters in brackets: `[1 -2]` has two elements, and `[1 - 2]` one.
    bool space_before = false;
    std::size_t line = 1;
    /// For a model's `Part#Camera`, which is the string "Camera": the name of its axis.
    std::string axis;
    /// A name that was written after `@`, and so is no label.
    bool is_reference = false;

    bool is(std::string_view symbol) const { return kind == Kind::symbol && text == symbol; }
    bool is_word(std::string_view word) const { return kind == Kind::name && text == word; }
};

/// The last token is always a `finish`. `model` may be null.
std::vector<Token> tokenize(std::string_view source, const ModelNames* model);

}  // namespace graphcal::slicing
