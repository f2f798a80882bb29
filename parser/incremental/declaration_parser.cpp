#include "parser/incremental/declaration_parser.hpp"

#include <algorithm>

#include "parser/checks/nesting.hpp"
#include "parser/checks/shape_checks.hpp"
#include "parser/incremental/row_parser.hpp"
#include "parser/incremental/tree_builder.hpp"

namespace graphcal {
namespace {

SyntaxTree parse(std::string text, const SyntaxTree* previous) {
    SyntaxTree tree = parse_by_rows(text, previous);
    if (tree.entries.empty()) tree = parse_exactly(text);
    if (tree.entries.empty()) tree = parse_broken(text);
    tree.text = std::move(text);
    if (tree.entries.empty() || tree.certainty() < Certainty::Understood ||
        (!tree.errors.empty() && !tree.rows.empty()))
        return tree;
    const std::optional<SyntaxError> too_deep = check_nesting(tree);
    std::vector<SyntaxError> wrong = too_deep ? std::vector{*too_deep} : check_shapes(tree);
    // What the repair put in has no place of its own.
    if (!tree.errors.empty())
        std::erase_if(wrong, [](const SyntaxError& error) { return error.span.empty(); });
    tree.errors.insert(tree.errors.end(), wrong.begin(), wrong.end());
    tree.has_sound_shapes = tree.errors.empty();
    return tree;
}

}  // namespace

TreePointer parse_declaration(std::string_view text, const SyntaxTree* previous) {
    return std::make_shared<SyntaxTree>(parse(std::string(text), previous));
}

TreePointer parse_dag_opening(std::string_view text) {
    SyntaxTree tree = parse(std::string(text) + "}", nullptr);
    tree.text.pop_back();
    const auto clamp = [end = static_cast<Offset>(text.size())](Span& span) {
        span = {std::min(span.start, end), std::min(span.end, end)};
    };
    for (SyntaxTree::Entry& entry : tree.entries) {
        clamp(entry.span);
        entry.missing = entry.span.empty();
    }
    for (SyntaxError& error : tree.errors) clamp(error.span);
    return std::make_shared<const SyntaxTree>(std::move(tree));
}

}  // namespace graphcal
