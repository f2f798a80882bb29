#include "analysis/ide/outline/classification.hpp"

#include <map>

#include "tests/ide/support.hpp"

namespace graphcal::ide {
namespace {

std::map<Role, std::string> words_by_role(const std::string& text, Edition edition, Coverage coverage) {
    Project project(text, edition);
    std::map<Role, std::string> words;
    Offset end = 0;
    for (const Classified& token : classify(project.file(), {0, UINT32_MAX}, coverage)) {
        REQUIRE(token.span.start >= end);
        end = token.span.end;
        words[token.role].append(token.span.of(project.file().source().text())) += ' ';
    }
    return words;
}

TEST_CASE("names are classified by what they refer to, and labels that slots share once") {
    auto words = words_by_role(budget(), Edition::Latest, Coverage::Names);
    CHECK(words[Role::Param] == "draw active heat heated draw active draw ");
    CHECK(words[Role::Unit] == "W kW W W W W W W W ");
    CHECK(words[Role::Label].starts_with(
        "Radio Camera Safe Busy Launch Cruise Safe Busy Radio Camera Launch "));
    CHECK(words[Role::Output] == "enough ");
    CHECK(!words.contains(Role::Keyword));
}

TEST_CASE("in classic, a dot is a field, a member or a label as the names say") {
    auto words = words_by_role(
        "index I = { A };\ntype R { R(f: Int) }\ndag d { pub node y: R = R(f: 1); }\ninclude d() as one;\n"
        "node n: Int = @one.y.f;\nnode k: I = I.A;",
        Edition::Classic, Coverage::Names);
    CHECK(words[Role::Field] == "f f f ");
    CHECK(words[Role::Value] == "y n y k ");
    CHECK(words[Role::Label] == "A A ");
}

TEST_CASE("fields differ from members, and an alias is what it stands for") {
    auto words = words_by_role(fleet(), Edition::Latest, Coverage::Names);
    CHECK(words[Role::Field] == "volume volume ");
    CHECK(words[Role::Value] == "margin reserve wet tank room tank reserve margin all wet wet y ");
    CHECK(words[Role::Constructor] == "Tank Tank ");
    CHECK(words[Role::Function] == "double ");
    CHECK(words[Role::Module].ends_with("shared upper shared "));
}

TEST_CASE("a contextual keyword is one only in its place, and broken text keeps its tokens") {
    auto words = words_by_role(
        "pub(bind) dim D; // why\nparam mark: Int[Fin(2)] = (1 +\n"
        "#[hidden]\nplot p = { mark: line, encode: { x: @mark }, title: \"a // b\" };\n$ 7 if",
        Edition::Latest, Coverage::Everything);
    CHECK(words[Role::Keyword] == "pub bind dim param plot mark encode if ");
    CHECK(words[Role::Param] == "mark mark ");
    CHECK(words[Role::Comment] == "// why ");
    CHECK(words[Role::Number] == "2 1 7 ");
    CHECK(words[Role::Attribute] == "hidden ");
    CHECK(words[Role::Field] == "x title ");
}

TEST_CASE("a range of tokens checks only the declarations in it") {
    Project project("node a: Int = 1;\nnode b: Int = 2;\nnode c: Int = 3;\n");
    File& file = project.file();
    project.workspace().work() = {};
    CHECK(classify(file, {17, 34}, Coverage::Everything).size() == 5);
    CHECK(project.workspace().work().checked <= 1);
}

}  // namespace
}  // namespace graphcal::ide
