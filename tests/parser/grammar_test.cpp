// What `tree-sitter test` checks, through the runtime that the server links, so no generator is needed.

#include "parser/tree/grammar.hpp"

#include <doctest/doctest.h>
#include <regex.h>
#include <tree_sitter/api.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <set>
#include <span>
#include <sstream>

#include "parser/source_file.hpp"
#include "tests/parser/corpus.hpp"

namespace graphcal::test {
namespace {

template <typename T>
using Owned = std::unique_ptr<T, void (*)(T*)>;

Owned<TSTree> parse(const std::string& text) {
    const Owned<TSParser> parser(ts_parser_new(), ts_parser_delete);
    REQUIRE(ts_parser_set_language(parser.get(), tree_sitter_graphcal()));
    return {ts_parser_parse_string(parser.get(), nullptr, text.data(), text.size()), ts_tree_delete};
}

Owned<TSQuery> compile(const std::string& source) {
    std::uint32_t offset = 0;
    TSQueryError error = TSQueryErrorNone;
    Owned<TSQuery> query(ts_query_new(tree_sitter_graphcal(), source.data(), source.size(), &offset, &error),
                         ts_query_delete);
    REQUIRE_MESSAGE(query.get() != nullptr, "at: ", source.substr(offset, 60));
    return query;
}

bool matches_pattern(const std::string& text, const std::string& pattern) {
    regex_t compiled;
    REQUIRE(regcomp(&compiled, pattern.c_str(), REG_EXTENDED | REG_NOSUB) == 0);
    const bool found = regexec(&compiled, text.c_str(), 0, nullptr, 0) == 0;
    regfree(&compiled);
    return found;
}

// The runtime leaves predicates to its caller. Ours have the form `(#name? @capture "text"...)`, one a
// pattern.
bool predicate_holds(const TSQuery* query, const TSQueryMatch& match, const std::string& text) {
    std::uint32_t count = 0;
    const TSQueryPredicateStep* steps = ts_query_predicates_for_pattern(query, match.pattern_index, &count);
    if (count == 0) return true;
    const auto word = [&](const TSQueryPredicateStep& step) {
        std::uint32_t length = 0;
        return std::string(ts_query_string_value_for_id(query, step.value_id, &length));
    };
    std::string subject;
    for (const TSQueryCapture& capture : std::span(match.captures, match.capture_count)) {
        const Span span{ts_node_start_byte(capture.node), ts_node_end_byte(capture.node)};
        if (capture.index == steps[1].value_id) subject = span.of(text);
    }
    if (word(steps[0]) == "match?") return matches_pattern(subject, word(steps[2]));
    REQUIRE(word(steps[0]) == "any-of?");
    return std::any_of(steps + 2, steps + count - 1, [&](const auto& step) { return word(step) == subject; });
}

/// The capture that colours each row and column.
std::map<std::pair<size_t, size_t>, std::string> highlight(const TSQuery* query, const std::string& text) {
    const Owned<TSTree> tree = parse(text);
    REQUIRE_FALSE(ts_node_has_error(ts_tree_root_node(tree.get())));
    const Owned<TSQueryCursor> cursor(ts_query_cursor_new(), ts_query_cursor_delete);
    ts_query_cursor_exec(cursor.get(), query, ts_tree_root_node(tree.get()));
    std::multimap<int, TSQueryCapture> by_pattern;
    for (TSQueryMatch match; ts_query_cursor_next_match(cursor.get(), &match);) {
        if (!predicate_holds(query, match, text)) continue;
        for (const TSQueryCapture& capture : std::span(match.captures, match.capture_count))
            by_pattern.emplace(match.pattern_index, capture);
    }
    std::map<std::pair<size_t, size_t>, std::string> colours;
    for (const auto& [pattern, capture] : by_pattern) {
        const TSPoint start = ts_node_start_point(capture.node);
        std::uint32_t length = 0;
        for (size_t column = start.column; column < ts_node_end_point(capture.node).column; ++column)
            colours[{start.row, column}] = ts_query_capture_name_for_id(query, capture.index, &length);
    }
    return colours;
}

TEST_CASE("the corpus parses to the recorded trees") {
    REQUIRE(corpus().size() > 40);
    for (const CorpusCase& each : corpus()) {
        INFO(each.name);
        const Owned<TSTree> tree = parse(each.program);
        const TSNode root = ts_tree_root_node(tree.get());
        CHECK(ts_node_has_error(root) == each.tree.empty());
        CHECK(SourceFile(each.program).errors().empty() != each.tree.empty());
        const Owned<void> printed(ts_node_string(root), std::free);
        if (!each.tree.empty()) CHECK(std::string(static_cast<char*>(printed.get())) == each.tree);
    }
}

TEST_CASE("every named node is in the corpus, and has a kind in our trees") {
    const std::set<std::string> kinds{
        "comment",
#define KIND(enumerator, name) #name,
#include "parser/tree/syntax_kinds.inc"
#undef KIND
    };
    std::string trees;
    for (const CorpusCase& each : corpus()) trees += each.tree;
    const TSLanguage* language = tree_sitter_graphcal();
    for (size_t symbol = 1; symbol < ts_language_symbol_count(language); ++symbol) {
        if (ts_language_symbol_type(language, symbol) != TSSymbolTypeRegular) continue;
        const std::string name = ts_language_symbol_name(language, symbol);
        INFO(name);
        CHECK(kinds.contains(name));
        CHECK(matches_pattern(trees, "\\(" + name + "[ )]"));
    }
}

TEST_CASE("every query fits the grammar") {
    for (const auto& file : grammar_files("queries")) {
        INFO(file.first);
        CHECK(ts_query_pattern_count(compile(file.second).get()) > 0);
    }
}

TEST_CASE("highlights are as the comments in test/highlight say") {
    const Owned<TSQuery> query = compile(grammar_files("queries").at("highlights.scm"));
    size_t assertions = 0;
    for (const auto& file : grammar_files("test/highlight")) {
        auto colours = highlight(query.get(), file.second);
        std::istringstream lines(file.second);
        size_t row = 0;
        size_t code_row = 0;
        for (std::string line; std::getline(lines, line); ++row) {
            if (!line.starts_with("//")) {
                code_row = row;
                continue;
            }
            INFO(file.first, ":", row + 1);
            const size_t column = line.starts_with("// <-") ? 0 : line.find('^');
            CHECK(colours[{code_row, column}] == line.substr(line.rfind(' ') + 1));
            ++assertions;
        }
    }
    CHECK(assertions > 50);
}

}  // namespace
}  // namespace graphcal::test
