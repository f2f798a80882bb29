#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/slicing/syntax/model_names.hpp"

namespace graphcal::slicing {

struct Expression {
    enum class Kind {
        number,
        /// A number with the unit in `text`.
        quantity,
        string,
        name,
        end,
        /// A whole subscript that is `:`.
        colon,
        /// `~` among the targets of an assignment.
        ignored,
        /// An operator, with the name of its function in `text`.
        operation,
        both,
        either,
        /// Start, optional step, and stop.
        range,
        /// The base or function, then the subscripts or arguments.
        parentheses,
        braces,
        /// Literals, whose operands are rows.
        matrix,
        cell,
        row,
    };

    Kind kind = Kind::number;
    std::string text;
    double number = 0;
    std::vector<Expression> operands;
    /// The height of the tree, which the parser limits so that recursion over it is safe.
    std::size_t height = 0;
};

struct Statement {
    std::vector<Expression> targets;
    Expression value;
    /// No semicolon follows it.
    bool shown = true;
    std::size_t line = 1;
};

struct Function {
    std::string name;
    std::vector<std::string> inputs;
    std::vector<std::string> outputs;
    std::vector<Statement> body;
};

struct Script {
    std::vector<Statement> statements;
    std::vector<Function> functions;
};

/// What the parser must know of names: to tell the quantity in `[2 m]` from two elements, and to read
/// a model's own spelling.
struct Vocabulary {
    std::function<bool(const std::string&)> is_variable;
    std::function<bool(const std::string&)> is_unit;
    /// Null unless there is a model.
    const ModelNames* model = nullptr;
};

Script parse(std::string_view source, const Vocabulary& vocabulary);

/// The operator that calls a function, as `>` calls `gt`; else the function's own name.
std::string_view operator_or_name(std::string_view function);

}  // namespace graphcal::slicing
