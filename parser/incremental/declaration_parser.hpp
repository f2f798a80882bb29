#pragma once

#include <memory>
#include <string_view>

#include "parser/tree/syntax_tree.hpp"

namespace graphcal {

using TreePointer = std::shared_ptr<const SyntaxTree>;

/// Parses the text of one declaration. Given the tree of its previous text, an edit inside a table
/// reparses only the rows that it touches.
TreePointer parse_declaration(std::string_view text, const SyntaxTree* previous = nullptr);

/// Parses `dag name {`; the tree's closing brace is a missing one.
TreePointer parse_dag_opening(std::string_view text);

/// Bytes that this thread has parsed, for tests that count work.
size_t parsed_byte_count();

}  // namespace graphcal
