#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <random>

#include "parser/incremental/tree_builder.hpp"
#include "parser/lr/lr_parser.hpp"
#include "parser/source_file.hpp"
#include "tests/parser/corpus.hpp"

namespace graphcal::test {
namespace {

bool same_entry(const SyntaxTree::Entry& a, const SyntaxTree::Entry& b) {
    return a.span == b.span && a.size == b.size && a.symbol == b.symbol && a.kind == b.kind &&
           a.missing == b.missing;
}

bool same_error(const SyntaxError& a, const SyntaxError& b) {
    return a.span == b.span && a.damage == b.damage && a.message == b.message;
}

bool same_piece(const Piece& a, const Piece& b) {
    if (a.span != b.span || a.kind != b.kind || a.ends_for_certain != b.ends_for_certain ||
        a.parent != b.parent)
        return false;
    return !a.tree || std::equal(a.tree->entries.begin(), a.tree->entries.end(), b.tree->entries.begin(),
                                 b.tree->entries.end(), same_entry);
}

// Children lie in order inside their parent, and only what a repair added is empty.
bool is_sound(SyntaxNode node, Span limits) {
    const Span span = node.span();
    if (span.start < limits.start || span.end > limits.end || (span.empty() && !node.missing())) return false;
    limits = span;
    for (const SyntaxNode child : node.children()) {
        if (!is_sound(child, limits)) return false;
        limits.start = child.span().end;
    }
    return true;
}

bool is_sound(const Piece& piece) {
    if (!piece.tree) return true;
    const SyntaxTree& tree = *piece.tree;
    const auto inside = [&](const SyntaxError& error) { return error.span.end <= tree.text.size(); };
    return std::all_of(tree.errors.begin(), tree.errors.end(), inside) &&
           (tree.root() ? is_sound(tree.root(), {0, piece.span.size()}) : !tree.errors.empty());
}

bool equals_fresh_parse(const SourceFile& file) {
    const SourceFile fresh(file.text());
    const std::vector<SyntaxError> errors = file.errors();
    const std::vector<SyntaxError> fresh_errors = fresh.errors();
    for (std::uint32_t line = 0; line <= fresh.lines().count(); ++line) {
        if (file.line(line) != fresh.line(line)) return false;
    }
    return std::equal(errors.begin(), errors.end(), fresh_errors.begin(), fresh_errors.end(), same_error) &&
           std::equal(file.pieces().begin(), file.pieces().end(), fresh.pieces().begin(),
                      fresh.pieces().end(), same_piece);
}

TEST_CASE("random edits give what a fresh parse gives") {
    constexpr auto typed = std::to_array<std::string_view>(
        {"",       "",   "",     "1",       "x",     " ",       "\n",     "\r",    "\r\n", ";",      ",",
         ":",      "(",  ")",    "[",       "]",     "{",       "}",      "=",     "\"",   "//",     "/",
         "#",      "_",  "pub ", "\nnode ", "\ndim", "dag d {", "table[", "A: 2;", "é",    "# c; d", "% c",
         "-- c d", "/*", "*/",   " and ",   "**",    "%",       "\nx = ", "?",     "'"});
    std::string long_table = "param a: X, node b: X = table[I, (_, _)] {\n  : _, _;\n";
    for (int row = 0; row < 4; ++row)
        long_table += "  A: 1 m, f(2);\n  B: if c { 3 } else { 4 }, \"s\"; // c\n";
    long_table += "};\nnode c: X = 1;\n";
    std::mt19937 random(1);
    for (int round = 0; round < 600; ++round) {
        std::string text;
        for (int count = 0; count < 3; ++count) text += corpus()[random() % corpus().size()].program;
        if (round % 3 == 0) text = long_table;
        SourceFile file(text);
        for (int step = 0; step < 6; ++step) {
            const std::string before(file.text());
            const Offset start = random() % (before.size() + 1);
            const Offset end =
                std::min<Offset>(start + (random() % 3 == 0 ? random() % 12 : 0), before.size());
            file.edit({start, end}, typed[random() % typed.size()]);
            REQUIRE_MESSAGE(equals_fresh_parse(file), before, "\nbecame\n", std::string(file.text()));
            for (const Piece& piece : file.pieces()) REQUIRE_MESSAGE(is_sound(piece), piece.tree->text);
            if (random() % 2 == 0) continue;
            const std::string after(file.text());
            file.assign(before);
            REQUIRE_MESSAGE(equals_fresh_parse(file), after, "\nwent back to\n", before);
        }
    }
}

TEST_CASE("the parse table gives the runtime's tree for every well-formed declaration") {
    size_t compared = 0;
    for (const CorpusCase& each : corpus()) {
        const SourceFile file(each.program);
        for (const Piece& piece : file.pieces()) {
            if (piece.kind != PieceKind::Declaration) continue;
            const auto direct = parse_with_lr(piece.tree->text);
            const auto wanted = parse_with_runtime(piece.tree->text).entries;
            CHECK_MESSAGE(std::equal(direct.begin(), direct.end(), wanted.begin(), wanted.end(), same_entry),
                          piece.tree->text);
            compared += direct.empty() ? 0 : 1;
        }
    }
    CHECK(compared > 50);
}

size_t bytes_parsed_by(SourceFile& file, std::string_view old_text, std::string_view new_text) {
    const auto start = static_cast<Offset>(file.text().find(old_text));
    const size_t before = parsed_byte_count();
    file.edit({start, start + static_cast<Offset>(old_text.size())}, new_text);
    const size_t parsed = parsed_byte_count() - before;
    CHECK(equals_fresh_parse(file));
    return parsed;
}

TEST_CASE("an edit reparses only its declaration") {
    std::string text;
    for (int i = 0; i < 500; ++i) text += fmt::format("// About {0}.\nparam p{0}: Int = {0}00;\n", i);
    SourceFile file(text);
    const std::vector<Piece> before = file.pieces();

    CHECK(bytes_parsed_by(file, "25000", "7") == std::string_view("param p250: Int = 7;").size());
    CHECK(file.kept_since(1).front == 250);
    CHECK(file.kept_since(1).back == 249);
    CHECK(bytes_parsed_by(file, "About 30.", "Thirty,\n// on two lines.") == 0);
    for (size_t i = 0; i < before.size(); ++i) CHECK((file.pieces()[i].tree == before[i].tree) == (i != 250));

    CHECK(bytes_parsed_by(file, "// About 40.", "node n: Int = 1;") ==
          std::string_view("node n: Int = 1;").size());
    CHECK(bytes_parsed_by(file, "9000;", "f(\"{") < 150);
}

TEST_CASE("an edit in a table reparses only its row") {
    std::string text = "param a: X, param b: X = table[I, (_, _)] {\n  : _, _;\n";
    for (int i = 0; i < 1000; ++i) text += fmt::format("  R{0}: {0}.5 kg, {0};\n", i);
    SourceFile file(text + "};\n");
    constexpr size_t a_row_or_two = 150;

    CHECK(bytes_parsed_by(file, "500.5", "@x * 2.0") < a_row_or_two);
    CHECK(bytes_parsed_by(file, "R0:", "First:") < a_row_or_two);
    CHECK(bytes_parsed_by(file, "999;", "999;\n  Last: 1, 2;") < a_row_or_two);
    CHECK(bytes_parsed_by(file, "  R7: 7.5 kg, 7;\n", "") < a_row_or_two);

    // Most keys typed into a cell leave it broken for a moment.
    CHECK(bytes_parsed_by(file, "600.5 kg", "600.") < 2 * a_row_or_two);
    CHECK(file.errors().size() == 1);
    CHECK(bytes_parsed_by(file, "700.5", "701.5") < 3 * a_row_or_two);
    CHECK(bytes_parsed_by(file, "600.", "600.7 kg") < 2 * a_row_or_two);
    CHECK(file.errors().empty());
}

TEST_CASE("lines end at LF, CRLF or CR") {
    SourceFile file("a\nbb\r\nccc\r\rd");
    const auto lines = [&] {
        std::string all;
        for (std::uint32_t line = 0; line < file.lines().count(); ++line)
            all.append(file.line(line).of(file.text())).append("|");
        return all;
    };
    CHECK(lines() == "a|bb|ccc||d|");
    CHECK(file.lines().line_of(1) == 0);
    CHECK(file.lines().line_of(5) == 1);
    CHECK(file.lines().line_of(6) == 2);
    CHECK(file.line(99) == Span{12, 12});

    file.edit({5, 5}, "x");
    CHECK(lines() == "a|bb|x|ccc||d|");
    file.edit({5, 6}, "");
    CHECK(lines() == "a|bb|ccc||d|");
    file.edit({11, 12}, "\n");
    CHECK(lines() == "a|bb|ccc|||");
    file.assign("");
    CHECK(lines() == "|");
}

}  // namespace
}  // namespace graphcal::test
