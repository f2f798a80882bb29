#include <doctest/doctest.h>

#include <algorithm>
#include <array>

#include "parser/source_file.hpp"
#include "parser/text/tokens.hpp"
#include "parser/tree/table_view.hpp"
#include "tests/parser/corpus.hpp"

namespace graphcal::test {
namespace {

// The declaration without each of its tokens, and as it stands after each token while it is typed.
std::vector<std::string> breakages(const std::string& text) {
    std::vector<std::string> broken;
    for (Token token = next_token(text, 0); token.kind != TokenKind::End;
         token = next_token(text, token.span.end)) {
        broken.push_back(std::string(text).replace(token.span.start, token.span.size(), " "));
        broken.push_back(text.substr(0, token.span.end));
    }
    return broken;
}

bool is_whole(const Piece& piece, const std::string& text) {
    return piece.tree && piece.tree->text == text && piece.tree->errors.empty() &&
           piece.parent == Piece::top_level;
}

// A modifier at the end of the text belongs to whatever is declared next.
bool only_modifiers(const std::string& text) {
    const std::string last_line = text.substr(text.rfind('\n') + 1);
    return last_line.starts_with("#") || last_line.starts_with("pub(") || last_line.ends_with("pub") ||
           last_line.ends_with("const") || last_line.ends_with("base");
}

TEST_CASE("a broken declaration never takes its neighbour") {
    const auto neighbours = std::to_array<std::string>(
        {"node next: Int = 2;", "param next: Mass;", "pub index Next = { A, B };", "dim Next;",
         "const unit next: Mass = 2.0 kg;", "type Next { A }", "#[assumes(a)]\nassert next = true;",
         "param next: X = table[I] { A: 1; };"});
    for (const CorpusCase& each : corpus()) {
        const SourceFile whole(each.program);
        for (const Piece& piece : whole.pieces()) {
            if (!piece.tree) continue;
            for (const std::string& broken : breakages(piece.tree->text)) {
                if (only_modifiers(broken)) continue;
                const auto* taken =
                    std::find_if(neighbours.begin(), neighbours.end(), [&](const std::string& other) {
                        const SourceFile file(
                            std::string(other).append("\n").append(broken).append("\n").append(other));
                        return !is_whole(file.pieces().front(), other) ||
                               !is_whole(file.pieces().back(), other);
                    });
                CHECK_MESSAGE(taken == neighbours.end(), broken, " <> ", *taken);
            }
        }
    }
}

TEST_CASE("a broken cell leaves the other cells in their rows and columns") {
    std::vector<std::string> cells{"1.0 +",     "* 2", ")",    "]",   "1.0 ? 2",  "\"open", "node",
                                   "1.0 kg kg", "= 3", "1..0", "(((", "max(1, 2", "}"};
    for (const char* cell :
         {"2.0 kg * (@a + 1)", "@v[I.A] -> km/s", "if @on { 1 } else { 2 }", "sqrt(-@x ^ 2)"}) {
        for (const std::string& broken : breakages(cell)) cells.push_back(broken);
    }
    for (const std::string& cell : cells) {
        for (size_t at = 0; at < 9; ++at) {
            std::array<std::string, 9> grid{"1 W", "2", "true", "4 W", "5", "false", "7 W", "8", "@on"};
            grid[at] = cell;
            std::string text = "param a: X, param b: X, param c: X = table[I, (_, _, _)] {\n  : _, _, _;\n";
            for (size_t i = 0; i < 9; ++i)
                text.append(i % 3 == 0 ? "  Row: " : "").append(grid[i]).append(i % 3 == 2 ? ";\n" : ", ");
            const SourceFile file(text + "};");
            const SyntaxTree& tree = *file.pieces().front().tree;

            std::string kept;
            for (const TableView::Section& section : TableView(tree.root().child(Syntax::Table)).sections) {
                size_t position = 0;
                for (const SyntaxNode row : section.rows) {
                    for (const SyntaxNode each : row_cells(row))
                        kept.append(position++ == at || tree.damaged(each.span()) ? "?" : each.text())
                            .append("|");
                    kept += '/';
                }
            }
            grid[at] = "?";
            std::string wanted;
            for (size_t i = 0; i < 9; ++i) wanted.append(grid[i]).append(i % 3 == 2 ? "|/" : "|");
            CHECK_MESSAGE(kept == wanted, cell);
        }
    }
}

TEST_CASE("a forgotten semicolon damages nothing") {
    const SourceFile file("node a: Int = 1 + 2\nnode b: Int = 3;");
    const SyntaxTree& tree = *file.pieces().front().tree;
    CHECK(tree.root().child(";").missing());
    CHECK_FALSE(tree.damaged(tree.root().span()));
}

TEST_CASE("a declaration with a broken value keeps its name and type") {
    for (const std::string& value : breakages("match @v { On(x: y) => f(y, [1]), Off => 2.0 m }")) {
        const SourceFile file("node speed: Velocity = " + value + ";");
        const SyntaxTree& tree = *file.pieces().front().tree;
        INFO(value);
        CHECK(std::string(tree.root().part(0).text()) == "speed");
        CHECK(std::string(tree.root().part(1).text()) == "Velocity");
        CHECK_FALSE(tree.damaged(tree.root().part(1).span()));
    }
}

// Each piece's parent, or `-` at the top level.
std::string parents(const SourceFile& file) {
    std::string all;
    for (const Piece& piece : file.pieces())
        all += piece.parent == Piece::top_level ? "-" : std::to_string(piece.parent);
    return all;
}

TEST_CASE("dags nest") {
    SourceFile file("dag a {\n  param x: X;\n  dag b {\n    param y: X;\n  }\n  param z: X;\n}\nparam w: X;");
    CHECK(file.errors().empty());
    CHECK(parents(file) == "-002200-");

    SUBCASE("indentation tells which dag lost its brace") {
        const auto brace = static_cast<Offset>(file.text().find('}'));
        file.edit({brace, brace + 1}, "");
        CHECK(parents(file) == "-00200-");
        REQUIRE(file.errors().size() == 1);
        CHECK(file.lines().line_of(file.errors()[0].span.start) == 3);
    }
    SUBCASE("a broken last member leaves the brace to the dag") {
        file.assign("dag a {\n  node x: X = f(1 +\n}\nparam w: X;");
        CHECK(parents(file) == "-00-");
        CHECK(file.nesting_errors().empty());
    }
    SUBCASE("without dags there are no errors of nesting") {
        file.assign("dag a {\nparam w: X;");
        CHECK(file.nesting_errors().size() == 1);
        file.assign("param w: X;");
        CHECK(parents(file) == "-");
        CHECK(file.errors().empty());
    }
}

}  // namespace
}  // namespace graphcal::test
