#include <doctest/doctest.h>

#include "server/cli/output/message.hpp"
#include "server/cli/output/unified_diff.hpp"

namespace graphcal::cli {
namespace {

MessagePlace place_of(const SourceFile& file, std::string_view word, const std::string& label = "") {
    const auto start = static_cast<Offset>(file.text().find(word));
    return place_in("m.gcl", file, {start, start + static_cast<Offset>(word.size())}, label);
}

}  // namespace

TEST_CASE("the caret stands under its text, past tabs and wide characters") {
    const SourceFile file("param a: Int;\r\n\tnode b: T = f(\"質量\", oops);\r\n");
    const Message report{.code = "N001",
                         .message = "bad \x1b",
                         .places = {place_of(file, "oops"), place_of(file, "Int", "here")},
                         .help = "mend it"};
    CHECK(render_message(report, Colour::Off) == R"(error[N001]: bad �
 --> m.gcl:2:22
  |
1 | param a: Int;
  |          --- here
2 |     node b: T = f("質量", oops);
  |                           ^^^^
  = help: mend it

)");
    CHECK(render_message(report, Colour::On).starts_with("\x1b[1;31merror[N001]"));
}

TEST_CASE("a very long line is shown through a window") {
    const SourceFile file("// " + std::string(5000, 'a') + "oops" + std::string(5000, 'b'));
    const std::string shown =
        render_message({.message = "m", .places = {place_of(file, "oops")}}, Colour::Off);
    CHECK(shown == "error: m\n --> m.gcl:1:5004\n  |\n1 | ..." + std::string(50, 'a') + "oops" +
                       std::string(86, 'b') + "...\n  | " + std::string(53, ' ') + "^^^^\n\n");
}

TEST_CASE("a line is shown once, with all its labels") {
    const SourceFile file("param l: Length;\n\nnode v: Speed = first * second;\n");
    const SourceFile other("pub dim Speed;\n");
    const Message report{
        .message = "m",
        .places = {place_of(file, "first *"), place_of(file, "Speed", "declared"),
                   place_in("o.gcl", other, {8, 13}, "defined"), place_of(file, "first", "a length"),
                   place_of(file, "second", "a time"), place_of(file, "Length", "from here")}};
    CHECK(render_message(report, Colour::Off) == R"(error: m
 --> m.gcl:3:17
  |
1 | param l: Length;
  |          ------ from here
...
3 | node v: Speed = first * second;
  |         -----   ^^^^^^^ ------ a time
  |         |       a length
  |         declared
 ::: o.gcl:1:9
  |
1 | pub dim Speed;
  |         ----- defined

)");
}

TEST_CASE("distant places on a very long line share one line too") {
    const SourceFile file("one" + std::string(5000, ' ') + "two");
    const std::string gap(137, ' ');
    CHECK(render_message({.message = "m", .places = {place_of(file, "one"), place_of(file, "two")}},
                         Colour::Off) == "error: m\n --> m.gcl:1:1\n  |\n1 | one" + gap + "..." + gap +
                                             "two\n  | ^^^" + gap + "   " + gap + "---\n\n");
}

TEST_CASE("the columns of many places on one line take one pass over it") {
    constexpr Offset places = 5000;
    std::string text = "\n// ";
    for (Offset each = 0; each < places; ++each) text += "質量 kg ";
    const SourceFile file(text);
    PlaceFinder finder("m.gcl", file);
    for (Offset each = places; each-- > 0;)
        REQUIRE(finder.at(Span{4, 10}.shifted(10 * each)).end.column == 6 + size_t{6} * each);
    CHECK(finder.bytes_counted() < text.size() + size_t{600} * places);
}

TEST_CASE("a diff has a hunk for each distant change") {
    CHECK(unified_diff("f", "a\n", "a\n").empty());
    CHECK(unified_diff("f", "", "a\n") == "--- f\n+++ f\n@@ -0,0 +1,1 @@\n+a\n");
    CHECK(unified_diff("f", "x\n1\n2\n3\n4\n5\n6\n7\nx", "1\n2\n3\n4\n5\n6\n7\nx\n") ==
          "--- f\n+++ f\n@@ -1,4 +1,3 @@\n-x\n 1\n 2\n 3\n"
          "@@ -6,4 +5,4 @@\n 5\n 6\n 7\n-x\n\\ No newline at end of file\n+x\n");
}

TEST_CASE("a diff of thousands of changes keeps the common lines") {
    std::string before;
    std::string after;
    for (int line = 0; line < 2000; ++line) {
        before += std::to_string(line) + "\n\n\n";
        after += std::to_string(line) + "\n\n";
    }
    const std::string diff = unified_diff("f", before, after);
    CHECK(diff.find("\n+", diff.find("@@\n")) == std::string::npos);
}

}  // namespace graphcal::cli
