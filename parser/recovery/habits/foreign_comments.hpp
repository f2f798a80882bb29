#pragma once

#include <optional>
#include <string>
#include <vector>

#include "parser/text/tokens.hpp"
#include "parser/tree/syntax_tree.hpp"

// The comments of other languages: `#`, `%`, `--`, `/* */`, `%{ %}` and `"""`. Each is an error, and what it
// says must neither move the cuts between declarations nor be parsed.

namespace graphcal {

/// The end of the one that starts at `token`, unless that could be code. `previous` is the token of code
/// before it, and is empty between declarations.
std::optional<Offset> foreign_comment_end(std::string_view text, const Token& token, const Token& previous);

/// The token after this one, past any such comments.
Token next_code_token(std::string_view text, const Token& previous);

/// Whether the one at `token` is of a kind that can run over lines.
bool opens_block_comment(std::string_view text, const Token& token);

/// Whether the text holds the end of a comment that may have begun on an earlier line.
bool has_comment_closer(std::string_view text);

/// Gives an error for each run of them in the text of a declaration, and blanks them.
std::vector<SyntaxError> mend_foreign_comments(std::string& code);

}  // namespace graphcal
