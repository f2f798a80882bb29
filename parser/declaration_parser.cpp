#include "parser/declaration_parser.hpp"

#include <tree_sitter/api.h>

#include <algorithm>
#include <array>
#include <unordered_map>

#include "parser/grammar.hpp"
#include "parser/repair.hpp"
#include "parser/shape_checks.hpp"
#include "parser/tokens.hpp"

namespace graphcal {
namespace {

using Entries = std::vector<SyntaxTree::Entry>;

/// Later stages recurse over the tree, so its depth is bounded here, once.
constexpr size_t deepest_nesting = 256;

thread_local size_t parsed_bytes = 0;

/// A comment has no kind, and is left out of our trees.
Syntax kind_of(TSSymbol symbol) {
    static const std::vector<Syntax> kinds = [] {
        const std::unordered_map<std::string_view, Syntax> named{
#define KIND(enumerator, name) {#name, Syntax::enumerator},
#include "parser/syntax_kinds.inc"
#undef KIND
        };
        const TSLanguage* language = tree_sitter_graphcal();
        std::vector<Syntax> table(ts_language_symbol_count(language), Syntax::Token);
        for (size_t each = 0; each < table.size(); ++each) {
            if (ts_language_symbol_type(language, each) != TSSymbolTypeRegular) continue;
            const auto found = named.find(ts_language_symbol_name(language, each));
            table[each] = found == named.end() ? Syntax::None : found->second;
        }
        return table;
    }();
    return kinds[symbol];
}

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

struct Parsed {
    Entries entries;
    std::vector<SyntaxError> errors;
};

// Copies the declaration under the cursor. Fails on a keyword that tree-sitter took for a name.
bool copy_tree(TSTreeCursor& cursor, std::string_view text, Parsed& parsed) {
    struct Open {
        std::uint32_t entry;
        bool merged;
    };
    Entries& entries = parsed.entries;
    std::vector<Open> open;
    size_t depth = 0;
    for (;;) {
        const TSNode node = ts_tree_cursor_current_node(&cursor);
        const TSSymbol symbol = ts_node_symbol(node);
        const Syntax kind = kind_of(symbol);
        const Span span{ts_node_start_byte(node), ts_node_end_byte(node)};
        if (kind == Syntax::Identifier && is_keyword(span.of(text))) return false;
        if (depth > deepest_nesting && nests(kind)) {
            entries.push_back({.span = span, .kind = Syntax::Identifier, .missing = true});
            if (parsed.errors.empty()) {
                parsed.errors.push_back({.fault = SyntaxFault::TooDeep,
                                         .span = {span.start, span.start + 1},
                                         .message = "this is nested more than 256 levels deep",
                                         .damage = {span.start, static_cast<Offset>(text.size())}});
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

/// Empty unless the text is exactly one well-formed declaration.
Parsed parse_exactly(std::string_view text) {
    thread_local const std::unique_ptr<TSParser, void (*)(TSParser*)> parser(
        [] {
            TSParser* made = ts_parser_new();
            ts_parser_set_language(made, tree_sitter_graphcal());
            return made;
        }(),
        ts_parser_delete);
    parsed_bytes += text.size();
    const std::unique_ptr<TSTree, void (*)(TSTree*)> tree(
        ts_parser_parse_string(parser.get(), nullptr, text.data(), text.size()), ts_tree_delete);
    const TSNode root = ts_tree_root_node(tree.get());
    if (ts_node_has_error(root) || ts_node_child_count(root) != 1) return {};

    thread_local Parsed scratch;
    scratch.entries.clear();
    scratch.errors.clear();
    TSTreeCursor cursor = ts_tree_cursor_new(ts_node_child(root, 0));
    const bool copied = ts_node_child_count(ts_node_child(root, 0)) > 0 && copy_tree(cursor, text, scratch);
    ts_tree_cursor_delete(&cursor);
    return copied ? scratch : Parsed{};
}

// Carries a tree of repaired text back to the text as it was typed.
void undo_additions(Parsed& parsed, const std::vector<Span>& additions) {
    std::vector<Offset> added_before{0};
    for (const Span addition : additions) added_before.push_back(added_before.back() + addition.size());
    const auto original = [&](Offset offset) {
        const auto next = std::partition_point(additions.begin(), additions.end(),
                                               [&](Span addition) { return addition.end <= offset; });
        if (next != additions.end()) offset = std::min(offset, next->start);
        return offset - added_before[next - additions.begin()];
    };
    const auto restore = [&](Span& span) { span = {original(span.start), original(span.end)}; };
    for (SyntaxTree::Entry& entry : parsed.entries) {
        restore(entry.span);
        entry.missing = entry.missing || entry.span.empty();
    }
    for (SyntaxError& error : parsed.errors) {
        restore(error.span);
        restore(error.damage);
    }
}

void parse_broken(SyntaxTree& tree) {
    for (const RepairEffort effort : {RepairEffort::Thorough, RepairEffort::Truncate}) {
        Repair repaired = repair(tree.text, effort);
        tree.errors = std::move(repaired.errors);
        Parsed parsed = parse_exactly(repaired.text);
        if (parsed.entries.empty()) continue;
        undo_additions(parsed, repaired.additions);
        tree.entries = std::move(parsed.entries);
        tree.errors.insert(tree.errors.end(), parsed.errors.begin(), parsed.errors.end());
        break;
    }
    if (tree.errors.empty()) {
        const Span whole{0, static_cast<Offset>(tree.text.size())};
        tree.errors.push_back({.span = whole, .message = "expected one declaration", .damage = whole});
    }
}

// Reuses all of `previous` but the table rows that an edit touches.
Entries reparse_rows(std::string_view text, const SyntaxTree& previous) {
    const SyntaxNode body = previous.root().child(Syntax::Table).child(Syntax::TableBody);
    if (!body || !previous.errors.empty()) return {};
    const Difference change = difference(previous.text, text);
    SyntaxNode before;
    SyntaxNode after;
    for (const SyntaxNode line : body.children()) {
        if (line.span().end <= change.start && !line.is("}")) before = line;
        if (line.span().start >= change.old_end && !line.is("{")) {
            after = line;
            break;
        }
    }
    // A label may have grown to the left, so the line that starts at the edit's end is redone too.
    if (after && !after.is("}") && after.span().start == change.old_end) {
        after = {&previous, after.index() + previous.entries[after.index()].size};
    }
    if (!before || !after) return {};

    constexpr std::string_view opening = "node x:X=table[X]{";
    const Offset shift = change.new_end - change.old_end;
    const Span redone{before.span().end, after.span().start + shift};
    SyntaxTree rows;
    rows.text.append(opening).append(redone.of(text)).append("};");
    Parsed parsed = parse_exactly(rows.text);
    rows.entries = std::move(parsed.entries);
    const SyntaxNode new_body = rows.root().child(Syntax::Table).child(Syntax::TableBody);
    if (!new_body || !parsed.errors.empty() || new_body.span().end != rows.text.size() - 1) return {};

    const size_t kept = before.index() + previous.entries[before.index()].size;
    const size_t added = rows.entries[new_body.index()].size - 3;
    Entries entries;
    entries.reserve(previous.entries.size() - (after.index() - kept) + added);
    const auto append = [&](const Entries& from, size_t first, size_t count, Offset by) {
        entries.insert(entries.end(), &from[first], &from[first] + count);
        for (size_t i = entries.size() - count; by != 0 && i < entries.size(); ++i) {
            entries[i].span = entries[i].span.shifted(by);
        }
    };
    append(previous.entries, 0, kept, 0);
    append(rows.entries, new_body.index() + 2, added, redone.start - opening.size());
    append(previous.entries, after.index(), previous.entries.size() - after.index(), shift);
    for (const SyntaxNode outer : {previous.root(), previous.root().child(Syntax::Table), body}) {
        entries[outer.index()].span.end += shift;
        entries[outer.index()].size += entries.size() - previous.entries.size();
    }
    return entries;
}

SyntaxTree parse(std::string text, const SyntaxTree* previous) {
    SyntaxTree tree{.text = std::move(text)};
    if (previous != nullptr) tree.entries = reparse_rows(tree.text, *previous);
    if (tree.entries.empty()) {
        Parsed parsed = parse_exactly(tree.text);
        tree.entries = std::move(parsed.entries);
        tree.errors = std::move(parsed.errors);
    }
    if (tree.entries.empty()) parse_broken(tree);
    if (tree.errors.empty()) tree.errors = check_shapes(tree);
    return tree;
}

}  // namespace

TreePointer parse_declaration(std::string_view text, const SyntaxTree* previous) {
    return std::make_shared<const SyntaxTree>(parse(std::string(text), previous));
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

size_t parsed_byte_count() {
    return parsed_bytes;
}

}  // namespace graphcal
