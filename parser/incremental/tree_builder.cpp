#include "parser/incremental/tree_builder.hpp"

#include <tree_sitter/api.h>

#include <algorithm>
#include <array>
#include <memory>

#include "parser/incremental/declaration_parser.hpp"
#include "parser/lr/lr_parser.hpp"
#include "parser/lr/parse_table.hpp"
#include "parser/lr/recognizer.hpp"
#include "parser/recovery/habits/additions.hpp"
#include "parser/text/tokens.hpp"
#include "parser/tree/grammar.hpp"

namespace graphcal {
namespace {

thread_local size_t parsed_bytes = 0;

/// The nodes that nest, each of which stands where a name could.
bool nests(Syntax kind) {
    using enum Syntax;
    constexpr auto kinds = std::to_array({ParenthesizedExpression,
                                          ParenthesizedType,
                                          ParenthesizedUnit,
                                          BinaryExpression,
                                          UnaryExpression,
                                          PowerExpression,
                                          FieldExpression,
                                          Subscript,
                                          Call,
                                          DagCall,
                                          Hole,
                                          IfExpression,
                                          MatchExpression,
                                          ForExpression,
                                          Map,
                                          Table,
                                          KeyTuple,
                                          GenericType,
                                          TypeOperation,
                                          TypePower});
    return std::find(kinds.begin(), kinds.end(), kind) != kinds.end();
}

// Copies the declaration under the cursor. Fails on a keyword that tree-sitter took for a name.
bool copy_tree(TSTreeCursor& cursor, std::string_view text, SyntaxTree& parsed) {
    struct Open {
        std::uint32_t entry;
        bool merged;
    };
    std::vector<SyntaxTree::Entry>& entries = parsed.entries;
    std::vector<Open> open;
    size_t depth = 0;
    for (;;) {
        const TSNode node = ts_tree_cursor_current_node(&cursor);
        const TSSymbol symbol = ts_node_symbol(node);
        const Syntax kind = ParseTable::get().node(symbol).kind;
        const Span span{ts_node_start_byte(node), ts_node_end_byte(node)};
        if (kind == Syntax::Identifier && is_keyword(span.of(text))) return false;
        if (depth > deepest_nesting && nests(kind)) {
            entries.push_back({.span = span, .kind = Syntax::Identifier, .missing = true});
            if (parsed.errors.empty()) {
                parsed.errors.push_back(too_deep(span.start));
                parsed.errors.back().damage = {span.start, static_cast<Offset>(text.size())};
            }
        } else if (kind != Syntax::None) {
            const bool merged = kind == Syntax::BinaryExpression && entries.back().kind == kind;
            if (!merged) entries.push_back({.span = span, .symbol = symbol, .kind = kind});
            if (kind != Syntax::Token && kind != Syntax::Identifier &&
                ts_tree_cursor_goto_first_child(&cursor)) {
                open.push_back({static_cast<std::uint32_t>(entries.size() - 1), merged});
                depth += merged ? 0 : 1;
                continue;
            }
        }
        while (!ts_tree_cursor_goto_next_sibling(&cursor)) {
            ts_tree_cursor_goto_parent(&cursor);
            entries[open.back().entry].size = entries.size() - open.back().entry;
            depth -= open.back().merged ? 0 : 1;
            open.pop_back();
            if (open.empty()) return true;
        }
    }
}

// Carries a tree of repaired text back to the text as it was typed.
void undo_additions(SyntaxTree& parsed, const std::vector<Span>& additions) {
    const TypedPlaces typed(additions);
    const auto restore = [&](Span& span) { span = typed.of(span); };
    for (SyntaxTree::Entry& entry : parsed.entries) {
        restore(entry.span);
        entry.missing = entry.missing || entry.span.empty();
    }
    for (SyntaxError& error : parsed.errors) {
        restore(error.span);
        restore(error.damage);
    }
}

bool is_well_formed(std::string_view text) {
    Recognizer recognizer(text);
    Recognizer::Step step = recognizer.step();
    while (step == Recognizer::Step::Shifted) step = recognizer.step();
    return step == Recognizer::Step::Accepted;
}

}  // namespace

SyntaxTree parse_exactly(std::string_view text) {
    SyntaxTree tree{.entries = parse_with_lr(text)};
    if (tree.entries.empty()) return parse_with_runtime(text);
    parsed_bytes += text.size();
    return tree;
}

SyntaxTree parse_with_runtime(std::string_view text) {
    thread_local const std::unique_ptr<TSParser, void (*)(TSParser*)> parser(
        [] {
            TSParser* made = ts_parser_new();
            ts_parser_set_language(made, tree_sitter_graphcal());
            return made;
        }(),
        ts_parser_delete);
    // Tree-sitter 0.20 corrupts its heap when it recovers from an error over some 65,000 tokens.
    constexpr size_t longest_unchecked = 16'384;
    if (text.size() > longest_unchecked && !is_well_formed(text)) return {};
    parsed_bytes += text.size();
    const std::unique_ptr<TSTree, void (*)(TSTree*)> tree(
        ts_parser_parse_string(parser.get(), nullptr, text.data(), text.size()), ts_tree_delete);
    const TSNode root = ts_tree_root_node(tree.get());
    if (ts_node_has_error(root) || ts_node_child_count(root) != 1) return {};

    thread_local SyntaxTree scratch;
    scratch.entries.clear();
    scratch.errors.clear();
    TSTreeCursor cursor = ts_tree_cursor_new(ts_node_child(root, 0));
    const bool copied = ts_node_child_count(ts_node_child(root, 0)) > 0 && copy_tree(cursor, text, scratch);
    ts_tree_cursor_delete(&cursor);
    return copied ? scratch : SyntaxTree{};
}

SyntaxTree parse_repaired(const Repair& repaired) {
    SyntaxTree tree = parse_with_runtime(repaired.text);
    undo_additions(tree, repaired.additions);
    if (repaired.errors.empty()) return tree;
    for (SyntaxError& error : tree.errors) error.is_cascade = true;
    tree.errors.insert(tree.errors.begin(), repaired.errors.begin(), repaired.errors.end());
    return tree;
}

SyntaxTree parse_broken(std::string_view text) {
    SyntaxTree tree = parse_repaired(repair(text, RepairEffort::Thorough));
    if (tree.entries.empty()) tree = parse_repaired(repair(text, RepairEffort::Truncate));
    if (tree.errors.empty()) {
        const Span whole{0, static_cast<Offset>(text.size())};
        tree.errors.push_back({.span = whole, .message = "expected one declaration", .damage = whole});
    }
    return tree;
}

size_t parsed_byte_count() {
    return parsed_bytes;
}

}  // namespace graphcal
